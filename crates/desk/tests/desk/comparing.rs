use std::process::Command;

use serde_json::json;

use crate::support::{Site, demo_package};

#[test]
fn the_pdf_for_an_ethics_committee_shows_the_changes_and_names_what_is_unchanged() {
    let site = Site::with_demo_study();
    let mut package = demo_package();
    let template = &mut package["study"]["templates"][0];
    template["key"] = json!("Demo;Consent;1.1");
    template["title"]["en"] = json!("<p>Consent to the #trial $x$</p>");
    template["expiration"] = json!({"period": "P10Y"});
    template["consentAgain"] = json!(true);
    site.import(&package).unwrap();

    let order = json!({"old": "Demo;Consent;1.0", "new": "Demo;Consent;1.1", "language": "en", "whole": false});
    let pdf = site.file("download_pdf", json!({"ticket": site.ask("print_comparison", order)["ticket"]}));
    let path = site.folder.path().join(&pdf.name);
    std::fs::write(&path, pdf.bytes).unwrap();
    let text = String::from_utf8(Command::new("pdftotext").arg(path).arg("-").output().unwrap().stdout).unwrap();
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    for said in [
        "from version 1.0 to version 1.1",
        "Expiry: was “after 30 years”, now “after 10 years”",
        "must consent again",
        "Title (changed)",
        "#trial $x$",
        "Unchanged",
    ] {
        assert!(text.contains(said), "{said} is not in {text}");
    }
    assert!(!text.contains("Dear patient"));
}
