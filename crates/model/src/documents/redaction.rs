//! Taking an erased person out of someone else's document. Only what no signature stands for is touched.
//!
//! A text that names them is replaced whole. The mark in its place is all that is kept, and it is enough for another
//! desk to erase the same text, so copies merge in any order and the text never returns.

use std::collections::BTreeSet;

use crate::draft::Draft;
use crate::{Changed, Digest, Document, Id, Moment, Scan};

/// In both languages, as it is stored and exported like any text.
pub const ERASED: &str = "[gelöscht · erased]";

/// When and by whom something was entered, which is how every desk knows an event.
type Stamp = (Moment, String);

/// Where a text stands, in terms that are the same in every copy of the document.
#[derive(PartialEq)]
enum Spot {
    Comment,
    Properties,
    ScanName(Digest),
    CheckReason(Stamp),
    ProblemNote(Stamp, usize),
    ChangeReason(Stamp),
    /// The value of an id of that type which was added or taken back.
    ChangedId(Stamp, String),
}

impl Document {
    /// Erases each text for which `names_them` holds, and those of the `ids` that were added and taken back.
    pub fn erase_mentions(&mut self, ids: &BTreeSet<Id>, names_them: impl Fn(&str) -> bool) {
        let former = Vec::from_iter(ids.iter().filter(|id| !id.is_in(&self.ids)));
        for (spot, text) in self.unsigned_texts() {
            let is_mention = match spot {
                Spot::ChangedId(_, kind) => former.contains(&&Id::new(kind, text.as_str())),
                _ => names_them(text),
            };
            if is_mention {
                *text = ERASED.to_owned();
            }
        }
    }

    /// Erases what has been erased in another copy of this document.
    pub fn erase_as_in(&mut self, other: &Self) {
        let mut other = other.clone();
        let erased = other.unsigned_texts().into_iter().filter(|(_, text)| *text == ERASED);
        let erased = Vec::from_iter(erased.map(|(spot, _)| spot));
        let signed = self.signed_ids();
        for (spot, text) in self.unsigned_texts() {
            if erased.contains(&spot) {
                *text = ERASED.to_owned();
            }
        }
        // This copy may not have heard yet that the id was taken back.
        let stays = |id: &Id| id.is_in(&signed) || self.got_later(&Changed::IdAdded(id.clone()));
        self.ids = self.ids.iter().filter(stays).collect();
    }

    fn unsigned_texts(&mut self) -> Vec<(Spot, &mut String)> {
        let mut texts = vec![(Spot::Comment, &mut self.comment), (Spot::Properties, &mut self.external.0)];
        texts.extend(self.scans.iter_mut().map(scan_name));
        for check in self.qc_history.iter_mut().chain([&mut self.qc]) {
            let stamp = (check.at, check.inspector.clone());
            for (number, problem) in check.problems.iter_mut().enumerate() {
                texts.push((Spot::ProblemNote(stamp.clone(), number), &mut problem.note));
            }
            texts.push((Spot::CheckReason(stamp), &mut check.reason));
        }
        for change in &mut self.later {
            let stamp = (change.at, change.by.clone());
            texts.push((Spot::ChangeReason(stamp.clone()), &mut change.reason));
            texts.push(match &mut change.what {
                Changed::IdAdded(id) | Changed::IdRemoved(id) => {
                    (Spot::ChangedId(stamp, id.kind.clone()), &mut id.value)
                }
                Changed::ScanAdded(scan) | Changed::ScanRemoved(scan) => scan_name(scan),
            });
        }
        texts.retain(|(_, text)| !text.is_empty());
        texts
    }
}

fn scan_name(scan: &mut Scan) -> (Spot, &mut String) {
    (Spot::ScanName(scan.pdf.clone()), &mut scan.file_name)
}

impl Draft {
    /// Erases each comment and file name for which `names_them` holds. Says whether there was one.
    pub fn erase_mentions(&mut self, names_them: impl Fn(&str) -> bool) -> bool {
        let scans = self.scans.iter_mut().map(|scan| &mut scan.file_name);
        let sheets = self.sheets.iter_mut().map(|sheet| &mut sheet.file_name);
        let texts = scans.chain(sheets).chain(&mut self.entry.comment).chain(&mut self.entry.extern_properties);
        let mut found = false;
        for text in texts.filter(|text| names_them(text)) {
            *text = ERASED.to_owned();
            found = true;
        }
        found
    }
}
