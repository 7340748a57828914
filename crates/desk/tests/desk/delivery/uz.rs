//! Against a double of a UZ Core server.

use serde_json::{Value, json};

use super::center::*;
use crate::support::{Site, consent, demo_package};

/// Data use decides, and the platform knows the patient `p-1`.
pub fn site_with_deciding_modules() -> Site {
    let site = Site::empty();
    let mut package = demo_package();
    for (number, module) in ["Data use", "Withdraw data use"].iter().enumerate() {
        package["study"]["templates"][number]["about"]["external"] = json!(format!("uzDecidingModule={module}"));
    }
    site.import(&package).unwrap();
    site
}

fn start() -> (Center, Site) {
    let center = Center::start("uz");
    center.put_patient("known", "Pseudonym", "p-1");
    let site = center.serve(site_with_deciding_modules());
    (center, site)
}

fn decisions(center: &Center) -> Vec<Value> {
    center.all("Consent").into_iter().map(|consent| consent["decision"].clone()).collect()
}

#[test]
fn the_first_decision_is_posted_once_and_a_later_one_replaces_it_with_if_match() {
    let (center, site) = start();
    record(&site, consent("p-1"));
    center.trouble("POST", json!("drop after"));
    send(&site);
    send_all(&site);
    let stored = &center.all("Consent")[0];
    assert_eq!(
        [&stored["subject"]["reference"], &stored["period"]["end"]],
        ["Patient/known", "2031-03-02T10:18:00+01:00"]
    );
    assert_eq!((decisions(&center), center.requests("POST").len()), (vec![json!("permit")], 1));

    record(&site, withdrawal(json!({"Pseudonym": "p-1"})));
    center.trouble("PUT", json!(412));
    send_all(&site);
    assert_eq!(decisions(&center), ["deny"]);
    assert!(center.all("Consent")[0]["period"]["end"].is_null());
    assert_eq!(
        Vec::from_iter(center.requests("PUT").iter().map(|put| text(&put["headers"]["if-match"]))),
        [r#"W/"1""#; 2]
    );
}

#[test]
fn an_older_yes_never_replaces_the_withdrawal_that_went_before_it() {
    let (center, site) = start();
    site.record(&[consent("p-1"), withdrawal(json!({"Pseudonym": "p-1"}))]).unwrap();
    send_all(&site);
    assert_eq!(decisions(&center), ["deny"]);
    assert_eq!(Vec::from_iter(rows(&site, "done").iter().map(|row| text(&row["state"]))), ["delivered", "superseded"]);
}

#[test]
fn a_yes_replaces_a_no_from_the_portal_only_if_it_is_known_to_be_later() {
    let (center, site) = start();
    let cases =
        [(json!({}), "deny"), (json!({"date": "2026-03-02"}), "deny"), (json!({"date": "2026-03-01"}), "permit")];
    for (number, (dates, expected)) in cases.into_iter().enumerate() {
        let id = format!("q-{number}");
        center.put_patient(&id, "Pseudonym", &id);
        let subject = json!({"reference": format!("Patient/{id}")});
        center.put(with(
            json!({"resourceType": "Consent", "id": id, "status": "active", "subject": subject, "decision": "deny"}),
            dates,
        ));
        record(&site, consent(&id));
        send_all(&site);
        assert_eq!(decisions(&center)[number], expected);
    }
}

#[test]
fn a_forbidden_or_unknown_patient_and_an_undecided_form_stay_open() {
    let (center, site) = start();
    let recontact =
        with(withdrawal(json!({"Pseudonym": "p-3"})), json!({"answers": {"Withdraw recontact": "WITHDRAWN"}}));
    site.record(&[consent("p-1"), consent("P-1"), recontact]).unwrap();
    center.trouble("GET Consent", json!(403));
    send(&site);
    let mut reasons = open(&site);
    reasons.sort();
    assert_eq!(reasons, ["byHand uz_undecided", "rejected uz_forbidden", "rejected uz_patient_unclear"]);
    assert_eq!((center.all("Consent").len(), center.all("Patient").len()), (0, 1));
}

#[test]
fn without_a_deciding_module_mixed_answers_are_not_sent() {
    let center = Center::start("uz");
    let site = center.site();
    record(&site, consent("p-1"));
    assert_eq!(open(&site), ["byHand uz_answers_mixed"]);
}
