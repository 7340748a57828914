use std::fs;

use serde_json::{Value, json};

use super::{database, findings, id, with_scan};
use crate::delivery::center::{Center, alias, record, send, send_all, status, with, withdrawal};
use crate::delivery::transfer::export;
use crate::support::{Site, consent, drawn_consent};

pub fn person(value: &str) -> Value {
    json!({"domain": "Demo", "ids": [id(value)]})
}

pub fn erasing(site: &Site, value: &str) -> Value {
    let documents = site.ask("preview_erasure", person(value))["documents"].take();
    with(person(value), json!({"reason": "Request 4/26", "documents": documents}))
}

pub fn signed_by(name: &str, mut entry: Value) -> Value {
    entry["signatures"][0]["name"] = name.into();
    entry
}

/// The tables in which the word occurs, read with the database key.
pub fn tables_with(site: &Site, word: &str) -> Vec<String> {
    let database = database(site);
    let names = |sql: &str| -> Vec<String> {
        database.prepare(sql).unwrap().query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
    };
    let mut tables = names("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name");
    tables.retain(|table| {
        names(&format!("SELECT name FROM pragma_table_info('{table}')")).iter().any(|column| {
            let sql = format!("SELECT count(*) FROM {table} WHERE instr(CAST({column} AS BLOB), CAST(? AS BLOB))");
            database.query_row(&sql, [word], |row| row.get::<_, u32>(0)).unwrap() > 0
        })
    });
    tables
}

fn count(site: &Site, sql: &str) -> u32 {
    database(site).query_row(sql, [], |row| row.get(0)).unwrap()
}

#[test]
fn nothing_of_the_participant_stays_in_any_table_free_page_or_log_and_the_chain_still_verifies() {
    let center = Center::start("fhir");
    let site = center.site();
    let other = site.record(&[consent("kept-1"), withdrawal(json!({"Pseudonym": "kept-2"}))]).unwrap();
    let files = count(&site, "SELECT count(*) FROM file");
    let before = site.ask("back_up", json!({"to": site.folder.path().join("before")}));

    let ids = json!({"ids": {"Pseudonym": "gone-1", "Case number": "gone-case"}});
    record(&site, with_scan(signed_by("Gerda Gone", with(drawn_consent(""), ids))));
    alias(&site, "add_alias", "gone-1", "gone-alias");
    alias(&site, "add_alias", "gone-1", "gone-once");
    alias(&site, "remove_alias", "gone-1", "gone-once");
    send_all(&site);
    site.ask("ask_center", person("gone-1"));
    record(&site, withdrawal(json!({"Pseudonym": "gone-alias"})));
    center.trouble("^POST$", json!({"status": 503, "body": "busy"}));
    send(&site);
    let printed = site.ask("print_blank", json!({"template": "Demo;Refusal;1.0", "ids": {"Pseudonym": "gone-1"}}));
    let sheet = site.file("download_pdf", json!({"ticket": printed["ticket"]})).bytes;
    site.upload("sort_pages", json!({"fileName": "scan"}), &sheet).unwrap();
    for (id, reason) in other.iter().zip(["seen", "mixed up with Gerda Gone"]) {
        site.ask("check_document", json!({"id": id, "result": "checked_no_faults", "reason": reason}));
    }
    let query = "Consent?patient:identifier=https://ths-greifswald.de/fhir/gics/identifiers/Pseudonym%7Cgone-1";
    site.ask("search_consents", json!({"query": query}));
    let during = site.ask("back_up", json!({"to": site.folder.path().join("during")}));
    let everywhere = ["alias", "alias_turn", "audit", "document", "draft", "frozen", "holding", "person", "person_id"];
    let found = tables_with(&site, "gone-");
    assert!(everywhere.iter().all(|table| found.contains(&table.to_string())), "{found:?}");

    let erased = site.ask("erase_participant", with(erasing(&site, "gone-alias"), json!({"despiteWarnings": true})));
    assert_eq!(json!([erased["documents"], erased["drafts"], erased["warnings"]]), json!([2, 1, []]));
    assert_eq!(erased["targets"], json!(["center"]));
    assert_eq!(Vec::from_iter(erased["backups"].as_array().unwrap().iter().map(|b| &b["file"])), [&during["file"]]);
    assert_eq!(erased["exports"][0]["label"]["en"], "Consents searched");
    assert_eq!(fs::metadata(site.store().join("store.db-wal")).unwrap().len(), 0);
    assert_eq!(count(&site, "PRAGMA freelist_count"), 0);
    assert_eq!(count(&site, "SELECT count(*) FROM file"), files);
    assert_eq!(tables_with(&site, "gone-"), [""; 0]);
    assert_eq!(tables_with(&site, "Gerda"), [""; 0]);

    let against = json!({"against": [before["file"], during["file"]]});
    assert_eq!(site.ask("verify_store", against)["problems"], json!([]));
    assert_eq!(status(&site, "kept-1")["status"], "ACCEPTED");
    assert_eq!(count(&site, "SELECT count(*) FROM audit WHERE note LIKE '%seen'"), 1, "others' reasons stay");
    let backups = site.ask("show_backups", json!({}))["backups"].take();
    assert_eq!([&backups[0]["holdsErased"], &backups[1]["holdsErased"]], [true, false]);
    assert_eq!(site.refused("preview_erasure", person("gone-1")), ["nobody_to_erase"]);
}

#[test]
fn an_erasure_needs_an_impersonal_reason_and_the_documents_that_were_shown() {
    let site = Site::with_demo_study();
    record(&site, consent("p-1"));
    for (change, code) in [
        (json!({"reason": " "}), "erasure_reason_missing"),
        (json!({"reason": "Asked by erika beispiel"}), "erasure_reason_personal"),
        (json!({"reason": "P-1 asked"}), "erasure_reason_personal"),
        (json!({"documents": 0}), "erasure_outdated"),
    ] {
        assert_eq!(site.refused("erase_participant", with(erasing(&site, "p-1"), change)), [code]);
    }
    assert_eq!(status(&site, "p-1")["status"], "ACCEPTED");
}

#[test]
fn a_withdrawal_that_has_not_left_the_device_stops_an_erasure_and_a_removed_target_is_still_named() {
    let center = Center::start("fhir");
    let site = center.site();
    record(&site, consent("p-1"));
    assert_eq!(site.ask("preview_erasure", person("p-1"))["targets"], json!([]), "nothing was sent yet");
    send_all(&site);
    export(&site, "first", json!({}));
    record(&site, withdrawal(json!({"Pseudonym": "p-1"})));
    center.trouble("^POST$", json!({"status": 503, "body": "busy"}));
    send(&site);
    assert_eq!(
        site.refused("erase_participant", erasing(&site, "p-1")),
        ["erasure_withdrawal_unsent", "erasure_withdrawal_unexported", "erasure_warned"]
    );
    center.set(json!({"troubles": []}));
    send_all(&site);
    export(&site, "second", json!({}));
    site.ask("remove_target", json!({"name": "center", "force": false}));
    assert_eq!(site.ask("erase_participant", erasing(&site, "p-1"))["targets"], json!(["center"]));
}

#[test]
fn another_desks_export_brings_erased_documents_back_only_with_a_new_one_of_that_participant() {
    let tablet = Site::with_demo_study();
    let office = Site::with_demo_study();
    tablet.record(&[with_scan(consent("p-1")), withdrawal(json!({"Pseudonym": "p-1"})), consent("p-2")]).unwrap();
    alias(&tablet, "add_alias", "p-1", "p-alias");
    let receive = |name| {
        let received =
            office.ask("receive_export", json!({"folder": export(&tablet, name, json!({})), "preview": false}));
        assert_eq!(findings(&office), [""; 0]);
        json!([received["added"], received["notes"][0]["code"], received["warnings"][0]["code"]])
    };
    assert_eq!(receive("first"), json!([3, null, null]));
    office.ask("erase_participant", erasing(&office, "p-1"));
    assert_eq!(receive("second"), json!([0, "erased_left_out", null]));
    assert_eq!(tables_with(&office, "p-alias"), [""; 0]);

    record(&tablet, with(consent("p-1"), json!({"consentDate": "2026-03-03"})));
    assert_eq!(receive("third"), json!([3, null, "erased_back"]));
    assert_eq!(status(&office, "p-1")["status"], "DECLINED");
}

fn entries_with(site: &Site, search: &str) -> Value {
    site.ask("list_trail", json!({"query": {"search": search}, "skip": 0, "most": 9}))["rows"].take()
}

#[test]
fn the_preview_and_the_result_say_whether_a_no_stays() {
    let site = Site::with_demo_study();
    let only_yes = with(consent("p-2"), json!({"answers": {"Data use": "ACCEPTED"}}));
    site.record(&[withdrawal(json!({"Pseudonym": "p-1"})), only_yes]).unwrap();
    for (value, keeps_no, after) in [("p-1", true, "DECLINED"), ("p-2", false, "UNKNOWN")] {
        assert_eq!(site.ask("preview_erasure", person(value))["keepsNo"], keeps_no);
        assert_eq!(site.ask("erase_participant", erasing(&site, value))["keepsNo"], keeps_no);
        assert_eq!(status(&site, value)["status"], after);
    }
}

#[test]
fn the_administrator_can_erase_the_no_too_and_that_is_audited() {
    let site = Site::with_demo_study();
    record(&site, withdrawal(json!({"Pseudonym": "p-1"})));
    site.ask("erase_participant", erasing(&site, "p-1"));
    record(&site, with(withdrawal(json!({"Pseudonym": "p-1"})), json!({"consentDate": "2026-05-05"})));

    let erased = site.ask("erase_and_forget_no", with(erasing(&site, "p-1"), json!({"reason": "Court order"})));
    assert_eq!(erased["keepsNo"], false);
    assert_eq!(status(&site, "p-1")["status"], "UNKNOWN");
    assert_eq!(count(&site, "SELECT count(*) FROM erased_no"), 0, "nor the no of the first erasure");
    assert_eq!(entries_with(&site, "Court order")[1]["action"], "guard.no_forgotten");
    assert_eq!(findings(&site), [""; 0]);
}

#[test]
fn a_kept_no_is_forgotten_later_through_the_guard_which_shows_the_yes_that_returns() {
    let site = Site::with_demo_study();
    record(&site, withdrawal(json!({"Pseudonym": "p-1"})));
    site.ask("erase_participant", erasing(&site, "p-1"));
    record(&site, consent("p-1"));
    assert_eq!(status(&site, "p-1")["status"], "DECLINED");

    let change = with(person("p-1"), json!({"kind": "forgetErasedNo"}));
    let gains = site.ask("preview_guard", json!({"change": change}))["gains"].take();
    assert_eq!(gains[0]["policies"].as_array().unwrap().len(), 2);
    let because = |reason: &str| json!({"change": change, "reason": reason});
    assert_eq!(site.refused("pass_guard", because("Asked by p-1")), ["erasure_reason_personal"]);
    assert_eq!(status(&site, "p-1")["status"], "DECLINED");
    site.ask("pass_guard", because("Court order"));
    assert_eq!(status(&site, "p-1")["status"], "ACCEPTED");
    assert_eq!(entries_with(&site, "Court order")[0]["action"], "guard.passed");
    assert_eq!(site.refused("pass_guard", because("Again")), ["no_erased_no"]);
    assert_eq!(findings(&site), [""; 0]);
}

#[test]
fn a_removed_target_with_a_colon_in_its_name_is_named_whole_and_a_hand_over_that_names_the_participant_is_erased() {
    let site = Site::with_demo_study();
    let name = "Ward: 3; east";
    let target = json!({"name": name, "domain": "Demo", "kind": "fhir", "address": "https://center.invalid/fhir"});
    site.ask("save_target", json!({"target": target, "credentials": {}, "isNew": true}));
    let documents = site.record(&[consent("gone-1"), consent("kept-1")]).unwrap();
    for (id, note) in documents.iter().zip(["by post: Monday", "in one envelope with gone-1"]) {
        site.ask("record_hand_over", json!({"name": name, "id": id, "note": note}));
    }
    site.ask("remove_target", json!({"name": name, "force": false}));

    assert_eq!(site.ask("erase_participant", erasing(&site, "gone-1"))["targets"], json!([name]));
    assert_eq!(tables_with(&site, "gone-1"), [""; 0]);
    assert_eq!(findings(&site), [""; 0]);
}
