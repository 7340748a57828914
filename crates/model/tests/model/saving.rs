use cdesk_model::{Answer, Entry, TemplateType};
use serde_json::json;

use crate::build::*;

#[test]
fn every_problem_is_listed_at_once_and_at_its_place() {
    let filling = blank("Consent").set("ids", json!({"Pseudonym": " ", "pid": "1"})).set("language", "fr");
    let filling = filling.answer("Genetic analysis", "ACCEPTED").answer("Recontact", "yes").answer("Other", "DECLINED");
    let filling = filling.set("fields", json!({"Bed": "2"})).set("qc", "fine").set("consentDate", "2029-01-01");
    let expected = [
        "language_not_offered @ language",
        "id_empty @ Pseudonym",
        "id_type_unknown @ pid",
        "module_unknown @ Other",
        "status_unknown @ Recontact",
        "field_unknown @ Bed",
        "mandatory_unanswered @ Data use",
        "yes_without_parent @ Genetic analysis",
        "signature_missing @ participant",
        "date_in_future @ consentDate",
        "qc_unknown @ qc",
        "scan_too_large @ page.pdf",
    ];
    assert_eq!(filling.scanned(10 * 1024 * 1024 + 1).problems(), expected);
}

#[test]
fn a_draft_template_takes_no_documents() {
    assert_eq!(consent().study(|study| study.consent().about.release = None).problems(), ["template_is_draft"]);
}

#[test]
fn ids_that_look_the_same_are_filed_the_same_or_refused() {
    let with = |value| consent().set("ids", json!({"Pseudonym": value}));
    assert_eq!(with("\u{a0}007\t\r\n").saved().ids.0["Pseudonym"], "007");
    assert_eq!(with("Su\u{308}d-1").saved().ids.0["Pseudonym"], "Süd-1");
    for value in ["p\u{200b}17", "p\n17", "p\u{2066}17", &"p".repeat(256)] {
        assert_eq!(with(value).problems(), ["id_unusable @ Pseudonym"]);
    }
    assert_eq!(consent().set("ids", json!({})).problems(), ["ids_missing @ ids"]);
}

#[test]
fn a_mandatory_module_may_be_declined_but_then_nothing_is_a_yes() {
    let declined = blank("Consent").answer("Data use", "DECLINED");
    assert_eq!(declined.saved().answers["Data use"], Answer::Declined);
    assert_eq!(
        consent().answer("Data use", "DECLINED").answer("Recontact", "ACCEPTED").problems(),
        ["yes_despite_mandatory_no @ Recontact"]
    );
}

#[test]
fn mandatory_modules_are_all_yes_or_all_no() {
    let two = consent().study(|study| study.assigned("Samples").mandatory = true);
    assert_eq!(two.clone().answer("Samples", "DECLINED").problems(), ["yes_despite_mandatory_no @ Data use"]);
    assert_eq!(two.clone().answer("Samples", "NOT_ASKED").problems(), ["mandatory_unanswered @ Samples"]);
    assert_eq!(two.answer("Samples", "ACCEPTED").saved().answers["Samples"], Answer::Accepted);
}

#[test]
fn a_module_is_a_yes_only_if_its_parent_is_and_a_text_has_no_say() {
    let child = consent().answer("Genetic analysis", "ACCEPTED");
    assert_eq!(child.clone().answer("Samples", "DECLINED").problems(), ["yes_without_parent @ Genetic analysis"]);
    assert!(child.clone().answer("Samples", "ACCEPTED").problems().is_empty());
    let under_text = child.study(|study| study.assigned("Genetic analysis").parent = Some("Information".into()));
    assert!(under_text.problems().is_empty());
}

#[test]
fn an_answer_without_a_box_is_refused() {
    assert_eq!(consent().answer("Recontact", "WITHDRAWN").problems(), ["answer_not_offered @ Recontact"]);
    let withdrawal = blank("Withdrawal").answer("Withdraw samples", "ACCEPTED");
    assert_eq!(withdrawal.problems(), ["answer_not_offered @ Withdraw samples"]);
}

#[test]
fn nothing_says_yes_for_the_participant() {
    let unanswered = |default, offers: bool| {
        let filling = consent().study(|study| {
            study.assigned("Recontact").default = default;
            study.assigned("Recontact").offered.retain(|_| offers);
        });
        filling.saved().answers["Recontact"]
    };
    assert_eq!(unanswered(Some(Answer::Accepted), true), Answer::NotChosen);
    assert_eq!(unanswered(Some(Answer::Accepted), false), Answer::NotChosen);
    assert_eq!(unanswered(None, false), Answer::NotChosen);
    assert_eq!(unanswered(Some(Answer::Declined), true), Answer::Declined);
}

#[test]
fn an_opt_out_form_presumes_consent_without_answers_or_signatures() {
    let document = blank("Consent").study(|study| study.consent().kind = TemplateType::ConsentOptOut).saved();
    assert_eq!(document.answers["Recontact"], Answer::AcceptedOptOut);
}

#[test]
fn at_the_bedside_every_question_needs_an_answer() {
    let filling = consent().at_bedside().answer("Samples", "DECLINED").answer("Genetic analysis", "DECLINED");
    let filling = filling.answer("Findings", "ACCEPTED");
    assert_eq!(filling.problems(), ["answer_missing @ Data sharing", "answer_missing @ Recontact"]);
}

#[test]
fn a_partial_withdrawal_leaves_the_rest_blank_and_needs_no_signature() {
    let document = blank("Withdrawal").answer("Withdraw samples", "REVOKED").saved();
    assert_eq!(document.answers["Withdraw samples"], Answer::Withdrawn);
    assert_eq!(document.answers["Withdraw recontact"], Answer::NotChosen);
}

#[test]
fn a_withdrawal_of_nothing_is_refused() {
    assert_eq!(blank("Withdrawal").problems(), ["nothing_withdrawn @ answers"]);
    let with_preset_text = blank("Withdrawal").study(|study| {
        let text = from(json!({"module": "Demo;Information;1.0", "default": "WITHDRAWN"}));
        study.named_template("Withdrawal").modules.push(text);
    });
    assert_eq!(with_preset_text.at_bedside().problems(), ["nothing_withdrawn @ answers"]);
}

#[test]
fn a_refusal_needs_nothing_but_an_id_on_any_template() {
    assert_eq!(blank("Refusal").saved().answers["Participation"], Answer::Refused);
    let modules = ["Data use", "Data sharing", "Samples", "Genetic analysis", "Recontact", "Findings"];
    let strict = blank("Consent").study(|study| study.consent().fields[0].required = true);
    let refused = modules.into_iter().fold(strict, |filling, module| filling.answer(module, "REFUSED"));
    assert_eq!(refused.saved().kind(&refused.form()), TemplateType::Refusal);
}

#[test]
fn fields_are_required_typed_and_left_out_when_empty() {
    let filling = consent().study(|study| {
        study.consent().fields.push(from(json!({"name": "Age", "type": "INTEGER", "required": true})));
    });
    let with = |fields| filling.clone().set("fields", fields);
    assert_eq!(with(json!({"Age": " "})).problems(), ["field_required @ Age"]);
    assert_eq!(with(json!({"Age": "4.5"})).problems(), ["field_malformed @ Age"]);
    assert_eq!(json!(with(json!({"Age": 45, "Ward": ""})).saved().fields), json!({"Age": "45"}));
}

#[test]
fn a_new_document_gets_the_domains_quality_type_or_the_automatic_one() {
    assert_eq!(consent().saved().qc.kind, "not_checked");
    let unlisted = consent().study(|study| study.domain.settings.quality_control.default = "other".into());
    assert_eq!(unlisted.saved().qc.kind, "###_auto_generated_###");
}

#[test]
fn an_answer_given_twice_is_not_read() {
    let text = r#"{"template": "Demo;Consent;1.0", "ids": {}, "answers": {"A": "DECLINED", "A": "ACCEPTED"}}"#;
    assert!(serde_json::from_str::<Entry>(text).unwrap_err().to_string().contains("“A” occurs more than once"));
}
