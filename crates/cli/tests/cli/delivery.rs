use std::fs;
use std::process::Command;

use serde_json::json;

use crate::support::{Terminal, repository};

fn with_a_consent() -> Terminal {
    let terminal = Terminal::with_demo_study();
    let signatures = json!([{"role": "participant", "signedAt": "2025-03-02"}]);
    let consent = json!({"template": "Demo;Consent;1.0", "ids": {"Pseudonym": "p-1"}, "answers": {"Data use": "ACCEPTED"}, "signatures": signatures});
    terminal.write("consent.json", consent.to_string());
    terminal.run(&["record", "consent.json"]);
    terminal
}

fn soak(kind: &str, documents: &str) {
    let mut command = Command::new("node");
    command.args([&repository("tests/soak/delivery.js"), kind]).env("CDESK", env!("CARGO_BIN_EXE_cdesk"));
    assert!(command.env("DOCUMENTS", documents).status().unwrap().success());
}

#[test]
fn through_troubles_and_kills_each_document_reaches_the_fhir_double_once() {
    soak("fhir", "15");
}

#[test]
fn through_troubles_and_kills_each_document_reaches_the_gics_double_once() {
    soak("gics", "15");
}

#[test]
fn send_fails_until_all_is_confirmed_or_handed_over() {
    let terminal = with_a_consent();
    terminal.run(&["target", "add", "stick", "--kind", "folder", "--url", "stick", "--domain", "Demo"]);
    assert!(terminal.refused(&["send", "stick"]).contains("has not confirmed: 1"));
    assert!(terminal.refused(&["send", "stik"]).contains("Known are: stick"));
    let id = terminal.json(&["target", "show", "stick"])[0]["id"].as_str().unwrap().to_owned();
    terminal.run(&["target", "hand-over", "stick", &id, "--note", "by post"]);
    assert_eq!(terminal.json(&["send", "stick"])["done"], 1);

    fs::create_dir(terminal.path("other")).unwrap();
    assert_eq!(terminal.json(&["target", "change", "stick", "--url", "other"])["waiting"], 1);
    terminal.run(&["send", "stick"]);
    assert!(terminal.path(&format!("other/2-document-{id}.json")).exists());
}

#[test]
fn import_knows_an_export_by_its_content_and_sha256sum_reads_the_manifest() {
    let tablet = with_a_consent();
    let center = Terminal::new();
    let export = |name: &str, more: &[&str]| {
        let path = center.path(name).display().to_string();
        tablet.run(&[&["export", "--domain", "Demo", "--format", "fhir", "-o", &path], more].concat())
    };
    export("folder", &[]);
    export("sealed.bin", &["--encrypt-to", center.run(&["key"]).trim()]);
    assert!(
        Command::new("sha256sum")
            .args(["--check", "--strict", "--quiet", "manifest.txt"])
            .current_dir(center.path("folder"))
            .status()
            .unwrap()
            .success()
    );

    assert_eq!(center.json(&["import", "sealed.bin"])["exports"][0]["added"], 1);
    let id = center.json(&["list", "documents"])[0]["id"].as_str().unwrap().to_owned();
    let again = center.json(&["import", &format!("folder/2-document-{id}.json"), "folder"]);
    assert_eq!((again["exports"].as_array().unwrap().len(), &again["exports"][0]["unchanged"]), (1, &json!(1)));
}

mod conformance {
    fn documents() -> usize {
        std::env::var("DOCUMENTS").map_or(1000, |number| number.parse().unwrap())
    }

    #[test]
    #[ignore = "needs ../shared"]
    fn through_troubles_and_kills_each_document_reaches_medplum_once() {
        super::soak("medplum", &documents().to_string());
    }
}
