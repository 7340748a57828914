use cdesk_model::{Answer, Html, Language, Localized, Properties, Study, finalization, mii};

use crate::build::*;

fn findings(template: &str, change: impl FnOnce(&mut Study)) -> finalization::Findings {
    let study = demo_with(change);
    finalization::check(&study, &study.named_form(template))
}

fn warnings(change: impl FnOnce(&mut Study)) -> Vec<String> {
    placed(&findings("Consent", change).warnings)
}

#[test]
fn a_missing_translation_stops_the_release() {
    let found = findings("Consent", |study| {
        study.consent().footer.0.remove(&Language::english());
        study.named_module("Samples").text.0.remove(&Language::english());
    });
    assert_eq!(placed(&found.errors), ["translation_missing @ footer", "translation_missing @ Samples"]);
}

#[test]
fn gaps_in_square_brackets_are_counted_but_footnote_numbers_are_not() {
    let text = Html("<p>Ask [name of the hospital] in [town] [1].</p>".into());
    let found = findings("Consent", |study| study.consent().footer.0.extend([(Language::english(), text)]));
    assert!(found.warnings[0].to_string().contains("(2), such as [town]"), "{:?}", found.warnings);
}

#[test]
fn answers_that_will_not_work_as_the_author_expects_are_warned_of() {
    let preset = warnings(|study| study.assigned("Samples").default = Some(Answer::Accepted));
    assert_eq!(preset, ["default_yes_ignored @ Samples"]);
    assert_eq!(warnings(|study| study.assigned("Samples").offered.clear()), ["policies_without_answers @ Samples"]);
    assert_eq!(warnings(|study| study.consent().modules.truncate(1)), ["no_policies"]);
    assert_eq!(
        warnings(|study| study.consent().expiration.expression = Some("x".into())),
        ["expression_ignored @ expiration"]
    );
}

#[test]
fn a_withdrawal_that_expires_is_warned_of_even_if_the_domain_sets_the_end() {
    let found = findings("Withdrawal", |study| study.domain.expiration = expiring("P30Y"));
    assert_eq!(codes(&found.warnings), ["withdrawal_expires"]);
}

#[test]
fn an_mii_form_is_checked_for_its_name_codes_and_periods() {
    let coded = |number: u8| {
        warnings(|study| {
            study.consent().modules.truncate(2);
            study.policies[0].about.external = Properties(format!("fhirPolicyCode={}.{number}", mii::POLICY_SYSTEM));
        })
    };
    assert_eq!(coded(6), ["mii_form_unnamed @ external", "mii_code_missing @ Data use"]);
    assert_eq!(
        coded(7),
        ["mii_form_unnamed @ external", "mii_period_differs @ Data use", "mii_code_missing @ Data use"]
    );
}

#[test]
fn an_unset_value_stops_the_release_also_when_markup_cuts_its_name() {
    let text = Html("<p>Call {{Pho<b>ne</b>}}.</p>".into());
    let found = findings("Consent", |study| study.named_module("Samples").text.0.extend([(Language::english(), text)]));
    assert_eq!(placed(&found.errors), ["value_unset @ Samples"]);
}

#[test]
fn a_policy_that_no_withdrawal_covers_and_a_very_long_sentence_are_warned_of() {
    let uncovered = warnings(|study| study.named_template("Withdrawal").modules.truncate(1));
    assert_eq!(uncovered, ["withdrawal_missing @ linked"]);
    let long =
        |words| warnings(|study| study.consent().header.0.extend([(Language::english(), Html("word ".repeat(words)))]));
    assert_eq!((long(45), long(46)), (vec![], vec!["sentence_long @ header".to_owned()]));
}

#[test]
fn a_warning_names_five_policies_at_most_and_as_words() {
    let found = findings("Consent", |study| {
        study.templates.retain(|template| template.kind.is_consent());
        study.policies.iter_mut().for_each(|policy| policy.about.label = Localized::said("MDAT_use"));
    });
    let named = format!("covers: {}….", "MDAT use, ".repeat(5));
    assert!(found.warnings.iter().any(|warning| warning.to_string().contains(&named)), "{:?}", found.warnings);
}
