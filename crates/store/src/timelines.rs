//! Keeps each person's status for all time in the table `timeline`, so that a cohort is one pass over short rows.
//!
//! A row says at which moments anything changes for the person. What holds between them is its shape, which most
//! persons share with many others. All of it is read from the timeline; no rule is repeated here.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use cdesk_model::{ConsentStatus, Digest, Id, PolicyName, Result};
use cdesk_permission::{Inquiry, Participant};
use jiff::Timestamp;
use rusqlite::{Row, params};

use crate::Transaction;
use crate::derived::rows::millis;
use crate::transaction::{failed, from_json, to_json};

/// One person's status with all their ids together, for some policies taken together: accepted if all are, declined if one is.
pub struct StatusTimeline<'a> {
    row: &'a Row<'a>,
    /// In milliseconds since 1970, ascending.
    changes: &'a [[u8; 8]],
    /// Before the first change, and after each.
    stages: &'a [ConsentStatus],
    last_no: Option<i64>,
}

impl StatusTimeline<'_> {
    /// The ids that are not merely another's alias.
    pub fn main_ids(&self) -> Result<BTreeSet<Id>> {
        let read = || Ok((Id { kind: self.row.get(2)?, value: self.row.get(3)? }, self.row.get(4)?));
        let (first, others): (_, Option<String>) = read().map_err(failed)?;
        let mut ids: BTreeSet<Id> = others.as_deref().map(from_json).transpose()?.unwrap_or_default();
        ids.insert(first);
        Ok(ids)
    }

    /// Whether [`Self::at`] can be trusted at present. A no that is dated in the future counts at once, which a row
    /// that holds for all time cannot say: then the participant must be loaded.
    pub fn is_settled(&self, now: Timestamp) -> bool {
        self.last_no.is_none_or(|last| last <= now.as_millisecond())
    }

    /// Whether each of the main ids alone has this status too.
    pub fn is_uniform(&self) -> Result<bool> {
        self.row.get(6).map_err(failed)
    }

    /// The status at that millisecond, and the first one with another.
    pub fn at(&self, millisecond: i64) -> Option<(ConsentStatus, Option<i64>)> {
        let changes = || self.changes.iter().map(|bytes| i64::from_le_bytes(*bytes));
        let past = changes().take_while(|change| *change <= millisecond).count();
        let (status, later) = self.stages.get(past..)?.split_first()?;
        let change = changes().skip(past).zip(later).find(|(_, then)| *then != status);
        Some((*status, change.map(|(change, _)| change)))
    }
}

impl Transaction<'_> {
    /// Visits everyone who has a document in the domain, in the order of their first main id.
    pub fn each_timeline(
        &self,
        domain: &str,
        policies: &BTreeSet<&str>,
        mut visit: impl FnMut(StatusTimeline) -> Result<()>,
    ) -> Result<()> {
        let shapes = self.stages_by_shape(policies)?;
        let sql = "SELECT shape, changes, type, value, others, last_no, is_uniform FROM course
                   WHERE domain = ? ORDER BY type, value";
        self.each_row(sql, [domain], |row| {
            let read = || Ok((row.get::<_, i64>(0)?, row.get_ref(1)?.as_blob()?.as_chunks().0, row.get(5)?));
            let (shape, changes, last_no) = read().map_err(failed)?;
            visit(match shapes.get(&shape) {
                None => StatusTimeline { row, changes: &[], stages: &[ConsentStatus::Unknown], last_no },
                Some(stages) => StatusTimeline { row, changes, stages, last_no },
            })
        })
    }

    /// Shapes that know none of the policies are left out.
    fn stages_by_shape(&self, policies: &BTreeSet<&str>) -> Result<HashMap<i64, Vec<ConsentStatus>>> {
        let mut letters: HashMap<i64, Vec<String>> = HashMap::new();
        for policy in policies {
            let sql = "SELECT shape, stages FROM course_shape WHERE policy = ?";
            for (shape, stages) in self.rows(sql, [policy], |row| row.try_into())? {
                letters.entry(shape).or_default().push(stages);
            }
        }
        let together = |each: Vec<String>| {
            let stage = |index: usize| {
                let count = |letter| each.iter().filter(|stages| stages.as_bytes().get(index) == Some(&letter)).count();
                match (count(b'n'), count(b'y')) {
                    (1.., _) => ConsentStatus::Declined,
                    (_, yes) if yes == policies.len() => ConsentStatus::Accepted,
                    _ => ConsentStatus::Unknown,
                }
            };
            (0..each.first().map_or(0, String::len)).map(stage).collect()
        };
        Ok(letters.into_iter().map(|(shape, each)| (shape, together(each))).collect())
    }

    /// In place of whatever is filed under one of the ids, as those may have been several people's.
    pub(crate) fn put_timelines(
        &self,
        domain: &str,
        ids: &BTreeSet<Id>,
        timelines: &[StatusTimelineRow],
    ) -> Result<()> {
        for id in ids {
            self.execute(
                "DELETE FROM course WHERE domain = ? AND type = ? AND value = ?",
                [domain, &id.kind, &id.value],
            )?;
        }
        for StatusTimelineRow { first, others, changes, stages, last_no, is_uniform } in timelines {
            self.execute(
                "INSERT INTO course (domain, type, value, shape, changes, others, last_no, is_uniform)
                 VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                params![
                    domain,
                    first.kind,
                    first.value,
                    self.timeline_shape(stages)?,
                    changes,
                    others,
                    last_no,
                    is_uniform
                ],
            )?;
        }
        Ok(())
    }

    fn timeline_shape(&self, stages: &Stages) -> Result<i64> {
        let (shape, is_new) = self.shape(&Digest::of(to_json(stages)?))?;
        for (policy, stages) in stages.iter().filter(|_| is_new) {
            let sql = "INSERT INTO course_shape (policy, shape, stages) VALUES (?, ?, ?)";
            self.execute(sql, params![policy, shape, stages])?;
        }
        Ok(shape)
    }

    pub(crate) fn all_timeline_shapes(&self) -> Result<BTreeMap<i64, Stages>> {
        let mut shapes = BTreeMap::<i64, Stages>::new();
        for (shape, policy, stages) in
            self.rows("SELECT shape, policy, stages FROM course_shape", [], |row| row.try_into())?
        {
            shapes.entry(shape).or_default().insert(policy, stages);
        }
        Ok(shapes)
    }

    /// In the order of their first ids.
    pub(crate) fn stored_timelines(
        &self,
        domain: &str,
        ids: &BTreeSet<Id>,
        shapes: &BTreeMap<i64, Stages>,
    ) -> Result<Vec<StatusTimelineRow>> {
        let sql = "SELECT others, changes, shape, last_no, is_uniform FROM course WHERE domain = ? AND type = ? AND value = ?";
        let mut timelines = Vec::new();
        for id in ids {
            timelines.extend(self.rows(sql, [domain, &id.kind, &id.value], |row| {
                Ok(StatusTimelineRow {
                    first: id.clone(),
                    others: row.get(0)?,
                    changes: row.get(1)?,
                    stages: shapes.get(&row.get(2)?).cloned().unwrap_or_default(),
                    last_no: row.get(3)?,
                    is_uniform: row.get(4)?,
                })
            })?);
        }
        Ok(timelines)
    }
}

/// For each policy, a letter for before the first change and after each: yes, no or unknown.
pub type Stages = BTreeMap<String, String>;

/// A row as it is written.
#[derive(PartialEq)]
pub struct StatusTimelineRow {
    first: Id,
    others: Option<String>,
    changes: Vec<u8>,
    stages: Stages,
    last_no: Option<i64>,
    is_uniform: bool,
}

impl StatusTimelineRow {
    /// In the order of their first ids.
    pub fn all_of(participant: &Participant) -> Result<Vec<Self>> {
        let mut rows = Vec::new();
        for individual in participant.individuals() {
            let (changes, stages) = chart(&participant.about(&individual, None), participant.alike_policies());
            let is_uniform = participant.is_uniform(&individual);
            let mut ids = individual.ids;
            let Some(first) = ids.pop_first() else { continue };
            rows.push(Self {
                first,
                others: (!ids.is_empty()).then(|| to_json(&ids)).transpose()?,
                changes: changes.iter().flat_map(|change| change.to_le_bytes()).collect(),
                stages,
                last_no: participant.last_no().map(millis),
                is_uniform,
            });
        }
        rows.sort_by(|a, b| a.first.cmp(&b.first));
        Ok(rows)
    }
}

/// The milliseconds at which any status changes, and what holds between them. Policies that are never known are left out.
fn chart(inquiry: &Inquiry, alike: Vec<Vec<&PolicyName>>) -> (BTreeSet<i64>, Stages) {
    let turns_of =
        |policy: &PolicyName| Vec::from_iter(inquiry.timeline(policy).turns().map(|(at, status)| (millis(at), status)));
    let mut timelines = Vec::from_iter(alike.into_iter().map(|policies| (turns_of(policies[0]), policies)));
    timelines.retain(|(turns, _)| !turns.is_empty());
    let changes = BTreeSet::from_iter(timelines.iter().flat_map(|(turns, _)| turns).map(|(at, _)| *at));
    let mut stages = Stages::new();
    for (turns, policies) in timelines {
        let letter = |change: &i64| match turns.iter().rfind(|(at, _)| at <= change) {
            Some((_, ConsentStatus::Accepted)) => 'y',
            Some((_, ConsentStatus::Declined)) => 'n',
            _ => '-',
        };
        let letters = String::from_iter(['-'].into_iter().chain(changes.iter().map(letter)));
        stages.extend(policies.into_iter().map(|policy| (policy.to_string(), letters.clone())));
    }
    (changes, stages)
}
