use std::collections::BTreeMap;
use std::fs;

use jiff::SignedDuration;
use serde_json::{Value, json};

use crate::support::{Site, consent, drawn_consent};

fn export(site: &Site, name: &str) -> BTreeMap<String, Vec<u8>> {
    let folder = site.folder.path().join(name);
    site.ask("export_fhir", json!({"domain": "Demo", "mii": "2026", "folder": folder}));
    let files = fs::read_dir(folder).unwrap().map(Result::unwrap);
    // The manifest tells when the export was made.
    let files = files.filter(|file| file.file_name() != "manifest.txt");
    files.map(|file| (file.file_name().into_string().unwrap(), fs::read(file.path()).unwrap())).collect()
}

#[test]
fn exporting_twice_gives_the_same_files_with_templates_first() {
    let site = Site::with_demo_study();
    site.record(&[consent("p-1"), drawn_consent("p-2")]).unwrap();
    let first = export(&site, "first");
    site.wait(SignedDuration::from_hours(30));

    assert!(export(&site, "second") == first && export(&site, "first") == first);
    let kinds =
        Vec::from_iter(first.keys().filter(|name| name.ends_with(".json")).map(|name| name.split('-').nth(1).unwrap()));
    assert_eq!(kinds, ["template", "template", "template", "document", "document"]);
}

#[test]
fn the_bundle_carries_the_stored_pdf_and_no_name_outside_it() {
    let site = Site::with_demo_study();
    let id = site.record(&[drawn_consent("p-1")]).unwrap().remove(0);
    let pdf = site.file("download_pdf", json!({"ticket": site.ask("open_pdf", json!({"id": id}))["ticket"]})).bytes;

    let text = String::from_utf8(export(&site, "out").remove(&format!("2-document-{id}.json")).unwrap()).unwrap();
    assert!(text.contains(&cdesk_model::Bytes(pdf).to_string()));
    assert!(!text.contains("Erika Beispiel"));
}

#[test]
fn a_study_package_opens_in_a_second_store_and_leaves_it_the_same() {
    let author = Site::with_demo_study();
    let tablet = Site::empty();
    let package = |site: &Site| site.file("export_study", json!({"domain": "Demo", "format": "package"})).bytes;
    tablet.import(&serde_json::from_slice::<Value>(&package(&author)).unwrap()).unwrap();
    assert!(package(&tablet) == package(&author));
}

#[test]
fn an_unknown_domain_is_refused_before_a_folder_is_made() {
    let site = Site::with_demo_study();
    let folder = site.folder.path().join("out");
    assert_eq!(
        site.refused("export_fhir", json!({"domain": "demo", "mii": "2025", "folder": folder})),
        ["domain_unknown"]
    );
    assert!(!folder.exists());
}
