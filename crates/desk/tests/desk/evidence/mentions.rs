//! An erased person in other people's documents.

use std::fs;
use std::path::Path;

use jiff::SignedDuration;
use serde_json::{Value, json};

use super::erasure::{erasing, person, signed_by, tables_with};
use super::{findings, with_scan};
use crate::delivery::center::{Center, add_scan, check, record, send_all, status, with, withdrawal};
use crate::delivery::transfer::export;
use crate::support::{Site, consent};

fn gone() -> Value {
    let ids = json!({"Pseudonym": "gone-1", "Case number": "gone-case"});
    signed_by("Örsel Gone", with(consent(""), json!({"ids": ids})))
}

/// Gives the document of `kept-1`, in which every kind of text names the other.
fn mix_up(site: &Site) -> String {
    let notes = json!({"comment": "Shares a room with ÖRSEL GONE", "externProperties": "room=gone-1"});
    let id = record(site, with_scan(with(consent("kept-1"), notes)));
    let case = json!({"type": "Case number", "value": "gone-case"});
    site.ask("add_id", json!({"id": id, "participant": case}));
    site.wait(SignedDuration::from_mins(1));
    site.ask("remove_id", json!({"id": id, "participant": case, "reason": "It is that of gone-1"}));
    record(site, gone());
    add_scan(site, &id, "like gone-1.pdf");
    let problems = json!([{"kind": "id", "note": "Had gone-case"}, {"kind": "date", "note": "Smudged"}]);
    let reason = "Mixed up with Örsel Gone";
    site.ask(
        "check_document",
        json!({"id": id, "result": "checked_minor_faults", "reason": reason, "problems": problems}),
    );
    id
}

fn erase(site: &Site) -> Value {
    site.ask("erase_participant", with(erasing(site, "gone-1"), json!({"despiteWarnings": true})))
}

fn receive(site: &Site, folder: &Path) {
    site.ask("receive_export", json!({"folder": folder, "preview": false}));
    assert_eq!(findings(site), [""; 0]);
}

fn history(site: &Site, id: &str) -> Value {
    site.ask("show_quality", json!({"id": id}))
}

#[test]
fn what_was_typed_about_them_leaves_the_history_the_store_and_later_exports() {
    let site = Site::with_demo_study();
    let id = mix_up(&site);
    let draft = json!({"template": "Demo;Consent;1.0", "ids": {"Pseudonym": "kept-2"}, "medium": "paper"});
    let draft = site.ask("start_draft", draft)["row"]["id"].take();
    let picture = fs::read(crate::support::repository("assets/icons/icon.png")).unwrap();
    site.upload("attach_draft_scan", json!({"draft": draft, "fileName": "gone-1.png"}), &picture).unwrap();

    let preview = site.ask("preview_erasure", person("gone-1"));
    assert_eq!(json!([preview["mentionsErased"], preview["mentionsStaying"]]), json!([2, []]));
    assert_eq!(erase(&site)["mentionsErased"], 2);
    for word in ["gone-", "Gone", "GONE"] {
        assert_eq!(tables_with(&site, word), [""; 0], "{word}");
    }
    assert_eq!(findings(&site), [""; 0]);
    assert_eq!(status(&site, "kept-1")["status"], "ACCEPTED");
    let shown = history(&site, &id).to_string();
    assert!(shown.contains("Smudged") && shown.contains("icon.png") && shown.contains("erased]"), "{shown}");
    for file in fs::read_dir(export(&site, "later", json!({}))).unwrap() {
        let path = file.unwrap().path();
        assert!(!String::from_utf8_lossy(&fs::read(&path).unwrap()).contains("gone-"), "{path:?}");
    }
}

#[test]
fn desks_merge_in_any_order_and_the_erased_texts_never_return() {
    let [office, ward, third] = [(); 3].map(|()| Site::with_demo_study());
    let id = mix_up(&office);
    let before = export(&office, "before", json!({}));
    receive(&ward, &before);
    ward.wait(SignedDuration::from_hours(1));
    check(&ward, &id, "checked_no_faults");
    let from_ward = export(&ward, "ward", json!({}));
    erase(&office);
    let after = export(&office, "after", json!({}));

    receive(&office, &from_ward);
    receive(&office, &before);
    assert_eq!(tables_with(&office, "gone-"), [""; 0]);
    receive(&ward, &after);
    for folder in [&after, &before, &from_ward] {
        receive(&third, folder);
    }
    assert_eq!(history(&office, &id)["present"]["name"], "checked_no_faults");
    assert_eq!(history(&ward, &id), history(&office, &id));
    assert_eq!(history(&third, &id), history(&office, &id));
}

#[test]
fn a_desk_that_knows_only_the_addition_of_the_id_lets_it_go_too() {
    let office = Site::with_demo_study();
    let ward = Site::with_demo_study();
    let id = record(&office, consent("kept-1"));
    let case = json!({"type": "Case number", "value": "gone-case"});
    office.ask("add_id", json!({"id": id, "participant": case}));
    receive(&ward, &export(&office, "before", json!({})));
    office.ask("remove_id", json!({"id": id, "participant": case, "reason": "Wrong"}));
    record(&office, gone());
    erase(&office);

    receive(&ward, &export(&office, "after", json!({})));
    assert_eq!(history(&ward, &id), history(&office, &id));
    assert_eq!(tables_with(&ward, "gone-"), [""; 0]);
}

#[test]
fn what_someone_else_has_signed_stays_and_is_listed() {
    let site = Site::with_demo_study();
    let wrong = record(&site, with(consent(""), json!({"ids": {"Pseudonym": "kept-1", "Case number": "gone-case"}})));
    check(&site, &wrong, "invalidated");
    record(&site, gone());
    let in_field = record(&site, with(consent("kept-2"), json!({"fields": {"Ward": "With Örsel Gone"}})));
    record(&site, signed_by("Örsel Gone", consent("namesake")));

    let staying = site.ask("preview_erasure", person("gone-1"))["mentionsStaying"].take();
    let listed = staying.as_array().unwrap().iter().map(|mention| json!([mention["document"], mention["place"]]));
    assert_eq!(Value::from_iter(listed), json!([[wrong, "ids"], [in_field, "field"]]));
    assert_eq!(staying[0]["ids"], json!([{"type": "Pseudonym", "value": "kept-1"}]));
    assert_eq!(erase(&site)["mentionsStaying"], staying);
    assert_eq!(site.ask("list_documents", json!({"query": {}, "skip": 0, "most": 9}))["total"], 3);
    assert_eq!(findings(&site), [""; 0]);
}

#[test]
fn their_id_goes_from_an_invalidated_document_that_it_was_added_to() {
    let site = Site::with_demo_study();
    let wrong = record(&site, consent("kept-1"));
    site.ask("add_id", json!({"id": wrong, "participant": {"type": "Case number", "value": "gone-case"}}));
    check(&site, &wrong, "invalidated");
    record(&site, gone());
    assert_eq!(erase(&site)["mentionsStaying"], json!([]));
    assert_eq!(tables_with(&site, "gone-"), [""; 0]);
    assert_eq!(findings(&site), [""; 0]);
}

#[test]
fn their_id_goes_from_the_outbox_of_a_withdrawal_that_was_once_copied_to_it() {
    let center = Center::start("fhir");
    let site = center.site();
    record(&site, withdrawal(json!({"Pseudonym": "kept-1"})));
    let link = json!({"domain": "Demo", "main": super::id("kept-1"), "alias": super::id("gone-1")});
    site.ask("add_alias", link.clone());
    send_all(&site);
    site.ask("pass_guard", json!({"change": with(link, json!({"kind": "removeAlias"})), "reason": "Wrong link"}));
    send_all(&site);
    record(&site, gone());
    assert!(tables_with(&site, "gone-").contains(&"outbox".to_owned()));
    erase(&site);
    assert_eq!(tables_with(&site, "gone-"), [""; 0]);
}
