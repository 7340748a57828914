//! The audit trail. Each entry's hash covers the one before it, and no entry holds a participant's id or name.

use cdesk_model::{Digest, Result};
use rusqlite::{Row, params};
use serde_json::json;

use crate::{Transaction, keys};

/// What an action writes into the trail.
#[derive(Clone, Debug)]
pub struct Event {
    action: &'static str,
    subject: String,
    content: String,
    note: String,
}

impl Event {
    /// `subject` is an opaque key, such as a document's id, or the key of a template. Never a participant's id.
    pub fn new(action: &'static str, subject: impl ToString) -> Self {
        Self { action, subject: subject.to_string(), content: String::new(), note: String::new() }
    }

    /// Binds the subject as the action leaves it.
    pub fn content(self, stored: impl AsRef<[u8]>) -> Self {
        Self { content: Digest::of(stored).0, ..self }
    }

    /// A reason or a detail. It may name people: only its salted hash is chained.
    pub fn note(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct AuditEntry {
    pub number: i64,
    pub at: String,
    pub user: String,
    pub action: String,
    pub subject: String,
    pub content: String,
    pub note: Option<String>,
    pub note_hash: String,
    pub hash: String,
}

impl AuditEntry {
    /// The hash that this entry has if it follows an entry with the hash `previous`, which is empty for the first.
    pub fn hash_after(&self, previous: &str) -> String {
        let Self { number, at, user, action, subject, content, note_hash, .. } = self;
        Digest::of(json!([previous, number, at, user, action, subject, content, note_hash]).to_string()).0
    }

    fn read(row: &Row) -> rusqlite::Result<Self> {
        Ok(Self {
            number: row.get("number")?,
            at: row.get("at")?,
            user: row.get("user")?,
            action: row.get("action")?,
            subject: row.get("subject")?,
            content: row.get("content")?,
            note: row.get("note")?,
            note_hash: row.get("note_hash")?,
            hash: row.get("hash")?,
        })
    }
}

impl Transaction<'_> {
    pub fn audit(&self, Event { action, subject, content, note }: Event) -> Result<()> {
        let (actor, head) = (self.actor()?, self.audit_head()?);
        let salt = if note.is_empty() { None } else { Some(hex::encode(keys::random::<16>()?)) };
        let entry = AuditEntry {
            number: head.as_ref().map_or(1, |head| head.number + 1),
            at: format!("{:.3}", actor.now),
            user: actor.user.to_string(),
            action: action.to_owned(),
            subject,
            content,
            note_hash: salt.as_ref().map(|salt| Digest::of(format!("{salt}{note}")).0).unwrap_or_default(),
            note: salt.is_some().then_some(note),
            hash: String::new(),
        };
        let hash = entry.hash_after(head.as_ref().map_or("", |head| &head.hash));
        let AuditEntry { number, at, user, subject, content, note, note_hash, .. } = entry;
        self.execute(
            "INSERT INTO audit (number, at, user, action, subject, content, note, salt, note_hash, hash)
             VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![number, at, user, action, subject, content, note, salt, note_hash, hash],
        )?;
        self.audited.set(true);
        Ok(())
    }

    pub fn audit_head(&self) -> Result<Option<AuditEntry>> {
        Ok(self.rows("SELECT * FROM audit ORDER BY number DESC LIMIT 1", [], AuditEntry::read)?.pop())
    }

    /// The entries after that number, oldest first.
    pub fn audit_trail(&self, after: i64, most: u32) -> Result<Vec<AuditEntry>> {
        self.rows(
            "SELECT * FROM audit WHERE number > ? ORDER BY number LIMIT ?",
            params![after, most],
            AuditEntry::read,
        )
    }
}
