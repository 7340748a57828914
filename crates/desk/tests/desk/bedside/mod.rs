//! Recording at the bedside.

mod answering;
mod next_step;
mod pages;
mod paper;
mod participant_mode;
mod signing;
mod starting;

use cdesk_model::Result;
use serde_json::{Value, json};

use crate::support::{PASSWORD, Site};

const CONSENT: &str = "Test;Consent;1.0";
const WITHDRAWAL: &str = "Test;Withdrawal;1.0";

/// "Data" is mandatory, and "Genes" needs "Samples".
fn study() -> Value {
    let names = ["Data", "Samples", "Genes"];
    let key = |name: &str| format!("Test;{name};1.0");
    let module =
        |name| json!({"key": key(name), "language": "en", "text": {"en": name}, "policies": [{"policy": key(name)}]});
    let mut asked = names.map(|name| json!({"module": key(name), "offered": ["ACCEPTED", "DECLINED"]}));
    asked[0]["mandatory"] = true.into();
    asked[2]["parent"] = "Samples".into();
    let signer = |role, required| json!({"role": role, "required": required});
    let released = json!({"release": {"at": "2020-01-01T00:00:00Z", "by": "admin", "approval": ""}});
    let mut study = json!({
        "domain": {"name": "Test", "timeZone": "Europe/Berlin", "idTypes": [{"name": "Pseudonym"}, {"name": "Case"}]},
        "policies": names.map(|name| json!({"key": key(name)})),
        "modules": names.map(module),
        "templates": [
            {
                "key": CONSENT, "type": "CONSENT", "language": "en", "modules": asked, "linked": [WITHDRAWAL],
                "signers": [signer("participant", true), signer("physician", true)],
                "fields": [{"name": "Ward", "type": "STRING"}],
            },
            {
                "key": WITHDRAWAL, "type": "REVOCATION", "language": "en", "signers": [signer("participant", true)],
                "modules": names.map(|name| json!({"module": key(name), "offered": ["WITHDRAWN"]})),
            },
        ],
    });
    for kind in ["policies", "modules", "templates"] {
        study[kind].as_array_mut().unwrap().iter_mut().for_each(|item| item["about"] = released.clone());
    }
    study
}

fn site_with(change: impl FnOnce(&mut Value)) -> Site {
    let site = Site::empty();
    let mut study = study();
    change(&mut study);
    site.import(&json!({"format": "consent-desk-study", "version": 1, "study": study})).unwrap();
    site
}

fn site() -> Site {
    site_with(|_| {})
}

fn strokes() -> Value {
    json!([[[100, 200], [320, 80], [550, 220]]])
}

fn codes(problems: &Value) -> Vec<&str> {
    problems.as_array().unwrap().iter().map(|problem| problem["code"].as_str().unwrap()).collect()
}

/// One draft, and the steps that the screens take with it.
struct DraftSession<'a> {
    site: &'a Site,
    id: Value,
}

impl<'a> DraftSession<'a> {
    fn start(site: &'a Site, template: &str, medium: &str, pseudonym: &str) -> Self {
        let order = json!({"template": template, "ids": {"Pseudonym": pseudonym}, "medium": medium});
        Self { site, id: site.ask("start_draft", order)["row"]["id"].clone() }
    }

    /// A consent on the screen with every answer a yes.
    fn agreeing(site: &'a Site) -> Self {
        let draft = Self::start(site, CONSENT, "screen", "p-1");
        draft.answer(&["Data", "Samples", "Genes"], "ACCEPTED").unwrap();
        draft
    }

    fn run(&self, operation: &str, mut input: Value) -> Result<Value> {
        input["draft"] = self.id.clone();
        self.site.upload(operation, input, &[])
    }

    #[track_caller]
    fn refused(&self, operation: &str, input: Value) -> Vec<&'static str> {
        self.run(operation, input).expect_err(operation).codes()
    }

    fn view(&self) -> Value {
        self.run("show_draft", json!({})).unwrap()
    }

    fn change(&self, change: Value) -> Result<Value> {
        self.run("change_draft", json!({"change": change}))
    }

    fn answer(&self, modules: &[&str], answer: &str) -> Result<Value> {
        self.change(json!({"kind": "answer", "modules": modules, "answer": answer}))
    }

    fn sign_as(&self, role: &str, name: &str, staff: Value) -> Result<Value> {
        let view = self.run("take_pen", json!({"role": role, "name": name}))?;
        self.run("sign_draft", json!({"content": view["content"], "strokes": strokes(), "staff": staff}))
    }

    fn sign(&self, role: &str) -> Result<Value> {
        self.sign_as(role, "Erika Beispiel", Value::Null)
    }

    /// The document.
    fn finish(&self) -> Result<Value> {
        self.run("finish_draft", json!({}))?;
        Ok(self.site.ask("show_document", json!({"id": self.id})))
    }
}

fn login(name: &str) -> Value {
    json!({"name": name, "password": PASSWORD})
}

fn status(site: &Site, policy: &str) -> Value {
    let ids = json!([{"type": "Pseudonym", "value": "p-1"}]);
    site.ask("show_status", json!({"domain": "Test", "ids": ids, "question": {"policy": policy}}))[0]["status"].clone()
}
