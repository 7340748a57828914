//! Every document reaches its own Patient, and a withdrawal every Patient of the person.

use serde_json::json;

use super::center::*;
use crate::support::{Site, consent, demo_package};

pub fn odd_ids_match_only_themselves(center: &Center) {
    let ids = ["x", "X", "x|y", "|y", "x,y", "y", r"x\", r"x\|y", "x$y", "a b+c&d=e", "Jürgen ß", "x%7Cy", "x#?/"];
    // The second desk must find the Patients that the first has made.
    let first = center.site();
    let second = center.site();
    first.record(&ids.map(consent)).unwrap();
    second.record(&ids.map(|id| withdrawal(json!({"Pseudonym": id})))).unwrap();
    center.set(json!({"troubles": vec![json!(["^POST$", "drop after"]); 4]}));
    send(&first);
    send_all(&first);
    send_all(&second);

    let mut expected =
        Vec::from_iter(ids.iter().flat_map(|id| [format!("{id}: active deny"), format!("{id}: active deny+permit")]));
    expected.sort();
    assert_eq!(center.consents(), expected);
    assert_eq!(center.all("Patient").len(), ids.len());
    for id in ids {
        first.ask("ask_center", json!({"domain": "Demo", "ids": [pseudonym(id)]}));
        let declined = ids.iter().filter(|id| status(&first, id)["status"] == "DECLINED");
        assert_eq!(declined.last(), Some(&id));
    }
}

pub fn a_large_form_arrives_in_parts(center: &Center) {
    let mut package = demo_package();
    let study = &mut package["study"];
    for number in 0..52 {
        let key = format!("Demo;Text {number};1.0");
        let text = json!({"de": "<p>Text</p>", "en": "<p>Text</p>"});
        let module = with(study["modules"][0].clone(), json!({"key": key, "title": text, "text": text}));
        study["modules"].as_array_mut().unwrap().push(module);
        study["templates"][0]["modules"].as_array_mut().unwrap().push(json!({"module": key}));
    }
    let site = Site::empty();
    site.import(&package).unwrap();
    record(&site, consent("p-1"));
    send_all(&center.serve(site));

    let all = center.all("Questionnaire");
    assert_eq!(all.len(), 2 * (59 + 2));
    let items = all.iter().flat_map(|questionnaire| questionnaire["item"].as_array().unwrap());
    let links = Vec::from_iter(items.filter_map(|item| item["extension"][0]["valueReference"]["reference"].as_str()));
    assert_eq!(links.len(), 4 * 59);
    assert!(
        links.iter().all(|link| all.iter().any(|module| *link == format!("Questionnaire/{}", text(&module["id"]))))
    );
}

#[test]
fn ids_with_any_characters_match_only_themselves() {
    odd_ids_match_only_themselves(&Center::start("fhir"));
}

#[test]
fn a_form_too_large_for_one_transaction_arrives_in_parts() {
    a_large_form_arrives_in_parts(&Center::start("fhir"));
}

#[test]
fn a_withdrawal_under_the_case_number_reaches_the_patient_of_the_consent() {
    let center = Center::start("fhir");
    let site = center.site();
    record(&site, with(consent(""), json!({"ids": {"Pseudonym": "p-1", "Case number": "c-1"}})));
    record(&site, withdrawal(json!({"Case number": "c-1"})));
    send_all(&site);
    assert!(center.consents().contains(&"p-1: active deny".to_owned()), "{:?}", center.consents());
    assert!(!center.consents().contains(&"c-1: active deny+permit".to_owned()));
}

#[test]
fn a_withdrawal_with_both_ids_reaches_a_consent_that_another_desk_sent_under_the_lesser() {
    let center = Center::start("fhir");
    let first = center.site();
    let second = center.site();
    record(&first, with(consent(""), json!({"ids": {"Case number": "c-1"}})));
    send_all(&first);
    record(&second, withdrawal(json!({"Pseudonym": "p-1", "Case number": "c-1"})));
    record(&second, withdrawal(json!({"Pseudonym": "p-2", "Case number": "c-2"})));
    send_all(&second);
    assert_eq!(
        center.consents(),
        ["c-1: active deny", "c-1: active deny+permit", "p-1: active deny", "p-2: active deny"]
    );
}

#[test]
fn a_withdrawal_follows_an_alias_that_is_made_later_and_leaves_with_it() {
    let center = Center::start("fhir");
    let site = center.site();
    record(&site, with(consent("main"), json!({"answers": {"Data use": "ACCEPTED"}})));
    let id = record(&site, withdrawal(json!({"Pseudonym": "alias"})));
    send_all(&site);
    let copy = || {
        send_all(&site);
        center.consents().into_iter().find(|consent| consent.starts_with("main") && consent.ends_with("deny"))
    };
    assert_eq!(copy(), None);
    alias(&site, "add_alias", "main", "alias");
    assert_eq!(copy().unwrap(), "main: active deny");
    let removal =
        json!({"kind": "removeAlias", "domain": "Demo", "main": pseudonym("main"), "alias": pseudonym("alias")});
    site.ask("pass_guard", json!({"change": removal, "reason": "Someone else"}));
    assert_eq!(copy().unwrap(), "main: entered-in-error deny");
    alias(&site, "add_alias", "main", "alias");
    assert_eq!(copy().unwrap(), "main: active deny");
    check(&site, &id, "invalidated");
    assert_eq!(copy().unwrap(), "main: entered-in-error deny");
}

#[test]
fn a_withdrawal_that_may_have_missed_its_consent_stays_open_until_the_id_is_added() {
    let center = Center::start("fhir");
    let site = center.site();
    let id = record(&site, withdrawal(json!({"Case number": "c-1"})));
    send(&site);
    assert_eq!(open(&site), ["byHand might_miss"]);
    site.ask("add_id", json!({"id": id, "participant": pseudonym("p-1")}));
    send_all(&site);
    assert_eq!(center.consents(), ["c-1: active deny", "p-1: active deny"]);
}

#[test]
fn the_centers_own_patients_are_used_unchanged_and_a_withdrawal_reaches_each_double() {
    let center = Center::start("fhir");
    let site = center.site();
    ["a", "b", "c"].iter().for_each(|id| center.put_patient(id, "Pseudonym", "p-1"));
    let before = center.all("Patient");
    record(&site, withdrawal(json!({"Pseudonym": "p-1"})));
    send_all(&site);
    let patients =
        Vec::from_iter(center.all("Consent").into_iter().map(|consent| consent["patient"]["reference"].clone()));
    assert_eq!(patients, ["Patient/a", "Patient/b", "Patient/c"]);
    assert_eq!(center.all("Patient"), before);
}

#[test]
fn an_id_that_the_domain_does_not_mark_as_safe_is_not_even_searched_for() {
    let center = Center::start("fhir");
    let site = Site::empty();
    let mut package = demo_package();
    package["study"]["domain"]["about"]["external"] = json!("fhirSafeSignerIdType=Pseudonym");
    site.import(&package).unwrap();
    let site = center.serve(site);
    record(&site, withdrawal(json!({"Pseudonym": "p-1", "Case number": "secret-case"})));
    send_all(&site);
    site.ask("ask_about_everyone", json!({"name": "center"}));
    assert!(!json!(center.requests("")).to_string().contains("secret-case"));
}
