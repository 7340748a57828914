use cdesk_exchange::fhir;
use cdesk_model::Study;
use serde_json::{Value, json};

use crate::support::*;

const BASE: &str = "https://ths-greifswald.de/fhir/gics";

fn template_bundle(study: &Study, name: &str) -> Value {
    serde_json::from_slice(&fhir::template_bundles(&form(study, name)).remove(0)).unwrap()
}

fn composed(bundle: &Value) -> Vec<&Value> {
    resources(bundle, "Questionnaire").into_iter().filter(|each| each["derivedFrom"].is_array()).collect()
}

#[test]
fn a_form_becomes_modules_a_frame_and_a_composed_questionnaire() {
    let bundle = template_bundle(&plain_study(), "Einwilligung");
    assert_eq!((resources(&bundle, "ResearchStudy").len(), resources(&bundle, "Questionnaire").len()), (1, 5));
    let form = composed(&bundle)[0];
    assert_eq!(form["derivedFrom"][0], format!("{BASE}/TemplateFrame/Herzregister/Einwilligung|1.0"));
    assert_eq!((&form["status"], &form["title"]), (&json!("active"), &json!("Einwilligung in das Herzregister")));
    let links = json!(["header", "Daten|1.0", "Proben|1.0", "Kontakt|1.0", "Station", "footer"]);
    assert_eq!(each(&form["item"], "/linkId"), links);
    assert_eq!(each(&form["item"], "/required"), json!([null, true, false, false, false, null]));
    assert!(form["item"][1]["text"].as_str().unwrap().starts_with("Meine Behandlungsdaten\nDas Register"));
}

#[test]
fn a_translation_is_a_questionnaire_of_its_own_with_the_same_links() {
    let bundle = template_bundle(&full_study(), "Einwilligung");
    let [german, english] = composed(&bundle)[..] else { panic!("{bundle}") };
    assert_eq!(english["url"], format!("{}/en", german["url"].as_str().unwrap()));
    assert_ne!(english["id"], german["id"]);
    assert_eq!(english["item"][0]["linkId"], german["item"][1]["linkId"]);
    assert_eq!(
        english["item"][0]["_text"]["extension"][0]["valueString"],
        "<div xmlns=\"http://www.w3.org/1999/xhtml\"><div><p>In&#160;English<br/>too</p></div></div>"
    );
}

#[test]
fn a_field_named_header_keeps_its_link_and_the_header_gives_way() {
    let bundle = template_bundle(&full_study(), "Einwilligung");
    let items = &composed(&bundle)[0]["item"];
    assert_eq!((&items[0]["linkId"], &items[4]["linkId"]), (&json!("text;header"), &json!("header")));
    let types = each(items, "/type");
    assert_eq!(types.as_array().unwrap()[4..10], ["string", "date", "string", "integer", "decimal", "boolean"]);
}

#[test]
fn a_templates_own_answer_codes_are_used_only_if_they_cover_every_box() {
    let options = |name, item: usize| {
        each(&composed(&template_bundle(&mii_study(), name))[0]["item"][item]["answerOption"], "/valueCoding")
    };
    let own = json!([{ "system": "urn:oid:1.2.3", "code": "y" }, { "system": "urn:oid:1.2.3", "code": "n" }]);
    assert_eq!(options("Einwilligung", 1), own);
    assert_eq!(options("Widerruf", 0)[0]["code"], "WITHDRAWN");
}

#[test]
fn a_default_yes_on_a_consent_form_is_not_preselected() {
    let study = edited(&plain_study(), |study| {
        study["templates"][0]["modules"][0]["default"] = json!("ACCEPTED");
        study["templates"][0]["modules"][1]["default"] = json!("DECLINED");
    });
    let bundle = template_bundle(&study, "Einwilligung");
    let selected = |item: usize| each(&composed(&bundle)[0]["item"][item]["answerOption"], "/initialSelected");
    assert_eq!([selected(1), selected(2)], [json!([null, null]), json!([null, true])]);
}

#[test]
fn names_are_encoded_in_addresses() {
    let study = edited(&plain_study(), |study| study["templates"][1]["key"] = json!("Herzregister;Widerruf ä/|#;1.0"));
    let url = format!("{BASE}/QuestionnaireComposed/Herzregister/Widerruf+%C3%A4%2F%7C%23");
    assert_eq!(composed(&template_bundle(&study, "Widerruf"))[0]["url"], url);
}
