//! Finding a participant by an id that someone typed.

use cdesk_model::{DomainName, Id, Result};
use rusqlite::params;

use crate::Transaction;
use crate::transaction::text;

/// The pattern for `LIKE … ESCAPE '!'`, which ignores the case of ASCII letters. SQLite refuses a very long one.
pub fn containing(text: &str) -> String {
    let text = &text[..text.floor_char_boundary(10_000)];
    format!("%{}%", text.replace('!', "!!").replace('%', "!%").replace('_', "!_").replace('\0', "\u{fffd}"))
}

impl Transaction<'_> {
    /// The main id of each participant who has an id that holds the text in any letter case, in a document, a draft or
    /// an alias. Exact matches come first, then the shortest. Without a text, everyone in the order of their main ids.
    pub fn find_participants(
        &self,
        DomainName(domain): DomainName,
        text: &str,
        skip: u32,
        most: u32,
    ) -> Result<Vec<Id>> {
        if text.is_empty() {
            let sql = "SELECT type, value FROM participant WHERE domain = ? ORDER BY value, type LIMIT ? OFFSET ?";
            return self.ids(sql, params![domain, most, skip]);
        }
        self.ids(
            "SELECT type, value FROM participant JOIN
                 (SELECT participant, max(value = ?2) AS exact, min(length(value)) AS length, min(value) AS found
                  FROM participant_id WHERE domain = ?1 AND value LIKE ?3 ESCAPE '!'
                  GROUP BY +participant ORDER BY exact DESC, length, found, participant LIMIT ?4 OFFSET ?5) ON participant = number
             ORDER BY exact DESC, length, found, participant",
            params![domain, text, containing(text), most, skip],
        )
    }

    pub fn count_participants(&self, DomainName(domain): DomainName, text: &str) -> Result<u32> {
        let count = if text.is_empty() {
            self.value("SELECT count(*) FROM participant WHERE domain = ?", [domain])?
        } else {
            let sql =
                "SELECT count(DISTINCT +participant) FROM participant_id WHERE domain = ? AND value LIKE ? ESCAPE '!'";
            self.value(sql, [domain, &containing(text)])?
        };
        Ok(count.unwrap_or_default())
    }

    /// One id of each participant who is in a conflict.
    pub fn conflicts(&self, domain: &str) -> Result<Vec<Id>> {
        self.ids(
            "SELECT type, value FROM participant INDEXED BY participant_in_conflict WHERE domain = ? AND in_conflict",
            [domain],
        )
    }

    /// The participant's identity in this store. Nothing for an id that has neither document nor draft.
    pub fn participant_number(&self, domain: &str, id: &Id) -> Result<Option<i64>> {
        let sql = "SELECT participant FROM participant_id WHERE domain = ? AND type = ? AND value = ?";
        self.value(sql, [domain, &id.kind, &id.value])
    }

    pub(crate) fn ids_of_participant(&self, number: i64) -> Result<Vec<Id>> {
        self.ids("SELECT type, value FROM participant_id WHERE participant = ?", [number])
    }

    /// Every id of every participant.
    pub fn each_id_value(&self, domain: &str, mut visit: impl FnMut(&str)) -> Result<()> {
        self.each_row("SELECT value FROM participant_id WHERE domain = ?", [domain], |row| text(row, 0).map(&mut visit))
    }

    /// Jumps from one type to the next, where `DISTINCT` would read every id.
    pub(crate) fn id_types_in_use(&self, domain: &str) -> Result<Vec<String>> {
        let sql = "WITH RECURSIVE used (name) AS (
                       SELECT min(type) FROM person_id WHERE domain = ?1
                       UNION SELECT (SELECT min(type) FROM person_id WHERE domain = ?1 AND type > name) FROM used
                   ) SELECT name FROM used WHERE name IS NOT NULL";
        self.values(sql, [domain])
    }
}
