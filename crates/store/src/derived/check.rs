//! Comparing what is derived with what the documents give now.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::{Digest, DocumentId, Id, Problem, Result};
use cdesk_permission::{Participant, RULES_VERSION, draft_ids};

use super::rows::{DocumentRows, ParticipantRow, Rows};
use crate::timelines::Stages;
use crate::{Transaction, fault};

/// Each gives rows only if a tally or a copied column is wrong.
const MISMATCHES: [&str; 2] = [
    "SELECT 1 FROM summary JOIN document ON document = number
     WHERE (summary.template, summary.kind, summary.qc) <> (document.template, document.kind, document.qc)",
    "SELECT 1 FROM follow_up JOIN document ON document = number WHERE follow_up.template <> document.template",
];

/// What each tally says, and what it should say.
const TALLIES: [(&str, &str); 3] = [
    ("document_tally", "SELECT template, kind, qc, month, count(*) FROM summary GROUP BY 1, 2, 3, 4"),
    ("stance_tally", "SELECT template, stances, count(*) FROM summary GROUP BY 1, 2"),
    ("follow_up_tally", "SELECT reason, template, count(*) FROM follow_up WHERE reason IN (1, 4) GROUP BY 1, 2"),
];

impl Transaction<'_> {
    /// `step` is called for each document.
    pub(crate) fn verify_derived(&self, step: &dyn Fn() -> Result<()>) -> Result<Vec<Problem>> {
        let mut problems = Vec::new();
        let shapes = self.all_timeline_shapes()?;
        for domain in self.domain_names()? {
            let mut wrong = self.misfiled_drafts(&domain)?;
            self.each_participant(&domain, self.all_ids(&domain)?, |participant| {
                wrong += usize::from(self.stored_rows(&participant, &shapes)? != Some(Rows::of(&participant)?));
                participant.documents.keys().try_for_each(|_| step())
            })?;
            problems.extend((wrong > 0).then(|| fault::derived_wrong(&domain, wrong)));
        }
        if self.rules_version()? != Some(RULES_VERSION) || self.has_wrong_tallies()? {
            problems.push(fault::tallies_wrong());
        }
        Ok(problems)
    }

    fn has_wrong_tallies(&self) -> Result<bool> {
        let mut queries = Vec::from(MISMATCHES.map(String::from));
        for (table, counted) in TALLIES {
            let stored = format!("SELECT * FROM {table} WHERE count <> 0");
            queries.extend([format!("{stored} EXCEPT {counted}"), format!("{counted} EXCEPT {stored}")]);
        }
        for query in queries {
            if self.value(&format!("SELECT EXISTS ({query})"), [])? == Some(true) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn misfiled_drafts(&self, domain: &str) -> Result<usize> {
        let forms = self.study_forms(domain)?;
        let mut wrong = 0;
        for draft in self.drafts(&[domain.to_owned()])? {
            let filed = self.ids("SELECT type, value FROM draft_id WHERE draft = ?", [draft.id.to_string()])?;
            wrong += usize::from(BTreeSet::from_iter(filed) != draft_ids(&forms.study.domain, &draft));
        }
        Ok(wrong)
    }

    /// Nothing if rows are missing, or do not fit together.
    fn stored_rows(&self, participant: &Participant, shapes: &BTreeMap<i64, Stages>) -> Result<Option<Rows>> {
        let domain = &participant.domain().name;
        let mut numbers = BTreeSet::<i64>::new();
        for id in &participant.ids {
            let sql = "SELECT participant FROM participant_id WHERE domain = ? AND type = ? AND value = ?";
            numbers.extend(self.value::<i64>(sql, [domain, &id.kind, &id.value])?);
        }
        let mut row = None;
        for number in numbers {
            if BTreeSet::from_iter(self.ids_of_participant(number)?) != participant.ids {
                return Ok(None);
            }
            row = self.stored_participant(number)?;
        }
        let documents = participant.documents.keys().map(|id| self.stored_document_rows(*id));
        let Some(documents) = documents.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
        Ok(Some(Rows {
            participant: row,
            documents,
            timelines: self.stored_timelines(domain, &participant.ids, shapes)?,
            coverages: self.stored_coverages(domain, &participant.ids)?,
        }))
    }

    fn stored_participant(&self, number: i64) -> Result<Option<ParticipantRow>> {
        let sql = "SELECT type, value, in_conflict, follows_policies FROM participant WHERE number = ?";
        let mut rows = self.rows(sql, [number], |row| {
            let first = Id { kind: row.get(0)?, value: row.get(1)? };
            Ok(ParticipantRow { first, in_conflict: row.get(2)?, follows_policies: row.get(3)? })
        })?;
        Ok(rows.pop())
    }

    fn stored_document_rows(&self, id: DocumentId) -> Result<Option<DocumentRows>> {
        let sql = "SELECT document, decided, month, stances, digest FROM document
                   JOIN summary ON document = document.number JOIN shape ON shape = shape.number WHERE id = ?";
        let found: Option<(i64, i64, String, String, String)> =
            self.rows(sql, [id.to_string()], |row| row.try_into())?.pop();
        let Some((number, decided, month, stances, shape)) = found else { return Ok(None) };
        let sql = "SELECT reason, due, previous FROM follow_up WHERE document = ? ORDER BY reason, due";
        let follow_ups = self.rows(sql, [number], |row| row.try_into())?;
        Ok(Some(DocumentRows {
            id,
            decided,
            month,
            stances,
            shape: Digest(shape),
            withheld: self.withheld(id)?,
            follow_ups,
        }))
    }
}
