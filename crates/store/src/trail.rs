//! Searching the audit trail.

use cdesk_model::{DocumentId, Result, User};
use jiff::Timestamp;
use rusqlite::params_from_iter;
use rusqlite::types::Value;

use crate::transaction::to_json;
use crate::{ActionKind, AuditEntry, Transaction};

/// Every part that is given must match.
#[derive(Clone, Debug, Default)]
pub struct TrailFilter {
    /// By id.
    pub users: Option<Vec<String>>,
    /// The beginnings of actions, such as `export.`. One of them must match.
    pub actions: Option<&'static [&'static str]>,
    /// Part of a subject or note, or a participant's whole id.
    pub search: Option<String>,
    /// The earliest time, and the first that is too late.
    pub from: Option<Timestamp>,
    pub before: Option<Timestamp>,
}

impl TrailFilter {
    fn conditions(&self) -> Result<(String, Vec<Value>)> {
        let written = |time: Timestamp| format!("{time:.3}");
        let parts = [
            ("user IN (SELECT value FROM json_each(?))", self.users.as_ref().map(to_json).transpose()?),
            (
                "EXISTS (SELECT 1 FROM json_each(?) WHERE instr(action, value) = 1)",
                self.actions.as_ref().map(to_json).transpose()?,
            ),
            ("at >= ?", self.from.map(written)),
            ("at < ?", self.before.map(written)),
            (
                "(instr(lower(subject), lower(?)) OR instr(lower(note), lower(?))
                  OR subject IN (SELECT id FROM document JOIN person_id USING (person) WHERE lower(value) = lower(?)))",
                self.search.as_deref().map(str::trim).filter(|text| !text.is_empty()).map(String::from),
            ),
        ];
        let mut conditions = vec!["TRUE"];
        let mut values = Vec::new();
        for (sql, value) in parts.into_iter().filter_map(|(sql, value)| Some((sql, value?))) {
            conditions.push(sql);
            values.extend(vec![Value::from(value); sql.matches('?').count()]);
        }
        Ok((conditions.join(" AND "), values))
    }
}

impl Transaction<'_> {
    pub fn count_entries(&self, filter: &TrailFilter) -> Result<u32> {
        let (conditions, values) = filter.conditions()?;
        let sql = format!("SELECT count(*) FROM audit WHERE {conditions}");
        Ok(self.value(&sql, params_from_iter(values))?.unwrap_or_default())
    }

    /// The latest first.
    pub fn entries(&self, filter: &TrailFilter, skip: u32, most: u32) -> Result<Vec<AuditEntry>> {
        let (conditions, mut values) = filter.conditions()?;
        values.extend([most.into(), skip.into()]);
        let sql = format!("SELECT * FROM audit WHERE {conditions} ORDER BY number DESC LIMIT ? OFFSET ?");
        self.rows(&sql, params_from_iter(values), AuditEntry::read)
    }

    /// Oldest first.
    pub fn entries_of_kinds(&self, kinds: &[ActionKind]) -> Result<Vec<AuditEntry>> {
        let names = Vec::from_iter(kinds.iter().map(|kind| kind.name()));
        let sql = "SELECT * FROM audit WHERE action IN (SELECT value FROM json_each(?)) ORDER BY number";
        self.rows(sql, [to_json(&names)?], AuditEntry::read)
    }

    /// Also those who were removed.
    pub fn all_users(&self) -> Result<Vec<User>> {
        self.bodies("SELECT body FROM user ORDER BY body ->> '$.name'", [])
    }

    pub fn ids_of_document(&self, id: DocumentId) -> Result<Option<cdesk_model::Ids>> {
        self.body("SELECT ids FROM document JOIN person ON person = person.number WHERE id = ?", [id.to_string()])
    }
}
