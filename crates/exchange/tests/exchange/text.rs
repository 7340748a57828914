use std::collections::BTreeMap;

use cdesk_exchange::{json, text};
use cdesk_model::{Entry, Fact, Language};

const SAMPLE: &str = "Name;Größe\n„groß“;5 €\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_common_encoding_gives_the_same_text() {
    let marked = format!("\u{feff}{SAMPLE}");
    let files = [
        SAMPLE.into(),
        marked.clone().into_bytes(),
        utf16(SAMPLE, u16::to_le_bytes),
        utf16(SAMPLE, u16::to_be_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        b"Name;Gr\xf6\xdfe\n\x84gro\xdf\x93;5 \x80\n".into(),
    ];
    for bytes in files {
        assert_eq!(text::decode(&bytes).unwrap(), SAMPLE, "{bytes:x?}");
    }
}

#[test]
fn windows_text_that_happens_to_hold_a_utf8_sequence_is_still_windows_text() {
    assert_eq!(text::decode(b"\x84gro\xdf\x93").unwrap(), "„groß“");
}

#[test]
fn a_stray_byte_in_utf8_is_refused_with_its_line() {
    let refusal = text::decode(&[SAMPLE.as_bytes(), b"M\xfcller\n"].concat()).unwrap_err();
    assert_eq!(refusal.codes(), ["file_encoding"]);
    assert!(refusal.to_string().contains("line 3"), "{refusal}");
}

#[test]
fn binary_data_is_not_text() {
    assert_eq!(text::decode(&[1, 0, 0, 0, 7, 9]).unwrap_err().codes(), ["file_not_text"]);
}

#[test]
fn a_json_problem_names_line_path_and_cause_in_both_languages() {
    let text = "{\"template\": \"a;b;1.0\", \"ids\": {},\n\"signatures\": [{}]}";
    let problem = json::parse::<Entry>(text).unwrap_err().problems.remove(0);
    assert!(problem.to_string().starts_with("Line 2, signatures[0]: “role” is missing."), "{problem}");
    assert!(problem.text.word(&Language::german()).starts_with("Zeile 2, signatures[0]: „role“ fehlt."));
}

#[test]
fn a_value_of_the_wrong_kind_is_not_explained_by_a_rust_type() {
    for (text, remedy) in [
        (r#"{"signatures": [{"strokes": [[["10", 4]]]}]}"#, "must be a number"),
        (r#"{"signatures": {}}"#, "must be a list"),
        (r#"{"signatures": [7]}"#, "must be names with values"),
        (r#"{"comment": 7}"#, "must be a text"),
    ] {
        let message = json::parse::<Entry>(text).unwrap_err().to_string();
        assert!(message.contains(remedy), "{message}");
    }
}

#[test]
fn a_misspelt_name_is_answered_with_the_known_ones() {
    let message = json::parse::<Entry>(r#"{"anwsers": {}}"#).unwrap_err().to_string();
    assert!(message.contains("“anwsers” is unknown here") && message.contains("answers, fields"), "{message}");
}

#[test]
fn repeated_names_trailing_text_and_early_ends_are_refused() {
    let cases = [
        (r#"{"a": 1, "a": 2}"#, "content_rejected"),
        (r#"{"a": 1} x"#, "file_malformed"),
        (r#"{"a": 1,}"#, "file_malformed"),
        (r#"{"a": "b"}"#, "value_rejected"),
        (r#"{"a": "#, "file_truncated"),
        (" \n", "file_empty"),
    ];
    for (text, code) in cases {
        assert_eq!(json::parse::<BTreeMap<String, u8>>(text).unwrap_err().codes(), [code], "{text}");
    }
}
