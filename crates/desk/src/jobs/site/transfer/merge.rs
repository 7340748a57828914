//! Two copies of one document as one. What was signed never differs; what came later is a set of events, so the
//! union is the same in any order and any number of times.

use std::collections::BTreeSet;

use cdesk_model::{Changed, Document, Moment, Problem, QcRecord};
use serde::Serialize;

use super::fault;

/// The document with the checks, copies and later changes of both. Where the scans are those of neither, `bound_scans` is
/// left empty for the caller to make.
pub fn merged(ours: &Document, theirs: &Document) -> Result<Document, Problem> {
    let (ours, theirs) = (&with_erasures_of(ours, theirs), &with_erasures_of(theirs, ours));
    let mut document = as_completed(ours);
    if document != as_completed(theirs) {
        return Err(fault::document_differs(ours.id));
    }
    let checks =
        |document: &Document| Vec::from_iter(document.qc_history.iter().chain([&document.qc]).skip(1).cloned());
    for check in union(checks(ours), checks(theirs), |check: &QcRecord| check.at) {
        document.qc_history.push(std::mem::replace(&mut document.qc, check));
    }
    let copies = |document: &Document| Vec::from_iter(document.earlier_copies.iter().chain(&document.copy).cloned());
    document.earlier_copies = union(copies(ours), copies(theirs), |copy| copy.at);
    document.copy = document.earlier_copies.pop();
    document.outranks = Vec::from_iter(BTreeSet::from_iter(ours.outranks.iter().chain(&theirs.outranks).copied()));
    document.later = union(ours.later.clone(), theirs.later.clone(), |change| change.at);
    for change in &document.later {
        match &change.what {
            Changed::IdAdded(id) => document.ids.insert(id.clone()),
            Changed::IdRemoved(id) => document.ids.remove(id),
            Changed::ScanAdded(scan) if document.scans.iter().any(|there| there.pdf == scan.pdf) => {}
            Changed::ScanAdded(scan) => document.scans.push(scan.clone()),
            Changed::ScanRemoved(scan) => document.scans.retain(|there| there.pdf != scan.pdf),
        }
    }
    let bound =
        [ours, theirs].into_iter().filter(|side| side.scans == document.scans).map(|side| side.bound_scans.clone());
    document.bound_scans = bound.min().flatten();
    Ok(document)
}

/// A text that either desk has erased, as it named an erased person, is erased in both.
fn with_erasures_of(document: &Document, other: &Document) -> Document {
    let mut document = document.clone();
    document.erase_as_in(other);
    document
}

fn as_completed(document: &Document) -> Document {
    let scans = document.scans.iter().filter(|scan| !document.got_later(&Changed::ScanAdded((*scan).clone())));
    Document {
        ids: document.signed_ids(),
        scans: scans.cloned().collect(),
        bound_scans: None,
        copy: None,
        outranks: Vec::new(),
        earlier_copies: Vec::new(),
        qc: document.qc_history.first().unwrap_or(&document.qc).clone(),
        qc_history: Vec::new(),
        later: Vec::new(),
        ..document.clone()
    }
}

/// By time. An event is always stamped after those that its desk knew, so no wrong clock can put it before them.
fn union<T: PartialEq + Serialize>(ours: Vec<T>, theirs: Vec<T>, at: impl Fn(&T) -> Moment) -> Vec<T> {
    let mut all = Vec::from_iter(ours.into_iter().chain(theirs));
    all.sort_by_cached_key(|event| (at(event), serde_json::to_string(event).unwrap_or_default()));
    all.dedup();
    all
}
