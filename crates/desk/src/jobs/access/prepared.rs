//! From a request for data to the judge that decides on it.

use cdesk_access::release::{self, Report, Sink};
use cdesk_access::{
    Consents, Judge, NeedsReference, PatientIndex, PatientsByPerson, Referenced, Regime, Scope, Source, audit,
};
use cdesk_model::{Domain, Problem, Result, Right, Study, When, Zone};
use cdesk_store::{Action, DataRelease, Event};
use serde_json::Value;

use super::export::has_rules;
use super::{DateCheck, DatesChecked, IdSystem, PolicyTerms, ScopeTerms, by_policy, by_scope, fault};
use crate::Desk;
use crate::kernel::operation::{self, Needs};
use crate::kernel::work::Work;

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
    Files {
        consents: Vec<Source>,
        scope: Scope,
        regime: Regime,
        at: Option<When>,
    },
    Policies(PolicyTerms),
    Scope(ScopeTerms),
    /// [`Self::Scope`] with the usual check of dates.
    Rules {
        domain: Option<String>,
        systems: Vec<IdSystem>,
        scope: Scope,
        regime: Regime,
        at: Option<When>,
    },
    /// [`Self::Policies`] for one policy, with the usual check of dates. A no names its document whatever `cites_noes` says.
    Policy {
        domain: String,
        systems: Vec<IdSystem>,
        policy: String,
        shared_types: Vec<String>,
        cites_noes: bool,
    },
}

impl Request {
    /// For an AuditEvent: the one resource, or else the files.
    pub(super) fn asked(&self) -> Vec<String> {
        match &self.read {
            Some(resource) => vec![resource.clone()],
            None => self.data.iter().map(|source| source.name.clone()).collect(),
        }
    }
}

/// A request whose data is ready to be decided on.
pub struct PreparedRelease<'a> {
    pub judge: &'a dyn Judge,
    pub warnings: Vec<Problem>,
    /// Present if the scope skips all checks. Whoever shows decisions must hand it on.
    pub audit_event: Option<Value>,
    pub dates: DatesChecked,
    /// Absent if no resource that names no patient can be permitted, or if all checks are skipped.
    pub(super) needs_reference: Option<NeedsReference>,
    people: PatientsByPerson<'a>,
    patient_index: &'a PatientIndex,
    data: &'a [Source],
    work: &'a Work<'a>,
}

impl<'a> PreparedRelease<'a> {
    /// `persons` is as for [`PatientsByPerson::new`].
    pub(super) fn new(
        work: &'a Work,
        request: &'a Request,
        judge: &'a dyn Judge,
        patient_index: &'a PatientIndex,
        persons: &[Option<usize>],
    ) -> Self {
        Self {
            judge,
            warnings: Vec::new(),
            audit_event: None,
            dates: DatesChecked::NoRule,
            needs_reference: None,
            people: PatientsByPerson::new(patient_index, persons),
            patient_index,
            data: &request.data,
            work,
        }
    }

    pub fn filter_resources(&self, sink: &mut dyn Sink) -> Result<Report> {
        // A scope is asked about each resource on its own. Only its release looks at what comes with what.
        let referenced = if self.needs_reference == Some(NeedsReference::All) { self.referenced()? } else { None };
        self.filter_with(referenced.as_ref(), sink)
    }

    pub(super) fn referenced(&self) -> Result<Option<Referenced<'_>>> {
        let Some(needs) = self.needs_reference else { return Ok(None) };
        let running = self.work.start_job(size(self.data));
        Referenced::new(self.data, self.patient_index, self.judge, needs, &|bytes| running.advance(bytes)).map(Some)
    }

    pub(super) fn filter_with(&self, referenced: Option<&Referenced>, sink: &mut dyn Sink) -> Result<Report> {
        let judge = referenced.map_or(self.judge, |referenced| referenced);
        let running = self.work.start_job(size(self.data));
        release::filter_and_count_people(self.data, judge, &self.people, sink, &|bytes| running.advance(bytes))
    }
}

impl Desk {
    pub fn prepare_release<T>(
        &self,
        request: &Request,
        decide: impl FnOnce(&PreparedRelease) -> Result<T>,
    ) -> Result<T> {
        let needs = if let Basis::Files { .. } = request.basis { Needs::Nothing } else { Needs::Right(Right::Export) };
        self.work(needs, operation::Scope::Anywhere, Vec::new(), |work| prepare_release(work, request, decide))
    }
}

pub fn prepare_release<T>(
    work: &Work,
    request: &Request,
    decide: impl FnOnce(&PreparedRelease) -> Result<T>,
) -> Result<T> {
    match &request.basis {
        Basis::Files { consents, scope, regime, at } => {
            let zone = Zone::of_device();
            let consents = Consents::read(consents, *regime, &zone)?;
            let patient_index = patient_index(work, &request.data, consents.need_encounters())?;
            let at = at.map_or(work.now, |when| when.moment(&zone).timestamp());
            let judge = cdesk_access::for_scope(scope, at, &consents, &patient_index);
            let mut prepared = PreparedRelease::new(work, request, &*judge, &patient_index, &[]);
            prepared.warnings = consents.warnings.clone();
            prepared.audit_event = audit::event(scope, zone.at(work.now), &request.asked(), request.read.is_some());
            prepared.needs_reference = needs_reference(scope, &consents);
            decide(&prepared)
        }
        Basis::Policies(terms) => by_policy::prepare_release(work, request, terms, decide),
        Basis::Scope(terms) => by_scope::prepare_release(work, request, terms, decide),
        Basis::Rules { domain, systems, scope, regime, at } => {
            let terms = ScopeTerms {
                domain: domain.clone(),
                systems: systems.clone(),
                scope: scope.clone(),
                regime: *regime,
                at: *at,
                dates: DateCheck::default(),
                is_question: false,
            };
            by_scope::prepare_release(work, request, &terms, decide)
        }
        Basis::Policy { domain, systems, policy, shared_types, .. } => {
            let terms = PolicyTerms {
                domain: domain.clone(),
                systems: systems.clone(),
                policies: vec![policy.clone()],
                at: None,
                dates: DateCheck::default(),
                shared_types: shared_types.clone(),
            };
            by_policy::prepare_release(work, request, &terms, decide)
        }
    }
}

/// To be called before any data leaves, so that a run that breaks off is on record too.
pub(super) fn audit_release(work: &Work, request: &Request, domain: &Domain, action: Action) -> Result<()> {
    if request.is_trial {
        return Ok(());
    }
    work.audit(Event::in_domain(&domain.name, action))
}

/// What the audit trail notes of the request.
pub(super) fn release_facts(request: &Request, basis: String, at: Option<When>, dates: DateCheck) -> DataRelease {
    DataRelease { files: request.data.len(), bytes: size(&request.data), basis, at, dates: dates.exception() }
}

pub(super) fn needs_reference(scope: &Scope, consents: &Consents) -> Option<NeedsReference> {
    (scope.exemption.is_none() && consents.reach_beyond_patients()).then_some(NeedsReference::BesideWithheld)
}

fn size(data: &[Source]) -> usize {
    data.iter().filter_map(|source| source.size).sum()
}

pub fn patient_index(work: &Work, data: &[Source], with_encounters: bool) -> Result<PatientIndex> {
    let running = work.start_job(size(data));
    PatientIndex::of(data, with_encounters, &|bytes| running.advance(bytes))
}

/// Never several: the same pseudonym may be two people in two studies.
pub(super) fn ruling_study(work: &Work, named: Option<&str>, regime: Regime) -> Result<Study> {
    work.read(|tx| {
        let domains = work.domains(tx, Right::Export, named)?;
        let mut studies: Vec<_> = domains.iter().map(|domain| work.study(tx, domain)).collect::<Result<_>>()?;
        if studies.len() > 1 && regime == Regime::OptIn {
            studies.retain(has_rules);
        }
        studies.pop().filter(|_| studies.is_empty()).ok_or_else(|| fault::domain_not_named(domains).into())
    })
}
