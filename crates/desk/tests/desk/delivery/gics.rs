//! Against a double of gICS.

use serde_json::{Value, json};

use super::center::*;
use crate::support::{Site, consent, demo_package};

const ADD: &str = "addConsent";

#[test]
fn a_lost_answer_is_asked_about_and_not_sent_again() {
    let center = Center::start("gics");
    let site = center.site();
    let ids = json!({"Pseudonym": r"a b|ü,$&\", "Case number": "c-1"});
    record(&site, with(consent(""), json!({"ids": ids})));
    for trouble in ["drop", "drop after"] {
        center.trouble(ADD, json!(trouble));
        send(&site);
        assert_eq!(open(&site), ["waiting answer_lost"]);
    }
    center.trouble("allConsents", json!(500));
    send(&site);
    send_all(&site);

    let [stored] = &center.state("documents")[..] else { unreachable!("not exactly once") };
    assert_eq!(
        [&stored["identifiers"][0]["value"], &stored["identifiers"][1]["value"]],
        [&ids["Case number"], &ids["Pseudonym"]]
    );
    assert_eq!(rows(&site, "done")[0]["receipt"], format!("QuestionnaireResponse/{}", text(&stored["response"]["id"])));
}

#[test]
fn a_second_form_of_the_same_day_is_not_mistaken_for_the_first() {
    let center = Center::start("gics");
    let site = center.site();
    record(&site, consent("p-1"));
    send_all(&site);
    record(&site, with(consent("p-1"), json!({"consentDate": "2026-03-02T15:00:00+01:00"})));
    center.trouble(ADD, json!("drop"));
    send(&site);
    send_all(&site);
    assert_eq!(center.state("documents").len(), 2);
}

#[test]
fn neither_another_desks_form_nor_an_invalidated_one_is_taken_as_the_receipt() {
    let center = Center::start("gics");
    let here = center.site();
    let elsewhere = center.site();
    record(&elsewhere, consent("p-1"));
    send_all(&elsewhere);
    record(&here, consent("p-1"));
    center.trouble(ADD, json!("drop"));
    send(&here);
    send_all(&here);
    assert_eq!(center.state("documents").len(), 2);

    // At the very time that the double keeps.
    let on_paper = with(consent("p-2"), json!({"consentDate": "2026-03-02T00:00:00+01:00"}));
    let first = record(&here, on_paper.clone());
    send_all(&here);
    check(&here, &first, "invalidated");
    here.ask("record_hand_over", json!({"name": "center", "id": first, "note": "by phone"}));
    record(&here, with(on_paper, json!({"ids": {"Pseudonym": "p-2", "Case number": "c-2"}})));
    send_all(&here);
    assert_eq!(center.state("documents").len(), 4);
}

#[test]
fn nothing_is_sent_while_domain_or_template_is_missing() {
    let center = Center::start("gics");
    let site = center.site();
    record(&site, consent("p-1"));
    center.set(json!({"templates": []}));
    assert_eq!(send(&site)["trouble"]["code"], "gics_domain_missing");
    center.set(json!({"templates": ["Demo;Consent;0.9"]}));
    send(&site);
    assert_eq!(open(&site), ["rejected gics_template_missing"]);
    let test = site.ask("test_target", json!({"target": center.target(json!({})), "credentials": {}}));
    assert_eq!(test["warnings"][0]["code"], "gics_template_missing");
    assert_eq!(center.requests("POST"), [] as [Value; 0]);
}

#[test]
fn what_the_interface_does_not_take_waits_for_a_hand_over() {
    let center = Center::start("gics");
    let site = center.site();
    let ids = site.record(&[
        withdrawal(json!({"Pseudonym": "p-1"})),
        json!({"template": "Demo;Refusal;1.0", "ids": {"Pseudonym": "p-2"}, "answers": {"Participation": "REFUSED"}}),
        with(consent("p-3"), json!({"language": "en"})),
        with(consent("p-4"), json!({"expiration": {"period": "P1Y"}})),
        with(consent("p-5"), json!({"qc": "invalidated"})),
    ]);
    send(&site);
    let reasons = ["gics_takes_no", "gics_takes_no", "gics_language", "gics_own_dates", "document_void"];
    assert_eq!(open(&site), reasons.map(|reason| format!("byHand {reason}")));
    assert_eq!(center.requests("").len(), 0);

    let hand_over = |note: &str| json!({"name": "center", "id": ids.as_ref().unwrap()[0], "note": note});
    assert_eq!(site.refused("record_hand_over", hand_over(" ")), ["hand_over_unexplained"]);
    assert_eq!(site.ask("show_backlog", json!({}))["withdrawals"], json!([["center", 1]]));
    site.ask("record_hand_over", hand_over("by courier"));
    assert_eq!(site.ask("show_backlog", json!({}))["withdrawals"], json!([]));
    let done = &rows(&site, "done")[0];
    assert_eq!([&done["state"], &done["receipt"], &done["settledBy"]], ["handedOver", "by courier", "admin"]);
    assert_eq!(site.trail().last().unwrap(), "document.handed_to_target");
}

#[test]
fn a_change_after_arrival_is_listed_for_hand_over_even_if_the_arrival_was_not_yet_confirmed() {
    let center = Center::start("gics");
    let site = center.site();
    let invalidated = record(&site, consent("p-1"));
    let scanned = record(&site, consent("p-2"));
    center.set(json!({"troubles": [[ADD, null], [ADD, "drop after"]]}));
    send(&site);
    check(&site, &invalidated, "invalidated");
    add_scan(&site, &scanned, "page.pdf");
    send(&site);
    assert_eq!(open(&site), ["byHand changed_since"; 2]);
    assert_eq!(center.state("documents").len(), 2);
}

#[test]
fn an_opt_out_goes_once_and_never_over_an_objection() {
    let center = Center::start("gics");
    let site = Site::empty();
    let mut package = demo_package();
    let modules = json!([{"module": "Demo;Data use;1.0"}]);
    let template = &mut package["study"]["templates"][0];
    *template = with(template.clone(), json!({"type": "CONSENT_OPT_OUT", "modules": modules, "fields": []}));
    site.import(&package).unwrap();
    let site = center.serve(site);
    let presumed = |id: &str| json!({"template": "Demo;Consent;1.0", "ids": {"Pseudonym": id}});
    site.record(&[presumed("p-1"), presumed("p-2"), withdrawal(json!({"Pseudonym": "p-2"}))]).unwrap();
    center.trouble(ADD, json!("drop after"));
    send(&site);
    send(&site);
    assert_eq!(center.requests("POST $addConsentOptOut").len(), 1);
    assert_eq!(open(&site), ["byHand gics_takes_no", "byHand gics_opt_out_answered"]);
}

#[test]
fn a_withdrawal_entered_in_gics_counts_here_and_its_echo_of_an_invalidated_yes_does_not() {
    let center = Center::start("gics");
    let site = center.site();
    let id = record(&site, consent("p-1"));
    let status_if = |kind: &str, day: &str| {
        let code = json!([{"coding": [{"system": "https://ths-greifswald.de/fhir/CodeSystem/gics/Policy/Demo", "code": "Use data"}]}]);
        let start = format!("{day}T00:00:00+01:00");
        let end = "3000-01-01T00:00:00+01:00";
        let provision = json!({"type": "deny", "provision": [{"type": kind, "period": {"start": start, "end": end}, "code": code}]});
        center.set(json!({"policyStates": [{"resourceType": "Consent", "id": "1", "status": "active", "dateTime": start, "provision": provision}]}));
        assert_eq!(
            site.ask("ask_center", json!({"domain": "Demo", "ids": [pseudonym("p-1")]}))[0]["problem"],
            Value::Null
        );
        status(&site, "p-1")["status"].clone()
    };

    assert_eq!(status_if("permit", "2026-03-02"), "ACCEPTED");
    check(&site, &id, "invalidated");
    assert_eq!(status_if("permit", "2026-03-02"), "UNKNOWN");
    check(&site, &id, "checked_no_faults");
    assert_eq!(status_if("deny", "2026-03-20"), "DECLINED");
    // The older yes is no answer to that no. A later one is.
    assert_eq!(status_if("permit", "2026-03-02"), "DECLINED");
    assert_eq!(status_if("permit", "2026-04-01"), "ACCEPTED");
}
