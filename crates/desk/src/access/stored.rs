//! The store's documents as the statuses and Consents that a release is decided by.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_access::{Collector, Consents, Regime, Roster};
use cdesk_exchange::fhir::access::{admin_consents, patient_consents};
use cdesk_model::standing::Id;
use cdesk_model::{Class, Result, Study, When};
use cdesk_store::Transaction;
use jiff::Timestamp;
use serde_json::{Value, json};

use super::export::{consents_of, ruling};
use super::person::{People, Person};
use super::systems::Systems;
use crate::work::Work;

/// The status that the store keeps ready, under all main ids of each person. For other ids it may be another.
pub fn settled(
    tx: &Transaction,
    domain: &str,
    policies: &BTreeSet<&str>,
    now: Timestamp,
) -> Result<BTreeMap<Vec<Id>, Class>> {
    let mut settled = Vec::new();
    tx.each_course(domain, policies, |course| {
        if let Some((status, _)) = course.at(now.as_millisecond())
            && course.is_settled(now)
            && course.is_uniform()?
        {
            settled.push((Vec::from_iter(course.main_ids()?), status));
        }
        Ok(())
    })?;
    Ok(BTreeMap::from_iter(settled))
}

/// What the export would write, but under every id of a person and in every system that the data may use.
pub fn stored_consents(
    work: &Work,
    study: &Study,
    systems: &Systems,
    roster: &Roster,
    regime: Regime,
    at: Option<When>,
) -> Result<Consents> {
    let zone = &study.domain.time_zone;
    let mut consents = Collector::new(regime, zone);
    if regime == Regime::OptIn {
        consents.extend(admin_consents(&study.domain));
        if ruling(study).next().is_none() {
            return consents.finish();
        }
    }
    work.read(|tx| {
        let in_data = roster.identifiers().flat_map(|identifiers| systems.ids(identifiers));
        let ready = if at.is_none() { ready_statuses(tx, study, regime, work.now)? } else { BTreeMap::new() };
        let running = work.start_job(ready.len());
        for (id, statuses) in &ready {
            for (policy, status) in ruling(study).zip(statuses).filter(|(_, status)| **status != Class::Unknown) {
                consents.extend(systems.of(id).flat_map(|system| patient_consents(policy, *status, system, &id.value)));
            }
            running.advance(1)?;
        }
        drop(running);
        let others = tx.ids_in_use(&study.domain.name)?.into_iter().chain(in_data).filter(|id| !ready.contains_key(id));
        People::new(work, tx, study, at.map(|when| when.moment(zone))).each_of(work, others, |_, person| {
            for (id, system) in person.ids().iter().flat_map(|id| systems.of(id).map(move |system| (id, system))) {
                match regime {
                    Regime::OptIn => consents.extend(consents_of(study, &person, id, system)),
                    Regime::OptOut => consents.extend(objection(study, &person, id, system)),
                }
            }
            Ok(())
        })
    })?;
    consents.finish()
}

/// Those whose documents need not be read, with their status for each ruling policy, or with none under opt-out.
fn ready_statuses(tx: &Transaction, study: &Study, regime: Regime, now: Timestamp) -> Result<BTreeMap<Id, Vec<Class>>> {
    let domain = &study.domain.name;
    let linked = BTreeSet::from_iter(tx.alias_turns(domain)?.into_iter().flat_map(|(main, alias, _)| [main, alias]));
    // A further id or an alias can have a status of its own.
    let alone = |policies: BTreeSet<&str>| -> Result<BTreeMap<Id, Class>> {
        let single = |(mut ids, status): (Vec<Id>, Class)| Some((ids.pop().filter(|_| ids.is_empty())?, status));
        let all = settled(tx, domain, &policies, now)?.into_iter();
        Ok(all.filter_map(single).filter(|(id, _)| !linked.contains(id)).collect())
    };
    let names = || study.policies.iter().map(|policy| policy.key.name.as_str());
    if regime == Regime::OptOut {
        // An objection cites its document.
        let silent = alone(names().collect())?.into_iter().filter(|(_, status)| *status != Class::Declined);
        return Ok(silent.map(|(id, _)| (id, Vec::new())).collect());
    }
    let mut ready = BTreeMap::<_, Vec<_>>::new();
    for name in ruling(study).map(|policy| policy.key.name.as_str()) {
        // Only the document tells to which version a yes was given.
        let has_versions = names().filter(|other| *other == name).count() > 1;
        for (id, status) in alone(BTreeSet::from([name]))? {
            if status != Class::Accepted || !has_versions {
                ready.entry(id).or_default().push(status);
            }
        }
    }
    let wanted = ruling(study).count();
    ready.retain(|_, statuses| statuses.len() == wanted);
    Ok(ready)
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
