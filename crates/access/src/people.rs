//! Counting the people behind the resources.

use std::collections::HashMap;

use serde::Serialize;
use ts_rs::TS;

use crate::patient_index::{Named, Reach};
use crate::{PatientIndex, Reason, Resource};

/// Each person of the data is in one of the two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, TS)]
#[ts(rename = "ReleasedPeople")]
pub struct PeopleCount {
    /// Those of whom anything is released.
    pub kept: usize,
    pub withheld: usize,
}

/// Which Patients of the data are one person.
pub struct PatientsByPerson<'a> {
    patient_index: &'a PatientIndex,
    /// For each Patient, the position of the first that is the same person.
    first: Vec<usize>,
}

impl<'a> PatientsByPerson<'a> {
    /// `participants` has, for each Patient of the index, any number that stands for who they are known to be.
    /// Other Patients are one person if they have one address.
    pub fn new(patient_index: &'a PatientIndex, participants: &[Option<usize>]) -> Self {
        let mut seen = HashMap::new();
        let mut first = Vec::with_capacity(patient_index.patients.len());
        for (position, patient) in patient_index.patients.iter().enumerate() {
            let namesake =
                || patient.addresses.first().and_then(|address| patient_index.called(address).first().copied());
            first.push(match participants.get(position).copied().flatten() {
                Some(participant) => *seen.entry(participant).or_insert(position),
                None => namesake().and_then(|earlier| first.get(earlier).copied()).unwrap_or(position),
            });
        }
        Self { patient_index, first }
    }
}

/// The reasons that were given for each person's resources.
pub(crate) struct Tally<'a> {
    people: &'a PatientsByPerson<'a>,
    known: Vec<Reasons>,
    /// Those whose Patient is referred to but is not in the data.
    absent: HashMap<String, Reasons>,
}

#[derive(Clone, Copy, Default)]
struct Reasons {
    bits: u64,
    is_any_kept: bool,
}

impl<'a> Tally<'a> {
    pub fn new(people: &'a PatientsByPerson<'a>) -> Self {
        Self { people, known: vec![Reasons::default(); people.first.len()], absent: HashMap::new() }
    }

    pub fn add(&mut self, resource: &Resource, reason: Reason, is_kept: bool) {
        for named in self.people.patient_index.named_by(resource, Reach::Owners) {
            let reasons = match named {
                Named::Known(position) => &mut self.known[self.people.first[position]],
                Named::Absent(address) => self.absent.entry(address.into_owned()).or_default(),
                Named::Vague(_) | Named::Perhaps(_) => continue,
            };
            reasons.bits |= 1 << reason as u8;
            reasons.is_any_kept |= is_kept;
        }
    }

    fn all(&self) -> impl Iterator<Item = &Reasons> {
        self.known.iter().chain(self.absent.values()).filter(|reasons| reasons.bits != 0)
    }

    pub fn count(&self) -> PeopleCount {
        let kept = self.all().filter(|reasons| reasons.is_any_kept).count();
        PeopleCount { kept, withheld: self.all().count() - kept }
    }

    pub fn count_with(&self, reason: Reason) -> usize {
        self.all().filter(|reasons| reasons.bits & (1 << reason as u8) != 0).count()
    }
}
