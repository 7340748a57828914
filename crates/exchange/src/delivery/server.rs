//! A plain FHIR R4 server.

use cdesk_model::{Id, Moment, Study};
use serde_json::Value;

use super::client::id_of;
use super::{Client, Failure, Outcome, fault};
use crate::fhir::held::Held;
use crate::fhir::{self, Addressee, PatientLocation, publication};
use crate::json::items;

/// The server's ids of the Patients with exactly this identifier. Servers ignore case and misread escapes, so their
/// search only narrows the field.
pub(super) fn patients(client: &Client, system: &str, value: &str) -> Outcome<Vec<String>> {
    let found = client.search(&format!("Patient?{}", fhir::search_by(system, value)), "Patient")?;
    let exact = found.iter().filter(|patient| fhir::carries(patient, system, value));
    let ids = std::collections::BTreeSet::from_iter(exact.filter_map(id_of));
    Ok(ids.into_iter().map(String::from).collect())
}

fn patients_with(client: &Client, id: &Id) -> Outcome<Vec<String>> {
    let mut found = patients(client, &fhir::id_system(&id.kind), &id.value)?;
    if found.is_empty() && id.value.contains(['|', ',', '$', '\\']) {
        let ours = client.find(&fhir::fixed_path(id), "Patient")?;
        found.extend(ours.as_ref().and_then(id_of).map(String::from));
    }
    Ok(found)
}

/// Each Patient with this id, or the one to be created. Never none.
pub fn addressees(client: &Client, id: &Id) -> Outcome<Vec<Addressee>> {
    let mut places = Vec::from_iter(patients_with(client, id)?.into_iter().map(PatientLocation::At));
    if places.is_empty() {
        places.push(PatientLocation::Missing);
    }
    Ok(places.into_iter().map(|whereabouts| Addressee { id: id.clone(), whereabouts }).collect())
}

/// Sends one of our transaction Bundles. Gives the place of its Consent, or else of its last resource.
pub fn transact(client: &Client, bundle: &[u8]) -> Outcome<String> {
    let unconfirmed = || Failure::unconfirmed(fault::not_confirmed());
    let answer = client.post("", bundle)?.expect_type("Bundle")?.body;
    let sent: Value = serde_json::from_slice(bundle).unwrap_or_default();
    let sent = Vec::from_iter(items(&sent["entry"]));
    let results = Vec::from_iter(items(&answer["entry"]));
    if answer["type"] != "transaction-response" || results.len() != sent.len() {
        return Err(unconfirmed());
    }
    for result in &results {
        match result["response"]["status"].as_str().and_then(|status| status.get(..3)?.parse().ok()) {
            Some(200..300) => {}
            Some(status) => return Err(Failure::of_status(status, &result["response"]["outcome"], None)),
            None => return Err(unconfirmed()),
        }
    }

    let consent = sent.iter().position(|entry| entry["resource"]["resourceType"] == "Consent");
    let main = consent.or(sent.len().checked_sub(1)).ok_or_else(unconfirmed)?;
    let resource = &sent[main]["resource"];
    let path = sent[main]["request"]["url"].as_str().unwrap_or_default();
    let location = results[main]["response"]["location"].as_str().unwrap_or_default();
    if !location.is_empty()
        && let Some(start) = location.find(path)
    {
        return Ok(location[start..].to_owned());
    }
    // An answer need not name what it has updated.
    let stored = client.find(path, resource["resourceType"].as_str().unwrap_or_default())?;
    stored.filter(|stored| stored["status"] == resource["status"]).map(|_| path.to_owned()).ok_or_else(unconfirmed)
}

/// Whether the server holds this Consent of ours as one that does not count.
pub fn has_struck_out(client: &Client, ours: &Value) -> Outcome<bool> {
    let found = client.find(&format!("Consent/{}", id_of(ours).unwrap_or_default()), "Consent")?;
    Ok(found.as_ref().is_some_and(fhir::held::is_struck_out))
}

/// The Consents of everyone with this id.
pub fn held(client: &Client, study: &Study, id: &Id) -> Outcome<Vec<Held>> {
    let mut held = Vec::new();
    for patient in patients_with(client, id)? {
        let link = format!("Patient/{patient}");
        let found = client.search(&format!("Consent?patient={link}&_count=100"), "Consent")?;
        // A server that does not know a search parameter may ignore it.
        let is_theirs = |consent: &&Value| {
            let reference = consent["patient"]["reference"].as_str().unwrap_or_default();
            reference.split("/_history/").next().is_some_and(|reference| reference.ends_with(&link))
        };
        held.extend(found.iter().filter(is_theirs).filter_map(|consent| Held::read(consent, study, false)));
    }
    Ok(held)
}

pub fn publish(client: &Client, domain: &str, package: Vec<u8>, at: Moment) -> Outcome<()> {
    client.put(&publication::path(domain), &publication::resource(domain, package.clone(), at), None)?;
    let is_there = published(client, domain)?.is_some_and(|(stored, _)| stored == package);
    if is_there { Ok(()) } else { Err(Failure::unconfirmed(fault::not_confirmed())) }
}

/// The study package, and when it was published.
pub fn published(client: &Client, domain: &str) -> Outcome<Option<(Vec<u8>, Moment)>> {
    let found = client.find(&publication::path(domain), "DocumentReference")?;
    found
        .map(|found| publication::read(&found).ok_or_else(|| Failure::rejected(fault::publication_unreadable())))
        .transpose()
}
