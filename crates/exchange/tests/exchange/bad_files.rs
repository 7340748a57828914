use cdesk_exchange::{LARGEST_FILE, package};
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn a_file_of_another_kind_is_named_for_what_it_is() {
    let cases: [(&[u8], &str); 12] = [
        (PDF, "a PDF"),
        (b"%PDF-1.4\n\0\x01\0\0", "a PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "a picture"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF\0", "a picture"),
        (b"PK\x03\x04\x14\0\0\0", "a ZIP archive"),
        (br#"{"resourceType": "Bundle"}"#, "a FHIR resource"),
        (br#"<Patient xmlns="http://hl7.org/fhir"/>"#, "a FHIR resource"),
        (b"[1, 2]", "other JSON"),
        (b"<!DOCTYPE html><html><br></html>", "other XML or HTML"),
        (br"{\rtf1 Einwilligung}", "another kind"),
        (b"id;answer\n1;yes", "another kind"),
        (b"\x7fELF\x02\x01\0\0\0\0", "another kind"),
    ];
    for (bytes, kind) in cases {
        let refusal = try_read(bytes).unwrap_err();
        assert_eq!(refusal.codes(), ["file_not_a_study"], "{refusal}");
        assert!(refusal.to_string().contains(kind), "{refusal}");
    }
}

#[test]
fn a_file_cut_off_anywhere_is_called_incomplete() {
    for file in [GICS_JSON.into(), GICS_XML.into(), package::write(&read(GICS_XML).study)] {
        for length in 1..file.trim_ascii_end().len() {
            assert_eq!(try_read(&file[..length]).unwrap_err().codes(), ["file_truncated"], "after {length} bytes");
        }
    }
}

#[test]
fn empty_and_oversized_files_are_refused() {
    assert_eq!(try_read("\u{feff} \n").unwrap_err().codes(), ["file_empty"]);
    assert_eq!(try_read(vec![0; LARGEST_FILE + 1]).unwrap_err().codes(), ["file_too_large"]);
}

#[test]
fn broken_xml_is_refused_with_its_line() {
    let refusal = try_read(GICS_XML.replace("</domain>", "</domian>")).unwrap_err();
    assert_eq!(refusal.codes(), ["file_malformed"]);
    assert!(refusal.to_string().contains("line 8"), "{refusal}");
}

#[test]
fn entities_are_never_expanded() {
    let file = format!("<!DOCTYPE x [<!ENTITY name 'Schlafstudie'>]>{}", GICS_XML.replace("Schlafstudie", "&name;"));
    assert_eq!(try_read(file).unwrap_err().codes(), ["xml_has_doctype"]);
}

#[test]
fn deep_nesting_is_refused_and_does_not_overflow_the_stack() {
    let opening = "<a>".repeat(100_000);
    let closing = "</a>".repeat(100_000);
    let xml = format!("<ExchangeFormatDefinition>{opening}{closing}</ExchangeFormatDefinition>");
    assert_eq!(try_read(xml).unwrap_err().codes(), ["file_too_deep"]);
    assert_eq!(try_read("[".repeat(100_000)).unwrap_err().codes(), ["file_too_deep"]);
}

#[test]
fn formats_outside_the_known_range_are_refused() {
    for (version, readable) in
        [("2.6.9", false), ("2.7.x", true), ("2.10.0", true), ("2024.3.9", true), ("2025.1.0", false), ("new", false)]
    {
        let result = try_read(gics_with(|file| file["supportedVersion"] = json!(version)));
        assert_eq!(result.err().map(|refusal| refusal.codes()), (!readable).then(|| vec!["gics_version_unsupported"]));
    }
}

#[test]
fn all_problems_of_a_file_are_listed_each_with_its_item() {
    let refusal = try_read(gics_with(|file| {
        file["domain"]["name"] = Value::Null;
        file["policiesConsentPolicy"][1]["version"] = json!("1.x");
        file["modulesConsentModule"][0]["policiesAssignedConsentPolicy"][0]["expirationProperties"] =
            json!("VALIDITY_PERIOD=5 years;EXPIRATION_DATE=31.12.2030");
        let template = &mut file["templatesConsentTemplate"][0];
        template["name"] = json!("Anders");
        template["type"] = json!("PROMISE");
        template["modulesAssignedConsentModule"][0]["mandatory"] = json!("yes");
        template["modulesAssignedConsentModule"][1]["displayCheckBoxes"] = json!(["MAYBE"]);
    }))
    .unwrap_err();
    let expected = [
        ("value_missing", "domain: “name”"),
        ("version_malformed", "(Daten_nutzen)"),
        ("period_malformed", "(Herzregister;Daten_erheben;1.0)"),
        ("value_unusable", "YYYY.MM.DD"),
        ("value_conflicting", "“Name”"),
        ("value_unusable", "REVOCATION"),
        ("value_unusable", "(Herzregister;Kontakt;1.0)"),
        ("status_unknown", "MAYBE"),
    ];
    assert_eq!(refusal.codes(), expected.map(|(code, _)| code));
    for (problem, (_, mention)) in refusal.problems.iter().zip(expected) {
        assert!(problem.to_string().contains(mention), "{problem}");
    }
}

#[test]
fn a_value_given_twice_is_refused_in_either_syntax() {
    let json = GICS_JSON.replacen(r#""mandatory": true"#, r#""mandatory": true, "mandatory": false"#, 1);
    let xml =
        GICS_XML.replace(r#"<mandatory value="true"/>"#, r#"<mandatory value="true"/><mandatory value="false"/>"#);
    for file in [json, xml] {
        assert!(try_read(file).unwrap_err().to_string().contains("“mandatory” is given more than once"));
    }
}

#[test]
fn an_expiry_given_twice_is_refused() {
    let file = GICS_JSON.replace("VALIDITY_PERIOD=P30Y;", "VALIDITY_PERIOD=P1Y;VALIDITY_PERIOD=P30Y");
    assert_eq!(try_read(file).unwrap_err().codes(), ["value_conflicting"]);
}

#[test]
fn any_value_of_the_wrong_shape_is_read_or_refused_without_a_panic() {
    fn pointers(value: &Value, at: String, found: &mut Vec<String>) {
        match value {
            Value::Array(items) => items.iter().take(1).for_each(|item| pointers(item, format!("{at}/0"), found)),
            Value::Object(values) => values.iter().for_each(|(name, v)| pointers(v, format!("{at}/{name}"), found)),
            _ => {}
        }
        found.push(at);
    }
    let mut found = Vec::new();
    pointers(&serde_json::from_str(GICS_JSON).unwrap(), String::new(), &mut found);
    for pointer in found {
        for value in [Value::Null, json!(-1e300), json!(";=;"), json!([[{}]]), json!({ "a": [] })] {
            if let Err(refusal) = try_read(gics_with(|file| *file.pointer_mut(&pointer).unwrap() = value)) {
                assert!(!refusal.problems.is_empty(), "{pointer}");
            }
        }
    }
}
