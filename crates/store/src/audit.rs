//! The audit trail. Each entry's hash covers the one before it, and no entry holds a participant's id or name.

use std::borrow::Cow;

use cdesk_model::{Digest, Result};
use jiff::{SignedDuration, Timestamp};
use rusqlite::{Row, params};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::{Action, ActionKind, Actor, Transaction, keys};

/// More than a time service corrects at once.
const CLOCK_TOLERANCE: SignedDuration = SignedDuration::from_mins(2);

/// The end of a chain. Kept elsewhere, it shows later whether the trail up to there was shortened or written anew.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Head {
    pub number: i64,
    pub hash: String,
}

/// What an action writes into the trail.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Event {
    pub(crate) action: Cow<'static, str>,
    pub(crate) subject: String,
    content: String,
    pub(crate) note: String,
}

impl Event {
    /// `subject` is an opaque key, such as a document's id, or the key of a template. Never a participant's id.
    ///
    /// The action's facts may name people: only their salted hash is chained.
    pub fn about(subject: impl ToString, action: Action) -> Self {
        Self { note: action.note(), ..Self::named(action.kind().name(), subject) }
    }

    /// For what concerns a study as a whole.
    pub fn in_domain(domain: &str, action: Action) -> Self {
        Self::about(Self::domain_subject(domain), action)
    }

    /// For what concerns no single study, document or user.
    pub fn on_device(action: Action) -> Self {
        Self::about("", action)
    }

    /// The subject that [`Self::in_domain`] gives.
    pub fn domain_subject(domain: &str) -> String {
        format!("domain {domain}")
    }

    /// With any name for the action, as earlier releases allowed.
    pub(crate) fn named(action: &'static str, subject: impl ToString) -> Self {
        Self { action: action.into(), subject: subject.to_string(), content: String::new(), note: String::new() }
    }

    /// Binds the subject as the action leaves it.
    pub fn content(self, stored: impl AsRef<[u8]>) -> Self {
        self.content_hash(Digest::of(stored))
    }

    pub fn content_hash(self, hash: Digest) -> Self {
        Self { content: hash.0, ..self }
    }
}

/// An entry as it is stored. [`Self::kind`] and [`Self::facts`] say what `action` and `note` mean.
#[derive(Clone, Debug, PartialEq)]
pub struct AuditEntry {
    pub number: i64,
    pub at: String,
    /// The user's id.
    pub user: String,
    pub action: String,
    pub subject: String,
    /// The SHA-256 of the subject as the action left it, or empty.
    pub content: String,
    /// Nothing if there was none, or if it has been erased together with its salt.
    pub note: Option<String>,
    pub salt: Option<String>,
    /// Of salt and note. Empty if there never was a note.
    pub note_hash: String,
    pub hash: String,
}

impl AuditEntry {
    /// The hash that this entry has if it follows an entry with the hash `previous`, which is empty for the first.
    pub fn hash_after(&self, previous: &str) -> String {
        let Self { number, at, user, action, subject, content, note_hash, .. } = self;
        Digest::of(json!([previous, number, at, user, action, subject, content, note_hash]).to_string()).0
    }

    pub fn head(&self) -> Head {
        Head { number: self.number, hash: self.hash.clone() }
    }

    pub fn is_note_erased(&self) -> bool {
        self.note.is_none() && !self.note_hash.is_empty()
    }

    /// Whether the note, unless it was erased, is the one that the chain covers.
    pub(crate) fn has_its_note(&self) -> bool {
        self.note
            .as_ref()
            .is_none_or(|note| self.salt.as_ref().is_some_and(|salt| salted(salt, note) == self.note_hash))
    }

    pub(crate) fn read(row: &Row) -> rusqlite::Result<Self> {
        Ok(Self {
            number: row.get("number")?,
            at: row.get("at")?,
            user: row.get("user")?,
            action: row.get("action")?,
            subject: row.get("subject")?,
            content: row.get("content")?,
            note: row.get("note")?,
            salt: row.get("salt")?,
            note_hash: row.get("note_hash")?,
            hash: row.get("hash")?,
        })
    }
}

/// The salt has a fixed length, so nothing can move between it and the note.
fn salted(salt: &str, note: &str) -> String {
    if salt.len() == 32 { Digest::of(format!("{salt}{note}")).0 } else { String::new() }
}

impl Transaction<'_> {
    pub fn audit(&self, event: Event) -> Result<()> {
        self.audit_as(self.actor()?, event).map(|()| self.audited.set(true))
    }

    /// Audits that the clock shows an earlier time than the last entry does. `present` must have been read just now.
    pub fn note_clock(&self, present: Timestamp) -> Result<()> {
        let last = self.audit_head()?.and_then(|head| head.at.parse::<Timestamp>().ok());
        let Some(last) = last.filter(|last| last.duration_since(present) > CLOCK_TOLERANCE) else { return Ok(()) };
        let event = Event::on_device(Action::ClockSetBack { from: last, to: present });
        // It neither is a change of the action that follows, nor stands for that action's own entry.
        let changed = self.changed.get();
        self.audit_as(Actor { now: present, ..self.actor()? }, event).map(|()| self.changed.set(changed))
    }

    /// The later time that the trail has seen, if the clock is behind it and nobody has confirmed the clock since.
    pub fn clock_is_behind(&self, present: Timestamp) -> Result<Option<Timestamp>> {
        let sql = "SELECT max(at) FROM audit WHERE number IN (
                       SELECT max(number) FROM audit
                       UNION SELECT number - 1 FROM audit WHERE action = ?1
                           AND number > (SELECT ifnull(max(number), 0) FROM audit WHERE action = ?2))";
        let latest: Option<Option<String>> = self.value(sql, [ActionKind::ClockSetBack, ActionKind::ClockConfirmed])?;
        let latest = latest.flatten().and_then(|at| at.parse::<Timestamp>().ok());
        Ok(latest.filter(|latest| latest.duration_since(present) > CLOCK_TOLERANCE))
    }

    pub(crate) fn audit_as(&self, actor: Actor, Event { action, subject, content, note }: Event) -> Result<()> {
        let head = self.audit_head()?;
        let salt = if note.is_empty() { None } else { Some(hex::encode(keys::random::<16>()?)) };
        let entry = AuditEntry {
            number: head.as_ref().map_or(1, |head| head.number + 1),
            at: format!("{:.3}", actor.now),
            user: actor.user.to_string(),
            action: action.into_owned(),
            subject,
            content,
            note_hash: salt.as_ref().map(|salt| salted(salt, &note)).unwrap_or_default(),
            note: salt.is_some().then_some(note),
            salt,
            hash: String::new(),
        };
        let hash = entry.hash_after(head.as_ref().map_or("", |head| &head.hash));
        let AuditEntry { number, at, user, action, subject, content, note, salt, note_hash, .. } = entry;
        self.execute(
            "INSERT INTO audit (number, at, user, action, subject, content, note, salt, note_hash, hash)
             VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![number, at, user, action, subject, content, note, salt, note_hash, hash],
        )
        .map(drop)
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
