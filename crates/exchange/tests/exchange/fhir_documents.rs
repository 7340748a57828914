use cdesk_exchange::fhir::MiiEdition::{Y2025, Y2026};
use cdesk_exchange::fhir::{self, MiiEdition};
use serde_json::{Value, json};

use crate::support::*;

fn full_bundle() -> Value {
    let form = form(&full_study(), "Einwilligung");
    bundle(&form, &document(&form, full_entry()), Y2025)
}

#[test]
fn ids_never_change_as_servers_hold_them() {
    let form = form(&plain_study(), "Einwilligung");
    let bundle = bundle(&form, &document(&form, mixed()), Y2025);
    let addresses = [
        "Patient",
        "QuestionnaireResponse/2b35af46-d583-57b0-9382-c472c08142d7",
        "DocumentReference/4ffc1ed7-b9c4-5533-a1d8-8ed1f28e0be4",
        "Consent/68c13786-f5df-55da-a743-2d0c4b76cf90",
        "Provenance/b30e3864-55c5-5871-9156-eaedd3317aa7",
        "ResearchStudy/5cf3088e-eae4-59f6-b626-490f4629d81f",
    ];
    assert_eq!(each(&bundle["entry"], "/request/url"), json!(addresses));
}

#[test]
fn exporting_twice_gives_the_same_bytes() {
    let export = || {
        let form = form(&full_study(), "Einwilligung");
        let document = document(&form, full_entry());
        let bundle = fhir::document_bundle(&form, &document, &files(&document, 2), Y2025);
        [Ok(fhir::template_bundles(&form).concat()), fhir::response(&form, &document), bundle].map(Result::unwrap)
    };
    assert_eq!(export(), export());
}

#[test]
fn a_bundle_has_at_most_eight_entries_and_only_pdfs() {
    let form = form(&plain_study(), "Einwilligung");
    let document = document(&form, mixed());
    let bytes = fhir::document_bundle(&form, &document, &files(&document, 3), Y2025).unwrap();
    assert_eq!(serde_json::from_slice::<Value>(&bytes).unwrap()["entry"].as_array().unwrap().len(), 8);

    let mut files = files(&document, 3);
    files.pdfs.push(("photo.png".into(), PNG.into()));
    let refusal = fhir::document_bundle(&form, &document, &files, Y2025).unwrap_err();
    assert_eq!(refusal.codes(), ["fhir_needs_pdf", "fhir_too_many_pdfs"]);
}

#[test]
fn a_document_is_not_exported_with_another_form() {
    let study = plain_study();
    let document = document(&form(&study, "Einwilligung"), mixed());
    assert_eq!(fhir::response(&form(&study, "Widerruf"), &document).unwrap_err().codes(), ["fhir_form_differs"]);
}

#[test]
fn an_id_cannot_change_the_search_for_its_patient() {
    let form = form(&full_study(), "Einwilligung");
    let mut entry = full_entry();
    // Servers misread a bar in a search, so such a Patient has a fixed id.
    assert_eq!(full_bundle()["entry"][0]["request"]["method"], "PUT");
    entry["ids"]["Fall Nr/ä"] = json!(r"1,2$\ &+");
    let bundle = bundle(&form, &document(&form, entry), Y2025);
    let query = bundle["entry"][0]["request"]["ifNoneExist"].as_str().unwrap();
    let token = r"https://ths-greifswald.de/fhir/gics/identifiers/Fall+Nr%2F%C3%A4|1\,2\$\\ &+";
    assert_eq!(Vec::from_iter(form_urlencoded::parse(query.as_bytes())), [("identifier".into(), token.into())]);
    assert_eq!(each(&resources(&bundle, "Patient")[0]["identifier"], "/type/coding/0/code"), json!(["PI"]));
}

#[test]
fn only_the_id_that_the_domain_marks_as_safe_leaves() {
    let safe = json!("fhirSafeSignerIdType = Pseudonym");
    let form = form(&edited(&full_study(), |study| study["domain"]["about"]["external"] = safe), "Einwilligung");
    let bundle = bundle(&form, &document(&form, full_entry()), Y2025);
    let identifiers = &resources(&bundle, "Patient")[0]["identifier"];
    assert_eq!(
        [each(identifiers, "/value"), each(identifiers, "/type/coding/0/code")],
        [json!(["p-17"]), json!(["ANON"])]
    );
    assert!(!bundle.to_string().contains("1,2"));
}

#[test]
fn signers_appear_by_role_and_never_by_name() {
    let bundle = full_bundle();
    assert!(!bundle.to_string().contains("Erika"));
    let signatures = resources(&bundle, "Provenance")[0]["signature"].as_array().unwrap();
    let of = |label: &str| signatures.iter().find(|signature| signature["who"]["display"] == label).unwrap();
    assert_eq!(of("Guardian")["onBehalfOf"]["reference"], bundle["entry"][0]["fullUrl"]);
    assert_eq!(of("Guardian")["sigFormat"], "image/png");
    assert_eq!(of("Witness").get("data"), None);
}

#[test]
fn the_physician_is_a_witness_only_under_mii_2025() {
    for (study, release, number) in [(mii_study(), Y2025, 11), (mii_study(), Y2026, 5), (plain_study(), Y2025, 5)] {
        let form = form(&study, "Einwilligung");
        let bundle = bundle(&form, &document(&form, mixed()), release);
        let types = each(&resources(&bundle, "Provenance")[0]["signature"], "/type/0/code");
        assert_eq!(types, json!([7, number].map(|number| format!("1.2.840.10065.1.12.1.{number}"))));
    }
}

#[test]
fn a_signature_dated_by_day_is_at_local_midnight() {
    let form = form(&plain_study(), "Widerruf");
    let signatures = json!([{ "role": "participant", "signedAt": "2026-03-01" }]);
    let document = document(&form, json!({ "answers": { "Widerruf": "WITHDRAWN" }, "signatures": signatures }));
    let bundle = bundle(&form, &document, Y2025);
    assert_eq!(resources(&bundle, "Provenance")[0]["signature"][0]["when"], "2026-03-01T00:00:00+01:00");
    assert_eq!(resources(&bundle, "Consent")[0]["dateTime"], "2026-03-01");
}

#[test]
fn the_response_holds_the_ticked_boxes_and_typed_fields_of_the_language_shown() {
    let form = form(&full_study(), "Einwilligung");
    let bytes = fhir::response(&form, &document(&form, full_entry())).unwrap();
    let response: Value = serde_json::from_slice(&bytes).unwrap();
    assert!(response["questionnaire"].as_str().unwrap().ends_with("/Einwilligung/en|1.0"));
    assert_eq!(response["subject"]["identifier"]["value"], full_entry()["ids"]["Fall Nr/ä"]);
    assert_eq!(response["item"], resources(&full_bundle(), "QuestionnaireResponse")[0]["item"]);
    let system = "https://ths-greifswald.de/fhir/CodeSystem/gics/ConsentStatus";
    let answers = json!([
        { "valueCoding": { "system": system, "code": "ACCEPTED" } },
        { "valueCoding": { "system": system, "code": "DECLINED" } },
        { "valueString": "3B" },
        { "valueDate": "2026-03-01" },
        { "valueString": "02.03.2026 09:30" },
        { "valueInteger": 4 },
        { "valueDecimal": 71.5 },
        { "valueBoolean": true },
    ]);
    assert_eq!(each(&response["item"], "/answer/0"), answers);
}

#[test]
fn a_document_with_no_ticked_box_has_no_response_in_its_bundle_but_one_for_its_pdf() {
    let form = form(&full_study(), "Opt-out");
    let document = document(&form, json!({}));
    let bundle = bundle(&form, &document, Y2025);
    assert!(resources(&bundle, "QuestionnaireResponse").is_empty());
    assert_eq!(resources(&bundle, "Consent")[0].get("sourceReference"), None);
    let response: Value = serde_json::from_slice(&fhir::response(&form, &document).unwrap()).unwrap();
    assert_eq!((response.get("meta"), response.get("item"), response.get("questionnaire")), (None, None, None));
    assert!(response["_questionnaire"].to_string().contains("/Herzregister/Opt-out|1.0"));
}

#[test]
fn the_consent_alone_is_the_one_in_the_bundle_with_references_by_id() {
    let form = form(&mii_study(), "Einwilligung");
    let document = document(&form, mixed());
    let bundle = bundle(&form, &document, Y2026);
    let mut text = resources(&bundle, "Consent")[0].to_string();
    for entry in bundle["entry"].as_array().unwrap() {
        let url = entry["fullUrl"].as_str().unwrap();
        let kind = entry["resource"]["resourceType"].as_str().unwrap();
        text = text.replace(url, &url.replace("urn:uuid:", &format!("{kind}/")));
    }
    assert_eq!(fhir::consent(&form, &document, Y2026).to_string(), text);
}

#[test]
fn a_document_that_does_not_count_is_not_active() {
    let strict = json!({ "valid": ["good"], "invalid": ["not_checked", "invalidated"], "default": "not_checked" });
    let study = edited(&plain_study(), |study| study["domain"]["settings"]["qualityControl"] = strict);
    let form = form(&study, "Einwilligung");
    for (qc, status) in [("good", "active"), ("not_checked", "proposed"), ("invalidated", "entered-in-error")] {
        let document = document(&form, json!({ "answers": { "Daten": "ACCEPTED" }, "qc": qc }));
        assert_eq!(fhir::consent(&form, &document, Y2025)["status"], status);
    }
}

#[test]
fn a_release_is_named_by_its_year() {
    assert_eq!(("2026".parse(), json!(MiiEdition::default())), (Ok(Y2026), json!("2025")));
    assert!("2024".parse::<MiiEdition>().unwrap_err().to_string().contains("2025, 2026"));
}
