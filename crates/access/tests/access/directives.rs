//! Scopes, and each part of a directive.

use cdesk_access::{Reason, Regime, Scope, audit};
use cdesk_model::access::LABELS;
use serde_json::{Value, json};

use crate::support::*;

fn covers(provision: Value, members: Value) -> bool {
    decide(DOCTOR, &[consent("a", "permit", provision)], &[with(observation("a"), members)]).permits
}

#[test]
fn a_malformed_or_empty_scope_is_an_error() {
    for (scope, code) in [
        ("", "scope_without_actor"),
        ("purp/v3/TREAT", "scope_without_actor"),
        ("btg", "scope_without_actor"),
        ("actor/Practitioner", "scope_entry_malformed"),
        ("actor/Practitioner/", "scope_entry_malformed"),
        ("Actor/Group/1", "scope_entry_malformed"),
        ("actor/Group/1 purp/TREAT", "scope_entry_malformed"),
        ("actor/Group/1 BTG", "scope_entry_malformed"),
        ("actor/Group/1 bypass", "bypass_without_environment"),
        ("actor/Group/1 env/App/x bypass btg", "scope_two_exemptions"),
    ] {
        assert_eq!(scope.parse::<Scope>().unwrap_err().code, code, "{scope}");
    }
}

#[test]
fn the_scope_of_googles_example_matches_its_eight_directives_and_no_other() {
    let scope = "actor/Practitioner/123 actor/Group/999 purp/v3/TREAT env/App/abc";
    let mut matching = Vec::new();
    for who in ["Practitioner/123", "Group/999", "Group/123", "group/999"] {
        for why in [Some("TREAT"), None, Some("ETREAT"), Some("treat")] {
            for place in [Some(("App", "abc")), None, Some(("App", "ABC")), Some(("Net", "abc"))] {
                let provision = json!({
                    "actor": [actor(who)],
                    "purpose": Vec::from_iter(why.map(purpose)),
                    "extension": Vec::from_iter(place.map(|(system, code)| environment(system, code))),
                });
                let permitted = decide(scope, &[consent("a", "permit", provision.clone())], &[observation("a")]);
                let denied = decide(scope, &[permit("admin"), consent("a", "deny", provision)], &[observation("a")]);
                assert_eq!(permitted.permits, !denied.permits);
                matching.extend(permitted.grounds.iter().map(|ground| ground.replace("Consent/a-permit: permit ", "")));
            }
        }
    }
    let eight = [
        "actor/Practitioner/123 purp/v3/TREAT env/App/abc",
        "actor/Practitioner/123 purp/v3/TREAT",
        "actor/Practitioner/123 env/App/abc",
        "actor/Practitioner/123",
        "actor/Group/999 purp/v3/TREAT env/App/abc",
        "actor/Group/999 purp/v3/TREAT",
        "actor/Group/999 env/App/abc",
        "actor/Group/999",
    ];
    assert_eq!(matching, eight);
}

#[test]
fn a_scope_may_hold_several_purposes_and_a_provision_several_actors() {
    let scope = "actor/Practitioner/444 actor/Group/999 purp/v3/TREAT purp/v3/ETREAT env/App/abc env/Net/VPN";
    let mut attorney = actor("Group/999");
    attorney["role"]["coding"][0]["code"] = "HPOWATT".into();
    let provision = json!({"actor": [actor("Group/1"), attorney], "purpose": [purpose("ETREAT")]});
    let decided = decide(scope, &[consent("a", "permit", provision)], &[observation("a")]);
    assert_eq!(decided.grounds, ["Consent/a-permit: permit actor/Group/999 purp/v3/ETREAT"]);
}

#[test]
fn only_an_active_consent_counts() {
    for status in ["draft", "proposed", "rejected", "inactive", "entered-in-error"] {
        let idle = |consent| with(consent, json!({"status": status}));
        assert_eq!(reason(&[idle(permit("a"))], &[observation("a")]), Reason::NoPermit);
        assert_eq!(reason(&[permit("a"), idle(deny("a"))], &[observation("a")]), Reason::PatientsPermit);
    }
}

#[test]
fn both_ends_of_a_period_count_and_a_date_covers_its_whole_day() {
    let consents =
        read(&[consent("a", "permit", json!({"period": {"start": "2026-03-02", "end": "2026-06-01"}}))], Regime::OptIn);
    let times =
        ["2026-03-01T23:59:59+01:00", "2026-03-02T00:00+01:00", "2026-06-01T23:59:59+02:00", "2026-06-02T00:00+02:00"];
    let permits = times.map(|at| decide_all(DOCTOR, at, &consents, &ndjson(&[observation("a")]))[0].permits);
    assert_eq!(permits, [false, true, true, false]);
    assert!(covers(json!({"period": {"end": "9999-12-31"}}), json!({})));
    assert!(covers(json!({"period": {"start": NOON, "end": NOON}}), json!({})));
}

#[test]
fn type_id_and_source_must_each_match_where_they_are_stated() {
    assert!(covers(class("Observation"), json!({})) && !covers(class("Condition"), json!({})));
    assert!(covers(instance("Observation/o"), json!({})) && !covers(instance("Observation/p"), json!({})));
    assert!(!covers(with(class("Condition"), instance("Observation/o")), json!({})));
    let sources = ["urn:lab", "urn:ward"].map(|uri| google("DataSource", json!({"valueUri": uri})));
    let from = |source: Value| covers(json!({"extension": sources}), source);
    assert!(from(json!({"meta": {"source": "urn:ward"}})));
    assert!(!from(json!({"meta": {"source": "urn:war"}})) && !from(json!({})));
}

#[test]
fn any_one_tag_is_enough_but_nested_tags_must_all_be_present() {
    let coding = |code: &&str| json!({"system": "urn:tags", "code": code});
    let tag = |code| google("DataTag", json!({"valueCoding": coding(&code)}));
    let provision = json!({"extension": [tag("x"), google("DataTag", json!({"extension": [tag("y"), tag("z")]}))]});
    let tagged =
        |codes: &[&str]| covers(provision.clone(), json!({"meta": {"tag": Vec::from_iter(codes.iter().map(coding))}}));
    assert_eq!([tagged(&["x"]), tagged(&["z", "y"]), tagged(&["y"]), tagged(&[])], [true, true, false, false]);
    assert!(!covers(provision, json!({"meta": {"tag": [{"system": "urn:other", "code": "x"}]}})));
}

#[test]
fn a_permit_covers_its_confidentiality_and_lower_and_a_deny_its_own_and_higher() {
    let restricted = json!({"securityLabel": [level("R")]});
    let labelled = |code| json!({"meta": {"security": [level(code)]}});
    let levels = ["U", "L", "M", "N", "R", "V"];
    assert_eq!(levels.map(|code| covers(restricted.clone(), labelled(code))), [true, true, true, true, true, false]);
    let consents = [permit("a"), consent("a", "deny", restricted.clone())];
    let denied = levels.map(|code| reason(&consents, &[with(observation("a"), labelled(code))]) == Reason::Denied);
    assert_eq!(denied, [false, false, false, false, true, true]);
    assert!(!covers(restricted.clone(), json!({})));
    assert!(!covers(restricted, json!({"meta": {"security": [level("N"), level("V")]}})));
}

#[test]
fn an_act_code_matches_exactly() {
    let label = |code| json!([{"system": LABELS, "code": code}]);
    let labelled = |code| covers(json!({"securityLabel": label("PSY")}), json!({"meta": {"security": label(code)}}));
    assert_eq!(["PSY", "psy", "HIV"].map(labelled), [true, false, false]);
}

#[test]
fn a_consent_that_cannot_be_enforced_is_reported_never_permits_and_denies_if_it_holds_a_deny() {
    for (flaw, why) in [
        (json!({"actor": []}), "no actor"),
        (json!({"provision": [{"type": "permit"}]}), "nested"),
        (json!({"purpose": [purpose("TREAT"), purpose("HRESCH")]}), "more than one provision.purpose"),
        (json!({"extension": [environment("App", "a"), environment("App", "b")]}), "more than one Environment"),
        (json!({"period": {"end": "soon"}}), "provision.period"),
        (json!({"purposes": [purpose("TREAT")]}), "provision.purposes"),
        (json!({"extension": [google("Enviroment", json!({}))]}), "Enviroment"),
        (json!({"code": [{"text": "only blood tests"}]}), "provision.code"),
        (json!({"action": [{"coding": [{"code": "collect"}]}]}), "provision.action"),
        (json!({"class": [{"system": "urn:other", "code": "Observation"}]}), "provision.class"),
        (json!({"data": [{"meaning": "related", "reference": to("Observation/o")}]}), "provision.data"),
        (json!({"securityLabel": [level("X")]}), "provision.securityLabel"),
        (
            json!({"actor": [{"role": {"coding": [{"code": "CST"}]}, "reference": to("Practitioner/123")}]}),
            "provision.actor",
        ),
    ] {
        let flawed = |effect| consent("a", effect, flaw.clone());
        let report = read(&[flawed("permit")], Regime::OptIn).warnings[0].to_string();
        assert!(report.contains("Consent/a-permit") && report.contains(why), "{report}");
        assert_eq!(reason(&[flawed("permit")], &[observation("a")]), Reason::NoPermit, "{why}");
        assert_eq!(reason(&[flawed("deny"), permit("admin")], &[observation("a")]), Reason::Unenforceable, "{why}");
        assert_eq!(reason(&[flawed("deny"), permit("b")], &[observation("b")]), Reason::PatientsPermit, "{why}");
    }
    let nested_deny = consent("a", "permit", json!({"provision": [{"type": "deny"}]}));
    assert_eq!(reason(&[nested_deny, permit("admin")], &[observation("a")]), Reason::Unenforceable);
    assert_eq!(
        reason(&[consent("admin", "deny", json!({"actor": []})), permit("a")], &[observation("a")]),
        Reason::Unenforceable
    );
}

#[test]
fn btg_and_bypass_skip_every_check_and_yield_an_audit_event() {
    let event =
        |scope: &str| audit::event(&scope.parse().unwrap(), NOON.parse().unwrap(), &["Observation/o".into()], true);
    for (extra, expected, purpose) in
        [("btg", Reason::BreakGlass, json!("ETREAT")), ("bypass env/App/ml", Reason::Bypass, Value::Null)]
    {
        let scope = format!("{DOCTOR} {extra}");
        let decided = decide(&scope, &[deny("a"), deny("admin")], &[observation("a")]);
        assert_eq!((decided.reason, decided.permits), (expected, true));
        let event = event(&scope).unwrap();
        assert_eq!(event["purposeOfEvent"][0]["coding"][0]["code"], purpose);
        assert_eq!(
            [&event["agent"][0]["who"], &event["entity"][0]["what"]],
            [&to("Practitioner/123"), &to("Observation/o")]
        );
        assert_eq!(missing(&scope, &read(&[], Regime::OptIn), "Observation/o"), Reason::Missing);
    }
    assert_eq!(event(DOCTOR), None);
}
