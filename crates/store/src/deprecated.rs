//! Names of earlier releases.
#![allow(deprecated)]

use std::collections::BTreeSet;

use cdesk_model::Result;
use cdesk_model::standing::{Aliases, Id};
use cdesk_permission::Contents;

use crate::Transaction;

#[deprecated(note = "use `cdesk_permission::Participant`")]
pub type Circle = Contents;

#[deprecated(note = "use `cdesk_permission::main_ids`")]
pub fn main_ids(ids: &BTreeSet<Id>, aliases: &Aliases) -> BTreeSet<Id> {
    cdesk_permission::main_ids(ids, aliases)
}

impl Transaction<'_> {
    #[deprecated(note = "use `participants`")]
    pub fn circle(&self, domain: &str, ids: impl IntoIterator<Item = Id>) -> Result<Circle> {
        let mut circle = Circle::default();
        for participant in self.participants(domain, ids)? {
            let Contents { ids, links, documents, .. } = participant.into_contents();
            circle.ids.extend(ids);
            circle.links.extend(links);
            circle.documents.extend(documents);
        }
        Ok(circle)
    }
}
