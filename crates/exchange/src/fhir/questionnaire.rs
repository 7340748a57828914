//! A form in one language as Questionnaires: one for each module, the frame, and the two composed.

use cdesk_model::{Fact, Field, FieldType, Form, Html, Item, Language, Localized, Part, Version};
use serde_json::{Value, json};

use super::address::{Address, Links};
use super::items::{answer_coding, field_link, module_link, text_link};
use super::terms::{self, GICS, HL7_GERMANY, coding, definition, encoded, key_identifier, meta, one_line};

const MODULE: &str = "TemplateModule";
const FRAME: &str = "TemplateFrame";
const COMPOSED: &str = "QuestionnaireComposed";
/// FHIR's limit on a string, which embedded pictures can pass.
const LONGEST_STRING: usize = 1024 * 1024;

pub fn entries(form: &Form, language: &Language) -> Vec<Value> {
    let modules = form.parts.iter().map(|part| module(form, part, language));
    modules.chain([FRAME, COMPOSED].map(|component| template(form, component, language))).collect()
}

/// Refers by id to the modules that an earlier Bundle has stored.
pub fn linked_across_bundles(mut entries: Vec<Value>) -> Vec<Value> {
    let here = Vec::from_iter(entries.iter().map(|entry| entry["fullUrl"].clone()));
    let items = entries.iter_mut().filter_map(|entry| entry.pointer_mut("/resource/item")?.as_array_mut()).flatten();
    for link in items.filter_map(|item| item.pointer_mut("/extension/0/valueReference/reference")) {
        if !here.contains(link) {
            *link = link.as_str().unwrap_or_default().replace("urn:uuid:", "Questionnaire/").into();
        }
    }
    entries
}

/// The address of the form that answers in this language refer to, without its version.
pub fn composed_url(form: &Form, language: &Language) -> String {
    template_url(form, COMPOSED, language)
}

fn template_url(form: &Form, component: &str, language: &Language) -> String {
    url(form, component, &form.template.key.name, (*language != form.template.language).then_some(language))
}

fn url(form: &Form, component: &str, name: &str, translation: Option<&Language>) -> String {
    let suffix = translation.map(|language| format!("/{language}")).unwrap_or_default();
    format!("{GICS}/gics/{component}/{}/{}{suffix}", encoded(&form.domain.name), encoded(name))
}

/// The entry of a Questionnaire: what all three kinds have, then `own`.
fn entry(form: &Form, component: &str, item: &impl Item, version: Version, language: &Language, own: Value) -> Value {
    let address = Address::questionnaire(component, &item.key_text(), language);
    let common = json!({
        "resourceType": "Questionnaire",
        "id": address.id,
        "meta": meta(component, None),
        "language": language,
        "identifier": key_identifier(&item.key_text()),
        "version": version,
        "name": item.name(),
        "status": if item.is_final() { "active" } else { "draft" },
        "useContext": [{
            "code": coding(&format!("{HL7_GERMANY}/CodeSystem/QuestionnaireComponents"), component),
            "valueReference": Address::study(&form.domain).reference(Links::InBundle),
        }],
    });
    address.put(joined(common, own))
}

fn module(form: &Form, part: &Part, language: &Language) -> Value {
    let module = &part.module;
    let own = json!({
        "url": url(form, MODULE, part.name(), (*language != module.language).then_some(language)),
        "item": [joined(module_item(part), module_text(part, language))],
    });
    entry(form, MODULE, module, module.key.version, language, own)
}

fn template(form: &Form, component: &str, language: &Language) -> Value {
    let template = &form.template;
    let composed = component == COMPOSED;
    let title = template.title.get(language).map(|title| one_line(&title.plain_text()));
    let title = title.filter(|title| !title.is_empty()).unwrap_or_else(|| template.label().word(language));

    let mut items = Vec::from_iter(display(form, "header", &template.header, language));
    for part in &form.parts {
        let item = assigned_item(form, part, language);
        items.push(if composed { joined(item, module_text(part, language)) } else { item });
    }
    items.extend(template.fields.iter().map(|field| field_item(form, field, language)));
    items.extend(display(form, "footer", &template.footer, language));
    if items.is_empty() {
        items.push(json!({ "linkId": "header", "type": "display", "text": title }));
    }

    let signatures = template.signers.iter().filter(|signer| signer.required).map(|signer| {
        json!({
            "url": "http://hl7.org/fhir/StructureDefinition/questionnaire-signatureRequired",
            "valueCodeableConcept": { "coding": [terms::signature_type(&signer.role, None)] },
        })
    });
    // Once is enough for a file that may be megabytes long.
    let attachment = template.attachment.iter().filter(|_| !composed && *language == template.language);
    let source = attachment.filter(|file| !file.data.0.is_empty()).map(|file| {
        let attachment = json!({ "contentType": file.media_type, "data": file.data, "title": file.name });
        json!({ "url": definition("SourceDocument"), "valueAttachment": attachment })
    });
    let frame = format!("{}|{}", template_url(form, FRAME, language), template.key.version);
    let own = json!({
        "extension": Value::from_iter(signatures.chain(source)),
        "url": template_url(form, component, language),
        "title": title,
        "derivedFrom": [composed.then_some(frame)],
        "contact": [{ "name": template.contact.get(language) }],
        "code": [terms::template_type(template.kind)],
        "item": items,
    });
    entry(form, component, template, template.key.version, language, own)
}

/// FHIR allows no code on an item that asks nothing.
fn module_item(part: &Part) -> Value {
    let code = part.module.about.external.get("fhirQuestionCode").filter(|_| part.asks()).and_then(terms::uri);
    json!({
        "linkId": module_link(part),
        "code": [code.map(|code| coding("urn:ietf:rfc:3986", &code))],
        "type": if part.asks() { "choice" } else { "display" },
    })
}

fn assigned_item(form: &Form, part: &Part, language: &Language) -> Value {
    let module = Address::questionnaire(MODULE, &part.module.key_text(), language);
    let options = part.choices().into_iter().map(|status| {
        let selected = (part.preset() == Some(status)).then_some(true);
        json!({ "valueCoding": answer_coding(form, status), "initialSelected": selected })
    });
    let assigned = json!({
        "extension": [{ "url": definition("SubQuestionnaire"), "valueReference": module.reference(Links::InBundle) }],
        "required": part.asks().then_some(part.assigned.mandatory),
        "answerOption": Value::from_iter(options),
    });
    joined(module_item(part), assigned)
}

fn field_item(form: &Form, field: &Field, language: &Language) -> Value {
    let kind = match field.kind {
        FieldType::Date if field.pattern().is_calendar_date() => "date",
        FieldType::String | FieldType::Date => "string",
        FieldType::Integer => "integer",
        FieldType::Double => "decimal",
        FieldType::Boolean => "boolean",
    };
    let label = field.label().word(language);
    json!({ "linkId": field_link(form, field), "text": label, "type": kind, "required": field.required })
}

fn display(form: &Form, name: &str, text: &Localized<Html>, language: &Language) -> Option<Value> {
    let text = rich_text(&Vec::from_iter(text.get(language)))?;
    Some(joined(json!({ "linkId": text_link(form, name), "type": "display" }), text))
}

fn module_text(part: &Part, language: &Language) -> Value {
    let texts = [&part.module.title, &part.module.text].into_iter().filter_map(|text| text.get(language));
    rich_text(&Vec::from_iter(texts)).unwrap_or_else(|| json!({ "text": part.module.label().word(language) }))
}

/// An item's text, plain and as XHTML; nothing if there is nothing to read.
fn rich_text(texts: &[&Html]) -> Option<Value> {
    let plain = Vec::from_iter(texts.iter().map(|html| html.plain_text())).join("\n");
    let blocks = String::from_iter(texts.iter().map(|html| format!("<div>{}</div>", xhtml(html))));
    let markup = format!("<div xmlns=\"http://www.w3.org/1999/xhtml\">{blocks}</div>");
    let rendering = (markup.len() <= LONGEST_STRING)
        .then(|| json!({ "url": "http://hl7.org/fhir/StructureDefinition/rendering-xhtml", "valueString": markup }));
    (!plain.trim().is_empty()).then(|| json!({ "text": plain.trim(), "_text": { "extension": [rendering] } }))
}

/// Cleaned HTML differs from XHTML only in its empty elements and in one entity.
fn xhtml(html: &Html) -> String {
    let pieces = html.0.split('<').map(|piece| {
        let tag = piece.split([' ', '>']).next().unwrap_or_default();
        let is_empty = ["br", "hr", "img"].contains(&tag);
        if is_empty && !piece.contains("/>") { piece.replacen('>', "/>", 1) } else { piece.to_owned() }
    });
    Vec::from_iter(pieces).join("<").replace("&nbsp;", "&#160;")
}

fn joined(mut first: Value, second: Value) -> Value {
    if let (Some(first), Value::Object(second)) = (first.as_object_mut(), second) {
        first.extend(second);
    }
    first
}
