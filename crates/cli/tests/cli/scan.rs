//! `cdesk print`, `cdesk scan`, and photos in `cdesk record`.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::Terminal;

/// Renders a page with poppler. ImageMagick crosses the marks that `is_crossed` chooses, and lays it askew on a table.
fn photograph(terminal: &Terminal, page: u64, is_crossed: impl Fn(&Value) -> bool) -> String {
    let run = |tool: &str, words: &str, last: &[&str]| {
        let status = Command::new(tool).current_dir(terminal.path("")).args(words.split(' ')).args(last).status();
        assert!(status.unwrap().success());
    };
    run("pdftoppm", &format!("-r 152.4 -f {page} -l {page} -singlefile form.pdf page"), &[]);
    let marks = terminal.read_json("marks.json");
    let crosses =
        marks.as_array().unwrap().iter().filter(|mark| mark["page"] == page && is_crossed(mark)).map(|mark| {
            let [x, y] = ["x", "y"].map(|key| mark[key].as_f64().unwrap() * 6.0);
            format!("path 'M {x},{y} l 33,33 m 0,-33 l -33,33' ")
        });
    let drawing = String::from_iter(crosses) + "point 0,0";
    let name = format!("page-{page}.jpg");
    let effects = ["-background", "#543", "-rotate", "97", "-quality", "70"];
    run(
        "convert",
        "page.ppm -stroke #24a -strokewidth 2.5 -fill none -draw",
        &[&[drawing.as_str()], &effects[..], &[&name]].concat(),
    );
    name
}

#[test]
fn a_photo_is_read_with_what_is_missing_and_recorded_as_a_straight_page() {
    let terminal = Terminal::with_demo_study();
    terminal.run(&["print", "Demo;Consent;1.0", "-o", "form.pdf", "--marks", "marks.json", "--id", "Pseudonym=p-17"]);
    let page = terminal.read_json("marks.json")[0]["page"].as_u64().unwrap();
    let photo = photograph(&terminal, page, |mark| mark["module"] == "Data use" && mark["answer"] == "DECLINED");

    let report = terminal.json(&["scan", &photo, &photo]);
    assert_eq!((&report["template"], &report["ids"]), (&json!("Demo;Consent;1.0"), &json!({"Pseudonym": "p-17"})));
    assert_eq!(report["answers"]["Data use"], json!({"answer": "DECLINED", "review": false, "reason": null}));
    assert_eq!((&report["repeatedPages"], &report["signatures"]["participant"]), (&json!([page]), &json!(false)));
    let missing = report["missingPages"].as_array().unwrap();
    assert!(!missing.is_empty() && !missing.contains(&json!(page)));
    assert_eq!(terminal.json(&["list", "documents"]), json!([]));

    let entry = json!({"template": "Demo;Consent;1.0", "ids": {"Pseudonym": "p-17"}, "answers": {"Data use": "DECLINED"}, "scans": [photo]});
    terminal.write("entry.json", entry.to_string());
    terminal.run(&["pdf", terminal.run(&["record", "entry.json"]).trim(), "-o", "saved.pdf"]);
    let info = Command::new("pdfinfo").arg(terminal.path("saved.pdf")).output().unwrap().stdout;
    assert!(String::from_utf8(info).unwrap().contains("(A4)"));

    let message = terminal.refused(&["scan", &crate::support::repository("assets/icons/icon.png")]);
    assert!(message.contains("icon.png: No page of a form was found"), "{message}");
}

#[test]
fn a_list_is_printed_with_a_copy_for_each_participant() {
    let terminal = Terminal::with_demo_study();
    terminal.write("ward.csv", "Pseudonym\np-1\np-2\n");
    terminal.run(&[
        "print",
        "Demo;Refusal;1.0",
        "-o",
        "ward.pdf",
        "--list",
        "ward.csv",
        "--participants-copy",
        "--language",
        "en",
    ]);
    let text = terminal.pdf_text("ward.pdf");
    assert!(text.contains("Pseudonym: p-1") && text.contains("Pseudonym: p-2"));
    assert_eq!(text.matches("Please keep this copy").count(), 2);
}
