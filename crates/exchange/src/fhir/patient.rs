//! The person of a document: one id, and never a name or birth date.

use cdesk_model::{Document, Domain, Form, Id, Ids};
use serde_json::{Value, json};

use super::Signed;
use super::address::{Address, Links};
use super::terms::{concept, encoded, id_system, meta};
use crate::json::items;

/// The Patient that a Bundle is for.
#[derive(Clone, Debug)]
pub struct Addressee {
    pub id: Id,
    pub whereabouts: PatientLocation,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatientLocation {
    /// Nobody could be asked, as for a file.
    Unknown,
    Missing,
    /// The server holds the Patient under this id of its own.
    At(String),
}

impl Addressee {
    pub fn of(form: &Form, document: &Document) -> Self {
        Self { id: exported_id(&form.domain, &document.ids), whereabouts: PatientLocation::Unknown }
    }

    pub(super) fn patient_id(&self) -> String {
        match &self.whereabouts {
            PatientLocation::At(id) => id.clone(),
            _ => address(&self.id).id.to_string(),
        }
    }
}

/// The type that the domain marks as safe to export, then its own order.
fn by_preference(domain: &Domain) -> impl Iterator<Item = &str> {
    let safe = domain.about.external.get("fhirSafeSignerIdType").filter(|name| domain.id_type(name).is_some());
    safe.into_iter().chain(domain.id_type_names())
}

/// The type of id that a receiver knows most people by.
pub fn preferred_id_type(domain: &Domain) -> &str {
    by_preference(domain).next().unwrap_or_default()
}

/// The one of these ids that leaves the device.
pub fn exported_id(domain: &Domain, ids: &Ids) -> Id {
    let preferred = by_preference(domain).find_map(|name| ids.iter().find(|id| id.kind == *name));
    preferred.or_else(|| ids.iter().next()).unwrap_or_else(|| Id::new("", ""))
}

pub fn identifier(signed: Signed<'_>) -> Value {
    identifier_of(&signed.to.id)
}

pub fn identifier_of(id: &Id) -> Value {
    let is_pseudonym = ["pseudonym", "psn", "anon"].iter().any(|hint| id.kind.to_lowercase().contains(hint));
    json!({
        "type": concept("http://terminology.hl7.org/CodeSystem/v2-0203", if is_pseudonym { "ANON" } else { "PI" }),
        "system": id_system(&id.kind),
        "value": id.value,
    })
}

fn address(id: &Id) -> Address {
    Address::patient(&id.kind, &id.value)
}

/// Where every Consent Desk puts this Patient, so that no two of them make one each.
pub fn fixed_path(id: &Id) -> String {
    address(id).link(Links::ById)
}

pub fn reference(Signed { to, links, .. }: Signed<'_>) -> Value {
    match &to.whereabouts {
        PatientLocation::At(id) => json!({ "reference": format!("Patient/{id}") }),
        _ => address(&to.id).reference(links),
    }
}

pub fn resource(id: &Id) -> Value {
    let identifier = [identifier_of(id)];
    json!({ "resourceType": "Patient", "id": address(id).id, "meta": meta("Patient", None), "identifier": identifier })
}

/// Creates the Patient, unless the server has it.
pub fn entry(Addressee { id, whereabouts }: &Addressee) -> Option<Value> {
    match whereabouts {
        PatientLocation::At(_) => None,
        // Some servers split a token at an escaped bar too, and would take `x` for `x|y`.
        PatientLocation::Unknown if !id.value.contains('|') => {
            let mut resource = resource(id);
            resource["id"].take();
            let condition = search_by(&id_system(&id.kind), &id.value);
            let request = json!({ "method": "POST", "url": "Patient", "ifNoneExist": condition });
            Some(json!({ "fullUrl": address(id).link(Links::InBundle), "resource": resource, "request": request }))
        }
        _ => Some(address(id).put(resource(id))),
    }
}

/// The query for an identifier. A bare comma would mean "or", and file the document under someone else.
pub fn search_by(system: &str, value: &str) -> String {
    let escaped = |text: &str| {
        ['\\', '|', ',', '$'].iter().fold(text.to_owned(), |text, mark| text.replace(*mark, &format!("\\{mark}")))
    };
    format!("identifier={}", encoded(&format!("{}|{}", escaped(system), escaped(value))).replace('+', "%20"))
}

/// Letter for letter, which a server's search is not.
pub fn carries(resource: &Value, system: &str, value: &str) -> bool {
    items(&resource["identifier"]).any(|identifier| identifier["system"] == system && identifier["value"] == value)
}
