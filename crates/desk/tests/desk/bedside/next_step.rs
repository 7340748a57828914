//! What the desk tells the screens to offer.

use super::*;

fn may_sign_with_staff(view: &Value) -> Vec<&Value> {
    let signers = view["signers"].as_array().unwrap().iter();
    signers.filter(|signer| signer["maySignWithStaff"] == true).map(|signer| &signer["role"]).collect()
}

fn be_born(draft: &DraftSession, day: &str) -> Value {
    draft.change(json!({"kind": "birthDate", "value": day})).unwrap()
}

#[test]
fn an_ordinary_consent_is_handed_over_countersigned_and_finished() {
    let site = site();
    let draft = DraftSession::agreeing(&site);
    let view = draft.view();
    assert_eq!(view["nextStep"], "handOver");
    assert_eq!(view["participantModeSigners"], json!(["participant"]));
    assert_eq!(view["optionalSigners"], json!(["assent", "guardian", "guardian2", "witness", "interpreter"]));
    assert!(may_sign_with_staff(&view).is_empty());
    assert_eq!([&view["isSigned"], &view["isDecided"], &view["offersRefusal"]], [false, false, true]);
    assert_eq!([&view["lacksGuardian"], &view["mayNeedGuardian"]], [false, false]);

    let view = draft.sign("participant").unwrap();
    assert_eq!(view["nextStep"], "countersign");
    assert_eq!(view["participantModeSigners"], json!([]));
    assert_eq!(may_sign_with_staff(&view), ["physician"]);
    assert_eq!([&view["isSigned"], &view["isDecided"], &view["offersRefusal"]], [true, true, false]);

    assert_eq!(draft.sign("physician").unwrap()["nextStep"], "finish");
}

#[test]
fn a_minors_yes_asks_for_a_guardian_who_signs_in_the_childs_place() {
    let site = site_with(|study| study["templates"][0]["endsAtAge"] = 18.into());
    let draft = DraftSession::agreeing(&site);
    assert_eq!(draft.view()["mayNeedGuardian"], true);

    let view = be_born(&draft, "1.1.2015");
    assert_eq!([&view["lacksGuardian"], &view["mayNeedGuardian"]], [true, false]);
    assert_eq!(view["nextStep"], "addGuardian");

    let view = draft.run("choose_signers", json!({"signers": view["signersWithGuardian"]})).unwrap();
    assert_eq!(view["lacksGuardian"], false);
    assert_eq!(view["nextStep"], "handOver");
    assert_eq!(view["participantModeSigners"], json!(["guardian"]));
}

#[test]
fn a_child_who_has_signed_keeps_that_signature_when_the_guardian_is_added() {
    let site = site();
    let draft = DraftSession::start(&site, CONSENT, "paper", "p-1");
    draft.answer(&["Data", "Samples", "Genes"], "ACCEPTED").unwrap();
    be_born(&draft, "1.1.2015");
    let signature = json!({"name": "", "place": "", "day": "2.3.2026"});
    let view = draft.run("note_paper_signature", json!({"role": "participant", "signature": signature})).unwrap();
    assert_eq!(view["lacksGuardian"], true);

    let view = draft.run("choose_signers", json!({"signers": view["signersWithGuardian"]})).unwrap();
    assert_eq!([&view["signers"][0]["role"], &view["signers"][1]["role"]], ["participant", "guardian"]);
    assert_eq!(view["signers"][0]["onPaper"], signature);
}

#[test]
fn a_minors_no_needs_no_guardian() {
    let site = site();
    let draft = DraftSession::start(&site, CONSENT, "screen", "p-1");
    draft.answer(&["Data"], "DECLINED").unwrap();
    let view = be_born(&draft, "1.1.2015");
    assert_eq!(view["lacksGuardian"], false);
    assert_eq!(view["nextStep"], "finish");
}

#[test]
fn nobody_is_asked_to_countersign_a_yes_that_was_withdrawn() {
    let site = site();
    let consent = DraftSession::agreeing(&site);
    consent.sign("participant").unwrap();
    site.wait(jiff::SignedDuration::from_hours(1));
    let withdrawal = DraftSession::start(&site, WITHDRAWAL, "screen", "p-1");
    withdrawal.answer(&["Data"], "WITHDRAWN").unwrap();
    withdrawal.finish().unwrap();

    let view = consent.view();
    assert_eq!(codes(&view["obstacles"]), ["withdrawn_since"]);
    assert_eq!(view["nextStep"], "finish");
    assert!(may_sign_with_staff(&view).is_empty());
}
