use serde_json::json;

use crate::support::{Terminal, refusal, repository};

#[test]
fn qc_keeps_a_history_and_brings_a_yes_back_only_when_told_to() {
    let terminal = Terminal::with_demo_study();
    let entry = |template, day, answers| {
        let signatures = json!([{"role": "participant", "signedAt": day}]);
        json!({"template": template, "ids": {"Pseudonym": "p"}, "answers": answers, "signatures": signatures})
    };
    let consent = entry("Demo;Consent;1.0", "2025-01-01", json!({"Data use": "ACCEPTED"}));
    let withdrawal = entry("Demo;Withdrawal;1.0", "2025-02-01", json!({"Withdraw data use": "WITHDRAWN"}));
    terminal.write("both.jsonl", format!("{consent}\n{withdrawal}"));
    let ids = terminal.run(&["record", "both.jsonl"]);
    let id = ids.lines().last().unwrap();

    assert!(terminal.run(&["qc", id, "checked_minor_faults", "--problem", "date=No year"]).contains("[date No year]"));
    assert!(terminal.refused(&["qc", id, "invalidated", "--reason", "Wrong person"]).contains("--allow-yes"));
    let shown = terminal.json(&["qc", id, "invalidated", "--reason", "Wrong person", "--allow-yes"]);
    assert_eq!((&shown["qc"], &shown["counts"]), (&json!("invalidated"), &json!(false)));
    assert_eq!(shown["history"][1]["problems"], json!([{"kind": "date", "note": "No year", "resolved": false}]));

    assert_eq!(terminal.json(&["attach", id, "--id", "Case number=7"]), json!({"documents": 2}));
    terminal.run(&["attach", id, "--scan", &repository("assets/icons/icon.png")]);
    assert_eq!(terminal.json(&["qc", id])["history"][0]["change"], "Scan icon.png added");
}

#[test]
fn users_are_added_given_roles_and_passwords_and_removed() {
    let terminal = Terminal::without_store();
    let recovery_key = terminal.run(&["init"]);
    terminal.run(&["import", &repository("assets/demo/study.json")]);
    let with = |variables: &[(&str, &str)], arguments: &[&str]| {
        terminal.command(arguments).envs(variables.iter().copied()).output().unwrap()
    };
    let new = |password| [("CDESK_NEW_PASSWORD", password)];
    let login = |password| [("CDESK_USER", "kim"), ("CDESK_PASSWORD", password)];

    assert!(terminal.refused(&["user", "add", "kim"]).contains("CDESK_NEW_PASSWORD"));
    assert!(
        refusal(with(&new("the first one"), &["user", "add", "kim", "--role", "nurse", "--domain", "Dmeo"]))
            .contains("Dmeo")
    );
    assert!(
        with(&new("the first one"), &["user", "add", "kim", "--role", "nurse,quality", "--domain", "Demo"])
            .status
            .success()
    );
    let kim = json!({"name": "kim", "fullName": "", "roles": ["read-only"], "domains": {"Demo": ["nurse", "quality"]}});
    assert_eq!(terminal.json(&["user", "roles", "kim", "--role", "read-only"]), kim);
    terminal.refused(&["user", "roles", "admin", "--none"]);

    assert!(with(&new("the second one"), &["user", "reset-password", "kim"]).status.success());
    assert!(with(&login("the second one"), &["list", "documents"]).status.success());
    let recovering = [("CDESK_USER", "kim"), ("CDESK_RECOVERY_KEY", recovery_key.trim()), new("the third one")[0]];
    assert!(with(&recovering, &["recover"]).status.success());
    assert!(with(&login("the third one"), &["list", "documents"]).status.success());

    terminal.run(&["user", "remove", "kim"]);
    assert_eq!(terminal.json(&["user", "list"]).as_array().unwrap().len(), 1);
}
