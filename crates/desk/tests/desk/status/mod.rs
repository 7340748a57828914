//! Status, lists and aliases on the demo study. Today is 1 June 2026.

mod aliases;
mod conformance;
mod list;
mod page;

use serde_json::{Value, json};

use crate::support::{Site, consent};

fn pseudonym(value: &str) -> Value {
    json!({"type": "Pseudonym", "value": value})
}

fn withdrawal(ids: Value, module: &str, when: &str) -> Value {
    json!({"template": "Demo;Withdrawal;1.0", "ids": ids, "answers": {module: "WITHDRAWN"}, "consentDate": when})
}

/// `p-17` has agreed to the use of data and to samples, and has declined to be contacted.
fn site() -> (Site, String) {
    let site = Site::with_demo_study();
    let mut entry = consent("p-17");
    entry["answers"]["Samples"] = "ACCEPTED".into();
    entry["ids"]["Case number"] = "007".into();
    let document = site.record(&[entry]).unwrap().remove(0);
    (site, document)
}

fn status(site: &Site, who: &str, question: Value) -> Value {
    site.ask("show_status", json!({"domain": "Demo", "ids": [pseudonym(who)], "question": question}))
}

/// The value at `path` in each row.
fn column(rows: &Value, path: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row.pointer(path).unwrap().clone()).collect()
}

#[test]
fn a_status_says_until_when_by_which_document_and_why() {
    let (site, document) = site();
    let row = &status(&site, " p-17 ", json!({"policy": "Collect data"}))[0];
    assert_eq!([&row["status"], &row["until"], &row["document"]], ["ACCEPTED", "2031-03-02T10:18:00+01:00", &document]);
    assert_eq!([&row["why"]["en"], &row["untilLabel"]["de"]], ["Consent given, valid from 2026-03-02.", "01.03.2031"]);
    let last_hours = &status(&site, "p-17", json!({"policy": "Collect data", "at": "2031-03-02"}))[0];
    assert_eq!(last_hours["untilLabel"]["de"], "02.03.2031, 10:18 (UTC+01:00)");
}

#[test]
fn an_unknown_person_gets_a_row_for_every_policy() {
    assert_eq!(column(&status(&site().0, "nobody", json!({})), "/reason"), json!(["noDocument"; 8].to_vec()));
}

#[test]
fn a_withdrawal_counts_in_the_millisecond_in_which_it_is_recorded() {
    let site = site().0;
    let undated = json!({"template": "Demo;Withdrawal;1.0", "ids": {"Pseudonym": "p-17"}, "answers": {"Withdraw samples": "WITHDRAWN"}});
    site.record(&[undated]).unwrap();
    assert_eq!(status(&site, "p-17", json!({"policy": "Use samples"}))[0]["reason"], "withdrawn");
    assert_eq!(status(&site, "p-17", json!({"policy": "Use data"}))[0]["status"], "ACCEPTED");
}

#[test]
fn a_question_about_what_the_domain_lacks_is_refused() {
    let site = site().0;
    let refused = |domain, ids, policy: Option<&str>| {
        site.refused("show_status", json!({"domain": domain, "ids": ids, "question": {"policy": policy}}))
    };
    assert_eq!(refused("Other", json!([pseudonym("p-17")]), None), ["domain_unknown"]);
    assert_eq!(refused("Demo", json!([]), None), ["ids_missing"]);
    assert_eq!(refused("Demo", json!([{"type": "pid", "value": "1"}]), None), ["id_type_unknown"]);
    assert_eq!(refused("Demo", json!([pseudonym("p-17")]), Some("Samples")), ["policy_unknown"]);
}

fn preview(answers: Value) -> Value {
    json!({"template": "Demo;Withdrawal;1.0", "ids": {"Pseudonym": "p-17"}, "answers": answers})
}

#[test]
fn a_partial_withdrawal_shows_what_it_leaves_permitted_and_saves_nothing() {
    let site = site().0;
    let trail = site.trail();
    let modules = &site.ask("preview_withdrawal", preview(json!({"Withdraw samples": "WITHDRAWN"})))["modules"];
    // Of the samples' three policies, genetic analysis was never answered.
    assert_eq!(column(modules, "/before/status"), json!(["ACCEPTED", "UNKNOWN", null, "DECLINED", "UNKNOWN"]));
    assert_eq!(column(modules, "/after/status"), json!(["ACCEPTED", "UNKNOWN", "DECLINED", "DECLINED", "UNKNOWN"]));
    assert_eq!(site.refused("preview_withdrawal", preview(json!({"Samples": "WITHDRAWN"}))), ["module_unknown"]);
    assert_eq!(site.trail(), trail);
}

#[test]
fn a_preview_tells_what_the_form_cannot_withdraw_and_that_it_counts_unchecked() {
    let site = Site::empty();
    let mut package = crate::support::demo_package();
    let mut checked = consent("p-17");
    package["study"]["templates"][1]["modules"].as_array_mut().unwrap().remove(0);
    package["study"]["domain"]["settings"]["qualityControl"] =
        json!({"valid": ["ok"], "invalid": ["new"], "default": "new"});
    checked["qc"] = "ok".into();
    site.import(&package).unwrap();
    site.record(&[checked]).unwrap();
    let preview = site.ask("preview_withdrawal", preview(json!({})));
    assert_eq!(column(&preview["untouched"], "/policy/name"), json!(["Collect data", "Use data"]));
    assert_eq!(preview["counts"], true);
}
