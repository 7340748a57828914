use serde_json::{Value, json};

use crate::support::Terminal;

/// `a` consented in March 2024, also under case number 007. `b` withdrew the use of data a month later.
fn terminal() -> (Terminal, String) {
    let terminal = Terminal::with_demo_study();
    let consent = json!({
        "template": "Demo;Consent;1.0",
        "ids": {"Pseudonym": "a", "Case number": "007"},
        "answers": {"Data use": "ACCEPTED"},
        "signatures": [{"role": "participant", "signedAt": "2024-03-02T10:15"}],
    });
    let withdrawal = json!({
        "template": "Demo;Withdrawal;1.0",
        "ids": {"Pseudonym": "b"},
        "answers": {"Withdraw data use": "WITHDRAWN"},
        "consentDate": "2024-04-02",
    });
    terminal.write("documents.jsonl", format!("{consent}\n{withdrawal}"));
    let document = terminal.run(&["record", "documents.jsonl"]).lines().next().unwrap().to_owned();
    (terminal, document)
}

const ASK: [&str; 7] = ["status", "--domain", "Demo", "--policy", "Use data", "--at", "2025-01-01"];

fn row(terminal: &Terminal, flags: &[&str]) -> Value {
    terminal.json(&[&ASK, ["--id", "Pseudonym=a"].as_slice(), flags].concat())[0].take()
}

#[test]
fn status_gives_the_fixed_json_and_every_flag_has_its_effect() {
    let (terminal, document) = terminal();
    let plain = row(&terminal, &[]);
    let expected = ["Use data", "ACCEPTED", "2054-03-02T10:15:00+01:00", &document];
    assert_eq!(["policy", "status", "until", "document"].map(|name| &plain[name]), expected);

    let cases: [(&[&str], &str); 7] = [
        (&["--id", "Pseudonym=b"], "DECLINED"),
        (&["--id", "Case number=8", "--match", "all"], "UNKNOWN"),
        (&["--match", "exact"], "UNKNOWN"),
        (&["--match", "exact", "--unknown-as-declined"], "DECLINED"),
        (&["--as-known-then"], "UNKNOWN"),
        (&["--version", "1.0"], "ACCEPTED"),
        (&["--versions", "(1.0,2.0]"], "UNKNOWN"),
    ];
    for (flags, status) in cases {
        assert_eq!(row(&terminal, flags)["status"], status, "{flags:?}");
    }
    let message = terminal.refused(&[&ASK[..], &["--id", "Pseudonym=a", "--version", "9.0"]].concat());
    assert!(message.contains("has no version 9.0"), "{message}");
}

#[test]
fn an_alias_counts_until_its_removal_passes_the_guard() {
    let terminal = terminal().0;
    let alias = |action| terminal.run(&["alias", action, "--domain", "Demo", "Pseudonym=a", "Pseudonym=b"]);
    assert_eq!(alias("add"), "Pseudonym=b is now an alias of Pseudonym=a\n");
    assert_eq!(row(&terminal, &[])["status"], "DECLINED");
    assert_eq!(row(&terminal, &["--no-aliases"])["status"], "DECLINED");
    assert_eq!(row(&terminal, &["--no-aliases", "--rules", "gics"])["status"], "ACCEPTED");
    let remove = ["alias", "remove", "--domain", "Demo", "Pseudonym=a", "Pseudonym=b"];
    assert!(terminal.refused(&remove).contains("--allow-yes"));
    terminal.run(&[&remove[..], &["--allow-yes", "--reason", "Two people"]].concat());
    assert_eq!(row(&terminal, &[])["status"], "ACCEPTED");
}

#[test]
fn participants_are_listed_once_with_all_their_ids() {
    let terminal = terminal().0;
    terminal.run(&["alias", "add", "--domain", "Demo", "Pseudonym=a", "Pseudonym=b"]);
    let listed = terminal.run(&["list", "participants"]);
    assert_eq!(listed.trim_end(), "Demo  Pseudonym=a, Case number=007, Pseudonym=b");
    assert_eq!(terminal.run(&["list", "status-changes", "--json"]).trim(), "[]");
    assert!(terminal.run(&["verify", "--rebuild"]).starts_with("The store is intact."));
}

#[test]
fn a_list_is_answered_as_csv() {
    let terminal = terminal().0;
    terminal.write("ids.csv", "pseudonym;Fallnummer\r\n;007\r\nb;\r\n");
    let answer = terminal.run(&[&ASK[..], &["--ids", "ids.csv"]].concat());
    let starts = answer.lines().map(|line| Vec::from_iter(line.split(',').take(4)).join(","));
    let expected = ["\u{feff}Pseudonym,Case number,policy,status", ",007,Use data,ACCEPTED", "b,,Use data,DECLINED"];
    assert_eq!(Vec::from_iter(starts), expected);
}
