//! The patients of the data, and which of them a resource names.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::Result;
use smallvec::SmallVec;
use unicode_normalization::UnicodeNormalization;

use crate::input::{Piece, Reading};
use crate::resource::{Meta, Reference};
use crate::span::Span;
use crate::tree::{local_part, unversioned};
use crate::{Dating, QuickMap, Resource, Source, Watch, compartments, dates, fault};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Identifier {
    pub system: String,
    pub value: String,
}

impl Identifier {
    /// Nothing without a system: a bare value could be anyone's. The value is spelt as the store spells an id.
    pub(crate) fn new(system: &str, value: &str) -> Option<Self> {
        let value = if value.is_ascii() { value.trim().to_owned() } else { value.trim().nfc().collect() };
        (!system.is_empty() && !value.is_empty()).then(|| Self { system: system.to_owned(), value })
    }

    /// From the query of a conditional reference, if that is all it asks for.
    pub(crate) fn in_query(query: &str) -> Option<Self> {
        match Vec::from_iter(form_urlencoded::parse(query.as_bytes())).as_slice() {
            [(key, token)] if key == "identifier" => {
                token.split_once('|').and_then(|(system, value)| Self::new(system, value))
            }
            _ => None,
        }
    }

    /// As a name among references, none of which starts with a bar.
    pub(crate) fn name(&self) -> String {
        ["|", &self.system, "\n", &self.value].concat()
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Patient {
    /// `Patient/id`, then its `fullUrl`, as far as it has them.
    pub addresses: Vec<String>,
    pub identifiers: Vec<Identifier>,
    pub meta: Meta<'static>,
}

pub(crate) struct Encounter {
    pub name: String,
    pub meta: Meta<'static>,
    pub subject: Option<String>,
}

/// Whom a reference stands for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Named<'a> {
    /// A Patient of the data, by its position.
    Known(usize),
    /// A Patient that is referred to but is not in the data.
    Absent(Cow<'a, str>),
    /// A patient of whom there is only this identifier or address, or nothing at all.
    Vague(Cow<'a, str>),
    /// The same, but it may as well be a practitioner or a device.
    Perhaps(Cow<'a, str>),
}

/// Which references of a resource count.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reach {
    /// Those that put it in a patient's compartment.
    Compartment,
    /// Also a subject that the compartment does not list, as of a Task or a Device.
    Owners,
    Everywhere,
}

/// Short ones are held in the table itself, which saves a trip to memory for each resource.
type Name = SmallVec<[u8; 24]>;

#[derive(Default)]
pub struct PatientIndex {
    pub(crate) patients: Vec<Patient>,
    /// By address and by identifier. Several patients under one name all count, so a clash of ids releases nothing.
    names: QuickMap<Name, SmallVec<[usize; 1]>>,
    pub(crate) encounters: QuickMap<String, Vec<Encounter>>,
    /// The subject of each finished Encounter, with its start and end as written.
    finished: Vec<(String, (String, String))>,
}

impl PatientIndex {
    /// The first pass. Encounters cost memory, and only a cascading policy or a period that starts with one needs them.
    pub fn of(sources: &[Source], with_encounters: bool, watch: Watch) -> Result<Self> {
        let wanted = |json: &str| {
            json.contains("Patient\"") || (with_encounters && json.contains("Encounter\"")) || escapes_letters(json)
        };
        let mut patient_index = Self::default();
        for source in sources {
            source.size.ok_or_else(|| fault::data_is_pipe(&source.name))?;
            Reading::open(source, watch)?.run(&wanted, &mut |piece| {
                match piece {
                    Piece::Resource(found) if found.resource.kind == "Patient" => {
                        patient_index.add_patient(&found.resource)
                    }
                    Piece::Resource(found) if with_encounters && found.resource.kind == "Encounter" => {
                        patient_index.add_encounter(&found.resource);
                    }
                    _ => {}
                }
                Ok(())
            })?;
        }
        Ok(patient_index)
    }

    pub(crate) fn add_patient(&mut self, resource: &Resource) {
        let identifiers = resource.identifiers.iter().filter_map(|token| Identifier::new(&token.system, &token.value));
        let patient = Patient {
            addresses: addresses(resource),
            identifiers: identifiers.collect(),
            meta: resource.meta.to_static(),
        };
        let namesakes = patient.addresses.first().map_or(&[][..], |address| self.called(address));
        if namesakes.iter().any(|other| self.patients[*other] == patient) {
            return;
        }
        for name in patient.addresses.iter().cloned().chain(patient.identifiers.iter().map(Identifier::name)) {
            self.names.entry(name.into_bytes().into_iter().collect()).or_default().push(self.patients.len());
        }
        self.patients.push(patient);
    }

    fn add_encounter(&mut self, resource: &Resource) {
        let subject = resource
            .references
            .iter()
            .find(|reference| reference.is_subject())
            .map(|found| name_in(found).into_owned());
        self.finished.extend(subject.clone().zip(dates::finished_period(resource)));
        for address in addresses(resource) {
            let encounter =
                Encounter { name: resource.name(), meta: resource.meta.to_static(), subject: subject.clone() };
            self.encounters.entry(address).or_default().push(encounter);
        }
    }

    /// The finished Encounters of each Patient. There are none unless the index was made with Encounters.
    pub(crate) fn stays(&self, dating: &Dating) -> Vec<Vec<Span>> {
        let mut stays = vec![Vec::new(); self.patients.len()];
        for (subject, period) in &self.finished {
            let stay = dating.stay(period);
            for patient in self.called(subject) {
                stays[*patient].extend(stay);
            }
        }
        stays
    }

    /// The identifiers of each Patient.
    pub fn identifiers(&self) -> impl ExactSizeIterator<Item = &[Identifier]> {
        self.patients.iter().map(|patient| patient.identifiers.as_slice())
    }

    /// How many Patients have an identifier of each system.
    pub fn systems(&self) -> BTreeMap<&str, usize> {
        let mut counts = BTreeMap::new();
        for identifiers in self.identifiers() {
            for system in BTreeSet::from_iter(identifiers.iter().map(|identifier| identifier.system.as_str())) {
                *counts.entry(system).or_default() += 1;
            }
        }
        counts
    }

    pub(crate) fn called(&self, name: &str) -> &[usize] {
        self.names.get(name.as_bytes()).map_or(&[], SmallVec::as_slice)
    }

    pub(crate) fn named_by<'a>(&self, resource: &'a Resource, reach: Reach) -> Vec<Named<'a>> {
        let mut named = Vec::new();
        if resource.kind == "Patient" {
            self.resolve(resource.address().unwrap_or_default(), Some(true), &mut named);
        }
        for reference in &resource.references {
            // Of a type that R4 does not have, any element could be the one.
            let counts = reach == Reach::Everywhere
                || (reach == Reach::Owners && reference.is_subject())
                || resource.membership.is_none_or(|membership| reference.is_at(&membership.patient));
            if counts {
                self.resolve(name_in(reference), is_patient(reference, resource), &mut named);
            }
        }
        if reach == Reach::Everywhere && resource.contains_patient {
            named.push(Named::Vague("".into()));
        }
        named
    }

    /// `is_patient` is absent if the reference does not tell.
    pub(crate) fn resolve<'a>(&self, name: Cow<'a, str>, is_patient: Option<bool>, named: &mut Vec<Named<'a>>) {
        if is_patient == Some(false) {
            return;
        }
        match self.called(&name) {
            [] if is_patient.is_none() => named.push(Named::Perhaps(name)),
            [] if type_in(&name) == Some("Patient") => named.push(Named::Absent(name)),
            [] => named.push(Named::Vague(name)),
            known => named.extend(known.iter().copied().map(Named::Known)),
        }
    }
}

pub(crate) fn addresses(resource: &Resource) -> Vec<String> {
    let name = (!resource.id.is_empty()).then(|| resource.name());
    name.into_iter().chain(resource.full_url.map(str::to_owned)).collect()
}

/// Whether a type could hide from a plain search behind an escape such as `\u0050`.
fn escapes_letters(json: &str) -> bool {
    json.contains("\\u00") && json.split("\\u00").skip(1).any(|rest| rest.starts_with(['4', '5', '6', '7']))
}

/// The address or identifier that a reference gives.
pub(crate) fn name_in<'a>(reference: &'a Reference) -> Cow<'a, str> {
    let identifier = match reference.target.strip_prefix("Patient?") {
        Some(query) => Identifier::in_query(query),
        None if reference.is_versioned => return unversioned(&reference.target).into(),
        None if !reference.target.is_empty() => return Cow::Borrowed(&reference.target),
        None => reference.identifier.as_ref().and_then(|token| Identifier::new(&token.system, &token.value)),
    };
    identifier.map(|identifier| identifier.name()).unwrap_or_default().into()
}

/// The type of resource that a literal or conditional reference spells out.
pub(crate) fn type_in(target: &str) -> Option<&str> {
    let kind = match target.split_once('?') {
        _ if target.starts_with('|') => return None,
        Some((kind, _)) => kind,
        None => local_part(unversioned(target)).split_once('/')?.0,
    };
    (kind == "Patient" || compartments::of(kind).is_some()).then_some(kind)
}

fn is_patient(reference: &Reference, resource: &Resource) -> Option<bool> {
    if reference.target.starts_with('#') {
        return Some(resource.contains_patient);
    }
    let stated = || reference.kind.rsplit('/').next().filter(|kind| !kind.is_empty()).map(|kind| kind == "Patient");
    reference.targets_patient.or_else(stated).or_else(|| reference.is_subject().then_some(true))
}
