//! Resources that name no patient, in a release.

use std::collections::BTreeMap;
use std::fs;

use cdesk_desk::access::{Basis, Regime, Request, Source};
use serde_json::{Value, json};

use super::{PSEUDONYMS, set_admin_policies, site};
use crate::support::Site;

fn medication(id: &str, drug: &str) -> Value {
    json!({"resourceType": "Medication", "id": id, "code": {"text": drug}})
}

fn bundle(resources: &[Value]) -> Value {
    json!({"resourceType": "Bundle", "entry": Value::from_iter(resources.iter().map(|one| json!({"resource": one})))})
}

/// The medications come first, and the patient takes `Medication/1`.
fn bundle_of(name: &str, medications: &[Value]) -> Value {
    let patient = json!({"resourceType": "Patient", "id": name, "identifier": [{"system": PSEUDONYMS, "value": name}]});
    let statement = json!({
        "resourceType": "MedicationStatement", "id": name,
        "subject": {"reference": format!("Patient/{name}")}, "medicationReference": {"reference": "Medication/1"},
    });
    bundle(&[medications, &[patient, statement]].concat())
}

fn by_policy() -> Basis {
    let shared_types = vec!["Medication".into(), "Substance".into()];
    Basis::Policy {
        domain: "Demo".into(),
        systems: Vec::new(),
        policy: "Use data".into(),
        shared_types,
        cites_noes: false,
    }
}

/// The released files, each with the drugs in it.
fn release(site: &Site, basis: Basis, files: &[(&str, String)]) -> Value {
    let [input, output] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    files.iter().for_each(|(name, content)| fs::write(input.path().join(name), content).unwrap());
    let request = Request { data: Source::at(&[input.path().into()]).unwrap(), basis, read: None, is_trial: false };
    site.desk.prepare_release(&request, |prepared| prepared.release_into(output.path(), None)).unwrap();
    let drugs = fs::read_dir(&output).unwrap().map(Result::unwrap).map(|file| {
        let text = fs::read_to_string(file.path()).unwrap().replace(' ', "");
        let drugs = text.split(r#""text":""#).skip(1).map(|rest| rest.split('"').next().unwrap().to_owned());
        (file.file_name().into_string().unwrap(), Vec::from_iter(drugs))
    });
    json!(BTreeMap::from_iter(drugs))
}

fn one_bundle_each() -> [(&'static str, String); 3] {
    let own = [medication("1", "aspirin"), medication("2", "unused")];
    [
        ("stranger.json", bundle_of("stranger", &[medication("1", "lithium")]).to_string()),
        ("withdrawn.json", bundle_of("withdrawn", &[medication("1", "insulin")]).to_string()),
        ("both.json", bundle_of("both", &own).to_string()),
    ]
}

#[test]
fn no_file_and_no_drug_of_someone_who_did_not_consent_is_released() {
    let site = site();
    assert_eq!(release(&site, by_policy(), &one_bundle_each()), json!({"both.json": ["aspirin"]}));

    let lines = one_bundle_each().map(|(_, bundle)| bundle).join("\n");
    assert_eq!(release(&site, by_policy(), &[("all.ndjson", lines)]), json!({"all.ndjson": ["aspirin"]}));
    let documents = one_bundle_each().map(|(_, bundle)| format!("{:#}", bundle.parse::<Value>().unwrap())).join("\n");
    assert_eq!(release(&site, by_policy(), &[("all.json", documents)]), json!({"all.json": ["aspirin"]}));
}

#[test]
fn references_are_followed_into_other_files_and_through_other_shared_resources() {
    let site = site();
    let mut mixture = medication("1", "mixture");
    mixture["ingredient"] = json!([{"itemReference": {"identifier": {"system": "urn:ask", "value": "7"}}}]);
    let substance = |number: &str, drug| json!({"resourceType": "Substance", "identifier": [{"system": "urn:ask", "value": number}], "code": {"text": drug}});
    let files = [
        ("a.ndjson", format!("{}\n{}", substance("7", "caffeine"), substance("8", "unused"))),
        ("drugs.ndjson", format!("{mixture}\n{}", medication("2", "unused"))),
        ("stranger.json", bundle_of("stranger", &[medication("1", "lithium")]).to_string()),
        ("both.json", bundle_of("both", &[]).to_string()),
    ];
    assert_eq!(
        release(&site, by_policy(), &files),
        json!({"a.ndjson": ["caffeine"], "drugs.ndjson": ["mixture"], "both.json": []})
    );
}

#[test]
fn what_is_taken_from_another_persons_file_does_not_bear_its_name() {
    let site = site();
    let consenting = || ("both.json", bundle_of("both", &[]).to_string());
    let stranger = || ("stranger.json", bundle_of("stranger", &[medication("1", "aspirin")]).to_string());
    assert_eq!(
        release(&site, by_policy(), &[stranger(), consenting()]),
        json!({"Medication.json": ["aspirin"], "both.json": []})
    );

    let drugs = |name| (name, medication("1", "aspirin").to_string());
    assert_eq!(
        release(&site, by_policy(), &[drugs("stranger-drugs.ndjson"), drugs("both-drugs.ndjson"), consenting()]),
        json!({"Medication.ndjson": ["aspirin"], "both.json": []})
    );

    let differing = ("withdrawn.json", bundle_of("withdrawn", &[medication("1", "insulin")]).to_string());
    assert_eq!(release(&site, by_policy(), &[stranger(), differing, consenting()]), json!({"both.json": []}));
}

#[test]
fn neither_opt_out_rules_nor_an_admin_permit_release_the_drugs_in_an_objectors_bundle() {
    let site = site();
    let by_scope = |regime| {
        let scope = "actor/Group/research purp/v3/HRESCH env/App/lab".parse().unwrap();
        Basis::Rules { domain: None, systems: Vec::new(), scope, regime, at: None }
    };
    assert_eq!(
        release(&site, by_scope(Regime::OptOut), &one_bundle_each()),
        json!({"stranger.json": ["lithium"], "both.json": ["aspirin", "unused"]})
    );
    let rule = json!({"actors": ["Group/research"], "resourceTypes": ["Medication"]});
    set_admin_policies(&site, json!([{"permits": true, "rule": rule}])).unwrap();
    assert_eq!(
        release(&site, by_scope(Regime::OptIn), &one_bundle_each()),
        json!({"both.json": ["aspirin", "unused"]})
    );
}
