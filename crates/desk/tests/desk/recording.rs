use std::fs;

use cdesk_model::Strokes;
use jiff::SignedDuration;
use serde_json::{Value, json};

use crate::support::{Site, consent, drawn_consent};

fn pdf(site: &Site, input: Value) -> Vec<u8> {
    site.file("download_pdf", json!({"ticket": site.ask("open_pdf", input)["ticket"]})).bytes
}

#[test]
fn one_bad_line_saves_nothing_and_every_bad_line_is_named() {
    let site = Site::with_demo_study();
    let before = site.trail();
    let mut unanswered = consent("p-2");
    let mut blank = drawn_consent("p-3");
    unanswered["answers"] = json!({"Recontact": "DECLINED"});
    blank["signatures"][0]["strokes"] = json!([[[120, 40]]]);

    let refusal = site.record(&[consent("p-1"), unanswered, blank, json!({"template": 7})]).unwrap_err();
    assert_eq!(refusal.codes(), ["mandatory_unanswered", "signature_blank", "value_rejected"]);
    for (problem, line) in refusal.problems.iter().zip(["line 2", "line 3", "line 4"]) {
        assert!(problem.to_string().to_lowercase().contains(line), "{problem}");
    }
    assert_eq!(site.trail(), before);
}

#[test]
fn the_same_document_is_not_stored_twice() {
    let site = Site::with_demo_study();
    let id = site.record(&[consent("p-1")]).unwrap().remove(0);
    let refusal = site.record(&[consent(" p-1 ")]).unwrap_err();
    assert_eq!(refusal.codes(), ["document_exists"]);
    assert!(refusal.to_string().contains(&id));
}

#[test]
fn a_document_spread_over_many_lines_is_one_document() {
    let site = Site::with_demo_study();
    let file = format!("\u{feff}{:#}\r\n\r\n", consent("p-1"));
    assert_eq!(site.desk.record(file.as_bytes(), site.folder.path()).unwrap().len(), 1);
    assert_eq!(site.desk.record(b" \n", site.folder.path()).unwrap_err().codes(), ["nothing_to_record"]);
}

#[test]
fn the_signed_pdf_is_the_same_bytes_whenever_it_is_opened() {
    let site = Site::with_demo_study();
    let id = site.record(&[drawn_consent("p-1")]).unwrap().remove(0);
    let first = pdf(&site, json!({"id": id}));
    site.wait(SignedDuration::from_hours(24 * 400));
    assert!(first.starts_with(b"%PDF-") && pdf(&site, json!({"id": id})) == first);
}

#[test]
fn a_paper_form_gives_its_scanned_pdf_byte_for_byte_and_pictures_are_bound_with_it() {
    let site = Site::with_demo_study();
    let sheet = site.ask("print_blank", json!({"template": "Demo;Refusal;1.0"}));
    let scan = site.file("download_pdf", json!({"ticket": sheet["ticket"]})).bytes;
    let picture = cdesk_forms::signature_png(&Strokes(vec![vec![[0.0, 0.0], [50.0, 20.0]]])).unwrap();
    fs::write(site.folder.path().join("scan.pdf"), &scan).unwrap();
    fs::write(site.folder.path().join("more.png"), picture).unwrap();
    let mut one = consent("p-1");
    let mut both = consent("p-2");
    one["scans"] = json!(["scan.pdf"]);
    both["scans"] = json!(["scan.pdf", "more.png"]);

    let ids = site.record(&[one, both]).unwrap();
    assert!(pdf(&site, json!({"id": ids[0]})) == scan);
    assert_eq!(site.ask("open_pdf", json!({"id": ids[1]}))["count"], sheet["count"].as_u64().unwrap() + 1);
}

#[test]
fn a_scan_that_is_not_there_is_named() {
    let site = Site::with_demo_study();
    let mut entry = consent("p-1");
    entry["scans"] = json!(["gone.jpg"]);
    let refusal = site.record(&[entry]).unwrap_err();
    assert_eq!(refusal.codes(), ["cannot_read"]);
    assert!(refusal.to_string().contains("gone.jpg"));
}

#[test]
fn documents_are_found_by_part_of_an_id_and_by_day_in_the_domains_zone() {
    let site = Site::with_demo_study();
    let mut after_midnight = consent("Abc-100%");
    after_midnight["signatures"][0]["signedAt"] = json!("2026-03-02T23:30:00Z");
    site.record(&[consent("abc-1"), after_midnight]).unwrap();

    let total =
        |query: Value| site.ask("list_documents", json!({"query": query, "skip": 0, "most": 9}))["total"].clone();
    assert_eq!(total(json!({"search": "ABC"})), 2);
    assert_eq!(total(json!({"search": "%"})), 1);
    assert_eq!(total(json!({"from": "2026-03-03", "to": "2026-03-03"})), 1);
    assert_eq!(total(json!({"kind": "REVOCATION"})), 0);
}
