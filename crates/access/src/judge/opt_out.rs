//! UZ Core: sharing is permitted until the patient objects.

use jiff::Timestamp;

use super::Judge;
use super::register::{Entry, Register};
use crate::consents::{Content, Owner};
use crate::patient_index::Reach;
use crate::span::Span;
use crate::{Consents, Decision, Ground, PatientIndex, Reason, Resource, compartments};

struct Choice {
    made: Span,
    ground: Ground,
}

pub struct ByOptOut<'a> {
    patient_index: &'a PatientIndex,
    in_force: Register<'a, Choice>,
}

impl<'a> ByOptOut<'a> {
    pub fn new(at: Timestamp, consents: &'a Consents, patient_index: &'a PatientIndex) -> Self {
        let in_force = consents.active.iter().filter_map(|consent| {
            let Owner::Patient(subject) = &consent.owner else { return None };
            let made = match consent.content {
                Content::Choice { period, made, .. } => period.covers(at).then_some(made)?,
                _ => Span::ALWAYS,
            };
            let permits = consent.content.permits();
            let directive = if permits { "permit" } else { "deny" }.to_owned();
            Some(Entry {
                subject,
                permits,
                content: Choice { made, ground: Ground { consent: consent.name.clone(), directive } },
            })
        });
        Self { patient_index, in_force: Register::new(in_force.collect(), consents, patient_index) }
    }
}

impl Judge for ByOptOut<'_> {
    fn decide(&self, resource: &Resource) -> Decision<'_> {
        // Where silence permits, a mention outside the compartment must count too, or a Task would slip through.
        let named = self.patient_index.named_by(resource, Reach::Everywhere);
        let patients = self.in_force.of(&named);
        let mut permits = Vec::new();
        let mut denies = Vec::new();
        for entries in patients.iter().filter_map(|(_, entries)| entries.as_ref()) {
            // A permit must be plainly later. The same day is a tie, and so is a missing date.
            let permit = entries.iter().filter(|entry| entry.permits).max_by_key(|entry| entry.content.made.start);
            let stands = |deny: &Choice| permit.is_none_or(|permit| permit.content.made.start < deny.made.end);
            let standing = entries.iter().filter(|entry| !entry.permits && stands(&entry.content));
            denies.extend(standing.map(|entry| &entry.content.ground));
            permits.extend(permit.map(|entry| &entry.content.ground));
        }
        match () {
            () if !denies.is_empty() => Decision::new(Reason::OptedOut, denies),
            () if patients.iter().any(|(_, entries)| entries.is_none()) => Reason::PatientUnknown.into(),
            () if !patients.is_empty() => Decision::new(Reason::NoOptOut, permits),
            () if compartments::is_personal(&resource.kind) => Reason::PatientUnknown.into(),
            () => Reason::NoPersonalData.into(),
        }
    }

    fn decide_missing(&self, kind: &str, id: &str) -> Decision<'_> {
        let decision = self.decide(&Resource { kind: kind.into(), id: id.into(), ..Resource::default() });
        if decision.reason == Reason::OptedOut { decision } else { Reason::Missing.into() }
    }
}
