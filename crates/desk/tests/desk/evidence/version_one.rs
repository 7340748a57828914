//! What format version 1 wrote must open for good. `NEW_FIXTURES=FOLDER` writes the same in today's formats.

use std::fs;
use std::path::PathBuf;
use std::sync::Once;

use serde_json::json;

use super::{findings, with_scan};
use crate::delivery::center::{alias, record, status, withdrawal};
use crate::paper;
use crate::support::{PASSWORD, Site, consent, drawn_consent, repository};

const STORE: [&str; 2] = ["store.db", "keys.json"];

fn fixture(name: &str) -> PathBuf {
    static WRITE: Once = Once::new();
    if let Ok(folder) = std::env::var("NEW_FIXTURES") {
        WRITE.call_once(|| write(&repository(&folder)));
    }
    repository("tests/fixtures/version-1").join(name)
}

fn write(folder: &std::path::Path) {
    fs::create_dir(folder).expect("the fixtures of a release are never replaced");
    let site = Site::with_demo_study();
    site.record(&[drawn_consent("p-1"), with_scan(consent("p-2")), withdrawal(json!({"Pseudonym": "p-2"}))]).unwrap();
    alias(&site, "add_alias", "p-3", "p-1");
    let target = json!({"name": "center", "domain": "Demo", "kind": "fhir", "address": "https://center.invalid/fhir"});
    site.ask("save_target", json!({"target": target, "credentials": {}, "isNew": true}));
    site.ask("start_draft", json!({"template": "Demo;Consent;1.0", "ids": {"Pseudonym": "p-4"}, "medium": "screen"}));

    let package = site.file("export_study", json!({"domain": "Demo", "format": "package"}));
    fs::write(folder.join("study.json"), package.bytes).unwrap();
    let printed = paper::print_for(&site, "p-17");
    fs::write(folder.join("sheet.png"), paper::scan(&printed, printed.marks[0].page, paper::yes)).unwrap();
    let backup = site.folder.path().join("backup");
    site.ask("back_up", json!({"to": backup}));
    fs::copy(backup, folder.join("store.cdesk-backup")).unwrap();
    site.ask("log_out", json!({}));
    for name in STORE {
        fs::copy(site.store().join(name), folder.join(name)).unwrap();
    }
}

fn assert_holds_everything(site: &Site) {
    site.log_in("admin");
    let report = site.ask("verify_store", json!({"against": [fixture("store.cdesk-backup")]}));
    assert_eq!(json!([report["documents"], report["problems"]]), json!([3, []]));
    let statuses = ["p-1", "p-2", "p-3"].map(|pseudonym| status(site, pseudonym)["status"].take());
    assert_eq!(statuses, ["ACCEPTED", "DECLINED", "ACCEPTED"]);
    assert_eq!(site.ask("show_backlog", json!({}))["withdrawals"], json!([["center", 1]]));
    assert_eq!(site.ask("list_drafts", json!({}))[0]["ids"]["Pseudonym"], "p-4");

    // It still seals with its own key.
    let document = record(site, drawn_consent("p-5"));
    for id in [status(site, "p-1")["document"].take(), document.into()] {
        let pdf = site.file("download_pdf", json!({"ticket": site.ask("open_pdf", json!({"id": id}))["ticket"]}));
        assert_eq!(site.upload("check_seal", json!({}), &pdf.bytes).unwrap()["ours"], true);
    }
    assert_eq!(findings(site), [""; 0]);
}

#[test]
fn a_store_opens() {
    let site = Site::untouched();
    fs::create_dir(site.store()).unwrap();
    for name in STORE {
        fs::copy(fixture(name), site.store().join(name)).unwrap();
    }
    assert_holds_everything(&site);
}

#[test]
fn a_backup_restores() {
    let site = Site::untouched();
    site.ask("restore_backup", json!({"file": fixture("store.cdesk-backup"), "name": "admin", "password": PASSWORD}));
    assert_holds_everything(&site);
}

#[test]
fn a_study_package_imports_and_its_printed_sheet_is_read() {
    let site = Site::empty();
    site.import(&serde_json::from_slice(&fs::read(fixture("study.json")).unwrap()).unwrap()).unwrap();
    let sheet = fs::read(fixture("sheet.png")).unwrap();
    let draft = site.upload("sort_pages", json!({"fileName": "sheet.png"}), &sheet).unwrap()["drafts"][0].take();
    let check = site.ask("show_draft", json!({"draft": draft["id"]}))["check"].take();
    assert_eq!([&draft["ids"]["Pseudonym"], &check["answers"]["Data use"]["entered"]], ["p-17", "ACCEPTED"]);
}

/// Release dd8276a's `cdesk` wrote this store and `export.zip` of it, and answered ACCEPTED for all four:
///
/// - `p-1` consented with case number 7, and withdrew under that alone.
/// - `p-2` signed on 1 March 2026, withdrew on the 5th, and the physician signed on the 10th.
/// - `p-3` is six years old and signed alone.
/// - `p-4` consented, and has the alias `p-5`.
fn with_wrong_yeses() -> Site {
    let site = Site::untouched();
    fs::create_dir(site.store()).unwrap();
    for name in STORE {
        fs::copy(fixture("wrong-yeses").join(name), site.store().join(name)).unwrap();
    }
    site.log_in("admin");
    site
}

fn assert_is_corrected(site: &Site) {
    let reasons = ["p-1", "p-2", "p-3", "p-4"].map(|pseudonym| status(site, pseudonym)["reason"].take());
    assert_eq!(reasons, ["withdrawn", "withdrawn", "guardianMissing", "consented"]);
    let cohort = site.ask("show_cohort", json!({"domain": "Demo", "policies": ["Use data"]}));
    assert_eq!(json!([cohort["count"], cohort["of"], cohort["members"][0]["ids"][0]["value"]]), json!([1, 4, "p-4"]));
    assert_eq!(findings(site), [""; 0]);
}

#[test]
fn the_upgrade_corrects_the_wrong_yeses_and_lists_whose_they_were() {
    let site = with_wrong_yeses();
    assert_is_corrected(&site);
    let changes = || site.ask("list_status_changes", json!({"skip": 0, "most": 10}));
    let described = |row: &serde_json::Value| {
        let change = &row["changes"][0];
        json!([change["id"]["value"], change["before"], change["after"]])
    };
    let expected =
        json!([["p-1", "ACCEPTED", "DECLINED"], ["p-2", "ACCEPTED", "DECLINED"], ["p-3", "ACCEPTED", "UNKNOWN"]]);
    assert_eq!(serde_json::Value::from_iter(changes()["rows"].as_array().unwrap().iter().map(described)), expected);

    assert_eq!(changes()["acknowledged"], false);
    site.ask("acknowledge_status_changes", json!({}));
    let erasure = json!({"domain": "Demo", "ids": [super::id("p-3")], "reason": "Request", "documents": 1, "despiteWarnings": true});
    site.ask("erase_participant", erasure);
    site.ask("rebuild_store", json!({}));
    assert_eq!(json!([changes()["acknowledged"], changes()["total"]]), json!([true, 2]));
}

#[test]
fn an_export_imports_on_a_new_desk_and_changes_nothing_on_the_upgraded_one() {
    let new = Site::empty();
    let upgraded = with_wrong_yeses();
    let receive = |site: &Site| site.desk.receive(&[fixture("export.zip")], &Default::default()).unwrap().remove(0);
    let first = receive(&new);
    let again = receive(&upgraded);
    assert_eq!([first.added, first.aliases, again.unchanged, again.aliases], [6, 1, 6, 0]);
    assert_is_corrected(&new);
}
