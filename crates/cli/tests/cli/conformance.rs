//! The main job on the real MII forms, checked by HL7's validator.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Terminal, repository};

const CONSENT: &str = "MII;Patienteneinwilligung MII;1.6.d";

/// A document whose nth question has the answer `answer(n)`, signed on the screen.
fn document(template: &Value, pseudonym: &str, day: &str, answer: impl Fn(usize) -> Option<&'static str>) -> Value {
    let asked = template["modules"].as_array().unwrap().iter().filter(|module| module["answers"] != json!([]));
    let answers = asked.enumerate().filter_map(|(n, module)| Some((module["name"].as_str()?, answer(n)?)));
    let signature = |signer: &Value| {
        let strokes = json!([[[10, 40], [32, 8], [55, 42]]]);
        json!({"role": signer["role"], "name": "Erika Beispiel", "signedAt": format!("{day}T10:15"), "strokes": strokes})
    };
    json!({
        "template": template["key"],
        "ids": {"Pseudonym": pseudonym},
        "answers": Value::from_iter(answers),
        "signatures": Value::from_iter(template["signers"].as_array().unwrap().iter().map(signature)),
    })
}

/// Three consents and a partial withdrawal.
pub fn mii_terminal() -> Terminal {
    let terminal = Terminal::new();
    for file in ["exports/mii-broad-consent-1.6.d.json", "repackaged/mii-partial-withdrawal-1.6.d.json"] {
        terminal.run(&["import", "--release", &repository(&format!("../shared/data/gics/{file}"))]);
    }
    let templates = terminal.json(&["list", "templates"]);
    let consent = &templates[0];
    let withdrawal = &templates[1];
    assert_eq!((&consent["key"], &withdrawal["type"]), (&json!(CONSENT), &json!("REVOCATION")));
    let documents = [
        document(consent, "all-yes", "2026-03-02", |_| Some("ACCEPTED")),
        document(consent, "mixed", "2026-03-02", |n| Some(["ACCEPTED", "DECLINED"][n % 2])),
        document(consent, "all-no", "2026-03-02", |_| Some("DECLINED")),
        document(withdrawal, "all-yes", "2026-05-04", |n| (n == 2).then_some("WITHDRAWN")),
    ];
    terminal.write("documents.jsonl", String::from_iter(documents.map(|document| format!("{document}\n"))));
    assert_eq!(terminal.run(&["record", "documents.jsonl"]).lines().count(), 4);
    terminal
}

#[test]
#[ignore = "needs ../shared"]
fn the_mii_consent_and_its_withdrawal_share_a_store_and_export_valid_bundles_under_both_releases() {
    let terminal = mii_terminal();
    for release in ["2025", "2026"] {
        let done = terminal.json(&["export", "--domain", "MII", "--format", "fhir", "--mii", release, "-o", release]);
        assert_eq!((&done["templates"], &done["documents"]), (&json!(2), &json!(4)));
        let mut validator = Command::new(repository("../shared/tools/fhir-check"));
        let output = validator.args(["--mii", release]).arg(terminal.path(release)).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&[output.stdout, output.stderr].concat()));
    }
}
