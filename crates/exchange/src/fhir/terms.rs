//! The addresses and codes that several resources share.

use cdesk_model::{Role, TemplateType};
use serde_json::{Value, json};

use super::MiiEdition;

pub const HL7_GERMANY: &str = "http://fhir.de/ConsentManagement";
/// gICS's names are used so that a receiver sees the same systems from either program.
pub const GICS: &str = "https://ths-greifswald.de/fhir";
pub const MII: &str = "https://www.medizininformatik-initiative.de/fhir/modul-consent";
/// The system of [`cdesk_model::DocumentId`].
pub const DOCUMENT_IDS: &str = "urn:consent-desk:document";

/// The same ids, on a Consent that repeats the document's denials for another Patient.
pub const COPIED_DOCUMENT_IDS: &str = "urn:consent-desk:copy-of-document";

/// The same ids, as tags on a Consent whose noes beat that document's yeses although these bear a later date.
pub const OUTRANKED_DOCUMENT_IDS: &str = "urn:consent-desk:outranks-document";

/// A profile or extension of HL7 Germany.
pub fn definition(name: &str) -> String {
    format!("{HL7_GERMANY}/StructureDefinition/{name}")
}

/// HL7 Germany's profile, and before it the MII's if one is named.
pub fn meta(name: &str, mii_name: Option<&str>) -> Value {
    let mii = mii_name.map(|name| format!("{MII}/StructureDefinition/mii-pr-consent-{name}"));
    json!({ "profile": [mii, definition(name)] })
}

/// Without a display: validators reject one that differs from the code system's, and the MII renames them.
pub fn coding(system: &str, code: &str) -> Value {
    json!({ "system": system, "code": one_line(code) })
}

pub fn concept(system: &str, code: &str) -> Value {
    json!({ "coding": [coding(system, code)] })
}

pub fn one_line(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// A domain's name or an item's key.
pub fn key_identifier(key: &str) -> Value {
    json!([{ "system": format!("{GICS}/gics/"), "value": key }])
}

pub fn id_system(id_type: &str) -> String {
    format!("{GICS}/gics/identifiers/{}", encoded(id_type))
}

/// Form-encoded, as gICS writes names in addresses: a space is `+`.
pub fn encoded(name: &str) -> String {
    form_urlencoded::byte_serialize(name.as_bytes()).collect()
}

/// An address from an external property, where real templates also put bare OIDs.
pub fn uri(text: &str) -> Option<String> {
    if text.split('.').all(|number| !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit())) {
        return Some(format!("urn:oid:{text}"));
    }
    (text.contains(':') && !text.contains(char::is_whitespace)).then(|| text.to_owned())
}

pub fn template_type(kind: TemplateType) -> Value {
    let code = match kind {
        TemplateType::Consent => "CONSENT-OPT-IN",
        TemplateType::ConsentOptOut => "CONSENT-OPT-OUT",
        TemplateType::Revocation => "WITHDRAWAL",
        TemplateType::Refusal => "REFUSAL",
        TemplateType::Objection => "OBJECTION",
    };
    coding(&format!("{HL7_GERMANY}/CodeSystem/TemplateType"), code)
}

/// `mii` is the edition whose shorter list of types applies, if any.
pub fn signature_type(role: &Role, mii: Option<MiiEdition>) -> Value {
    const VERIFICATION: u8 = 5;
    const CONSENT: u8 = 7;
    const CONSENT_WITNESS: u8 = 11;
    const INTERPRETER: u8 = 12;
    let number = match role {
        Role::Participant | Role::Assent | Role::Guardian | Role::SecondGuardian => CONSENT,
        Role::Physician if mii != Some(MiiEdition::Y2025) => VERIFICATION,
        Role::Interpreter if mii.is_none() => INTERPRETER,
        _ => CONSENT_WITNESS,
    };
    coding("urn:iso-astm:E1762-95:2013", &format!("1.2.840.10065.1.12.1.{number}"))
}
