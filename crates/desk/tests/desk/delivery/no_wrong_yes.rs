//! What the timeline does not permit, no receiver and no other desk reads as permitted. The centers are doubles.

use std::fs;

use serde_json::{Value, json};

use super::center::*;
use super::transfer::export;
use super::uz::site_with_deciding_modules;
use crate::support::{Site, consent, demo_package};

/// Signed on 2 March, before the withdrawal of 4 April, and countersigned after it.
fn countersigned_late(pseudonym: &str) -> Value {
    let mut entry = consent(pseudonym);
    entry["signatures"][1]["signedAt"] = "2026-04-10T09:00:00+02:00".into();
    entry
}

fn signed_on(day: &str, mut entry: Value) -> Value {
    entry["consentDate"] = day.into();
    entry["signatures"] = json!([{"role": "participant", "name": "Erika Beispiel", "signedAt": day}]);
    entry
}

/// It takes its date from the clock.
fn withdrawal_now(pseudonym: &str) -> Value {
    with(withdrawal(json!({"Pseudonym": pseudonym})), json!({"consentDate": null}))
}

fn site_with(edit: impl FnOnce(&mut Value)) -> Site {
    let site = Site::empty();
    let mut package = demo_package();
    edit(&mut package["study"]);
    site.import(&package).unwrap();
    site
}

fn requiring_a_check(study: &mut Value) {
    let quality = json!({"valid": ["checked_no_faults"], "invalid": ["not_checked"], "default": "not_checked"});
    study["domain"]["settings"]["qualityControl"] = quality;
}

/// The Consent of that document, not a copy of it.
fn consent_of(center: &Center, document: &str) -> Value {
    let own = json!({"system": "urn:consent-desk:document", "value": document});
    center.all("Consent").into_iter().find(|consent| consent["identifier"][0] == own).unwrap()
}

/// The types of its provisions for the policy "Use data".
fn on_use(consent: &Value) -> Vec<&str> {
    let rules = consent["provision"]["provision"].as_array().into_iter().flatten();
    rules.filter(|rule| rule["code"][0]["coding"][0]["code"] == "Use data").map(|rule| text(&rule["type"])).collect()
}

fn fetched_status(site: &Site, value: &str) -> Value {
    site.ask("ask_center", json!({"domain": "Demo", "ids": [pseudonym(value)]}));
    status(site, value)["status"].take()
}

#[test]
fn a_yes_that_was_countersigned_after_the_withdrawal_is_taken_back_and_returns_if_that_is_invalidated() {
    let center = Center::start("fhir");
    let site = center.site();
    let yes = record(&site, countersigned_late("p-1"));
    send_all(&site);
    assert_eq!(on_use(&consent_of(&center, &yes)), ["permit"]);

    let no = record(&site, withdrawal(json!({"Pseudonym": "p-1"})));
    send_all(&site);
    assert_eq!(on_use(&consent_of(&center, &yes)), [""; 0]);
    assert_eq!(fetched_status(&center.site(), "p-1"), "DECLINED");
    let permits = site.ask("search_consents", json!({"query": "mii-provision-provision-type=permit"}));
    assert!(text(&permits).contains("\"total\": 0"), "{permits}");

    check(&site, &no, "invalidated");
    send_all(&site);
    assert_eq!(on_use(&consent_of(&center, &yes)), ["permit"]);
    assert_eq!(site.ask("verify_store", json!({"against": []}))["problems"], json!([]));
}

#[test]
fn an_ordinary_withdrawal_leaves_the_consent_as_it_was_sent() {
    let center = Center::start("fhir");
    let site = center.site();
    let yes = record(&site, consent("p-1"));
    send_all(&site);
    let sent = consent_of(&center, &yes);
    record(&site, withdrawal(json!({"Pseudonym": "p-1"})));
    send_all(&site);
    assert_eq!(consent_of(&center, &yes), sent);
}

#[test]
fn an_export_of_what_is_new_brings_the_overruled_consent_again_without_its_yes() {
    let site = Site::with_demo_study();
    let yes = record(&site, countersigned_late("p-1"));
    let bundle = |name| {
        let folder = export(&site, name, json!({"onlyNew": true}));
        fs::read_to_string(folder.join(format!("2-document-{yes}.json"))).unwrap()
    };
    assert!(bundle("first").contains("\"permit\""));
    record(&site, withdrawal(json!({"Pseudonym": "p-1"})));
    assert!(!bundle("second").contains("\"permit\""));
}

#[test]
fn a_presumed_yes_after_a_no_is_sent_without_a_permit() {
    let center = Center::start("fhir");
    let site = center.serve(site_with(|study| {
        let mut opt_out = with(study["templates"][0].clone(), json!({"key": "Demo;Opt-out;1.0", "signers": []}));
        opt_out["type"] = "CONSENT_OPT_OUT".into();
        study["templates"].as_array_mut().unwrap().push(opt_out);
    }));
    let presumed = |value: &str| {
        let ids = json!({"Pseudonym": value});
        let answers = json!({"Data use": "ACCEPTED"});
        json!({"template": "Demo;Opt-out;1.0", "ids": ids, "consentDate": "2026-05-05", "answers": answers})
    };
    let ids = site.record(&[withdrawal(json!({"Pseudonym": "p-1"})), presumed("p-1"), presumed("p-2")]).unwrap();
    send_all(&site);
    assert_eq!(on_use(&consent_of(&center, &ids[1])), [""; 0]);
    assert_eq!(on_use(&consent_of(&center, &ids[2])), ["permit"]);
}

#[test]
fn a_no_taken_with_a_slow_clock_ends_another_desks_yes_there_and_at_the_center() {
    let center = Center::start("fhir");
    let ward = center.site();
    let slow = center.site();
    let yes = record(&ward, signed_on("2026-05-31", consent("p-1")));
    send_all(&ward);
    assert_eq!(fetched_status(&slow, "p-1"), "ACCEPTED");
    slow.set_clock("2026-05-20T10:00Z".parse().unwrap());
    record(&slow, withdrawal_now("p-1"));
    send_all(&slow);

    assert_eq!(fetched_status(&center.site(), "p-1"), "DECLINED");
    assert_eq!(fetched_status(&ward, "p-1"), "DECLINED");
    send_all(&ward);
    assert_eq!(on_use(&consent_of(&center, &yes)), [""; 0]);
}

#[test]
fn a_no_that_is_dated_in_the_future_starts_when_it_is_sent() {
    let center = Center::start("fhir");
    let site = center.site();
    site.set_clock("2027-06-01T10:00Z".parse().unwrap());
    let no = record(&site, withdrawal_now("p-1"));
    site.set_clock("2026-06-02T10:00Z".parse().unwrap());
    send_all(&site);
    assert_eq!(consent_of(&center, &no)["provision"]["provision"][0]["period"], json!({"start": "2026-06-02"}));

    // Its rank is still that of its own day, as on the desk that took it.
    let other = center.site();
    other.set_clock("2026-07-01T10:00Z".parse().unwrap());
    record(&other, signed_on("2026-06-20", consent("p-1")));
    assert_eq!(fetched_status(&other, "p-1"), "DECLINED");
}

#[test]
fn where_a_check_is_required_the_noes_go_out_at_once_and_the_yeses_after_it() {
    let center = Center::start("fhir");
    let site = center.serve(site_with(requiring_a_check));
    let ids = site.record(&[consent("p-1"), withdrawal(json!({"Pseudonym": "p-2"}))]).unwrap();
    record(&site, with(consent("p-3"), json!({"answers": {"Data use": "ACCEPTED"}})));
    send_all(&site);
    assert_eq!(center.consents(), ["p-1: active deny", "p-2: active deny", "p-3: proposed permit"]);
    assert_eq!(fetched_status(&center.serve(site_with(requiring_a_check)), "p-2"), "DECLINED");

    check(&site, &ids[0], "checked_no_faults");
    send_all(&site);
    assert_eq!(center.consents()[0], "p-1: active deny+permit");
}

#[test]
fn a_no_reaches_every_case_number_and_nobody_whom_only_an_invalidated_form_connects() {
    let center = Center::start("fhir");
    center.put_patient("first-stay", "Case+number", "c-7");
    center.put_patient("second-stay", "Case+number", "c-9");
    let site = center.site();
    let of = |ids: Value| with(consent(""), json!({"ids": ids, "answers": {"Data use": "ACCEPTED"}}));
    record(&site, of(json!({"Pseudonym": "p-1", "Case number": ["c-7", "c-9"]})));
    let wrong = record(&site, of(json!({"Pseudonym": "p-2", "Case number": "c-7"})));
    check(&site, &wrong, "invalidated");
    record(&site, withdrawal(json!({"Case number": "c-9"})));
    send_all(&site);
    let expected = [
        "c-7: active deny",
        "c-9: active deny",
        "p-1: active deny",
        "p-1: active permit",
        "p-2: entered-in-error permit",
    ];
    assert_eq!(center.consents(), expected);
}

#[test]
fn in_a_conflict_a_yes_under_the_shared_case_number_is_withheld() {
    let center = Center::start("fhir");
    let site = center.site();
    let of = |ids: Value| with(consent(""), json!({"ids": ids}));
    let doubtful = record(&site, of(json!({"Case number": "c-7"})));
    let plain = record(&site, of(json!({"Pseudonym": "p-1", "Case number": "c-7"})));
    send_all(&site);
    assert_eq!(on_use(&consent_of(&center, &doubtful)), ["permit"]);
    record(&site, of(json!({"Pseudonym": "p-2", "Case number": "c-7"})));
    send_all(&site);
    assert_eq!(on_use(&consent_of(&center, &doubtful)), [""; 0]);
    assert_eq!(on_use(&consent_of(&center, &plain)), ["permit"]);
}

#[test]
fn gics_is_sent_no_yes_that_is_overruled_or_waits_for_its_check() {
    let center = Center::start("gics");
    let site = center.site();
    site.record(&[withdrawal(json!({"Pseudonym": "p-1"})), countersigned_late("p-1")]).unwrap();
    send(&site);
    assert_eq!(open(&site), ["byHand gics_takes_no", "byHand yes_does_not_count"]);

    let strict = center.serve(site_with(requiring_a_check));
    let unchecked = record(&strict, consent("p-2"));
    send(&strict);
    assert_eq!(open(&strict), ["byHand yes_unchecked"]);
    assert_eq!(center.state("documents").len(), 0);
    check(&strict, &unchecked, "checked_no_faults");
    send_all(&strict);
    assert_eq!(center.state("documents").len(), 1);
}

#[test]
fn whoever_enters_a_no_into_gics_is_told_under_which_other_ids_a_yes_is_filed() {
    let center = Center::start("gics");
    let site = center.site();
    record(&site, with(consent(""), json!({"ids": {"Pseudonym": "p-1", "Case number": "c-7"}})));
    send_all(&site);
    record(&site, withdrawal(json!({"Case number": "c-7"})));
    send(&site);
    assert_eq!(open(&site), ["byHand no_under_other_ids"]);
    let told = rows(&site, "open")[0]["trouble"].to_string();
    assert!(told.contains("Pseudonym=p-1"), "{told}");
}

fn uz_decisions(center: &Center) -> Vec<String> {
    let describe =
        |consent: &Value| format!("{} {}", text(&consent["subject"]["reference"]), text(&consent["decision"]));
    let mut decisions = Vec::from_iter(center.all("Consent").iter().map(describe));
    decisions.sort();
    decisions
}

#[test]
fn at_uz_core_a_no_reaches_the_patient_who_is_known_by_another_id() {
    let center = Center::start("uz");
    center.put_patient("known", "Pseudonym", "p-1");
    let site = center.serve(site_with_deciding_modules());
    record(&site, with(consent(""), json!({"ids": {"Pseudonym": "p-1", "Case number": "c-7"}})));
    send_all(&site);
    record(&site, withdrawal(json!({"Case number": "c-7"})));
    send_all(&site);
    assert_eq!(uz_decisions(&center), ["Patient/known deny"]);
}

#[test]
fn at_uz_core_a_no_replaces_a_yes_that_was_countersigned_later_or_that_it_outranks() {
    let center = Center::start("uz");
    center.put_patient("late", "Pseudonym", "p-1");
    center.put_patient("slow", "Pseudonym", "p-2");
    let site = center.serve(site_with_deciding_modules());
    site.record(&[countersigned_late("p-1"), signed_on("2026-05-31", consent("p-2"))]).unwrap();
    send_all(&site);
    assert_eq!(uz_decisions(&center), ["Patient/late permit", "Patient/slow permit"]);

    site.set_clock("2026-05-20T10:00Z".parse().unwrap());
    site.record(&[withdrawal(json!({"Pseudonym": "p-1"})), withdrawal_now("p-2")]).unwrap();
    send(&site);
    assert_eq!(uz_decisions(&center), ["Patient/late deny", "Patient/slow deny"]);
}
