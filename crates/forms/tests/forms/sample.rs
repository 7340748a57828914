//! A small study, and documents for it.

use cdesk_forms::Printed;
use cdesk_model::saving::{self, Circumstances, Origin};
use cdesk_model::{Document, Form, Html, Ids, Language, Localized, Moment, Study};
use serde_json::{Value, json};

pub fn now() -> Moment {
    "2026-03-02T12:00:00+01:00".parse().unwrap()
}

pub fn html(text: &str) -> Localized<Html> {
    Localized::of(&Language::english(), Some(Html(text.to_owned())))
}

pub fn ids() -> Ids {
    Ids::from_iter([("Pseudonym".to_owned(), "p-17".to_owned())])
}

pub fn form() -> Form {
    let module = |name: &str, text: &str| {
        json!({"key": format!("Sample;{name};1.0"), "language": "en", "title": {"en": name}, "text": {"en": text},
               "policies": [{"policy": format!("Sample;{name};1.0")}]})
    };
    let study: Study = serde_json::from_value(json!({
        "domain": {"name": "Sample", "organization": "Sample Hospital", "timeZone": "Europe/Berlin",
                   "idTypes": [{"name": "Pseudonym"}, {"name": "Case number"}]},
        "policies": [{"key": "Sample;Data use;1.0"}, {"key": "Sample;Recontact;1.0"}],
        "modules": [
            {"key": "Sample;Purpose;1.0", "language": "en", "title": {"en": "Purpose"}, "text": {"en": "We study sleep."}},
            module("Data use", "My data may be used for research."),
            module("Recontact", "The team may write to me again."),
        ],
        "templates": [{
            "key": "Sample;Consent;1.0", "type": "CONSENT", "language": "en",
            "about": {"release": {"at": now(), "by": "author"}},
            "title": {"en": "Consent to the sleep study"},
            "header": {"en": "Please read this carefully."},
            "footer": {"en": "You can withdraw at any time."},
            "contact": {"en": "Study office\noffice@example.org"},
            "modules": [
                {"module": "Sample;Purpose;1.0"},
                {"module": "Sample;Data use;1.0", "mandatory": true, "offered": ["ACCEPTED", "DECLINED"]},
                {"module": "Sample;Recontact;1.0", "parent": "Data use", "offered": ["ACCEPTED", "DECLINED"]},
            ],
            "fields": [{"name": "Ward", "type": "STRING"}, {"name": "Admitted", "type": "DATE"}, {"name": "Smoker", "type": "BOOLEAN"}],
            "signers": [{"role": "participant", "required": true}, {"role": "physician", "required": true}],
        }],
    }))
    .unwrap();
    study.form(&study.templates[0].key).unwrap()
}

pub fn signature(role: &str, name: &str) -> Value {
    let loops = (0..160)
        .map(|step| f64::from(step) / 4.0)
        .map(|t| [t * 6.0 + 12.0 * t.cos(), 20.0 * t.sin() * (t / 5.0).cos()]);
    json!({"role": role, "name": name, "signedAt": "2026-03-02T09:15:00Z", "place": "Greifswald",
           "strokes": [Vec::from_iter(loops), [[120, -30]]]})
}

/// Signed on screen, with `changes` in place of the usual properties of the entry.
pub fn document(form: &Form, changes: Value) -> Document {
    let mut entry = json!({
        "template": form.template.key, "ids": ids(),
        "answers": {"Data use": "ACCEPTED", "Recontact": "DECLINED"}, "fields": {"Ward": "3B", "Smoker": false},
        "signatures": [signature("participant", "Erika Beispiel"), signature("physician", "Dr. Max Muster")],
    });
    entry.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    let circumstances = Circumstances {
        id: "6f1c1f0e-3b0a-4c56-9d55-0a8f6f3f2a11".parse().unwrap(),
        now: now().timestamp(),
        user: "nurse".to_owned(),
        site: "Sample Hospital".to_owned(),
        origin: Origin::File,
        scans: Vec::new(),
    };
    saving::examine(form, &serde_json::from_value(entry).unwrap(), circumstances).0
}

pub fn blank(form: &Form) -> Printed {
    cdesk_forms::blank(form, &form.template.language, &ids(), now()).unwrap()
}

pub fn filled(changes: Value) -> Printed {
    cdesk_forms::filled(&form(), &document(&form(), changes), None).unwrap()
}
