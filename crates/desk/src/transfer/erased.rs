//! An erasure stays on its device, so another desk's export may hold documents that were erased here.

use std::collections::BTreeSet;

use cdesk_model::Result;
use cdesk_model::standing::Id;
use cdesk_store::Transaction;

use super::{Links, Lossless};

/// The ids of those erased participants who have no document here. Anyone who has one again needs the erased ones
/// back too: a withdrawal among them may end a consent that has only now arrived.
pub fn still_gone(tx: &Transaction, domain: &str, erased: &[Lossless], links: &Links) -> Result<BTreeSet<Id>> {
    let documents = Vec::from_iter(erased.iter().map(|record| Id::all(&record.document.ids)));
    let aliases = links.aliases.iter().filter(|(_, _, turns)| turns % 2 == 1);
    let aliases = Vec::from_iter(aliases.map(|(main, alias, _)| BTreeSet::from([main.clone(), alias.clone()])));
    let mut gone = BTreeSet::new();
    for mut person in documents.iter().cloned() {
        while let Some(more) =
            documents.iter().chain(&aliases).find(|ids| !ids.is_disjoint(&person) && !ids.is_subset(&person))
        {
            person.extend(more.iter().cloned());
        }
        if tx.circle(domain, person.iter().cloned())?.documents.is_empty() {
            gone.extend(person);
        }
    }
    Ok(gone)
}
