use cdesk_desk::File;
use cdesk_desk::import::ImportOptions;
use cdesk_model::Language;
use serde_json::{Value, json};

use crate::support::{Site, demo_package, repository};

fn gics_file() -> Vec<u8> {
    std::fs::read(repository("tests/fixtures/gics-2023.json")).unwrap()
}

fn input(release: bool, preview: bool) -> Value {
    json!({"fileName": "study.json", "options": {"language": "de", "release": release, "preview": preview}})
}

fn outcomes(report: &Value) -> std::collections::BTreeSet<&str> {
    report["changes"].as_array().unwrap().iter().map(|change| change["outcome"].as_str().unwrap()).collect()
}

#[test]
fn a_preview_saves_nothing() {
    let site = Site::empty();
    let report = site.upload("import_study", input(true, true), &gics_file()).unwrap();
    assert_eq!(outcomes(&report), ["added"].into());
    assert_eq!(site.ask("list_studies", json!({})), json!([]));
}

#[test]
fn a_gics_file_comes_in_as_drafts_and_is_released_on_request() {
    let site = Site::empty();
    let released = || site.ask("list_studies", json!({}))[0]["templates"][0]["released"].clone();
    site.upload("import_study", input(false, false), &gics_file()).unwrap();
    assert_eq!(released(), false);
    let report = site.upload("import_study", input(true, false), &gics_file()).unwrap();
    assert_eq!((released(), outcomes(&report)), (json!(true), ["kept"].into()));
}

#[test]
fn importing_the_same_again_changes_nothing() {
    let site = Site::with_demo_study();
    let before = site.trail();
    site.import(&demo_package()).unwrap();
    assert_eq!(site.trail(), before);
}

#[test]
fn other_wording_under_a_released_key_is_refused_by_name_with_all_else_in_the_file() {
    let site = Site::with_demo_study();
    let before = site.trail();
    let mut changed = demo_package();
    changed["study"]["modules"][1]["text"]["de"] = json!("<p>Ein anderer Text.</p>");
    changed["study"]["policies"].as_array_mut().unwrap().push(json!({"key": "Demo;New;1.0"}));

    let refusal = site.import(&changed).unwrap_err();
    assert_eq!(refusal.codes(), ["released_differs"]);
    assert!(refusal.to_string().contains(changed["study"]["modules"][1]["key"].as_str().unwrap()), "{refusal}");
    assert_eq!(site.trail(), before);
}

#[test]
fn one_bad_file_keeps_the_good_one_out_too() {
    let site = Site::empty();
    let whole = gics_file();
    let options = ImportOptions { language: Language::german(), release: true, preview: false };
    for (bad, code) in [(&whole[..whole.len() / 2], "file_truncated"), (b"%PDF-1.7", "file_not_a_study")] {
        let files = [("good.json", &whole[..]), ("bad.json", bad)];
        let files = files.map(|(name, bytes)| File { name: name.into(), bytes: bytes.into() });
        let refusal = site.desk.import(&files, &options).unwrap_err();
        assert_eq!(refusal.codes(), [code]);
        assert!(refusal.to_string().starts_with("bad.json: "), "{refusal}");
    }
    assert_eq!(site.ask("list_studies", json!({})), json!([]));
}
