use cdesk_store::Store;
use serde_json::{Value, json};

use super::{WITHDRAWABLE, consent_on, each, with, withdrawal_on};
use crate::support::{PASSWORD, Site, drawn_consent, repository};

fn case_number(document: &str, value: &str) -> Value {
    json!({"id": document, "participant": {"type": "Case number", "value": value}})
}

fn pdf(site: &Site, id: &str, scans: bool) -> Vec<u8> {
    let ticket = &site.ask("open_pdf", json!({"id": id, "scans": scans}))["ticket"];
    site.file("download_pdf", json!({"ticket": ticket})).bytes
}

#[test]
fn a_later_scan_and_id_leave_the_signed_pdf_and_what_was_signed_as_they_are() {
    let site = Site::with_demo_study();
    let [id] = site.saves([drawn_consent("p")]);
    let signed = pdf(&site, &id, false);
    let picture = std::fs::read(repository("assets/icons/icon.png")).unwrap();
    let add_scan = |bytes: &[u8]| site.upload("add_scan", json!({"id": id, "fileName": "page.png"}), bytes);
    add_scan(&picture).unwrap();
    assert_eq!(add_scan(&picture).unwrap_err().codes(), ["scan_attached_already"]);
    assert!(add_scan(b"no picture").is_err());
    site.ask("add_id", case_number(&id, " 4711 "));

    assert!(pdf(&site, &id, false) == signed && pdf(&site, &id, true) != signed);
    assert_eq!(site.may_use_data("Case number", "4711"), "ACCEPTED");
    let view = site.ask("show_quality", json!({"id": id}));
    assert_eq!(
        (each(&view["ids"], "/later"), each(&view["scans"], "/name")),
        (json!([false, true]), json!(["page.png"]))
    );

    site.ask("remove_scan", json!({"id": id, "scan": view["scans"][0]["pdf"], "reason": "Someone else's"}));
    assert!(pdf(&site, &id, true) == signed);

    let (store, _) = Store::open(&site.store(), "admin", &PASSWORD.into()).unwrap();
    let (study, document) =
        store.read(|tx| Ok((tx.study("Demo")?.unwrap(), tx.document(id.parse()?)?.unwrap()))).unwrap();
    let form = study.form(&document.template).unwrap();
    let content = form.content_hash(&document.language, &document.signed_ids(), &document.answers, &document.fields);
    assert_eq!(content, document.content);
    assert!(document.files().any(|file| view["scans"][0]["pdf"] == file.0));
}

#[test]
fn an_id_added_to_a_consent_also_finds_its_withdrawal_and_can_be_taken_back() {
    let site = Site::with_demo_study();
    let [id, _] = site.saves([consent_on("2026-03-02", "p"), withdrawal_on("2026-04-01", "p", &WITHDRAWABLE)]);
    assert_eq!(site.ask("add_id", case_number(&id, "4711")), 2);
    assert_eq!(site.may_use_data("Case number", "4711"), "DECLINED");

    assert_eq!(site.refused("remove_id", with(case_number(&id, "4711"), json!({"reason": ""}))), ["reason_missing"]);
    assert_eq!(site.ask("remove_id", with(case_number(&id, "4711"), json!({"reason": "Typing error"}))), 2);
    assert_eq!(site.may_use_data("Case number", "4711"), "UNKNOWN");
    let signed = json!({"id": id, "participant": {"type": "Pseudonym", "value": "p"}, "reason": "Typing error"});
    assert_eq!(site.refused("remove_id", signed), ["not_added_later"]);
}

#[test]
fn an_id_is_refused_if_it_is_someone_elses_and_misses_no_no_if_it_is_new() {
    let site = Site::with_demo_study();
    let ids = |pseudonym: &str, case: &str| json!({"ids": {"Pseudonym": pseudonym, "Case number": case}});
    let [id, other, _] = site.saves([
        consent_on("2026-03-02", "p"),
        with(consent_on("2026-03-02", "q"), ids("q", "1")),
        with(withdrawal_on("2026-04-01", "p", &WITHDRAWABLE), ids("p", "2")),
    ]);
    assert_eq!(site.refused("add_id", case_number(&id, "1")), ["id_of_another"]);
    assert_eq!(site.refused("add_id", case_number(&other, "1")), ["id_type_in_use"]);
    assert_eq!(site.ask("add_id", case_number(&id, "3")), 1);
    assert_eq!(site.may_use_data("Case number", "3"), "DECLINED");
    assert_eq!(site.ask("add_id", case_number(&id, "2")), 1);
}
