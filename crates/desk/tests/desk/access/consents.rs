//! The export for a store that enforces Consents.

use std::collections::BTreeMap;
use std::fs;

use serde_json::{Value, json};

use super::{list, set_admin_policies, site, withdrawal};
use crate::support::Site;

/// Each Consent under its patient's id, or under its own if it has no patient.
fn export(site: &Site, name: &str) -> BTreeMap<String, Value> {
    let folder = site.folder.path().join(name);
    site.ask("export_access", json!({"domain": "Demo", "folder": folder}));
    let mut consents = BTreeMap::new();
    for file in fs::read_dir(folder).unwrap() {
        let bundle: Value = serde_json::from_slice(&fs::read(file.unwrap().path()).unwrap()).unwrap();
        for consent in
            list(&bundle["entry"]).map(|entry| &entry["resource"]).filter(|one| one["resourceType"] == "Consent")
        {
            let name = consent["patient"]["identifier"]["value"].as_str().or(consent["id"].as_str()).unwrap();
            consents.insert(name.to_owned(), consent.clone());
        }
    }
    consents
}

fn effect(consent: &Value) -> &str {
    if consent["status"] == "active" { &consent["provision"]["type"] } else { &consent["status"] }.as_str().unwrap()
}

#[test]
fn each_patient_gets_their_present_state_and_the_next_export_overwrites_it() {
    let site = site();
    let first = export(&site, "first");
    assert_eq!(
        Vec::from_iter(first.iter().map(|(name, consent)| format!("{name} {}", effect(consent)))),
        ["007 deny", "both permit", "expired inactive", "twice deny", "withdrawn deny", "yes permit"]
    );
    let provision = &first["yes"]["provision"];
    let mut elements = Vec::from_iter(provision.as_object().unwrap().keys());
    elements.sort();
    assert_eq!(elements, ["actor", "class", "extension", "purpose", "type"]);
    assert_eq!(provision["extension"][0]["valueCodeableConcept"]["coding"], json!([{"system": "App", "code": "lab"}]));

    site.record(&[withdrawal(json!({"Pseudonym": "yes"}))]).unwrap();
    let second = export(&site, "second");
    assert_eq!((&second["yes"]["id"], effect(&second["yes"])), (&first["yes"]["id"], "deny"));
}

#[test]
fn a_removed_admin_policy_is_exported_as_ended() {
    let site = Site::with_demo_study();
    set_admin_policies(&site, json!([{"permits": true, "rule": {"actors": ["Group/audit"]}}])).unwrap();
    let (id, first) = export(&site, "first").pop_first().unwrap();
    set_admin_policies(&site, json!([])).unwrap();
    assert_eq!([effect(&first), effect(&export(&site, "second")[&id])], ["permit", "inactive"]);
}

#[test]
fn a_rule_beyond_the_limits_of_googles_store_is_refused() {
    let site = Site::with_demo_study();
    let actors = |count| Vec::from_iter((0..count).map(|number| format!("Group/{number}")));
    let save = |rule| set_admin_policies(&site, json!([{"permits": true, "rule": rule}]));
    save(json!({"actors": actors(25), "purpose": "P".repeat(13), "environment": "1234567/1234567"})).unwrap();
    for (rule, code) in [
        (json!({"actors": actors(0)}), "actors_miscounted"),
        (json!({"actors": actors(26)}), "actors_miscounted"),
        (json!({"actors": ["research"]}), "actor_malformed"),
        (json!({"actors": actors(1), "purpose": "P".repeat(14)}), "purpose_malformed"),
        (json!({"actors": actors(1), "environment": "1234567/12345678"}), "environment_malformed"),
        (json!({"actors": actors(1), "resourceTypes": ["observation"]}), "resource_type_unknown"),
        (json!({"actors": actors(1), "labels": ["psy"]}), "label_malformed"),
    ] {
        assert_eq!(save(rule).unwrap_err().codes(), [code]);
    }
}
