//! Exports carried to another desk.

use std::fs;
use std::path::PathBuf;

use cdesk_desk::transfer::{ReceiveOptions, Received};
use cdesk_exchange::transfer::Manifest;
use cdesk_model::{Digest, Document, Result};
use cdesk_store::Store;
use jiff::SignedDuration;
use serde_json::{Value, json};

use super::center::*;
use crate::support::{PASSWORD, Site, consent, drawn_consent};

pub fn export(site: &Site, name: &str, options: Value) -> PathBuf {
    let path = site.folder.path().join(name);
    site.ask("export_fhir", json!({"domain": "Demo", "mii": "2025", "folder": path, "options": options}));
    path
}

fn receive(site: &Site, path: &PathBuf) -> Result<Received> {
    Ok(site.desk.receive(std::slice::from_ref(path), &ReceiveOptions::default())?.remove(0))
}

/// Every document with its files, and every alias.
fn content(site: &Site) -> (Vec<Document>, Value) {
    let (store, _) = Store::open(&site.store(), "admin", &PASSWORD.into()).unwrap();
    let read = store.read(|tx| {
        assert_eq!(tx.verify(&|| Ok(()))?.problems, []);
        let mut ids = tx.changed_after("Demo", 0)?;
        ids.sort();
        let documents = Vec::from_iter(ids.into_iter().map(|id| tx.document(id).unwrap().unwrap()));
        assert!(documents.iter().flat_map(Document::files).all(|pdf| Digest::of(tx.file(pdf).unwrap()) == *pdf));
        Ok((documents, json!([tx.alias_turns("Demo")?, tx.aliases_of("Demo", &"Pseudonym=p-1".parse()?)?])))
    });
    read.unwrap()
}

#[test]
fn an_encrypted_export_brings_study_documents_checks_scans_and_aliases_to_an_empty_desk() {
    let tablet = Site::with_demo_study();
    let center = Site::empty();
    let id = record(&tablet, with(drawn_consent(""), json!({"ids": {"Pseudonym": "p-1", "Case number": "c-1"}})));
    ["1.pdf", "2.pdf", "3.pdf"].iter().for_each(|name| add_scan(&tablet, &id, name));
    check(&tablet, &id, "checked_minor_faults");
    alias(&tablet, "add_alias", "p-1", "p-2");
    let key = center.ask("show_receiving_key", json!({}));
    let path = export(&tablet, "out", json!({"publicKey": key}));
    let bytes = fs::read(&path).unwrap();
    assert!(bytes.starts_with(b"age-encryption.org/v1") && !String::from_utf8_lossy(&bytes).contains("manifest"));
    assert_eq!(receive(&tablet, &path).unwrap_err().codes(), ["key_differs"]);

    let preview = center.upload("receive_export", json!({"preview": true}), &bytes).unwrap();
    assert_eq!((&preview["added"], center.ask("list_studies", json!({}))), (&json!(1), json!([])));
    center.upload("receive_export", json!({"preview": false}), &bytes).unwrap();
    assert_eq!(content(&center), content(&tablet));
}

#[test]
fn only_what_is_new_leaves_and_a_lost_export_is_noticed() {
    let tablet = Site::with_demo_study();
    let center = Site::with_demo_study();
    let new = |name| export(&tablet, name, json!({"onlyNew": true}));
    let ids = tablet.record(&[consent("p-1"), consent("p-2")]).unwrap();
    let first = new("first");
    check(&tablet, &ids[0], "checked_no_faults");
    record(&tablet, withdrawal(json!({"Pseudonym": "p-1"})));
    export(&tablet, "for someone else", json!({}));
    assert_eq!(tablet.ask("show_backlog", json!({}))["unexported"], 1);
    let over_the_first = json!({"domain": "Demo", "mii": "2025", "folder": first, "options": {"onlyNew": true}});
    assert_eq!(tablet.refused("export_fhir", over_the_first), ["holds_an_export"]);
    let second = new("second");
    assert_eq!(tablet.ask("show_backlog", json!({}))["unexported"], 0);

    let received = receive(&center, &second).unwrap();
    assert_eq!((received.added, received.warnings[0].code), (2, "earlier_export_missing"));
    let received = receive(&center, &first).unwrap();
    assert_eq!((received.added, received.unchanged, received.warnings.len()), (1, 1, 0));
    assert_eq!(content(&center), content(&tablet));
}

#[test]
fn changes_made_on_two_desks_merge_to_the_same_in_any_order_and_any_number_of_times() {
    let a = Site::with_demo_study();
    let b = Site::with_demo_study();
    let id = record(&a, consent("p-1"));
    alias(&a, "add_alias", "p-1", "old");
    check(&a, &id, "checked_minor_faults");
    let base = export(&a, "base", json!({}));
    receive(&b, &base).unwrap();

    // Each records the same paper form, too. The clock of the second is a day behind.
    b.wait(SignedDuration::from_hours(-24));
    for (site, name, result) in [(&a, "a", "checked_no_faults"), (&b, "b", "invalidated")] {
        site.wait(SignedDuration::from_mins(1));
        check(site, &id, result);
        add_scan(site, &id, name);
        site.ask("add_id", json!({"id": id, "participant": {"type": "Case number", "value": name}}));
        alias(site, "add_alias", "p-1", name);
        record(site, consent("p-2"));
    }
    alias(&b, "remove_alias", "p-1", "old");
    let exports = [base, export(&a, "a.zip", json!({"zip": true})), export(&b, "b", json!({}))];

    for (site, order) in [(&a, [2, 0, 1, 2]), (&b, [0, 1, 1, 2])] {
        order.iter().for_each(|number| drop(receive(site, &exports[*number]).unwrap()));
    }
    let expected = content(&a);
    assert_eq!(content(&b), expected);
    for order in [[0, 1, 2], [2, 1, 0], [1, 0, 2]] {
        let center = Site::with_demo_study();
        order.iter().for_each(|number| drop(receive(&center, &exports[*number]).unwrap()));
        assert_eq!(content(&center), expected, "{order:?}");
    }
    let merged = expected.0.iter().find(|document| document.id.to_string() == id).unwrap();
    let checks = Vec::from_iter(merged.qc_history.iter().chain([&merged.qc]).map(|check| check.kind.as_str()));
    assert_eq!(checks, ["not_checked", "checked_minor_faults", "invalidated", "checked_no_faults"]);
    assert_eq!(
        (expected.0.len(), merged.scans.len(), &expected.1[1]),
        (3, 2, &json!([pseudonym("a"), pseudonym("b")]))
    );
}

#[test]
fn a_damaged_or_edited_export_is_refused_whole() {
    let tablet = Site::with_demo_study();
    let center = Site::with_demo_study();
    let ids = tablet.record(&[consent("p-1"), consent("p-2")]).unwrap();
    let folder = export(&tablet, "out", json!({}));
    let name = format!("{}.record.cdesk", ids.iter().max().unwrap());
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    let record = read(&name);
    let manifest = read(Manifest::NAME);
    let refusal = |record: &str, manifest: &str| {
        fs::write(folder.join(&name), record).unwrap();
        fs::write(folder.join(Manifest::NAME), manifest).unwrap();
        receive(&center, &folder).unwrap_err().codes()
    };
    let edited = record.replace("DECLINED", "ACCEPTED");
    assert_eq!(refusal(&edited, &manifest), ["file_damaged"]);
    assert_eq!(refusal(&edited, &manifest.replace(&Digest::of(&record).0, &Digest::of(&edited).0)), ["document_unfit"]);
    assert_eq!(refusal(&record, &manifest[..manifest.rfind("\n#").unwrap()]), ["file_damaged"]);
    assert_eq!(refusal(&record, &manifest.replace(&name, "../elsewhere")), ["file_damaged"]);
    assert_eq!(refusal(&record, &manifest.replace("export 1", "export 2")), ["export_too_new"]);

    let zip = fs::read(export(&tablet, "out.zip", json!({"zip": true}))).unwrap();
    let upload = |bytes: &[u8]| center.upload("receive_export", json!({"preview": false}), bytes).unwrap_err().codes();
    assert_eq!([upload(&zip[..zip.len() / 2]), upload(b"{}")], [["archive_damaged"], ["not_an_export"]]);
    assert_eq!(
        receive(&center, &export(&tablet, "bare", json!({"withoutRecords": true}))).unwrap_err().codes(),
        ["records_missing"]
    );
    assert_eq!(content(&center).0, []);
}

#[test]
fn the_manifest_names_the_head_of_the_audit_chain() {
    let site = Site::with_demo_study();
    let manifest = Manifest::read(&fs::read(export(&site, "out", json!({})).join(Manifest::NAME)).unwrap()).unwrap();
    let (store, _) = Store::open(&site.store(), "admin", &PASSWORD.into()).unwrap();
    let head = manifest.heading.audit_head.clone();
    let [then, export] = store.read(|tx| tx.audit_trail(head.number - 1, 2)).unwrap().try_into().unwrap();
    assert_eq!((then.hash, export.content), (head.hash, manifest.digest.0));
}
