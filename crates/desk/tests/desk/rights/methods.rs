//! The public methods of `Desk` that do a job, under the names that they have in the tables.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use cdesk_desk::File;
use cdesk_desk::access::{Basis, Request};
use cdesk_model::Result;
use cdesk_model::fault::unexpected;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::support::{PASSWORD, Site, consent, demo_package, repository};

pub const PREFIX: &str = "Desk::";
/// The ways to run an operation, and the endless loops around `deliver_due` and `back_up_if_due`.
const NO_JOB: [&str; 6] = ["new", "run", "run_with", "call", "deliver_forever", "back_up_daily"];

/// Read from the source, so that a new method fails the tests until a table says who may call it.
pub fn declared() -> BTreeSet<String> {
    let sources = sources(&repository("crates/desk/src"));
    let names = sources.iter().flat_map(|source| public_methods(source));
    names.filter(|name| !NO_JOB.contains(name)).map(|name| format!("{PREFIX}{name}")).collect()
}

fn sources(path: &Path) -> Vec<String> {
    // A deprecated method only calls the one that has taken its place.
    if path.ends_with("deprecated.rs") {
        return Vec::new();
    }
    if path.is_file() {
        return vec![fs::read_to_string(path).unwrap()];
    }
    fs::read_dir(path).unwrap().flat_map(|entry| sources(&entry.unwrap().path())).collect()
}

/// It relies on rustfmt's layout.
fn public_methods(source: &str) -> Vec<&str> {
    let mut is_in_desk = false;
    let mut names = Vec::new();
    for line in source.lines() {
        if line.starts_with("impl") {
            is_in_desk = line.ends_with(" Desk {") || line.ends_with("::Desk {");
        } else if line == "}" {
            is_in_desk = false;
        } else if is_in_desk && line.starts_with("    pub ") {
            names.extend(line.split_once("fn ").and_then(|(_, rest)| rest.split(['(', '<']).next()));
        }
    }
    names
}

#[test]
fn only_the_public_methods_of_the_desk_are_found_in_a_source() {
    let source = "impl Desk {\n    pub fn one<T>() {\n    }\n    pub(crate) fn inner() {}\n}\n\
                  impl Work {\n    pub fn other() {}\n}\nimpl crate::Desk {\n    pub const fn two() {}\n}\n";
    assert_eq!(public_methods(source), ["one", "two"]);
}

/// The reply is what the method reveals of studies and participants.
pub fn call(site: &Site, method: &str, input: Value) -> Result<Value> {
    let desk = &site.desk;
    let text = |name: &str| input[name].as_str().expect(name).to_owned();
    let path = |name: &str| PathBuf::from(text(name));
    Ok(match method {
        "studies" => json!(desk.studies(input["domain"].as_str())?),
        "print" => json!(desk.print(&typed(&input), Vec::new())?.pdf.len()),
        "scan" => desk.scan(&[]).map(|_| Value::Null)?,
        "import" => {
            let file = File { name: "study.json".into(), bytes: demo_package().to_string().into_bytes() };
            json!(desk.import(&[file], &typed(&json!({"language": "de", "release": true, "preview": false})))?)
        }
        "record" => json!(site.record(&[consent(&text("participant"))])?),
        "record_file" => {
            let file = site.folder.path().join("entry.json");
            fs::write(&file, consent(&text("participant")).to_string()).unwrap();
            json!(desk.record_file(&file)?)
        }
        "record_and_report" => {
            let file = site.folder.path().join("entry.json");
            fs::write(&file, consent(&text("participant")).to_string()).unwrap();
            json!(desk.record_and_report(&file)?.ids)
        }
        "receive" => json!(desk.receive(&[path("folder")], &Default::default())?),
        "all_documents" => json!(desk.all_documents(&typed(&input), |row| row)?),
        "prepare_release" => {
            let basis = Basis::Policy {
                domain: text("domain"),
                systems: Vec::new(),
                policy: text("policy"),
                shared_types: Vec::new(),
                cites_noes: false,
            };
            let request = Request { data: Vec::new(), basis, read: None, is_trial: false };
            desk.prepare_release(&request, |prepared| Ok(json!(prepared.warnings)))?
        }
        "back_up_if_due" => json!(desk.back_up_if_due()?),
        "check_backup" => json!(desk.check_backup(&path("file"), "admin", &PASSWORD.into())?),
        "restore" => json!(desk.restore(&path("file"), "admin", &PASSWORD.into(), false)?),
        "restore_past_guard" => {
            json!(desk.restore_past_guard(&path("file"), "admin", &PASSWORD.into(), false, "Test")?)
        }
        "deliver_due" => json!(desk.deliver_due()?),
        _ => return Err(unexpected(format!("rights/methods.rs does not know {method}")).into()),
    })
}

fn typed<T: DeserializeOwned>(input: &Value) -> T {
    serde_json::from_value(input.clone()).unwrap()
}
