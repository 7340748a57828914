use std::process::Command;

use jiff::{SignedDuration, Timestamp};

use super::*;

fn pdf_text(draft: &DraftSession) -> String {
    let site = draft.site;
    let ticket = site.ask("open_pdf", json!({"id": draft.id}))["ticket"].clone();
    let path = site.folder.path().join("signed.pdf");
    std::fs::write(&path, site.file("download_pdf", json!({"ticket": ticket})).bytes).unwrap();
    let text = String::from_utf8(Command::new("pdftotext").arg(path).arg("-").output().unwrap().stdout).unwrap();
    Vec::from_iter(text.split_whitespace()).join(" ")
}

#[test]
fn a_consent_counts_once_countersigned_and_a_second_finish_saves_nothing() {
    let site = site();
    let draft = DraftSession::agreeing(&site);
    assert_eq!(draft.sign("physician").unwrap_err().codes(), ["signs_earlier"]);
    draft.sign("participant").unwrap();
    assert_eq!(site.ask("list_drafts", json!({}))[0]["state"], "countersignature");
    assert_eq!(draft.finish().unwrap_err().codes(), ["signature_missing"]);
    assert_eq!(status(&site, "Data"), "UNKNOWN");

    assert_eq!(draft.sign("physician").unwrap()["row"]["state"], "ready");
    let document = draft.finish().unwrap();
    assert_eq!(document["signatures"][1]["confirmation"], json!({"kind": "vouched", "user": "admin"}));
    assert_eq!(draft.finish().unwrap(), document);
    assert_eq!((status(&site, "Data"), site.ask("list_drafts", json!({}))), (json!("ACCEPTED"), json!([])));

    site.ask("hand_over_copy", json!({"id": draft.id, "kind": "paper"}));
    assert_eq!(draft.finish().unwrap()["copy"], "paper");
    let steps = ["draft.started", "draft.signed", "draft.signed", "document.recorded", "document.handed_over"];
    assert!(site.changes().ends_with(&steps.map(String::from)));
}

#[test]
fn a_late_countersignature_cannot_undo_a_withdrawal() {
    let site = site();
    let consent = DraftSession::agreeing(&site);
    consent.sign("participant").unwrap();
    site.wait(SignedDuration::from_hours(24));
    let withdrawal = DraftSession::start(&site, WITHDRAWAL, "screen", "p-1");
    withdrawal.answer(&["Genes"], "WITHDRAWN").unwrap();
    withdrawal.finish().unwrap();

    site.wait(SignedDuration::from_hours(24));
    assert_eq!(consent.sign("physician").unwrap_err().codes(), ["withdrawn_since"]);
    let anew = DraftSession::agreeing(&site);
    for role in ["participant", "physician"] {
        site.wait(SignedDuration::from_mins(1));
        anew.sign(role).unwrap();
    }
}

#[test]
fn the_first_signature_freezes_the_content_until_staff_start_over() {
    let site = site();
    let draft = DraftSession::agreeing(&site);
    let shown = draft.view()["content"].clone();
    draft.answer(&["Genes"], "DECLINED").unwrap();
    draft.run("take_pen", json!({"role": "participant", "name": "Erika"})).unwrap();
    assert_eq!(draft.refused("sign_draft", json!({"content": shown, "strokes": strokes()})), ["changed_after_signing"]);

    draft.sign("participant").unwrap();
    assert_eq!(draft.answer(&["Genes"], "ACCEPTED").unwrap_err().codes(), ["draft_frozen"]);
    assert_eq!(draft.refused("record_refusal", json!({})), ["draft_frozen"]);
    assert_eq!(draft.refused("discard_draft", json!({"reason": " "})), ["discard_needs_reason"]);
    assert_eq!(draft.run("start_over", json!({})).unwrap()["signers"][0]["signature"], Value::Null);
    draft.answer(&["Genes"], "ACCEPTED").unwrap();
    assert_eq!(site.trail().last().unwrap(), "draft.signatures_dropped");
}

#[test]
fn a_missing_answer_an_unprintable_name_a_blank_and_a_dot_are_refused_and_change_nothing() {
    let site = site();
    let draft = DraftSession::start(&site, CONSENT, "screen", "p-1");
    assert!(draft.sign("participant").unwrap_err().codes().contains(&"mandatory_unanswered"));
    draft.answer(&["Data", "Samples", "Genes"], "ACCEPTED").unwrap();
    for (name, code) in [(" ", "signer_name_missing"), ("Erika \u{10fffd}", "cannot_be_printed")] {
        assert_eq!(draft.refused("take_pen", json!({"role": "participant", "name": name})), [code]);
    }
    let before = draft.run("take_pen", json!({"role": "participant", "name": "Erika"})).unwrap();
    for strokes in [json!([]), json!([[[450, 150]]]), json!([[[450, 150], [452, 151]]])] {
        let order = json!({"content": before["content"], "strokes": strokes});
        assert_eq!(draft.refused("sign_draft", order), ["signature_blank"]);
    }
    assert_eq!(draft.view(), before);
}

#[test]
fn where_vouching_is_forbidden_the_physician_signs_with_their_own_password_and_name() {
    let site = site_with(|study| study["domain"]["settings"] = json!({"vouchingAllowed": false}));
    let roles = json!({"domains": {"Test": ["readOnly"]}});
    site.ask("add_user", json!({"name": "doc", "fullName": "Dr. Ayşe Örnek", "roles": roles, "password": PASSWORD}));
    let draft = DraftSession::agreeing(&site);
    draft.sign("participant").unwrap();
    assert_eq!(draft.sign("physician").unwrap_err().codes(), ["vouching_forbidden"]);
    let wrong = json!({"name": "doc", "password": "a wrong one"});
    assert_eq!(draft.sign_as("physician", "Someone", wrong).unwrap_err().codes(), ["login_wrong"]);

    draft.sign_as("physician", "Someone", login("doc")).unwrap();
    assert_eq!(draft.finish().unwrap()["signatures"][1]["confirmation"], json!({"kind": "password", "user": "doc"}));
    let text = pdf_text(&draft);
    assert!(text.contains("Dr. Ayşe Örnek") && text.contains("confirmed by password"), "{text}");
}

#[test]
fn guardians_sign_in_the_participant_s_place_and_all_who_were_chosen_are_awaited() {
    let site = site();
    let draft = DraftSession::agreeing(&site);
    let chosen = json!({"signers": ["interpreter", "guardian2", "guardian", "assent"]});
    let signers = draft.run("choose_signers", chosen).unwrap()["signers"].clone();
    let roles = Vec::from_iter(signers.as_array().unwrap().iter().map(|signer| signer["role"].as_str().unwrap()));
    assert_eq!(roles, ["assent", "guardian", "guardian2", "interpreter", "physician"]);

    draft.sign("assent").unwrap();
    draft.sign("guardian").unwrap();
    assert_eq!(draft.finish().unwrap_err().codes(), ["signature_missing"; 3]);
    assert_eq!(draft.refused("choose_signers", json!({"signers": []})), ["signer_has_signed"]);
}

#[test]
fn a_signature_near_midnight_has_the_same_day_on_screen_in_the_pdf_and_in_fhir() {
    let site = site();
    let mut clock: Timestamp = "2026-06-01T10:00Z".parse().unwrap();
    let cases = [
        ("2026-07-14T00:30:00+02:00", "2026-07-14, 00:30 (UTC+02:00)"),
        ("2026-10-25T02:30:00+02:00", "2026-10-25, 02:30 (UTC+02:00)"),
        ("2026-10-25T02:30:00+01:00", "2026-10-25, 02:30 (UTC+01:00)"),
        ("2028-02-29T00:30:00+01:00", "2028-02-29, 00:30 (UTC+01:00)"),
    ];
    for (instant, written) in cases {
        let now: Timestamp = instant.parse().unwrap();
        site.wait(now.duration_since(std::mem::replace(&mut clock, now)));
        let draft = DraftSession::agreeing(&site);
        for role in ["participant", "physician"] {
            draft.sign(role).unwrap();
        }
        let document = draft.finish().unwrap();
        assert_eq!(document["signatures"][0]["signedAt"]["en"], written);
        assert_eq!(document["validFrom"]["en"], written[..10]);
        assert!(pdf_text(&draft).contains(written), "{written}");

        let folder = site.folder.path().join(now.as_second().to_string());
        site.ask("export_fhir", json!({"domain": "Test", "mii": "2025", "folder": folder}));
        let files = std::fs::read_dir(&folder).unwrap().map(|file| std::fs::read_to_string(file.unwrap().path()));
        let text = files.flatten().filter(|text| text.contains("\"Provenance\"")).find(|text| text.contains(instant));
        let bundle: Value = serde_json::from_str(&text.expect(instant)).unwrap();
        let resources = || bundle["entry"].as_array().unwrap().iter().map(|entry| &entry["resource"]);
        let of_type = |name: &str| resources().find(|resource| resource["resourceType"] == name).unwrap();
        assert_eq!(of_type("Provenance")["signature"][0]["when"], instant);
        assert_eq!(of_type("Consent")["provision"]["period"]["start"], written[..10]);
    }
}
