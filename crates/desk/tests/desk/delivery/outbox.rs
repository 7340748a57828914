use std::fs;

use jiff::SignedDuration;
use serde_json::{Value, json};

use super::center::*;
use crate::support::{Site, consent, drawn_consent};

const TRANSACTION: &str = "^POST$";

/// A site whose templates are on the server already, so that the next transaction is a document's.
fn introduced(center: &Center) -> Site {
    let site = center.site();
    site.record(&[consent("first"), withdrawal(json!({"Pseudonym": "first"}))]).unwrap();
    send_all(&site);
    center.set(json!({"requests": []}));
    site
}

#[test]
fn a_new_target_gets_the_existing_documents_with_withdrawals_first_and_keeps_receipts() {
    let center = Center::start("fhir");
    let site = Site::with_demo_study();
    let ids = site.record(&[consent("p-1"), withdrawal(json!({"Pseudonym": "p-1"}))]).unwrap();
    let site = center.serve(site);
    assert_eq!(site.ask("show_backlog", json!({}))["withdrawals"], json!([["center", 1]]));
    send_all(&site);

    let arrived = center.all("Consent");
    assert_eq!([&arrived[0]["identifier"][0]["value"], &arrived[1]["identifier"][0]["value"]], [&ids[1], &ids[0]]);
    assert_eq!(rows(&site, "done")[0]["receipt"], format!("Consent/{}", text(&arrived[0]["id"])));
    assert_eq!(site.ask("show_backlog", json!({}))["withdrawals"], json!([]));
    center.set(json!({"requests": []}));
    send_all(&site);
    assert_eq!(center.requests(""), [] as [Value; 0]);
}

#[test]
fn only_an_answer_that_confirms_the_record_counts_and_a_retry_sends_the_same_bytes() {
    let center = Center::start("fhir");
    let site = introduced(&center);
    record(&site, consent("p-1"));
    let answer = |body: Value| json!({"status": 200, "body": body});
    let results = |status: &str, count| json!(vec![json!({"response": {"status": status}}); count]);
    let response = |entry| answer(json!({"resourceType": "Bundle", "type": "transaction-response", "entry": entry}));
    let troubles = [
        (json!("login"), "not_fhir"),
        (answer(json!("")), "not_fhir"),
        (answer(json!({"resourceType": "OperationOutcome"})), "not_confirmed"),
        (answer(json!({"resourceType": "Bundle", "type": "searchset"})), "not_confirmed"),
        (response(results("200", 1)), "not_confirmed"),
        (response(results("200", 5)), "not_confirmed"),
        (response(results("500", 5)), "server_failed"),
        (json!(500), "server_failed"),
        (json!("drop after"), "answer_lost"),
    ];
    for (trouble, code) in troubles {
        center.trouble(TRANSACTION, trouble);
        send(&site);
        assert_eq!(open(&site), [format!("waiting {code}")]);
    }
    send_all(&site);
    let sent = center.requests("POST");
    assert!(sent.len() == 10 && sent.iter().all(|request| request["body"] == sent[0]["body"]));
    assert_eq!(center.all("Consent").len(), 3);
}

#[test]
fn a_rejected_record_shows_the_servers_words_and_holds_up_no_other() {
    let center = Center::start("fhir");
    let site = introduced(&center);
    site.record(&[consent("p-1"), consent("p-2"), consent("p-3")]).unwrap();
    let issue = json!({"severity": "error", "details": {"text": "Unknown profile"}, "expression": ["Consent.meta"]});
    let outcome = json!({"status": 422, "body": {"resourceType": "OperationOutcome", "issue": [issue]}});
    center.set(json!({"troubles": [[TRANSACTION, outcome], [TRANSACTION, 413]]}));
    send(&site);

    assert_eq!(center.all("Consent").len(), 3);
    let said = String::from_iter(rows(&site, "open").iter().map(|row| text(&row["trouble"]["text"]["en"])));
    assert!(said.contains("(HTTP 422): Unknown profile (Consent.meta).") && said.contains("HTTP 413"), "{said}");
    assert_eq!(site.ask("show_backlog", json!({}))["stuck"], 2);
    send_all(&site);
}

#[test]
fn a_withdrawal_does_not_wait_for_its_template() {
    let center = Center::start("fhir");
    let site = center.site();
    site.record(&[consent("p-1"), withdrawal(json!({"Pseudonym": "p-1"}))]).unwrap();
    center.set(json!({"troubles": [[TRANSACTION, 422]]}));
    send_all(&site);
    assert_eq!(center.consents(), ["p-1: active deny", "p-1: active deny+permit"]);
}

#[test]
fn the_background_waits_as_long_as_the_server_asks_and_rests_while_locked() {
    let center = Center::start("fhir");
    let site = introduced(&center);
    record(&site, consent("p-1"));
    center.trouble(TRANSACTION, json!({"status": 429, "headers": {"Retry-After": "600"}, "body": ""}));
    assert!(site.desk.deliver_due().unwrap());
    site.wait(SignedDuration::from_secs(599));
    assert!(!site.desk.deliver_due().unwrap());

    site.wait(SignedDuration::from_secs(2));
    site.ask("lock", json!({}));
    assert!(!site.desk.deliver_due().unwrap());
    assert_eq!(center.requests("POST").len(), 1);
    site.log_in("admin");
    assert!(site.desk.deliver_due().unwrap());
    assert_eq!(open(&site), [""; 0]);
}

#[test]
fn the_background_backs_off_and_neither_it_nor_the_banner_puts_off_the_lock() {
    let center = Center::start("fhir");
    let site = introduced(&center);
    site.ask("change_device", json!({"device": {"idleMinutes": 1}}));
    record(&site, consent("p-1"));
    center.set(json!({"troubles": vec![json!([TRANSACTION, 500]); 20]}));
    for _ in 0..70 {
        site.desk.deliver_due().unwrap();
        site.ask("show_backlog", json!({}));
        site.wait(SignedDuration::from_secs(1));
    }
    // After 0, 5, 15 and 35 seconds, or up to a quarter sooner; the next would be after 75, or 57 at the soonest.
    assert!((4..=5).contains(&center.requests("POST").len()));
    assert_eq!(site.ask("show_session", json!({}))["locked"], "admin");
}

#[test]
fn an_invalidation_and_an_added_scan_follow_but_a_passed_check_is_no_news() {
    let center = Center::start("fhir");
    let site = center.site();
    let id = record(&site, drawn_consent("p-1"));
    send_all(&site);
    check(&site, &id, "checked_no_faults");
    assert_eq!(open(&site), [""; 0]);

    add_scan(&site, &id, "page.pdf");
    send_all(&site);
    assert_eq!(center.all("DocumentReference").len(), 2);

    // The invalidation arrives unconfirmed and is then taken back, so the server must be told once more.
    check(&site, &id, "invalidated");
    center.trouble(TRANSACTION, json!("drop after"));
    send(&site);
    assert_eq!(center.consents(), ["p-1: entered-in-error deny+permit"]);
    check(&site, &id, "checked_no_faults");
    send_all(&site);
    assert_eq!(center.consents(), ["p-1: active deny+permit"]);
}

#[test]
fn a_later_scan_does_not_bring_back_a_consent_that_the_center_has_struck_out() {
    let center = Center::start("fhir");
    let site = center.site();
    let id = record(&site, drawn_consent("p-1"));
    send_all(&site);
    center.put(with(center.all("Consent").remove(0), json!({"status": "entered-in-error"})));
    add_scan(&site, &id, "page.pdf");
    send(&site);
    assert_eq!(open(&site), ["rejected struck_out_there"]);
    assert_eq!(center.consents(), ["p-1: entered-in-error deny+permit"]);
    check(&site, &id, "invalidated");
    send_all(&site);
}

#[test]
fn a_new_address_gets_everything_and_a_target_with_open_documents_stays() {
    let old = Center::start("fhir");
    let new = Center::start("fhir");
    let site = introduced(&old);
    site.ask("save_target", json!({"target": new.target(json!({})), "credentials": {}, "isNew": false}));
    assert_eq!(site.refused("remove_target", json!({"name": "center", "force": false})), ["target_has_open"]);
    send_all(&site);
    assert_eq!(new.consents(), old.consents());
    assert_eq!(new.all("Questionnaire").len(), old.all("Questionnaire").len());
    site.ask("remove_target", json!({"name": "center", "force": false}));
    assert_eq!(site.ask("list_targets", json!({})), json!([]));
}

#[test]
fn a_folder_that_is_not_there_is_waited_for_and_then_gets_the_files_of_an_export() {
    let site = Site::with_demo_study();
    let folder = site.folder.path().join("stick");
    let export = site.folder.path().join("export");
    let target = json!({"name": "center", "domain": "Demo", "kind": "folder", "address": folder});
    site.ask("save_target", json!({"target": target, "credentials": {}, "isNew": true}));
    record(&site, consent("p-1"));
    assert_eq!(send(&site)["trouble"]["code"], "cannot_write");

    fs::create_dir(&folder).unwrap();
    send_all(&site);
    site.ask("export_fhir", json!({"domain": "Demo", "mii": "2025", "folder": export}));
    let names = Vec::from_iter(fs::read_dir(&folder).unwrap().map(|file| file.unwrap().file_name()));
    assert_eq!(names.len(), 2);
    assert!(names.iter().all(|name| fs::read(folder.join(name)).unwrap() == fs::read(export.join(name)).unwrap()));
}

#[test]
fn staff_of_another_domain_see_and_use_nothing_of_a_target() {
    let center = Center::start("fhir");
    let site = center.site();
    record(&site, withdrawal(json!({"Pseudonym": "p-1"})));
    let other = json!({"name": "Other", "timeZone": "UTC", "idTypes": [{"name": "Pseudonym"}]});
    site.import(&json!({"format": "consent-desk-study", "version": 1, "study": {"domain": other}})).unwrap();
    site.add_user("stranger", json!({"domains": {"Other": ["administrator"]}}));
    site.log_in("stranger");

    assert_eq!(site.ask("list_targets", json!({})), json!([]));
    assert_eq!(site.ask("show_backlog", json!({}))["withdrawals"], json!([]));
    let takeover = json!({"target": center.target(json!({"domain": "Other"})), "credentials": {}, "isNew": false});
    let named = ["send_now", "publish_study", "fetch_study", "ask_about_everyone"]
        .map(|name| (name, json!({"name": "center"})));
    let others = [
        ("save_target", takeover),
        ("remove_target", json!({"name": "center", "force": true})),
        ("list_deliveries", json!({"name": "center", "shelf": "open", "skip": 0, "most": 1})),
    ];
    for (operation, input) in named.into_iter().chain(others) {
        assert_eq!(site.refused(operation, input), ["forbidden"], "{operation}");
    }
}
