//! Checks that a store holds exactly what its audit trail says, and that the trail is whole.

#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::{Digest, Document, Id, Problem, Result};
use rusqlite::params;

use crate::transaction::{from_json, to_json};
use crate::{Action, ActionKind, AliasLink, AuditEntry, Event, Head, Transaction, fault};

const PAGE: u32 = 2000;
/// More would say no more.
const MOST_PROBLEMS: usize = 100;

#[derive(Debug, Default)]
pub struct Verification {
    pub head: Head,
    pub documents: usize,
    /// Signed PDFs and scans.
    pub files: usize,
    pub problems: Vec<Problem>,
}

/// What the trail says is stored: the hash of each body by its subject, and the links between ids.
#[derive(Default)]
struct Ledger {
    documents: BTreeMap<String, String>,
    items: BTreeMap<String, String>,
    users: BTreeMap<String, String>,
    aliases: BTreeSet<(String, AliasLink)>,
    /// The entries whose note is gone, and that no erasure has yet accounted for.
    blanked: BTreeSet<i64>,
}

impl Ledger {
    fn enter(&mut self, entry: AuditEntry) {
        if entry.is_note_erased() {
            self.blanked.insert(entry.number);
        }
        match entry.facts() {
            Some(Action::AliasAdded { link }) => drop(self.aliases.insert((entry.subject, link))),
            Some(Action::AliasRemoved { link }) => drop(self.aliases.remove(&(entry.subject, link))),
            _ => self.enter_subject(entry),
        }
    }

    /// Goes by what the chain itself holds, since the note may have been erased.
    fn enter_subject(&mut self, entry: AuditEntry) {
        let kind = entry.kind();
        let AuditEntry { action, subject, content, .. } = entry;
        match kind {
            Some(ActionKind::DocumentErased) => drop(self.documents.remove(&subject)),
            Some(ActionKind::ItemDeleted) => drop(self.items.remove(&subject)),
            Some(ActionKind::UserRemoved) => drop(self.users.remove(&subject)),
            Some(ActionKind::NotesErased) => {
                for number in subject.split(' ').filter_map(|number| number.parse().ok()) {
                    self.blanked.remove(&number);
                }
            }
            // A copy's content is the PDF that was handed out.
            Some(ActionKind::DocumentCopied) => {}
            _ if content.is_empty() => {}
            Some(ActionKind::UserSaved) => drop(self.users.insert(subject, content)),
            // By the beginning of the name, since another program may have made up the rest.
            _ if action.starts_with("document.") => drop(self.documents.insert(subject, content)),
            _ if action.starts_with("item.") => drop(self.items.insert(subject, content)),
            _ => {}
        }
    }
}

impl Transaction<'_> {
    /// How many steps [`Self::verify`] will report.
    pub fn verification_steps(&self) -> Result<usize> {
        let sql = "SELECT 2 * (SELECT count(*) FROM document) + (SELECT count(*) FROM file)";
        Ok(self.value::<u32>(sql, [])?.unwrap_or_default() as usize)
    }

    /// `step` is called for each document and file, and can stop the check.
    pub fn verify(&self, step: &dyn Fn() -> Result<()>) -> Result<Verification> {
        let mut found = Verification::default();
        if !self.values::<String>("PRAGMA integrity_check(1)", []).is_ok_and(|report| report == ["ok"]) {
            found.problems.push(fault::store_damaged(self.store.folder.as_path()));
            return Ok(found);
        }
        let ledger = self.verify_chain(&mut found)?;
        found.problems.extend(ledger.blanked.iter().map(|number| fault::entry_changed(number.to_string())));
        self.verify_documents(ledger.documents, &mut found, step)?;
        self.verify_files(&mut found, step)?;

        let items = self.differing("SELECT kind || ' ' || key, body FROM item", ledger.items)?;
        let users = self.differing("SELECT id, body FROM user WHERE login IS NOT NULL", ledger.users)?;
        let users = users.into_iter().map(|id| format!("user {id}"));
        let aliases = self.stored_links()?;
        let domains = BTreeSet::from_iter(aliases.symmetric_difference(&ledger.aliases).map(|(domain, _)| domain));
        let aliases = domains.into_iter().map(|domain| format!("alias, {domain}"));
        found.problems.extend(items.into_iter().chain(users).chain(aliases).map(fault::record_changed));
        // What is derived from damaged records would only repeat their problems.
        if found.problems.is_empty() {
            found.problems = self.verify_derived(step)?;
        }
        found.problems.truncate(MOST_PROBLEMS);
        Ok(found)
    }

    /// Whether the trail leads through a head that was noted elsewhere. `source` names where.
    pub fn check_head(&self, head: &Head, source: &str) -> Result<Option<Problem>> {
        let number = head.number.to_string();
        Ok(match self.value::<String>("SELECT hash FROM audit WHERE number = ?", [head.number])? {
            None => Some(fault::trail_shortened(source, number)),
            Some(hash) => (hash != head.hash).then(|| fault::trail_rewritten(source, number)),
        })
    }

    fn verify_chain(&self, found: &mut Verification) -> Result<Ledger> {
        let mut ledger = Ledger::default();
        let mut after = i64::MIN;
        loop {
            let entries = self.audit_trail(after, PAGE)?;
            let Some(last) = entries.last() else { break };
            after = last.number;
            for entry in entries {
                let expected = found.head.number.saturating_add(1);
                if entry.number != expected {
                    found.problems.push(fault::entry_missing(expected.to_string()));
                } else if entry.hash != entry.hash_after(&found.head.hash) || !entry.has_its_note() {
                    found.problems.push(fault::entry_changed(entry.number.to_string()));
                }
                found.head = entry.head();
                ledger.enter(entry);
            }
        }
        if found.head.number == 0 {
            found.problems.push(fault::entry_missing("1"));
        }
        Ok(ledger)
    }

    fn verify_documents(
        &self,
        mut audited: BTreeMap<String, String>,
        found: &mut Verification,
        step: &dyn Fn() -> Result<()>,
    ) -> Result<()> {
        for id in self.values::<String>("SELECT id FROM document ORDER BY number", [])? {
            let body: String = self.value("SELECT body FROM document WHERE id = ?", [&id])?.unwrap_or_default();
            let is_audited = audited.remove(&id) == Some(Digest::of(&body).0);
            match from_json::<Document>(&body) {
                Ok(document) if is_audited && self.is_filed_rightly(&document)? => {
                    for file in BTreeSet::from_iter(document.files().map(|digest| &digest.0)) {
                        if self.value::<bool>("SELECT 1 FROM file WHERE digest = ?", [file])?.is_none() {
                            found.problems.push(fault::file_changed(&id));
                        }
                    }
                }
                _ => found.problems.push(fault::document_changed(&id)),
            }
            found.documents += 1;
            step()?;
        }
        found.problems.extend(audited.into_keys().map(fault::document_missing));
        Ok(())
    }

    /// A withdrawal that no search finds is as good as deleted.
    fn is_filed_rightly(&self, document: &Document) -> Result<bool> {
        let sql = "SELECT 1 FROM document JOIN person ON person = person.number JOIN item ON template = item.number
                   WHERE id = ?1 AND key = ?2 AND ids = ?3 AND consent_date = ?4 AND qc = ?5
                   AND document.domain = item.domain AND person.domain = item.domain
                   AND (SELECT count(*) FROM person_id WHERE person = person.number) = ?6
                   AND (SELECT count(*) FROM json_each(?7) AS given JOIN person_id AS filed
                        ON (filed.domain, filed.type, filed.value, filed.person)
                         = (item.domain, given.value ->> 'type', given.value ->> 'value', person.number)) = ?6";
        let Document { id, template, ids, consent_date, qc, .. } = document;
        let date = consent_date.timestamp().as_millisecond();
        let count = ids.iter().count() as i64;
        let each = to_json(&Vec::from_iter(ids.iter()))?;
        let values = params![id.to_string(), template.to_string(), to_json(ids)?, date, qc.kind, count, each];
        Ok(self.value(sql, values)?.unwrap_or(false))
    }

    fn verify_files(&self, found: &mut Verification, step: &dyn Fn() -> Result<()>) -> Result<()> {
        for digest in self.values::<String>("SELECT digest FROM file", [])?.into_iter().map(Digest) {
            if Digest::of(self.file(&digest)?) != digest && found.problems.len() < MOST_PROBLEMS {
                let owner = self.value("SELECT id FROM document WHERE instr(body, ?) LIMIT 1", [&digest.0])?;
                found.problems.push(fault::file_changed(owner.unwrap_or(digest.0)));
            }
            found.files += 1;
            step()?;
        }
        Ok(())
    }

    /// Each with the subject that its entry in the trail has.
    fn stored_links(&self) -> Result<BTreeSet<(String, AliasLink)>> {
        let sql = "SELECT domain, main_type, main_value, alias_type, alias_value FROM alias";
        let links = self.rows(sql, [], |row| {
            let domain: String = row.get("domain")?;
            let main = Id { kind: row.get("main_type")?, value: row.get("main_value")? };
            let alias = Id { kind: row.get("alias_type")?, value: row.get("alias_value")? };
            Ok((Event::domain_subject(&domain), AliasLink::new(&main, &alias)))
        })?;
        Ok(links.into_iter().collect())
    }

    /// The subjects whose body is not the audited one, or is gone. `sql` gives subject and body.
    fn differing(&self, sql: &str, mut audited: BTreeMap<String, String>) -> Result<Vec<String>> {
        let mut stored = self.rows(sql, [], |row| Ok((row.get(0)?, Digest::of(row.get::<_, String>(1)?).0)))?;
        stored.retain(|(subject, hash): &(String, String)| audited.remove(subject).as_ref() != Some(hash));
        Ok(stored.into_iter().map(|(subject, _)| subject).chain(audited.into_keys()).collect())
    }
}
