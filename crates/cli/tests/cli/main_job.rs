use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Terminal, refusal, repository};

fn sample_consent() -> Value {
    serde_json::from_slice(&fs::read(repository("assets/demo/consent.json")).unwrap()).unwrap()
}

#[test]
fn the_demo_journey_ends_with_a_signed_pdf_and_its_bundle() {
    let terminal = Terminal::without_store();
    let mut script = Command::new(repository("scripts/demo-journey"));
    let output = script.arg(env!("CARGO_BIN_EXE_cdesk")).arg(terminal.path("out")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let text = terminal.pdf_text("out/signed-form.pdf");
    assert!(text.contains("Erika Beispiel") && text.contains("DEMO-100"), "{text}");
    let said = String::from_utf8(output.stdout).unwrap();
    let bundle = terminal.read_json(said.split("FHIR Bundle: ").nth(1).unwrap().trim());
    let types = Vec::from_iter(bundle["entry"].as_array().unwrap().iter().map(|e| &e["resource"]["resourceType"]));
    for wanted in ["Patient", "QuestionnaireResponse", "Consent", "Provenance", "DocumentReference"] {
        assert!(types.contains(&&json!(wanted)), "{wanted} in {types:?}");
    }
}

#[test]
fn lists_give_keys_and_a_blank_form_gives_its_marks() {
    let terminal = Terminal::new();
    let file = repository("tests/fixtures/gics-2023.json");
    assert_eq!(terminal.json(&["import", &file, "--dry-run"])["saved"], false);
    assert_eq!(terminal.json(&["list", "domains"]), json!([]));
    terminal.run(&["import", &file, "--release"]);

    let template = &terminal.json(&["list", "templates", "--domain", "Herzregister"])[0];
    assert_eq!((&template["key"], &template["released"]), (&json!("Herzregister;Einwilligung;1.0"), &json!(true)));
    let key = template["key"].as_str().unwrap();
    terminal.run(&["print", key, "-o", "form.pdf", "--id", "Pseudonym=a=1", "--marks", "marks.json"]);
    assert!(terminal.pdf_text("form.pdf").contains("a=1"));
    let marks = terminal.read_json("marks.json");
    let has = |name: &str, value: &str| marks.as_array().unwrap().iter().any(|mark| mark[name] == value);
    assert!(has("module", "Daten") && has("answer", "DECLINED") && has("role", "physician"), "{marks}");
}

#[test]
fn bad_input_gets_its_cause_and_leaves_the_store_as_it_was() {
    let terminal = Terminal::with_demo_study();
    let mut unanswered = sample_consent();
    let mut blank = sample_consent();
    unanswered["answers"] = json!({"Recontact": "DECLINED"});
    blank["signatures"][0]["strokes"] = json!([]);
    terminal.write("unanswered.json", unanswered.to_string());
    terminal.write("blank.json", blank.to_string());
    terminal.write("cut.json", &fs::read(repository("tests/fixtures/gics-2023.json")).unwrap()[..900]);
    terminal.write("letter.pdf", "%PDF-1.7");
    // Every change is in the audit trail, and so is each login and each reading of the trail.
    let store = || {
        let trail = terminal.run(&["audit"]);
        let changes = trail.lines().filter(|line| !line.contains("login.") && !line.contains("export.trail"));
        (changes.count(), terminal.run(&["list", "documents"]), fs::read(terminal.path("store/keys.json")).unwrap())
    };
    let before = store();

    for (arguments, cause) in [
        (["import", "cut.json"], "cut.json: The file is incomplete"),
        (["import", "letter.pdf"], "a PDF"),
        (["import", "gone.json"], "gone.json cannot be read"),
        (["record", "unanswered.json"], "is mandatory and has no answer"),
        (["record", "blank.json"], "the signature is blank"),
    ] {
        let message = terminal.refused(&arguments);
        assert!(message.contains(cause), "{arguments:?}: {message}");
    }
    let mut list = terminal.command(&["list", "domains"]);
    let message = refusal(list.env("CDESK_PASSWORD", "a guess").env("LC_ALL", "de_DE.UTF-8").output().unwrap());
    assert!(message.contains("Passwort"), "{message}");
    assert!(terminal.refused(&["init"]).contains("already"));
    assert_eq!(store(), before);
}

#[test]
fn a_missing_store_or_login_says_what_to_do_and_wrong_usage_exits_with_2() {
    let terminal = Terminal::without_store();
    assert!(terminal.refused(&["list", "domains"]).contains("cdesk init"));
    let message = refusal(terminal.command(&["init"]).env_remove("CDESK_PASSWORD").output().unwrap());
    assert!(message.contains("CDESK_PASSWORD"), "{message}");
    assert!(!terminal.path("store").exists());
    assert_eq!(terminal.command(&["list", "everything"]).output().unwrap().status.code(), Some(2));
}
