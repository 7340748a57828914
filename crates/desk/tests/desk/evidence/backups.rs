use std::fs;
use std::path::{Path, PathBuf};

use jiff::SignedDuration;
use serde_json::{Value, json};

use super::{database, findings};
use crate::delivery::center::{Center, send_all, with};
use crate::support::{PASSWORD, Site, consent};

pub fn back_up(site: &Site) -> PathBuf {
    site.ask("back_up", json!({"to": site.folder.path()}))["file"].as_str().unwrap().into()
}

pub fn restoring(file: &Path) -> Value {
    json!({"file": file, "name": "admin", "password": PASSWORD})
}

fn documents(site: &Site) -> Value {
    site.ask("verify_store", json!({"against": []}))["documents"].take()
}

#[test]
fn only_its_administrator_replaces_an_intact_store_which_is_kept() {
    let site = Site::with_demo_study();
    site.record(&[consent("p-1")]).unwrap();
    let backup = back_up(&site);
    site.record(&[with(consent("p-2"), json!({"answers": {"Data use": "ACCEPTED"}}))]).unwrap();
    site.ask("log_out", json!({}));
    assert_eq!(site.refused("restore_backup", restoring(&backup)), ["restore_over_intact_store"]);

    site.log_in("admin");
    let other_program = cdesk_store::Store::open(&site.store(), "admin", &PASSWORD.into()).unwrap();
    assert_eq!(site.refused("restore_backup", restoring(&backup)), ["store_in_use"]);
    drop(other_program);
    site.log_in("admin");
    let replaced = site.ask("restore_backup", restoring(&backup))["replaced"].take();
    site.log_in("admin");
    assert_eq!((documents(&site), findings(&site)), (json!(1), vec![]));
    let (kept, _) = cdesk_store::Store::open(replaced.as_str().unwrap().as_ref(), "admin", &PASSWORD.into()).unwrap();
    assert_eq!(kept.read(|tx| tx.verify(&|| Ok(()))).unwrap().documents, 2);
}

#[test]
fn a_damaged_store_is_restored_also_with_the_recovery_key_but_never_from_a_damaged_backup() {
    let site = Site::untouched();
    let key = site.ask("create_store", json!({"name": "admin", "password": PASSWORD}))["recoveryKey"].take();
    let backup = back_up(&site);
    site.ask("log_out", json!({}));
    fs::write(site.store().join("store.db"), [7; 8192]).unwrap();

    let whole = fs::read(&backup).unwrap();
    let damaged = site.folder.path().join("damaged");
    let flipped = |at: usize| [&whole[..at], &[!whole[at]], &whole[at + 1..]].concat();
    for (bytes, code) in [
        (flipped(whole.len() / 2), "backup_damaged"),
        (flipped(whole.len() - 40), "backup_damaged"),
        (flipped(whole.len() - 1), "backup_too_new"),
        (whole[..whole.len() - 1].to_vec(), "backup_unreadable"),
        (Vec::new(), "backup_unreadable"),
    ] {
        fs::write(&damaged, bytes).unwrap();
        assert_eq!(site.refused("restore_backup", restoring(&damaged)), [code]);
    }
    let with = |password: Value| json!({"file": backup, "name": "admin", "password": password});
    assert_eq!(site.refused("restore_backup", with("not this one".into())), ["backup_login_wrong"]);
    assert_eq!(fs::read(site.store().join("store.db")).unwrap(), [7; 8192]);
    site.ask("restore_backup", with(key));
    site.log_in("admin");
    assert_eq!(findings(&site), [""; 0]);
}

#[test]
fn the_backup_of_a_store_with_a_changed_document_replaces_none_but_restores_on_an_empty_device() {
    let site = Site::with_demo_study();
    let new = Site::untouched();
    site.record(&[consent("p-1"), consent("p-2")]).unwrap();
    database(&site).execute_batch("UPDATE document SET body = body || ' ' WHERE number = 1").unwrap();
    let backup = back_up(&site);
    assert_eq!(site.refused("restore_backup", restoring(&backup)), ["document_changed"]);
    let restored = new.ask("restore_backup", restoring(&backup));
    assert_eq!(json!([restored["documents"], restored["findings"][0]["code"]]), json!([2, "document_changed"]));
}

#[test]
fn a_backup_replaces_an_earlier_one_of_its_store_and_no_other_file() {
    let site = Site::with_demo_study();
    let other = Site::empty();
    site.ask("back_up", json!({"to": back_up(&site)}));
    for taken in [site.store().join("store.db"), back_up(&other)] {
        assert_eq!(site.refused("back_up", json!({"to": taken})), ["backup_place_taken"]);
    }
    assert_eq!(site.refused("back_up", json!({"to": site.store().join("no/such/folder")})), ["cannot_write"]);
}

#[test]
fn daily_backups_are_made_once_a_day_and_thinned_and_a_failure_is_shown() {
    let site = Site::with_demo_study();
    let by_hand = back_up(&site);
    let folder = site.folder.path().join("daily");
    fs::create_dir(&folder).unwrap();
    fs::copy(&by_hand, folder.join("by-hand.cdesk-backup")).unwrap();
    site.ask("choose_backup_folder", json!({"folder": folder}));
    for _ in 0..9 {
        assert!(site.desk.back_up_if_due().unwrap().is_none());
        site.wait(SignedDuration::from_hours(24));
        assert!(site.desk.back_up_if_due().unwrap().is_some());
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 7 + 1);
    assert_eq!(site.ask("show_backups", json!({}))["backups"].as_array().unwrap().len(), 7 + 2);

    fs::remove_dir_all(&folder).unwrap();
    site.wait(SignedDuration::from_hours(24));
    assert_eq!(site.desk.back_up_if_due().unwrap_err().codes(), ["cannot_write"]);
    assert!(site.ask("show_backups", json!({}))["failure"]["en"].as_str().unwrap().contains("daily"));
}

#[test]
fn a_restored_store_has_its_targets_with_their_secrets_its_outbox_and_its_keys() {
    let center = Center::start("fhir");
    let site = Site::with_demo_study();
    center.set(json!({"authorization": "Bearer token-1"}));
    let target = center.target(json!({"login": "bearer"}));
    site.ask("save_target", json!({"target": target, "credentials": {"secret": "token-1"}, "isNew": true}));
    site.record(&[consent("p-1")]).unwrap();
    let keys = |site: &Site| [site.ask("show_receiving_key", json!({})), site.ask("show_seals", json!({}))];
    let before = keys(&site);
    let backup = back_up(&site);
    let new = Site::untouched();
    assert_eq!(new.ask("find_backups", json!({"folder": site.folder.path()}))[0]["file"], json!(backup));
    new.ask("restore_backup", restoring(&backup));
    new.log_in("admin");
    assert_eq!(keys(&new), before);
    send_all(&new);
    assert_eq!(center.all("Consent").len(), 1);
}
