//! UZ Core.

use cdesk_access::{Reason, Regime};
use serde_json::{Value, json};

use crate::support::*;

fn choice(decision: &str, members: Value) -> Value {
    let fixed =
        json!({"status": "active", "subject": to("Patient/a"), "decision": decision, "provision": [{"action": []}]});
    resource(&format!("Consent/{decision}"), with(fixed, members))
}

fn outcome(scope: &str, consents: &[Value], data: Value) -> Reason {
    decide_all(scope, NOON, &read(consents, Regime::OptOut), &ndjson(&[data]))[0].reason
}

#[test]
fn sharing_is_permitted_until_an_active_deny_is_in_force() {
    let under = |members| outcome(DOCTOR, &[choice("deny", members)], observation("a"));
    assert_eq!(outcome(DOCTOR, &[], observation("a")), Reason::NoOptOut);
    assert_eq!(under(json!({})), Reason::OptedOut);
    assert_eq!(under(json!({"period": {"end": "2026-06-01"}})), Reason::OptedOut);
    assert_eq!(under(json!({"period": {"end": "unreadable"}})), Reason::OptedOut);
    for members in
        [json!({"period": {"end": "2026-05-31"}}), json!({"status": "inactive"}), json!({"subject": to("Patient/b")})]
    {
        assert_eq!(under(members), Reason::NoOptOut);
    }
    assert_eq!(outcome(&format!("{DOCTOR} btg"), &[choice("deny", json!({}))], observation("a")), Reason::BreakGlass);
}

#[test]
fn the_latest_decides_and_deny_wins_a_tie() {
    let against = |permit| {
        outcome(DOCTOR, &[choice("permit", permit), choice("deny", json!({"date": "2026-03-02"}))], observation("a"))
    };
    assert_eq!(against(json!({"date": "2026-03-03"})), Reason::NoOptOut);
    assert_eq!(against(json!({"period": {"start": "2026-03-03T08:00:00+05:00"}})), Reason::NoOptOut);
    for permit in [
        json!({"date": "2026-03-01"}),
        json!({"date": "2026-03-02"}),
        json!({"period": {"start": "2026-03-02T12:00:00Z"}}),
        json!({}),
    ] {
        assert_eq!(against(permit), Reason::OptedOut);
    }
}

#[test]
fn silence_does_not_release_what_may_be_an_objectors() {
    let on = |data| outcome(DOCTOR, &[choice("deny", json!({}))], data);
    assert_eq!(on(resource("Task/1", json!({"for": to("Patient/a")}))), Reason::OptedOut);
    assert_eq!(
        on(resource("Observation/1", json!({"subject": {"display": "Erika Beispiel"}}))),
        Reason::PatientUnknown
    );
    assert_eq!(on(resource("Observation/1", json!({}))), Reason::PatientUnknown);
    assert_eq!(on(resource("Binary/1", json!({}))), Reason::PatientUnknown);
    assert_eq!(on(resource("Organization/1", json!({}))), Reason::NoPersonalData);
    let consents = read(&[choice("deny", json!({}))], Regime::OptOut);
    assert_eq!(
        ["Patient/a", "Patient/b"].map(|name| missing(DOCTOR, &consents, name)),
        [Reason::OptedOut, Reason::Missing]
    );
}
