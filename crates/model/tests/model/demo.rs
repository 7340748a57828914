use cdesk_model::{Answer, Item, finalization};
use serde_json::json;

use crate::build::*;

#[test]
fn the_demo_study_is_released_clean_and_without_findings() {
    let mut study = demo();
    assert_eq!(study.problems(), []);
    assert_eq!(study.clean().unwrap(), []);
    assert_eq!(study, demo());
    for template in &study.templates {
        let findings = finalization::check(&study, &study.form(&template.key).unwrap());
        assert_eq!([findings.errors, findings.warnings].concat(), []);
        assert!(template.is_final());
    }
}

#[test]
fn each_demo_form_covers_every_policy() {
    let study = demo();
    for name in ["Consent", "Withdrawal", "Refusal"] {
        let held: usize = study.named_form(name).parts.iter().map(|part| part.policies.len()).sum();
        assert_eq!(held, study.policies.len(), "{name}");
    }
}

#[test]
fn an_entry_with_every_property_is_saved_as_given() {
    let filling = consent().answer("Recontact", "DECLINED").set("fields", json!({"Ward": "3B"})).scanned(1000);
    let filling = filling.set("consentDate", "2026-03-02T10:20:00+01:00").set("validFrom", "2026-04-01");
    let filling =
        filling.set("expiration", json!({"period": "P5Y", "date": "2030-12-31"})).set("qc", "checked_no_faults");
    let document = filling.set("language", "en").set("organization", "Ward clinic").saved();

    let answers = ["Data use", "Recontact", "Samples"].map(|module| document.answers[module]);
    assert_eq!(answers, [Answer::Accepted, Answer::Declined, Answer::NotChosen]);
    assert_eq!(document.consent_date.to_string(), "2026-03-02T10:20:00+01:00");
    assert_eq!(
        [&document.fields["Ward"], &document.qc.kind, &document.organization],
        ["3B", "checked_no_faults", "Ward clinic"]
    );
    assert_eq!(document.language.to_string(), "en");
    assert_eq!(from::<cdesk_model::Document>(json!(document)), document);
}
