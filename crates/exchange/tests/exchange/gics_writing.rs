use cdesk_exchange::gics::{self, Syntax};
use cdesk_model::Study;
use serde_json::{Value, json};

use crate::support::*;

pub fn assert_survives(study: &Study) {
    for syntax in [Syntax::Json, Syntax::Xml] {
        let again = read(gics::write(study, syntax).unwrap().bytes);
        assert_eq!(again.study, *study, "{syntax:?}");
        assert!(codes(&again.notes).iter().all(|code| *code == "characters_damaged"), "{:?}", again.notes);
    }
}

pub fn written(study: &Study) -> Value {
    serde_json::from_slice(&gics::write(study, Syntax::Json).unwrap().bytes).unwrap()
}

fn sample_with(edit: impl FnOnce(&mut Value)) -> Study {
    edited(&read(GICS_JSON).study, edit)
}

#[test]
fn the_samples_survive_both_syntaxes_with_nothing_lost() {
    for study in [read(GICS_JSON).study, read(GICS_XML).study] {
        assert_survives(&study);
        assert_eq!(gics::write(&study, Syntax::Xml).unwrap().notes, []);
    }
}

#[test]
fn markup_line_breaks_and_lookalike_values_survive() {
    assert_survives(&sample_with(|study| {
        study["domain"]["about"]["comment"] = json!(" a\r\n\t\"b\" <c> &amp; ]]> 😀 ");
        study["domain"]["logo"] = json!("iVBORw0KGgo=");
        study["policies"][0]["about"]["comment"] = json!("true");
        study["modules"][0]["shortText"] = json!({ "de": "007" });
    }));
}

#[test]
fn every_setting_survives_in_both_notations() {
    let switches = [
        "withdrawalIsPermanent",
        "highestVersionWins",
        "mostSpecificExpirationWins",
        "evidenceRequired",
        "sendNotifications",
        "documentStatistics",
        "policyStatistics",
    ];
    let config = json!({
        "A": "b",
        "config.application.templateTypes": "[\"CONSENT\"]",
        "config.application.enableChromePdfExport": "false",
    });
    for other in [json!({ "A": "b" }), config] {
        for switch in switches {
            assert_survives(&sample_with(|study| {
                let settings = &mut study["domain"]["settings"];
                settings[switch] = json!(true);
                settings["scanSizeLimit"] = json!(4096);
                settings["qualityControl"] = json!({ "valid": ["gut"], "invalid": ["offen"], "default": "offen" });
                settings["other"] = other.clone();
            }));
        }
    }
}

#[test]
fn the_file_claims_the_lowest_format_that_holds_it() {
    let cases = [
        ("expiration", json!({ "period": "P1Y6M", "date": "2030-12-31" }), "2023.1.0"),
        ("validFrom", json!({ "period": "P14D", "date": "2027-01-15" }), "2024.2.0"),
        ("expiration", json!({ "period": "P1Y", "expression": "a = 1; a == b" }), "2024.3.0"),
        ("type", json!("OBJECTION"), "2024.1.0"),
    ];
    for (name, value, version) in cases {
        let study = sample_with(|study| study["templates"][1][name] = value);
        assert_eq!(written(&study)["supportedVersion"], version);
        assert_survives(&study);
    }
}

#[test]
fn released_items_are_written_as_final() {
    assert_eq!(written(&plain_study())["templatesConsentTemplate"][0]["finalized"], true);
    assert_eq!(written(&read(GICS_JSON).study)["templatesConsentTemplate"][0]["finalized"], false);
}

#[test]
fn all_that_the_format_cannot_carry_is_said() {
    let study = edited(&full_study(), |study| {
        study["templates"][0]["endsAtAge"] = json!(18);
        study["templates"][0]["modules"][2]["offered"] = json!([]);
    });
    let notes = gics::write(&study, Syntax::Json).unwrap().notes;
    let expected = [
        "gics_drops",
        "gics_drops_id_labels",
        "gics_drops_translations",
        "gics_drops",
        "gics_drops_contact",
        "gics_drops_parents",
        "gics_drops_age",
        "gics_presumes_yes",
    ];
    assert_eq!(codes(&notes), expected);
    assert!(notes[3].to_string().contains("signatures, attached file, linked templates"), "{}", notes[3]);
}

#[test]
fn a_control_character_is_left_out_of_xml_with_a_note() {
    let study = sample_with(|study| study["domain"]["about"]["comment"] = json!("a\u{b}b"));
    let written = gics::write(&study, Syntax::Xml).unwrap();
    assert_eq!(codes(&written.notes), ["gics_drops_characters"]);
    assert_eq!(read(written.bytes).study.domain.about.comment, "ab");
}

#[test]
fn a_study_that_gics_would_read_differently_is_refused() {
    let study = sample_with(|study| {
        study["domain"]["idTypes"][0]["name"] = json!("Fall, Nummer");
        study["templates"][1]["modules"][0]["module"] = json!("Herzregister;Fehlt;1.0");
    });
    assert_eq!(gics::write(&study, Syntax::Json).unwrap_err().codes(), ["reference_missing", "gics_name_unusable"]);
}
