//! Reading exports, whole and damaged, and writing what is kept.

use std::io::Write;

use cdesk_access::release::{Sink, Writer, filter_resources};
use cdesk_access::{Consents, Decision, Exemption, Found, PatientIndex, Reason, Regime, Source};
use cdesk_model::Result;
use serde_json::{Value, json};

use crate::support::*;

struct Copying(Writer);

impl Sink for Copying {
    fn decided(&mut self, found: &Found, _: &Decision) -> Result<()> {
        self.0.add(found).unwrap();
        Ok(())
    }
}

/// All that is passed on, and the complaints.
fn copy(source: Source, as_bundle: bool) -> Result<(String, Vec<String>)> {
    let out = tempfile::NamedTempFile::new().unwrap();
    let mut sink = Copying(Writer::new(Box::new(out.reopen().unwrap()), as_bundle));
    let report = filter_resources(&[source], &Exemption::Bypass, &mut sink, &|_| Ok(()))?;
    sink.0.finish().unwrap();
    Ok((std::fs::read_to_string(out).unwrap(), report.first_broken.iter().map(ToString::to_string).collect()))
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

const LINE: &str = r#"{"resourceType":"Observation","id":"1","valueQuantity":{"value":1.50}}"#;

#[test]
fn every_container_gives_the_same_resources_with_every_digit() {
    let bundle = format!(
        r#"{{"entry":[{{"resource":{LINE}}},{{"request":{{}}}},{{"resource":{LINE}}}],"resourceType":"Bundle"}}"#
    );
    for source in [
        file("a.ndjson", format!("\u{feff}{LINE}\r\n\r\n{LINE}")),
        file("joined.ndjson", format!("\u{feff}{LINE}\n").repeat(2)),
        file("no-ending", format!("{LINE}\n{LINE}\n")),
        file("two-members.gz", [gzip(&format!("{LINE}\n")), gzip(LINE)].concat()),
        file("a.json", bundle.clone()),
        file("a.json.gz", gzip(&bundle.replace('{', "{\n  "))),
        file("bundles.ndjson", bundle.clone()),
        file("nested.json", format!(r#"{{"resourceType":"Bundle","entry":[{{"resource":{bundle}}}]}}"#)),
        file("list.json", format!("[{LINE},{LINE}]")),
        file("two.json", LINE.replace('{', "{\n").repeat(2)),
    ] {
        let name = source.name.clone();
        assert_eq!(copy(source, false).unwrap(), (format!("{LINE}\n{LINE}\n"), vec![]), "{name}");
    }
}

#[test]
fn utf_16_is_read_in_either_byte_order_wherever_a_character_falls() {
    let text = format!("{{\"resourceType\":\"Basic\",\"x\":\"{}\"}}\n", "ü😀".repeat(9000));
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let content = Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(bytes));
        assert_eq!(copy(file("a.ndjson", content), false).unwrap(), (text.clone(), vec![]));
    }
}

#[test]
fn the_entries_of_a_list_are_not_taken_for_a_bundles() {
    let list = r#"{"entry":[{"item":{"reference":"Patient/1"}}],"resourceType":"List"}"#;
    assert_eq!(copy(file("list.json", list), false).unwrap().0.trim(), list);
}

#[test]
fn a_broken_line_is_reported_by_number_and_never_passed_on() {
    let deep = format!(r#"{{"resourceType":"Basic","x":{}"#, "[".repeat(100_000));
    let twice = r#"{"resourceType":"Basic","subject":{"reference":"Patient/a","reference":"Patient/b"}}"#;
    let lines = [
        &LINE[..30],
        LINE,
        "",
        "[1]",
        r#"{"id":"1"}"#,
        r#"{"resourceType":"PATIENT"}"#,
        &LINE.repeat(2),
        &deep,
        twice,
        r#"{"resourceType":"Bundle","entry":7}"#,
    ];
    let bytes = [lines.join("\n").as_bytes(), b"\n{\"resourceType\":\"Basic\",\"x\":\"\xff\"}\n"].concat();
    let (kept, complaints) = copy(file("export", bytes), false).unwrap();
    assert_eq!(kept.trim(), LINE);
    let places = Vec::from_iter(complaints.iter().map(|complaint| complaint.split(':').next().unwrap()));
    assert_eq!(places, [1, 4, 5, 6, 7, 8, 9, 10, 11].map(|line| format!("export, line {line}")));
}

#[test]
fn a_cut_off_file_ends_the_work() {
    let packed = gzip(&format!("{LINE}\n").repeat(5000));
    assert_eq!(copy(file("a.gz", &packed[..packed.len() - 20]), false).unwrap_err().codes(), ["cannot_read"]);
    assert_eq!(
        copy(file("a.json", r#"{"resourceType":"Bundle","entry":["#), false).unwrap_err().codes(),
        ["json_broken"]
    );
}

#[test]
fn a_broken_line_among_consents_refuses_them_all_since_it_may_be_a_deny() {
    let source = file("consents.ndjson", format!("{}\n{:.40}\n", permit("a"), deny("a").to_string()));
    assert_eq!(Consents::read(&[source], Regime::OptIn, &berlin()).err().unwrap().codes(), ["line_broken"]);
}

#[test]
fn files_without_any_consent_are_pointed_out() {
    assert_eq!(read(&[], Regime::OptOut).warnings[0].code, "consents_missing");
}

#[test]
fn a_pipe_is_refused_as_data() {
    let pipe = Source::new("pipe", None, || Ok(std::io::empty()));
    assert_eq!(PatientIndex::of(&[pipe], false, &|_| Ok(())).err().unwrap().codes(), ["data_is_pipe"]);
}

#[test]
fn a_transactions_addresses_are_resolved_and_kept() {
    let patient = json!({"fullUrl": "urn:uuid:1", "resource": resource("Patient/a", json!({}))});
    let entries = json!([{"resource": resource("Condition/c", json!({"subject": to("urn:uuid:1")}))}, patient]);
    let source = file("a.json", json!({"resourceType": "Bundle", "type": "transaction", "entry": entries}).to_string());
    let decided = decide_all(DOCTOR, NOON, &read(&[permit("a")], Regime::OptIn), std::slice::from_ref(&source));
    assert_eq!(decided[0].reason, Reason::PatientsPermit);
    assert_eq!(serde_json::from_str::<Value>(&copy(source, true).unwrap().0).unwrap()["entry"], entries);
}

#[test]
fn escapes_hide_no_patient() {
    let text = r#"{"resourceType":"Flag","\u0073ubject":{"reference":"Patient\/a"}}
        {"resourceType":"P\u0061tient","id":"a"}"#;
    let data = [file("a.ndjson", text)];
    assert_eq!(patient_index(&data).identifiers().len(), 1);
    assert_eq!(
        decide_all(DOCTOR, NOON, &read(&[permit("admin"), deny("a")], Regime::OptIn), &data)[0].reason,
        Reason::Denied
    );
}

#[test]
fn a_long_file_keeps_its_order_and_its_line_numbers() {
    let line = |number| LINE.replace(r#""1""#, &format!(r#""{number}""#)) + "\n";
    let [first, second] = [0..70_000, 70_000..140_000].map(|numbers| String::from_iter(numbers.map(line)));
    let (copied, complaints) = copy(file("long.ndjson", format!("{first}{{broken\n{second}")), false).unwrap();
    assert!(copied == first + &second);
    assert!(matches!(&complaints[..], [only] if only.contains("70001")), "{complaints:?}");
}

#[test]
fn a_line_that_is_longer_than_a_block_is_read_whole() {
    let long = LINE.replace("1.50", &"7".repeat(9 << 20));
    let text = format!("{LINE}\n{long}\n{LINE}\n{long}");
    let (copied, complaints) = copy(file("long.ndjson", text.clone()), false).unwrap();
    assert!(copied == text + "\n" && complaints.is_empty());
}
