//! Access rules as Consents that Google's FHIR store can enforce: one provision each, and no period.

use cdesk_model::access::{AccessRule, AdminPolicy, CONFIDENTIALITY, GOOGLE, LABELS, LEVELS, PURPOSES, RESOURCE_TYPES};
use cdesk_model::{ConsentStatus, Document, Domain, Form, Policy};
use serde_json::{Value, json};

use super::address::{Address, Links};
use super::terms::{coding, concept};
use super::{Addressee, Signed, patient, transaction};
use crate::json::pruned;

/// The domain's admin policies.
pub fn admin_consents(domain: &Domain) -> Vec<Value> {
    domain.admin_policies.iter().enumerate().map(|(number, policy)| admin_consent(domain, number, policy)).collect()
}

/// Overwrites the admin policy that once had this place in the list.
pub fn ended_admin_consent(domain: &Domain, number: usize) -> Value {
    let nothing = AdminPolicy { permits: false, cascades: false, rule: AccessRule::default() };
    let mut consent = admin_consent(domain, number, &nothing);
    consent["status"] = "inactive".into();
    consent
}

fn admin_consent(domain: &Domain, number: usize, policy: &AdminPolicy) -> Value {
    let mut consent = consent(&format!("admin;{};{number}", domain.name), &policy.rule, policy.permits);
    let marks = ["ConsentAdminPolicy"].into_iter().chain(policy.cascades.then_some("CascadingPolicy"));
    consent["extension"] = marks.map(|mark| json!({ "url": format!("{GOOGLE}{mark}") })).collect();
    pruned(consent)
}

/// One Consent for each rule of the policy, for the patient with this identifier. Ids do not depend on the status, so
/// the next export overwrites them.
pub fn patient_consents(policy: &Policy, status: ConsentStatus, system: &str, value: &str) -> Vec<Value> {
    let consents = policy.access.iter().enumerate().map(|(number, rule)| {
        let mut rule = rule.clone();
        if status == ConsentStatus::Declined {
            // A permit reaches down from its level and a deny up, so only the lowest takes back all that was permitted.
            for level in rule.labels.iter_mut().filter(|label| LEVELS.contains(&label.as_str())) {
                LEVELS[0].clone_into(level);
            }
        }
        let name = patient_consent_name(policy, number, system, value);
        let mut consent = consent(&name, &rule, status != ConsentStatus::Declined);
        consent["patient"] = json!({ "identifier": { "system": system, "value": value } });
        consent["policyRule"]["text"] = policy.key.to_string().into();
        if status == ConsentStatus::Unknown {
            consent["status"] = "inactive".into();
        }
        pruned(consent)
    });
    consents.collect()
}

/// The id of that Consent of [`patient_consents`] which stands for the policy's rule with this number.
pub fn patient_consent_id(policy: &Policy, number: usize, system: &str, value: &str) -> String {
    Address::derived_consent(&patient_consent_name(policy, number, system, value)).id.to_string()
}

fn patient_consent_name(policy: &Policy, number: usize, system: &str, value: &str) -> String {
    format!("access;{};{number};{system};{value}", policy.key)
}

/// A transaction that stores the Consents.
pub fn admin_bundle(consents: Vec<Value>) -> Vec<u8> {
    transaction(consents.into_iter().map(put))
}

/// The same for the Patient that the document is exported under, who is created if need be.
pub fn patient_bundle(form: &Form, document: &Document, mut consents: Vec<Value>) -> Vec<u8> {
    let to = &Addressee::of(form, document);
    let signed = Signed { form, document, links: Links::InBundle, to };
    for consent in &mut consents {
        consent["patient"]["reference"] = patient::reference(signed)["reference"].take();
    }
    transaction(patient::entry(to).into_iter().chain(consents.into_iter().map(put)))
}

fn put(consent: Value) -> Value {
    let id = consent["id"].as_str().unwrap_or_default();
    json!({
        "fullUrl": format!("urn:uuid:{id}"),
        "request": { "method": "PUT", "url": format!("Consent/{id}") },
        "resource": consent,
    })
}

fn consent(name: &str, rule: &AccessRule, permits: bool) -> Value {
    let grantee = concept("http://terminology.hl7.org/CodeSystem/v3-RoleCode", "GRANTEE");
    let actor = |name| json!({ "role": grantee, "reference": { "reference": name } });
    let environment = |(system, code)| {
        let url = format!("{GOOGLE}Environment");
        json!({ "url": url, "valueCodeableConcept": concept(system, code) })
    };
    let label = |code: &String| coding(if LEVELS.contains(&code.as_str()) { CONFIDENTIALITY } else { LABELS }, code);
    json!({
        "resourceType": "Consent",
        "id": Address::derived_consent(name).id,
        "status": "active",
        "scope": concept("http://terminology.hl7.org/CodeSystem/consentscope", "patient-privacy"),
        "category": [concept("http://loinc.org", "59284-0")],
        "policyRule": concept(LABELS, "OPTIN"),
        "provision": {
            "extension": [rule.environment.split_once('/').map(environment)],
            "type": if permits { "permit" } else { "deny" },
            "actor": Value::from_iter(rule.actors.iter().map(actor)),
            "securityLabel": Value::from_iter(rule.labels.iter().map(label)),
            "purpose": [(!rule.purpose.is_empty()).then(|| coding(PURPOSES, &rule.purpose))],
            "class": Value::from_iter(rule.resource_types.iter().map(|name| coding(RESOURCE_TYPES, name))),
        },
    })
}
