use cdesk_model::{Html, Language, Strokes};
use serde_json::{Value, json};

use crate::build::*;

const DAY: &str = "2026-03-02";

fn with(mut signature: Value, property: &str, value: Value) -> Value {
    signature[property] = value;
    signature
}

fn needing_physician() -> Filling {
    consent().study(|study| study.consent().signers[1].required = true)
}

#[test]
fn a_yes_needs_every_required_signer_and_a_no_needs_none() {
    assert_eq!(needing_physician().problems(), ["signature_missing @ physician"]);
    assert!(needing_physician().answer("Data use", "DECLINED").signed([]).problems().is_empty());
}

#[test]
fn a_guardian_can_stand_in_for_the_participant_but_a_witness_cannot() {
    assert!(consent().signed([drawn("guardian", DAY)]).problems().is_empty());
    assert_eq!(
        consent().signed([drawn("witness", DAY), drawn("assent", DAY)]).problems(),
        ["signature_missing @ participant"]
    );
}

#[test]
fn evidence_is_a_scan_or_all_required_signatures_drawn() {
    let strict = needing_physician().study(|study| study.domain.settings.evidence_required = true);
    let half_drawn = strict.clone().signed([drawn("participant", DAY), on_paper("physician", DAY)]);
    assert_eq!(half_drawn.problems(), ["evidence_missing @ scans"]);
    assert!(half_drawn.scanned(1000).problems().is_empty());
    assert!(strict.signed([drawn("participant", DAY), drawn("physician", DAY)]).problems().is_empty());
}

#[test]
fn waiving_the_evidence_does_not_waive_the_date() {
    assert!(consent().signed([on_paper("participant", DAY)]).problems().is_empty());
    assert_eq!(consent().signed([json!({"role": "participant"})]).problems(), ["signature_date_missing @ participant"]);
}

#[test]
fn a_signature_is_dated_between_1970_and_now() {
    let dated = |when| consent().signed([drawn("participant", when)]).problems();
    assert_eq!(dated("1970-01-01"), ["date_too_early @ participant"]);
    assert_eq!(dated("2028-06-01T12:06"), ["date_in_future @ participant"]);
    assert!(dated("2028-06-01T12:04").is_empty());
}

#[test]
fn the_second_of_january_1970_is_the_first_day_allowed_in_any_zone() {
    assert!(consent().signed([drawn("participant", "1970-01-02")]).problems().is_empty());
}

#[test]
fn each_faulty_signature_is_named() {
    let filling = consent().signed([
        with(drawn("participant", DAY), "strokes", json!([[[200, 90]]])),
        drawn("notary", DAY),
        with(drawn("witness", DAY), "strokes", json!([[[0, 0], [1e13, 5]]])),
        drawn("witness", DAY),
    ]);
    let expected = [
        "signature_repeated @ witness",
        "signature_blank @ participant",
        "role_unknown @ notary",
        "signature_unusable @ witness",
    ];
    assert_eq!(filling.problems(), expected);
}

#[test]
fn at_the_bedside_a_signer_needs_a_name() {
    let nameless = with(drawn("participant", DAY), "name", json!(" "));
    let filling = blank("Withdrawal").answer("Withdraw samples", "WITHDRAWN").signed([nameless]);
    assert!(filling.problems().is_empty());
    assert_eq!(filling.at_bedside().problems(), ["signer_name_missing @ participant"]);
}

#[test]
fn a_signature_is_void_once_text_answers_fields_ids_or_language_change() {
    let signed = consent().signed([with(drawn("participant", DAY), "content", json!(consent().saved().content))]);
    assert!(signed.problems().is_empty());
    let reword = |study: &mut cdesk_model::Study| {
        study.named_module("Samples").text.0.insert(Language::german(), Html("<p>Anders.</p>".into()));
    };
    let changes = [
        signed.clone().study(reword),
        signed.clone().answer("Recontact", "ACCEPTED"),
        signed.clone().set("fields", json!({"Ward": "3B"})),
        signed.clone().set("ids", json!({"Pseudonym": "p-18"})),
        signed.set("language", "en"),
    ];
    for changed in changes {
        assert_eq!(changed.problems(), ["changed_after_signing @ participant"]);
    }
}

#[test]
fn dots_and_taps_are_blank_and_a_signature_is_not_at_any_scale() {
    let blanks = [json!([]), json!([[]]), json!([[[5, 5], [5, 5]]]), json!([[[10, 10]], [[300, 80]]])];
    for strokes in blanks.into_iter().chain([json!([[[200, 90], [201, 91], [200, 92]]])]) {
        assert!(from::<Strokes>(strokes.clone()).is_blank(), "{strokes}");
    }
    for scale in [0.01, 1.0, 1000.0] {
        let points = [[10.0, 40.0], [32.0, 8.0], [55.0, 42.0]].map(|point| point.map(|number| number * scale));
        assert!(!Strokes(vec![points.to_vec()]).is_blank(), "{scale}");
    }
}

#[test]
fn strokes_are_fitted_into_their_box_with_their_proportions() {
    let fitted = |strokes| from::<Strokes>(strokes).fitted(100.0, 40.0);
    assert_eq!(fitted(json!([[[10, 10], [20, 20]], []])), [[[0.0, 0.0], [40.0, 40.0]]]);
    assert_eq!(fitted(json!([[[-5, 7], [45, 7]]])), [[[0.0, 20.0], [100.0, 20.0]]]);
}
