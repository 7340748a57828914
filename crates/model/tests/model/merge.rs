use cdesk_model::merge::{Fidelity, Outcome, Report, merge, merge_from_desk};
use cdesk_model::{Answer, Html, Item, Language, Study};
use serde_json::json;

use crate::build::*;

fn importing(change: impl FnOnce(&mut Study)) -> (Study, Report) {
    merge(Some(demo()), demo_with(change), Fidelity::Lossless)
}

fn keys(report: &Report, outcome: Outcome) -> Vec<&str> {
    report.changes.iter().filter(|change| change.outcome == outcome).map(|change| change.key.as_str()).collect()
}

fn reword(study: &mut Study) {
    study.named_module("Samples").text.0.insert(Language::english(), Html("<p>Other words.</p>".into()));
}

#[test]
fn the_first_import_adds_everything_and_the_second_nothing() {
    for (stored, outcome) in [(None, Outcome::Added), (Some(demo()), Outcome::Kept)] {
        let (study, report) = merge(stored, demo(), Fidelity::Lossless);
        assert_eq!(study, demo());
        assert_eq!(
            keys(&report, outcome).len(),
            1 + study.policies.len() + study.modules.len() + study.templates.len()
        );
        assert_eq!([report.notes, report.problems].concat(), []);
    }
}

#[test]
fn a_change_to_what_is_signed_is_refused_under_a_released_key() {
    type Change = fn(&mut Study);
    let changes: [(Change, &str, &str); 8] = [
        (reword, "Demo;Samples;1.0", "wording"),
        (|study| study.named_module("Samples").policies.truncate(1), "Demo;Samples;1.0", "policies"),
        (|study| study.named_module("Samples").policies[0].expiration = expiring("P6Y"), "Demo;Samples;1.0", "expiry"),
        (|study| study.assigned("Samples").default = Some(Answer::Declined), "Demo;Consent;1.0", "answers"),
        (|study| study.assigned("Genetic analysis").parent = None, "Demo;Consent;1.0", "answers"),
        (|study| study.consent().modules.swap(1, 2), "Demo;Consent;1.0", "modules"),
        (|study| study.consent().fields[0].required = true, "Demo;Consent;1.0", "fields"),
        (|study| study.consent().signers.truncate(1), "Demo;Consent;1.0", "signatures"),
    ];
    for (change, key, aspect) in changes {
        let (study, report) = importing(change);
        assert_eq!(study, demo());
        assert_eq!(keys(&report, Outcome::Refused), [key]);
        assert!(report.problems[0].to_string().contains(&format!("differs in: {aspect}.")), "{}", report.problems[0]);
    }
}

#[test]
fn labels_comments_and_settings_are_reported_and_the_stored_ones_kept() {
    let (study, report) = importing(|study| {
        study.domain.settings.withdrawal_is_permanent = true;
        study.policies[0].about.label.0.insert(Language::english(), "Other".into());
        study.consent().about.comment = "Other".into();
    });
    assert_eq!(study, demo());
    assert_eq!((codes(&report.notes), codes(&report.problems)), (vec!["stored_kept"; 3], vec![]));
}

#[test]
fn the_spelling_of_html_and_the_order_of_policies_are_no_difference() {
    let (_, report) = importing(|study| {
        let module = study.named_module("Samples");
        module.policies.reverse();
        module.text.0.values_mut().for_each(|html| html.0 = html.0.replace("strong>", "b>").replace("</p>", "</p>\n"));
    });
    assert_eq!([report.notes, report.problems].concat(), []);
}

#[test]
fn what_a_gics_file_cannot_hold_is_no_difference() {
    let bare = demo_with(|study| {
        study.named_module("Samples").text.0.remove(&Language::english());
        study.assigned("Genetic analysis").parent = None;
        study.consent().translations.clear();
        study.consent().linked.clear();
    });
    let (study, report) = merge(Some(demo()), bare, Fidelity::Gics);
    assert_eq!(study, demo());
    assert_eq!([report.notes, report.problems].concat(), []);
}

#[test]
fn a_draft_gives_way_to_the_file_or_is_released_by_it() {
    let drafts = demo_with(|study| {
        study.named_module("Samples").about.release = None;
        study.consent().about.release = None;
    });
    let (mut study, report) = merge(Some(drafts), demo_with(reword), Fidelity::Lossless);
    assert_eq!(keys(&report, Outcome::Replaced), ["Demo;Samples;1.0"]);
    assert!(study.consent().is_final());
    assert_eq!(study, demo_with(reword));
}

#[test]
fn a_file_never_turns_what_is_released_into_a_draft() {
    assert_eq!(importing(|study| study.consent().about.release = None).0, demo());
}

#[test]
fn a_file_may_refer_to_what_is_stored_and_add_an_id_type() {
    let (study, report) = importing(|study| {
        study.domain.id_types = vec![from(json!({"name": "Lab number"}))];
        study.consent().key.version = "1.1".parse().unwrap();
        study.modules.clear();
    });
    assert_eq!(keys(&report, Outcome::Added), ["Demo;Consent;1.1"]);
    assert_eq!((codes(&report.notes), codes(&report.problems)), (vec!["id_type_added"], vec![]));
    assert_eq!(study.domain.id_type_names(), ["Pseudonym", "Case number", "Lab number"]);
}

#[test]
fn a_key_that_occurs_twice_in_the_file_is_refused() {
    let (_, report) = importing(|study| study.policies.push(study.policies[0].clone()));
    assert_eq!(codes(&report.problems), ["name_repeated"]);
}

fn ending(date: &str, edited: &str) -> Study {
    demo_with(|study| {
        study.consent().expiration.date = Some(date.parse().unwrap());
        study.consent().about.updated = Some(from(json!(at(edited))));
    })
}

#[test]
fn a_file_from_before_an_end_date_was_set_leaves_that_date_and_is_not_refused() {
    let stored = ending("2040-01-01", "2030");
    let (study, report) = merge(Some(stored.clone()), demo(), Fidelity::Lossless);
    assert_eq!((codes(&report.notes), codes(&report.problems)), (vec!["stored_kept"], vec![]));
    assert_eq!(study, stored);

    let (_, reworded) = merge(Some(stored), demo_with(|study| study.consent().signers.clear()), Fidelity::Lossless);
    assert_eq!(keys(&reworded, Outcome::Refused), ["Demo;Consent;1.0"]);
}

#[test]
fn another_desk_is_not_refused_for_an_end_date_that_can_no_longer_be_taken_over() {
    let stored = ending("2031-01-01", "2030");
    let later = ending("2050-01-01", "2035");
    assert_eq!(codes(&merge(Some(stored.clone()), later.clone(), Fidelity::Lossless).1.problems), ["released_differs"]);

    let (study, report) = merge_from_desk(Some(stored.clone()), later);
    assert_eq!((codes(&report.notes), codes(&report.problems)), (vec!["stored_kept"], vec![]));
    assert_eq!(study, stored);
}
