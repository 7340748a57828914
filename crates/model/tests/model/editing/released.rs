use cdesk_model::merge::{Fidelity, merge};
use cdesk_model::{Answer, Expiration, Localized};

use super::*;

#[test]
fn nothing_that_is_signed_changes_after_release() {
    let changes: [fn(&mut Study); 13] = [
        |study| write(study.named_module("Samples"), "en", "<p>Other words</p>"),
        |study| write(study.named_module("Samples"), "tr", "<p>Yeni</p>"),
        |study| study.named_module("Samples").policies.truncate(1),
        |study| study.named_module("Samples").policies[0].expiration = expiring("P99Y"),
        |study| study.named_module("Samples").short_text = Localized::said("{{Phone}}"),
        |study| study.assigned("Samples").default = Some(Answer::Accepted),
        |study| study.consent().modules.swap(0, 1),
        |study| study.consent().fields[0].required ^= true,
        |study| study.consent().fields.clear(),
        |study| study.consent().signers.reverse(),
        |study| study.consent().wet_ink = true,
        |study| study.consent().consent_again = true,
        |study| study.consent().about.release = None,
    ];
    for (number, change) in changes.into_iter().enumerate() {
        assert_eq!(try_edit(&demo(), change).err(), Some(vec!["released_unchangeable"]), "change {number}");
    }
}

#[test]
fn labels_notes_and_the_order_of_fields_stay_editable() {
    let mut study = edit(&demo(), |study| {
        study.named_module("Samples").short_text = Localized::said("In short");
        study.assigned("Samples").comment = "checked".into();
        study.consent().version_label = "1.0 b".into();
        study.consent().fields[0].label = Localized::said("Unit");
        study.consent().fields.reverse();
        study.domain.logo = None;
    });
    assert_eq!(study.consent().about.updated, Some(at(NOW)));
    assert_eq!(study.policies, demo().policies);
}

#[test]
fn a_final_domain_keeps_the_rules_that_decide_what_documents_mean() {
    let changes: [fn(&mut Study); 3] = [
        |study| study.domain.settings.withdrawal_is_permanent ^= true,
        |study| study.domain.settings.quality_control.invalid.clear(),
        |study| study.domain.time_zone = "Asia/Tokyo".parse().unwrap(),
    ];
    for change in changes {
        assert_eq!(try_edit(&demo(), change).err(), Some(vec!["domain_final"]));
        assert!(try_edit(&drafts(), change).is_ok());
    }
}

#[test]
fn a_released_end_date_moves_only_within_the_future() {
    let moved = |old: Option<&str>, new: Option<&str>| {
        let end = |date: Option<&str>| date.map(expiring).unwrap_or_default();
        let stored = demo_with(|study| study.consent().expiration = end(old));
        try_edit(&stored, |study| study.consent().expiration = end(new)).is_ok()
    };
    assert!(moved(None, Some("2028-06-02")) && moved(Some("2028-06-02"), Some("2040-01-01")));
    assert!(!moved(None, Some("2028-06-01")) && !moved(Some("2028-06-01"), Some("2040-01-01")));
    assert!(!moved(Some("2040-01-01"), None));
}

#[test]
fn an_expiry_can_be_removed_from_a_draft() {
    let stored = edit(&drafts(), |study| study.consent().expiration = expiring("2040-01-01"));
    assert!(!edit(&stored, |study| study.consent().expiration = Expiration::default()).consent().expiration.is_set());
}

#[test]
fn deleting_what_is_in_use_is_refused_with_the_names_of_its_users() {
    let mut edited = demo_with(|study| study.policies.retain(|policy| policy.key.name != "Recontact"));
    let refusal = editing::accept(&demo(), &mut edited, &Usage::default(), at(NOW)).unwrap_err();
    let label = demo().named_module("Withdraw recontact").about.label.get(&Language::english()).unwrap().clone();
    assert_eq!(refusal.codes(), ["item_in_use"]);
    assert!(refusal.to_string().contains(&format!("Module “{label}” 1.0")), "{refusal}");
    assert_eq!(try_edit(&demo(), |study| drop(study.modules.pop())).err(), Some(vec!["item_in_use"]));
}

#[test]
fn a_package_carries_the_edits_that_are_allowed_after_release_and_no_others() {
    let mut later = edit(&demo(), |study| {
        study.consent().expiration.date = Some("2040-01-01".parse().unwrap());
        study.named_template("Refusal").about.archived = true;
        study.domain.values = from(json!({"Phone": {"en": "112"}}));
    });
    assert_eq!(merge(Some(demo()), later.clone(), Fidelity::Lossless).0, later);
    assert_eq!(merge(Some(later.clone()), demo(), Fidelity::Lossless).0, later, "an older package undoes nothing");
    later.consent().wet_ink = true;
    assert_eq!(codes(&merge(Some(demo()), later, Fidelity::Lossless).1.problems), ["released_differs"]);
}

#[test]
fn reordering_the_id_types_of_a_running_study_leaves_the_main_one() {
    let reordered = |study| edit(&study, |study| study.domain.id_types.reverse()).domain.main_type().to_owned();
    assert_eq!([reordered(demo()), reordered(drafts())], ["Pseudonym", "Case number"]);
}
