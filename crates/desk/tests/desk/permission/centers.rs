//! What a trust center holds, beside this desk's own documents.

use serde_json::json;

use super::codes;
use crate::delivery::center::{Center, pseudonym, record, send_all, status, with, withdrawal};
use crate::support::{Site, consent};

/// A desk that knows of the consent of `p-1`, signed on 2 March, only from the center.
fn desk_with_fetched_consent(center: &Center) -> Site {
    let here = center.site();
    let elsewhere = center.site();
    record(&elsewhere, consent("p-1"));
    send_all(&elsewhere);
    fetch(&here);
    here
}

fn fetch(site: &Site) {
    site.ask("ask_center", json!({"domain": "Demo", "ids": [pseudonym("p-1")]}));
}

fn withdraw_on(site: &Site, day: &str) -> String {
    record(site, with(withdrawal(json!({"Pseudonym": "p-1"})), json!({"consentDate": day})))
}

#[test]
fn a_fetched_opt_out_consent_never_beats_an_earlier_withdrawal() {
    let center = Center::start("fhir");
    let site = desk_with_fetched_consent(&center);
    withdraw_on(&site, "2026-02-01");
    assert_eq!(status(&site, "p-1")["status"], "ACCEPTED");

    let presumed = center.all("Consent")[0].to_string().replace("CONSENT-OPT-IN", "CONSENT-OPT-OUT");
    center.put(serde_json::from_str(&presumed).unwrap());
    fetch(&site);
    assert_eq!(status(&site, "p-1")["reason"], "noBeatsPresumed");
}

#[test]
fn a_withdrawal_says_that_it_ends_a_fetched_consent_of_the_same_day() {
    let center = Center::start("fhir");
    let site = desk_with_fetched_consent(&center);
    let effect = site.ask("show_receipt", json!({"id": withdraw_on(&site, "2026-03-02")}))["effect"].take();
    assert_eq!(codes(&effect["warnings"]), [""; 0]);
    assert_eq!(effect["ended"].as_array().unwrap().len(), 1);
}

#[test]
fn a_fetched_consent_that_is_dated_in_the_future_does_not_end_a_withdrawal_when_its_day_comes() {
    let center = Center::start("fhir");
    let here = center.site();
    let elsewhere = center.site();
    record(&elsewhere, consent("p-1"));
    send_all(&elsewhere);
    super::set_day(&here, "2026-02-10");
    withdraw_on(&here, "2026-02-01");
    fetch(&here);
    super::set_day(&here, "2026-06-01");
    assert_eq!(status(&here, "p-1")["reason"], "noTakenLater");
}
