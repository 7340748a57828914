//! Deciding by each patient's status for the policies of a release, and by the date of the data.

use cdesk_model::Result;

use super::Judge;
use crate::collection::Collected;
use crate::patient_index::{Named, Reach};
use crate::{
    CollectionPeriod, Dating, Decision, Ground, Identifier, PatientIndex, Reason, Resource, compartments, fault,
};

/// Releases a resource that is about patients who have all accepted, and that mentions no other.
pub struct ByPolicy<'a> {
    patient_index: &'a PatientIndex,
    /// For each Patient of the index.
    statuses: Vec<(Reason, Option<Ground>)>,
    shared_types: &'a [String],
    /// For each Patient, when collecting was permitted under each policy that asks for it.
    collected: Option<(&'a Dating, Vec<Vec<Collected>>)>,
}

impl<'a> ByPolicy<'a> {
    /// `status` gives [`Reason::Accepted`] for a patient, or why not. Resources of the `shared_types`, such as
    /// Medication, are released where they name nobody; [`Referenced`](crate::Referenced) narrows that.
    pub fn new(
        patient_index: &'a PatientIndex,
        shared_types: &'a [String],
        status: impl FnMut(&[Identifier]) -> Result<(Reason, Option<Ground>)>,
    ) -> Result<Self> {
        if let Some(kind) = shared_types.iter().find(|kind| compartments::is_personal(kind)) {
            return Err(fault::type_is_personal(kind).into());
        }
        Ok(Self {
            patient_index,
            statuses: patient_index.identifiers().map(status).collect::<Result<_>>()?,
            shared_types,
            collected: None,
        })
    }

    /// Releases only data that lies within the periods of every policy. `periods` has those for each Patient.
    pub fn within(self, dating: &'a Dating, periods: &[Vec<Vec<CollectionPeriod>>]) -> Self {
        let mut collected = Vec::with_capacity(periods.len());
        for (policies, stays) in periods.iter().zip(self.patient_index.stays(dating)) {
            collected.push(policies.iter().map(|periods| Collected::new(periods, &stays, dating)).collect());
        }
        Self { collected: Some((dating, collected)), ..self }
    }

    /// What the date says of a resource whose patients have all accepted.
    fn by_date(&self, resource: &Resource, mentioned: &[Named]) -> Reason {
        let Some((dating, collected)) = &self.collected else { return Reason::Accepted };
        let date = match dating.date_of(resource) {
            Ok(Some(date)) => date,
            Ok(None) => return Reason::Accepted,
            Err(reason) => return reason,
        };
        let permits = |named: &Named| match named {
            Named::Known(position) => collected.get(*position).is_some_and(|all| all.iter().all(|one| one.holds(date))),
            _ => true,
        };
        if mentioned.iter().all(permits) { Reason::Accepted } else { Reason::OutsideCollection }
    }
}

impl Judge for ByPolicy<'_> {
    fn decide(&self, resource: &Resource) -> Decision<'_> {
        let mentioned = self.patient_index.named_by(resource, Reach::Everywhere);
        let statuses = Vec::from_iter(mentioned.iter().filter_map(|named| match named {
            Named::Known(position) => Some((self.statuses[*position].0, self.statuses[*position].1.as_ref())),
            Named::Absent(_) | Named::Vague(_) => Some((Reason::PatientUnknown, None)),
            Named::Perhaps(_) => None,
        }));
        let is_owned = || {
            self.patient_index.named_by(resource, Reach::Owners).iter().any(|named| matches!(named, Named::Known(_)))
        };
        let reason = match statuses.iter().map(|(reason, _)| *reason).filter(|reason| *reason != Reason::Accepted).min()
        {
            Some(obstacle) => obstacle,
            None if is_owned() => self.by_date(resource, &mentioned),
            None if self.shared_types.iter().any(|kind| *kind == resource.kind) => Reason::NoPersonalData,
            None => Reason::NoPatient,
        };
        Decision::new(
            reason,
            statuses.into_iter().filter(|(given, _)| *given == reason).filter_map(|(_, ground)| ground),
        )
    }
}
