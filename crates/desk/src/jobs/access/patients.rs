//! The Patients of the data, each with what the store knows under their ids.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use cdesk_access::PatientIndex;
use cdesk_model::{Id, Result};
use cdesk_permission::{Coverage, Covered};
use cdesk_store::ParticipantCoverage;

use super::systems::Systems;
use crate::kernel::work::Work;

pub struct Patients {
    /// Of everyone in the domain, and of everyone in the data.
    pub coverages: Vec<Coverage>,
    /// For each coverage, a number that stands for its person.
    persons: Vec<usize>,
    /// For each Patient of the index, the positions of the coverages of their ids.
    matches: Vec<Vec<usize>>,
    /// For each Patient of the index, the ids that may be another person's, and so permit nothing.
    pub foreign_ids: Vec<Vec<Id>>,
    /// Somebody may have said no of whom only a hash is left.
    pub has_erased_noes: bool,
}

/// Lives only while the Patients are matched.
#[derive(Default)]
struct Index {
    coverages: Vec<Coverage>,
    persons: Vec<usize>,
    by_id: HashMap<Id, usize>,
    /// For each coverage, the positions of all of its participant's.
    participants: Vec<Range<usize>>,
    in_conflict: Vec<bool>,
    /// The first so many coverages are those of people with a document or a draft.
    with_forms: usize,
}

impl Index {
    fn add(&mut self, participant: ParticipantCoverage) {
        let first = self.coverages.len();
        let all = first..first + participant.coverages.len();
        for coverage in participant.coverages {
            self.participants.push(all.clone());
            self.in_conflict.push(participant.in_conflict);
            let position = self.coverages.len();
            self.by_id.extend(coverage.facts.ids.iter().map(|id| (id.clone(), position)));
            self.persons.push(if participant.in_conflict { position } else { first });
            self.coverages.push(coverage);
        }
    }

    /// Those of one Patient's ids that may be another person's.
    fn foreign_ids(&self, ids: &BTreeSet<Id>, main_type: &str) -> Vec<Id> {
        let main_ids = Vec::from_iter(ids.iter().filter(|id| id.kind == main_type));
        if self.are_several_people(&main_ids) {
            return ids.iter().cloned().collect();
        }
        ids.iter().filter(|id| id.kind != main_type && self.is_foreign(id, &main_ids)).cloned().collect()
    }

    fn are_several_people(&self, main_ids: &[&Id]) -> bool {
        if main_ids.len() < 2 {
            return false;
        }
        let mut people = BTreeSet::new();
        for id in main_ids {
            if let Some(&position) = self.by_id.get(*id).filter(|position| **position < self.with_forms) {
                people.insert((self.participants[position].start, self.in_conflict[position].then_some(id)));
            }
        }
        people.len() > 1
    }

    /// Whether the id's participant has main ids, and none of them is among these.
    fn is_foreign(&self, id: &Id, main_ids: &[&Id]) -> bool {
        let (Some(position), Some(main)) = (self.by_id.get(id), main_ids.first()) else { return false };
        let ids = self.coverages[self.participants[*position].clone()].iter().flat_map(|coverage| &coverage.facts.ids);
        let mut theirs = ids.filter(|id| id.kind == main.kind).peekable();
        theirs.peek().is_some() && !theirs.any(|id| main_ids.contains(&id))
    }
}

impl Patients {
    pub fn find(work: &Work, domain: &str, systems: &Systems, patient_index: &PatientIndex) -> Result<Self> {
        work.read(|tx| {
            let running = work.start_job(patient_index.identifiers().len());
            let mut index = Index::default();
            tx.each_coverage(domain, work.now, |participant| {
                index.add(participant);
                Ok(())
            })?;
            index.with_forms = index.coverages.len();
            let main_type = tx.study_forms(domain)?.study.domain.main_type().to_owned();
            let mut foreign_ids = Vec::new();
            let mut matches = Vec::with_capacity(patient_index.identifiers().len());
            for identifiers in patient_index.identifiers() {
                let mut found = Vec::new();
                let ids = systems.ids(identifiers);
                for id in &ids {
                    // Without a document there may still be a trust center's report, or the no of an erasure.
                    if !index.by_id.contains_key(id) {
                        index.add(ParticipantCoverage::of(&tx.participant(domain, id)?, Some(work.now)));
                    }
                    found.extend(index.by_id.get(id));
                }
                foreign_ids.push(index.foreign_ids(&ids, &main_type));
                found.dedup();
                matches.push(found);
                running.advance(1)?;
            }
            let Index { coverages, persons, .. } = index;
            Ok(Self { coverages, persons, matches, foreign_ids, has_erased_noes: tx.has_erased_noes()? })
        })
    }

    /// What `read` makes of each Patient of the index. One who has no id of the study has no coverage.
    pub fn map<T>(&self, read: impl Fn(Covered) -> T) -> Vec<T> {
        let coverages = |found: &Vec<usize>| Vec::from_iter(found.iter().map(|position| &self.coverages[*position]));
        self.matches.iter().map(|found| read(Covered(&coverages(found)))).collect()
    }

    /// For each Patient of the index, a number that all Patients of one person share.
    pub fn persons(&self) -> Vec<Option<usize>> {
        // An id that the store knows says more than one that it has never seen, and those came first.
        self.matches.iter().map(|found| found.iter().map(|position| self.persons[*position]).min()).collect()
    }
}
