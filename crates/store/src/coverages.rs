//! Keeps what each participant's consents cover in the table `coverage`, so that a release need read no document.
//!
//! All of it is read from the timeline; no rule is repeated here.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use cdesk_model::{Digest, Id, Result};
use cdesk_permission::{Coverage, CoverageFacts, CoverageShape, Participant};
use jiff::Timestamp;
use rusqlite::{Row, params};

use crate::Transaction;
use crate::derived::rows::millis;
use crate::transaction::{failed, from_json, to_json};

/// What holds under each of one participant's ids.
#[derive(PartialEq)]
pub struct ParticipantCoverage {
    pub coverages: Vec<Coverage>,
    pub in_conflict: bool,
    last_no: Option<i64>,
}

impl ParticipantCoverage {
    /// Without `now` it is for all time, as it is stored.
    pub fn of(participant: &Participant, now: Option<Timestamp>) -> Self {
        let now = now.map(|now| participant.domain().time_zone.at(now));
        Self {
            coverages: participant.coverages(now),
            in_conflict: participant.is_in_conflict(),
            last_no: participant.last_no().map(millis),
        }
    }

    fn first_id(&self) -> Option<&Id> {
        self.coverages.first()?.facts.ids.first()
    }
}

type Shapes = HashMap<i64, Rc<CoverageShape>>;

impl Transaction<'_> {
    /// Visits everyone who has a document or a draft in the domain.
    pub fn each_coverage(
        &self,
        domain: &str,
        now: Timestamp,
        mut visit: impl FnMut(ParticipantCoverage) -> Result<()>,
    ) -> Result<()> {
        let mut shapes = Shapes::new();
        self.each_row("SELECT body, in_conflict, last_no FROM coverage WHERE domain = ?", [domain], |row| {
            let stored = self.read_coverage(row, &mut shapes)?;
            // A no that is dated in the future counts at once, which a row that holds for all time cannot say.
            let is_unsettled = stored.last_no.is_some_and(|last| last > now.as_millisecond());
            match stored.first_id().filter(|_| is_unsettled) {
                Some(id) => visit(ParticipantCoverage::of(&self.participant(domain, id)?, Some(now))),
                None => visit(stored),
            }
        })
    }

    fn read_coverage(&self, row: &Row, shapes: &mut Shapes) -> Result<ParticipantCoverage> {
        let (body, in_conflict, last_no): (String, _, _) = row.try_into().map_err(failed)?;
        let mut coverages = Vec::new();
        for (number, facts) in from_json::<Vec<(i64, CoverageFacts)>>(&body)? {
            let shape = match shapes.entry(number) {
                Entry::Occupied(known) => known.get().clone(),
                Entry::Vacant(place) => place.insert(Rc::new(self.coverage_shape(number)?)).clone(),
            };
            coverages.push(Coverage { facts, shape });
        }
        Ok(ParticipantCoverage { coverages, in_conflict, last_no })
    }

    fn coverage_shape(&self, number: i64) -> Result<CoverageShape> {
        let body: Option<String> = self.value("SELECT body FROM coverage_shape WHERE shape = ?", [number])?;
        from_json(&body.ok_or_else(|| failed(rusqlite::Error::QueryReturnedNoRows))?)
    }

    /// In place of whatever is filed under one of the ids, as those may have been several people's.
    pub(crate) fn put_coverage(
        &self,
        domain: &str,
        ids: &BTreeSet<Id>,
        row: Option<&ParticipantCoverage>,
    ) -> Result<()> {
        for id in ids {
            self.execute(
                "DELETE FROM coverage WHERE domain = ? AND type = ? AND value = ?",
                [domain, &id.kind, &id.value],
            )?;
        }
        let Some((row, first)) = row.zip(ids.first()) else { return Ok(()) };
        let mut body = Vec::new();
        for Coverage { facts, shape } in &row.coverages {
            let shape = to_json(&**shape)?;
            let (number, _) = self.shape(&Digest::of(&shape))?;
            self.execute("INSERT OR IGNORE INTO coverage_shape (shape, body) VALUES (?, ?)", params![number, shape])?;
            body.push((number, facts));
        }
        self.execute(
            "INSERT INTO coverage (domain, type, value, body, in_conflict, last_no) VALUES (?, ?, ?, ?, ?, ?)",
            params![domain, first.kind, first.value, to_json(&body)?, row.in_conflict, row.last_no],
        )
        .map(drop)
    }

    /// All that is filed under the ids. A row that cannot be read is left out, and so counts as wrong.
    pub(crate) fn stored_coverages(&self, domain: &str, ids: &BTreeSet<Id>) -> Result<Vec<ParticipantCoverage>> {
        let sql = "SELECT body, in_conflict, last_no FROM coverage WHERE domain = ? AND type = ? AND value = ?";
        let mut stored = Vec::new();
        for id in ids {
            self.each_row(sql, [domain, &id.kind, &id.value], |row| {
                stored.extend(self.read_coverage(row, &mut Shapes::new()).ok());
                Ok(())
            })?;
        }
        Ok(stored)
    }
}
