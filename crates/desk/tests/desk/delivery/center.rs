//! A trust center on loopback (see tests/doubles), and short ways to use it.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::support::{Site, repository};

pub struct Center {
    pub url: String,
    kind: &'static str,
    process: RefCell<(Child, BufReader<ChildStdout>)>,
}

impl Center {
    /// `fhir`, `gics` and `uz` are doubles; `medplum` is a real server.
    pub fn start(kind: &'static str) -> Self {
        Self::with_tls(kind, None)
    }

    pub fn with_tls(kind: &'static str, tls: Option<Value>) -> Self {
        let mut command = Command::new("node");
        command.arg(repository("tests/doubles/serve.js")).arg(kind).args(tls.map(|tls| tls.to_string()));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut out = BufReader::new(child.stdout.take().unwrap());
        let url = answer(&mut out).as_str().unwrap().to_owned();
        Self { url, kind, process: RefCell::new((child, out)) }
    }

    fn tell(&self, order: Value) -> Value {
        let (child, out) = &mut *self.process.borrow_mut();
        writeln!(child.stdin.as_mut().unwrap(), "{order}").unwrap();
        answer(out)
    }

    pub fn set(&self, state: Value) -> Value {
        self.tell(json!({"set": state}))
    }

    pub fn state(&self, name: &str) -> Vec<Value> {
        self.set(json!({}))[name].as_array().unwrap().clone()
    }

    pub fn trouble(&self, pattern: &str, trouble: Value) {
        self.set(json!({"troubles": [[pattern, trouble]]}));
    }

    /// While this is on, every request that matches meets the trouble.
    pub fn keep_trouble(&self, pattern: &str, trouble: Value, is_on: bool) {
        let times = if is_on { 100 } else { 0 };
        self.set(json!({"troubles": vec![json!([pattern, trouble]); times]}));
    }

    pub fn all(&self, kind: &str) -> Vec<Value> {
        self.tell(json!({"all": kind})).as_array().unwrap().clone()
    }

    pub fn put(&self, resource: Value) {
        assert_eq!(self.tell(json!({"put": resource}))["status"], 200);
    }

    pub fn put_patient(&self, id: &str, id_type: &str, value: &str) {
        let system = format!("https://ths-greifswald.de/fhir/gics/identifiers/{id_type}");
        self.put(json!({"resourceType": "Patient", "id": id, "identifier": [{"system": system, "value": value}]}));
    }

    /// The requests that start so, as "METHOD path".
    pub fn requests(&self, start: &str) -> Vec<Value> {
        self.state("requests")
            .into_iter()
            .filter(|request| request["line"].as_str().unwrap().starts_with(start))
            .collect()
    }

    /// Each Consent as "the patient's identifier: status, kinds of provision", sorted.
    pub fn consents(&self) -> Vec<String> {
        let patients = self.all("Patient");
        let describe = |consent: &Value| {
            let is_theirs =
                |patient: &&Value| consent["patient"]["reference"] == format!("Patient/{}", text(&patient["id"]));
            let id = text(&patients.iter().find(is_theirs).unwrap()["identifier"][0]["value"]);
            let rules = consent["provision"]["provision"].as_array().unwrap();
            let kinds = std::collections::BTreeSet::from_iter(rules.iter().map(|rule| text(&rule["type"])));
            format!("{id}: {} {}", text(&consent["status"]), Vec::from_iter(kinds).join("+"))
        };
        let mut all = Vec::from_iter(self.all("Consent").iter().map(describe));
        all.sort();
        all
    }

    /// The settings of a target `center` for the demo study, with these on top.
    pub fn target(&self, more: Value) -> Value {
        let kind = if self.kind == "medplum" { "fhir" } else { self.kind };
        with(json!({"name": "center", "domain": "Demo", "kind": kind, "address": self.url}), more)
    }

    pub fn site(&self) -> Site {
        self.serve(Site::with_demo_study())
    }

    pub fn serve(&self, site: Site) -> Site {
        site.ask("save_target", json!({"target": self.target(json!({})), "credentials": {}, "isNew": true}));
        site
    }
}

impl Drop for Center {
    fn drop(&mut self) {
        let (child, _) = self.process.get_mut();
        // It ends when its input does.
        drop(child.stdin.take());
        child.wait().unwrap();
    }
}

fn answer(out: &mut impl BufRead) -> Value {
    let mut line = String::new();
    out.read_line(&mut line).unwrap();
    serde_json::from_str(&line).unwrap()
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

pub fn with(mut value: Value, more: Value) -> Value {
    value.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    value
}

pub fn send(site: &Site) -> Value {
    site.ask("send_now", json!({"name": "center"}))
}

pub fn rows(site: &Site, shelf: &str) -> Vec<Value> {
    site.ask("list_deliveries", json!({"name": "center", "shelf": shelf, "skip": 0, "most": 99}))["rows"]
        .as_array()
        .unwrap()
        .clone()
}

/// The state of each open document, with the code of its trouble.
pub fn open(site: &Site) -> Vec<String> {
    let describe =
        |row: &Value| format!("{} {}", text(&row["state"]), row["trouble"]["code"].as_str().unwrap_or_default());
    rows(site, "open").iter().map(|row| describe(row).trim().to_owned()).collect()
}

#[track_caller]
pub fn send_all(site: &Site) {
    let row = send(site);
    assert_eq!(open(site), [""; 0], "{}", row["trouble"]);
}

/// Of data use, on 4 April 2026.
pub fn withdrawal(ids: Value) -> Value {
    json!({"template": "Demo;Withdrawal;1.0", "ids": ids, "consentDate": "2026-04-04T09:00:00+02:00", "answers": {"Withdraw data use": "WITHDRAWN"}})
}

pub fn record(site: &Site, entry: Value) -> String {
    site.record(&[entry]).unwrap().remove(0)
}

pub fn check(site: &Site, id: &str, result: &str) {
    site.ask("check_document", json!({"id": id, "result": result, "reason": "seen", "allowYes": true}));
}

pub fn add_scan(site: &Site, id: &str, name: &str) {
    let form = site.ask("print_blank", json!({"template": "Demo;Refusal;1.0", "ids": {"Pseudonym": name}}));
    let pdf = site.file("download_pdf", json!({"ticket": form["ticket"]})).bytes;
    site.upload("add_scan", json!({"id": id, "fileName": name}), &pdf).unwrap();
}

pub fn pseudonym(value: &str) -> Value {
    json!({"type": "Pseudonym", "value": value})
}

pub fn alias(site: &Site, operation: &str, main: &str, alias: &str) {
    site.ask(operation, json!({"domain": "Demo", "main": pseudonym(main), "alias": pseudonym(alias)}));
}

/// The row for the policy "Use data".
pub fn status(site: &Site, value: &str) -> Value {
    site.ask("show_status", json!({"domain": "Demo", "ids": [pseudonym(value)], "question": {"policy": "Use data"}}))[0]
        .clone()
}
