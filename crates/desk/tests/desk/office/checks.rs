use serde_json::json;

use super::{WITHDRAWABLE, consent_on, each, with, withdrawal_on};
use crate::support::Site;

#[test]
fn every_check_is_kept_with_its_problems_and_decides_whether_the_document_counts() {
    let site = Site::with_demo_study();
    let [id] = site.saves([consent_on("2026-03-02", "p")]);
    let open = json!([{"kind": "signature", "note": " Physician missing "}]);
    let effect = site.ask("check_document", json!({"id": id, "result": "checked_major_faults", "problems": open}));
    assert_eq!(effect["lost"].as_array().unwrap().len(), 2);
    assert_eq!(site.may_use_data("Pseudonym", "p"), "UNKNOWN");

    let resolved = json!([{"kind": "signature", "note": "Physician missing", "resolved": true}]);
    let restoring = json!({"id": id, "result": "checked_no_faults", "problems": resolved});
    assert_eq!(site.refused("check_document", restoring.clone()), ["reason_missing"]);
    site.ask("check_document", with(restoring, json!({"reason": "Signed on the ward's copy"})));
    assert_eq!(site.may_use_data("Pseudonym", "p"), "ACCEPTED");

    let history = &site.ask("show_quality", json!({"id": id}))["history"];
    assert_eq!(each(history, "/result"), json!(["checked_no_faults", "checked_major_faults", "not_checked"]));
    assert_eq!(history[1]["problems"], json!([{"kind": "signature", "note": "Physician missing", "resolved": false}]));
    assert_eq!(history[0]["reason"], "Signed on the ward's copy");
    assert!(site.changes().ends_with(&["document.checked".into(), "document.checked".into()]));
}

#[test]
fn a_check_that_is_unexplained_or_contradicts_itself_changes_nothing() {
    let site = Site::with_demo_study();
    let [id] = site.saves([consent_on("2026-03-02", "p")]);
    for (check, code) in [
        (json!({"result": "invalidated", "reason": " ", "problems": [{"kind": "id"}]}), "reason_missing"),
        (json!({"result": "checked_major_faults"}), "reason_missing"),
        (json!({"result": "checked_no_faults", "problems": [{"kind": "date"}]}), "problems_open"),
        (json!({"result": "checked_minor_faults", "problems": [{"kind": "other"}]}), "problem_unexplained"),
        (json!({"result": "invalidated", "reason": "x".repeat(2001)}), "remark_too_long"),
        (json!({"result": "fine"}), "qc_unknown"),
    ] {
        assert_eq!(site.refused("check_document", with(check, json!({"id": id}))), [code]);
    }
    assert_eq!(each(&site.ask("show_quality", json!({"id": id}))["history"], "/result"), json!(["not_checked"]));
}

#[test]
fn invalidating_a_withdrawal_brings_a_yes_back_only_when_that_is_confirmed() {
    let site = Site::with_demo_study();
    let [_, id] = site.saves([consent_on("2026-03-02", "p"), withdrawal_on("2026-04-01", "p", &WITHDRAWABLE)]);
    let check = json!({"id": id, "result": "invalidated"});
    let preview = site.ask("preview_check", check.clone());
    assert_eq!((&preview["yesReturns"], preview["gained"].as_array().unwrap().len()), (&json!(true), 2));
    assert_eq!(site.refused("check_document", with(check, json!({"reason": "Wrong person"}))), ["yes_would_return"]);
    assert_eq!(site.may_use_data("Pseudonym", "p"), "DECLINED");
    site.invalidate(&id);
    assert_eq!(site.may_use_data("Pseudonym", "p"), "ACCEPTED");
}

#[test]
fn the_warning_covers_a_withdrawal_under_an_alias_or_for_a_later_day_and_spares_a_duplicate() {
    let site = Site::with_demo_study();
    let id = |value| json!({"type": "Pseudonym", "value": value});
    site.ask("add_alias", json!({"domain": "Demo", "main": id("main"), "alias": id("alias")}));
    site.saves(["main", "later", "twice"].map(|pseudonym| consent_on("2026-03-02", pseudonym)));
    let [under_alias, later, duplicate, _] = site.saves([
        withdrawal_on("2026-04-01", "alias", &WITHDRAWABLE),
        with(withdrawal_on("2026-04-01", "later", &WITHDRAWABLE), json!({"validFrom": "2027-01-01"})),
        withdrawal_on("2026-04-01", "twice", &WITHDRAWABLE),
        withdrawal_on("2026-04-02", "twice", &WITHDRAWABLE),
    ]);
    let warns =
        |id| site.ask("preview_check", json!({"id": id, "result": "checked_major_faults"}))["yesReturns"] == true;
    assert_eq!([under_alias, later, duplicate].map(warns), [true, true, false]);
}

#[test]
fn a_domain_with_results_of_its_own_can_check_and_still_invalidate() {
    let site = Site::with_demo_study();
    let own = json!({"valid": ["gut"], "invalid": ["offen"], "default": "offen"});
    site.change_study(|study| study.domain.settings.quality_control = serde_json::from_value(own).unwrap());
    let [id] = site.saves([consent_on("2026-03-02", "p")]);
    assert_eq!(
        each(&site.ask("show_quality", json!({"id": id}))["results"], "/name"),
        json!(["gut", "invalidated", "offen"])
    );
    assert_eq!(site.ask("next_unchecked", json!({"query": {}})), json!({"document": id, "waiting": 1}));
    site.ask("check_document", json!({"id": id, "result": "gut"}));
    assert_eq!(site.may_use_data("Pseudonym", "p"), "ACCEPTED");
    site.invalidate(&id);
    assert_eq!(site.may_use_data("Pseudonym", "p"), "UNKNOWN");
}

#[test]
fn the_next_unchecked_document_follows_the_order_of_saving_and_comes_round_to_skipped_ones() {
    let site = Site::with_demo_study();
    let [a, b, c] = site.saves(["a", "b", "c"].map(|pseudonym| consent_on("2026-03-02", pseudonym)));
    let next = |after: Option<&str>| site.ask("next_unchecked", json!({"query": {}, "after": after}));
    assert_eq!(next(None), json!({"document": a, "waiting": 3}));
    assert_eq!(next(Some(&a))["document"], *b);
    for id in [&b, &c] {
        site.ask("check_document", json!({"id": id, "result": "checked_no_faults"}));
    }
    assert_eq!(next(Some(&c)), json!({"document": a, "waiting": 1}));
    assert_eq!(next(Some(&a)), json!({"document": null, "waiting": 1}));
}
