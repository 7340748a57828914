//! The joint decision of patients' consents, admin policies and cascading policies.

use std::cell::OnceCell;
use std::hash::BuildHasher;

use jiff::Timestamp;

use super::Judge;
use super::register::{Entry, Register};
use crate::collection::Collected;
use crate::consents::{Content, Owner};
use crate::directive::Criteria;
use crate::patient_index::{Named, Reach, name_in, type_in};
use crate::resource::Meta;
use crate::span::Span;
use crate::tree::local_part;
use crate::{
    CollectionPeriod, Consents, Dating, Decision, Ground, PatientIndex, QuickMap, Reason, Resource, Scope, compartments,
};

/// As [`Dating::date_of`] gives it.
type Date = Result<Option<Span>, Reason>;

/// A directive that applies to the request.
struct Directive<'a> {
    permits: bool,
    /// Absent for a Consent that cannot be enforced, which denies all that it reaches.
    criteria: Option<&'a Criteria>,
    /// If present, it covers only data that was collected within these.
    collection: Option<Collection<'a>>,
    ground: Ground,
    /// Tells two grounds apart without reading their texts, which for each resource would take longer than deciding.
    ground_hash: u64,
}

enum Collection<'a> {
    Fixed(Collected),
    /// A period may start with one of the patient's stays.
    ByStays(&'a [CollectionPeriod]),
}

impl<'a> Collection<'a> {
    fn of(periods: &'a [CollectionPeriod], dating: Option<&Dating>) -> Self {
        match dating.filter(|_| periods.iter().all(|period| period.signing.is_none())) {
            Some(dating) => Self::Fixed(Collected::new(periods, &[], dating)),
            None => Self::ByStays(periods),
        }
    }
}

impl Directive<'_> {
    /// What cannot be seen of a resource is taken to meet a deny and to miss a permit.
    fn covers(&self, kind: &str, id: &str, meta: Option<&Meta>) -> bool {
        self.criteria.is_none_or(|criteria| criteria.cover(kind, id, meta, !self.permits))
    }
}

/// Holds only the directives that apply to one scope at one time, indexed by patient.
pub struct ByDirectives<'a> {
    patient_index: &'a PatientIndex,
    patients: Register<'a, Directive<'a>>,
    admin: Vec<Directive<'a>>,
    cascading: Vec<Directive<'a>>,
    dating: Option<&'a Dating>,
    /// The finished Encounters of each Patient.
    stays: Vec<Vec<Span>>,
}

impl<'a> ByDirectives<'a> {
    pub fn new(scope: &Scope, at: Timestamp, consents: &'a Consents, patient_index: &'a PatientIndex) -> Self {
        let mut entries = Vec::with_capacity(consents.active.len());
        let mut admin = Vec::new();
        let mut cascading = Vec::new();
        let dating = consents.dating.as_ref();
        let hasher = foldhash::fast::RandomState::default();
        for consent in &consents.active {
            let (criteria, directives) = match &consent.content {
                Content::Provision(provision) => (Some(&provision.criteria), provision.directives_for(scope, at)),
                _ => (None, vec!["deny".to_owned()]),
            };
            let permits = consent.content.permits();
            for directive in directives {
                let ground = Ground { consent: consent.name.clone(), directive };
                let ground_hash = hasher.hash_one((&ground.consent, &ground.directive));
                let collection = consent.collection.as_deref().map(|periods| Collection::of(periods, dating));
                let content = Directive { permits, criteria, collection, ground, ground_hash };
                match &consent.owner {
                    Owner::Patient(subject) => entries.push(Entry { subject, permits, content }),
                    Owner::Admin => admin.push(content),
                    Owner::Cascading => cascading.push(content),
                }
            }
        }
        let stays = dating.map(|dating| patient_index.stays(dating)).unwrap_or_default();
        Self {
            patient_index,
            patients: Register::new(entries, consents, patient_index),
            admin,
            cascading,
            dating,
            stays,
        }
    }

    /// Why the date of the resource keeps a patient's permit from covering it.
    fn date_obstacle(&self, directive: &Directive, patient: &Named, date: impl Fn(&Dating) -> Date) -> Option<Reason> {
        let collection = directive.collection.as_ref().filter(|_| directive.permits)?;
        let Some(dating) = self.dating else { return Some(Reason::TypeUndated) };
        let date = match date(dating) {
            Ok(date) => date?,
            Err(reason) => return Some(reason),
        };
        let is_within = match collection {
            Collection::Fixed(collected) => collected.holds(date),
            Collection::ByStays(periods) => {
                let stays = if let Named::Known(position) = patient { &self.stays[*position][..] } else { &[] };
                Collected::new(periods, stays, dating).holds(date)
            }
        };
        (!is_within).then_some(Reason::OutsideCollection)
    }

    fn cascading_from(&self, address: &str, meta: Option<&Meta>) -> Vec<&Directive<'a>> {
        let (kind, id) = local_part(address).split_once('/').unwrap_or_default();
        let is_ours = local_part(address) == address;
        self.cascading
            .iter()
            .filter(|directive| (is_ours || !directive.permits) && directive.covers(kind, id, meta))
            .collect()
    }

    fn cascading_from_patient(&self, named: &Named) -> Vec<&Directive<'a>> {
        match named {
            _ if self.cascading.is_empty() => Vec::new(),
            Named::Known(position) => {
                let patient = &self.patient_index.patients[*position];
                let address = patient.addresses.iter().find(|address| address.starts_with("Patient/"));
                self.cascading_from(address.map_or("Patient/", String::as_str), Some(&patient.meta))
            }
            Named::Absent(address) => self.cascading_from(address, None),
            Named::Vague(_) | Named::Perhaps(_) => self.cascading_from("Patient/", None),
        }
    }

    /// The cascading directives on the resource's Encounters, each with that Encounter's subject.
    fn cascading_from_encounters(&self, resource: &Resource) -> Vec<(&Directive<'a>, Vec<Named<'a>>)> {
        let Some(membership) = compartments::of(&resource.kind).filter(|_| !self.cascading.is_empty()) else {
            return Vec::new();
        };
        let listed = resource.references.iter().filter(|reference| reference.is_at(&membership.encounter));
        let own = (resource.kind == "Encounter").then(|| resource.address().unwrap_or("Encounter/".into()));
        let mut found = Vec::new();
        for address in listed.map(name_in).chain(own) {
            let encounters = self.patient_index.encounters.get(&*address).map_or(&[][..], Vec::as_slice);
            if encounters.is_empty() && type_in(&address) == Some("Encounter") {
                found.extend(self.cascading_from(&address, None).into_iter().map(|directive| (directive, Vec::new())));
            }
            for encounter in encounters {
                let mut subject = Vec::new();
                if let Some(name) = &encounter.subject {
                    self.patient_index.resolve(name.into(), Some(true), &mut subject);
                }
                let directives = self.cascading_from(&encounter.name, Some(&encounter.meta));
                found.extend(directives.into_iter().map(|directive| (directive, subject.clone())));
            }
        }
        found
    }
}

impl Judge for ByDirectives<'_> {
    fn decide(&self, resource: &Resource) -> Decision<'_> {
        let covers = |directive: &&Directive| directive.covers(&resource.kind, &resource.id, Some(&resource.meta));
        let admin = Vec::from_iter(self.admin.iter().filter(covers));
        let encounters = self.cascading_from_encounters(resource);
        let named = self.patient_index.named_by(resource, Reach::Compartment);

        let found_date = OnceCell::new();
        let date = |dating: &Dating| *found_date.get_or_init(|| dating.date_of(resource));

        let mut personal = Vec::new();
        let mut any_unknown = false;
        // Why each patient who does not permit it does not.
        let mut obstacles = Vec::new();
        for (patient, entries) in self.patients.of(&named) {
            let before = personal.len();
            any_unknown |= entries.is_none();
            let mut obstacle = Reason::NoPermit;
            for directive in entries.into_iter().flatten().map(|entry| &entry.content).filter(covers) {
                match self.date_obstacle(directive, patient, date) {
                    Some(reason) => obstacle = reason,
                    None => personal.push(directive),
                }
            }
            personal.extend(self.cascading_from_patient(patient));
            personal.extend(
                encounters.iter().filter(|(_, subject)| subject.contains(patient)).map(|(directive, _)| *directive),
            );
            obstacles.extend((personal.len() == before).then_some(obstacle));
        }

        let applicable = personal.iter().chain(&admin).chain(encounters.iter().map(|(directive, _)| directive));
        let denies = Vec::from_iter(applicable.copied().filter(|directive| !directive.permits));
        match () {
            () if !denies.is_empty() => denial(denies),
            // Even against an admin permit: the one who cannot be established may have said no.
            () if any_unknown => Reason::PatientUnknown.into(),
            () if !admin.is_empty() => citing(Reason::AdminPermits, admin),
            () if let Some(obstacle) = obstacles.into_iter().min() => obstacle.into(),
            () if personal.is_empty() => Reason::NoPatient.into(),
            () => citing(Reason::PatientsPermit, personal),
        }
    }

    fn decide_missing(&self, kind: &str, id: &str) -> Decision<'_> {
        if compartments::of(kind).is_none_or(|membership| membership.is_possible()) {
            return Reason::Undisclosed.into();
        }
        let applicable = self.admin.iter().filter(|directive| directive.covers(kind, id, None));
        let (permits, denies): (Vec<_>, Vec<_>) = applicable.partition(|directive| directive.permits);
        match () {
            () if !denies.is_empty() => denial(denies),
            () if !permits.is_empty() => citing(Reason::Missing, permits),
            () => Reason::Undisclosed.into(),
        }
    }
}

fn citing<'a>(reason: Reason, directives: Vec<&'a Directive>) -> Decision<'a> {
    // A patient may be named twice, and one policy may cover several.
    let mut seen = QuickMap::default();
    let mut grounds = Vec::with_capacity(directives.len());
    for directive in directives {
        let is_repeat = seen.insert(directive.ground_hash, &directive.ground) == Some(&directive.ground);
        grounds.extend((!is_repeat).then_some(&directive.ground));
    }
    Decision { reason, grounds }
}

fn denial<'a>(denies: Vec<&'a Directive>) -> Decision<'a> {
    let is_meant = denies.iter().any(|directive| directive.criteria.is_some());
    citing(if is_meant { Reason::Denied } else { Reason::Unenforceable }, denies)
}
