//! Consents as other programs write them.

use cdesk_exchange::fhir::held::Held;
use cdesk_model::mii;
use serde_json::{Value, json};

use crate::support::*;

/// What a Consent says about the first policy with an MII code, as "status start".
fn said(consent: impl Fn(Value, Value) -> Value, from_domain: bool) -> Vec<String> {
    let study = mii_study();
    let policy = study.policies.iter().find(|policy| mii::policy_code(policy).is_some()).unwrap();
    let code = |code: Option<String>| json!([{"coding": [{"code": code}]}]);
    let consent = consent(code(mii::policy_code(policy)), code(mii::group_code(policy)));
    let id = "Pseudonym=p".parse().unwrap();
    let now = "2026-06-01T12:00:00Z".parse().unwrap();
    let records =
        Held::read(&consent, &study, from_domain).map(|held| held.records(&study, &id, now)).unwrap_or_default();
    let about = records.iter().filter(|record| record.policies[0].policy == policy.key.name);
    about
        .map(|record| format!("{} {}", record.policies[0].status, study.domain.time_zone.day_of(record.legal_date)))
        .collect()
}

fn nested(kind: &str, code: Value) -> Value {
    json!({"provision": {"type": "deny", "period": {"start": "2026-03-02"}, "provision": [{"type": kind, "code": code}]}})
}

#[test]
fn a_no_counts_however_it_is_written() {
    assert_eq!(said(|code, _| nested("deny", code), false), ["DECLINED 2026-03-02"]);
    assert_eq!(said(|_, group| nested("deny", group), false), ["DECLINED 2026-03-02"]);
    assert_eq!(said(|code, _| json!({"provision": {"type": "deny", "code": code}}), false), ["DECLINED 2026-06-01"]);
    let bare_form = json!({"dateTime": "2026-04-04", "policy": [{"uri": "2.16.840.1.113883.3.1937.777.24.2.2718"}]});
    assert_eq!(said(|_, _| bare_form.clone(), false), ["WITHDRAWN 2026-04-04"]);
}

#[test]
fn a_yes_counts_only_if_it_is_plainly_for_this_domain_policy_and_time() {
    assert_eq!(said(|code, _| nested("permit", code), true), ["ACCEPTED 2026-03-02"]);
    assert_eq!(said(|code, _| nested("permit", code), false), [""; 0]);
    assert_eq!(said(|_, group| nested("permit", group), true), [""; 0]);
    for period in [json!({}), json!({"start": "2026-03-02", "end": "2027"})] {
        assert_eq!(
            said(|code, _| json!({"provision": {"type": "permit", "period": period, "code": code}}), true),
            [""; 0]
        );
    }
}

#[test]
fn an_outer_deny_is_no_answer_and_nonsense_says_nothing() {
    let repeating = |code: Value, _| {
        let mut consent = nested("permit", code.clone());
        consent["provision"]["code"] = code;
        consent
    };
    assert_eq!(said(repeating, true), ["ACCEPTED 2026-03-02"]);
    for consent in
        [json!({"provision": {"type": "deny"}}), json!(null), json!({"provision": [1], "policy": "x", "identifier": 7})]
    {
        assert_eq!(said(|_, _| consent.clone(), true), [""; 0]);
    }
}
