//! Small builders on top of the demo study.

use cdesk_model::saving::{self, Circumstances, Origin};
use cdesk_model::{
    AssignedModule, Document, DocumentId, Expiration, Form, Module, Moment, Place, Problem, Scan, Study, Template,
    When, Zone,
};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use uuid::Uuid;

pub const NOW: &str = "2028-06-01T12:00";

pub fn from<T: DeserializeOwned>(value: Value) -> T {
    serde_json::from_value(value).unwrap()
}

pub fn demo() -> Study {
    let mut package: Value = serde_json::from_str(include_str!("../../../../assets/demo/study.json")).unwrap();
    from(package["study"].take())
}

pub fn demo_with(change: impl FnOnce(&mut Study)) -> Study {
    let mut study = demo();
    change(&mut study);
    study
}

pub fn berlin() -> Zone {
    "Europe/Berlin".parse().unwrap()
}

/// A year, a day or a wall-clock time in Berlin, or an instant.
pub fn at(text: &str) -> Moment {
    let text = if text.len() == 4 { format!("{text}-01-01") } else { text.to_owned() };
    text.parse::<When>().unwrap().moment(&berlin())
}

/// A period or a fixed date.
pub fn expiring(text: &str) -> Expiration {
    from(if text.starts_with('P') { json!({"period": text}) } else { json!({"date": text}) })
}

pub fn codes(problems: &[Problem]) -> Vec<&'static str> {
    problems.iter().map(|problem| problem.code).collect()
}

/// Each problem as `code @ name of its place`.
pub fn placed(problems: &[Problem]) -> Vec<String> {
    let describe = |problem: &Problem| match &problem.place {
        Some(
            Place::Module(name)
            | Place::Field(name)
            | Place::Id(name)
            | Place::Signature(name)
            | Place::Scan(name)
            | Place::Property(name),
        ) => format!("{} @ {name}", problem.code),
        None => problem.code.to_owned(),
    };
    problems.iter().map(describe).collect()
}

/// The parts of the demo study, by name.
pub trait Parts {
    fn named_template(&mut self, name: &str) -> &mut Template;
    fn named_module(&mut self, name: &str) -> &mut Module;
    fn named_form(&self, name: &str) -> Form;

    fn consent(&mut self) -> &mut Template {
        self.named_template("Consent")
    }

    fn assigned(&mut self, name: &str) -> &mut AssignedModule {
        self.consent().modules.iter_mut().find(|assigned| assigned.module.name == name).unwrap()
    }
}

impl Parts for Study {
    fn named_template(&mut self, name: &str) -> &mut Template {
        self.templates.iter_mut().find(|template| template.key.name == name).unwrap()
    }

    fn named_module(&mut self, name: &str) -> &mut Module {
        self.modules.iter_mut().find(|module| module.key.name == name).unwrap()
    }

    fn named_form(&self, name: &str) -> Form {
        self.form(&format!("Demo;{name};1.0").parse().unwrap()).unwrap()
    }
}

pub fn on_paper(role: &str, signed_at: &str) -> Value {
    json!({"role": role, "name": "Erika Beispiel", "signedAt": signed_at})
}

pub fn drawn(role: &str, signed_at: &str) -> Value {
    let mut signature = on_paper(role, signed_at);
    signature["strokes"] = json!([[[10, 40], [32, 8], [55, 42]]]);
    signature
}

/// An entry on its way to being saved.
#[derive(Clone)]
pub struct Filling {
    pub study: Study,
    pub entry: Value,
    pub origin: Origin,
    pub scans: Vec<Scan>,
}

/// Nothing but the template and an id.
pub fn blank(template: &str) -> Filling {
    let entry = json!({"template": format!("Demo;{template};1.0"), "ids": {"Pseudonym": "p-17"}});
    Filling { study: demo(), entry, origin: Origin::File, scans: Vec::new() }
}

/// A yes to the use of data, signed on 2 March 2026.
pub fn consent() -> Filling {
    blank("Consent").answer("Data use", "ACCEPTED").signed([drawn("participant", "2026-03-02T10:15:00+01:00")])
}

impl Filling {
    pub fn set(mut self, property: &str, value: impl Into<Value>) -> Self {
        self.entry[property] = value.into();
        self
    }

    pub fn answer(mut self, module: &str, status: &str) -> Self {
        self.entry["answers"][module] = status.into();
        self
    }

    pub fn signed<const N: usize>(self, signatures: [Value; N]) -> Self {
        self.set("signatures", signatures.to_vec())
    }

    pub fn study(mut self, change: impl FnOnce(&mut Study)) -> Self {
        change(&mut self.study);
        self
    }

    pub fn at_bedside(self) -> Self {
        Self { origin: Origin::Bedside, ..self }
    }

    pub fn scanned(mut self, size: usize) -> Self {
        let scan = json!({"fileName": "page.pdf", "mediaType": "application/pdf", "size": size, "pdf": "", "addedAt": at(NOW)});
        self.scans.push(from(scan));
        self
    }

    pub fn form(&self) -> Form {
        self.study.form(&from(self.entry["template"].clone())).unwrap()
    }

    fn examine(&self) -> (Document, Vec<Problem>) {
        let circumstances = Circumstances {
            id: DocumentId(Uuid::nil()),
            now: at(NOW).timestamp(),
            user: "nurse".into(),
            site: String::new(),
            origin: self.origin,
            scans: self.scans.clone(),
        };
        saving::examine(&self.form(), &from(self.entry.clone()), circumstances)
    }

    pub fn problems(&self) -> Vec<String> {
        placed(&self.examine().1)
    }

    #[track_caller]
    pub fn saved(&self) -> Document {
        let (document, problems) = self.examine();
        assert_eq!(problems, []);
        document
    }
}
