//! Input past each limit, given to a `cdesk` that may use 1 GB. Each case prints the processor time that it took.

use std::fs::File;
use std::io::{Cursor, Write};
use std::process::Command;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use serde_json::json;
use zip::write::SimpleFileOptions;

use crate::support::{Terminal, refusal};

const MEGABYTE: usize = 1 << 20;

#[track_caller]
fn assert_refused(terminal: &Terminal, arguments: &[&str], cause: &str) {
    let cdesk = terminal.command(&[]);
    let mut capped = Command::new("bash");
    capped.args(["-c", r#"ulimit -v 1048576; TIMEFORMAT='%U+%S s'; time "$@""#, "-"]);
    capped.arg(cdesk.get_program()).args(arguments).current_dir(terminal.path(""));
    capped.envs(cdesk.get_envs().filter_map(|(name, value)| Some((name, value?))));
    let message = refusal(capped.output().unwrap());
    assert!(message.contains(cause), "{message}");
    println!("{}: {cause}", message.lines().last().unwrap());
}

fn sparse(terminal: &Terminal, name: &str, megabytes: usize) {
    File::create(terminal.path(name)).unwrap().set_len((megabytes * MEGABYTE + 1) as u64).unwrap();
}

fn pdf(pages: usize, stream: &str, content: &[u8]) -> Vec<u8> {
    let kids = String::from_iter((0..pages).map(|page| format!("{} 0 R ", page + 4)));
    let page = b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 3 0 R>>".to_vec();
    let mut objects = vec![
        b"<</Type/Catalog/Pages 2 0 R>>".to_vec(),
        format!("<</Type/Pages/Count {pages}/Kids[{kids}]>>").into_bytes(),
        [format!("<<{stream}/Length {}>>stream\n", content.len()).as_bytes(), content, b"\nendstream"].concat(),
    ];
    objects.resize(pages + 3, page);
    let mut file = b"%PDF-1.4\n".to_vec();
    let mut table = format!("xref\n0 {}\n0000000000 65535 f \n", pages + 4);
    for (number, object) in (1..).zip(objects) {
        table += &format!("{:010} 00000 n \n", file.len());
        file.extend([format!("{number} 0 obj\n").as_bytes(), &object, b"\nendobj\n"].concat());
    }
    let end = format!("{table}trailer<</Root 1 0 R/Size {}>>\nstartxref\n{}\n%%EOF\n", pages + 4, file.len());
    [file, end.into_bytes()].concat()
}

fn spaces(to: &mut impl Write, megabytes: usize) {
    let block = vec![b' '; MEGABYTE];
    (0..megabytes).for_each(|_| to.write_all(&block).unwrap());
}

#[test]
fn a_study_that_is_too_large_too_deep_or_full_of_entities_is_refused() {
    let terminal = Terminal::new();
    sparse(&terminal, "huge", 512);
    assert_refused(&terminal, &["import", "huge"], "larger than 512 MB");
    sparse(&terminal, "large", 100);
    assert_refused(&terminal, &["import", "large"], "larger than 100 MB");
    let gics = |inner: String| format!("<ExchangeFormatDefinition>{inner}</ExchangeFormatDefinition>");
    for (deep, cause) in [("[".repeat(1_000_000), "127"), (gics("<a>".repeat(100_000) + &"</a>".repeat(100_000)), "32")]
    {
        terminal.write("deep", deep);
        assert_refused(&terminal, &["import", "deep"], cause);
    }
    let entities = String::from_iter((1..30).map(|n| format!("<!ENTITY e{n} \"&e{0};&e{0};&e{0};\">", n - 1)));
    terminal.write("entities", format!("<!DOCTYPE a [<!ENTITY e0 \"x\">{entities}]>{}", gics("&e29;".into())));
    assert_refused(&terminal, &["import", "entities"], "DOCTYPE");

    let mut study: serde_json::Value =
        serde_json::from_str(include_str!("../../../../assets/demo/study.json")).unwrap();
    study["study"]["modules"][0]["text"]["de"] = "<div>".repeat(200_000).into();
    terminal.write("deep-text", study.to_string());
    assert_refused(&terminal, &["import", "deep-text"], "60");
}

#[test]
fn a_scan_with_too_many_bytes_pixels_or_pages_or_that_unpacks_too_far_is_refused() {
    let terminal = Terminal::with_demo_study();
    let entry = json!({"template": "Demo;Withdrawal;1.0", "ids": {"Pseudonym": "p-1"}, "scans": ["scan"]});
    terminal.write("entry.json", entry.to_string());
    let mut bomb = ZlibEncoder::new(Vec::new(), Compression::fast());
    spaces(&mut bomb, 129);
    // The start of a JPEG of 20,000 by 20,000 pixels.
    let jpeg = b"\xff\xd8\xff\xc0\0\x0b\x08\x4e\x20\x4e\x20\x01\x01\x11\0\xff\xda\0\x08\x01\x01\0\0\x3f\0\xff\xd9";
    for (scan, cause) in [
        (vec![0; 10 * MEGABYTE + 1], "10240"),
        (jpeg.to_vec(), "70 megapixels"),
        (pdf(1, "/Width 20000/Height 20000", b""), "150 megapixels"),
        (pdf(501, "", b"q Q"), "500 pages"),
        (pdf(1, "/Filter/FlateDecode", &bomb.finish().unwrap()), "128 MB"),
    ] {
        terminal.write("scan", scan);
        assert_refused(&terminal, &["record", "entry.json"], cause);
    }
}

#[test]
fn an_export_that_unpacks_too_far_is_refused() {
    let terminal = Terminal::new();
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("manifest.txt", SimpleFileOptions::default()).unwrap();
    spaces(&mut archive, 1);
    let mut archive = archive.finish().unwrap().into_inner();
    // The size that the directory gives is all that is read.
    let size = archive.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap() + 24;
    archive[size..size + 4].copy_from_slice(&(513_u32 << 20).to_le_bytes());
    terminal.write("export.zip", archive);
    assert_refused(&terminal, &["import", "export.zip"], "larger than 512 MB");
}

#[test]
fn a_list_with_too_many_bytes_or_rows_or_that_unpacks_too_far_is_refused() {
    let terminal = Terminal::with_demo_study();
    let status = ["status", "--domain", "Demo", "--ids", "list"];
    sparse(&terminal, "list", 64);
    assert_refused(&terminal, &status, "larger than 64 MB");
    terminal.write("list", "Pseudonym\n".to_owned() + &"a\n".repeat(5_000_000));
    assert_refused(&terminal, &status, "5000000 cells");

    let mut workbook = zip::ZipWriter::new(Cursor::new(Vec::new()));
    workbook.start_file("xl/sharedStrings.xml", SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    spaces(&mut workbook, 129);
    terminal.write("list", workbook.finish().unwrap().into_inner());
    assert_refused(&terminal, &status, "128 MB");
}
