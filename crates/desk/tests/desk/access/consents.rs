//! The export for a store that enforces Consents.

use std::collections::BTreeMap;
use std::fs;

use serde_json::{Value, json};

use super::{erase, list, set_admin_policies, site, withdrawal};
use crate::support::{Site, consent, demo_package};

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
    let second = export(&site, "first");
    assert_eq!((&second["yes"]["id"], effect(&second["yes"])), (&first["yes"]["id"], "deny"));
}

#[test]
fn exporting_again_to_the_same_folder_leaves_no_permit_of_someone_who_was_erased() {
    let site = site();
    let first = export(&site, "out");
    let folder = site.folder.path().join("out");
    let name = |number| format!("2-patient-00000000-0000-0000-0000-00000000000{number}.json");
    let of_other_study = json!({"entry": [{"resource": {"resourceType": "Consent", "id": "c", "policyRule": {"text": "Demo 2;Use;1"}}}]});
    fs::write(folder.join(name(1)), of_other_study.to_string()).unwrap();
    fs::write(folder.join("notes.json"), "{}").unwrap();
    fs::create_dir(folder.join(".unfinished-crash")).unwrap();
    fs::write(folder.join(".unfinished-crash").join(name(2)), "{}").unwrap();

    site.record(&[withdrawal(json!({"Pseudonym": "yes"}))]).unwrap();
    erase(&site, "yes", 2);
    let done = site.ask("export_access", json!({"domain": "Demo", "folder": folder}));
    assert_eq!(done["notes"][0]["code"], "permits_left_on_server");
    assert!(done["notes"][0].to_string().contains(first["yes"]["id"].as_str().unwrap()), "{done}");

    assert!(!folder.join(".unfinished-crash").exists());
    let left = export(&site, "out");
    assert_eq!(Vec::from_iter(left.keys()), ["007", "both", "c", "expired", "twice", "withdrawn"]);
    assert!(folder.join("notes.json").exists());
}

#[test]
fn exporting_documents_again_to_the_same_folder_leaves_nothing_of_someone_who_was_erased() {
    let site = Site::with_demo_study();
    let ids = site.record(&[consent("stays"), consent("goes")]).unwrap();
    let folder = site.folder.path().join("out");
    let input = json!({"domain": "Demo", "mii": "2025", "folder": folder});
    let files_of = |id: &String| {
        let files = fs::read_dir(&folder).unwrap().map(|file| file.unwrap().file_name());
        files.filter(|name| name.to_string_lossy().contains(id)).count()
    };
    site.ask("export_fhir", input.clone());
    fs::write(folder.join("notes.txt"), "mine").unwrap();
    assert_eq!([files_of(&ids[0]), files_of(&ids[1])], [2, 2]);

    erase(&site, "goes", 1);
    site.ask("export_fhir", input.clone());
    assert_eq!([files_of(&ids[0]), files_of(&ids[1])], [2, 0]);
    assert!(folder.join("notes.txt").exists());

    // Another desk must not remove documents that it does not have.
    let other = Site::empty();
    other.import(&demo_package()).unwrap();
    other.ask("export_fhir", input);
    assert_eq!(files_of(&ids[0]), 2);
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
