//! Restoring an older backup over a store passes the guard.

use serde_json::{Value, json};

use super::backups::{back_up, restoring};
use super::erasure::erasing;
use super::{database, findings};
use crate::delivery::center::{check, record, status, with, withdrawal};
use crate::support::{PASSWORD, Site, consent};

/// The code and the English words of each problem.
fn refusal(site: &Site, operation: &str, input: Value) -> Vec<(&'static str, String)> {
    let problems = site.upload(operation, input, &[]).unwrap_err().problems;
    problems.iter().map(|problem| (problem.code, problem.to_string())).collect()
}

#[test]
fn it_shows_who_would_gain_a_yes_or_lose_a_no_and_needs_a_reason() {
    let site = Site::with_demo_study();
    let ids = site.record(&[consent("withdrawn"), consent("invalidated"), consent("untouched")]).unwrap();
    let backup = restoring(&back_up(&site));
    record(&site, withdrawal(json!({"Pseudonym": "withdrawn"})));
    record(&site, withdrawal(json!({"Pseudonym": "new"})));
    record(&site, json!({"template": "Demo;Refusal;1.0", "ids": {"Pseudonym": "refused"}}));
    check(&site, &ids[1], "invalidated");

    let shown = refusal(&site, "restore_backup", backup.clone());
    let expected = [
        ("restore_needs_guard", "nothing was restored"),
        ("restore_gives_yes", "Pseudonym=invalidated"),
        ("restore_loses_no", "Pseudonym=new"),
        ("restore_loses_no", "Pseudonym=refused"),
        ("restore_gives_yes", "Pseudonym=withdrawn"),
    ];
    assert_eq!(shown.len(), expected.len(), "{shown:?}");
    for ((code, words), (expected_code, part)) in shown.iter().zip(expected) {
        assert!(*code == expected_code && words.contains(part), "{shown:?}");
    }
    assert_eq!(status(&site, "withdrawn")["status"], "DECLINED");

    let because = |reason: &str| with(backup.clone(), json!({"reason": reason}));
    assert_eq!(site.refused("restore_past_guard", because(" ")), ["reason_missing"]);
    let restored = site.ask("restore_past_guard", because("Wrong file imported"));
    assert_eq!(restored["gains"].as_array().unwrap().len(), 4);
    site.log_in("admin");
    assert_eq!(status(&site, "withdrawn")["status"], "ACCEPTED");
    assert_eq!(findings(&site), [""; 0]);
    let trail = site.ask("list_trail", json!({"query": {"search": "Wrong file"}, "skip": 0, "most": 9}));
    assert_eq!(trail["rows"][0]["action"], "backup.guard_passed");
}

#[test]
fn an_erased_no_counts_whether_or_not_the_backup_knows_the_person() {
    let site = Site::with_demo_study();
    record(&site, consent("p-1"));
    let backup = restoring(&back_up(&site));
    record(&site, withdrawal(json!({"Pseudonym": "p-2"})));
    site.ask("erase_participant", erasing(&site, "p-2"));
    assert_eq!(site.refused("restore_backup", backup.clone()), ["restore_needs_guard", "restore_loses_erased_noes"]);
    site.ask("erase_participant", erasing(&site, "p-1"));
    assert!(site.refused("restore_backup", backup).contains(&"restore_gives_yes_and_loses_no"));
}

#[test]
fn it_needs_the_right_to_check_as_the_store_gives_it_now_also_where_the_store_is_damaged() {
    let site = Site::with_demo_study();
    site.add_user("kim", json!({"everywhere": ["quality"]}));
    site.record(&[consent("p-1"), consent("p-2")]).unwrap();
    let backup = with(restoring(&back_up(&site)), json!({"name": "kim"}));
    site.ask("change_user", json!({"name": "kim", "fullName": "", "roles": {"everywhere": ["author"]}}));
    record(&site, withdrawal(json!({"Pseudonym": "p-1"})));
    site.ask("log_out", json!({}));
    let change = "UPDATE document SET body = body || ' ' WHERE number = 2";
    database(&site).execute_batch(change).unwrap();

    let insisting = with(backup.clone(), json!({"reason": "Damaged"}));
    assert_eq!(site.refused("restore_backup", backup), ["restore_needs_check"]);
    assert_eq!(site.refused("restore_past_guard", insisting.clone()), ["restore_needs_check"]);
    site.ask("restore_past_guard", with(insisting, json!({"name": "admin"})));
}

#[test]
fn another_devices_backup_is_compared_too_and_one_that_cannot_be_needs_the_guard() {
    let site = Site::with_demo_study();
    let other = Site::empty();
    record(&site, withdrawal(json!({"Pseudonym": "p-1"})));
    let backup = back_up(&other);
    assert_eq!(site.refused("restore_backup", restoring(&backup)), ["restore_needs_guard", "restore_loses_no"]);

    site.ask("change_password", json!({"old": PASSWORD, "new": "another one now"}));
    site.ask("log_out", json!({}));
    let refusal = site.desk.restore(&backup, "admin", &PASSWORD.into(), true).unwrap_err();
    assert_eq!(refusal.codes(), ["restore_needs_guard", "restore_not_compared"]);
    site.desk.restore_past_guard(&backup, "admin", &PASSWORD.into(), true, "Moving").unwrap();
}
