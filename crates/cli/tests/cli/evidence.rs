//! Verifying, backing up, restoring and erasing, as a script does it.

use std::fs;
use std::process::Command;

use serde_json::json;

use crate::support::{Terminal, refusal, repository};

fn with_a_consent() -> (Terminal, String) {
    let terminal = Terminal::with_demo_study();
    let id = terminal.run(&["record", &repository("assets/demo/consent.json")]).trim().to_owned();
    (terminal, id)
}

#[test]
fn a_backup_restores_elsewhere_with_the_same_sealed_pdf_and_nothing_readable_lies_around() {
    let (terminal, id) = with_a_consent();
    terminal.run(&["pdf", &id, "-o", "signed.pdf"]);
    terminal.run(&["backup", "-o", "backup"]);
    assert_eq!(terminal.json(&["verify", "--against", "backup"])["documents"], 1);
    assert!(terminal.run(&["verify", "backup", "--store", "none"]).contains("is intact"));
    assert!(terminal.refused(&["restore", "backup"]).contains("--replace"));
    terminal.run(&["restore", "backup", "--store", "other"]);
    let found = terminal.json(&["verify", "signed.pdf", "--store", "other"]);
    assert_eq!(
        [&found["ours"], &found["stored"], &found["seal"]["name"]],
        [&json!(true), &json!(true), &json!("Consent Desk")]
    );
    assert!(terminal.run(&["verify", "signed.pdf", "--store", "none"]).contains("Compare the fingerprint"));

    let words = ["-e", "DEMO-100", "-e", "Beispiel", "-e", "Recontact", "-e", "SQLite format", "-e", "%PDF"];
    let found = Command::new("grep").arg("-rla").args(words).arg(".").current_dir(terminal.path("")).output().unwrap();
    assert_eq!(String::from_utf8(found.stdout).unwrap(), "./signed.pdf\n");

    terminal.write("changed.pdf", [fs::read(terminal.path("signed.pdf")).unwrap(), b"\n".to_vec()].concat());
    assert!(terminal.refused(&["verify", "changed.pdf", "--store", "none"]).contains("seal is broken"));

    let erased =
        terminal.json(&["erase", "--domain", "Demo", "--id", "Pseudonym=DEMO-100", "--reason", "Request 4/26"]);
    assert!(erased["backups"][0]["file"].as_str().unwrap().ends_with("backup"));
    let trail = terminal.run(&["audit", "--topic", "erasures"]);
    assert!(trail.contains("Participant erased,,Request 4/26") && !trail.contains("Logged in"), "{trail}");
}

#[test]
fn files_as_windows_saves_them_give_the_same_result_as_clean_ones() {
    let terminal = Terminal::with_demo_study();
    let utf16 = |text: &str| Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes));
    let entry = json!({
        "template": "Demo;Consent;1.0", "ids": {"Pseudonym": "007"}, "consentDate": "2.3.2026 9:15",
        "answers": {"Data use": "ACCEPTED", "Recontact": "DECLINED"},
        "signatures": [{"role": "participant", "name": "Jörg Beispiel", "signedAt": "02.03.2026"}],
    });
    terminal.write("entry.json", utf16(&format!("{entry:#}").replace('\n', "\r\n")));
    terminal.run(&["record", "entry.json"]);
    terminal.write("clean.csv", "Pseudonym\n007\n");
    terminal.write("excel.csv", b"Station S\xfcd;\r\n;\r\nBett;PSEUDONYM\r\n1;007\r\n;\r\n");
    let status = |list, at| terminal.run(&["status", "--domain", "Demo", "--ids", list, "--at", at]);
    assert_eq!(status("excel.csv", "1.4.2026"), status("clean.csv", "2026-04-01"));
    assert!(status("excel.csv", "1.4.2026").contains("ACCEPTED"));
}

/// A limit on the size of files stands in for a full disk: writes fail part of the way through.
#[test]
fn a_disk_that_fills_up_refuses_what_does_not_fit_and_loses_nothing() {
    let (terminal, _) = with_a_consent();
    terminal.run(&["backup", "-o", "backup"]);
    let earlier = fs::read(terminal.path("backup")).unwrap();
    let entry = fs::read_to_string(repository("assets/demo/consent.json")).unwrap();
    terminal.write("next.json", entry.replace("DEMO-100", "DEMO-101"));
    let squeezed = |arguments: &[&str]| {
        let cdesk = terminal.command(&[]);
        let mut shell = Command::new("bash");
        shell.args(["-c", r#"trap '' XFSZ; ulimit -f 64; exec "$@""#, "-"]).arg(cdesk.get_program()).args(arguments);
        shell.envs(cdesk.get_envs().filter_map(|(name, value)| Some((name, value?)))).current_dir(terminal.path(""));
        shell.output().unwrap()
    };
    refusal(squeezed(&["record", "next.json"]));
    assert!(refusal(squeezed(&["backup", "-o", "backup"])).contains("written"));
    refusal(squeezed(&["restore", "backup", "--replace"]));
    assert!(squeezed(&["list", "documents"]).status.success());

    assert_eq!(fs::read(terminal.path("backup")).unwrap(), earlier);
    assert_eq!(terminal.json(&["verify", "--against", "backup"])["documents"], 1);
    terminal.run(&["record", "next.json"]);
}

fn withdraw(terminal: &Terminal) {
    let answers = json!({"Withdraw data use": "WITHDRAWN"});
    let entry = json!({"template": "Demo;Withdrawal;1.0", "ids": {"Pseudonym": "DEMO-100"}, "answers": answers});
    terminal.write("withdrawal.json", entry.to_string());
    terminal.run(&["record", "withdrawal.json"]);
}

fn use_of_data(terminal: &Terminal) -> serde_json::Value {
    terminal.json(&["status", "--domain", "Demo", "--id", "Pseudonym=DEMO-100", "--policy", "Use data"])[0]["status"]
        .take()
}

#[test]
fn an_erased_no_is_forgotten_only_with_both_flags_at_once_or_later() {
    let erase = ["erase", "--domain", "Demo", "--id", "Pseudonym=DEMO-100", "--reason", "Request 4/26"];
    let with = |flags: &[&'static str]| [&erase, flags].concat();
    for is_erased_before in [false, true] {
        let (terminal, _) = with_a_consent();
        withdraw(&terminal);
        if is_erased_before {
            assert!(terminal.run(&erase).contains("Their no stays"));
        }
        assert!(terminal.run(&with(&["--forget-no", "--dry-run"])).starts_with("Would"));
        assert!(terminal.refused(&with(&["--forget-no"])).contains("--allow-yes"));
        assert_eq!(use_of_data(&terminal), "DECLINED");
        assert_eq!(terminal.json(&with(&["--forget-no", "--allow-yes"]))["keepsNo"], false);
        assert_eq!(use_of_data(&terminal), "UNKNOWN");
    }
}

#[test]
fn a_backup_from_before_a_withdrawal_replaces_the_store_only_with_a_reason() {
    let (terminal, _) = with_a_consent();
    terminal.run(&["backup", "-o", "backup"]);
    withdraw(&terminal);
    let refusal = terminal.refused(&["restore", "backup", "--replace"]);
    assert!(refusal.contains("Pseudonym=DEMO-100 in Demo: permitted again: Collect treatment data"), "{refusal}");
    assert_eq!(use_of_data(&terminal), "DECLINED");
    terminal.run(&["restore", "backup", "--replace", "--allow-yes", "--reason", "Wrong file imported"]);
    assert_eq!(use_of_data(&terminal), "ACCEPTED");
    assert!(terminal.run(&["audit"]).contains("Wrong file imported (participants concerned: 1)"));
}
