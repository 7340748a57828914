//! From a request for data to the judge that decides on it.

use std::collections::BTreeSet;

use cdesk_access::release::{self, Report, Sink};
use cdesk_access::{
    ByPolicy, Consents, Ground, Judge, NeedsReference, Reason, Referenced, Regime, Roster, Scope, Source, audit,
};
use cdesk_model::standing::{self, Id, Options};
use cdesk_model::{Class, Problem, Result, Right, Study, When, Zone};
use cdesk_store::Event;
use serde_json::Value;

use super::export::has_rules;
use super::fault;
use super::person::People;
use super::stored::{settled, stored_consents};
use super::systems::{IdSystem, Systems};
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

/// A request whose data is ready to be decided on.
pub struct Hearing<'a> {
    pub judge: &'a dyn Judge,
    pub warnings: Vec<Problem>,
    /// Present if the scope skips all checks. Whoever shows decisions must hand it on.
    pub audit_event: Option<Value>,
    /// Absent if no resource that names no patient can be permitted, or if all checks are skipped.
    needs_reference: Option<NeedsReference>,
    roster: &'a Roster,
    data: &'a [Source],
    work: &'a Work<'a>,
}

impl Hearing<'_> {
    pub fn sift(&self, sink: &mut dyn Sink) -> Result<Report> {
        // A scope is asked about each resource on its own. Only its release looks at what comes with what.
        let referenced = if self.needs_reference == Some(NeedsReference::All) { self.referenced()? } else { None };
        self.sift_with(referenced.as_ref(), sink)
    }

    pub(super) fn referenced(&self) -> Result<Option<Referenced<'_>>> {
        let Some(needs) = self.needs_reference else { return Ok(None) };
        let running = self.work.start_job(size(self.data));
        Referenced::new(self.data, self.roster, self.judge, needs, &|bytes| running.advance(bytes)).map(Some)
    }

    pub(super) fn sift_with(&self, referenced: Option<&Referenced>, sink: &mut dyn Sink) -> Result<Report> {
        let judge = referenced.map_or(self.judge, |referenced| referenced);
        let people = cdesk_access::People::new(self.roster, &[]);
        let running = self.work.start_job(size(self.data));
        release::sift_people(self.data, judge, &people, sink, &|bytes| running.advance(bytes))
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
        let note = format!("{}; {}; {basis}", data.len(), size(data));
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
                needs_reference: needs_reference(scope, &consents),
                roster: &roster,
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
                scope.to_string(),
            )?;
            let ruleless = (*regime == Regime::OptIn && !has_rules(&study)).then(|| fault::rules_missing(&domain.name));
            let warnings = ruleless.into_iter().chain(systems.warning(&roster)).collect();
            let judge = &*cdesk_access::for_scope(scope, moment(at, zone), &consents, &roster);
            let needs_reference = needs_reference(scope, &consents);
            decide(&Hearing { judge, warnings, audit_event, needs_reference, roster: &roster, data, work })
        }
        Basis::Policy { domain, systems, policy, shared_types, cites_noes } => {
            let study = ruling_study(work, Some(domain), Regime::OptIn)?;
            Options::default().policies(&study, Some(policy))?;
            let (systems, roster) = (Systems::new(&study.domain, systems)?, roster(work, data, false)?);
            let judge = &work.read(|tx| {
                let (people, running) =
                    (People::new(work, tx, &study, None), work.start_job(roster.identifiers().len()));
                let settled = settled(tx, domain, &BTreeSet::from([policy.as_str()]), work.now)?;
                ByPolicy::new(&roster, shared_types, |identifiers| {
                    running.advance(1)?;
                    let ids = systems.ids(identifiers);
                    match settled.get(&Vec::from_iter(ids.iter().cloned())) {
                        Some(Class::Accepted) => Ok((Reason::Accepted, None)),
                        Some(Class::Declined) if !cites_noes => Ok((Reason::Declined, None)),
                        _ => status(&people, &ids, policy),
                    }
                })
            })?;
            record("export.data", domain, policy.to_string())?;
            decide(&Hearing {
                judge,
                warnings: Vec::from_iter(systems.warning(&roster)),
                audit_event: None,
                needs_reference: (!shared_types.is_empty()).then_some(NeedsReference::All),
                roster: &roster,
                data,
                work,
            })
        }
    }
}

fn needs_reference(scope: &Scope, consents: &Consents) -> Option<NeedsReference> {
    (scope.exemption.is_none() && consents.reach_beyond_patients()).then_some(NeedsReference::BesideWithheld)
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

fn status(people: &People, ids: &BTreeSet<Id>, policy: &str) -> Result<(Reason, Option<Ground>)> {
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
