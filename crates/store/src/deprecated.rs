//! Names of earlier releases.
#![allow(deprecated)]

use std::collections::BTreeSet;

use cdesk_model::standing::{Aliases, Id};
use cdesk_model::{Ids, Result};
use cdesk_permission::Contents;
use rusqlite::params;

use crate::Transaction;
use crate::lookup::containing;
use crate::transaction::to_json;

#[deprecated(note = "use `cdesk_permission::Participant`")]
pub type Circle = Contents;

#[deprecated(note = "use `cdesk_permission::main_ids`")]
pub fn main_ids(ids: &BTreeSet<Id>, aliases: &Aliases) -> BTreeSet<Id> {
    cdesk_permission::main_ids(ids, aliases)
}

impl Transaction<'_> {
    /// The sets of ids on documents of which one holds the text in any letter case; the shortest ids, and so exact ones, first.
    #[deprecated(note = "use `find_participants`")]
    pub fn persons_containing(&self, domain: &str, text: &str, most: u32) -> Result<Vec<Ids>> {
        // A person may be found under one id of each type.
        let rows = i64::from(most) * self.id_types_in_use(domain)?.len() as i64;
        self.bodies(
            "SELECT ids FROM person JOIN
                 (SELECT person, value FROM person_id WHERE domain = ?1 AND value LIKE ?4 ESCAPE '!'
                  ORDER BY length(value), value <> ?2, value LIMIT ?5) ON person = number
             GROUP BY number ORDER BY max(value = ?2) DESC, min(length(value)), min(value) LIMIT ?3",
            params![domain, text, most, containing(text), rows],
        )
    }

    /// Persons with this id, of whatever type.
    #[deprecated(note = "use `participant`")]
    pub fn persons_with_value(&self, domain: &str, value: &str) -> Result<Vec<Ids>> {
        let sql = "SELECT ids FROM person WHERE number IN (SELECT person FROM person_id
                   WHERE domain = ? AND type IN (SELECT value FROM json_each(?)) AND value = ?)";
        self.bodies(sql, [domain, &to_json(&self.id_types_in_use(domain)?)?, value])
    }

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
