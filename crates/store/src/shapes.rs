//! Numbers for what many documents or persons have in common, so that it is judged once for all of them.

use cdesk_model::{Digest, Document, Result};

use crate::Transaction;
use crate::transaction::{failed, from_json, to_json};

/// A document that is not read yet.
#[derive(Clone, Copy, Debug)]
pub struct Filed {
    number: i64,
    /// Documents of one shape have the same form, answers and result of quality control, and each yes holds for a whole
    /// day in all of them or in none. They differ in ids and dates.
    pub shape: i64,
}

impl Transaction<'_> {
    /// In the order of storing.
    pub fn filed(&self, domain: &str) -> Result<Vec<Filed>> {
        let sql = "SELECT document, shape FROM summary
                   WHERE template IN (SELECT number FROM item WHERE domain = ? AND kind = 'template') ORDER BY document";
        self.rows(sql, [domain], |row| Ok(Filed { number: row.get(0)?, shape: row.get(1)? }))
    }

    /// Those with an id of this value, of whatever type.
    pub fn filed_under(&self, domain: &str, value: &str) -> Result<Vec<Filed>> {
        let sql = "SELECT DISTINCT document, shape FROM person_id JOIN document USING (person) JOIN summary ON document = number
                   WHERE person_id.domain = ? AND type IN (SELECT value FROM json_each(?)) AND value = ? ORDER BY document";
        let types = to_json(&self.id_types_in_use(domain)?)?;
        self.rows(sql, [domain, &types, value], |row| Ok(Filed { number: row.get(0)?, shape: row.get(1)? }))
    }

    pub fn filed_document(&self, filed: Filed) -> Result<Document> {
        let body: Option<String> = self.value("SELECT body FROM document WHERE number = ?", [filed.number])?;
        from_json(&body.ok_or_else(|| failed(rusqlite::Error::QueryReturnedNoRows))?)
    }

    /// Counts the unchecked documents with no index, in the table of short rows or in that of whole documents. It is what
    /// the speed of questions about everyone is measured against.
    pub fn plain_scan(&self, with_bodies: bool) -> Result<u32> {
        let table = if with_bodies { "document" } else { "summary" };
        let sql = format!("SELECT count(*) FROM {table} NOT INDEXED WHERE qc = 'not_checked'");
        Ok(self.value(&sql, [])?.unwrap_or_default())
    }

    /// Its number, and whether it is new.
    pub(crate) fn shape(&self, Digest(digest): &Digest) -> Result<(i64, bool)> {
        if let Some(number) = self.value("SELECT number FROM shape WHERE digest = ?", [digest])? {
            return Ok((number, false));
        }
        self.execute("INSERT INTO shape (digest) VALUES (?)", [digest])?;
        Ok((self.last_row_number(), true))
    }
}
