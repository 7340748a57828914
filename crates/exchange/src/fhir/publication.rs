//! A study package on a FHIR server, as a DocumentReference under an id that the domain's name gives.

use cdesk_model::{Bytes, Moment};
use serde_json::{Value, json};

use super::address::{Address, Links};
use super::terms::concept;
use crate::json;

pub fn path(domain: &str) -> String {
    Address::publication(domain).link(Links::ById)
}

pub fn resource(domain: &str, package: Vec<u8>, at: Moment) -> Vec<u8> {
    json::bytes(&json!({
        "resourceType": "DocumentReference",
        "id": Address::publication(domain).id,
        "identifier": [{ "system": "urn:consent-desk:study", "value": domain }],
        "status": "current",
        "type": concept("urn:consent-desk:document-type", "study-package"),
        "date": at,
        "content": [{ "attachment": { "contentType": "application/json", "data": Bytes(package) } }],
    }))
}

/// The package, and when it was published.
pub fn read(resource: &Value) -> Option<(Vec<u8>, Moment)> {
    let Bytes(package) = resource["content"][0]["attachment"]["data"].as_str()?.parse().ok()?;
    Some((package, resource["date"].as_str()?.parse().ok()?))
}
