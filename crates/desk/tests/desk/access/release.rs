use std::fs;
use std::path::Path;

use cdesk_desk::access::{Basis, Regime, Request, Source};
use serde_json::{Value, json};

use super::{PSEUDONYMS, list, set_admin_policies, site};
use crate::support::{Site, consent, demo_package};

const PEOPLE: [&str; 6] = ["yes", "both", "expired", "withdrawn", "twice", "stranger"];

/// A file for each of the people, named after them, with a Patient, an Observation and a Condition. It comes in two pieces.
fn drop_files(site: &Site, system: &str) {
    for name in PEOPLE {
        let patient = json!({"resourceType": "Patient", "id": name, "identifier": [{"system": system, "value": name}]});
        let about =
            |kind| json!({"resourceType": kind, "id": name, "subject": {"reference": format!("Patient/{name}")}});
        let text = format!("{}\n{}\n{patient}\n", about("Observation"), about("Condition"));
        for (offset, piece) in [(0, &text[..50]), (50, &text[50..])] {
            site.upload("add_data", json!({"name": format!("{name}.ndjson"), "offset": offset}), piece.as_bytes())
                .unwrap();
        }
    }
}

fn by_policy() -> Value {
    json!({"by": "policy", "policy": "Use data", "sharedTypes": []})
}

fn release(site: &Site, basis: Value, systems: Value, output: Option<&Path>) -> Value {
    site.ask("release_data", json!({"domain": "Demo", "basis": basis, "systems": systems, "output": output}))
}

fn reasons(released: &Value) -> String {
    let reasons = list(&released["report"]["reasons"]);
    Vec::from_iter(reasons.map(|one| format!("{} {}", one["count"], one["reason"].as_str().unwrap()))).join(", ")
}

fn files(released: &Value) -> Vec<String> {
    let listed = fs::read_dir(released["folder"].as_str().unwrap()).unwrap();
    let mut names = Vec::from_iter(listed.map(|file| file.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

#[test]
fn by_policy_only_those_who_permit_are_released_and_no_file_is_named_after_another() {
    let site = site();
    drop_files(&site, "urn:hospital");
    let survey = site.ask("survey_data", json!({"domain": "Demo"}));
    assert_eq!(survey["systems"], json!([{"system": "urn:hospital", "patients": 6, "example": "yes", "idType": null}]));

    let trail = site.trail();
    let unmatched = release(&site, by_policy(), json!([]), None);
    assert_eq!(
        (reasons(&unmatched).as_str(), &unmatched["warnings"][0]["code"]),
        ("18 noIdentifier", &json!("systems_unmatched"))
    );
    assert_eq!(site.trail(), trail);

    let systems = json!([{"idType": "Pseudonym", "system": "urn:hospital"}]);
    let released = release(&site, by_policy(), systems.clone(), Some(site.folder.path()));
    assert_eq!(reasons(&released), "6 declined, 3 expired, 3 noDocument");
    assert_eq!(files(&released), ["both.ndjson", "yes.ndjson"]);
    assert_eq!(site.trail().last().unwrap(), "export.data");

    let id = |value| json!({"type": "Pseudonym", "value": value});
    site.ask("add_alias", json!({"domain": "Demo", "main": id("withdrawn"), "alias": id("yes")}));
    site.ask("add_alias", json!({"domain": "Demo", "main": id("both"), "alias": id("twice")}));
    assert_eq!(release(&site, by_policy(), systems, None)["report"]["kept"], 0);

    site.ask("log_out", json!({}));
    site.log_in("admin");
    assert_eq!(site.refused("survey_data", json!({"domain": "Demo"})), ["data_gone"]);
}

#[test]
fn by_scope_the_rules_of_the_policy_and_the_domain_decide_and_a_no_outweighs_an_admin_permit() {
    let site = site();
    drop_files(&site, PSEUDONYMS);
    let by_scope = |scope: &str, output| release(&site, json!({"by": "scope", "scope": scope}), json!([]), output);
    let kept = |scope| by_scope(scope, None)["report"]["kept"].clone();
    let researcher = "actor/Group/research purp/v3/HRESCH env/App/lab";
    assert_eq!([researcher, "actor/Group/research env/App/lab", "actor/Group/other"].map(kept), [4, 0, 0]);

    let rule = json!({"actors": ["Group/research"], "resourceTypes": ["Observation"]});
    set_admin_policies(&site, json!([{"permits": true, "rule": rule}])).unwrap();
    // The Observations of `expired` and `stranger` as well.
    assert_eq!(reasons(&by_scope(researcher, None)), "8 noPermit, 4 denied");

    let emergency = by_scope("actor/Practitioner/7 btg", Some(site.folder.path()));
    assert_eq!((&emergency["report"]["kept"], files(&emergency)[0].as_str()), (&json!(18), "audit-event.json"));
    assert_eq!(site.trail().last().unwrap(), "export.unchecked");
}

#[test]
fn by_scope_a_study_with_only_admin_policies_releases_what_those_permit() {
    let site = Site::empty();
    site.import(&demo_package()).unwrap();
    site.record(&[consent("yes")]).unwrap();
    drop_files(&site, PSEUDONYMS);
    let rule = json!({"actors": ["Group/research"], "resourceTypes": ["Observation"]});
    set_admin_policies(&site, json!([{"permits": true, "rule": rule}])).unwrap();
    let report = |scope| release(&site, json!({"by": "scope", "scope": scope}), json!([]), None);
    assert_eq!(
        ["actor/Group/research", "actor/Group/other"].map(|scope| reasons(&report(scope))),
        ["12 noPermit", "18 noPermit"]
    );
}

#[test]
fn by_scope_a_yes_follows_an_alias_and_a_no_reaches_all_that_it_links() {
    let site = site();
    let path = site.folder.path().join("patients.ndjson");
    let patient =
        |id| json!({"resourceType": "Patient", "id": id, "identifier": [{"system": PSEUDONYMS, "value": id}]});
    fs::write(&path, PEOPLE.map(|name| patient(name).to_string()).join("\n")).unwrap();
    let kept = |regime| {
        let scope = "actor/Group/research purp/v3/HRESCH env/App/lab".parse().unwrap();
        let basis = Basis::Rules { domain: None, systems: Vec::new(), scope, regime, at: None };
        let data = Source::at(std::slice::from_ref(&path)).unwrap();
        let request = Request { data, basis, read: None, is_trial: false };
        let output = tempfile::tempdir().unwrap();
        site.desk.prepare_release(&request, |prepared| prepared.release_into(output.path(), None)).unwrap().report.kept
    };
    // Under opt-out, only `both` and `stranger` never said no to anything.
    assert_eq!([Regime::OptIn, Regime::OptOut].map(kept), [2, 2]);

    let id = |value| json!({"type": "Pseudonym", "value": value});
    site.ask("add_alias", json!({"domain": "Demo", "main": id("stranger"), "alias": id("yes")}));
    assert_eq!([Regime::OptIn, Regime::OptOut].map(kept), [3, 1]);
    site.ask("add_alias", json!({"domain": "Demo", "main": id("withdrawn"), "alias": id("both")}));
    assert_eq!([Regime::OptIn, Regime::OptOut].map(kept), [2, 0]);
}

#[test]
fn a_patient_is_not_released_on_the_case_number_of_someone_else() {
    let site = site();
    let mut entry = consent("owner");
    entry["ids"]["Case number"] = "c-20".into();
    site.record(&[entry]).unwrap();
    let systems = json!([{"idType": "Case number", "system": "urn:case"}]);
    let by_scope = json!({"by": "scope", "scope": "actor/Group/research purp/v3/HRESCH env/App/lab"});
    let released = |pseudonym: &str| {
        let identifier = json!([{"system": PSEUDONYMS, "value": pseudonym}, {"system": "urn:case", "value": "c-20"}]);
        let patient = json!({"resourceType": "Patient", "id": "p", "identifier": identifier}).to_string();
        site.ask("clear_data", json!({}));
        site.upload("add_data", json!({"name": "p.ndjson", "offset": 0}), patient.as_bytes()).unwrap();
        [by_policy(), by_scope.clone()]
            .map(|basis| release(&site, basis, systems.clone(), None)["report"]["kept"].take())
    };
    assert_eq!([released("owner"), released("stranger")], [[1, 1], [0, 0]]);
}

#[test]
fn a_patient_with_the_main_ids_of_two_people_is_not_released_until_they_are_linked() {
    let site = site();
    site.record(&[consent("one"), consent("other")]).unwrap();
    let by_scope = json!({"by": "scope", "scope": "actor/Group/research purp/v3/HRESCH env/App/lab"});
    let identifier = ["one", "other"].map(|value| json!({"system": PSEUDONYMS, "value": value}));
    let patient = json!({"resourceType": "Patient", "id": "p", "identifier": identifier}).to_string();
    site.upload("add_data", json!({"name": "p.ndjson", "offset": 0}), patient.as_bytes()).unwrap();
    let released =
        || [by_policy(), by_scope.clone()].map(|basis| release(&site, basis, json!([]), None)["report"]["kept"].take());
    assert_eq!(released(), [0, 0]);

    let id = |value| json!({"type": "Pseudonym", "value": value});
    site.ask("add_alias", json!({"domain": "Demo", "main": id("one"), "alias": id("other")}));
    assert_eq!(released(), [1, 1]);
}
