//! Each branch of the joint decision.

use cdesk_access::{Reason, Regime};
use serde_json::{Value, json};

use crate::support::*;

fn appointment() -> Value {
    let actors = ["Patient/a", "Practitioner/1", "Patient/b"].map(|actor| json!({"actor": to(actor)}));
    resource("Appointment/x", json!({"participant": actors}))
}

fn restricted(resource: Value) -> Value {
    with(resource, json!({"meta": {"security": [level("R")]}}))
}

#[test]
fn with_no_directive_everything_is_denied() {
    assert_eq!(reason(&[], &[observation("a")]), Reason::NoPermit);
    assert_eq!(reason(&[permit("b")], &[observation("a")]), Reason::NoPermit);
}

#[test]
fn a_deny_of_any_kind_beats_every_permit_and_is_named() {
    for owner in ["a", "admin", "cascading"] {
        let decided =
            decide(DOCTOR, &[permit("a"), permit("admin"), permit("cascading"), deny(owner)], &[observation("a")]);
        assert_eq!(
            (decided.reason, decided.grounds),
            (Reason::Denied, vec![format!("Consent/{owner}-deny: deny {DOCTOR}")])
        );
    }
}

#[test]
fn an_admin_permit_stands_in_for_a_missing_consent() {
    assert_eq!(reason(&[permit("admin")], &[observation("a")]), Reason::AdminPermits);
    assert_eq!(reason(&[consent("admin", "permit", class("Condition"))], &[observation("a")]), Reason::NoPermit);
}

#[test]
fn a_resource_that_names_no_patient_is_decided_by_admin_policies_alone() {
    for data in [resource("Organization/1", json!({})), resource("Observation/1", json!({"subject": to("Group/1")}))] {
        assert_eq!(reason(&[permit("a"), permit("cascading")], std::slice::from_ref(&data)), Reason::NoPatient);
        assert_eq!(reason(&[permit("admin"), deny("a"), deny("cascading")], &[data]), Reason::AdminPermits);
    }
}

#[test]
fn every_patient_of_an_appointment_must_permit() {
    assert_eq!(reason(&[permit("a")], &[appointment()]), Reason::NoPermit);
    assert_eq!(decide(DOCTOR, &[permit("a"), permit("b")], &[appointment()]).grounds.len(), 2);
    assert_eq!(
        reason(&[permit("a"), consent("cascading", "permit", instance("Patient/b"))], &[appointment()]),
        Reason::PatientsPermit
    );
    assert_eq!(reason(&[permit("admin"), permit("a"), deny("b")], &[appointment()]), Reason::Denied);
}

#[test]
fn a_consent_reaches_the_patient_and_the_listed_elements_and_references_are_not_followed() {
    let consents = [consent("f001", "permit", class("MedicationRequest"))];
    let request = resource("MedicationRequest/1", json!({"subject": to("Patient/f001")}));
    let patient = resource("Patient/f001", json!({}));
    assert_eq!(reason(&consents, &[request, patient.clone()]), Reason::PatientsPermit);
    assert_eq!(reason(&consents, std::slice::from_ref(&patient)), Reason::NoPermit);
    assert_eq!(reason(&[permit("f001")], &[patient]), Reason::PatientsPermit);

    let encounter = resource("Encounter/e", json!({"subject": to("Patient/a")}));
    let unlisted = resource("Observation/1", json!({"focus": [to("Patient/a")], "encounter": to("Encounter/e")}));
    assert_eq!(reason(&[permit("a")], &[unlisted, encounter]), Reason::NoPatient);
    let linked = resource("Patient/a", json!({"link": [{"other": to("Patient/b")}]}));
    assert_eq!(reason(&[permit("a")], &[linked]), Reason::NoPermit);
}

#[test]
fn a_cascading_policy_tests_the_patient_and_covers_the_compartment() {
    let criteria = with(class("Patient"), json!({"securityLabel": [level("R")]}));
    let permits = consent("cascading", "permit", criteria.clone());
    let denies = consent("cascading", "deny", criteria);
    let patient = resource("Patient/a", json!({}));
    let labelled = [observation("a"), restricted(patient.clone())];
    let plain = [restricted(observation("a")), patient];
    assert_eq!(
        [&labelled, &plain].map(|data| reason(std::slice::from_ref(&permits), data)),
        [Reason::PatientsPermit, Reason::NoPermit]
    );
    assert_eq!(
        [&labelled, &plain].map(|data| reason(&[permit("a"), denies.clone()], data)),
        [Reason::Denied, Reason::PatientsPermit]
    );
    // Without the Patient, its labels cannot be ruled out.
    assert_eq!(reason(&[permit("a"), denies], &[observation("a")]), Reason::Denied);
    assert_eq!(reason(&[permits], &[observation("a")]), Reason::NoPermit);
}

#[test]
fn an_encounters_cascading_permit_speaks_for_its_subject_only() {
    let on = |effect| consent("cascading", effect, instance("Encounter/e"));
    let encounter = resource("Encounter/e", json!({"subject": to("Patient/a")}));
    let during = |patient| [with(observation(patient), json!({"encounter": to("Encounter/e")})), encounter.clone()];
    assert_eq!(reason(&[on("permit")], &during("a")), Reason::PatientsPermit);
    assert_eq!(reason(&[on("permit")], std::slice::from_ref(&encounter)), Reason::PatientsPermit);
    assert_eq!(reason(&[on("permit")], &during("b")), Reason::NoPermit);
    assert_eq!(reason(&[on("permit")], &[observation("a"), encounter.clone()]), Reason::NoPermit);
    assert_eq!(reason(&[on("deny"), permit("b")], &during("b")), Reason::Denied);
}

#[test]
fn a_cascading_policy_on_another_type_is_reported() {
    let consents = read(&[consent("cascading", "permit", class("Observation"))], Regime::OptIn);
    assert!(consents.warnings[0].to_string().contains("Patient or Encounter"));
}

#[test]
fn a_missing_resource_is_not_found_only_where_an_admin_policy_would_show_it() {
    let ask = |consents: &[Value], name| missing(DOCTOR, &read(consents, Regime::OptIn), name);
    let labelled = |effect| consent("admin", effect, json!({"securityLabel": [level("V")]}));
    for name in ["Observation/1", "Patient/1", "Encounter/1"] {
        assert_eq!(ask(&[permit("admin")], name), Reason::Undisclosed);
    }
    assert_eq!(ask(&[permit("admin")], "Organization/1"), Reason::Missing);
    assert_eq!(ask(&[consent("admin", "permit", instance("Organization/1"))], "Organization/1"), Reason::Missing);
    assert_eq!(ask(&[permit("admin"), labelled("deny")], "Organization/1"), Reason::Denied);
    assert_eq!(ask(&[permit("admin"), consent("admin", "deny", class("Location"))], "Organization/1"), Reason::Missing);
    assert_eq!(
        ask(&[permit("admin"), consent("admin", "deny", instance("Organization/2"))], "Organization/1"),
        Reason::Missing
    );
    assert_eq!(ask(&[labelled("permit")], "Organization/1"), Reason::Undisclosed);
    assert_eq!(ask(&[permit("a")], "Organization/1"), Reason::Undisclosed);
}
