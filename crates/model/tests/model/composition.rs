use cdesk_model::{Bytes, Finalization, Item, Study, VersionFormat};
use serde_json::json;

use crate::build::*;

fn problems(change: impl FnOnce(&mut Study)) -> Vec<String> {
    placed(&demo_with(change).problems())
}

#[test]
fn a_module_holds_each_policy_name_once_whatever_the_version() {
    let twice = problems(|study| {
        study.policies.push(from(json!({"key": "Demo;Recontact;2.0"})));
        let held = [json!({"policy": "Demo;Recontact;1.0"}), json!({"policy": "Demo;Recontact;2.0"})];
        study.modules.push(from(json!({"key": "Demo;Twice;1.0", "language": "de", "policies": held})));
    });
    assert_eq!(twice, ["policy_repeated"]);
}

#[test]
fn a_template_holds_each_module_and_each_policy_once() {
    let adding = |key| problems(|study| study.consent().modules.push(from(json!({"module": key}))));
    assert_eq!(adding("Demo;Recontact;1.0"), ["module_repeated"]);
    assert_eq!(adding("Demo;Withdraw recontact;1.0"), ["policy_repeated"]);
    assert_eq!(adding("Demo;Missing;1.0"), ["reference_missing @ Missing"]);
}

#[test]
fn what_is_released_holds_no_drafts() {
    assert_eq!(problems(|study| study.named_module("Samples").about.release = None), ["reference_is_draft @ Samples"]);
    let both_drafts = problems(|study| {
        study.named_module("Samples").about.release = None;
        study.consent().about.release = None;
    });
    assert!(both_drafts.is_empty());
}

#[test]
fn a_parent_is_another_module_of_the_template_and_never_a_descendant() {
    let parent = |name: &str| problems(|study| study.assigned("Samples").parent = Some(name.into()));
    assert_eq!(parent("Participation"), ["parent_unknown @ Samples"]);
    assert_eq!(parent("Samples"), ["parent_circular @ Samples"]);
    assert_eq!(parent("Genetic analysis"), ["parent_circular @ Samples", "parent_circular @ Genetic analysis"]);
}

#[test]
fn a_key_fits_its_domain() {
    let adding = |key: &str| problems(|study| study.policies.push(from(json!({"key": key}))));
    assert_eq!(adding("Other;P;1.0"), ["domain_foreign"]);
    assert_eq!(adding("Demo;P;1"), ["version_format_differs"]);
    assert_eq!(adding("Demo; ;1.0"), ["name_unusable"]);
    assert_eq!(adding(&format!("Demo;{};1.0", "ä".repeat(101))), ["name_unusable"]);
    assert!(adding(&format!("Demo;{};1.0", "ä".repeat(100))).is_empty());
    assert_eq!(problems(|study| study.domain.version_formats.templates = VersionFormat::Major).len(), 3);
}

#[test]
fn a_domain_needs_an_id_type_and_a_logo_that_is_a_picture() {
    assert_eq!(problems(|study| study.domain.id_types.clear()), ["id_types_missing"]);
    assert_eq!(problems(|study| study.domain.id_types[1].name = "Pseudonym".into()), ["name_repeated"]);
    assert_eq!(problems(|study| study.domain.logo = Some(Bytes(b"%PDF-1.7".to_vec()))), ["logo_unreadable"]);
}

#[test]
fn a_consent_requires_someone_who_decides_and_the_problem_names_the_template() {
    let problems = demo_with(|study| study.consent().signers[0].required = false).problems();
    assert_eq!(codes(&problems), ["signer_missing"]);
    assert!(problems[0].to_string().starts_with("Template Demo;Consent;1.0: "));
}

#[test]
fn the_current_template_is_the_highest_released_version() {
    let study = demo_with(|study| {
        for (version, released) in [("1.10", true), ("1.9", true), ("2.0", false)] {
            let mut next = study.consent().clone();
            next.key.version = version.parse().unwrap();
            next.about.release = next.about.release.filter(|_| released);
            study.templates.push(next);
        }
    });
    let current = study.templates.iter().filter(|template| study.is_current(template)).map(Item::key_text);
    assert_eq!(Vec::from_iter(current), ["Demo;Withdrawal;1.0", "Demo;Refusal;1.0", "Demo;Consent;1.10"]);
}

#[test]
fn releasing_takes_along_what_the_template_holds_and_nothing_else() {
    let mut study = demo();
    study.consent().about.release = None;
    study.named_module("Samples").about.release = None;
    study.named_module("Participation").about.release = None;
    study.policies[0].about.release = None;
    let release: Finalization = from(json!({"at": at(NOW), "by": "author"}));
    study.finalize(&"Demo;Consent;1.0".parse().unwrap(), &release).unwrap();

    assert_eq!(study.consent().about.release.as_ref(), Some(&release));
    assert_eq!(study.named_module("Samples").about.release.as_ref(), Some(&release));
    assert_eq!(study.policies[0].about.release.as_ref(), Some(&release));
    assert_eq!(study.named_module("Participation").about.release, None);
    assert_eq!(study.named_module("Findings"), demo().named_module("Findings"));
}
