//! Whose a resource is, and whose a Consent.

use cdesk_access::{ByPolicy, Consents, Reason, Regime};
use serde_json::{Value, json};

use crate::support::*;

fn id(value: &str) -> Value {
    json!({"system": "urn:psn", "value": value})
}

fn patient(name: &str, value: &str) -> Value {
    resource(&format!("Patient/{name}"), json!({"identifier": [id(value)]}))
}

fn about(subject: Value) -> Value {
    resource("Observation/o", json!({"subject": subject}))
}

fn by_identifier(consent: Value, value: &str) -> Value {
    with(consent, json!({"patient": {"reference": "Patient/elsewhere", "identifier": id(value)}}))
}

#[test]
fn a_consent_finds_its_patient_by_identifier_however_the_resource_refers_to_them() {
    let subjects = [
        to("Patient/a"),
        to("Patient/a/_history/2"),
        to("Patient?identifier=urn:psn%7C17"),
        json!({"identifier": id("17")}),
    ];
    for subject in subjects {
        let data = [about(subject), patient("a", "17")];
        assert_eq!(reason(&[by_identifier(permit("x"), "17")], &data), Reason::PatientsPermit);
        assert_eq!(reason(&[by_identifier(permit("x"), "18")], &data), Reason::NoPermit);
    }
    let spelt_otherwise = [observation("a"), patient("a", "u\u{308} ")];
    assert_eq!(reason(&[permit("admin"), by_identifier(deny("x"), "ü")], &spelt_otherwise), Reason::Denied);
    let beside = [permit("theirs"), patient("theirs", "17")];
    assert_eq!(reason(&beside, &[observation("a"), patient("a", "17")]), Reason::PatientsPermit);
}

#[test]
fn the_same_id_on_another_server_carries_a_no_but_never_a_yes() {
    let foreign = [about(to("https://other.example/fhir/Patient/a"))];
    assert_eq!(reason(&[permit("a")], &foreign), Reason::NoPermit);
    assert_eq!(reason(&[deny("a"), permit("admin")], &foreign), Reason::Denied);
    assert_eq!(reason(&[permit("a"), patient("a", "17")], &[observation("a"), patient("a", "99")]), Reason::NoPermit);
    let clash = [observation("a"), patient("a", "17"), patient("a", "99")];
    assert_eq!(reason(&[by_identifier(permit("x"), "17")], &clash), Reason::NoPermit);
}

#[test]
fn not_even_an_admin_permit_releases_a_patient_who_cannot_be_established() {
    let consents = [permit("admin"), by_identifier(deny("x"), "17")];
    let contained = with(about(to("#p")), json!({"contained": [patient("p", "17")]}));
    for data in [
        about(to("urn:uuid:1")),
        about(json!({"display": "E. B."})),
        about(json!("Patient/a")),
        contained,
        observation("absent"),
    ] {
        assert_eq!(reason(&consents, &[data]), Reason::PatientUnknown);
    }
    assert_eq!(reason(&consents, &[observation("a"), resource("Patient/a", json!({}))]), Reason::PatientUnknown);
    assert_eq!(reason(&consents, &[observation("a"), patient("a", "18")]), Reason::AdminPermits);
}

#[test]
fn an_old_copy_does_not_bring_back_a_consent_that_has_ended() {
    let copy = |status, updated| with(permit("a"), json!({"status": status, "meta": {"lastUpdated": updated}}));
    let before = json!("2026-01-01T00:00:00Z");
    let after = json!(NOON);
    assert_eq!(reason(&[copy("inactive", Value::Null), permit("a")], &[observation("a")]), Reason::NoPermit);
    let old = copy("active", before.clone());
    let new = copy("active", after);
    assert_eq!(
        reason(&[new.clone(), new.clone(), copy("inactive", before)], &[observation("a")]),
        Reason::PatientsPermit
    );
    let narrowed = with(consent("a", "permit", class("Condition")), json!({"meta": new["meta"]}));
    assert_eq!(reason(&[narrowed, old], &[observation("a")]), Reason::NoPermit);
}

#[test]
fn a_consent_may_name_its_patient_by_a_query_or_contain_them() {
    let whose = [
        json!({"patient": to("Patient?identifier=urn:psn|17")}),
        json!({"patient": to("#p"), "contained": [patient("p", "17")]}),
    ];
    for members in whose {
        let permits = with(permit("x"), members.clone());
        let denies = with(deny("x"), members);
        let data = [observation("a"), patient("a", "17")];
        assert_eq!(reason(std::slice::from_ref(&permits), &data), Reason::PatientsPermit);
        assert_eq!(reason(&[permit("admin"), denies], &data), Reason::Denied);
        let anothers = with(about(to("#p")), json!({"contained": [patient("p", "99")]}));
        assert_eq!(reason(&[permits], &[anothers]), Reason::PatientUnknown);
    }
}

#[test]
fn a_no_whose_patient_cannot_be_established_is_never_passed_over() {
    for whose in
        [to("a"), to("#p"), json!({"identifier": {"value": "17"}}), json!({"display": "E. B."}), json!("Patient/a")]
    {
        let files = ndjson(&[with(deny("x"), json!({"patient": whose}))]);
        assert_eq!(Consents::read(&files, Regime::OptOut, &berlin()).err().unwrap().codes(), ["deny_without_owner"]);
    }
    let stray = with(deny("x"), json!({"patient": to("urn:uuid:1")}));
    assert_eq!(reason(&[permit("admin"), stray], &[observation("a"), patient("a", "17")]), Reason::PatientUnknown);
    assert_eq!(
        reason(&[permit("admin"), with(deny("a"), json!({"status": "Active"}))], &[observation("a")]),
        Reason::Unenforceable
    );
    assert_eq!(reason(&[with(permit("admin"), json!({"patient": to("a")}))], &[observation("b")]), Reason::NoPermit);
}

#[test]
fn by_policy_a_resource_is_kept_only_if_everyone_in_it_has_accepted() {
    let cases = [
        (observation("yes"), Reason::Accepted),
        (resource("Task/1", json!({"for": to("Patient/yes")})), Reason::Accepted),
        (with(observation("yes"), json!({"performer": [to("urn:uuid:a-doctor")]})), Reason::Accepted),
        (observation("no"), Reason::Declined),
        (with(observation("yes"), json!({"extension": [{"valueReference": to("Patient/no")}]})), Reason::Declined),
        (with(observation("yes"), json!({"contained": [patient("p", "no")]})), Reason::PatientUnknown),
        (observation("absent"), Reason::PatientUnknown),
        (with(observation("yes"), json!({"focus": [{"type": "Patient", "display": "E. B."}]})), Reason::PatientUnknown),
        (resource("Observation/1", json!({"focus": [to("Patient/yes")]})), Reason::NoPatient),
        (resource("Binary/1", json!({})), Reason::NoPatient),
        (resource("Device/1", json!({})), Reason::NoPersonalData),
        (resource("Device/2", json!({"patient": to("Patient/no")})), Reason::Declined),
        (patient("yes", "yes"), Reason::Accepted),
        (patient("no", "no"), Reason::Declined),
    ];
    let (data, expected): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
    let data = ndjson(&data);
    let shared = ["Device".to_owned()];
    let patient_index = patient_index(&data);
    let judge = ByPolicy::new(&patient_index, &shared, |ids| {
        Ok((if ids[0].value == "yes" { Reason::Accepted } else { Reason::Declined }, None))
    });
    let (decided, report) = sifted(&data, &judge.unwrap());
    assert_eq!(Vec::from_iter(decided.iter().map(|decided| decided.reason)), expected);
    assert_eq!(
        (report.kept, report.withheld, report.reasons[0].count, report.reasons[0].types["Observation"]),
        (5, 9, 4, 2)
    );

    let refusal =
        ByPolicy::new(&patient_index, &["Observation".into()], |_| Ok((Reason::Accepted, None))).err().unwrap();
    assert_eq!(refusal.codes(), ["type_is_personal"]);
}
