//! Each participant's present state as Consents for a FHIR store that enforces them.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_exchange::fhir::access;
use cdesk_exchange::fhir::state::{exported_identifier, id_system};
use cdesk_model::access::MOST_ACTIVE_CONSENTS;
use cdesk_model::{ConsentStatus, Id, Item, Policy, Problem, Result, Study};
use cdesk_store::{Action, Event};
use serde::Serialize;
use serde_json::Value;
use ts_rs::TS;

use super::earlier::Leftovers;
use super::person::{FoundParticipant, StudyParticipants};
use super::{ExportAccess, fault};
use crate::File;
use crate::kernel::files::{Folder, safe_name};
use crate::kernel::work::Work;

#[derive(Debug, Serialize, TS)]
pub struct ExportedAccess {
    pub folder: String,
    pub patients: usize,
    pub consents: usize,
    pub notes: Vec<Problem>,
}

/// The policies that a document can hold and that say who may read what.
pub fn ruling(study: &Study) -> impl Iterator<Item = &Policy> {
    study.policies.iter().filter(|policy| policy.is_final() && !policy.access.is_empty())
}

pub fn has_rules(study: &Study) -> bool {
    ruling(study).next().is_some() || !study.domain.admin_policies.is_empty()
}

/// The person's Consents for the Patient who has `id` in `system`.
pub fn consents_of(study: &Study, person: &FoundParticipant, id: &Id, system: &str) -> Vec<Value> {
    let consents = |policy: &Policy| {
        let verdict = person.verdict(&BTreeSet::from([id.clone()]), &policy.key.policy_name());
        // Another version may let others read, and nobody agreed to that.
        let is_other_version = verdict.status == ConsentStatus::Accepted && !person.decided_on(&verdict, policy);
        access::patient_consents(
            policy,
            if is_other_version { ConsentStatus::Unknown } else { verdict.status },
            system,
            &id.value,
        )
    };
    ruling(study).flat_map(consents).collect()
}

pub fn export_access(
    work: &Work,
    ExportAccess { domain, mut folder, subfolder }: ExportAccess,
) -> Result<ExportedAccess> {
    let study = work.read(|tx| work.study(tx, &domain))?;
    if subfolder == Some(true) {
        folder.push(safe_name(&format!("{domain} access")));
    }
    let out = Folder::begin(&folder)?;
    // A store keeps what it was once sent, so a removed policy must be sent as ended.
    let counter = format!("admin policies exported of {domain}");
    let present = study.domain.admin_policies.len();
    let most = work.read(|tx| tx.setting::<usize>(&counter))?.max(present);
    let mut admin = access::admin_consents(&study.domain);
    admin.extend((present..most).map(|number| access::ended_admin_consent(&study.domain, number)));
    let mut notes = Vec::from_iter((!has_rules(&study)).then(|| fault::rules_missing(&domain)));
    let dated = ruling(&study).map(|policy| &policy.key.name).filter(|name| study.collection_rule(name).is_some());
    let dated = Vec::from_iter(BTreeSet::from_iter(dated));
    notes.extend((!dated.is_empty()).then(|| fault::dates_not_enforced(dated)));
    let mut done = ExportedAccess { folder: folder.display().to_string(), patients: 0, consents: admin.len(), notes };
    if !admin.is_empty() {
        out.add(&File::new("1 admin policies", "json", access::admin_bundle(admin)))?;
    }
    work.read(|tx| {
        StudyParticipants::new(work, tx, &study, None).each(work, |people, person| {
            // One for each Patient that the export of the documents creates.
            let mut patients = BTreeMap::new();
            for document in person.documents() {
                patients.insert(exported_identifier(&*people.form(document)?, document), document);
            }
            for ((system, value), document) in patients {
                let id = person.ids().iter().find(|id| id.value == value && id_system(&id.kind) == system);
                let consents = id.map(|id| consents_of(&study, &person, id, &system)).unwrap_or_default();
                if consents.iter().filter(|consent| consent["status"] == "active").count() > MOST_ACTIVE_CONSENTS {
                    return Err(fault::consents_too_many(MOST_ACTIVE_CONSENTS).into());
                }
                if !consents.is_empty() {
                    done.patients += 1;
                    done.consents += consents.len();
                    // The same name in every export, and none that shows an id.
                    let name =
                        uuid::Uuid::new_v5(&uuid::Uuid::NAMESPACE_URL, format!("{domain};{system};{value}").as_bytes());
                    let bundle = access::patient_bundle(&*people.form(document)?, document, consents);
                    out.add(&File::new(&format!("2 patient {name}"), "json", bundle))?;
                }
            }
            Ok(())
        })
    })?;
    let Leftovers { files, permits } = Leftovers::find(&folder, &out, &study.domain)?;
    done.notes.extend((!permits.is_empty()).then(|| fault::permits_left_on_server(permits.len(), permits)));
    work.act(|tx| {
        tx.put_setting(&counter, &most)?;
        tx.audit(Event::in_domain(&domain, Action::AccessConsentsExported { consents: done.consents }))
    })?;
    out.finish_in_place_of(&files).map(|()| done)
}
