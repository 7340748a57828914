use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cdesk_exchange::fhir::held::Held;
use cdesk_model::Study;
use serde_json::{Value, json};

use super::center::*;
use super::transfer::export;
use super::{devices, patients, uz};
use crate::support::{Site, consent, drawn_consent, repository};

fn shared(path: &str) -> PathBuf {
    repository("../shared").join(path)
}

fn read(path: &Path) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

fn json_files(folder: &Path) -> Vec<PathBuf> {
    let files = fs::read_dir(folder).unwrap().map(|file| file.unwrap().path());
    BTreeSet::from_iter(files.filter(|path| path.extension().unwrap() == "json")).into_iter().collect()
}

#[track_caller]
fn assert_valid(options: &[&str], files: &[PathBuf]) {
    let output = Command::new(shared("tools/fhir-check")).args(options).args(files).output().unwrap();
    assert!(
        output.status.success(),
        "{}{}",
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr)
    );
}

/// With the MII's Broad Consent 1.6d.
fn mii_site() -> Site {
    let site = Site::empty();
    site.import(&read(&shared("data/gics/exports/mii-broad-consent-1.6.d.json"))).unwrap();
    site
}

#[test]
#[ignore = "needs ../shared"]
fn on_medplum_ids_with_any_characters_match_only_themselves() {
    patients::odd_ids_match_only_themselves(&Center::start("medplum"));
}

#[test]
#[ignore = "needs ../shared"]
fn on_medplum_a_large_form_arrives_in_parts() {
    patients::a_large_form_arrives_in_parts(&Center::start("medplum"));
}

#[test]
#[ignore = "needs ../shared"]
fn on_medplum_a_study_and_a_withdrawal_travel_between_two_stores() {
    let center = Center::start("medplum");
    devices::a_study_and_a_withdrawal_travel(&center);
    let author = mii_site();
    let target = center.target(json!({"domain": "MII"}));
    let join = json!({"target": target, "credentials": {}, "isNew": true});
    author.ask("save_target", join.clone());
    author.ask("publish_study", json!({"name": "center"}));
    assert_eq!(Site::empty().ask("save_target", join)["domain"], "MII");
}

/// The path of every value, but for those that only explain or that the server sets.
fn shapes(value: &Value, path: &str) -> BTreeSet<String> {
    match value {
        Value::Array(items) => items
            .iter()
            .flat_map(|item| shapes(item, &format!("{path}[{}]", item["name"].as_str().unwrap_or_default())))
            .collect(),
        Value::Object(values) => {
            let kept = values.iter().filter(|(name, _)| !["display", "lastUpdated", "id"].contains(&name.as_str()));
            kept.flat_map(|(name, value)| shapes(value, &format!("{path}.{name}"))).collect()
        }
        _ => [path.to_owned()].into(),
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_request_to_gics_is_valid_and_agrees_with_one_that_a_real_gics_took() {
    let real = read(&shared("data/gics/fhir/add-consent-request-mii-1.6.d.json"));
    let real_response = &real["parameter"][1]["resource"];
    let items = |response: &Value| {
        BTreeSet::from_iter(response["item"].as_array().unwrap().iter().map(|item| {
            let coding = &item["answer"][0]["valueCoding"];
            json!([item["linkId"], coding["system"], coding["code"]]).to_string()
        }))
    };
    let modules =
        real_response["item"].as_array().unwrap().iter().map(|item| text(&item["linkId"]).split('|').next().unwrap());
    let answers = Value::from_iter(modules.map(|module| (module, "ACCEPTED")));
    let site = mii_site();
    record(
        &site,
        with(drawn_consent("p-1"), json!({"template": "MII;Patienteneinwilligung MII;1.6.d", "answers": answers})),
    );
    let folder = site.folder.path().join("out");
    site.ask(
        "export_fhir",
        json!({"domain": "MII", "mii": "2025", "folder": folder, "options": {"format": "gics-add-consent"}}),
    );

    let mut files = json_files(&folder);
    let ours = read(&files[0]);
    assert_eq!(&shapes(&real, "") - &shapes(&ours, ""), BTreeSet::new());
    let more = &shapes(&ours, "") - &shapes(&real, "");
    assert!(
        more.iter().all(|path| ["documentReference", ".entity", ".sigFormat"].iter().any(|ours| path.contains(ours))),
        "{more:?}"
    );
    let response = &ours["parameter"][1]["resource"];
    assert_eq!((&response["questionnaire"], items(response)), (&real_response["questionnaire"], items(real_response)));
    let types = |request: &Value| {
        let provenance = &request["parameter"].as_array().unwrap().last().unwrap()["resource"];
        Vec::from_iter(provenance["signature"].as_array().unwrap().iter().map(|each| each["type"][0]["code"].clone()))
    };
    assert_eq!(types(&ours), types(&real));

    // On paper and with two ids; and a withdrawal's copy and an id with a bar as plain FHIR.
    let demo = Site::with_demo_study();
    let paper = record(&demo, with(consent(""), json!({"ids": {"Pseudonym": "x|y", "Case number": "c-1"}})));
    add_scan(&demo, &paper, "scan.pdf");
    record(&demo, withdrawal(json!({"Case number": "c-1"})));
    files.extend(json_files(&export(&demo, "gics", json!({"format": "gics-add-consent"}))));
    files.extend(json_files(&export(&demo, "fhir", json!({}))));
    assert_eq!(files.len(), 2 + 3 + 2 + 2);
    assert_valid(&["--mii", "2025"], &files);
}

#[test]
#[ignore = "needs ../shared"]
fn the_uz_core_export_is_valid() {
    let site = uz::site_with_deciding_modules();
    let refusal =
        json!({"template": "Demo;Refusal;1.0", "ids": {"Pseudonym": "p-2"}, "answers": {"Participation": "REFUSED"}});
    site.record(&[consent("p-1"), withdrawal(json!({"Pseudonym": "p-1"})), refusal]).unwrap();
    let files = json_files(&export(&site, "out", json!({"format": "uz-core"})));
    assert_eq!(Vec::from_iter(files.iter().map(|file| read(file)["decision"].clone())), ["permit", "deny", "deny"]);
    assert_valid(&["--r5"], &files);
}

#[test]
#[ignore = "needs ../shared"]
fn the_consents_of_other_producers_are_read() {
    let package = mii_site().file("export_study", json!({"domain": "MII", "format": "package"})).bytes;
    let study: Study =
        serde_json::from_value(serde_json::from_slice::<Value>(&package).unwrap()["study"].take()).unwrap();
    fn consents(resource: &Value) -> Vec<&Value> {
        let inner = resource["entry"].as_array().into_iter().flatten().flat_map(|entry| consents(&entry["resource"]));
        inner.chain([resource].into_iter().filter(|resource| resource["resourceType"] == "Consent")).collect()
    }
    let files = [
        "gics/fhir/marburg-current-policies.json",
        "gics/fhir/ig-all-consents-for-person.json",
        "gics/fhir/ig-add-consent-response.json",
        "fhir/mv64e-fake_broadConsent_mii_response_permit.json",
        "fhir/torch-VHF006_Consent.json",
        "fhir/torch-Bundle-test-consent-ext.json",
    ];
    let id = "Pseudonym=p".parse().unwrap();
    let now = "2026-01-01T00:00:00Z".parse().unwrap();
    for name in files {
        let file = read(&shared("data").join(name));
        let held = consents(&file).into_iter().map(|consent| Held::read(consent, &study, true).unwrap());
        let records = Vec::from_iter(held.flat_map(|held| held.records(&study, &id, now)));
        let mut yeses = records.iter().flat_map(|record| &record.policies).filter(|signed| signed.status.is_yes());
        assert!(
            yeses.any(|signed| signed.policy.starts_with("MDAT_wissenschaftlich_nutzen") && signed.end.is_some()),
            "{name}"
        );
    }
}
