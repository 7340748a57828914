//! The person of a document: one id, and never a name or birth date.

use serde_json::{Value, json};

use super::Signed;
use super::address::Address;
use super::terms::{concept, encoded, id_system, meta};

/// The id type that the domain marks as safe to export, else its first that the document has.
fn exported_id(Signed { form, document, .. }: Signed<'_>) -> (&str, &str) {
    let safe = form.domain.about.external.get("fhirSafeSignerIdType");
    let mut preferred = safe.into_iter().chain(form.domain.id_types.iter().map(|id_type| id_type.name.as_str()));
    let ids = &document.ids.0;
    let found = preferred.find_map(|name| ids.get_key_value(name)).or(ids.first_key_value());
    found.map(|(id_type, id)| (id_type.as_str(), id.as_str())).unwrap_or_default()
}

pub fn identifier(signed: Signed<'_>) -> Value {
    let (id_type, id) = exported_id(signed);
    let is_pseudonym = ["pseudonym", "psn", "anon"].iter().any(|hint| id_type.to_lowercase().contains(hint));
    json!({
        "type": concept("http://terminology.hl7.org/CodeSystem/v2-0203", if is_pseudonym { "ANON" } else { "PI" }),
        "system": id_system(id_type),
        "value": id,
    })
}

fn address(signed: Signed<'_>) -> Address {
    let (id_type, id) = exported_id(signed);
    Address::patient(id_type, id)
}

pub fn reference(signed: Signed<'_>) -> Value {
    address(signed).reference(signed.links)
}

/// Creates the Patient only if the server has none with this id, and never changes one that it has.
pub fn entry(signed: Signed<'_>) -> Value {
    let (id_type, id) = exported_id(signed);
    let token = format!("{}|{}", escaped(&id_system(id_type)), escaped(id));
    json!({
        "fullUrl": address(signed).link(signed.links),
        "resource": { "resourceType": "Patient", "meta": meta("Patient", None), "identifier": [identifier(signed)] },
        "request": {
            "method": "POST",
            "url": "Patient",
            "ifNoneExist": format!("identifier={}", encoded(&token).replace('+', "%20")),
        },
    })
}

/// In a search, a bare comma means "or", which would file the document under someone else.
fn escaped(text: &str) -> String {
    ['\\', '|', ',', '$'].iter().fold(text.to_owned(), |text, special| text.replace(*special, &format!("\\{special}")))
}
