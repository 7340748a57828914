//! The audit trail as a collection of AuditEvents.

use serde_json::{Value, json};
use uuid::Uuid;

const DICOM: &str = "http://dicom.nema.org/resources/ontology/DCM";
const ACTIONS: &str = "urn:consent-desk:audit-action";

pub struct AuditEvent<'a> {
    /// An instant.
    pub at: &'a str,
    pub user_id: &'a str,
    pub user_name: &'a str,
    pub action: &'a str,
    /// The action in words.
    pub label: String,
    pub subject: &'a str,
    pub hash: &'a str,
    /// Names and values. Empty ones are left out.
    pub details: Vec<(&'static str, String)>,
}

pub fn audit_bundle<'a>(site: &str, events: impl Iterator<Item = AuditEvent<'a>>) -> Vec<u8> {
    let entry = |event: AuditEvent| {
        let id = Uuid::new_v5(&Uuid::NAMESPACE_OID, event.hash.as_bytes());
        json!({ "fullUrl": id.urn().to_string(), "resource": resource(site, id, &event) })
    };
    let mut bundle = json!({ "resourceType": "Bundle", "type": "collection" });
    let entries = Vec::from_iter(events.map(entry));
    if !entries.is_empty() {
        bundle["entry"] = entries.into();
    }
    format!("{bundle:#}\n").into_bytes()
}

fn resource(site: &str, id: Uuid, event: &AuditEvent) -> Value {
    let (area, verb) = event.action.split_once('.').unwrap_or_default();
    let (code, display) = match (area, verb) {
        ("login", _) => ("110114", "User Authentication"),
        ("user" | "clock" | "seal" | "key", _) => ("110113", "Security Alert"),
        (_, "imported" | "received" | "restored") => ("110107", "Import"),
        ("export", _) | (_, "copied" | "delivered" | "published" | "made") => ("110106", "Export"),
        ("document" | "draft" | "participant" | "alias" | "notes", _) => ("110110", "Patient Record"),
        _ => ("110100", "Application Activity"),
    };
    let kind = match (area, verb) {
        (_, "erased" | "deleted" | "removed" | "discarded" | "thinned") => "D",
        (_, "created" | "recorded" | "started" | "added" | "imported" | "received") => "C",
        ("export", _) | (_, "viewed" | "copied") => "R",
        ("document" | "draft" | "item" | "user" | "device" | "target", _) => "U",
        _ => "E",
    };
    let details = event.details.iter().filter(|(_, value)| !value.trim().is_empty());
    let detail = |(name, value): &(_, String)| json!({ "type": name, "valueString": plain(value) });
    let mut entity = json!({ "detail": Value::from_iter(details.map(detail)) });
    if !event.subject.is_empty() {
        entity["what"] = json!({ "identifier": { "value": plain(event.subject) } });
    }
    // Failed logins are entered by whoever logs in next.
    let has_failed = verb == "failed";
    let agent = match has_failed {
        true => json!({ "requestor": true }),
        false => json!({
            "who": { "identifier": { "system": "urn:ietf:rfc:3986", "value": format!("urn:uuid:{}", event.user_id) } },
            "name": plain(event.user_name),
            "requestor": true,
        }),
    };
    json!({
        "resourceType": "AuditEvent",
        "id": id,
        "type": { "system": DICOM, "code": code, "display": display },
        "subtype": [{ "system": ACTIONS, "code": event.action, "display": event.label }],
        "action": kind,
        "recorded": event.at,
        "outcome": if has_failed { "4" } else { "0" },
        "agent": [agent],
        "source": { "observer": { "display": plain(&format!("Consent Desk {site}")) } },
        "entity": [entity],
    })
}

/// FHIR strings hold no control characters and no outer spaces.
fn plain(text: &str) -> String {
    text.replace(char::is_control, " ").trim().to_owned()
}
