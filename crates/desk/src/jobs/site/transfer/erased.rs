//! An erasure stays on its device, so another desk's export may hold documents that were erased here.

use std::collections::BTreeSet;

use cdesk_model::{Document, Domain, Form, Id, Result};
use cdesk_permission::{connects, owning_id};
use cdesk_store::Transaction;

use crate::records::exports::{ExportedDocument, Links};

/// The ids of those erased participants who have no document here. Anyone who has one again needs the erased ones
/// back too: a withdrawal among them may end a consent that has only now arrived.
pub fn still_gone(tx: &Transaction, domain: &str, erased: &[ExportedDocument], links: &Links) -> Result<BTreeSet<Id>> {
    let forms = tx.study_forms(domain)?;
    let documents = Vec::from_iter(erased.iter().map(|record| own_ids(&forms.study.domain, &record.document)));
    let aliases = links.aliases.iter().filter(|(_, _, turns)| turns % 2 == 1);
    let aliases = Vec::from_iter(aliases.map(|(main, alias, _)| BTreeSet::from([main.clone(), alias.clone()])));
    let mut gone = BTreeSet::new();
    for mut person in documents.iter().cloned() {
        while let Some(more) =
            documents.iter().chain(&aliases).find(|ids| !ids.is_disjoint(&person) && !ids.is_subset(&person))
        {
            person.extend(more.iter().cloned());
        }
        if tx.participants(domain, person.iter().cloned())?.iter().all(|participant| participant.documents.is_empty()) {
            gone.extend(person);
        }
    }
    Ok(gone)
}

/// A consent that had been rejected stays out for good: the check went with the erasure, and its yes would count again.
pub fn stays_out(tx: &Transaction, form: &Form, document: &Document, gone: &BTreeSet<Id>) -> Result<bool> {
    let is_gone = own_ids(&form.domain, document).is_subset(gone);
    Ok(is_gone || (document.has_yes(form) && tx.was_erased_as_rejected(document.id)?))
}

/// An invalidated document may carry someone else's id.
fn own_ids(domain: &Domain, document: &Document) -> BTreeSet<Id> {
    if connects(domain, document) { Id::all(&document.ids) } else { BTreeSet::from_iter(owning_id(domain, document)) }
}
