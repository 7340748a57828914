//! The record of a request that skipped all checks.

use cdesk_model::Moment;
use cdesk_model::access::PURPOSES;
use serde_json::{Value, json};
use uuid::Uuid;

use crate::{Exemption, Scope};

const DICOM: &str = "http://dicom.nema.org/resources/ontology/DCM";

/// An R4 AuditEvent, if the scope calls for one. `read` names what was asked for: one resource, or the files.
pub fn event(scope: &Scope, recorded: Moment, read: &[String], is_resource: bool) -> Option<Value> {
    let (purpose, description) = match scope.exemption? {
        Exemption::BreakGlass => (Some("ETREAT"), "btg: consent was not checked, in an emergency"),
        Exemption::Bypass => (None, "bypass: consent was not checked, for a trusted job"),
    };
    let stated = scope.purposes.iter().map(String::as_str).filter(|code| Some(*code) != purpose);
    let purposes =
        purpose.into_iter().chain(stated).map(|code| json!({"coding": [{"system": PURPOSES, "code": code}]}));
    let entity = |name| if is_resource { json!({"what": {"reference": name}}) } else { json!({"name": name}) };
    let mut event = json!({
        "resourceType": "AuditEvent",
        "id": Uuid::new_v4(),
        "type": {"system": DICOM, "code": "110113", "display": "Security Alert"},
        "subtype": [{"system": DICOM, "code": "110127", "display": "Emergency Override Started"}],
        "action": "R",
        "recorded": recorded,
        "outcome": "0",
        "outcomeDesc": format!("{description}. Scope: {scope}"),
        "purposeOfEvent": Value::from_iter(purposes),
        "agent": Value::from_iter(scope.actors.iter().map(|actor| json!({"who": {"reference": actor}, "requestor": true}))),
        "source": {"observer": {"display": "Consent Desk"}},
        "entity": Value::from_iter(read.iter().map(entity)),
    });
    let is_emergency = purpose.is_some();
    event.as_object_mut()?.retain(|key, value| *value != json!([]) && (is_emergency || key != "subtype"));
    Some(event)
}
