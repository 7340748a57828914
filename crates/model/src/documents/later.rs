//! What is added to a document after its completion. Nothing that was signed ever changes.

use serde::{Deserialize, Serialize};

use crate::{Digest, Document, Handover, Id, Ids, Moment, Scan};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LaterChange {
    pub what: Changed,
    pub by: String,
    pub at: Moment,
    /// Why an addition was taken back.
    pub reason: String,
    /// The PDF of all scans as it was before. It stays in the store.
    pub replaced: Option<Digest>,
    /// Taking the id back has passed the guard.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub guarded: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Changed {
    IdAdded(Id),
    IdRemoved(Id),
    ScanAdded(Scan),
    ScanRemoved(Scan),
}

impl Document {
    /// The ids that the signatures are bound to: all but those added later.
    pub fn signed_ids(&self) -> Ids {
        self.ids.iter().filter(|id| !self.got_later(&Changed::IdAdded(id.clone()))).collect()
    }

    /// The earlier one moves into the history. Desks merge by time, so the new one is never stamped before it.
    pub fn hand_over(&mut self, mut copy: Handover) {
        copy.at = copy.at.after(self.copy.as_ref().map(|earlier| earlier.at));
        self.earlier_copies.extend(self.copy.replace(copy));
    }

    pub fn got_later(&self, addition: &Changed) -> bool {
        self.later.iter().any(|change| change.what == *addition)
    }

    /// Every stored file that belongs to the document or once did. One may come up more than once.
    pub fn files(&self) -> impl Iterator<Item = &Digest> {
        let former = self.later.iter().flat_map(|change| {
            let removed = if let Changed::ScanRemoved(scan) = &change.what { Some(&scan.pdf) } else { None };
            change.replaced.iter().chain(removed)
        });
        self.pdf.iter().chain(&self.bound_scans).chain(self.scans.iter().map(|scan| &scan.pdf)).chain(former)
    }
}
