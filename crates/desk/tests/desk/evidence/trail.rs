use jiff::SignedDuration;
use serde_json::{Value, json};

use super::id;
use crate::support::{Site, consent};

fn rows(site: &Site, query: Value, column: &str) -> Value {
    let page = site.ask("list_trail", json!({"query": query, "skip": 0, "most": 100}));
    page["rows"].as_array().unwrap().iter().rev().map(|row| row[column].clone()).collect()
}

#[test]
fn logins_failed_logins_and_a_clock_set_back_are_audited() {
    let site = Site::empty();
    let before = site.trail().len();
    site.ask("log_out", json!({}));
    for name in ["admin", "a password typed as the name"] {
        site.refused("log_in", json!({"name": name, "password": "not this one"}));
    }
    site.log_in("admin");
    site.wait(SignedDuration::from_hours(-1));
    site.ask("save_trail", json!({"query": {}, "format": "csv", "language": "en"}));
    assert_eq!(
        site.trail()[before..],
        ["login.ended", "login.failed", "login.succeeded", "clock.set_back", "export.trail"]
    );
    let notes = rows(&site, json!({"search": "×"}), "note");
    assert!(notes[0].as_str().unwrap().starts_with("2 × ("), "{notes}");
}

#[test]
fn looking_at_a_participant_is_audited_once_in_five_minutes_and_found_by_their_id() {
    let site = Site::with_demo_study();
    let document = site.record(&[consent("p-1"), consent("p-17")]).unwrap().remove(0);
    for minutes in [0, 1, 5] {
        site.wait(SignedDuration::from_mins(minutes));
        site.ask("show_participant", json!({"domain": "Demo", "ids": [id("p-1")]}));
    }
    site.ask("show_document", json!({"id": document}));
    let actions = ["document.recorded", "participant.viewed", "participant.viewed", "document.viewed"];
    assert_eq!(rows(&site, json!({"search": "P-1"}), "action"), json!(actions));
    assert_eq!(rows(&site, json!({"topic": "views", "user": "Admin"}), "participant"), json!(["p-1", "p-1", "p-1"]));
    for nothing in [json!({"user": "nobody"}), json!({"to": "2026-05-30"}), json!({"from": "2026-06-03"})] {
        assert_eq!(rows(&site, nothing, "action"), json!([]));
    }
}

#[test]
fn the_trail_is_exported_as_csv_without_formulas_and_as_audit_events() {
    let site = Site::empty();
    site.ask("change_device", json!({"device": {"site": "=1+1"}}));
    let export =
        |format| site.ask("save_trail", json!({"query": {"search": "1+1"}, "format": format, "language": "de"}));
    assert!(export("csv").as_str().unwrap().contains(";admin;Siegelschlüssel erzeugt;;'=1+1 (Consent Desk);"));
    let bundle: Value = serde_json::from_str(export("fhir").as_str().unwrap()).unwrap();
    let event = &bundle["entry"][1]["resource"];
    let seen = ["/resourceType", "/subtype/0/code", "/recorded", "/agent/0/name"].map(|at| event.pointer(at).unwrap());
    assert_eq!(seen, ["AuditEvent", "device.saved", "2026-06-01T10:00:00.000Z", "admin"]);
}

#[test]
fn an_exported_worklist_is_named_on_screen_and_in_both_exports() {
    let site = Site::with_demo_study();
    site.ask("save_worklist", json!({"list": "unchecked", "query": {}, "language": "en"}));
    let query = json!({"search": "unchecked"});
    let worded = json!([{"de": "Ungeprüft; Zeilen: 0", "en": "Unchecked; Rows: 0"}]);
    assert_eq!(json!(rows(&site, query.clone(), "noteLabel")), worded);
    for (format, note) in [("csv", "Ungeprüft; Zeilen: 0"), ("fhir", "Unchecked; Rows: 0")] {
        let file = site.file("save_trail", json!({"query": query, "format": format, "language": "de"}));
        assert!(String::from_utf8(file.bytes).unwrap().contains(note), "{format}");
    }
}
