//! The operations of gICS's FHIR gateway: what is sent, and how a document is recognised in an answer.

use cdesk_model::{Document, Form, Id, Problem, Result, TemplateType, When};
use serde_json::{Value, json};

use super::address::{Address, Links};
use super::questionnaire::composed_url;
use super::terms::{encoded, meta};
use super::{Addressee, Files, MiiEdition, Outgoing, Signed, patient, provenance, response};
use crate::delivery::fault;
use crate::json::{self, items};

/// [`Outgoing::gics_obstacle`] of a document on its own.
pub fn obstacle(form: &Form, document: &Document) -> Option<Problem> {
    Outgoing::new(form, document).gics_obstacle()
}

impl Outgoing<'_> {
    /// Why the gateway cannot take it, if it cannot. It is sent the ticked boxes, and takes each of them at its word.
    pub fn gics_obstacle(&self) -> Option<Problem> {
        let Self { form, document, .. } = self;
        let signed = Signed { form, document, links: Links::ById, to: &Addressee::of(form, document) };
        let kind = self.record.kind;
        let has_own_dates = document.valid_from.is_some()
            || document.expiration != Default::default()
            || (document.birth_date.is_some() && form.ends_at_age().is_some());
        let is_presumed = self.record.answers.iter().all(|answer| answer.status.is_yes());
        let is_german_original = document.language.primary() == "de" && document.language == form.template.language;
        if !kind.is_consent() {
            Some(fault::gics_takes_no(kind))
        } else if self.is_rejected() {
            Some(fault::document_void())
        } else if self.has_idle_yes() {
            Some(fault::yes_does_not_count())
        } else if self.has_unchecked_yes() {
            Some(fault::yes_unchecked())
        } else if !is_german_original {
            Some(fault::gics_language(&document.language))
        } else if has_own_dates {
            Some(fault::gics_own_dates())
        } else if kind == TemplateType::ConsentOptOut && !is_presumed {
            Some(fault::gics_opt_out_answered())
        } else if kind == TemplateType::Consent && !response::fits_profile(signed) {
            Some(fault::gics_unanswered())
        } else {
            None
        }
    }
}

pub fn operation(form: &Form) -> &'static str {
    if form.template.kind == TemplateType::ConsentOptOut { "$addConsentOptOut" } else { "$addConsent" }
}

/// The Parameters for [`operation`].
pub fn request(form: &Form, document: &Document, files: &Files) -> Result<Vec<u8>> {
    super::check(form, document)?;
    let signed = Signed { form, document, links: Links::ById, to: &Addressee::of(form, document) };
    let resource = |name: &str, resource: Value| json!({ "name": name, "resource": resource });

    // Every id: gICS is where a withdrawal under any of them will be entered.
    let mut person = patient::resource(&signed.to.id);
    person["identifier"] = Id::all(&document.ids).iter().map(patient::identifier_of).collect();
    let mut parameters =
        vec![resource("patient", person), json!({ "name": "domain", "valueString": form.domain.name })];
    if form.template.kind == TemplateType::ConsentOptOut {
        let url = format!("{}|{}", composed_url(form, &form.template.language), form.template.key.version);
        parameters.push(json!({ "name": "questionnaire", "valueCanonical": url }));
    } else {
        let mut answers = response::resource(signed, &patient::reference(signed));
        answers["author"] = patient::reference(signed);
        answers["identifier"].take();
        parameters.insert(1, resource("questionnaireResponse", answers));
        for (number, (name, pdf)) in files.pdfs.iter().enumerate() {
            let mut scan = provenance::document_reference(signed, number, name, pdf);
            scan["meta"] = meta("DocumentReference", None);
            parameters.push(resource("documentReference", scan));
        }
        parameters.push(resource("provenance", signatures(signed, files)));
    }
    Ok(json::bytes(&json::pruned(json!({ "resourceType": "Parameters", "parameter": parameters }))))
}

fn signatures(signed: Signed<'_>, files: &Files) -> Value {
    // gICS knows the physician by the signature type that only the later edition allows.
    let mut provenance = provenance::resource(signed, files, MiiEdition::Y2026);
    provenance["meta"] = meta("Provenance", None);
    provenance["target"] = json!([Address::response(signed.document).reference(Links::ById)]);
    provenance["agent"][0]["type"].take();
    let signatures = provenance["signature"].as_array_mut().into_iter().flatten();
    for on_paper in signatures.filter(|signature| signature["data"].is_null()) {
        let url = "http://hl7.org/fhir/StructureDefinition/data-absent-reason";
        on_paper["_data"] = json!({ "extension": [{ "url": url, "valueCode": "error" }] });
    }
    provenance
}

/// The Parameters for the operations that read one person.
pub fn person_request(domain: &str, id: &Id) -> Vec<u8> {
    let parameters = [
        json!({ "name": "personIdentifier", "valueIdentifier": patient::identifier_of(id) }),
        json!({ "name": "domain", "valueString": domain }),
    ];
    json::bytes(&json!({ "resourceType": "Parameters", "parameter": parameters }))
}

pub fn templates_query(domain: &str) -> String {
    format!("Questionnaire?useContextIdentifier={}&context-type=TemplateFrame", encoded(domain).replace('+', "%20"))
}

/// Whether a Questionnaire of the domain is this form.
pub fn is_template(form: &Form, questionnaire: &Value) -> bool {
    let key = &form.template.key;
    items(&questionnaire["identifier"]).any(|identifier| identifier["value"] == key.to_string())
        || (questionnaire["name"] == key.name && questionnaire["version"] == key.version.to_string())
}

/// Whether a QuestionnaireResponse of the person is this document. gICS replaces every id, so only content can tell.
/// It may keep only the day of signing, which is enough `by_day`.
pub fn is_document(form: &Form, document: &Document, found: &Value, by_day: bool) -> bool {
    let key = &form.template.key;
    let zone = &form.domain.time_zone;
    let canonical = found["questionnaire"].as_str().unwrap_or_default();
    let ends_in = |name: &str| canonical.ends_with(&format!("/{name}|{}", key.version));
    let spellings = [encoded(&key.name), key.name.replace(' ', "+"), key.name.clone()];
    if !spellings.iter().any(|name| ends_in(name)) {
        return false;
    }
    if form.template.kind == TemplateType::ConsentOptOut {
        return true;
    }
    let Some(authored) = found["authored"].as_str().and_then(|text| text.parse::<When>().ok()) else { return false };
    let authored = authored.moment(zone);
    let mut signed_at =
        document.signatures.iter().map(|each| each.signed_at.moment(zone)).chain([document.consent_date]);
    let same_time = authored.timestamp().as_second() == document.consent_date.timestamp().as_second()
        || (by_day && signed_at.any(|moment| zone.day_of(moment) == zone.day_of(authored)));

    let signed = Signed { form, document, links: Links::ById, to: &Addressee::of(form, document) };
    same_time && decisions(found) == decisions(&response::resource(signed, &Value::Null))
}

/// Each module's yes or no, in whichever of the two code systems.
fn decisions(response: &Value) -> std::collections::BTreeMap<&str, bool> {
    let decision = |item: &Value| match item["answer"][0]["valueCoding"]["code"].as_str()? {
        "ACCEPTED" | "2.16.840.1.113883.3.1937.777.24.5.2.1" => Some(true),
        "DECLINED" | "2.16.840.1.113883.3.1937.777.24.5.2.2" => Some(false),
        _ => None,
    };
    items(&response["item"]).filter_map(|item| Some((item["linkId"].as_str()?, decision(item)?))).collect()
}

/// The reference under which gICS says that it stored a document.
pub fn receipt(answer: &Value) -> Option<String> {
    let responses = json::resources(answer, "QuestionnaireResponse");
    if let Some(id) = responses.into_iter().find_map(|response| response["id"].as_str()) {
        return Some(format!("QuestionnaireResponse/{id}"));
    }
    let consents = json::resources(answer, "Consent");
    consents.into_iter().find_map(|consent| consent["sourceReference"]["reference"].as_str()).map(String::from)
}
