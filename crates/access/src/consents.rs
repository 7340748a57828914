//! The active Consents, reduced to what is enforced.

use std::collections::HashMap;
use std::sync::Arc;

use cdesk_model::{Error, Problem, Result, Zone};
use serde_json::{Map, Value};

use crate::directive::{Provision, google};
use crate::patient_index::type_in;
use crate::span::Span;
use crate::tree::{self, items, subject_of, text, unversioned};
use crate::{CollectionPeriod, Dating, Identifier, PatientIndex, Resource, Source, fault};

/// The states of R4 and R5 in which a Consent does not count.
const INACTIVE_STATES: [&str; 7] =
    ["draft", "proposed", "rejected", "inactive", "not-done", "entered-in-error", "unknown"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Regime {
    /// Nothing is read without a permit.
    OptIn,
    /// UZ Core: everything is, until the patient objects.
    OptOut,
}

pub struct Consents {
    pub(crate) regime: Regime,
    pub(crate) active: Vec<Consent>,
    /// Each Consent that cannot be enforced and why, or that there was none.
    pub warnings: Vec<Problem>,
    /// Present if a permit can be limited to data of certain periods.
    pub(crate) dating: Option<Dating>,
    /// The identifier systems in which there are noes beyond those of `active`.
    pub(crate) unlisted_noes: Vec<String>,
}

pub(crate) struct Consent {
    /// `Consent/id`.
    pub name: String,
    pub owner: Owner,
    pub content: Content,
    /// If present, it permits only data that was collected within these.
    pub collection: Option<Vec<CollectionPeriod>>,
    /// `meta.lastUpdated`, as the start of its [`Span`].
    updated: Option<i64>,
}

/// What the Consents of many patients say alike, read once.
pub struct PatientRule(Arc<Provision>);

impl PatientRule {
    pub fn read(provision: &Value, zone: &Zone) -> Result<Self> {
        Ok(Self(Arc::new(Provision::read(provision, zone)?)))
    }
}

#[derive(Clone, PartialEq)]
pub(crate) enum Owner {
    Patient(Subject),
    /// An admin policy, which names no patient.
    Admin,
    /// An admin policy that reaches from a Patient or Encounter to all that belongs to it.
    Cascading,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Subject {
    /// The Consent's reference to the patient, then what else that Patient is called in the files.
    pub addresses: Vec<String>,
    pub identifiers: Vec<Identifier>,
    /// Its address means nothing outside its own file or server, so only an identifier can find the patient.
    pub needs_identifier: bool,
    /// Several Patients in the files answer to its reference.
    pub is_ambiguous: bool,
}

pub(crate) enum Content {
    Provision(Arc<Provision>),
    /// Under opt-out. `made` is all time if it has no date.
    Choice {
        permits: bool,
        period: Span,
        made: Span,
    },
    /// It cannot be enforced and holds a deny.
    Bar,
}

impl Consents {
    /// Every Consent in the files. Patients beside them lend their identifiers. Days are reckoned in `zone`.
    pub fn read(sources: &[Source], regime: Regime, zone: &Zone) -> Result<Self> {
        let mut collector = Collector::new(regime, zone);
        for source in sources {
            source.values(|value, full_url, foreign| {
                tree::resources(&value, full_url, &mut |resource, full_url| collector.add(resource, full_url));
                foreign.map_or(Ok(()), |problem| Err(problem.into()))
            })?;
        }
        // Under opt-out, the empty file of a failed export permits everything.
        collector.consents.warnings.extend((!collector.has_any).then(fault::consents_missing));
        collector.finish()
    }

    /// Whether a resource that names no patient can be permitted.
    pub fn reach_beyond_patients(&self) -> bool {
        let is_admin_permit = |consent: &Consent| consent.owner == Owner::Admin && consent.content.permits();
        self.regime == Regime::OptOut || self.active.iter().any(is_admin_permit)
    }

    /// Whether a cascading policy can rest on an Encounter.
    pub fn need_encounters(&self) -> bool {
        self.active.iter().any(|consent| match &consent.content {
            Content::Provision(provision) => consent.owner == Owner::Cascading && provision.criteria.admit("Encounter"),
            _ => false,
        })
    }
}

impl Content {
    pub fn permits(&self) -> bool {
        match self {
            Self::Provision(provision) => provision.permits,
            Self::Choice { permits, .. } => *permits,
            Self::Bar => false,
        }
    }
}

/// What a copy of a Consent says of its other copies: those that were last updated by `until` no longer hold.
struct Ending {
    owner: Option<Owner>,
    until: Option<i64>,
}

impl Ending {
    /// Where either has no date, it counts as ended.
    fn ends(&self, consent: &Consent) -> bool {
        let is_newer = self.until.zip(consent.updated).is_some_and(|(until, updated)| updated > until);
        self.owner.as_ref() == Some(&consent.owner) && !is_newer
    }
}

/// Takes Consents one by one, so that their JSON is never held all at once.
pub struct Collector<'a> {
    consents: Consents,
    zone: &'a Zone,
    patients: PatientIndex,
    /// From the copies that are not active, by the name of their Consent.
    endings: HashMap<String, Vec<Ending>>,
    /// Somebody said no, and it cannot be told who.
    ownerless: Vec<Problem>,
    /// Whether any Consent was seen, active or not.
    has_any: bool,
}

impl Extend<Value> for Collector<'_> {
    fn extend<I: IntoIterator<Item = Value>>(&mut self, resources: I) {
        resources.into_iter().for_each(|resource| self.add(&resource, None));
    }
}

impl<'a> Collector<'a> {
    pub fn new(regime: Regime, zone: &'a Zone) -> Self {
        let consents =
            Consents { regime, active: Vec::new(), warnings: Vec::new(), dating: None, unlisted_noes: Vec::new() };
        Self {
            consents,
            zone,
            patients: PatientIndex::default(),
            endings: HashMap::new(),
            ownerless: Vec::new(),
            has_any: false,
        }
    }

    /// Says how the date of a resource is found. Without it, a permit that has collection periods permits nothing.
    pub fn date_by(&mut self, dating: Dating) {
        self.consents.dating = Some(dating);
    }

    /// Says that there are noes which can be found only by asking for an identifier of one of these systems. A patient
    /// who has no such identifier then cannot be told from someone who has said no.
    pub fn expect_noes_under(&mut self, systems: impl Iterator<Item = String>) {
        self.consents.unlisted_noes.extend(systems);
    }

    /// Adds a Consent of the patient who has that identifier. With `collection`, it permits only data of those periods.
    pub fn add_rule(
        &mut self,
        name: String,
        patient: Identifier,
        rule: &PatientRule,
        collection: Option<Vec<CollectionPeriod>>,
    ) {
        self.add_under(name, patient, Content::Provision(rule.0.clone()), collection);
    }

    /// Adds an opt-out of the patient who has that identifier, which holds at all times.
    pub fn add_objection(&mut self, name: String, patient: Identifier) {
        let objection = Content::Choice { permits: false, period: Span::ALWAYS, made: Span::ALWAYS };
        self.add_under(name, patient, objection, None);
    }

    fn add_under(
        &mut self,
        name: String,
        patient: Identifier,
        content: Content,
        collection: Option<Vec<CollectionPeriod>>,
    ) {
        let subject = Subject { identifiers: vec![patient], needs_identifier: true, ..Subject::default() };
        self.consents.active.push(Consent { name, owner: Owner::Patient(subject), content, collection, updated: None });
    }

    fn add(&mut self, resource: &Value, full_url: Option<&str>) {
        match text(&resource["resourceType"]) {
            "Consent" => self.add_consent(resource, full_url),
            "Patient" => {
                let json = resource.to_string();
                if let Some(patient) = Resource::read(&json, full_url) {
                    self.patients.add_patient(&patient);
                }
            }
            _ => {}
        }
    }

    fn add_consent(&mut self, consent: &Value, full_url: Option<&str>) {
        self.has_any = true;
        let id = consent["id"].as_str();
        let name = id.map_or_else(|| full_url.unwrap_or("Consent").to_owned(), |id| format!("Consent/{id}"));
        let updated = Span::parse(text(&consent["meta"]["lastUpdated"]), self.zone).map(|span| span.start);
        let owner = owner(consent);
        if INACTIVE_STATES.contains(&text(&consent["status"])) {
            if id.is_some() {
                self.endings.entry(name).or_default().push(Ending { owner, until: updated });
            }
            return;
        }
        let content = match self.content(consent, owner.as_ref()) {
            Ok(content) => Some(content),
            Err(problem) => {
                self.consents.warnings.push(fault::consent_unenforceable(&name, problem.text));
                holds_deny(consent).then_some(Content::Bar)
            }
        };
        let subject = subject_of(consent);
        let names_somebody = !subject.is_null() && !subject.as_object().is_some_and(Map::is_empty);
        match (owner, content) {
            (Some(owner), Some(content)) => {
                self.consents.active.push(Consent { name, owner, content, collection: None, updated })
            }
            (None, Some(_)) if names_somebody => self.ownerless.push(fault::deny_without_owner(name)),
            _ => {}
        }
    }

    fn content(&self, consent: &Value, owner: Option<&Owner>) -> Result<Content, Problem> {
        let is_admin = google(consent, "ConsentAdminPolicy").next().is_some();
        let is_cascading = google(consent, "CascadingPolicy").next().is_some();
        match (owner.ok_or_else(fault::patient_missing)?, self.consents.regime) {
            _ if !items(&consent["modifierExtension"]).is_empty() => Err(fault::element_unusable("modifierExtension")),
            _ if consent["status"] != "active" => Err(fault::element_unusable("status")),
            (Owner::Patient(_), _) if is_admin || is_cascading => Err(fault::policy_with_patient()),
            (Owner::Patient(_), Regime::OptOut) => choice(consent, self.zone),
            (_, Regime::OptOut) => Err(fault::patient_missing()),
            (Owner::Cascading, _) if !is_admin => Err(fault::cascade_unusable()),
            (owner, Regime::OptIn) => {
                let provision = Provision::read(&consent["provision"], self.zone)?;
                let has_base = ["Patient", "Encounter"].iter().any(|base| provision.criteria.admit(base));
                if *owner == Owner::Cascading && !has_base {
                    Err(fault::cascade_unusable())
                } else {
                    Ok(Content::Provision(Arc::new(provision)))
                }
            }
        }
    }

    pub fn finish(self) -> Result<Consents> {
        let Self { mut consents, patients, endings, ownerless, .. } = self;
        Error::if_any(ownerless)?;
        drop_ended_permits(&mut consents.active, endings);
        for consent in &mut consents.active {
            if let Owner::Patient(subject) = &mut consent.owner {
                subject.complete_from(&patients);
            }
        }
        Ok(consents)
    }
}

/// Two exports side by side: an old copy must not bring back a permit that has ended or been narrowed.
fn drop_ended_permits(active: &mut Vec<Consent>, mut endings: HashMap<String, Vec<Ending>>) {
    // An active copy ends those before it. Consents without an id are no copies of each other.
    for consent in active.iter().filter(|consent| consent.name != "Consent") {
        if let Some(updated) = consent.updated {
            let ending = Ending { owner: Some(consent.owner.clone()), until: Some(updated - 1) };
            endings.entry(consent.name.clone()).or_default().push(ending);
        }
    }
    let has_ended = |consent: &Consent| {
        let mut its_endings = endings.get(&consent.name).into_iter().flatten();
        its_endings.any(|ending| ending.ends(consent))
    };
    active.retain(|consent| !consent.content.permits() || !has_ended(consent));
}

impl Subject {
    /// Adds the addresses and identifiers of the Patients that its reference leads to.
    fn complete_from(&mut self, patients: &PatientIndex) {
        let positions = self.addresses.first().map_or(&[][..], |address| patients.called(address));
        let found = Vec::from_iter(positions.iter().map(|position| &patients.patients[*position]));
        self.is_ambiguous = found.iter().any(|patient| patient.identifiers != found[0].identifiers);
        for patient in found {
            self.addresses.extend(patient.addresses.iter().cloned());
            self.identifiers.extend(patient.identifiers.iter().cloned());
        }
    }
}

fn owner(consent: &Value) -> Option<Owner> {
    let patient = subject_of(consent);
    let written = text(&patient["reference"]);
    // `#p` is someone else in every resource, and a query is no address.
    let is_address = written.starts_with("urn:") || (type_in(written).is_some() && !written.contains('?'));
    let contained =
        items(&consent["contained"]).iter().filter(|one| written.strip_prefix('#') == Some(text(&one["id"])));
    let stated = contained.chain([patient]).flat_map(|holder| items(&holder["identifier"]));
    let mut identifiers =
        Vec::from_iter(stated.filter_map(|one| Identifier::new(text(&one["system"]), text(&one["value"]))));
    identifiers.extend(written.strip_prefix("Patient?").and_then(Identifier::in_query));
    if is_address || !identifiers.is_empty() {
        return Some(Owner::Patient(Subject {
            needs_identifier: !identifiers.is_empty() || written.starts_with("urn:"),
            addresses: Vec::from_iter(is_address.then(|| unversioned(written).to_owned())),
            identifiers,
            is_ambiguous: false,
        }));
    }
    // A policy that names a patient in some other way must not come to hold for everyone.
    if !written.is_empty() || !patient["identifier"].is_null() {
        return None;
    }
    let has = |name| google(consent, name).next().is_some();
    if has("CascadingPolicy") { Some(Owner::Cascading) } else { has("ConsentAdminPolicy").then_some(Owner::Admin) }
}

/// An R5 decision, or the same in R4's words.
fn choice(consent: &Value, zone: &Zone) -> Result<Content, Problem> {
    let provision = &consent["provision"];
    let permits = match consent["decision"].as_str().or(provision["type"].as_str()) {
        Some("permit") if holds_deny(consent) => return Err(fault::provisions_nested()),
        Some("permit") => true,
        Some("deny") => false,
        _ => return Err(fault::element_unusable("decision")),
    };
    let period = consent.get("period").unwrap_or(&provision["period"]);
    let dates = [&consent["date"], &consent["dateTime"], &period["start"]];
    Ok(Content::Choice {
        permits,
        period: Span::of_period(period, zone).ok_or_else(|| fault::element_unusable("period"))?,
        made: dates.into_iter().find_map(|date| Span::parse(date.as_str()?, zone)).unwrap_or(Span::ALWAYS),
    })
}

fn holds_deny(part: &Value) -> bool {
    let denies = |key| text(&part[key]).eq_ignore_ascii_case("deny");
    denies("type") || denies("decision") || items(&part["provision"]).iter().any(holds_deny)
}
