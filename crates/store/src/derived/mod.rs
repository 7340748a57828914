//! What follows from documents, drafts, aliases, reports and rules, and is kept so that lists need read none of them.
//!
//! [`rows`] works out what a participant's rows must be. Here they are written whenever something changes;
//! [`rebuild`] writes them all anew, and [`check`] compares them with what is stored.

mod check;
mod rebuild;
pub(crate) mod rows;

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::status::follow_up::FollowUp;
use cdesk_model::{Digest, Id, Ids, Result, TemplateKey, mii};
use cdesk_permission::Participant;
use rusqlite::params;

use self::rows::{DocumentRows, ParticipantRow, Rows};
use crate::Transaction;
use crate::transaction::to_json;

/// All that can change in a study and bears on what is derived.
#[derive(PartialEq)]
struct Basis {
    /// Of the templates that have documents.
    forms: BTreeMap<TemplateKey, Digest>,
    main_type: String,
    policies: String,
}

impl Transaction<'_> {
    /// For the participants who have these ids. To be called whenever anything of theirs comes, changes or goes.
    pub(crate) fn renew(&self, domain: &str, ids: impl IntoIterator<Item = Id>) -> Result<()> {
        self.each_participant(domain, ids, |participant| self.write_rows(&participant))
    }

    /// Changes the study, and renews everyone whose answers may then be different.
    pub(crate) fn keeping_derived(&self, domain: &str, change: impl FnOnce() -> Result<()>) -> Result<()> {
        let before = self.basis(domain)?;
        change()?;
        self.studies.take();
        let (Some(before), Some(after)) = (before, self.basis(domain)?) else { return Ok(()) };
        let mut ids = Vec::new();
        for (key, _) in after.forms.iter().filter(|(key, basis)| before.forms.get(key) != Some(basis)) {
            let sql = "SELECT ids FROM person WHERE number IN (SELECT person FROM document WHERE template = ?)";
            let persons: Vec<Ids> = self.bodies(sql, [self.template_number(key)?])?;
            self.note_template(key)?;
            ids.extend(persons.iter().flat_map(Ids::iter));
        }
        if before.main_type != after.main_type {
            ids.extend(self.all_ids(domain)?);
        }
        if before.policies != after.policies {
            ids.extend(
                self.ids("SELECT type, value FROM participant WHERE domain = ? AND follows_policies", [domain])?,
            );
        }
        self.renew(domain, ids)
    }

    /// Nothing while the study has no participants.
    fn basis(&self, domain: &str) -> Result<Option<Basis>> {
        if self.value::<bool>("SELECT 1 FROM participant WHERE domain = ? LIMIT 1", [domain])?.is_none() {
            return Ok(None);
        }
        let sql = "SELECT json_quote(key) FROM item WHERE domain = ? AND kind = 'template'
                   AND EXISTS (SELECT 1 FROM document WHERE template = item.number)";
        let study_forms = self.study_forms(domain)?;
        let mut forms = BTreeMap::new();
        for key in self.bodies::<TemplateKey>(sql, [domain])? {
            forms.insert(key.clone(), FollowUp::basis(&*study_forms.form(&key)?));
        }
        let study = &study_forms.study;
        let policies = Vec::from_iter(study.policies.iter().map(|policy| (&policy.key, mii::policy_code(policy))));
        Ok(Some(Basis { forms, main_type: study.domain.main_type().to_owned(), policies: to_json(&policies)? }))
    }

    /// Every id that has derived rows, or should have.
    fn all_ids(&self, domain: &str) -> Result<Vec<Id>> {
        let tables = ["person_id", "draft_id", "participant_id", "course", "coverage"];
        let selects = tables.map(|table| format!("SELECT type, value FROM {table} WHERE domain = ?1"));
        self.ids(&selects.join(" UNION "), [domain])
    }

    fn write_rows(&self, participant: &Participant) -> Result<()> {
        let domain = &participant.domain().name;
        let Rows { participant: row, documents, timelines, coverages } = Rows::of(participant)?;
        self.put_participant(domain, &participant.ids, row)?;
        documents.iter().try_for_each(|rows| self.put_document_rows(rows))?;
        self.put_coverage(domain, &participant.ids, coverages.first())?;
        self.put_timelines(domain, &participant.ids, &timelines)
    }

    /// When participants are joined the older number stays, and when one is split it stays with the main id.
    fn put_participant(&self, domain: &str, ids: &BTreeSet<Id>, row: Option<ParticipantRow>) -> Result<()> {
        let mut numbers = BTreeSet::<i64>::new();
        for id in ids {
            let values = [domain, &id.kind, &id.value];
            numbers.extend(
                self.value::<i64>(
                    "SELECT number FROM participant WHERE domain = ? AND type = ? AND value = ?",
                    values,
                )?,
            );
            self.execute("DELETE FROM participant_id WHERE domain = ? AND type = ? AND value = ?", values)?;
        }
        for number in &numbers {
            self.execute("DELETE FROM participant WHERE number = ?", [number])?;
        }
        let Some(ParticipantRow { first, in_conflict, follows_policies }) = row else { return Ok(()) };
        self.execute(
            "INSERT INTO participant (number, domain, type, value, in_conflict, follows_policies) VALUES (?, ?, ?, ?, ?, ?)",
            params![numbers.first(), domain, first.kind, first.value, in_conflict, follows_policies],
        )?;
        let number = self.last_row_number();
        for id in ids {
            self.execute("INSERT INTO participant_id VALUES (?, ?, ?, ?)", params![domain, id.kind, id.value, number])?;
        }
        Ok(())
    }

    fn put_document_rows(&self, rows: &DocumentRows) -> Result<()> {
        let number: Option<i64> = self.value("SELECT number FROM document WHERE id = ?", [rows.id.to_string()])?;
        self.execute(
            "UPDATE document SET decided = ?1 WHERE number = ?2 AND decided <> ?1",
            params![rows.decided, number],
        )?;
        self.execute("DELETE FROM summary WHERE document = ?", [number])?;
        self.execute("DELETE FROM follow_up WHERE document = ?", [number])?;
        self.execute(
            "INSERT INTO summary (document, template, kind, qc, month, stances, shape)
             SELECT number, template, kind, qc, ?, ?, ? FROM document WHERE number = ?",
            params![rows.month, rows.stances, self.shape(&rows.shape)?.0, number],
        )?;
        self.put_withheld(rows.id, &rows.withheld)?;
        for (reason, due, previous) in &rows.follow_ups {
            let sql = "INSERT INTO follow_up (reason, template, due, document, previous)
                       SELECT ?, template, ?, number, ? FROM document WHERE number = ?";
            self.execute(sql, params![reason, due, previous, number])?;
        }
        Ok(())
    }
}
