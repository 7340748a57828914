//! A document's answers as a QuestionnaireResponse.

use cdesk_model::{Field, FieldValue, Part};
use serde_json::{Value, json};

use super::Signed;
use super::address::Address;
use super::items::{answer_coding, field_link, module_link};
use super::questionnaire::composed_url;
use super::terms::{DOCUMENT_IDS, meta};

/// Whether HL7 Germany's profile can hold it. A refusal or a presumed consent may have ticked no box at all.
pub fn fits_profile(signed: Signed<'_>) -> bool {
    is_complete(signed) && !items(signed).is_empty()
}

pub fn resource(signed: Signed<'_>, person: &Value) -> Value {
    let Signed { form, document, .. } = signed;
    let url = format!("{}|{}", composed_url(form, &document.language), form.template.key.version);
    // A refusal passes over required questions, so it names its form without claiming to fulfil it.
    let name =
        json!({ "extension": [{ "url": "http://hl7.org/fhir/StructureDefinition/display", "valueString": url }] });
    let fulfils_form = is_complete(signed);
    json!({
        "resourceType": "QuestionnaireResponse",
        "id": Address::response(document).id,
        "meta": fits_profile(signed).then(|| meta("QuestionnaireResponse", None)),
        "language": document.language,
        "identifier": { "system": DOCUMENT_IDS, "value": document.id },
        "questionnaire": fulfils_form.then_some(url),
        "_questionnaire": (!fulfils_form).then_some(name),
        "status": "completed",
        "subject": person,
        "authored": document.consent_date,
        "source": person,
        "item": items(signed),
    })
}

fn is_complete(signed: Signed<'_>) -> bool {
    let mut parts = signed.form.parts.iter().filter(|part| part.asks() && part.assigned.mandatory);
    let mut fields = signed.form.template.fields.iter().filter(|field| field.required);
    parts.all(|part| ticked(signed, part).is_some()) && fields.all(|field| entered(signed, field).is_some())
}

fn items(signed: Signed<'_>) -> Vec<Value> {
    let form = signed.form;
    let modules = form.parts.iter().filter_map(|part| Some((module_link(part), ticked(signed, part)?)));
    let fields =
        form.template.fields.iter().filter_map(|field| Some((field_link(form, field), entered(signed, field)?)));
    modules.chain(fields).map(|(link, answer)| json!({ "linkId": link, "answer": [answer] })).collect()
}

/// An answer must be one that the Questionnaire offers.
fn ticked(signed: Signed<'_>, part: &Part) -> Option<Value> {
    let status = signed.document.answer(part);
    part.choices().contains(&status).then(|| json!({ "valueCoding": answer_coding(signed.form, status) }))
}

fn entered(signed: Signed<'_>, field: &Field) -> Option<Value> {
    Some(match field.read(signed.document.fields.get(&field.name)?).ok()? {
        FieldValue::Text(text) => json!({ "valueString": text }),
        FieldValue::Date(date) => json!({ "valueDate": date }),
        FieldValue::Integer(number) => json!({ "valueInteger": number }),
        FieldValue::Decimal(number) => json!({ "valueDecimal": number }),
        FieldValue::Boolean(truth) => json!({ "valueBoolean": truth }),
    })
}
