use std::collections::BTreeSet;

use jiff::SignedDuration;

use super::*;

#[test]
fn participant_mode_answers_only_for_its_draft_and_names_nobody() {
    let site = site();
    let ours = DraftSession::agreeing(&site);
    let other = DraftSession::start(&site, CONSENT, "screen", "p-2");
    let session = ours.run("hand_to_participant", json!({})).unwrap();
    assert_eq!(session["participantMode"], ours.id);
    assert!(!session.to_string().contains("admin"), "{session}");
    assert_eq!(other.refused("show_draft", json!({})), ["participant_mode"]);

    let mut answering = BTreeSet::new();
    for (operation, input) in crate::rights::inputs() {
        let input = input.replace("$DRAFT", ours.id.as_str().unwrap()).replace("$DOCUMENT", ours.id.as_str().unwrap());
        let result = site.upload(&operation, serde_json::from_str(&input).unwrap(), &[]);
        let is_shut_out = |code: &&str| ["participant_mode", "input_unusable"].contains(code);
        if !result.is_err_and(|refusal| refusal.codes().iter().all(is_shut_out)) {
            answering.insert(operation);
        }
    }
    let open = "change_draft lock preview_draft show_draft show_draft_form show_session sign_draft stay_active take_back take_pen";
    assert_eq!(Vec::from_iter(answering).join(" "), open);
}

#[test]
fn only_a_staff_password_ends_participant_mode() {
    let site = site();
    site.add_user("author", json!({"domains": {"Test": ["author"]}}));
    site.add_user("nurse", json!({"domains": {"Test": ["nurse"]}}));
    site.ask("change_device", json!({"device": {"site": "", "idleMinutes": 1}}));
    let draft = DraftSession::agreeing(&site);
    draft.run("hand_to_participant", json!({})).unwrap();

    site.wait(SignedDuration::from_hours(1));
    assert_eq!(site.ask("lock", json!({}))["participantMode"], draft.id);
    assert_eq!(site.refused("take_back", json!({"staff": {"password": "a wrong one"}})), ["login_wrong"]);
    assert_eq!(site.refused("take_back", json!({"staff": login("author")})), ["forbidden"]);
    draft.sign("participant").unwrap();
    assert_eq!(draft.sign("physician").unwrap_err().codes(), ["participant_mode"]);

    let session = site.ask("take_back", json!({"staff": login("nurse")}));
    assert_eq!((&session["participantMode"], &session["login"]["user"]["name"]), (&Value::Null, &json!("nurse")));
}

#[test]
fn a_question_holds_up_a_yes_until_staff_clear_it() {
    let site = site();
    let draft = DraftSession::agreeing(&site);
    draft.run("hand_to_participant", json!({})).unwrap();
    draft.change(json!({"kind": "flag", "page": "Samples"})).unwrap();
    assert_eq!(draft.sign("participant").unwrap_err().codes(), ["question_open"]);
    assert_eq!(draft.refused("clear_questions", json!({})), ["participant_mode"]);
    assert_eq!(draft.refused("clear_questions", json!({"staff": {"password": "a wrong one"}})), ["login_wrong"]);

    draft.run("clear_questions", json!({"staff": {"password": PASSWORD}})).unwrap();
    draft.sign("participant").unwrap();
}
