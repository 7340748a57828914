//! Erasing a participant. The chain holds nothing of them, so it stays as it is; the notes beside it are cleared.

use std::collections::BTreeSet;
use std::fs;
use std::sync::PoisonError;

use cdesk_model::draft::Draft;
use cdesk_model::fault::cannot_write;
use cdesk_model::{Document, DocumentId, Id, Moment, Result, Role};
use cdesk_permission::Check;
use rusqlite::params;

use crate::action::Mentions;
use crate::transaction::{failed, to_json};
use crate::{Action, ActionKind, Actor, AuditEntry, DeliveryState, Event, Head, Store, Transaction, fault};

/// Exists from before an erasure until the files have been rewritten, so that a crash cannot skip that.
const SCRUB_DUE: &str = "scrub.due";
/// A shorter id or name would be found by chance in what was noted of others.
const SHORTEST_WORD: usize = 3;

/// All that the store holds of one person: whatever shared ids and aliases connect.
#[derive(Default)]
pub struct Traces {
    pub(crate) domain: String,
    pub ids: BTreeSet<Id>,
    pub documents: Vec<Document>,
    pub drafts: Vec<Draft>,
    /// Those that have, or may have, been sent a document, or were found to hold something.
    pub targets: Vec<String>,
    /// Those that lack a withdrawal, or a change to what they hold, and would never get it after an erasure.
    pub untold: Vec<String>,
    /// The first audit entry about them. Whatever was copied since may hold them.
    pub first_entry: Option<i64>,
    notes: Vec<i64>,
    /// The ids whose no is to stay as a salted hash, each with the moment after which a consent ends it.
    pub kept_noes: Vec<(BTreeSet<Id>, Moment)>,
}

impl Traces {
    /// Nothing is known yet but these ids.
    pub fn of_ids(domain: &str, ids: &[Id]) -> Self {
        Self { domain: domain.to_owned(), ids: ids.iter().cloned().collect(), ..Self::default() }
    }

    /// Whether the text holds one of the ids, or the whole name of someone who signed as or for the participant.
    pub fn are_named_in(&self, text: &str) -> bool {
        let text = text.to_lowercase();
        let telling =
            |word: &str| Some(word.trim().to_lowercase()).filter(|word| word.chars().count() >= SHORTEST_WORD);
        self.ids.iter().filter_map(|id| telling(&id.value)).any(|id| holds_word(&text, &id))
            || self.names().filter_map(telling).any(|name| holds_name(&text, &name))
    }

    /// Of those who signed as or for the participant.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        let signed = self.documents.iter().flat_map(|document| &document.signatures).map(|s| (&s.role, &s.name));
        let drawn = self.drafts.iter().flat_map(|draft| &draft.entry.signatures);
        let drawn = drawn.filter_map(|s| Some((&s.role, s.name.as_ref()?)));
        let on_paper = self.drafts.iter().flat_map(|draft| &draft.on_paper).map(|(role, s)| (role, &s.name));
        let all = signed.chain(drawn).chain(on_paper);
        all.filter(|(role, name)| is_private(role) && !name.trim().is_empty()).map(|(_, name)| name.as_str())
    }

    fn subjects(&self) -> Vec<String> {
        let documents = self.documents.iter().map(|document| document.id);
        documents.chain(self.drafts.iter().map(|draft| draft.id)).map(|id| id.to_string()).collect()
    }
}

fn is_private(role: &Role) -> bool {
    matches!(role, Role::Participant | Role::Assent | Role::Guardian | Role::SecondGuardian)
}

/// `p-1` is not in `p-17`.
fn holds_word(text: &str, word: &str) -> bool {
    let stands_alone = |(at, _): (usize, &str)| {
        !text[..at].ends_with(char::is_alphanumeric) && !text[at + word.len()..].starts_with(char::is_alphanumeric)
    };
    !word.is_empty() && text.match_indices(word).any(stands_alone)
}

/// Also with the last name first, and with any marks between its words, as in `Beispiel_Erika.pdf`.
fn holds_name(text: &str, name: &str) -> bool {
    let words = |text| Vec::from_iter(str::split(text, |c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()));
    let text = words(text);
    let name = words(name);
    let Some((last, others)) = name.split_last() else { return false };
    let last_first = [&[*last], others].concat();
    text.windows(name.len()).any(|found| found == name || found == last_first)
}

impl Transaction<'_> {
    /// Nothing if the store has never heard of these ids.
    pub fn traces(&self, domain: &str, ids: &[Id]) -> Result<Option<Traces>> {
        let mut traces = Traces::of_ids(domain, ids);
        for participant in self.participants(domain, ids.iter().cloned())? {
            let participant = participant.into_contents();
            traces.ids.extend(participant.ids);
            traces.documents.extend(participant.documents.into_values());
            traces.drafts.extend(participant.drafts.into_values());
        }
        let subjects = traces.subjects();
        traces.targets = self.targets_holding(&traces)?;
        let sql = "SELECT DISTINCT target FROM outbox JOIN document ON document = number
                   WHERE id IN (SELECT value FROM json_each(?))
                   AND state IN (SELECT json_quote(value) FROM json_each(?))
                   AND (kind IN ('REVOCATION', 'OBJECTION') OR target IN (SELECT value FROM json_each(?)))";
        let values = [to_json(&subjects)?, to_json(&DeliveryState::OPEN)?, to_json(&traces.targets)?];
        traces.untold = self.values(sql, values)?;
        let sql = "SELECT min(number) FROM audit WHERE subject IN (SELECT value FROM json_each(?))";
        let first = self.value::<Option<i64>>(sql, [to_json(&subjects)?])?.flatten();
        traces.notes = self.notes_about(&traces, &subjects)?;
        traces.first_entry = first.into_iter().chain(traces.notes.first().copied()).min();
        let is_known =
            traces.first_entry.is_some() || !traces.targets.is_empty() || self.has_erasable_mention(&traces)?;
        Ok(is_known.then_some(traces))
    }

    fn targets_holding(&self, traces: &Traces) -> Result<Vec<String>> {
        let subjects = to_json(&traces.subjects())?;
        let sql = format!(
            "SELECT target FROM outbox JOIN document ON document = number WHERE id IN (SELECT value FROM json_each(?3))
             AND coalesce(outbox.body ->> '$.attempted', outbox.body ->> '$.settled') IS NOT NULL
             UNION SELECT target FROM holding JOIN target ON target = name
             WHERE domain = ?1 AND (type, value) IN {PAIRS} AND json_array_length(holding.body, '$.consents') > 0"
        );
        let mut targets: Vec<String> = self.values(&sql, [&traces.domain, &id_pairs(&traces.ids)?, &subjects])?;
        // A target that has been removed here keeps what it got.
        let sql = "SELECT * FROM audit WHERE subject IN (SELECT value FROM json_each(?)) AND note IS NOT NULL";
        for entry in self.rows(sql, [subjects], AuditEntry::read)? {
            let target = entry.receiving_target(&targets);
            targets.extend(target.filter(|target| !targets.contains(target)));
        }
        Ok(targets)
    }

    /// Those on their documents, those of their aliases, and reasons given elsewhere that name them.
    fn notes_about(&self, traces: &Traces, subjects: &[String]) -> Result<Vec<i64>> {
        let sql = "SELECT * FROM audit WHERE note IS NOT NULL
                   AND (subject IN (SELECT value FROM json_each(?)) OR action IN (SELECT value FROM json_each(?)))
                   ORDER BY number";
        let naming_others = ActionKind::ALL.iter().filter(|kind| kind.mentions() != Mentions::Subject);
        let naming_others = Vec::from_iter(naming_others.map(|kind| kind.name()));
        let here = Event::domain_subject(&traces.domain);
        let is_about = |entry: &AuditEntry| match entry.facts() {
            Some(Action::AliasAdded { link } | Action::AliasRemoved { link }) => {
                entry.subject == here && traces.ids.iter().any(|id| link.joins(id))
            }
            // The whole note is searched, so that a name is found even where the facts cannot be read.
            _ => subjects.contains(&entry.subject) || traces.are_named_in(entry.note.as_deref().unwrap_or_default()),
        };
        let entries = self.rows(sql, [to_json(&subjects)?, to_json(&naming_others)?], AuditEntry::read)?;
        Ok(entries.into_iter().filter(is_about).map(|entry| entry.number).collect())
    }

    fn erase(&self, traces: &Traces, reason: &str) -> Result<()> {
        let domain = &traces.domain;
        let pairs = id_pairs(&traces.ids)?;
        for document in &traces.documents {
            // Summaries, follow-ups, the outbox and its frozen requests go with it.
            self.execute("DELETE FROM document WHERE id = ?", [document.id.to_string()])?;
        }
        traces.drafts.iter().try_for_each(|draft| self.delete_draft(draft))?;
        let files = BTreeSet::from_iter(traces.documents.iter().flat_map(Document::files));
        files.into_iter().try_for_each(|file| self.delete_file_if_unused(file))?;
        let linked =
            format!("domain = ?1 AND ((main_type, main_value) IN {PAIRS} OR (alias_type, alias_value) IN {PAIRS})");
        for rows in [
            format!(
                "person WHERE number IN (SELECT person FROM person_id WHERE domain = ?1 AND (type, value) IN {PAIRS})
                 AND NOT EXISTS (SELECT 1 FROM document WHERE person = person.number)"
            ),
            format!("holding WHERE target IN (SELECT name FROM target WHERE domain = ?1) AND (type, value) IN {PAIRS}"),
            format!("status_change WHERE domain = ?1 AND (type, value) IN {PAIRS}"),
            format!("alias WHERE {linked}"),
            format!("alias_turn WHERE {linked}"),
        ] {
            self.execute(&format!("DELETE FROM {rows}"), [domain, &pairs])?;
        }
        for (ids, erased) in &traces.kept_noes {
            self.keep_no(domain, ids, *erased)?;
        }
        // An invalidated document may have carried someone else's id.
        let carried = traces.documents.iter().flat_map(|document| document.ids.iter());
        self.renew(domain, traces.ids.iter().cloned().chain(carried))?;
        // Why a target is paused may quote the server's answer about them.
        let sql = "SELECT name, body ->> '$.pause' FROM target WHERE domain = ? AND body ->> '$.pause' IS NOT NULL";
        let pauses: Vec<(String, String)> = self.rows(sql, [domain], |row| row.try_into())?;
        for (name, _) in pauses.iter().filter(|(_, pause)| traces.are_named_in(pause)) {
            self.execute("UPDATE target SET body = json_remove(body, '$.pause') WHERE name = ?", [name])?;
        }
        if !traces.notes.is_empty() {
            let sql = "UPDATE audit SET note = NULL, salt = NULL WHERE number IN (SELECT value FROM json_each(?))";
            self.execute(sql, [to_json(&traces.notes)?])?;
            let numbers = Vec::from_iter(traces.notes.iter().map(i64::to_string));
            self.audit(Event::about(numbers.join(" "), Action::NotesErased))?;
        }
        let quality = self.study_forms(domain)?.study.domain.settings.quality_control.clone();
        for document in &traces.documents {
            let is_rejected = Check::of(&quality, document) == Check::Rejected;
            let rejected_as = is_rejected.then(|| document.qc.kind.clone());
            self.audit(Event::about(document.id, Action::DocumentErased { rejected_as }))?;
        }
        for draft in &traces.drafts {
            self.audit(Event::about(draft.id, Action::DocumentErased { rejected_as: None }))?;
        }
        self.audit(Event::in_domain(domain, Action::ParticipantErased { reason: reason.to_owned() }))
    }

    /// Whether the document was erased, and has not come back.
    pub fn is_erased(&self, id: DocumentId) -> Result<bool> {
        let sql = "SELECT 1 FROM audit INDEXED BY audit_by_subject WHERE subject = ?1 AND action = ?2
                   AND NOT EXISTS (SELECT 1 FROM document WHERE id = ?1) LIMIT 1";
        Ok(self.value(sql, params![id.to_string(), ActionKind::DocumentErased])?.unwrap_or(false))
    }

    /// Whether a check had rejected the document when it was erased. Another desk's copy may not know of that.
    pub fn was_erased_as_rejected(&self, id: DocumentId) -> Result<bool> {
        let sql = "SELECT * FROM audit INDEXED BY audit_by_subject
                   WHERE subject = ? AND action = ? ORDER BY number DESC LIMIT 1";
        let last = self.rows(sql, params![id.to_string(), ActionKind::DocumentErased], AuditEntry::read)?.pop();
        Ok(matches!(last.and_then(|entry| entry.facts()), Some(Action::DocumentErased { rejected_as: Some(_) })))
    }

    /// Whether a copy of the store that ends with this head holds someone who has been erased since.
    pub fn erased_since(&self, head: &Head) -> Result<bool> {
        let sql = "SELECT 1 FROM audit AS erased WHERE action = ?2 AND number > ?1
                   AND EXISTS (SELECT 1 FROM audit WHERE subject = erased.subject AND number <= ?1) LIMIT 1";
        Ok(self.value(sql, params![head.number, ActionKind::DocumentErased])?.unwrap_or(false))
    }
}

/// The ids in the second parameter, as rows of type and value.
const PAIRS: &str = "(SELECT pair.value ->> 0, pair.value ->> 1 FROM json_each(?2) AS pair)";

fn id_pairs(ids: &BTreeSet<Id>) -> Result<String> {
    to_json(&Vec::from_iter(ids.iter().map(|id| [&id.kind, &id.value])))
}

impl Store {
    /// Erases the traces that `find` returns, and hands on the rest. Follow it with [`Self::scrub`].
    pub fn erase<T>(
        &self,
        actor: Actor,
        reason: &str,
        find: impl FnOnce(&Transaction) -> Result<(T, Traces)>,
    ) -> Result<T> {
        self.act(actor, |tx| {
            let (found, traces) = find(tx)?;
            let due = self.folder.join(SCRUB_DUE);
            crate::keys::write_whole(&due, b"").map_err(|error| cannot_write(due.as_path(), error.to_string()))?;
            tx.erase(&traces, reason).map(|()| found)
        })
    }

    /// After an erasure, writes the database anew without its free pages and empties the write-ahead log.
    /// If another program or a full disk prevents that, it stays due.
    pub fn scrub(&self) -> Result<()> {
        let due = self.folder.join(SCRUB_DUE);
        if !due.exists() {
            return Ok(());
        }
        // They still have the old pages in memory.
        self.readers().clear();
        let connection = self.connection.lock().unwrap_or_else(PoisonError::into_inner);
        // The working copy is as large as the store, and SQLCipher encrypts it with the same key.
        let rewritten = connection.execute_batch("PRAGMA temp_store = FILE; VACUUM");
        connection.execute_batch("PRAGMA temp_store = MEMORY").and(rewritten).map_err(failed)?;
        if connection.query_row("PRAGMA wal_checkpoint(TRUNCATE)", [], |row| row.get(0)).map_err(failed)? {
            return Err(fault::store_busy().into());
        }
        crate::backup::clear_unfinished(&self.folder);
        fs::remove_file(due).ok();
        Ok(())
    }
}

#[test]
fn an_id_is_found_only_as_a_whole_word() {
    assert!(holds_word("see p-17, then p-1.", "p-1"));
    assert!(!holds_word("p-17 and xp-1", "p-1"));
    assert!(!holds_word("anything", ""));
}

#[test]
fn a_name_is_found_whole_in_either_order() {
    assert!(holds_name("scan beispiel_erika.pdf", "erika beispiel"));
    assert!(holds_name("with erika  beispiel.", "erika beispiel"));
    assert!(!holds_name("erika and max beispiel", "erika beispiel"));
    assert!(!holds_name("anything", "--"));
}
