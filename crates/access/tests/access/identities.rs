//! Whose a resource is, and whose a Consent.

use cdesk_access::{ByPolicy, Reason};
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
    let (before, after) = (json!("2026-01-01T00:00:00Z"), json!(NOON));
    assert_eq!(reason(&[copy("inactive", Value::Null), permit("a")], &[observation("a")]), Reason::NoPermit);
    assert_eq!(reason(&[copy("active", after), copy("inactive", before)], &[observation("a")]), Reason::PatientsPermit);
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
        (resource("Observation/1", json!({"focus": [to("Patient/yes")]})), Reason::NoPatient),
        (resource("Binary/1", json!({})), Reason::NoPatient),
        (resource("Device/1", json!({})), Reason::NoPersonalData),
        (resource("Device/2", json!({"patient": to("Patient/no")})), Reason::Declined),
        (patient("yes", "yes"), Reason::Accepted),
        (patient("no", "no"), Reason::Declined),
    ];
    let (data, expected): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
    let (data, shared) = (ndjson(&data), ["Device".to_owned()]);
    let roster = roster(&data);
    let judge = ByPolicy::new(&roster, &shared, |ids| {
        Ok((if ids[0].value == "yes" { Reason::Accepted } else { Reason::Declined }, None))
    });
    let (decided, report) = sifted(&data, &judge.unwrap());
    assert_eq!(Vec::from_iter(decided.iter().map(|decided| decided.reason)), expected);
    assert_eq!(
        (report.kept, report.withheld, report.reasons[0].count, report.reasons[0].types["Observation"]),
        (5, 8, 4, 2)
    );

    let refusal = ByPolicy::new(&roster, &["Observation".into()], |_| Ok((Reason::Accepted, None))).err().unwrap();
    assert_eq!(refusal.codes(), ["type_is_personal"]);
}
