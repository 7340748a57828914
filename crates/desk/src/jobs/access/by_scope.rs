//! Deciding on data by a domain's access rules: the store's timelines become the Consents that a scope is judged by.

use std::collections::BTreeSet;

use cdesk_access::{Collector, Consents, Identifier, PatientRule, Regime, audit};
use cdesk_exchange::fhir::access::{admin_consents, patient_consent_id, patient_consents};
use cdesk_model::{ConsentStatus, Id, Policy, Result, Study};
use cdesk_permission::{Coverage, Covered, State};
use cdesk_store::Action;

use super::export::{has_rules, ruling};
use super::patients::Patients;
use super::prepared::{
    PreparedRelease, Request, audit_release, needs_reference, patient_index, release_facts, ruling_study,
};
use super::systems::Systems;
use super::terms::DateRules;
use super::{ScopeTerms, fault};
use crate::kernel::work::Work;

pub fn prepare_release<T>(
    work: &Work,
    request: &Request,
    terms: &ScopeTerms,
    decide: impl FnOnce(&PreparedRelease) -> Result<T>,
) -> Result<T> {
    let ScopeTerms { scope, regime, .. } = terms;
    let study = ruling_study(work, terms.domain.as_deref(), *regime)?;
    let domain = &study.domain;
    let systems = Systems::new(domain, &terms.systems)?;
    // Under opt-out and with an exemption, no policy's yes is needed, and so none limits the data.
    let asks_for_yes = *regime == Regime::OptIn && scope.exemption.is_none();
    let deciding = ruling(&study).filter(|_| asks_for_yes).map(|policy| &policy.key.name);
    let dates = DateRules::new(&study, deciding, terms.dates, work.now);
    let mut cascading = domain.admin_policies.iter().filter(|policy| policy.cascades);
    let with_encounters = dates.need_encounters() || cascading.any(|policy| policy.rule.resource_types != ["Patient"]);
    let patient_index = patient_index(work, &request.data, with_encounters)?;
    let patients = Patients::find(work, &domain.name, &systems, &patient_index)?;

    let at = terms.at.map_or(work.now, |when| when.moment(&domain.time_zone).timestamp());
    let now = work.now.as_millisecond();
    let consents =
        StoredConsents { study: &study, systems: &systems, dates: &dates, terms, then: at.as_millisecond(), now }
            .consents(&patients)?;
    let persons = patients.persons();
    drop(patients);

    let audit_event = audit::event(scope, domain.time_zone.at(work.now), &request.asked(), request.read.is_some());
    let release = release_facts(request, scope.to_string(), terms.at, terms.dates);
    let action = if audit_event.is_some() {
        Action::DataReleasedUnchecked { release }
    } else {
        Action::DataReleased { release }
    };
    audit_release(work, request, domain, action)?;
    let judge = cdesk_access::for_scope(scope, at, &consents, &patient_index);
    let mut prepared = PreparedRelease::new(work, request, &*judge, &patient_index, &persons);
    let ruleless = (*regime == Regime::OptIn && !has_rules(&study)).then(|| fault::rules_missing(&domain.name));
    prepared.warnings.extend(ruleless.into_iter().chain(systems.warning(&patient_index)).chain(dates.warnings()));
    prepared.audit_event = audit_event;
    prepared.dates = dates.outcome();
    prepared.needs_reference = needs_reference(scope, &consents);
    decide(&prepared)
}

/// Gives what the export would write, but under every id of a person and in every system that the data may use.
struct StoredConsents<'a> {
    study: &'a Study,
    systems: &'a Systems<'a>,
    dates: &'a DateRules<'a>,
    terms: &'a ScopeTerms,
    then: i64,
    now: i64,
}

/// A policy's access rules as a yes and as a no make them.
struct Ruling<'a> {
    policy: &'a Policy,
    permits: Vec<PatientRule>,
    denies: Vec<PatientRule>,
}

impl StoredConsents<'_> {
    fn consents(&self, patients: &Patients) -> Result<Consents> {
        let domain = &self.study.domain;
        let mut consents = Collector::new(self.terms.regime, &domain.time_zone);
        let can_deny = match self.terms.regime {
            Regime::OptOut => {
                patients.coverages.iter().for_each(|coverage| self.add_objection(coverage, &mut consents));
                true
            }
            Regime::OptIn => {
                consents.extend(admin_consents(domain));
                let rulings: Vec<_> = ruling(self.study).map(|policy| self.ruling(policy)).collect::<Result<_>>()?;
                let foreign = BTreeSet::from_iter(patients.foreign_ids.iter().flatten());
                for coverage in &patients.coverages {
                    rulings.iter().for_each(|ruling| self.add_answer(coverage, &foreign, ruling, &mut consents));
                }
                !rulings.is_empty()
            }
        };
        if let Some(dating) = self.dates.dating() {
            consents.date_by(dating);
        }
        if patients.has_erased_noes && can_deny {
            consents.expect_noes_under(self.systems.known.iter().map(|known| known.system.clone()));
        }
        consents.finish()
    }

    fn ruling<'p>(&self, policy: &'p Policy) -> Result<Ruling<'p>> {
        let rules = |status| -> Result<Vec<_>> {
            let read =
                |consent: &serde_json::Value| PatientRule::read(&consent["provision"], &self.study.domain.time_zone);
            patient_consents(policy, status, "", "").iter().map(read).collect()
        };
        Ok(Ruling { policy, permits: rules(ConsentStatus::Accepted)?, denies: rules(ConsentStatus::Declined)? })
    }

    fn identifiers<'c>(&'c self, ids: impl Iterator<Item = &'c Id> + 'c) -> impl Iterator<Item = Identifier> + 'c {
        ids.flat_map(|id| {
            self.systems.of(id).map(|system| Identifier { system: system.to_owned(), value: id.value.clone() })
        })
    }

    fn add_objection(&self, coverage: &Coverage, consents: &mut Collector) {
        let objection = |moment| Covered(&[coverage]).objection(moment);
        let Some(objection) = objection(self.now).or_else(|| objection(self.then)) else { return };
        let name = objection.document.map_or_else(|| "Consent".to_owned(), |id| format!("Consent/{id}"));
        self.identifiers(coverage.facts.ids.iter())
            .for_each(|identifier| consents.add_objection(name.clone(), identifier));
    }

    /// `foreign` are the ids that some Patient has beside another person's main id. They permit nothing.
    fn add_answer(
        &self,
        coverage: &Coverage,
        foreign: &BTreeSet<&Id>,
        Ruling { policy, permits, denies }: &Ruling,
        consents: &mut Collector,
    ) {
        let person = Covered(&[coverage]);
        let [then, now] = [self.then, self.now].map(|moment| person.at(&policy.key.name, moment));
        // Another version may let others read, and nobody agreed to that.
        let [permits_then, permits_now] =
            [then, now].map(|stage| stage.state == State::Permitted && stage.version == Some(policy.key.version));
        let is_declined = then.state == State::Declined || now.state == State::Declined;
        let (rules, collection) = if is_declined {
            (denies, None)
        } else if permits_then && (permits_now || self.terms.is_question) {
            let rule = self.dates.rules.iter().find(|rule| rule.policy == policy.key.name);
            (permits, rule.map(|rule| self.dates.periods(rule, person)))
        } else {
            return;
        };
        for identifier in self.identifiers(coverage.facts.ids.iter().filter(|id| is_declined || !foreign.contains(id)))
        {
            for (number, rule) in rules.iter().enumerate() {
                let id = patient_consent_id(policy, number, &identifier.system, &identifier.value);
                consents.add_rule(format!("Consent/{id}"), identifier.clone(), rule, collection.clone());
            }
        }
    }
}
