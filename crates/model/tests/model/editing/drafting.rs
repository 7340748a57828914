use std::collections::BTreeSet;

use cdesk_model::{Item, TemplateType, finalization, mii, translation};

use super::*;

#[test]
fn version_1_10_follows_1_9_and_is_the_current_one() {
    let consent = json!({"kind": "template", "key": "Demo;Consent;1.0"});
    let study = step(&demo(), json!({"step": "nextVersion", "item": consent, "version": "1.9"}));
    let study = released(step(&study, json!({"step": "nextVersion", "item": consent})));
    let current = study.templates.iter().find(|it| it.kind == TemplateType::Consent && study.is_current(it));
    assert_eq!(current.unwrap().key_text(), "Demo;Consent;1.10");
}

#[test]
fn templates_of_different_types_with_the_same_name_are_told_apart() {
    let add = |kind| json!({"step": "addTemplate", "label": "Heart; 2", "kind": kind, "language": "en"});
    let mut study = released(step(&step(&demo(), add("CONSENT")), add("REVOCATION")));
    let captions = Vec::from_iter(study.items().iter().rev().take(2).map(|it| json!(it.caption())["en"].clone()));
    assert_eq!(captions, ["Withdrawal “Heart; 2” 1.0", "Consent “Heart; 2” 1.0"]);

    study.named_template("Withdrawal").key = "Demo;Consent;2.0".parse().unwrap();
    assert!(study.templates.iter().all(|template| study.is_current(template)));
}

#[test]
fn the_first_policy_makes_a_module_ask_and_brings_the_mii_period() {
    let code = format!("{}.6", mii::POLICY_SYSTEM);
    let add = json!({"step": "addPolicy", "label": "Collect", "language": "en", "miiCode": code, "module": "Demo;Information;1.0"});
    let mut study = step(&drafts(), add);
    assert_eq!(study.named_module("Information").policies[0].expiration, expiring("P5Y"));
    assert_eq!(study.assigned("Information").offered, TemplateType::Consent.usual_answers());
}

#[test]
fn a_translation_is_outdated_from_a_change_of_its_original_until_it_is_edited_confirmed_or_that_is_undone() {
    let open = |study: &Study| translation::open_work(&study.named_form("Consent")).len();
    let original = drafts().named_module("Samples").text.clone();
    let changed = edit(&drafts(), |study| write(study.named_module("Samples"), "de", "<p>Neu</p>"));
    let changed = edit(&changed, |study| write(study.named_module("Samples"), "de", "<p>Neuer</p>"));
    let warnings = finalization::check(&changed, &changed.named_form("Consent")).warnings;
    assert_eq!(placed(&warnings), ["translation_outdated @ Samples"]);

    assert_eq!(open(&edit(&changed, |study| study.named_module("Samples").text = original)), 0);
    let item = json!({"kind": "module", "key": "Demo;Samples;1.0"});
    assert_eq!(
        open(&step(
            &changed,
            json!({"step": "confirmTranslation", "item": item, "language": "en", "property": "text"})
        )),
        0
    );
    let translated = edit(&changed, |study| write(study.named_module("Samples"), "en", "<p>Newer</p>"));
    assert_eq!(open(&edit(&translated, |study| write(study.named_module("Samples"), "de", "<p><b>Neuer</b></p>"))), 0);
}

#[test]
fn the_counterparts_hold_every_policy_without_expiry_are_linked_and_pass_the_check() {
    let draft = json!({"step": "draftCounterparts", "template": "Demo;Consent;1.0"});
    let mut study = step(&demo(), draft.clone());
    let consent = study.consent().clone();
    let made = &study.templates[3..];
    assert_eq!(
        json!(Vec::from_iter(made.iter().map(|it| (it.kind, it.modules.len())))),
        json!([["REVOCATION", 1], ["REVOCATION", 6], ["REFUSAL", 1]])
    );
    for template in made {
        assert_eq!(BTreeSet::from_iter(study.policies_of(template)), BTreeSet::from_iter(study.policies_of(&consent)));
        assert!(template.linked.contains(&consent.key) && consent.linked.contains(&template.key));
        let findings = finalization::check(&study, &study.form(&template.key).unwrap());
        assert_eq!([findings.errors, findings.warnings].concat(), []);
    }
    assert_eq!(step(&study, draft), study, "a second click adds nothing");
}

#[test]
fn the_full_withdrawal_also_covers_what_only_an_earlier_version_asked_for() {
    let study = step(&demo(), json!({"step": "nextVersion", "item": {"kind": "template", "key": "Demo;Consent;1.0"}}));
    let study = edit(&study, |study| study.templates[3].modules.truncate(2));
    let study = step(&study, json!({"step": "draftCounterparts", "template": "Demo;Consent;1.1"}));
    assert_eq!(study.policies_of(&study.templates[4]).count(), study.policies.len());
}

#[test]
fn a_partial_withdrawal_quotes_a_module_without_a_title_under_the_heading_above_it() {
    let mut study = edit(&drafts(), |study| {
        study.named_module("Data use").title.0.clear();
        write(study.named_module("Data use"), "en", "<p>I agree to <b>1.1</b>.</p>");
    });
    let heading = study.named_module("Information").title.get(&Language::english()).unwrap().plain_text();
    let study = step(&study, json!({"step": "draftCounterparts", "template": "Demo;Consent;1.0"}));
    let point = study.modules_of(&study.templates[4]).next().unwrap();
    let [title, text] = [&point.title, &point.text].map(|text| text.get(&Language::english()).unwrap().plain_text());
    assert_eq!(title, heading);
    assert!(text.contains("“I agree to 1.1.”"), "{text}");
}

#[test]
fn an_archived_study_offers_no_consent_but_still_its_withdrawal() {
    let study = edit(&demo(), |study| study.domain.about.archived = true);
    assert_eq!(Vec::from_iter(study.templates.iter().map(|template| study.is_current(template))), [false, true, true]);
}

#[test]
fn a_link_is_cut_at_both_ends_and_goes_with_a_deleted_template() {
    let linked = step(&demo(), json!({"step": "draftCounterparts", "template": "Demo;Consent;1.0"}));
    let mut study = edit(&linked, |study| {
        study.templates[3].linked.clear();
        study.templates.truncate(4);
    });
    assert_eq!(study.consent().linked, demo().consent().linked);
}
