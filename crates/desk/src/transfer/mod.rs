//! Taking in what another Consent Desk has exported: in any order, any number of times, with the same result.

mod erased;
pub mod fault;
mod guarding;
mod merge;
mod receive;
mod source;

use std::path::PathBuf;

use cdesk_exchange::transfer::KeyPair;
use cdesk_model::standing::Id;
use cdesk_model::{Document, DocumentId, Moment, Result};
use cdesk_store::{AliasState, Event, Transaction};
pub use receive::{ReceiveOptions, Received};
use serde::{Deserialize, Serialize};
pub use source::export_at;

pub(crate) use self::source::Export;
use crate::door::Scope;
use crate::work::Work;
use crate::{Desk, Operation};

/// The files beside the FHIR. Their names do not end in `.json`, so that a loader of Bundles passes them over.
pub(crate) const STUDY: &str = "study.cdesk";
pub(crate) const LINKS: &str = "links.cdesk";
pub(crate) const RECORD: &str = "record.cdesk";

operations! {
    /// The export is in `folder`, or else it is the upload.
    receive_export(ReceiveExport { folder: Option<PathBuf>, preview: bool }) -> Received where Record;
    /// The public key that others encrypt exports for this device with. It is made on first use.
    show_receiving_key(ShowReceivingKey {}) -> String where Record;
}

/// A document with nothing left out.
#[derive(Serialize, Deserialize)]
pub(crate) struct Lossless {
    pub document: Document,
    /// The Bundle that holds most of its PDFs. Each other one is a file named by its hash.
    pub bundle: String,
}

/// What concerns the whole domain, and is small enough to be in every export.
#[derive(Serialize, Deserialize)]
pub(crate) struct Links {
    /// Main id, alias, and how often the link was made or removed. It holds if that is odd.
    pub aliases: Vec<(Id, Id, u32)>,
    /// The same links, with when and how they were last changed. Version 1 did not write them.
    #[serde(default)]
    pub decisions: Vec<AliasState>,
    /// All of the exporting desk's, so that a receiver notices a lost export.
    pub documents: Vec<DocumentId>,
}

impl Links {
    pub fn of(tx: &Transaction, domain: &str) -> Result<Self> {
        Ok(Self {
            aliases: tx.alias_turns(domain)?,
            decisions: tx.alias_states(domain)?,
            documents: tx.changed_after(domain, 0)?,
        })
    }

    /// Links that are made come first, so that one that replaces another never looks like a removal.
    fn states(&self) -> Vec<AliasState> {
        let bare = |(main, alias, turns): (Id, Id, u32)| AliasState { main, alias, turns, at: None, guarded: false };
        let mut states = if self.decisions.is_empty() {
            self.aliases.iter().cloned().map(bare).collect()
        } else {
            self.decisions.clone()
        };
        states.sort_by_key(|state| !state.holds());
        states
    }
}

/// The last export of what was new.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct LastExport {
    /// The end of the audit trail when it began.
    pub entry: i64,
    pub at: Moment,
    pub public_key: String,
}

impl LastExport {
    pub fn of(tx: &Transaction, domain: &str) -> Result<Option<Self>> {
        tx.setting(&format!("export {domain}"))
    }

    pub fn save(&self, tx: &Transaction, domain: &str) -> Result<()> {
        tx.put_setting(&format!("export {domain}"), self)
    }
}

impl Desk {
    /// Several exports as one import, all or none. [`export_at`] gives the paths.
    pub fn receive(&self, paths: &[PathBuf], options: &ReceiveOptions) -> Result<Vec<Received>> {
        self.work(ReceiveExport::NEEDS, Scope::Anywhere, Vec::new(), |work| {
            let mut keys = work.read(own_keys)?;
            keys.extend(KeyPair::all_in(&options.secret_keys));
            let open = |path: &PathBuf| Export::at(path, &keys).map_err(|refusal| refusal.within(path.as_path()));
            receive::receive(work, paths.iter().map(open).collect::<Result<_>>()?, options.preview)
        })
    }
}

fn receive_export(work: &Work, ReceiveExport { folder, preview }: ReceiveExport) -> Result<Received> {
    let keys = work.read(own_keys)?;
    let export = folder.map_or_else(|| Export::uploaded(&work.upload, &keys), |folder| Export::at(&folder, &keys))?;
    Ok(receive::receive(work, vec![export], preview)?.remove(0))
}

pub(crate) fn own_keys(tx: &Transaction) -> Result<Vec<KeyPair>> {
    Ok(KeyPair::all_in(&tx.setting::<String>("receiving key")?))
}

fn show_receiving_key(work: &Work, _: ShowReceivingKey) -> Result<String> {
    work.act(|tx| {
        if own_keys(tx)?.is_empty() {
            tx.put_setting("receiving key", &KeyPair::generate())?;
            tx.audit(Event::new("key.created", ""))?;
        }
        Ok(own_keys(tx)?.pop().map(|key| key.public).unwrap_or_default())
    })
}
