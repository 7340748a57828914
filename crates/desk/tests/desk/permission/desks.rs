//! What happens to a document later reaches a second desk, in any order.

use super::*;
use crate::delivery::center::record;

/// Gives the codes of the warnings.
fn carry(from: &Site, to: &Site) -> Vec<&'static str> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("export");
    from.ask("export_fhir", json!({"domain": "Test", "mii": "2025", "folder": path}));
    let received = to.desk.receive(&[path], &Default::default()).unwrap().remove(0);
    received.warnings.iter().map(|warning| warning.code).collect()
}

#[test]
fn a_copy_noted_after_an_export_does_not_keep_the_withdrawal_from_arriving() {
    let tablet = site();
    let office = site();
    let id = record(&tablet, yes("P=a C=7 C=9", "03-01"));
    carry(&tablet, &office);
    tablet.ask("hand_over_copy", json!({"id": id, "kind": "paper"}));
    office.wait(jiff::SignedDuration::from_hours(1));
    office.ask("hand_over_copy", json!({"id": id, "kind": "file"}));
    record(&tablet, withdrawal("P=a", "03-05"));
    carry(&tablet, &office);
    carry(&office, &tablet);
    for desk in [&tablet, &office] {
        assert_eq!(status(desk, "C=9"), "DECLINED withdrawn");
        assert_eq!(desk.ask("show_document", json!({"id": id}))["copy"], "file");
        assert_intact(desk);
    }
}

#[test]
fn an_unguarded_removal_that_would_bring_a_yes_back_is_undone_and_a_guarded_one_holds() {
    let tablet = site();
    let office = site();
    let ids = tablet.record(&[yes("P=a", "03-01"), yes("P=b", "03-01")]).unwrap();
    let id = json!({"id": ids[1], "participant": list("C=7")[0]});
    tablet.ask("add_alias", link("P=a", "P=x"));
    tablet.ask("add_id", id.clone());
    carry(&tablet, &office);
    office.record(&[withdrawal("P=x", "03-05"), withdrawal("C=7", "03-05")]).unwrap();
    tablet.ask("remove_alias", link("P=a", "P=x"));
    tablet.ask("remove_id", with(id.clone(), json!({"reason": "Typo"})));

    assert_eq!(carry(&tablet, &office), ["removal_undone"; 2]);
    assert_eq!(carry(&tablet, &office), [""; 0]);
    carry(&office, &tablet);
    assert_eq!([cohort(&tablet), cohort(&office)], [[""; 0]; 2]);

    for change in [with(link("P=a", "P=x"), json!({"kind": "removeAlias"})), with(id, json!({"kind": "removeId"}))] {
        tablet.ask("pass_guard", json!({"change": change, "reason": "Someone else"}));
    }
    assert_eq!(carry(&tablet, &office), ["yes_has_returned"; 2]);
    assert_eq!(cohort(&office), ["a", "b"]);
    assert_eq!(office.trail().iter().filter(|action| *action == "guard.received").count(), 2);
    assert_intact(&office);
}

#[test]
fn a_removal_is_judged_beside_the_withdrawal_that_comes_with_it_in_any_order_of_the_files() {
    let tablet = site();
    let office = site();
    // Files are named by random ids, so among ten people both orders come up.
    let added = Vec::from_iter((0..10).map(|person| {
        let consent = record(&tablet, yes(&format!("P={person}"), "03-01"));
        let id = json!({"id": consent, "participant": list(&format!("C={person}"))[0]});
        tablet.ask("add_id", id.clone());
        id
    }));
    carry(&tablet, &office);
    for (person, id) in added.into_iter().enumerate() {
        tablet.ask("remove_id", with(id, json!({"reason": "Typo"})));
        record(&tablet, withdrawal(&format!("C={person}"), "03-05"));
    }
    assert_eq!(carry(&tablet, &office), ["removal_undone"; 10]);
    assert_eq!(cohort(&office), [""; 0]);
}

#[test]
fn of_two_decisions_on_an_alias_the_later_holds_however_often_the_other_desk_changed_it() {
    let tablet = site();
    let office = site();
    record(&tablet, yes("P=x", "03-01"));
    tablet.ask("add_alias", link("P=a", "P=x"));
    carry(&tablet, &office);
    tablet.ask("remove_alias", link("P=a", "P=x"));
    tablet.ask("add_alias", link("P=a", "P=x"));
    office.wait(jiff::SignedDuration::from_hours(1));
    office.ask("remove_alias", link("P=a", "P=x"));
    carry(&tablet, &office);
    carry(&office, &tablet);
    assert_eq!([status(&tablet, "P=a"), status(&office, "P=a")], ["UNKNOWN noDocument"; 2]);
}

#[test]
fn an_import_stores_a_conflict_and_warns_once() {
    let tablet = site();
    let office = site();
    record(&tablet, yes("P=a C=7", "03-01"));
    record(&office, yes("P=b C=7", "03-01"));
    assert_eq!([carry(&tablet, &office), carry(&tablet, &office)], [vec!["people_mixed_up"], vec![]]);
    assert_eq!(status(&office, "C=7"), "UNKNOWN idConflict");
}

#[test]
fn a_consent_from_a_desk_whose_clock_was_ahead_does_not_end_the_no_when_its_day_comes() {
    let tablet = site();
    let office = site();
    set_day(&tablet, "2026-12-01");
    tablet.record(&[yes("P=a", "12-01"), yes("P=b", "12-01")]).unwrap();
    record(&office, withdrawal("P=a", "06-01"));
    assert_eq!([carry(&tablet, &office), carry(&tablet, &office)], [vec!["consent_dated_ahead"], vec![]]);
    set_day(&office, "2026-12-02");
    carry(&office, &tablet);
    assert_eq!([cohort(&tablet), cohort(&office)], [["b"]; 2]);
    assert_intact(&office);
}

#[test]
fn a_check_that_knew_nothing_of_an_invalidation_does_not_undo_it() {
    let tablet = site();
    let office = site();
    let id = record(&tablet, yes("P=a", "03-01"));
    carry(&tablet, &office);
    tablet.ask("check_document", json!({"id": id, "result": "invalidated", "reason": "Never signed"}));
    office.wait(jiff::SignedDuration::from_hours(1));
    office.ask("check_document", json!({"id": id, "result": "checked_no_faults"}));
    assert_eq!(carry(&tablet, &office), ["rejection_restored"]);
    carry(&office, &tablet);
    assert_eq!([cohort(&tablet), cohort(&office)], [[""; 0]; 2]);

    office.ask(
        "check_document",
        json!({"id": id, "result": "checked_no_faults", "reason": "The signature is on the back"}),
    );
    assert_eq!((carry(&office, &tablet), cohort(&tablet)), (vec![], vec!["a".into()]));
}

#[test]
fn an_alias_or_an_erased_consent_that_arrives_and_permits_is_a_warning() {
    let tablet = site();
    let office = site();
    office.record(&[withdrawal("P=a", "04-01"), yes("P=b", "05-01")]).unwrap();
    tablet.ask("add_alias", link("P=a", "P=b"));
    record(&tablet, yes("P=c", "03-01"));
    assert_eq!(carry(&tablet, &office), ["no_ended_by_link"]);
    erase(&office, "P=c", 1).unwrap();
    record(&office, signed("Consent", "P=c", "REFUSED", "04-01"));
    assert_eq!(carry(&tablet, &office), ["erased_back", "erased_yes_back"]);
}

#[test]
fn a_consent_that_was_rejected_and_then_erased_never_comes_back() {
    let tablet = site();
    let office = site();
    let id = record(&tablet, yes("P=a", "03-01"));
    carry(&tablet, &office);
    office.ask("check_document", json!({"id": id, "result": "invalidated", "reason": "Never signed"}));
    erase(&office, "P=a", 1).unwrap();
    record(&office, signed("Consent", "P=a", "REFUSED", "04-01"));
    assert_eq!(carry(&tablet, &office), [""; 0]);
    assert_eq!(status(&office, "P=a"), "UNKNOWN refused");
    assert_intact(&office);
}
