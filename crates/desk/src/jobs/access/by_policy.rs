//! Deciding on data by what each patient permits of some policies.

use cdesk_access::{ByPolicy, Ground, Reason};
use cdesk_model::status::Options;
use cdesk_model::{ConsentStatus, Result, When};
use cdesk_permission::{Covered, Stage, State};
use cdesk_store::Action;

use super::patients::Patients;
use super::prepared::{PreparedRelease, Request, audit_release, patient_index, release_facts, ruling_study};
use super::systems::Systems;
use super::terms::DateRules;
use super::{PolicyTerms, fault};
use crate::kernel::work::Work;

pub fn prepare_release<T>(
    work: &Work,
    request: &Request,
    terms: &PolicyTerms,
    decide: impl FnOnce(&PreparedRelease) -> Result<T>,
) -> Result<T> {
    let PolicyTerms { domain, policies, shared_types, .. } = terms;
    let study = ruling_study(work, Some(domain), cdesk_access::Regime::OptIn)?;
    if policies.is_empty() {
        return Err(fault::policies_not_chosen().into());
    }
    policies.iter().try_for_each(|name| Options::default().policies(&study, Some(name)).map(drop))?;
    let systems = Systems::new(&study.domain, &terms.systems)?;
    let dates = DateRules::new(&study, policies.iter(), terms.dates, work.now);
    let patient_index = patient_index(work, &request.data, dates.need_encounters())?;
    let patients = Patients::find(work, domain, &systems, &patient_index)?;

    let zone = &study.domain.time_zone;
    let then = terms.at.map(|when| if let When::Day(day) = when { zone.end_of(day) } else { when.moment(zone) });
    let then = then.map(|moment| moment.timestamp().as_millisecond());
    let statuses = patients.map(|patient| status(patient, policies, work.now.as_millisecond(), then));
    // The yes may be that of the other person.
    let mut statuses = statuses.into_iter().zip(&patients.foreign_ids).map(|(status, foreign)| {
        if status.0 == Reason::Accepted && !foreign.is_empty() { (Reason::IdsOfTwoPeople, None) } else { status }
    });
    let mut judge =
        ByPolicy::new(&patient_index, shared_types, |_| Ok(statuses.next().unwrap_or((Reason::NoIdentifier, None))))?;
    let dating = dates.dating();
    if let Some(dating) = &dating {
        let periods = patients.map(|patient| dates.rules.iter().map(|rule| dates.periods(rule, patient)).collect());
        judge = judge.within(dating, &periods);
    }

    let release = release_facts(request, policies.join(" + "), terms.at, terms.dates);
    audit_release(work, request, &study.domain, Action::DataReleased { release })?;
    let mut prepared = PreparedRelease::new(work, request, &judge, &patient_index, &patients.persons());
    drop(patients);
    prepared.warnings.extend(systems.warning(&patient_index).into_iter().chain(dates.warnings()));
    prepared.dates = dates.outcome();
    prepared.needs_reference = (!shared_types.is_empty()).then_some(cdesk_access::NeedsReference::All);
    decide(&prepared)
}

/// Accepted if every policy is permitted both now and then. Otherwise the weightiest obstacle, with its document.
fn status(patient: Covered, policies: &[String], now: i64, then: Option<i64>) -> (Reason, Option<Ground>) {
    if patient.0.is_empty() {
        return (Reason::NoIdentifier, None);
    }
    let obstacle = |policy: &String| {
        let present = patient.at(policy, now);
        let reason = match present.state {
            State::Declined => Reason::Declined,
            State::Expired => Reason::Expired,
            State::Open => Reason::NotAccepted,
            State::NoDocument => Reason::NoDocument,
            State::Permitted => {
                let other = patient.at(policy, then?);
                return (other.state != State::Permitted).then(|| (Reason::NotAcceptedThen, ground(policy, other)));
            }
        };
        Some((reason, ground(policy, present)))
    };
    policies.iter().filter_map(obstacle).min_by_key(|(reason, _)| *reason).unwrap_or((Reason::Accepted, None))
}

fn ground(policy: &str, stage: Stage) -> Option<Ground> {
    let status = if stage.state == State::Declined { ConsentStatus::Declined } else { ConsentStatus::Unknown };
    Some(Ground { consent: format!("Document {}", stage.decider?.document?), directive: format!("{policy} {status}") })
}
