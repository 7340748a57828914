//! Every save says what it did.

use super::*;
use crate::delivery::center::record;

fn effect(site: &Site, entry: Value) -> Value {
    site.ask("show_receipt", json!({"id": record(site, entry)}))["effect"].take()
}

/// The lists that are not empty.
fn parts(effect: &Value) -> Vec<&str> {
    let filled = effect.as_object().unwrap().iter().filter(|(name, list)| *name != "warnings" && **list != json!([]));
    filled.map(|(name, _)| name.as_str()).chain(codes(&effect["warnings"])).collect()
}

#[test]
fn a_receipt_says_what_is_permitted_what_has_ended_and_what_stays() {
    let site = site();
    for (entry, expected) in [
        (yes("P=a", "03-01"), &["permitted"][..]),
        (withdrawal("P=a", "03-05"), &["ended"]),
        (withdrawal("P=a", "03-06"), &["declined", "withdrawal_ends_nothing"]),
        (yes("P=a", "03-06"), &["staysForbidden", "yes_overruled"]),
        (yes("P=a", "03-07"), &["permitted", "ends_withdrawal"]),
        (with(withdrawal("P=a", "03-08"), json!({"validFrom": "2062-03-08"})), &["ended", "withdrawal_deferred"]),
        (signed("Consent", "P=b", "DECLINED", "03-01"), &["declined"]),
        (signed("Delayed", "P=b", "ACCEPTED", "03-02"), &["notInEffect"]),
        (withdrawal("P=b", "12-01"), &["ended", "dated_ahead"]),
        (
            signed("Retyped", "P=c", "ACCEPTED", "03-01"),
            &["staysForbidden", "withdrawal_ends_nothing", "yes_overruled"],
        ),
    ] {
        // Two undated forms of one instant would be taken for the same.
        site.wait(jiff::SignedDuration::from_secs(1));
        assert_eq!(parts(&effect(&site, entry.clone())), expected, "{entry}");
    }
}

#[test]
fn a_withdrawal_dated_before_the_consent_is_a_warning_before_saving_and_after() {
    let site = site();
    record(&site, yes("P=a", "03-01"));
    let draft = answered(&site, "Withdrawal", "P=a", "paper", "WITHDRAWN");
    let after = || site.ask("preview_draft", json!({"draft": draft}))["modules"][0]["after"]["status"].take();
    assert_eq!(after(), "DECLINED");
    sign_on_paper(&site, &draft, "participant", "1.2.2026").unwrap();
    assert_eq!(after(), "ACCEPTED");

    let expected = ["staysPermitted", "withdrawal_ends_nothing", "no_overruled"];
    assert_eq!(parts(&site.ask("preview_effect", json!({"draft": draft}))), expected);
    site.ask("finish_draft", json!({"draft": draft}));
    assert_eq!(parts(&site.ask("show_receipt", json!({"id": draft}))["effect"]), expected);
}

#[test]
fn a_refusal_after_a_consent_is_a_warning_that_does_not_blame_the_date() {
    let site = site();
    record(&site, yes("P=a", "03-01"));
    site.wait(jiff::SignedDuration::from_secs(1));
    let draft = start(&site, "Consent", "P=a", "screen").unwrap();
    site.ask("record_refusal", json!({"draft": draft}));
    let receipt = site.ask("show_receipt", json!({"id": draft}));
    assert_eq!(parts(&receipt["effect"]), ["staysPermitted", "refusal_ends_nothing"]);
}

#[test]
fn a_file_is_judged_whole_and_warns_of_a_conflict() {
    let site = site();
    let entries = [withdrawal("P=a", "03-05"), yes("P=a", "03-01"), yes("P=b C=7", "03-01"), yes("P=c C=7", "03-01")];
    let file = site.folder.path().join("documents.jsonl");
    std::fs::write(&file, entries.map(|entry| entry.to_string()).join("\n")).unwrap();
    let warnings = site.desk.record_and_report(&file).unwrap().warnings;
    assert_eq!(
        Vec::from_iter(warnings.iter().map(|warning| warning.code)),
        ["yes_overruled", "people_mixed_up", "people_mixed_up"]
    );
}

#[test]
fn only_someone_who_may_check_records_a_result_of_quality_control() {
    let site = site();
    site.add_user("nurse", json!({"everywhere": ["nurse"]}));
    site.log_in("nurse");
    let with_result = |result: &str| site.record(&[with(yes("P=a", "03-01"), json!({"qc": result}))]);
    for result in ["checked_no_faults", "invalidated", "###_auto_generated_###"] {
        assert_eq!(with_result(result).unwrap_err().codes(), ["forbidden"]);
    }
    with_result("not_checked").unwrap();
}

#[test]
fn a_refusal_never_takes_the_place_of_a_no_that_ends_something() {
    let site = site();
    record(&site, yes("P=a", "03-01"));
    let [known, new] =
        ["P=a", "P=b"].map(|ids| json!({"draft": answered(&site, "Consent", ids, "screen", "DECLINED")}));
    assert_eq!(site.refused("record_refusal", known), ["refusal_drops_no"]);
    site.ask("record_refusal", new);
}

#[test]
fn invalidating_the_only_form_that_connects_a_withdrawal_is_a_warning() {
    let site = site();
    let ids = site
        .record(&[
            yes("P=a C=7", "03-01"),
            withdrawal("C=7", "03-05"),
            yes("P=b C=8", "03-01"),
            withdrawal("P=b", "03-05"),
        ])
        .unwrap();
    let preview = |id: &str| site.ask("preview_check", json!({"id": id, "result": "invalidated"}))["warnings"].take();
    assert_eq!((codes(&preview(&ids[0])), preview(&ids[2])), (vec!["no_cut_off"], json!([])));
}

#[test]
fn a_withdrawal_says_that_it_overrules_a_consent_that_waits_for_the_physician() {
    let site = site();
    let waiting = answered(&site, "Consent", "P=a", "screen", "ACCEPTED");
    sign(&site, &waiting, "participant").unwrap();
    let warns = |day| {
        site.wait(jiff::SignedDuration::from_secs(1));
        parts(&effect(&site, withdrawal("P=a", day))).contains(&"withdrawal_stops_draft")
    };
    assert_eq!([warns("05-01"), warns("06-01")], [false, true]);
}
