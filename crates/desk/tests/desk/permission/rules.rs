//! A test for each rule of docs/status.md.

use super::*;
use crate::delivery::center::{self, Center, check, record};
use crate::support::consent;

fn under_gics_rules(site: &Site, ids: &str) -> String {
    ask(site, "show_gics_status", ids, json!({}))
}

#[test]
fn rule_1_a_no_counts_under_every_id_and_a_yes_only_under_its_own() {
    let site = site();
    site.record(&[yes("P=a C=7", "03-01"), withdrawal("C=7", "03-05")]).unwrap();
    assert_eq!([status(&site, "P=a"), under_gics_rules(&site, "P=a")], ["DECLINED withdrawn", "ACCEPTED consented"]);
    assert_eq!(page(&site, "P=a")["modules"][0]["status"], "DECLINED");
    for options in [json!({"matching": "exact"}), json!({"matching": "all"}), json!({"noAliases": true})] {
        assert!(ask(&site, "show_status", "P=a C=7", json!({"options": options})).starts_with("DECLINED"));
    }

    record(&site, yes("P=a C=9", "04-01"));
    assert_eq!(
        ["P=a", "C=9", "C=7"].map(|id| status(&site, id)),
        ["ACCEPTED consented", "ACCEPTED consented", "DECLINED withdrawn"]
    );
    assert_eq!(status(&site, "P=a C=7"), "DECLINED noUnderOtherId");
    let shown = page(&site, "C=7");
    assert_eq!([&shown["modules"][0]["status"], &shown["exceptions"][0]["id"]["value"]], ["ACCEPTED", "7"]);
    assert_eq!(cohort(&site), ["a 9"]);
}

#[test]
fn rule_2_the_day_of_the_decision_ranks_and_a_countersignature_only_moves_the_start() {
    let site = site();
    for person in ["P=a", "P=b"] {
        let mut countersigned = yes(person, "03-01");
        countersigned["signatures"][1]["signedAt"] = "2026-03-10".into();
        record(&site, countersigned);
    }
    record(&site, withdrawal("P=a", "03-05"));
    assert_eq!([status(&site, "P=a"), under_gics_rules(&site, "P=a")], ["DECLINED withdrawn", "ACCEPTED consented"]);
    assert_eq!(
        [status_at(&site, "P=b", "2026-03-09"), status(&site, "P=b")],
        ["UNKNOWN notYetValid", "ACCEPTED consented"]
    );

    site.record(&[withdrawal("P=c", "03-01T09:00"), yes("P=c", "03-01T15:00")]).unwrap();
    assert_eq!(status(&site, "P=c"), "DECLINED noOnSameDay");
}

#[test]
fn rule_3_a_no_holds_from_its_decision_unless_the_withdrawal_names_a_later_day() {
    let site = site();
    site.record(&[yes("P=a", "03-01"), signed("Delayed", "P=a", "DECLINED", "06-01")]).unwrap();
    assert_eq!([status(&site, "P=a"), under_gics_rules(&site, "P=a")], ["DECLINED declined", "ACCEPTED consented"]);

    site.record(&[yes("P=b", "03-01"), with(withdrawal("P=b", "05-01"), json!({"validFrom": "2026-07-01"}))]).unwrap();
    assert_eq!(
        [status(&site, "P=b"), status_at(&site, "P=b", "2026-07-01")],
        ["ACCEPTED consented", "DECLINED withdrawn"]
    );
}

#[test]
fn rule_4_a_no_never_expires() {
    let site = site();
    site.record(&[yes("P=a", "01-01"), signed("Brief withdrawal", "P=a", "WITHDRAWN", "02-01")]).unwrap();
    site.record(&[yes("P=b", "01-01"), signed("Short", "P=b", "DECLINED", "02-01")]).unwrap();
    assert_eq!([status(&site, "P=a"), status(&site, "P=b")], ["DECLINED withdrawn", "DECLINED declined"]);
    assert_eq!(under_gics_rules(&site, "P=a"), "ACCEPTED yesAfterExpiredNo");

    record(&site, signed("Short", "P=a", "ACCEPTED", "05-20"));
    assert_eq!(
        [status(&site, "P=a"), status_at(&site, "P=a", "2026-07-01")],
        ["ACCEPTED consented", "DECLINED withdrawn"]
    );
}

#[test]
fn rule_5_a_presumed_yes_never_beats_a_no_or_a_refusal() {
    let site = site();
    site.record(&[withdrawal("P=a", "03-01"), signed("Consent", "P=b", "REFUSED", "03-01")]).unwrap();
    for person in ["P=a", "P=b", "P=c"] {
        record(&site, json!({"template": "Test;Opt-out;1.0", "ids": map(person)}));
    }
    let statuses = ["P=a", "P=b", "P=c"].map(|id| status(&site, id));
    assert_eq!(statuses, ["DECLINED noBeatsPresumed", "UNKNOWN refused", "ACCEPTED presumed"]);
    assert_eq!(cohort(&site), ["c"]);
}

#[test]
fn rule_6_a_no_to_any_version_ends_every_earlier_yes() {
    let site = site_with(json!({"highestVersionWins": true}));
    site.record(&[signed("Second", "P=a", "ACCEPTED", "03-01"), withdrawal("P=a", "03-05")]).unwrap();
    assert_eq!(
        [status(&site, "P=a"), under_gics_rules(&site, "P=a")],
        ["DECLINED withdrawn", "ACCEPTED yesToHigherVersion"]
    );
    assert_eq!(ask(&site, "show_status", "P=a", json!({"options": {"versions": "2.0"}})), "DECLINED withdrawn");
}

#[test]
fn rule_7_a_no_counts_unchecked_and_as_a_signed_draft() {
    let quality =
        json!({"valid": ["checked_no_faults"], "invalid": ["not_checked", "invalidated"], "default": "not_checked"});
    let site = site_with(json!({"qualityControl": quality}));
    for person in ["P=a", "P=b", "P=c"] {
        check(&site, &record(&site, yes(person, "03-01")), "checked_no_faults");
    }
    let unchecked = record(&site, withdrawal("P=a", "03-05"));
    assert_eq!(status(&site, "P=a"), "DECLINED withdrawn");
    check(&site, &unchecked, "invalidated");
    assert_eq!(status(&site, "P=a"), "ACCEPTED consented");

    let on_screen = answered(&site, "Withdrawal", "P=b", "screen", "WITHDRAWN");
    let on_paper = answered(&site, "Withdrawal", "P=c", "paper", "WITHDRAWN");
    assert_eq!(cohort(&site), ["a", "b", "c"]);
    sign(&site, &on_screen, "participant").unwrap();
    sign_on_paper(&site, &on_paper, "participant", "2.5.2026").unwrap();
    assert_eq!([status(&site, "P=b"), status(&site, "P=c")], ["DECLINED noInDraft"; 2]);
    assert_eq!(cohort(&site), ["a"]);
    assert_intact(&site);
}

#[test]
fn rule_7_a_signed_no_on_a_consent_counts_while_it_waits_for_the_physician() {
    let site = site();
    record(&site, yes("P=a", "03-01"));
    for person in ["P=a", "P=b"] {
        sign(&site, &answered(&site, "Consent", person, "screen", "DECLINED"), "participant").unwrap();
    }
    assert_eq!([status(&site, "P=a"), status(&site, "P=b")], ["DECLINED noInDraft", "UNKNOWN neverAsked"]);
}

#[test]
fn rule_8_only_a_consent_or_opt_out_form_gives_a_yes() {
    let site = site();
    record(&site, signed("Retyped", "P=a", "ACCEPTED", "03-01"));
    assert_eq!(
        [status(&site, "P=a"), under_gics_rules(&site, "P=a")],
        ["UNKNOWN notAConsentForm", "ACCEPTED consented"]
    );
}

/// That a stored one gives no yes is shown on a store of version 1, which could hold it.
#[test]
fn rule_9_a_yes_for_a_minor_needs_a_representative() {
    let site = site();
    let mut child = with(yes("P=a", "03-01"), json!({"birthDate": "2020-01-01"}));
    assert_eq!(site.record(std::slice::from_ref(&child)).unwrap_err().codes(), ["guardian_missing"]);
    child["signatures"][0]["role"] = "guardian".into();
    record(&site, child);
    record(&site, with(yes("P=b", "03-01"), json!({"birthDate": "2008-03-01"})));
    record(&site, with(signed("Consent", "P=c", "DECLINED", "03-01"), json!({"birthDate": "2020-01-01"})));
    record(&site, json!({"template": "Test;Opt-out;1.0", "ids": map("P=d"), "birthDate": "2020-01-01"}));
    let statuses = ["P=a", "P=b", "P=c", "P=d"].map(|id| status(&site, id));
    assert_eq!(statuses, ["ACCEPTED consented", "ACCEPTED consented", "DECLINED declined", "UNKNOWN guardianMissing"]);
}

#[test]
fn rule_10_a_no_that_a_center_reported_stays_until_it_is_struck_out_or_a_later_yes_comes() {
    let first = Center::start("fhir");
    let empty = Center::start("fhir");
    let tablet = first.site();
    let other = first.site();
    let withdrawals = ["p-1", "p-2"].map(|person| record(&other, center::withdrawal(json!({"Pseudonym": person}))));
    center::send_all(&other);
    tablet.record(&[consent("p-1"), consent("p-2")]).unwrap();
    let ask_at = |center: &Center| {
        tablet.ask("save_target", json!({"target": center.target(json!({})), "credentials": {}, "isNew": false}));
        tablet.ask("ask_about_everyone", json!({"name": "center"}));
        ["p-1", "p-2"].map(|person| center::status(&tablet, person)["status"].take())
    };
    assert_eq!(ask_at(&first), ["DECLINED"; 2]);
    assert_eq!([ask_at(&empty), ask_at(&empty)], [["DECLINED"; 2]; 2]);
    assert_eq!(tablet.refused("remove_target", json!({"name": "center", "force": true})), ["yes_would_return"]);

    check(&other, &withdrawals[0], "invalidated");
    center::send_all(&other);
    assert_eq!(ask_at(&first), ["ACCEPTED", "DECLINED"]);
    assert_eq!(ask_at(&empty), ["ACCEPTED", "DECLINED"]);
    let signatures = json!([{"role": "participant", "signedAt": "2026-05-01"}]);
    record(&tablet, with(consent("p-2"), json!({"signatures": signatures, "consentDate": "2026-05-01"})));
    assert_eq!(center::status(&tablet, "p-2")["status"], "ACCEPTED");
    assert_intact(&tablet);
}

#[test]
fn rule_11_the_no_outlasts_an_erasure() {
    let site = site();
    site.record(&[yes("P=a C=7", "03-01"), withdrawal("P=a", "03-05"), yes("P=b", "03-01")]).unwrap();
    erase(&site, "P=a", 2).unwrap();
    erase(&site, "P=b", 1).unwrap();
    assert_eq!([status(&site, "C=7"), status(&site, "P=b")], ["DECLINED noBeforeErasure", "UNKNOWN noDocument"]);

    site.record(&[json!({"template": "Test;Opt-out;1.0", "ids": map("P=a")}), yes("P=a", "03-02")]).unwrap();
    assert_eq!((status(&site, "P=a"), cohort(&site)), ("DECLINED noBeforeErasure".into(), vec![]));
    set_day(&site, "2026-06-02");
    record(&site, yes("P=a", "06-02"));
    assert_eq!(cohort(&site), ["a"]);
    assert_intact(&site);
}

#[test]
fn rule_11_a_refusal_outlasts_an_erasure_also_while_it_waits_for_its_check() {
    let quality = json!({"valid": ["checked_no_faults"], "invalid": ["not_checked"], "default": "not_checked"});
    let site = site_with(json!({"qualityControl": quality}));
    record(&site, signed("Consent", "P=a", "REFUSED", "03-01"));
    erase(&site, "P=a", 1).unwrap();
    assert_eq!(status(&site, "P=a"), "DECLINED noBeforeErasure");
}

#[test]
fn rule_12_a_slow_clock_does_not_keep_a_refusal_out() {
    let site = site();
    record(&site, signed("Consent", "P=a", "REFUSED", "06-02"));
    record(&site, json!({"template": "Test;Opt-out;1.0", "ids": map("P=a")}));
    assert_eq!(status(&site, "P=a"), "UNKNOWN refused");
}

#[test]
fn rule_12_a_no_taken_with_a_slow_clock_outranks_every_yes_on_the_device() {
    let site = site();
    site.record(&["P=a", "P=b", "P=c", "P=d"].map(|person| yes(person, "06-01"))).unwrap();
    set_day(&site, "2026-05-30");
    let undated = |ids| json!({"template": "Test;Withdrawal;1.0", "ids": map(ids), "answers": {"M": "WITHDRAWN"}});
    let taken = record(&site, undated("P=a"));
    let draft = answered(&site, "Withdrawal", "P=b", "screen", "WITHDRAWN");
    sign(&site, &draft, "participant").unwrap();
    // Only later does it turn out whose case this is.
    record(&site, undated("C=7"));
    site.ask("add_alias", link("P=c", "C=7"));
    record(&site, withdrawal("P=d", "05-30"));

    set_day(&site, "2026-06-02");
    assert_eq!(cohort(&site), ["d"]);
    site.ask("finish_draft", json!({"draft": draft}));
    assert_eq!(["P=a", "P=b", "P=c"].map(|id| status(&site, id)), ["DECLINED noTakenLater"; 3]);
    assert_eq!(site.ask("show_document", json!({"id": taken}))["outranks"], true);
    record(&site, yes("P=a", "06-02"));
    assert_eq!(cohort(&site), ["a", "d"]);
}

#[test]
fn rule_12_a_no_dated_in_the_future_counts_at_once() {
    let site = site();
    site.record(&[yes("P=a", "03-01"), withdrawal("P=a", "12-01")]).unwrap();
    assert_eq!((status(&site, "P=a"), cohort(&site)), ("DECLINED withdrawn".into(), vec![]));
    assert_eq!(site.record(&[yes("P=b", "12-01")]).unwrap_err().codes(), ["date_in_future"; 2]);
}

#[test]
fn rule_12_staff_confirm_a_clock_that_is_behind_the_trail_before_a_yes_is_signed() {
    let site = site();
    assert_eq!(site.ask("show_clock", json!({})), Value::Null);
    set_day(&site, "2026-05-30");
    let draft = answered(&site, "Consent", "P=a", "screen", "ACCEPTED");
    site.log_in("admin");
    assert_eq!(site.refused("hand_to_participant", json!({"draft": draft})), ["clock_behind"]);
    assert_eq!(sign(&site, &draft, "participant").unwrap_err().codes(), ["clock_behind"]);
    sign(&site, &answered(&site, "Consent", "P=b", "screen", "DECLINED"), "participant").unwrap();

    site.ask("confirm_clock", json!({}));
    sign(&site, &draft, "participant").unwrap();
    set_day(&site, "2026-05-29");
    assert_ne!(site.ask("show_clock", json!({})), Value::Null);

    // Otherwise the guardian would be refused the pen, and staff never be asked.
    site.ask("choose_signers", json!({"draft": draft, "signers": ["participant", "guardian"]}));
    assert_eq!(site.refused("hand_to_participant", json!({"draft": draft})), ["clock_behind"]);
}

#[test]
fn a_no_to_a_mandatory_module_or_a_parent_ends_the_earlier_yeses_that_it_leaves_blank() {
    let site = Site::with_demo_study();
    let answering = |person: &str, day: &str, answers: Value| {
        let signatures = json!([{"role": "participant", "signedAt": day}]);
        record(&site, with(consent(person), json!({"answers": answers, "signatures": signatures, "consentDate": day})))
    };
    let all = json!({"Data use": "ACCEPTED", "Data sharing": "ACCEPTED", "Samples": "ACCEPTED", "Genetic analysis": "ACCEPTED"});
    let earlier = ["p-1", "p-2"].map(|person| answering(person, "2026-03-01", all.clone()));
    for person in ["p-1", "p-3"] {
        answering(person, "2026-04-01", json!({"Data use": "DECLINED"}));
    }
    answering("p-2", "2026-04-01", json!({"Data use": "ACCEPTED", "Samples": "DECLINED"}));
    let reasons = |person: &str| {
        let question =
            |policy| json!({"domain": "Demo", "ids": [center::pseudonym(person)], "question": {"policy": policy}});
        ["Share data", "Analyse genes"].map(|policy| site.ask("show_status", question(policy))[0]["reason"].take())
    };
    let expected = [["noToRequiredModule"; 2], ["consented", "noToRequiredModule"], ["leftBlank"; 2]];
    assert_eq!(["p-1", "p-2", "p-3"].map(reasons), expected);

    // No deny goes out for a blank, so the earlier consent goes without that permit.
    let folder = crate::delivery::transfer::export(&site, "out", json!({}));
    let bundle: Value =
        serde_json::from_slice(&std::fs::read(folder.join(format!("2-document-{}.json", earlier[1]))).unwrap())
            .unwrap();
    let sent = each(&bundle["entry"]).find(|entry| entry["resource"]["resourceType"] == "Consent").unwrap()["resource"]
        ["provision"]
        .to_string();
    assert!(sent.contains("Share data") && !sent.contains("Analyse genes"), "{sent}");
    assert_intact(&site);
}
