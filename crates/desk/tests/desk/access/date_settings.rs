//! The study's settings for the date of the data.

use serde_json::{Value, json};

use super::{list, set_in_domain};
use crate::support::{Site, demo_package};

fn package(site: &Site) -> Value {
    serde_json::from_slice(&site.file("export_study", json!({"domain": "Demo", "format": "package"})).bytes).unwrap()
}

fn settings() -> Value {
    json!({
        "policies": [{"policy": "Use data", "collection": ["Collect data"], "retrospective": []}],
        "types": [{"resourceType": "CarePlan", "element": "period"}, {"resourceType": "Device", "element": null}],
    })
}

#[test]
fn they_can_be_set_after_release_and_travel_in_a_package_that_is_otherwise_as_before() {
    let author = Site::with_demo_study();
    let tablet = Site::with_demo_study();
    assert!(!package(&author).to_string().contains("dataDates"));

    author.wait(jiff::SignedDuration::from_hours(1));
    set_in_domain(&author, "dataDates", settings()).unwrap();
    tablet.import(&package(&author)).unwrap();
    assert_eq!(package(&tablet)["study"]["domain"]["dataDates"], settings());
    let losses = author.ask("study_losses", json!({"domain": "Demo", "format": "gicsJson"}));
    assert!(losses.to_string().contains("date of the data"), "{losses}");

    set_in_domain(&author, "dataDates", json!({"policies": [], "types": []})).unwrap();
    assert!(!package(&author).to_string().contains("dataDates"));
}

#[test]
fn settings_that_could_not_be_followed_are_refused() {
    let site = Site::with_demo_study();
    let rule = |collection: Value| json!({"policy": "Use data", "collection": collection});
    let dated = |name, element| json!({"types": [{"resourceType": name, "element": element}]});
    for (settings, code) in [
        (json!({"policies": [rule(json!([]))]}), "collection_missing"),
        (json!({"policies": [rule(json!(["Colect data"]))]}), "dated_policy_missing"),
        (json!({"policies": [rule(json!(["Collect data"])), rule(json!(["Recontact"]))]}), "use_repeated"),
        (dated("Observation", "issued"), "type_already_dated"),
        (dated("careplan", "period"), "resource_type_unknown"),
        (dated("CarePlan", "CarePlan.period"), "date_element_malformed"),
        (dated("CarePlan", ""), "date_element_malformed"),
    ] {
        assert_eq!(set_in_domain(&site, "dataDates", settings).unwrap_err().codes(), [code]);
    }
}

#[test]
fn policies_with_the_codes_of_the_mii_are_preset() {
    let site = Site::empty();
    let mut package = demo_package();
    for (position, number) in [(0, 6), (1, 8), (2, 46), (4, 22)] {
        let code = format!("fhirPolicyCode=2.16.840.1.113883.3.1937.777.24.5.3.{number}");
        package["study"]["policies"][position]["about"]["external"] = code.into();
    }
    site.import(&package).unwrap();
    let presets = site.ask("show_date_presets", json!({"domain": "Demo"}));
    assert_eq!(
        presets["policies"],
        json!([
            {"policy": "Use data", "collection": ["Collect data"], "retrospective": ["Share data"]},
            {"policy": "Use samples", "collection": [], "retrospective": []},
        ])
    );
    let specimen = list(&presets["types"]).find(|dated| dated["resourceType"] == "Specimen").unwrap();
    assert_eq!(specimen["element"], "collection.collected[x]");
}
