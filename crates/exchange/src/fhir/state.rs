//! Where a person stands, as a Consent: what all their documents say together.

use cdesk_model::{Day, Document, Form, Policy, mii};
use serde_json::{Value, json};

use super::MiiEdition;
use super::address::Address;
use super::provisions::NEVER;
use super::terms::{GICS, coding, encoded};
pub use super::terms::{id_system, key_identifier};
use crate::json::pruned;

/// The system of the category that says what a Consent sums up.
pub const RESULT_TYPES: &str = "http://fhir.de/ConsentManagement/CodeSystem/ResultType";

pub struct PolicyState<'a> {
    pub policy: &'a Policy,
    pub permits: bool,
    pub start: Day,
    /// The last whole day.
    pub end: Option<Day>,
}

/// The system in which a policy's code is its name.
pub fn policy_system(domain: &str) -> String {
    format!("{GICS}/CodeSystem/gics/Policy/{}", encoded(domain))
}

/// The system and value of the identifier that the document is exported under.
pub fn exported_identifier(form: &Form, document: &Document) -> (String, String) {
    let identifier = super::consent(form, document, MiiEdition::default())["patient"]["identifier"].take();
    let text = |key: &str| identifier[key].as_str().unwrap_or_default().to_owned();
    (text("system"), text("value"))
}

/// `result_type` is `policy` or `consent-status`. The Patient, the form and the date are those of `document`.
pub fn consent(form: &Form, document: &Document, mii: MiiEdition, result_type: &str, states: &[PolicyState]) -> Value {
    let mut consent = super::consent(form, document, mii);
    let policy = states.first().filter(|_| result_type == "policy").map_or("", |state| &state.policy.key.name);
    let name = format!("{result_type};{};{policy};{}", form.domain.name, consent["patient"]["reference"]);
    for category in consent["category"].as_array_mut().into_iter().flatten() {
        match category["coding"][0]["system"].as_str() {
            Some(RESULT_TYPES) => category["coding"][0]["code"] = result_type.into(),
            Some(system) if system.ends_with("/TemplateType") => *category = Value::Null,
            _ => {}
        }
    }
    // It claims no profile and is no document.
    for key in ["meta", "identifier", "sourceReference"] {
        consent[key] = Value::Null;
    }
    let has_mii_codes = states.iter().any(|state| mii::policy_code(state.policy).is_some());
    let open_end = has_mii_codes.then_some(NEVER);
    let start = states.iter().map(|state| state.start).min();
    // The latest end, or none if any has none.
    let ends: Option<Vec<_>> = states.iter().map(|state| state.end.or(open_end)).collect();
    let end = ends.and_then(|ends| ends.into_iter().max());
    consent["id"] = json!(Address::derived_consent(&name).id);
    consent["status"] = "active".into();
    consent["provision"] = json!({
        "type": "deny",
        "period": { "start": start, "end": end },
        "provision": Value::from_iter(states.iter().map(|state| provision(state, open_end))),
    });
    pruned(consent)
}

fn provision(PolicyState { policy, permits, start, end }: &PolicyState, open_end: Option<Day>) -> Value {
    let mii_code = mii::policy_code(policy).map(|code| coding(&format!("urn:oid:{}", mii::POLICY_SYSTEM), &code));
    json!({
        "type": if *permits { "permit" } else { "deny" },
        "period": { "start": start, "end": end.or(open_end) },
        "code": [{ "coding": [mii_code, coding(&policy_system(&policy.key.domain), &policy.key.name)] }],
    })
}
