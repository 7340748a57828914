use super::*;

#[test]
fn a_dependent_module_follows_its_parent_and_a_mandatory_no_declines_all() {
    let site = site();
    let draft = DraftSession::start(&site, CONSENT, "screen", "p-1");
    assert_eq!(draft.view()["modules"]["Data"]["answer"], Value::Null);
    assert_eq!(draft.answer(&["Genes"], "ACCEPTED").unwrap_err().codes(), ["yes_without_parent"]);
    assert_eq!(draft.answer(&["Data"], "WITHDRAWN").unwrap_err().codes(), ["answer_not_offered"]);

    draft.answer(&["Data", "Samples", "Genes"], "ACCEPTED").unwrap();
    let genes = &draft.answer(&["Samples"], "DECLINED").unwrap()["modules"]["Genes"];
    assert_eq!([&genes["answer"], &genes["follows"]], ["DECLINED", "Samples"]);

    draft.answer(&["Samples"], "ACCEPTED").unwrap();
    draft.answer(&["Data"], "DECLINED").unwrap();
    let declined = json!({"Data": "DECLINED", "Genes": "DECLINED", "Samples": "DECLINED"});
    assert_eq!(draft.finish().unwrap()["row"]["answers"], declined);
}

#[test]
fn comprehension_questions_hold_up_a_yes_and_never_a_no() {
    let question = json!({"text": {"en": "Forever?"}, "choices": [{"en": "Yes"}, {"en": "No"}], "correct": 1, "explanation": {"en": "Five years."}});
    let site = site_with(|study| study["modules"][2]["questions"] = json!([question]));
    let draft = DraftSession::agreeing(&site);
    let attempt = |choice| draft.change(json!({"kind": "attempt", "module": "Genes", "question": 0, "choice": choice}));
    assert_eq!(attempt(2).unwrap_err().codes(), ["choice_unknown"]);
    assert_eq!(attempt(0).unwrap()["modules"]["Genes"]["attempts"][0]["explanation"], "Five years.");
    assert_eq!(draft.sign("participant").unwrap_err().codes(), ["comprehension_open"]);

    assert_eq!(draft.answer(&["Genes"], "DECLINED").unwrap()["contentProblems"], json!([]));
    draft.answer(&["Genes"], "ACCEPTED").unwrap();
    assert_eq!(attempt(1).unwrap()["contentProblems"], json!([]));
}

#[test]
fn a_withdrawal_needs_no_signature_and_no_answer_to_a_question_and_shows_what_remains() {
    let site = site();
    let consent = DraftSession::agreeing(&site);
    for role in ["participant", "physician"] {
        consent.sign(role).unwrap();
    }
    consent.finish().unwrap();
    site.wait(jiff::SignedDuration::from_hours(48));

    let withdrawal = DraftSession::start(&site, WITHDRAWAL, "screen", "p-1");
    assert_eq!(withdrawal.finish().unwrap_err().codes(), ["nothing_withdrawn"]);
    assert_eq!(withdrawal.refused("record_refusal", json!({})), ["refusal_needs_consent"]);
    withdrawal.answer(&["Genes"], "WITHDRAWN").unwrap();
    withdrawal.change(json!({"kind": "flag", "page": "review"})).unwrap();
    let preview = withdrawal.run("preview_draft", json!({})).unwrap();
    let after = [0, 1, 2].map(|module| preview["modules"][module]["after"]["status"].clone());
    assert_eq!(after, ["ACCEPTED", "ACCEPTED", "DECLINED"]);

    withdrawal.finish().unwrap();
    assert_eq!([status(&site, "Samples"), status(&site, "Genes")], ["ACCEPTED", "DECLINED"]);
}

#[test]
fn a_refusal_is_one_step_and_keeps_no_yes() {
    let site = site();
    let draft = DraftSession::agreeing(&site);
    draft.run("record_refusal", json!({})).unwrap();
    let row = &draft.finish().unwrap()["row"];
    assert_eq!((&row["kind"], &row["yes"]), (&json!("REFUSAL"), &json!(0)));
}

#[test]
fn presumed_consent_is_saved_unsigned_with_the_objections_marked() {
    let site = site_with(|study| study["templates"][0]["type"] = "CONSENT_OPT_OUT".into());
    let draft = DraftSession::start(&site, CONSENT, "screen", "p-1");
    draft.answer(&["Samples"], "DECLINED").unwrap();
    draft.finish().unwrap();
    assert_eq!(["Data", "Samples", "Genes"].map(|policy| status(&site, policy)), ["ACCEPTED", "DECLINED", "DECLINED"]);
}

#[test]
fn a_minor_s_yes_needs_a_real_date_of_birth() {
    let site = site_with(|study| study["templates"][0]["endsAtAge"] = 18.into());
    let draft = DraftSession::agreeing(&site);
    let born =
        |value: &str| draft.change(json!({"kind": "birthDate", "value": value})).unwrap()["contentProblems"].clone();
    assert_eq!(codes(&born("")), ["birth_date_missing"]);
    assert_eq!(born("1.2.2015"), json!([]));
    assert_eq!(codes(&born("31.02.2015")), ["day_mistyped"]);
    assert_eq!(codes(&born("2001-02-01")), ["of_age_already"]);
}

#[test]
fn answers_page_and_unfinished_strokes_outlast_a_restart() {
    let site = site();
    let draft = DraftSession::agreeing(&site);
    draft.change(json!({"kind": "page", "page": "sign"})).unwrap();
    draft.run("take_pen", json!({"role": "participant", "name": " Erika "})).unwrap();
    let before = draft.change(json!({"kind": "ink", "strokes": [[[1.5, 2.5], [3.5, 4.5]]]})).unwrap();
    assert_eq!(before["pen"], json!({"role": "participant", "name": "Erika", "strokes": [[[1.5, 2.5], [3.5, 4.5]]]}));

    site.ask("log_out", json!({}));
    site.log_in("admin");
    assert_eq!(draft.view(), before);
    assert_eq!(draft.answer(&["Genes"], "DECLINED").unwrap()["pen"], Value::Null);
}
