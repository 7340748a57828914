//! A UZ Core server, which keeps one Consent for each patient.

use cdesk_model::Zone;
use serde_json::{Value, json};

use super::client::{Response, id_of};
use super::{Client, Failure, Outcome, fault, server};
use crate::fhir::uz;
use crate::json;

/// How often to start again when someone else changes the Consent in between.
const MOST_ROUNDS: usize = 3;

/// Each with the place of the platform's Consent.
pub enum Placed {
    Stored(String),
    /// The platform holds a later decision, which stays.
    Superseded(String),
}

/// Our Consent with a reference to the platform's Patient, who must exist: patients are not ours to create there.
pub fn addressed(client: &Client, consent: Value) -> Outcome<Vec<u8>> {
    let found = server::patients(client, subject(&consent, "system"), subject(&consent, "value"))?;
    let [patient] = &found[..] else { return Err(patient_unclear(found.len(), &consent)) };
    Ok(for_patient(consent, patient))
}

/// One no under each id of a person, for every Patient that has one of them. There must be at least one.
pub fn addressed_to_all(client: &Client, noes: &[Value]) -> Outcome<Vec<Vec<u8>>> {
    let mut reached = Vec::new();
    let mut requests = Vec::new();
    for no in noes {
        for patient in server::patients(client, subject(no, "system"), subject(no, "value"))? {
            if !reached.contains(&patient) {
                requests.push(for_patient(no.clone(), &patient));
                reached.push(patient);
            }
        }
    }
    match noes.first() {
        Some(no) if requests.is_empty() => Err(patient_unclear(0, no)),
        _ => Ok(requests),
    }
}

fn subject<'a>(consent: &'a Value, part: &str) -> &'a str {
    consent["subject"]["identifier"][part].as_str().unwrap_or_default()
}

fn patient_unclear(count: usize, consent: &Value) -> Failure {
    Failure::rejected(fault::uz_patient_unclear(count, subject(consent, "system")))
}

fn for_patient(mut consent: Value, patient: &str) -> Vec<u8> {
    let reference = json!({ "reference": format!("Patient/{patient}") });
    if consent["grantor"][0] == consent["subject"] {
        consent["grantor"][0] = reference.clone();
    }
    consent["subject"] = reference;
    json::bytes(&consent)
}

/// Makes the result of [`addressed`] the patient's Consent.
pub fn place(client: &Client, consent: &[u8], zone: &Zone) -> Outcome<Placed> {
    let ours: Value = serde_json::from_slice(consent).unwrap_or_default();
    for _ in 0..MOST_ROUNDS {
        match place_once(client, &ours, zone) {
            Err(failure) if matches!(failure.status, Some(409 | 412)) => {}
            Err(failure) if failure.status == Some(403) => return Err(Failure::rejected(fault::uz_forbidden())),
            other => return other,
        }
    }
    Err(Failure::unconfirmed(fault::uz_contended()))
}

fn place_once(client: &Client, ours: &Value, zone: &Zone) -> Outcome<Placed> {
    let present = consents(client, ours)?;
    let is_rival = |found: &Value| found["status"] == "active" && !uz::is_same(ours, found);
    if let Some((path, _)) =
        present.iter().find(|(_, found)| is_rival(&found.body) && uz::prevails(ours, &found.body, zone))
    {
        return Ok(Placed::Superseded(path.clone()));
    }
    if present.is_empty() {
        client.post("Consent", &json::bytes(ours))?;
    }
    // Should there be several, none may go on saying something else.
    let none_active = present.iter().all(|(_, found)| found.body["status"] != "active");
    for (number, (path, found)) in present.iter().enumerate() {
        if is_rival(&found.body) || (none_active && number == 0) {
            let version = found.body["meta"]["versionId"].as_str().map(|version| format!("W/\"{version}\""));
            let etag = found.etag.clone().or(version).ok_or_else(|| Failure::rejected(fault::uz_unversioned()))?;
            let mut update = ours.clone();
            update["id"] = found.body["id"].clone();
            client.put(path, &json::bytes(&update), Some(&etag))?;
        }
    }
    let stored = consents(client, ours)?.into_iter().find(|(_, found)| uz::is_same(ours, &found.body));
    stored.map(|(path, _)| Placed::Stored(path)).ok_or_else(|| Failure::unconfirmed(fault::not_confirmed()))
}

/// The patient's Consents, each read on its own for its ETag.
fn consents(client: &Client, ours: &Value) -> Outcome<Vec<(String, Response)>> {
    let patient = ours["subject"]["reference"].as_str().unwrap_or_default();
    let found = client.search(&format!("Consent?patient={patient}"), "Consent")?;
    let theirs =
        found.iter().filter(|found| found["subject"]["reference"].as_str().is_some_and(|link| link.ends_with(patient)));
    let paths = theirs.filter_map(id_of).map(|id| format!("Consent/{id}"));
    paths.map(|path| client.get(&path, "Consent").map(|answer| (path, answer))).collect()
}
