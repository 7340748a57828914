//! Sample studies and documents.

use std::collections::BTreeMap;

use cdesk_exchange::fhir::{self, Files, MiiEdition};
use cdesk_exchange::{Imported, Reading, read_study};
use cdesk_model::saving::{self, Circumstances, Origin};
use cdesk_model::{Document, Error, Finalization, Form, Language, Problem, Role, Study, mii};
use serde_json::{Value, json};

pub const GICS_JSON: &str = include_str!("../../../../tests/fixtures/gics-2023.json");
pub const GICS_XML: &str = include_str!("../../../../tests/fixtures/gics-2.8.xml");
pub const SIGNED: &str = "2026-03-02T10:15:00+01:00";
pub const PDF: &[u8] = b"%PDF-1.7 a stand-in";
pub const PNG: &[u8] = b"\x89PNG a stand-in";

pub fn try_read(bytes: impl AsRef<[u8]>) -> Result<Imported, Error> {
    read_study(bytes.as_ref(), &Reading { language: Language::german(), zone: "Europe/Berlin".parse().unwrap() })
}

pub fn read(bytes: impl AsRef<[u8]>) -> Imported {
    try_read(bytes).unwrap_or_else(|refusal| panic!("{refusal}"))
}

pub fn codes(problems: &[Problem]) -> Vec<&'static str> {
    problems.iter().map(|problem| problem.code).collect()
}

/// The JSON sample, edited.
pub fn gics_with(edit: impl FnOnce(&mut Value)) -> String {
    let mut file = serde_json::from_str(GICS_JSON).unwrap();
    edit(&mut file);
    file.to_string()
}

/// The study, edited as the JSON of a package.
pub fn edited(study: &Study, edit: impl FnOnce(&mut Value)) -> Study {
    let mut study = json!(study);
    edit(&mut study);
    serde_json::from_value(study).unwrap()
}

pub fn released(mut study: Study) -> Study {
    let release = Finalization {
        at: "2026-01-05T09:00:00+01:00".parse().unwrap(),
        by: "author".into(),
        approval: Default::default(),
        values: Default::default(),
    };
    for template in study.templates.clone() {
        study.finalize(&template.key, &release).unwrap();
    }
    study
}

/// The JSON sample, released: the templates `Einwilligung` and `Widerruf`.
pub fn plain_study() -> Study {
    released(read(GICS_JSON).study)
}

/// The sample with MII codes on all policies but the last.
pub fn mii_study() -> Study {
    edited(&plain_study(), |study| {
        for (at, number) in [6, 8, 20].into_iter().enumerate() {
            study["policies"][at]["about"]["external"] =
                json!(format!("fhirPolicyCode={}.{number}", mii::POLICY_SYSTEM));
        }
        let answers = "fhirAnswerCodeSystem=1.2.3;fhirAnswerCodeYes=y;fhirAnswerCodeNo=n";
        study["templates"][0]["about"]["external"] = json!(format!("fhirPolicyUri={}.1790;{answers}", mii::FORMS));
        study["templates"][1]["about"]["external"] = json!(answers);
    })
}

/// The sample with all that a study can have, and the further templates `Ablehnung`, `Opt-out` and `Widerspruch`.
pub fn full_study() -> Study {
    edited(&plain_study(), |study| {
        study["domain"]["organization"] = json!("Klinik Beispielstadt");
        study["domain"]["idTypes"] =
            json!([{ "name": "Fall Nr/ä", "label": { "de": "Fall" } }, { "name": "Pseudonym" }]);
        for module in study["modules"].as_array_mut().unwrap() {
            module["text"]["en"] = json!("<p>In&nbsp;English<br>too</p>");
        }
        let others = [("Ablehnung", "REFUSAL", "REFUSED"), ("Widerspruch", "OBJECTION", "OBJECTED")];
        for (name, kind, offered) in others.into_iter().chain([("Opt-out", "CONSENT_OPT_OUT", "OBJECTED")]) {
            let mut template = study["templates"][1].clone();
            template["key"] = json!(format!("Herzregister;{name};1.0"));
            template["type"] = json!(kind);
            template["modules"][0]["offered"] = json!([offered]);
            study["templates"].as_array_mut().unwrap().push(template);
        }
        let consent = &mut study["templates"][0];
        consent["translations"] = json!(["en"]);
        consent["title"]["en"] = json!("<h1>Consent</h1>");
        consent["contact"] = json!({ "de": "Studienbüro", "en": "Study office" });
        consent["modules"][1]["parent"] = json!("Daten");
        consent["linked"] = json!(["Herzregister;Widerruf;1.0"]);
        consent["attachment"] = json!({ "name": "leaflet.pdf", "mediaType": "application/pdf", "data": "JVBERi0=" });
        consent["fields"] = json!([
            { "name": "header", "type": "STRING" },
            { "name": "Aufnahme", "type": "DATE", "required": true, "datePattern": "dd.MM.yyyy" },
            { "name": "Gespräch", "type": "DATE", "datePattern": "dd.MM.yyyy HH:mm" },
            { "name": "Bett", "type": "INTEGER" },
            { "name": "Gewicht", "type": "DOUBLE" },
            { "name": "Kopie", "type": "BOOLEAN" },
        ]);
        let roles = ["guardian", "guardian2", "assent", "physician", "witness", "interpreter", "Pflege"];
        consent["signers"] = roles.iter().map(|role| json!({ "role": role, "required": true })).collect();
    })
}

pub fn form(study: &Study, name: &str) -> Form {
    study.form(&study.templates.iter().find(|template| template.key.name.starts_with(name)).unwrap().key).unwrap()
}

/// Saved by the real rules, signed by every signer of the form. `given` overrides parts of the entry.
pub fn document(form: &Form, given: Value) -> Document {
    let signatures = form.template.signers.iter().map(|signer| {
        let strokes = [[[10, 40], [32, 8], [55, 42]]];
        json!({ "role": signer.role, "name": "Erika Beispiel", "signedAt": SIGNED, "place": "Beispielstadt", "strokes": strokes })
    });
    let mut entry = json!({
        "template": form.template.key,
        "ids": { "Pseudonym": "p-17" },
        "consentDate": SIGNED,
        "signatures": Value::from_iter(signatures),
    });
    entry.as_object_mut().unwrap().extend(given.as_object().unwrap().clone());
    let circumstances = Circumstances {
        id: "0b9f6f0e-3c1d-4a57-8e21-5d7c9a4b6e10".parse().unwrap(),
        now: "2026-03-02T12:00:00Z".parse().unwrap(),
        user: "nurse".into(),
        site: "Klinik Beispielstadt".into(),
        origin: Origin::File,
        scans: Vec::new(),
    };
    saving::document(form, &serde_json::from_value(entry).unwrap(), circumstances).unwrap_or_else(|no| panic!("{no}"))
}

/// Yes to data, no to samples, nothing about contact.
pub fn mixed() -> Value {
    json!({ "answers": { "Daten": "ACCEPTED", "Proben": "DECLINED" } })
}

/// For the consent of [`full_study`], in English.
pub fn full_entry() -> Value {
    json!({
        "language": "en",
        "ids": { "Fall Nr/ä": "1,2|3$\\ &+", "Pseudonym": "p-17" },
        "answers": mixed()["answers"],
        "fields": {
            "header": "3B", "Aufnahme": "01.03.2026", "Gespräch": "02.03.2026 09:30",
            "Bett": "4", "Gewicht": "71.5", "Kopie": "true",
        },
    })
}

pub fn files(document: &Document, pdfs: usize) -> Files {
    let signatures = document.signatures.iter().filter(|signature| signature.role != Role::Witness);
    Files {
        signatures: BTreeMap::from_iter(signatures.map(|signature| (signature.role.clone(), PNG.to_vec()))),
        pdfs: (0..pdfs).map(|number| (format!("scan-{number}.pdf"), PDF.to_vec())).collect(),
    }
}

pub fn bundle(form: &Form, document: &Document, mii: MiiEdition) -> Value {
    serde_json::from_slice(&fhir::document_bundle(form, document, &files(document, 1), mii).unwrap()).unwrap()
}

pub fn resources<'a>(bundle: &'a Value, kind: &str) -> Vec<&'a Value> {
    let resources = bundle["entry"].as_array().unwrap().iter().map(|entry| &entry["resource"]);
    resources.filter(|resource| resource["resourceType"] == kind).collect()
}

/// The value at `pointer` in each item of a list.
pub fn each(list: &Value, pointer: &str) -> Value {
    list.as_array().into_iter().flatten().map(|item| item.pointer(pointer).cloned().unwrap_or_default()).collect()
}

/// Each nested provision as `code type start..end`, MII codes by their last number.
pub fn provisions(consent: &Value) -> Vec<String> {
    let line = |provision: &Value| {
        let text = |pointer| provision.pointer(pointer).and_then(Value::as_str).unwrap_or_default();
        let code = text("/code/0/coding/0/code").replace(&format!("{}.", mii::POLICY_SYSTEM), "");
        format!("{code} {} {}..{}", text("/type"), text("/period/start"), text("/period/end"))
    };
    consent["provision"]["provision"].as_array().into_iter().flatten().map(line).collect()
}
