//! A release under opt-out rules, over the store.

use std::fs;

use cdesk_desk::access::{Basis, IdSystem, Regime, Request, Source};
use serde_json::{Value, json};

use super::{PSEUDONYMS, erase, set_admin_policies, site, withdrawal};
use crate::support::{Site, consent};

const CASES: &str = "urn:cases";

fn is_final(site: &Site, regime: Regime, resource: Value) -> bool {
    let [input, output] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    fs::write(input.path().join("data.ndjson"), resource.to_string()).unwrap();
    let systems = vec![IdSystem { id_type: "Case number".into(), system: CASES.into() }];
    let scope = "actor/Group/research purp/v3/HRESCH env/App/lab".parse().unwrap();
    let basis = Basis::Rules { domain: None, systems, scope, regime, at: None };
    let request = Request { data: Source::at(&[input.path().into()]).unwrap(), basis, read: None, is_trial: false };
    site.desk.prepare_release(&request, |prepared| prepared.release_into(output.path(), None)).unwrap().report.kept == 1
}

fn patient(system: &str, value: &str) -> Value {
    json!({"resourceType": "Patient", "id": "1", "identifier": [{"system": system, "value": value}]})
}

fn refusal(pseudonym: &str, day: &str) -> Value {
    json!({"template": "Demo;Refusal;1.0", "ids": {"Pseudonym": pseudonym}, "consentDate": day, "answers": {"Participation": "REFUSED"}})
}

fn yes_to_all(pseudonym: &str) -> Value {
    let mut entry = consent(pseudonym);
    let modules = ["Data use", "Data sharing", "Samples", "Genetic analysis", "Recontact", "Findings"];
    entry["answers"] = Value::from_iter(modules.map(|module| (module, "ACCEPTED")));
    entry
}

#[test]
fn a_refusal_withholds_under_every_id_until_a_later_consent() {
    let site = Site::with_demo_study();
    let mut with_case = refusal("refused", "2026-01-05");
    with_case["ids"]["Case number"] = "7".into();
    site.record(&[with_case, refusal("came-round", "2026-01-05"), yes_to_all("came-round")]).unwrap();
    site.record(&[yes_to_all("thought-again"), refusal("thought-again", "2026-04-05")]).unwrap();
    let id = |value| json!({"type": "Pseudonym", "value": value});
    site.ask("add_alias", json!({"domain": "Demo", "main": id("refused"), "alias": id("alias")}));

    let released = |system, value| is_final(&site, Regime::OptOut, patient(system, value));
    for (system, value) in [(PSEUDONYMS, "refused"), (CASES, "7"), (PSEUDONYMS, "alias"), (PSEUDONYMS, "thought-again")]
    {
        assert!(!released(system, value), "{value}");
    }
    assert!(released(PSEUDONYMS, "came-round") && released(PSEUDONYMS, "stranger") && released(CASES, "8"));
}

#[test]
fn an_erased_objector_stays_withheld_under_every_id() {
    let site = Site::with_demo_study();
    let mut with_case = yes_to_all("objector");
    with_case["ids"]["Case number"] = "7".into();
    let objection = withdrawal(json!({"Pseudonym": "objector"}));
    site.record(&[with_case, objection, refusal("refused", "2026-01-05"), yes_to_all("content")]).unwrap();
    for (name, documents) in [("objector", 2), ("refused", 1), ("content", 1)] {
        erase(&site, name, documents);
    }

    let released = |resource| is_final(&site, Regime::OptOut, resource);
    for (system, value) in [(PSEUDONYMS, "objector"), (CASES, "7"), (PSEUDONYMS, "refused")] {
        assert!(!released(patient(system, value)), "{value}");
    }
    assert!(released(patient(PSEUDONYMS, "content")));
    // Either could be the objector's.
    assert!(!released(patient("urn:other", "1")));
    assert!(!released(json!({"resourceType": "Observation", "subject": {"reference": "Patient/1"}})));
}

#[test]
fn an_erasure_does_not_release_a_patient_who_could_be_another_objector() {
    let site = Site::with_demo_study();
    site.record(&[refusal("stays", "2026-01-05"), refusal("goes", "2026-01-05")]).unwrap();
    erase(&site, "goes", 1);
    assert!(!is_final(&site, Regime::OptOut, patient(CASES, "8")));
    assert!(is_final(&site, Regime::OptOut, patient(PSEUDONYMS, "stranger")));
}

#[test]
fn an_erased_no_still_outweighs_an_admin_permit() {
    let site = site();
    set_admin_policies(&site, json!([{"permits": true, "rule": {"actors": ["Group/research"]}}])).unwrap();
    erase(&site, "withdrawn", 2);
    let released = |name| is_final(&site, Regime::OptIn, patient(PSEUDONYMS, name));
    assert_eq!(["withdrawn", "stranger"].map(released), [false, true]);
}
