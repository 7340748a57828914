//! Finding a participant by an id that someone typed.

use cdesk_model::{Ids, Result};
use rusqlite::params;

use crate::Transaction;

impl Transaction<'_> {
    /// Persons with an id that holds the text in any letter case; the shortest ids, and so exact ones, first.
    pub fn persons_containing(&self, domain: &str, text: &str, most: u32) -> Result<Vec<Ids>> {
        self.bodies(
            "SELECT ids FROM person JOIN person_id ON person = number
             WHERE person_id.domain = ?1 AND instr(lower(value), lower(?2))
             GROUP BY number ORDER BY max(value = ?2) DESC, min(length(value)), min(value) LIMIT ?3",
            params![domain, text, most],
        )
    }

    /// Persons with this id, of whatever type.
    pub fn persons_with_value(&self, domain: &str, value: &str) -> Result<Vec<Ids>> {
        let sql =
            "SELECT ids FROM person WHERE number IN (SELECT person FROM person_id WHERE domain = ? AND value = ?)";
        self.bodies(sql, [domain, value])
    }

    pub fn id_values(&self, domain: &str) -> Result<Vec<String>> {
        self.values("SELECT DISTINCT value FROM person_id WHERE domain = ?", [domain])
    }
}
