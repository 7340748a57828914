use super::aliases::link;
use super::*;

fn page(site: &Site, who: &str, day: Option<&str>) -> Value {
    site.ask("show_participant", json!({"domain": "Demo", "ids": [pseudonym(who)], "day": day}))
}

#[test]
fn the_page_is_arranged_by_the_modules_that_were_signed() {
    let page = page(&site().0, "p-17", None);
    let names = json!(["Data use", "Data sharing", "Samples", "Genetic analysis", "Recontact", "Findings"]);
    assert_eq!(column(&page["modules"], "/module/name"), names);
    assert_eq!(
        column(&page["modules"], "/status"),
        json!(["ACCEPTED", "UNKNOWN", "ACCEPTED", "UNKNOWN", "DECLINED", "UNKNOWN"])
    );
    assert_eq!(page["otherPolicies"], json!([]));
    assert_eq!(column(&page["ids"], "/value"), json!(["p-17", "007"]));
}

#[test]
fn a_module_has_no_single_status_once_one_of_its_policies_has_expired() {
    let module = &page(&site().0, "p-17", Some("2032-01-01"))["modules"][0];
    assert_eq!(module["status"], Value::Null);
    assert_eq!(column(&module["policies"], "/reason"), json!(["expired", "consented"]));
}

#[test]
fn a_day_shows_its_end_and_today_shows_now() {
    let site = site().0;
    site.record(&[withdrawal(json!({"Pseudonym": "p-17"}), "Withdraw samples", "2026-04-01T15:00")]).unwrap();
    let before = page(&site, "p-17", Some("2026-03-31"));
    let on = page(&site, "p-17", Some("2026-04-01"));
    assert_eq!([&before["modules"][2]["status"], &on["modules"][2]["status"]], ["ACCEPTED", "DECLINED"]);
    assert_eq!(column(&before["timeline"], "/document/kind"), json!(["REVOCATION", "CONSENT"]));
    assert_eq!(column(&before["timeline"], "/later"), json!([true, false]));
    assert_eq!(column(&before["timeline"], "/decides"), json!([false, true]));
    assert_eq!(page(&site, "p-17", Some("2026-06-01"))["at"], "2026-06-01T12:00:00+02:00");
}

#[test]
fn documents_under_the_participants_other_ids_are_on_the_page_and_count() {
    let site = site().0;
    site.record(&[withdrawal(json!({"Case number": "007"}), "Withdraw data use", "2026-04-01")]).unwrap();
    site.record(&[withdrawal(json!({"Pseudonym": "main"}), "Withdraw data use", "2026-04-02")]).unwrap();
    site.ask("add_alias", link("main", "p-17"));
    let page = page(&site, "p-17", None);
    assert_eq!(page["modules"][0]["status"], "DECLINED");
    let ids = json!([{"Pseudonym": "main"}, {"Case number": "007"}, {"Case number": "007", "Pseudonym": "p-17"}]);
    assert_eq!(column(&page["timeline"], "/document/ids"), ids);
    assert_eq!(column(&page["aliases"], "/main/value"), json!(["main"]));
}

#[test]
fn an_unknown_person_has_the_modules_of_the_current_form() {
    let page = page(&site().0, "nobody", None);
    assert_eq!((&page["known"], &page["timeline"]), (&json!(false), &json!([])));
    assert_eq!(column(&page["modules"], "/status"), json!(["UNKNOWN"; 6].to_vec()));
}
