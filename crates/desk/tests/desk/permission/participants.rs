//! Who belongs together, and who does not.

use cdesk_store::Store;

use super::*;
use crate::delivery::center::{check, record};
use crate::support::PASSWORD;

fn listed(site: &Site, search: &str) -> Vec<String> {
    let list = site.ask("list_participants", json!({"domain": "Test", "search": search, "skip": 0, "most": 10}));
    assert_eq!(list["total"], each(&list["rows"]).count());
    each(&list["rows"]).map(|row| values(&row["ids"])).collect()
}

fn conflicts(site: &Site) -> Value {
    site.ask("show_worklist", json!({"list": "conflicts", "query": {}, "skip": 0, "most": 10}))
}

#[test]
fn a_person_with_several_case_numbers_is_found_once_by_any_id() {
    let site = site();
    let first = record(&site, yes("P=a C=79 C=7", "03-01"));
    site.record(&[withdrawal("C=79", "03-05"), yes("P=b", "03-01")]).unwrap();
    assert_eq!(site.ask("show_document", json!({"id": first}))["row"]["ids"], json!({"C": ["7", "79"], "P": "a"}));
    assert_eq!(site.ask("add_id", json!({"id": first, "participant": list("C=8")[0]})), 1);
    assert_eq!([listed(&site, ""), listed(&site, "7")], [vec!["a 7 79 8", "b"], vec!["a 7 79 8"]]);
    let ids = json!({"C": ["79", "7", "8"], "P": "a"});
    let found = json!([{"domain": "Test", "ids": ids, "mainId": list("P=a")[0], "conflict": false, "exact": true}]);
    assert_eq!(site.ask("search_ids", json!({"search": "79"})), found);
    assert_eq!(status(&site, "C=8"), "DECLINED withdrawn");
    assert_eq!(site.record(&[with(yes("P=c", "03-01"), json!({"ids": {"C": []}}))]).unwrap_err().codes(), ["id_empty"]);
    assert_intact(&site);
}

#[test]
fn a_participant_keeps_their_number_while_ids_come_and_go() {
    let site = site();
    let (store, _) = Store::open(&site.store(), "admin", &PASSWORD.into()).unwrap();
    let number = |id: &str| store.read(|tx| tx.participant_number("Test", &id.parse()?)).unwrap().unwrap();
    site.record(&[yes("C=7", "03-01"), yes("P=b", "03-01")]).unwrap();
    let first = number("C=7");
    let second = number("P=b");
    record(&site, yes("P=a C=7", "03-02"));
    site.ask("add_alias", link("P=a", "P=b"));
    site.ask("rebuild_store", json!({}));
    assert_eq!([number("P=a"), number("P=b")], [first; 2]);
    site.ask("remove_alias", link("P=a", "P=b"));
    assert!(number("P=a") == first && number("P=b") > second);
}

#[test]
fn a_consent_that_waits_for_the_physician_is_found_by_case_number_and_a_withdrawal_stops_it() {
    let site = site();
    let waiting = answered(&site, "Consent", "P=a C=7", "screen", "ACCEPTED");
    sign(&site, &waiting, "participant").unwrap();
    assert_eq!(site.ask("search_ids", json!({"search": "7"}))[0]["ids"], json!({"C": "7", "P": "a"}));
    let start = site.ask("prepare_start", json!({"domain": "Test", "ids": {"C": "7"}}));
    assert_eq!([&start["mainId"]["value"], &start["drafts"][0]["id"]], [&json!("a"), &waiting]);
    let first_offer = start["offers"][0]["template"]["kind"].as_str().unwrap();
    assert!(["REVOCATION", "OBJECTION"].contains(&first_offer), "{first_offer}");

    site.wait(jiff::SignedDuration::from_mins(5));
    let withdrawal = answered(&site, "Withdrawal", "C=7", "paper", "WITHDRAWN");
    site.ask("finish_draft", json!({"draft": withdrawal}));
    assert_eq!(site.ask("show_document", json!({"id": withdrawal}))["row"]["ids"], json!({"C": "7", "P": "a"}));
    site.wait(jiff::SignedDuration::from_hours(48));
    assert_eq!(sign(&site, &waiting, "physician").unwrap_err().codes(), ["withdrawn_since"]);
}

#[test]
fn an_alias_of_one_id_brings_its_no_to_all_ids_in_either_direction() {
    let site = site();
    site.record(&[
        yes("P=a C=7", "03-01"),
        withdrawal("P=x", "03-05"),
        yes("P=b", "03-01"),
        withdrawal("P=y", "03-05"),
    ])
    .unwrap();
    site.ask("add_alias", link("C=7", "P=x"));
    site.ask("add_alias", link("P=y", "P=b"));
    assert_eq!(["P=a", "P=b"].map(|id| status(&site, id)), ["DECLINED withdrawn"; 2]);
    assert_eq!((cohort(&site), conflicts(&site)), (vec![], json!([])));
}

#[test]
fn the_app_refuses_another_persons_case_number_and_names_them() {
    let site = site();
    site.record(&[signed("Consent", "P=b C=7", "DECLINED", "03-01")]).unwrap();
    let refusal = start(&site, "Consent", "P=a C=7", "screen").unwrap_err();
    assert!(refusal.codes() == ["id_conflict"] && refusal.to_string().contains("another person: b."), "{refusal}");

    let draft = answered(&site, "Consent", "P=a", "paper", "ACCEPTED");
    assert_eq!(site.refused("identify_draft", json!({"draft": draft, "ids": map("P=a C=7")})), ["id_conflict"]);
    let own = record(&site, yes("P=a", "04-01"));
    assert_eq!(site.refused("add_id", json!({"id": own, "participant": list("C=7")[0]})), ["id_of_another"]);
    assert_eq!((status(&site, "C=7"), conflicts(&site)), ("DECLINED declined".into(), json!([])));

    site.wait(jiff::SignedDuration::from_mins(5));
    let withdrawal = answered(&site, "Withdrawal", "P=a C=7", "paper", "WITHDRAWN");
    assert_eq!(codes(&site.ask("preview_effect", json!({"draft": withdrawal}))["warnings"]), ["people_mixed_up"]);
    site.ask("finish_draft", json!({"draft": withdrawal}));
    assert_eq!(conflicts(&site)[0]["id"], withdrawal);
}

#[test]
fn in_a_conflict_a_no_reaches_all_a_yes_only_its_main_id_and_nobody_is_erased() {
    let site = site();
    site.record(&[signed("Consent", "P=b C=7", "DECLINED", "03-01"), yes("P=a C=7", "04-01")]).unwrap();
    assert_eq!(
        ["P=a", "P=b", "C=7"].map(|id| status(&site, id)),
        ["ACCEPTED consented", "DECLINED declined", "DECLINED declined"]
    );
    assert_eq!(["P=a", "P=b"].map(|id| page(&site, id)["modules"][0]["status"].take()), ["ACCEPTED", "DECLINED"]);
    assert_eq!(cohort(&site), ["a"]);
    assert_eq!(erase(&site, "P=a", 2).unwrap_err().codes(), ["erasure_in_conflict"]);
    // A form that adds nothing to the conflict is no reason to turn anyone away.
    start(&site, "Consent", "P=a C=7", "paper").unwrap();

    record(&site, withdrawal("P=b", "05-01"));
    assert_eq!(status(&site, "P=a"), "DECLINED withdrawn");
    site.ask("add_alias", link("P=a", "P=b"));
    assert_eq!(conflicts(&site), json!([]));
    assert_intact(&site);
}

#[test]
fn an_invalidated_form_with_someone_elses_case_number_connects_nobody() {
    let site = site();
    let ids = site.record(&[yes("P=b C=7", "03-01"), yes("P=a C=7", "03-02"), yes("P=a", "03-03")]).unwrap();
    assert_eq!(listed(&site, ""), ["a b 7"]);
    check(&site, &ids[1], "invalidated");
    record(&site, withdrawal("P=a", "04-01"));
    assert_eq!((listed(&site, ""), cohort(&site)), (vec!["a".into(), "b 7".into()], vec!["b 7".into()]));
    assert_eq!(page(&site, "P=b")["elsewhere"][0]["document"]["id"], ids[1]);
    assert_eq!(page(&site, "P=b")["timeline"].as_array().unwrap().len(), 1);
    let again = json!({"id": ids[1], "result": "checked_no_faults", "reason": "Fine"});
    assert_eq!(site.refused("check_document", again), ["id_conflict"]);

    erase(&site, "P=a", 3).unwrap();
    assert_eq!((status(&site, "C=7"), listed(&site, "")), ("ACCEPTED consented".into(), vec!["b 7".into()]));
    assert_intact(&site);
}

#[test]
fn someone_who_consented_and_later_refused_stays_in_the_acceptance_and_paper_counts_by_its_day_of_signing() {
    let site = site();
    site.record(&[yes("P=a", "03-01"), signed("Consent", "P=a", "REFUSED", "04-01"), yes("P=b", "02-01")]).unwrap();
    let dashboard = site.ask("show_dashboard", json!({"domain": "Test", "by": "month"}));
    assert_eq!([&dashboard["forms"][0]["persons"], &dashboard["forms"][0]["modules"][0]["yes"]], [2, 2]);
    let months =
        each(&dashboard["periods"]).filter(|month| month["counts"] != json!([0, 0])).map(|month| &month["period"]);
    assert_eq!(Vec::from_iter(months), ["2026-02", "2026-03", "2026-04"]);
    let documents = site.ask("list_documents", json!({"query": {"to": "2026-03-31"}, "skip": 0, "most": 10}));
    assert_eq!(Vec::from_iter(each(&documents["rows"]).map(|row| &row["day"]["en"])), ["2026-03-01", "2026-02-01"]);
}

#[test]
fn someone_elses_invalidated_form_is_never_given_as_the_reason() {
    let site = site();
    let ids = site.record(&[signed("Consent", "P=b C=7", "NOT_CHOSEN", "03-01"), yes("P=a C=7", "03-02")]).unwrap();
    check(&site, &ids[1], "invalidated");
    assert_eq!(["C=7", "P=a"].map(|id| status(&site, id)), ["UNKNOWN leftBlank", "UNKNOWN qualityControl"]);
}

#[test]
fn the_dashboard_does_not_show_a_yes_of_nobody_in_a_conflict_as_withdrawn() {
    let site = site();
    let under_the_case = signed("Second", "C=7", "ACCEPTED", "03-02");
    site.record(&[yes("P=a C=7", "03-01"), yes("P=b C=7", "03-01"), under_the_case]).unwrap();
    let dashboard = site.ask("show_dashboard", json!({"domain": "Test", "by": "year"}));
    let counts =
        each(&dashboard["forms"]).map(|form| json!([form["modules"][0]["yes"], form["modules"][0]["withdrawn"]]));
    assert_eq!(Vec::from_iter(counts), [json!([2, 0])]);
}

#[test]
fn a_question_with_the_ids_of_two_people_is_not_answered_by_the_yes_of_one() {
    let site = site();
    site.record(&[yes("P=a C=7", "03-01"), signed("Consent", "P=b C=8", "REFUSED", "03-01"), yes("P=c", "03-01")])
        .unwrap();
    for ids in ["P=b C=7", "P=stranger C=7", "P=a P=b", "C=7 C=8"] {
        assert_eq!(status(&site, ids), "UNKNOWN idConflict", "{ids}");
        assert_eq!(page(&site, ids)["modules"][0]["policies"][0]["status"], "UNKNOWN", "{ids}");
    }
    for ids in ["P=a C=7", "P=a C=99", "P=a P=stranger", "P=a P=c"] {
        assert_eq!(status(&site, ids), "ACCEPTED consented", "{ids}");
    }
    site.record(&[withdrawal("P=a", "02-01")]).unwrap();
    assert_eq!(status(&site, "P=b C=7"), "UNKNOWN idConflict", "a no that has ended does not come back");
    site.ask("add_alias", link("P=b", "P=a"));
    assert_eq!(status(&site, "P=b C=7"), "ACCEPTED consented");
}
