//! Erasing a participant. The chain holds nothing of them, so it stays as it is; the notes beside it are cleared.

use std::collections::BTreeSet;
use std::fs;
use std::sync::PoisonError;

use cdesk_model::draft::Draft;
use cdesk_model::fault::cannot_write;
use cdesk_model::standing::Id;
use cdesk_model::{Document, Result, Role};

use crate::transaction::{failed, to_json};
use crate::{Actor, AuditEntry, Event, Head, Store, Transaction, fault};

/// Exists from before an erasure until the files have been rewritten, so that a crash cannot skip that.
const SCRUB_DUE: &str = "scrub.due";

/// All that the store holds of one person: whatever shared ids and aliases connect.
pub struct Traces {
    domain: String,
    pub ids: BTreeSet<Id>,
    pub documents: Vec<Document>,
    pub drafts: Vec<Draft>,
    /// Those that have, or may have, been sent a document, or were found to hold something.
    pub targets: Vec<String>,
    /// Those that still lack one of their withdrawals, and would never get it after an erasure.
    pub untold: Vec<String>,
    /// The first audit entry about them. Whatever was copied since may hold them.
    pub first_entry: Option<i64>,
    notes: Vec<i64>,
}

impl Traces {
    /// Whether the text holds one of the ids, or the whole name of someone who signed as or for the participant.
    pub fn are_named_in(&self, text: &str) -> bool {
        let signed = self.documents.iter().flat_map(|document| &document.signatures).map(|s| (&s.role, &s.name));
        let drafted = self.drafts.iter().flat_map(|draft| &draft.entry.signatures);
        let drafted = drafted.filter_map(|s| Some((&s.role, s.name.as_ref()?)));
        let names = signed.chain(drafted).filter(|(role, _)| is_private(role)).map(|(_, name)| name);
        let text = text.to_lowercase();
        self.ids.iter().map(|id| &id.value).chain(names).any(|word| holds_word(&text, &word.trim().to_lowercase()))
    }

    fn subjects(&self) -> Vec<String> {
        let documents = self.documents.iter().map(|document| document.id);
        documents.chain(self.drafts.iter().map(|draft| draft.id)).map(|id| id.to_string()).collect()
    }
}

fn is_private(role: &Role) -> bool {
    ["participant", "assent", "guardian", "guardian2"].contains(&role.to_string().as_str())
}

/// `p-1` is not in `p-17`.
fn holds_word(text: &str, word: &str) -> bool {
    let stands_alone = |(at, _): (usize, &str)| {
        !text[..at].ends_with(char::is_alphanumeric) && !text[at + word.len()..].starts_with(char::is_alphanumeric)
    };
    !word.is_empty() && text.match_indices(word).any(stands_alone)
}

impl Transaction<'_> {
    /// Nothing if the store has never heard of these ids.
    pub fn traces(&self, domain: &str, ids: &[Id]) -> Result<Option<Traces>> {
        let all_drafts = self.drafts(&[domain.to_owned()])?;
        let ids_of = |draft: &Draft| Id::all(&cdesk_model::Ids(draft.entry.ids.clone()));
        let circle = self.circle(domain, ids.iter().cloned())?;
        let drafts = Vec::from_iter(all_drafts.into_iter().filter(|draft| !ids_of(draft).is_disjoint(&circle.ids)));
        let (domain, documents) = (domain.to_owned(), circle.documents.into_values().collect());
        let (targets, untold, notes) = Default::default();
        let mut traces =
            Traces { domain, ids: circle.ids, documents, drafts, targets, untold, first_entry: None, notes };

        let (subjects, pairs) = (traces.subjects(), id_pairs(&traces.ids)?);
        let sql = format!(
            "SELECT target FROM outbox JOIN document ON document = number
             WHERE id IN (SELECT value FROM json_each(?3)) AND (state <> '\"queued\"' OR turn > 0)
             UNION SELECT target FROM holding JOIN target ON target = name
             WHERE domain = ?1 AND (type, value) IN {PAIRS}"
        );
        traces.targets = self.values(&sql, [&traces.domain, &pairs, &to_json(&subjects)?])?;
        let sql = "SELECT DISTINCT target FROM outbox JOIN document ON document = number
                   WHERE id IN (SELECT value FROM json_each(?)) AND kind IN ('REVOCATION', 'OBJECTION')
                   AND state IN (SELECT json_quote(value) FROM json_each(?))";
        traces.untold = self.values(sql, [to_json(&subjects)?, to_json(&["queued"])?])?;
        let sql = "SELECT min(number) FROM audit WHERE subject IN (SELECT value FROM json_each(?))";
        let first = self.value::<Option<i64>>(sql, [to_json(&subjects)?])?.flatten();
        traces.notes = self.notes_about(&traces, &subjects)?;
        traces.first_entry = first.into_iter().chain(traces.notes.first().copied()).min();
        Ok((traces.first_entry.is_some() || !traces.targets.is_empty()).then_some(traces))
    }

    /// Those on their documents, those of their aliases, and reasons given elsewhere that name them.
    fn notes_about(&self, traces: &Traces, subjects: &[String]) -> Result<Vec<i64>> {
        let sql = "SELECT * FROM audit WHERE note IS NOT NULL
                   AND (action LIKE 'document.%' OR action LIKE 'draft.%' OR action LIKE 'alias.%'
                        OR action = 'participant.erased') ORDER BY number";
        let here = format!("domain {}", traces.domain);
        let is_about = |entry: &AuditEntry| {
            let note = entry.note.as_deref().unwrap_or_default();
            if entry.action.starts_with("alias.") {
                let links = |id: String| note.starts_with(&format!("{id} → ")) || note.ends_with(&format!(" → {id}"));
                return entry.subject == here && traces.ids.iter().map(Id::written).any(links);
            }
            // These hold keys and counts, in which a short id would be found by chance.
            let is_typed = !["draft.started", "draft.comprehension", "draft.pages_added", "draft.pages_checked"]
                .contains(&entry.action.as_str());
            subjects.contains(&entry.subject) || (is_typed && traces.are_named_in(note))
        };
        Ok(self.rows(sql, [], AuditEntry::read)?.into_iter().filter(is_about).map(|entry| entry.number).collect())
    }

    fn erase(&self, traces: &Traces, reason: &str) -> Result<()> {
        let (domain, pairs) = (&traces.domain, id_pairs(&traces.ids)?);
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
                "person WHERE number IN (SELECT person FROM person_id WHERE domain = ?1 AND (type, value) IN {PAIRS})"
            ),
            format!("holding WHERE target IN (SELECT name FROM target WHERE domain = ?1) AND (type, value) IN {PAIRS}"),
            format!("alias WHERE {linked}"),
            format!("alias_turn WHERE {linked}"),
        ] {
            self.execute(&format!("DELETE FROM {rows}"), [domain, &pairs])?;
        }
        if !traces.notes.is_empty() {
            let sql = "UPDATE audit SET note = NULL, salt = NULL WHERE number IN (SELECT value FROM json_each(?))";
            self.execute(sql, [to_json(&traces.notes)?])?;
            let numbers = Vec::from_iter(traces.notes.iter().map(i64::to_string));
            self.audit(Event::new("notes.erased", numbers.join(" ")))?;
        }
        traces.subjects().into_iter().try_for_each(|id| self.audit(Event::new("document.erased", id)))?;
        self.audit(Event::new("participant.erased", format!("domain {domain}")).note(reason))
    }

    /// Whether a copy of the store that ends with this head holds someone who has been erased since.
    pub fn erased_since(&self, head: &Head) -> Result<bool> {
        let sql = "SELECT 1 FROM audit AS erased WHERE action = 'document.erased' AND number > ?1
                   AND EXISTS (SELECT 1 FROM audit WHERE subject = erased.subject AND number <= ?1) LIMIT 1";
        Ok(self.value(sql, [head.number])?.unwrap_or(false))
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
            let ((found, traces), due) = (find(tx)?, self.folder.join(SCRUB_DUE));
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
        let connection = self.connection.lock().unwrap_or_else(PoisonError::into_inner);
        // The working copy is as large as the store, and SQLCipher encrypts it with the same key.
        let rewritten = connection.execute_batch("PRAGMA temp_store = FILE; VACUUM");
        connection.execute_batch("PRAGMA temp_store = MEMORY").and(rewritten).map_err(failed)?;
        if connection.query_row("PRAGMA wal_checkpoint(TRUNCATE)", [], |row| row.get(0)).map_err(failed)? {
            return Err(fault::store_busy().into());
        }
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
