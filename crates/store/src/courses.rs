//! Keeps each person's status for all time in the table `course`, so that a cohort is one pass over short rows.
//!
//! A row says at which moments anything changes for the person. What holds between them is its shape, which most
//! persons share with many others. All of it is what [`Standing`] answered; no rule is repeated here.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use cdesk_model::standing::{Aliases, Id, Options, Record, Standing};
use cdesk_model::{Class, Domain, Moment, Result};
use rusqlite::{Row, params};

use crate::transaction::{failed, from_json, to_json};
use crate::{Circle, Transaction};

/// One person's status under their main ids, for some policies taken together: accepted if all are, declined if one is.
pub struct Course<'a> {
    row: &'a Row<'a>,
    /// In milliseconds since 1970, ascending.
    changes: &'a [[u8; 8]],
    /// Before the first change, and after each. Absent if a trust center's answer has a say, which only the desk reads.
    stages: Option<&'a [Class]>,
}

impl Course<'_> {
    /// The ids that are not merely another's alias.
    pub fn main_ids(&self) -> Result<BTreeSet<Id>> {
        let read = || Ok((Id { kind: self.row.get(2)?, value: self.row.get(3)? }, self.row.get(4)?));
        let (first, others): (_, Option<String>) = read().map_err(failed)?;
        let mut ids: BTreeSet<Id> = others.as_deref().map(from_json).transpose()?.unwrap_or_default();
        ids.insert(first);
        Ok(ids)
    }

    /// The status at that millisecond, and the first one with another. Nothing if the documents alone do not tell.
    pub fn at(&self, millisecond: i64) -> Option<(Class, Option<i64>)> {
        let changes = || self.changes.iter().map(|bytes| i64::from_le_bytes(*bytes));
        let past = changes().take_while(|change| *change <= millisecond).count();
        let (status, later) = self.stages?.get(past..)?.split_first()?;
        let change = changes().skip(past).zip(later).find(|(_, then)| *then != status);
        Some((*status, change.map(|(change, _)| change)))
    }
}

impl Transaction<'_> {
    /// Visits everyone who has a document in the domain, in the order of their first main id.
    pub fn each_course(
        &self,
        domain: &str,
        policies: &BTreeSet<&str>,
        mut visit: impl FnMut(Course) -> Result<()>,
    ) -> Result<()> {
        let shapes = self.stages_by_shape(policies)?;
        let sql = "SELECT shape, changes, type, value, others FROM course WHERE domain = ? ORDER BY type, value";
        self.each_row(sql, [domain], |row| {
            let read = || Ok((row.get::<_, Option<i64>>(0)?, row.get_ref(1)?.as_blob()?.as_chunks().0));
            let (shape, changes) = read().map_err(failed)?;
            visit(match shape.map(|shape| shapes.get(&shape)) {
                Some(None) => Course { row, changes: &[], stages: Some(&[Class::Unknown]) },
                stages => Course { row, changes, stages: stages.flatten().map(Vec::as_slice) },
            })
        })
    }

    /// Shapes that know none of the policies are left out.
    fn stages_by_shape(&self, policies: &BTreeSet<&str>) -> Result<HashMap<i64, Vec<Class>>> {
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
                    (1.., _) => Class::Declined,
                    (_, yes) if yes == policies.len() => Class::Accepted,
                    _ => Class::Unknown,
                }
            };
            (0..each.first().map_or(0, String::len)).map(stage).collect()
        };
        Ok(letters.into_iter().map(|(shape, each)| (shape, together(each))).collect())
    }

    /// `records` are those of the circle's documents.
    pub(crate) fn put_course(&self, domain: &Domain, circle: &Circle, records: &[Record]) -> Result<()> {
        let aliases = Aliases::from_iter(circle.links.iter().cloned());
        let mut ids = main_ids(&circle.ids, &aliases);
        let (changes, stages) = chart(&Standing::new(domain, records, &aliases, &ids, &Options::default()), records);
        let mut is_held = false;
        for id in &circle.ids {
            is_held |= !self.holdings::<serde::de::IgnoredAny>(&domain.name, id)?.is_empty();
        }
        let shape = if is_held { None } else { Some(self.course_shape(&stages)?) };
        let changes =
            Vec::from_iter(changes.iter().flat_map(|change| change.timestamp().as_millisecond().to_le_bytes()));
        let Some(first) = ids.pop_first() else { return Ok(()) };
        let others = (!ids.is_empty()).then(|| to_json(&ids)).transpose()?;
        self.execute(
            "INSERT INTO course (domain, type, value, shape, changes, others) VALUES (?, ?, ?, ?, ?, ?)",
            params![domain.name, first.kind, first.value, shape, changes, others],
        )
        .map(drop)
    }

    /// A course may be filed under any id of the circle, as that may have been several.
    pub(crate) fn delete_courses(&self, domain: &str, circle: &Circle) -> Result<()> {
        let sql = "DELETE FROM course WHERE domain = ? AND type = ? AND value = ?";
        circle.ids.iter().try_for_each(|id| self.execute(sql, [domain, &id.kind, &id.value]).map(drop))
    }

    fn course_shape(&self, stages: &BTreeMap<&str, String>) -> Result<i64> {
        let (shape, is_new) = self.shape(&to_json(stages)?)?;
        for (policy, stages) in stages.iter().filter(|_| is_new) {
            let sql = "INSERT INTO course_shape (policy, shape, stages) VALUES (?, ?, ?)";
            self.execute(sql, params![policy, shape, stages])?;
        }
        Ok(shape)
    }
}

/// Those of one person's ids that are not merely another's alias.
pub fn main_ids(ids: &BTreeSet<Id>, aliases: &Aliases) -> BTreeSet<Id> {
    let reaches = Vec::from_iter(ids.iter().map(|id| (id, aliases.reach(id))));
    let is_alias = |id, own: &BTreeSet<Id>| reaches.iter().any(|(other, its)| its.contains(id) && !own.contains(other));
    reaches.iter().filter(|(id, own)| !is_alias(*id, own)).map(|(id, _)| (*id).clone()).collect()
}

/// The moments at which any status changes, and for each policy a letter for before the first and after each.
fn chart<'a>(standing: &Standing, records: &'a [Record]) -> (BTreeSet<Moment>, BTreeMap<&'a str, String>) {
    // Policies of which all documents say the same go the same way, and a form has many such.
    let mut alike: Vec<(Vec<_>, Vec<&str>)> = Vec::new();
    for policy in BTreeSet::from_iter(records.iter().flat_map(|record| &record.policies).map(|signed| &*signed.policy))
    {
        let said = records.iter().map(|record| record.policies.iter().find(|signed| signed.policy == policy));
        let said = Vec::from_iter(said.map(|signed| signed.map(|signed| (signed.version, signed.status, signed.end))));
        match alike.iter_mut().find(|(known, _)| *known == said) {
            Some((_, policies)) => policies.push(policy),
            None => alike.push((said, vec![policy])),
        }
    }
    let start = records.iter().map(|record| record.legal_date).min();
    let turns = |policy: &str| {
        let turn = |at: Moment| (at, standing.verdict(policy, at));
        let turns =
            std::iter::successors(start.map(turn), |(_, last)| last.until.map(|end| turn(end.after(Some(end)))));
        Vec::from_iter(turns.map(|(at, verdict)| (at, verdict.status)))
    };
    let courses = Vec::from_iter(alike.into_iter().map(|(_, policies)| (turns(policies[0]), policies)));
    let changes = BTreeSet::from_iter(courses.iter().flat_map(|(turns, _)| turns).map(|(at, _)| *at));

    let mut stages = BTreeMap::new();
    for (turns, policies) in courses {
        let letter = |change: &Moment| match turns.iter().rfind(|(at, _)| at <= change) {
            Some((_, Class::Accepted)) => 'y',
            Some((_, Class::Declined)) => 'n',
            _ => '-',
        };
        let letters = String::from_iter(['-'].into_iter().chain(changes.iter().map(letter)));
        stages.extend(policies.into_iter().map(|policy| (policy, letters.clone())));
    }
    (changes, stages)
}
