//! Several stores as one study.

use jiff::SignedDuration;
use serde_json::{Value, json};

use super::center::*;
use crate::support::{Site, consent, demo_package};

fn ask(site: &Site, id: &str) -> Value {
    site.ask("ask_center", json!({"domain": "Demo", "ids": [pseudonym(id)]}))[0].clone()
}

pub fn a_study_and_a_withdrawal_travel(center: &Center) {
    let author = center.site();
    let tablet = Site::empty();
    let join = json!({"target": center.target(json!({})), "credentials": {}, "isNew": true});
    assert_eq!(tablet.refused("save_target", join.clone()), ["study_not_published"]);
    author.ask("publish_study", json!({"name": "center"}));
    assert!(tablet.ask("save_target", join)["fetched"].is_string());
    let package = |site: &Site| site.file("export_study", json!({"domain": "Demo", "format": "package"})).bytes;
    assert!(package(&tablet) == package(&author));

    record(&tablet, consent("p-1"));
    send_all(&tablet);
    ask(&author, "p-1");
    assert_eq!(status(&author, "p-1")["status"], "ACCEPTED");
    let id = record(&author, withdrawal(json!({"Pseudonym": "p-1"})));
    send_all(&author);

    assert_eq!(status(&tablet, "p-1")["status"], "ACCEPTED");
    ask(&tablet, "p-1");
    let now = status(&tablet, "p-1");
    assert_eq!([&now["status"], &now["document"], &now["source"]["name"]], ["DECLINED", &id, "center"]);
    assert!(text(&now["why"]["en"]).ends_with("Source: center, as of 2026-06-01, 12:00."), "{}", now["why"]);

    check(&author, &id, "invalidated");
    send_all(&author);
    ask(&tablet, "p-1");
    assert_eq!(
        [&status(&tablet, "p-1")["status"], &status(&tablet, "p-1")["source"]],
        [&json!("ACCEPTED"), &Value::Null]
    );
}

#[test]
fn a_study_published_by_one_is_fetched_by_the_other_and_a_withdrawal_shows_on_both() {
    a_study_and_a_withdrawal_travel(&Center::start("fhir"));
}

#[test]
fn the_background_keeps_study_and_participants_up_to_date_and_no_author_erases_another() {
    let center = Center::start("fhir");
    let author = center.site();
    let other = center.site();
    let tablet = center.site();
    other.ask("publish_study", json!({"name": "center"}));
    tablet.ask("fetch_study", json!({"name": "center"}));
    record(&tablet, consent("p-1"));
    let mut package = demo_package();
    package["study"]["templates"][2]["key"] = json!("Demo;Refusal;2.0");
    author.import(&package).unwrap();
    author.ask("publish_study", json!({"name": "center"}));
    other.ask("publish_study", json!({"name": "center"}));
    record(&other, withdrawal(json!({"Pseudonym": "p-1"})));
    send_all(&other);

    tablet.add_user("nurse", json!({"everywhere": ["nurse"]}));
    tablet.log_in("nurse");
    tablet.wait(SignedDuration::from_hours(2));
    while tablet.desk.deliver_due().unwrap() {}
    tablet.ask("show_form", json!({"template": "Demo;Refusal;2.0"}));
    assert_eq!(status(&tablet, "p-1")["status"], "DECLINED");
}

#[test]
fn every_page_is_read_and_a_failure_leaves_what_was_known() {
    let center = Center::start("fhir");
    let here = center.site();
    let elsewhere = center.site();
    record(&here, consent("p-1"));
    for day in 10..15 {
        record(&elsewhere, with(consent("p-1"), json!({"consentDate": format!("2026-03-{day}")})));
    }
    send_all(&elsewhere);
    record(&elsewhere, withdrawal(json!({"Pseudonym": "p-1"})));
    send_all(&elsewhere);
    let first = ask(&here, "p-1");
    assert_eq!(status(&here, "p-1")["status"], "DECLINED");

    here.wait(SignedDuration::from_hours(1));
    center.trouble("page=4", json!("login"));
    let second = ask(&here, "p-1");
    assert_eq!([&second["problem"]["code"], &second["fetched"]], [&json!("not_fhir"), &first["fetched"]]);
    assert_eq!(status(&here, "p-1")["status"], "DECLINED");
}

#[test]
fn a_withdrawal_under_the_other_id_and_a_consent_struck_out_at_the_center_both_end_the_yes() {
    let center = Center::start("fhir");
    let here = center.site();
    let elsewhere = center.site();
    record(&here, with(consent(""), json!({"ids": {"Pseudonym": "p-1", "Case number": "c-1"}})));
    record(&here, consent("p-2"));
    send_all(&here);
    center.put(with(center.all("Consent").remove(1), json!({"status": "entered-in-error"})));
    record(&elsewhere, withdrawal(json!({"Case number": "c-1"})));
    send(&elsewhere);

    assert_eq!(here.ask("ask_about_everyone", json!({"name": "center"})), 2);
    assert_eq!([&status(&here, "p-1")["status"], &status(&here, "p-2")["status"]], ["DECLINED", "UNKNOWN"]);
}
