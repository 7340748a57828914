use cdesk_model::merge::Fidelity;
use cdesk_model::{Answer, Item, Language, QualityControl, Template, TemplateType};
use serde_json::json;

use crate::support::*;

fn module_names(template: &Template) -> Vec<&str> {
    template.modules.iter().map(|assigned| assigned.module.name.as_str()).collect()
}

#[test]
fn a_json_export_comes_in_whole_as_drafts() {
    let imported = read(GICS_JSON);
    assert_eq!((imported.format.as_str(), imported.fidelity), ("gICS 2023.1.0 (JSON)", Fidelity::Gics));
    let study = imported.study;
    assert_eq!([imported.notes, study.problems()].concat(), []);
    assert_eq!((study.policies.len(), study.modules.len(), study.templates.len()), (4, 4, 2));
    assert!(!study.domain.is_final() && !study.modules[0].is_final() && !study.templates[0].is_final());
    assert!(!study.domain.settings.evidence_required);
    assert_eq!(json!(study.modules[0].policies[0].expiration.period), "P5Y");
    assert_eq!(study.templates[1].kind, TemplateType::Revocation);
    assert_eq!(study.templates[0].signers, TemplateType::Consent.usual_signers());
}

#[test]
fn modules_follow_their_order_numbers_and_equal_numbers_the_file() {
    assert_eq!(module_names(&read(GICS_JSON).study.templates[0]), ["Daten", "Proben", "Kontakt"]);
    assert_eq!(module_names(&read(GICS_XML).study.templates[0]), ["Messwerte", "Video"]);
}

#[test]
fn the_old_spellings_of_an_xml_export_are_understood() {
    let imported = read(GICS_XML);
    assert_eq!(imported.format, "gICS 2.8.5-SNAPSHOT (XML)");
    let study = imported.study;
    assert_eq!([imported.notes, study.problems()].concat(), []);
    assert_eq!(each(&json!(study.domain.id_types), "/name"), json!(["Fallnummer", "StudienPSN"]));
    assert_eq!(study.policies[1].key_text(), "Schlafstudie;Video_aufzeichnen;1.0");
    assert!(study.modules[0].text.get(&Language::german()).unwrap().plain_text().starts_with("Puls & Atmung"));

    let template = &study.templates[0];
    assert_eq!(json!(template.expiration.period), "P1Y");
    assert_eq!(template.modules[1].offered, [Answer::Accepted, Answer::Withdrawn].into());
    assert_eq!(template.modules[1].default, Some(Answer::NotChosen));

    let settings = study.domain.settings;
    assert!(settings.withdrawal_is_permanent && settings.evidence_required);
    assert_eq!(json!(settings.other), json!({ "SCHLAFLABOR": "Haus 2" }));
    let mut usual = QualityControl::default();
    usual.valid.insert("gesichtet".into());
    assert_eq!(settings.quality_control, usual);
}

#[test]
fn the_settings_of_format_2024_come_from_config() {
    let imported = read(gics_with(|file| {
        file["supportedVersion"] = json!("2024.3.0");
        file["domain"]["config"] = json!({
            "qualityControl": {
                "types": [{ "id": "ok", "status": "VALID" }, { "id": "not_checked", "status": "INVALID" }],
                "defaultType": "not_checked",
            },
            "policies": { "permanentRevoke": true },
            "scans": { "mandatory": true, "sizeLimit": 2048 },
            "application": { "templateTypes": ["CONSENT"] },
        });
    }));
    assert_eq!(imported.notes, []);
    let settings = imported.study.domain.settings;
    assert!(settings.withdrawal_is_permanent && settings.evidence_required && !settings.highest_version_wins);
    assert_eq!(settings.scan_size_limit, 2048);
    let control = json!({ "valid": ["ok"], "invalid": ["not_checked"], "default": "not_checked" });
    assert_eq!(json!(settings.quality_control), control);
    assert_eq!(json!(settings.other), json!({ "config.application.templateTypes": "[\"CONSENT\"]" }));
}

#[test]
fn dates_follow_their_pattern_and_an_expression_is_kept_whole() {
    let study = read(gics_with(|file| {
        let template = &mut file["templatesConsentTemplate"][0];
        template["expirationProperties"] = json!(
            "EXPIRATION_EXPRESSION=a = 1; a == b; EXPIRATION_DATE = 31/12/2030;EXPIRATION_DATE_FORMAT=dd/MM/yyyy;"
        );
        template["validFromProperties"] = json!("VALID_FROM_PERIOD=P2W;VALID_FROM_DATE=2027.01.15");
    }))
    .study;
    let template = &study.templates[0];
    assert_eq!(
        json!(template.expiration),
        json!({ "period": null, "date": "2030-12-31", "expression": "a = 1; a == b" })
    );
    assert_eq!(json!(template.valid_from), json!({ "period": "P14D", "date": "2027-01-15" }));
}

#[test]
fn a_template_name_is_read_in_either_case() {
    let file = GICS_JSON.replace("\"Name\"", "\"name\"").replace("\"Label\"", "\"label\"");
    assert_eq!(read(file).study, read(GICS_JSON).study);
}

#[test]
fn a_contact_becomes_text() {
    let study = read(gics_with(|file| {
        file["templatesConsentTemplate"][0]["contact"] = json!({
            "name": [{ "family": "Beispiel", "given": ["Erika"], "prefix": ["Dr."] }],
            "telecom": [{ "system": "phone", "value": "0123 456" }],
            "address": [{ "line": ["Weg 1"], "postalCode": "12345", "city": "Beispielstadt" }],
        });
    }))
    .study;
    assert_eq!(json!(study.templates[0].contact)["de"], "Dr. Erika Beispiel\nWeg 1, 12345 Beispielstadt\n0123 456");
}

#[test]
fn unknown_entries_are_named_in_one_note() {
    let notes = read(gics_with(|file| {
        file["templatesConsentTemplate"][0]["mappings"] = json!(["a"]);
        file["templatesConsentTemplate"][1]["expirationProperties"] = json!("VALID_UNTIL=P1Y");
    }))
    .notes;
    assert_eq!(codes(&notes), ["values_unread"]);
    let paths = "templatesConsentTemplate.expirationProperties.VALID_UNTIL, templatesConsentTemplate.mappings";
    assert!(notes[0].to_string().contains(paths), "{}", notes[0]);
}

#[test]
fn scripts_and_remote_images_are_removed_and_reported() {
    let html = r#"<p onclick="x()">Text<script>x()</script><img src="https://example.org/a.png"></p>"#;
    let imported = read(gics_with(|file| file["modulesConsentModule"][0]["text"] = json!(html)));
    assert_eq!(json!(imported.study.modules[0].text)["de"], "<p>Text<img></p>");
    assert_eq!(codes(&imported.notes), ["html_removed"]);
}

#[test]
fn letters_that_were_damaged_before_are_pointed_out() {
    assert_eq!(codes(&read(GICS_XML.replace('ä', "\u{fffd}")).notes), ["characters_damaged"]);
}
