//! A document as a Consent.

use cdesk_model::{TemplateType, When, mii};
use serde_json::{Value, json};

use super::address::Address;
use super::questionnaire::composed_url;
use super::terms::{
    self, COPIED_DOCUMENT_IDS, DOCUMENT_IDS, HL7_GERMANY, MII, OUTRANKED_DOCUMENT_IDS, coding, concept, definition,
    meta,
};
use super::{MiiEdition, Outgoing, Signed, patient, provisions, response};

/// The MII's consent forms that have a refusal form, and that form.
const MII_REFUSALS: [(&str, &str); 2] = [("1790", "4053"), ("2079", "4054")];

pub fn resource(outgoing: &Outgoing, signed: Signed<'_>, edition: MiiEdition) -> Value {
    let Signed { form, document, links, .. } = signed;
    let mii = mii::carries_codes(form).then_some(edition);
    let mut person = patient::reference(signed);
    // So that a Consent found on its own still says whose it is.
    person["identifier"] = patient::identifier(signed);
    let consent = json!({
        "resourceType": "Consent",
        "id": Address::consent(document).id,
        "meta": crate::json::with(meta("Consent", mii.map(|_| "einwilligung")), "tag", outranking_tags(outgoing)),
        "extension": [{
            "url": definition("DomainReference"),
            "extension": [
                { "url": "domain", "valueReference": Address::study(&form.domain).reference(links) },
                { "url": "status", "valueCoding": coding("http://hl7.org/fhir/publication-status", "active") },
            ],
        }],
        "identifier": [{ "system": DOCUMENT_IDS, "value": document.id }],
        "status": outgoing.status(),
        "scope": concept("http://terminology.hl7.org/CodeSystem/consentscope", "research"),
        "category": [
            concept("http://loinc.org", "57016-8"),
            mii.map(broad_consent),
            concept(&format!("{HL7_GERMANY}/CodeSystem/ResultType"), "document"),
            { "coding": [terms::template_type(document.kind(form))] },
        ],
        "patient": person,
        "dateTime": signed_at(signed),
        "organization": [{ "display": document.organization }],
        "sourceReference": response::fits_profile(signed).then(|| Address::response(document).reference(links)),
        "policy": [{ "uri": policy_uri(signed) }],
    });
    crate::json::with(consent, "provision", provisions::outer(outgoing, mii))
}

/// The entry of a Consent with the denials alone: a yes is never spread to another id.
pub fn copy(outgoing: &Outgoing, signed: Signed<'_>, edition: MiiEdition, holds: bool) -> Value {
    let address = Address::copy(signed.document, &signed.to.patient_id());
    let mut consent = resource(outgoing, signed, edition);
    consent["id"] = json!(address.id);
    consent["identifier"][0]["system"] = COPIED_DOCUMENT_IDS.into();
    consent["sourceReference"].take();
    if let Some(rules) = consent["provision"]["provision"].as_array_mut() {
        rules.retain(|rule| rule["type"] == "deny");
    }
    if !holds {
        consent["status"] = "entered-in-error".into();
    }
    address.put(consent)
}

pub fn outranking_tags(outgoing: &Outgoing) -> Value {
    outgoing.record.outranks.iter().map(|document| coding(OUTRANKED_DOCUMENT_IDS, &document.to_string())).collect()
}

fn broad_consent(edition: MiiEdition) -> Value {
    let system = match edition {
        MiiEdition::Y2025 => "mii-cs-consent-consent_category",
        MiiEdition::Y2026 => "mii-cs-consent-version-modules",
    };
    concept(&format!("{MII}/CodeSystem/{system}"), &format!("{}.184", mii::FORMS))
}

/// When the participant or the last guardian signed.
fn signed_at(Signed { form, document, .. }: Signed<'_>) -> When {
    let zone = &form.domain.time_zone;
    let deciding = document.signatures.iter().filter(|signature| signature.role.decides());
    let last = deciding.map(|signature| signature.signed_at).max_by_key(|when| when.moment(zone));
    last.map_or(When::Moment(document.consent_date), |when| when.settled(zone))
}

fn policy_uri(Signed { form, document, .. }: Signed<'_>) -> String {
    let Some(uri) = form.template.about.external.get("fhirPolicyUri").and_then(terms::uri) else {
        return composed_url(form, &form.template.language);
    };
    // A refusal noted on the consent form must not be found by a search for consents.
    let mii_form = |number| format!("urn:oid:{}.{number}", mii::FORMS);
    match MII_REFUSALS.iter().find(|(consent, _)| mii_form(consent) == uri) {
        Some((_, refusal)) if document.kind(form) == TemplateType::Refusal => mii_form(refusal),
        _ => uri,
    }
}
