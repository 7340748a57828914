//! From a request for data to the judge that decides on it.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_access::release::{self, Report, Sink};
use cdesk_access::{ByPolicy, Consents, Ground, Identifier, Judge, Reason, Regime, Roster, Scope, Source, audit};
use cdesk_exchange::fhir::access::admin_consents;
use cdesk_exchange::fhir::state::id_system;
use cdesk_model::standing::{self, Id, Options};
use cdesk_model::{Class, Domain, Problem, Result, Right, Study, When, Zone};
use cdesk_store::{Event, Transaction};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;

use super::export::{consents_of, has_rules};
use super::fault;
use super::person::{People, Person};
use crate::Desk;
use crate::door::{self, Needs};
use crate::work::Work;

pub struct Request {
    pub data: Vec<Source>,
    pub basis: Basis,
    /// The one resource that is asked for, as `Type/id`.
    pub read: Option<String>,
    /// Only counts are shown and nothing leaves, so it is not audited.
    pub is_trial: bool,
}

pub enum Basis {
    /// Needs neither a store nor a login.
    Files { consents: Vec<Source>, scope: Scope, regime: Regime, at: Option<When> },
    /// The access rules of a domain, by default of the only one that has any.
    Rules { domain: Option<String>, systems: Vec<IdSystem>, scope: Scope, regime: Regime, at: Option<When> },
    /// The present status for one policy. With `cites_noes` each no names its document, which takes longer.
    Policy { domain: String, systems: Vec<IdSystem>, policy: String, shared_types: Vec<String>, cites_noes: bool },
}

/// Says that the identifiers of a system in the data are ids of this type.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct IdSystem {
    pub id_type: String,
    pub system: String,
}

/// A request whose data is ready to be decided on.
pub struct Hearing<'a> {
    pub judge: &'a dyn Judge,
    pub warnings: Vec<Problem>,
    /// Present if the scope skips all checks. Whoever shows decisions must hand it on.
    pub audit_event: Option<Value>,
    data: &'a [Source],
    work: &'a Work<'a>,
}

impl Hearing<'_> {
    pub fn sift(&self, sink: &mut dyn Sink) -> Result<Report> {
        let running = self.work.start_job(size(self.data));
        release::sift(self.data, self.judge, sink, &|bytes| running.advance(bytes))
    }
}

impl Desk {
    pub fn hear<T>(&self, request: &Request, decide: impl FnOnce(&Hearing) -> Result<T>) -> Result<T> {
        let needs = if let Basis::Files { .. } = request.basis { Needs::Nothing } else { Needs::Right(Right::Export) };
        self.work(needs, door::Scope::Anywhere, Vec::new(), |work| hear(work, request, decide))
    }
}

pub fn hear<T>(work: &Work, request: &Request, decide: impl FnOnce(&Hearing) -> Result<T>) -> Result<T> {
    let Request { data, basis, read, is_trial } = request;
    let files = Vec::from_iter(data.iter().map(|source| source.name.clone()));
    let asked = if read.is_some() { read.as_slice() } else { &files };
    let event = |scope, zone: &Zone| audit::event(scope, zone.at(work.now), asked, read.is_some());
    let moment = |at: &Option<When>, zone| at.map_or(work.now, |when| when.moment(zone).timestamp());
    // Before any data leaves, so that a run that breaks off is on record too.
    let record = |action, domain: &str, basis| {
        // No names of files or resources: they can hold an id, which would outlast an erasure.
        let note = format!("{basis}; {} files, {} bytes", data.len(), size(data));
        if *is_trial { Ok(()) } else { work.audit(Event::new(action, format!("domain {domain}")).note(note)) }
    };
    match basis {
        Basis::Files { consents, scope, regime, at } => {
            let zone = Zone::of_device();
            let consents = Consents::read(consents, *regime, &zone)?;
            let roster = roster(work, data, consents.need_encounters())?;
            let judge = &*cdesk_access::for_scope(scope, moment(at, &zone), &consents, &roster);
            decide(&Hearing {
                judge,
                warnings: consents.warnings.clone(),
                audit_event: event(scope, &zone),
                data,
                work,
            })
        }
        Basis::Rules { domain, systems, scope, regime, at } => {
            let study = ruling_study(work, domain.as_deref(), *regime)?;
            let (domain, zone) = (&study.domain, &study.domain.time_zone);
            let systems = Systems::new(domain, systems)?;
            let mut cascading = domain.admin_policies.iter().filter(|policy| policy.cascades);
            let roster = roster(work, data, cascading.any(|policy| policy.rule.resource_types != ["Patient"]))?;
            let consents = stored_consents(work, &study, &systems, &roster, *regime, *at)?;
            let audit_event = event(scope, zone);
            record(
                if audit_event.is_some() { "export.unchecked" } else { "export.data" },
                &domain.name,
                format!("scope {scope}"),
            )?;
            let ruleless = (*regime == Regime::OptIn && !has_rules(&study)).then(|| fault::rules_missing(&domain.name));
            let warnings = ruleless.into_iter().chain(systems.warning(&roster)).collect();
            let judge = &*cdesk_access::for_scope(scope, moment(at, zone), &consents, &roster);
            decide(&Hearing { judge, warnings, audit_event, data, work })
        }
        Basis::Policy { domain, systems, policy, shared_types, cites_noes } => {
            let study = ruling_study(work, Some(domain), Regime::OptIn)?;
            Options::default().policies(&study, Some(policy))?;
            let (systems, roster) = (Systems::new(&study.domain, systems)?, roster(work, data, false)?);
            let judge = &work.read(|tx| {
                let (mut people, running) =
                    (People::new(work, tx, &study, None), work.start_job(roster.identifiers().len()));
                let settled = settled(tx, domain, policy, work.now)?;
                ByPolicy::new(&roster, shared_types, |identifiers| {
                    running.advance(1)?;
                    let ids = systems.ids(identifiers);
                    match settled.get(&Vec::from_iter(ids.iter().cloned())) {
                        Some(Class::Accepted) => Ok((Reason::Accepted, None)),
                        Some(Class::Declined) if !cites_noes => Ok((Reason::Declined, None)),
                        _ => status(&mut people, &ids, policy),
                    }
                })
            })?;
            record("export.data", domain, format!("policy {policy}"))?;
            decide(&Hearing {
                judge,
                warnings: Vec::from_iter(systems.warning(&roster)),
                audit_event: None,
                data,
                work,
            })
        }
    }
}

fn size(data: &[Source]) -> usize {
    data.iter().filter_map(|source| source.size).sum()
}

pub fn roster(work: &Work, data: &[Source], with_encounters: bool) -> Result<Roster> {
    let running = work.start_job(size(data));
    Roster::of(data, with_encounters, &|bytes| running.advance(bytes))
}

/// Never several: the same pseudonym may be two people in two studies.
fn ruling_study(work: &Work, named: Option<&str>, regime: Regime) -> Result<Study> {
    work.read(|tx| {
        let domains = work.domains(tx, Right::Export, named)?;
        let mut studies: Vec<_> = domains.iter().map(|domain| work.study(tx, domain)).collect::<Result<_>>()?;
        if studies.len() > 1 && regime == Regime::OptIn {
            studies.retain(has_rules);
        }
        studies.pop().filter(|_| studies.is_empty()).ok_or_else(|| fault::domain_not_named(domains).into())
    })
}

/// The status that the store keeps ready, under all main ids of each person. For other ids it may be another.
fn settled(tx: &Transaction, domain: &str, policy: &str, now: Timestamp) -> Result<BTreeMap<Vec<Id>, Class>> {
    let mut settled = Vec::new();
    tx.each_course(domain, &BTreeSet::from([policy]), |course| {
        if let Some((status, _)) = course.at(now.as_millisecond()) {
            settled.push((Vec::from_iter(course.main_ids()?), status));
        }
        Ok(())
    })?;
    Ok(BTreeMap::from_iter(settled))
}

fn status(people: &mut People, ids: &BTreeSet<Id>, policy: &str) -> Result<(Reason, Option<Ground>)> {
    if ids.is_empty() {
        return Ok((Reason::NoIdentifier, None));
    }
    let verdict = people.find(ids)?.verdict(ids, policy);
    let reason = match (verdict.status, verdict.reason) {
        (Class::Accepted, _) => Reason::Accepted,
        (Class::Declined, _) => Reason::Declined,
        (_, standing::Reason::NoDocument) => Reason::NoDocument,
        (_, standing::Reason::Expired) => Reason::Expired,
        _ => Reason::NotAccepted,
    };
    let ground = |document| Ground {
        consent: format!("Document {document}"),
        directive: format!("{policy} {}", verdict.status),
    };
    Ok((reason, verdict.document.or(verdict.related).map(ground)))
}

/// What the export would write, but under every id of a person and in every system that the data may use.
fn stored_consents(
    work: &Work,
    study: &Study,
    systems: &Systems,
    roster: &Roster,
    regime: Regime,
    at: Option<When>,
) -> Result<Consents> {
    let zone = &study.domain.time_zone;
    let mut consents = if regime == Regime::OptIn { admin_consents(&study.domain) } else { Vec::new() };
    let in_data = roster.identifiers().flat_map(|identifiers| systems.ids(identifiers));
    work.read(|tx| {
        People::new(work, tx, study, at.map(|when| when.moment(zone))).each(work, in_data, |_, person| {
            for (id, system) in person.ids().iter().flat_map(|id| systems.of(id).map(move |system| (id, system))) {
                match regime {
                    Regime::OptIn => consents.extend(consents_of(study, &person, id, system)),
                    Regime::OptOut => consents.extend(objection(study, &person, id, system)),
                }
            }
            Ok(())
        })
    })?;
    Consents::of(consents, regime, zone)
}

/// An opt-out is all or nothing, so a no to any policy is one.
fn objection(study: &Study, person: &Person, id: &Id, system: &str) -> Option<Value> {
    let mut verdicts =
        study.policies.iter().map(|policy| person.verdict(&BTreeSet::from([id.clone()]), &policy.key.name));
    let no = verdicts.find(|verdict| verdict.status == Class::Declined)?;
    let subject = json!({"identifier": {"system": system, "value": id.value}});
    Some(
        json!({"resourceType": "Consent", "id": no.document, "status": "active", "subject": subject, "decision": "deny"}),
    )
}

/// The identifier systems that stand for the domain's id types: our own, and those that the user names.
pub struct Systems<'a> {
    domain: &'a Domain,
    pub known: Vec<IdSystem>,
}

impl<'a> Systems<'a> {
    pub fn new(domain: &'a Domain, named: &[IdSystem]) -> Result<Self> {
        if let Some(unknown) = named.iter().find(|named| domain.id_type(&named.id_type).is_none()) {
            return Err(fault::system_without_id_type(&unknown.id_type, domain.id_type_names()).into());
        }
        let own = domain
            .id_type_names()
            .into_iter()
            .map(|name| IdSystem { id_type: name.to_owned(), system: id_system(name) });
        Ok(Self { domain, known: own.chain(named.iter().cloned()).collect() })
    }

    fn of(&self, id: &Id) -> impl Iterator<Item = &str> {
        self.known.iter().filter(|known| known.id_type == id.kind).map(|known| known.system.as_str())
    }

    /// A value that no document could be filed under is no id.
    fn ids(&self, identifiers: &[Identifier]) -> BTreeSet<Id> {
        let pairs = identifiers.iter().flat_map(|identifier| self.known.iter().map(move |known| (identifier, known)));
        let ids = pairs.filter(|(identifier, known)| identifier.system == known.system);
        ids.filter_map(|(identifier, known)| Id::new(&known.id_type, &identifier.value).checked(self.domain).ok())
            .collect()
    }

    fn warning(&self, roster: &Roster) -> Option<Problem> {
        let found = roster.systems();
        let is_matched = self.known.iter().any(|known| found.contains_key(known.system.as_str()));
        (!is_matched).then(|| fault::systems_unmatched(Vec::from_iter(found.into_keys().take(10))))
    }
}
