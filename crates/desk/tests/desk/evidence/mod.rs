mod backups;
mod derived;
mod erasure;
mod kills;
mod mentions;
mod restoring;
mod trail;
mod version_one;

use std::fs;

use argon2::{Algorithm, Argon2, Params, Version};
use cdesk_model::{Bytes, Digest};
use chacha20poly1305::XChaCha20Poly1305;
use chacha20poly1305::aead::{Aead, KeyInit, Payload};
use rusqlite::Connection;
use serde_json::{Value, json};

use crate::delivery::center::withdrawal;
use crate::delivery::transfer::export;
use crate::support::{PASSWORD, Site, consent, drawn_consent, repository};

/// The database as anyone with a login could open it, following docs/threat-model.md and not the product's code.
pub fn database(site: &Site) -> Connection {
    let keys: Value = serde_json::from_slice(&fs::read(site.store().join("keys.json")).unwrap()).unwrap();
    let name = Digest::of(format!("{}admin", keys["salt"].as_str().unwrap())).0;
    let part = |part: &str| keys["users"][&name][part].as_str().unwrap().parse::<Bytes>().unwrap().0;
    let argon2 = Params::new(65536, 3, 1, None).unwrap();
    let mut derived = [0; 32];
    let argon2 = Argon2::new(Algorithm::Argon2id, Version::V0x13, argon2);
    argon2.hash_password_into(PASSWORD.as_bytes(), &part("salt"), &mut derived).unwrap();
    let nonce = <[u8; 24]>::try_from(part("nonce")).unwrap();
    let wrapped = part("wrapped");
    let payload = Payload { msg: &wrapped, aad: name.as_bytes() };
    let key = XChaCha20Poly1305::new(&derived.into()).decrypt(&nonce.into(), payload).unwrap();
    let database = Connection::open(site.store().join("store.db")).unwrap();
    let key = String::from_iter(key.iter().map(|byte| format!("{byte:02x}")));
    database.execute_batch(&format!("PRAGMA key = \"x'{key}'\"")).unwrap();
    database
}

fn findings(site: &Site) -> Vec<String> {
    let problems = site.ask("verify_store", json!({"against": []}))["problems"].take();
    problems.as_array().unwrap().iter().map(|problem| problem["code"].as_str().unwrap().to_owned()).collect()
}

fn id(value: &str) -> Value {
    json!({"type": "Pseudonym", "value": value})
}

fn with_scan(mut entry: Value) -> Value {
    entry["scans"] = json!([repository("assets/icons/icon.png")]);
    entry
}

#[test]
fn a_changed_answer_file_template_or_link_and_a_hidden_or_deleted_document_are_each_found() {
    let site = Site::with_demo_study();
    site.record(&[with_scan(consent("p-1"))]).unwrap();
    let database = database(&site);
    let tables = ["document", "person_id", "file", "item", "alias"];
    let each =
        |sql: &str| database.execute_batch(&String::from_iter(tables.map(|table| sql.replace('#', table)))).unwrap();
    each("PRAGMA foreign_keys = OFF; CREATE TEMP TABLE original_# AS SELECT * FROM #;");
    for (sql, expected) in [
        ("UPDATE document SET body = replace(body, 'DECLINED', 'ACCEPTED')", "document_changed"),
        ("UPDATE person_id SET value = 'p-2'", "document_changed"),
        ("DELETE FROM document", "document_missing"),
        ("UPDATE file SET bytes = x'00'", "file_changed"),
        ("DELETE FROM file", "file_changed"),
        ("UPDATE item SET body = body || ' ' WHERE key = 'Demo;Consent;1.0'", "record_changed"),
        ("INSERT INTO alias VALUES ('Demo', 'Pseudonym', 'p-2', 'Pseudonym', 'p-1')", "record_changed"),
    ] {
        assert_eq!(findings(&site), [""; 0]);
        database.execute_batch(sql).unwrap();
        assert_eq!(findings(&site), [expected], "{sql}");
        each("DELETE FROM #; INSERT INTO # SELECT * FROM original_#;");
    }
}

#[test]
fn a_seal_stays_ours_when_the_site_is_renamed_and_is_not_another_devices() {
    let site = Site::with_demo_study();
    let document = site.record(&[drawn_consent("p-1")]).unwrap().remove(0);
    let ticket = site.ask("open_pdf", json!({"id": document}))["ticket"].take();
    let pdf = site.file("download_pdf", json!({"ticket": ticket})).bytes;
    site.ask("change_device", json!({"device": {"site": "Neue Klinik"}}));
    assert_eq!(site.ask("show_seals", json!({}))["inUse"]["name"], "Neue Klinik (Consent Desk)");

    let found = site.upload("check_seal", json!({}), &pdf).unwrap();
    assert_eq!(
        json!([found["holder"]["name"], found["ours"], found["stored"]]),
        json!(["Testklinik (Consent Desk)", true, true])
    );
    assert_eq!(Site::empty().upload("check_seal", json!({}), &pdf).unwrap()["ours"], false);
    assert_eq!(findings(&site), [""; 0]);
}

#[test]
fn a_trail_that_the_keys_holder_cut_or_wrote_anew_shows_against_a_manifest() {
    let site = Site::with_demo_study();
    site.record(&[consent("p-1"), withdrawal(json!({"Pseudonym": "p-1"}))]).unwrap();
    let folder = export(&site, "out", json!({}));
    let zip = export(&site, "out.zip", json!({"zip": true}));
    let filed = site.folder.path().join("filed.txt");
    fs::copy(folder.join("manifest.txt"), &filed).unwrap();
    let against_each = || {
        let report = site.ask("verify_store", json!({"against": [folder, zip, filed]}));
        assert_eq!(report["compared"], 3);
        Vec::from_iter(report["problems"].as_array().unwrap().iter().map(|problem| problem["code"].clone()))
    };
    assert_eq!(against_each(), [""; 0]);
    assert_eq!(site.refused("verify_store", json!({"against": [repository("assets/demo")]})), ["head_missing"]);

    let hide_the_withdrawal = "DROP TRIGGER audit_keeps_its_rows; PRAGMA foreign_keys = ON;
        DELETE FROM audit WHERE number >= (SELECT max(number) FROM audit WHERE action = 'document.recorded');
        DELETE FROM document WHERE kind = 'REVOCATION'";
    database(&site).execute_batch(hide_the_withdrawal).unwrap();
    site.ask("rebuild_store", json!({}));
    database(&site).execute_batch("DELETE FROM audit WHERE action = 'store.rebuilt'").unwrap();
    assert_eq!(findings(&site), [""; 0]);
    assert_eq!(against_each(), ["trail_shortened"; 3]);
    site.record(&[consent("p-2"), consent("p-3"), consent("p-4")]).unwrap();
    assert_eq!(findings(&site), [""; 0]);
    assert_eq!(against_each(), ["trail_rewritten"; 3]);
}

#[test]
fn the_demo_verifies_and_each_of_its_actions_has_a_name() {
    let site = Site::untouched();
    site.ask("open_demo", json!({}));
    assert_eq!(findings(&site), [""; 0]);
    let trail = site.ask("list_trail", json!({"query": {}, "skip": 0, "most": 1000}));
    assert!(trail["rows"].as_array().unwrap().iter().all(|row| row["label"]["de"].as_str().unwrap() != row["action"]));
}
