//! The tablet's pages, and which of them are asked.

use super::*;

/// Texts stand between the questions: one before the untitled "Data", a mere heading before "Samples", and one at the end.
fn site_with_texts() -> Site {
    site_with(|study| {
        let about = study["modules"][0]["about"].clone();
        study["modules"][1]["title"] = json!({"en": "Your samples"});
        for (position, name, text) in
            [(0, "About", "What we store"), (2, "Heading", "<s>old</s>"), (5, "Rights", "Ask")]
        {
            let key = format!("Test;{name};1.0");
            let module =
                json!({"key": key, "about": about, "language": "en", "title": {"en": name}, "text": {"en": text}});
            study["modules"].as_array_mut().unwrap().push(module);
            study["templates"][0]["modules"].as_array_mut().unwrap().insert(position, json!({"module": key}));
        }
    })
}

#[test]
fn a_text_shares_its_page_with_its_untitled_question_and_a_withdrawal_is_one_page() {
    let site = site_with_texts();
    let form = |template: &str| site.ask("show_form", json!({"template": template}));
    assert_eq!(
        form(CONSENT)["pages"],
        json!([
            {"id": "intro", "kind": "intro", "modules": []},
            {"id": "module:Data", "kind": "modules", "modules": ["About", "Data"]},
            {"id": "module:Samples", "kind": "modules", "modules": ["Heading", "Samples"]},
            {"id": "module:Genes", "kind": "modules", "modules": ["Genes"]},
            {"id": "module:Rights", "kind": "modules", "modules": ["Rights"]},
            {"id": "details", "kind": "details", "modules": []},
        ])
    );
    assert_eq!(
        form(WITHDRAWAL)["pages"],
        json!([{"id": "intro", "kind": "intro", "modules": ["Data", "Samples", "Genes"]}])
    );
}

#[test]
fn after_a_mandatory_no_no_later_page_is_asked_and_after_another_no_only_what_depends_on_it_is_skipped() {
    let site = site_with_texts();
    let draft = DraftSession::start(&site, CONSENT, "screen", "p-1");
    let skipped_after = |module, answer| draft.answer(&[module], answer).unwrap()["skippedPages"].take();
    assert_eq!(draft.view()["skippedPages"], json!([]));
    assert_eq!(skipped_after("Data", "DECLINED"), json!(["module:Samples", "module:Genes", "module:Rights"]));
    assert_eq!(skipped_after("Data", "ACCEPTED"), json!([]));
    assert_eq!(skipped_after("Samples", "DECLINED"), json!(["module:Genes"]));
}

#[test]
fn a_page_is_unanswered_while_it_takes_a_decision_but_a_single_box_may_stay_empty() {
    let site = site_with(|study| study["templates"][0]["modules"][2]["offered"] = json!(["ACCEPTED"]));
    let draft = DraftSession::start(&site, CONSENT, "screen", "p-1");
    assert_eq!(draft.view()["unansweredPages"], json!(["module:Data", "module:Samples"]));
    assert_eq!(draft.answer(&["Data", "Samples"], "ACCEPTED").unwrap()["unansweredPages"], json!([]));

    let modules = draft.run("show_draft_form", json!({})).unwrap()["modules"].take();
    assert_eq!([&modules[1]["soleBox"], &modules[1]["noAnswer"]], [&Value::Null, &json!("DECLINED")]);
    assert_eq!([&modules[2]["soleBox"], &modules[2]["noAnswer"]], [&json!("ACCEPTED"), &Value::Null]);
}
