//! A no disappears only by a later signed consent, or through the guard.

use super::*;
use crate::delivery::center::record;

/// The plain operation is refused and changes nothing. With a reason, and the right to check, it goes through.
#[track_caller]
fn assert_guarded(site: &Site, operation: &str, input: Value, change: Value) {
    site.add_user("nurse", json!({"everywhere": ["nurse"]}));
    site.add_user("checker", json!({"everywhere": ["quality"]}));
    site.log_in("nurse");
    assert_eq!(site.refused(operation, input), ["yes_would_return"]);
    let preview = site.ask("preview_guard", json!({"change": change}));
    assert_eq!([&preview["gains"][0]["ids"][0]["value"], &preview["gains"][0]["policies"][0]["en"]], ["a", "Use"]);
    assert_eq!(preview["mayPass"], false);
    assert_eq!(site.refused("pass_guard", json!({"change": change, "reason": "A mistake"})), ["forbidden"]);

    site.log_in("checker");
    assert_eq!(site.refused("pass_guard", json!({"change": change, "reason": " "})), ["reason_missing"]);
    assert!(status(site, "P=a").starts_with("DECLINED"));
    site.ask("pass_guard", json!({"change": change, "reason": "A mistake"}));
    assert_eq!(cohort(site), ["a"]);
    assert_eq!(site.trail().iter().filter(|action| *action == "guard.passed").count(), 1);
    site.log_in("admin");
    assert_intact(site);
}

#[test]
fn removing_an_alias() {
    let site = site();
    site.record(&[yes("P=a", "03-01"), withdrawal("P=x", "03-05")]).unwrap();
    site.ask("add_alias", link("P=a", "P=x"));
    assert_guarded(&site, "remove_alias", link("P=a", "P=x"), with(link("P=a", "P=x"), json!({"kind": "removeAlias"})));
}

#[test]
fn taking_an_id_back() {
    let site = site();
    let ids = site.record(&[yes("P=a", "03-01"), withdrawal("C=7", "03-05")]).unwrap();
    let id = json!({"id": ids[0], "participant": list("C=7")[0]});
    site.ask("add_id", id.clone());
    assert_guarded(
        &site,
        "remove_id",
        with(id.clone(), json!({"reason": "Typo"})),
        with(id, json!({"kind": "removeId"})),
    );
}

fn signed_withdrawal(site: &Site) -> Value {
    let draft = answered(site, "Withdrawal", "P=a", "screen", "WITHDRAWN");
    sign(site, &draft, "participant").unwrap();
    draft
}

#[test]
fn discarding_a_signed_withdrawal() {
    let site = site();
    record(&site, yes("P=a", "03-01"));
    let draft = signed_withdrawal(&site);
    assert_guarded(
        &site,
        "discard_draft",
        json!({"draft": draft, "reason": "Oops"}),
        json!({"kind": "discardDraft", "draft": draft}),
    );
}

#[test]
fn dropping_its_signature() {
    let site = site();
    record(&site, yes("P=a", "03-01"));
    let draft = signed_withdrawal(&site);
    assert_guarded(&site, "start_over", json!({"draft": draft}), json!({"kind": "startOver", "draft": draft}));
}

#[test]
fn a_signed_withdrawal_is_guarded_also_where_the_consent_is_on_another_device() {
    let site = site();
    assert_eq!(
        site.refused("discard_draft", json!({"draft": signed_withdrawal(&site), "reason": "Oops"})),
        ["no_would_vanish"]
    );
}

#[test]
fn a_signed_paper_withdrawal_cannot_be_edited_away() {
    let site = site();
    record(&site, yes("P=a", "03-01"));
    let draft = answered(&site, "Withdrawal", "P=a", "paper", "WITHDRAWN");
    sign_on_paper(&site, &draft, "participant", "5.3.2026").unwrap();
    for day in ["", "5.2.2026"] {
        assert_eq!(sign_on_paper(&site, &draft, "participant", day).unwrap_err().codes(), ["yes_would_return"]);
    }
    let unmark = json!({"draft": draft, "change": {"kind": "answer", "modules": ["M"], "answer": null}});
    assert_eq!(site.refused("change_draft", unmark), ["yes_would_return"]);
    assert_eq!(site.refused("identify_draft", json!({"draft": draft, "ids": map("P=b")})), ["yes_would_return"]);
    for day in ["31.2.2026", "6.3.2026"] {
        sign_on_paper(&site, &draft, "participant", day).unwrap();
        assert_eq!(status(&site, "P=a"), "DECLINED noInDraft");
    }
}

#[test]
fn invalidating_the_form_that_connects_a_no_needs_the_guard_and_a_reason() {
    let site = site();
    let ids = site.record(&[yes("P=a C=7", "03-01"), yes("P=a", "03-02"), withdrawal("C=7", "03-05")]).unwrap();
    let effect = site.ask("preview_check", json!({"id": ids[0], "result": "invalidated"}));
    assert_eq!((&effect["yesReturns"], values(&effect["gains"][0]["ids"])), (&json!(true), "a".into()));
    assert_eq!(
        site.refused("check_document", json!({"id": ids[0], "result": "invalidated", "reason": "Wrong id"})),
        ["yes_would_return"]
    );
    let faulty =
        json!({"id": ids[2], "result": "checked_major_faults", "problems": [{"kind": "id"}], "allowYes": true});
    assert_eq!(site.refused("check_document", faulty), ["reason_missing"]);
    site.ask("check_document", json!({"id": ids[0], "result": "invalidated", "reason": "Wrong id", "allowYes": true}));
    assert_eq!(cohort(&site), ["a"]);
    assert!(site.trail().contains(&"guard.passed".to_owned()));
}

#[test]
fn joining_ids_shows_whose_no_a_later_yes_would_end_and_is_audited_as_such() {
    let site = site();
    let ids = site.record(&[yes("P=b", "04-01"), withdrawal("P=a", "03-05"), withdrawal("C=7", "03-05")]).unwrap();
    let gaining = |kind: &str, change: Value| {
        let gains = site.ask("preview_guard", json!({"change": with(change, json!({"kind": kind}))}))["gains"].take();
        Vec::from_iter(each(&gains).map(|row| values(&row["ids"])))
    };
    let id = |id: &str| json!({"id": ids[0], "participant": list(id)[0]});
    assert_eq!([gaining("addAlias", link("P=a", "P=b")), gaining("addId", id("C=7"))], [["a"], ["7"]]);
    assert_eq!([gaining("addAlias", link("P=new", "P=b")), gaining("addId", id("C=8"))], [[""; 0]; 2]);
    site.add_user("nurse", json!({"everywhere": ["nurse"]}));
    site.log_in("nurse");
    assert_eq!(
        [site.refused("add_alias", link("P=a", "P=b")), site.refused("add_id", id("C=7"))],
        [["yes_would_return"]; 2]
    );
    site.log_in("admin");
    site.ask("add_alias", link("P=a", "P=b"));
    assert_eq!(site.changes().last().unwrap(), "guard.noted");
}

#[test]
fn a_signed_no_on_a_consent_is_guarded_once_it_counts() {
    let site = site();
    record(&site, signed("Short", "P=a", "ACCEPTED", "03-01"));
    let [known, new] = ["P=a", "P=b"].map(|ids| answered(&site, "Consent", ids, "screen", "DECLINED"));
    for draft in [&known, &new] {
        sign(&site, draft, "participant").unwrap();
    }
    assert_eq!(site.refused("start_over", json!({"draft": known})), ["no_would_vanish"]);
    site.ask("start_over", json!({"draft": new}));
}
