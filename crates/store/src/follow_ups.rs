//! Reading the worklists and the dashboard's tallies. Counting reads no document.

use cdesk_model::status::follow_up::ModuleOutcome;
use cdesk_model::{Document, DocumentId, Result, TemplateKey, TemplateType};
use jiff::Timestamp;
use rusqlite::params_from_iter;
use rusqlite::types::Value;

use crate::Transaction;
use crate::derived::rows::read_outcomes;
use crate::transaction::{from_json, to_json};

/// What a row of `follow_up` gives the date of. The numbers are stored.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FollowUpReason {
    /// Since when the document waits for its check.
    Check = 1,
    /// An end of a yes that is the person's last word. Only the first within the range is listed.
    Expiry = 2,
    /// The birthday that ends such a yes.
    OfAge = 3,
    /// When the last such yes ends, which may be never.
    LastEnd = 4,
}

#[derive(Clone, Debug)]
pub struct FollowUpFilter {
    pub reason: FollowUpReason,
    /// Only documents on these; none finds nothing.
    pub templates: Vec<TemplateKey>,
    /// Both ends included.
    pub from: Option<Timestamp>,
    pub until: Option<Timestamp>,
    /// Part of a participant's id, in any letter case.
    pub search: Option<String>,
}

pub struct Due {
    pub document: Document,
    /// Absent for never.
    pub at: Option<Timestamp>,
    pub stances: Vec<ModuleOutcome>,
}

pub struct DocumentTally {
    /// Of the decision, as `2026-03`.
    pub month: String,
    pub kind: TemplateType,
    pub qc: String,
    pub count: u32,
}

/// How many persons stand just so towards the modules of a template.
pub struct ModuleOutcomeTally {
    pub template: TemplateKey,
    pub stances: Vec<ModuleOutcome>,
    pub count: u32,
}

const ON_TEMPLATES: &str =
    "template IN (SELECT number FROM item WHERE kind = 'template' AND key IN (SELECT value FROM json_each(?4)))";

impl FollowUpFilter {
    fn text(&self) -> Option<&str> {
        self.search.as_deref().map(str::trim).filter(|text| !text.is_empty())
    }

    fn conditions(&self) -> Result<(String, Vec<Value>)> {
        let mut sql =
            format!("reason = ?1 AND due BETWEEN ?2 AND ?3 AND (previous IS NULL OR previous < ?2) AND {ON_TEMPLATES}");
        let mut values: Vec<Value> = vec![
            (self.reason as i64).into(),
            self.from.map_or(i64::MIN, Timestamp::as_millisecond).into(),
            self.until.map_or(i64::MAX, Timestamp::as_millisecond).into(),
            to_json(&self.templates)?.into(),
        ];
        if let Some(text) = self.text() {
            sql += " AND document IN (SELECT number FROM document WHERE person IN
                     (SELECT person FROM person_id WHERE value LIKE ?5 ESCAPE '!'))";
            values.push(crate::lookup::containing(text).into());
        }
        Ok((sql, values))
    }
}

impl Transaction<'_> {
    pub fn count_follow_ups(&self, filter: &FollowUpFilter) -> Result<u32> {
        let (conditions, values) = filter.conditions()?;
        let is_tallied =
            matches!(filter.reason, FollowUpReason::Check | FollowUpReason::LastEnd) && filter.until.is_none();
        let sql = if is_tallied && filter.text().is_none() {
            format!(
                "SELECT (SELECT ifnull(sum(count), 0) FROM follow_up_tally WHERE reason = ?1 AND {ON_TEMPLATES})
                      - (SELECT count(*) FROM follow_up WHERE reason = ?1 AND due < ?2 AND {ON_TEMPLATES})"
            )
        } else {
            format!("SELECT count(*) FROM follow_up WHERE {conditions}")
        };
        Ok(self.value(&sql, params_from_iter(values))?.unwrap_or_default())
    }

    /// The earliest first.
    pub fn follow_ups(&self, filter: &FollowUpFilter, skip: u32, most: u32) -> Result<Vec<Due>> {
        let (conditions, mut values) = filter.conditions()?;
        values.extend([most.into(), skip.into()]);
        let sql = format!(
            "SELECT body, due, stances
             FROM (SELECT document, due FROM follow_up WHERE {conditions} ORDER BY due, document LIMIT ? OFFSET ?) page
             JOIN summary USING (document) JOIN document ON number = page.document ORDER BY due, number"
        );
        let rows: Vec<(String, i64, String)> = self.rows(&sql, params_from_iter(values), |row| row.try_into())?;
        let due = |(body, due, stances): &(String, i64, String)| {
            Ok(Due {
                document: from_json(body)?,
                at: Timestamp::from_millisecond(*due).ok(),
                stances: read_outcomes(stances),
            })
        };
        rows.iter().map(due).collect()
    }

    /// The entry that follows the document's, or else the first. Never the document itself.
    pub fn next_follow_up(&self, filter: &FollowUpFilter, after: Option<&Document>) -> Result<Option<DocumentId>> {
        let (conditions, mut values) = filter.conditions()?;
        let at = values.len() + 1;
        let id = values.len() + 2;
        values.push(after.map_or(i64::MIN, |document| document.stored_at.timestamp().as_millisecond()).into());
        values.push(after.map(|document| document.id.to_string()).unwrap_or_default().into());
        for side in [">", "<"] {
            let sql = format!(
                "SELECT id FROM document WHERE number = (SELECT document FROM follow_up WHERE {conditions}
                 AND (due, document) {side} (?{at}, ifnull((SELECT number FROM document WHERE id = ?{id}), 0))
                 ORDER BY due, document LIMIT 1)"
            );
            if let Some(next) = self.value::<String>(&sql, params_from_iter(&values))? {
                return Ok(Some(next.parse()?));
            }
        }
        Ok(None)
    }

    pub fn document_tallies(&self, domain: &str) -> Result<Vec<DocumentTally>> {
        let sql = "SELECT month, json_quote(tally.kind), qc, count FROM document_tally tally
                   JOIN item ON number = template WHERE domain = ? AND count > 0";
        let rows: Vec<(String, String, String, u32)> = self.rows(sql, [domain], |row| row.try_into())?;
        rows.into_iter()
            .map(|(month, kind, qc, count)| Ok(DocumentTally { month, kind: from_json(&kind)?, qc, count }))
            .collect()
    }

    pub fn outcome_tallies(&self, domain: &str) -> Result<Vec<ModuleOutcomeTally>> {
        let sql = "SELECT key, stances, count FROM stance_tally
                   JOIN item ON number = template WHERE domain = ? AND count > 0 AND stances <> ''";
        let rows: Vec<(String, String, u32)> = self.rows(sql, [domain], |row| row.try_into())?;
        let tally = |(key, stances, count): (String, String, u32)| {
            Ok(ModuleOutcomeTally { template: key.parse()?, stances: read_outcomes(&stances), count })
        };
        rows.into_iter().map(tally).collect()
    }
}
