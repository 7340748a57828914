//! A domain as a ResearchStudy. It is the same in every Bundle, so that none overwrites another's.

use cdesk_model::{Domain, Fact, Item, Language};
use serde_json::{Value, json};

use super::address::Address;
use super::terms::{coding, definition, id_system, key_identifier, meta};

pub fn entry(domain: &Domain) -> Value {
    let address = Address::study(domain);
    let label = domain.label().word(&Language::german());
    let first_of = |texts: &[&str]| texts.iter().find(|text| !text.is_empty()).map(|text| (*text).to_owned());
    let title = first_of(&[label.trim(), &domain.name]);
    let description = first_of(&[domain.about.comment.trim(), label.trim(), &domain.name]);
    let id_types = domain.id_types.iter().map(|id_type| {
        json!({
            "url": definition("ContextIdentifier"),
            "extension": [
                { "url": "resourceType", "valueCoding": coding("http://hl7.org/fhir/resource-types", "Patient") },
                { "url": "system", "valueUri": id_system(&id_type.name) },
            ],
        })
    });
    address.put(json!({
        "resourceType": "ResearchStudy",
        "id": address.id,
        "meta": meta("Domain/ResearchStudy", None),
        "extension": Value::from_iter(id_types),
        "identifier": key_identifier(&domain.name),
        "title": title,
        "status": if domain.is_final() { "active" } else { "in-review" },
        "description": description,
    }))
}
