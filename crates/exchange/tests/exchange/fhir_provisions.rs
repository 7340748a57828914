use cdesk_exchange::fhir::MiiEdition::{Y2025, Y2026};
use cdesk_exchange::fhir::state::{self, PolicyState};
use cdesk_exchange::fhir::{self, MiiEdition};
use cdesk_model::Study;
use serde_json::{Value, json};

use crate::support::*;

fn consent(study: &Study, name: &str, entry: Value, release: MiiEdition) -> Value {
    let form = form(study, name);
    fhir::consent(&form, &document(&form, entry), release)
}

fn mixed_with(name: &str, value: Value) -> Value {
    json!({ "answers": mixed()["answers"], name: value })
}

#[test]
fn a_yes_permits_a_no_denies_and_a_blank_says_nothing() {
    let consent = consent(&plain_study(), "Einwilligung", mixed(), Y2025);
    let expected = [
        "Daten_erheben permit 2026-03-02..2031-03-01",
        "Daten_nutzen permit 2026-03-02..2056-03-01",
        "Proben_lagern deny 2026-03-02..",
    ];
    assert_eq!(provisions(&consent), expected);
    assert_eq!(consent["provision"]["type"], "deny");
    assert_eq!(consent["provision"]["period"], json!({ "start": "2026-03-02" }));
    assert!(!consent.to_string().contains("medizininformatik"));
}

#[test]
fn an_mii_form_uses_mii_codes_and_leaves_out_a_policy_without_one() {
    let entry = json!({ "answers": { "Daten": "ACCEPTED", "Proben": "DECLINED", "Kontakt": "ACCEPTED" } });
    for (release, system) in [(Y2025, "consent_category"), (Y2026, "version-modules")] {
        let consent = consent(&mii_study(), "Einwilligung", entry.clone(), release);
        let expected =
            ["6 permit 2026-03-02..2031-03-01", "8 permit 2026-03-02..2056-03-01", "20 deny 2026-03-02..3000-01-01"];
        assert_eq!(provisions(&consent), expected);
        assert!(consent["category"][1]["coding"][0]["system"].as_str().unwrap().ends_with(system));
        assert_eq!(consent["policy"][0]["uri"], "urn:oid:2.16.840.1.113883.3.1937.777.24.2.1790");
    }
}

#[test]
fn a_withdrawal_never_ends_even_if_the_domain_expires() {
    let study = edited(&mii_study(), |study| study["domain"]["expiration"] = json!({ "period": "P1Y" }));
    for release in MiiEdition::ALL {
        let consent = consent(&study, "Widerruf", json!({ "answers": { "Widerruf": "WITHDRAWN" } }), release);
        assert_eq!(provisions(&consent), [6, 8, 20].map(|code| format!("{code} deny 2026-03-02..3000-01-01")));
        assert_eq!(consent["provision"]["period"]["end"], "3000-01-01");
    }
}

#[test]
fn every_period_of_a_consent_that_sums_up_a_person_has_an_end_under_every_mii_release() {
    let form = form(&mii_study(), "Widerruf");
    let withdrawal = document(&form, json!({ "answers": { "Widerruf": "WITHDRAWN" } }));
    let start = "2026-03-02".parse().unwrap();
    let states = [PolicyState { policy: &form.parts[0].policies[0], permits: false, start, end: None }];
    for release in MiiEdition::ALL {
        let consent = state::consent(&form, &withdrawal, release, "consent-status", &states);
        let period = json!({ "start": "2026-03-02", "end": "3000-01-01" });
        assert_eq!(consent["provision"]["period"], period);
        assert_eq!(consent["provision"]["provision"][0]["period"], period);
    }
}

#[test]
fn a_refusal_noted_on_the_consent_form_is_exported_as_a_refusal() {
    let entry = json!({ "answers": { "Daten": "REFUSED", "Proben": "REFUSED", "Kontakt": "REFUSED" } });
    let consent = consent(&mii_study(), "Einwilligung", entry, Y2026);
    assert_eq!(provisions(&consent), [6, 8, 20].map(|code| format!("{code} deny 2026-03-02..3000-01-01")));
    assert_eq!(consent["category"][3]["coding"][0]["code"], "REFUSAL");
    assert_eq!(consent["policy"][0]["uri"], "urn:oid:2.16.840.1.113883.3.1937.777.24.2.4053");
}

#[test]
fn each_template_type_has_its_category_and_decision() {
    let cases = [
        ("Opt-out", json!({}), "CONSENT-OPT-OUT", "permit"),
        ("Ablehnung", json!({}), "REFUSAL", "deny"),
        ("Widerspruch", json!({ "Widerruf": "OBJECTED" }), "OBJECTION", "deny"),
        ("Widerruf", json!({ "Widerruf": "WITHDRAWN" }), "WITHDRAWAL", "deny"),
    ];
    for (name, answers, category, decision) in cases {
        let consent = consent(&full_study(), name, json!({ "answers": answers }), Y2025);
        assert_eq!(consent["category"][2]["coding"][0]["code"], category);
        assert_eq!(provisions(&consent)[0], format!("Daten_erheben {decision} 2026-03-02.."));
    }
}

#[test]
fn a_yes_without_a_whole_valid_day_permits_nothing_while_the_no_stays() {
    let entry = mixed_with("expiration", json!({ "date": "2026-03-02" }));
    let consent = consent(&plain_study(), "Einwilligung", entry, Y2025);
    assert_eq!(provisions(&consent), ["Proben_lagern deny 2026-03-02.."]);
}

#[test]
fn the_start_is_the_legal_day_in_the_zone_of_the_domain() {
    let consent =
        consent(&plain_study(), "Einwilligung", mixed_with("validFrom", json!("2026-03-31T22:30:00Z")), Y2025);
    assert_eq!(provisions(&consent)[0], "Daten_erheben permit 2026-04-01..2031-03-31");
    assert_eq!(provisions(&consent)[2], "Proben_lagern deny 2026-03-02..", "a no holds from its decision");
    assert_eq!(consent["provision"]["period"]["start"], "2026-03-02");
}

#[test]
fn a_minors_yes_ends_before_the_birthday_and_the_no_does_not() {
    let study = edited(&plain_study(), |study| {
        study["templates"][0]["endsAtAge"] = json!(18);
        study["templates"][0]["signers"][0]["role"] = json!("guardian");
    });
    let consent = consent(&study, "Einwilligung", mixed_with("birthDate", json!("2010-06-15")), Y2025);
    let ends = each(&consent["provision"]["provision"], "/period/end");
    assert_eq!(ends, json!(["2028-06-14", "2028-06-14", null]));
    assert!(consent["provision"]["period"]["end"].is_null());
}

#[test]
fn a_studys_own_policy_code_stands_beside_the_name() {
    let study = edited(&plain_study(), |study| {
        study["policies"][0]["about"]["external"] = json!("fhirPolicyCode=collect");
        study["templates"][0]["about"]["external"] = json!("fhirPolicyValueSet=https://example.org/policies");
    });
    let consent = consent(&study, "Einwilligung", mixed(), Y2025);
    let codings = &consent["provision"]["provision"][0]["code"][0]["coding"];
    assert_eq!(codings[1], json!({ "system": "https://example.org/policies", "code": "collect" }));
}

#[test]
fn a_stored_yes_of_a_minor_who_signed_alone_permits_nothing_while_the_no_stays() {
    let form = form(&plain_study(), "Einwilligung");
    let mut stored = document(&form, mixed());
    stored.birth_date = Some("2020-01-01".parse().unwrap());
    assert_eq!(provisions(&fhir::consent(&form, &stored, Y2025)), ["Proben_lagern deny 2026-03-02.."]);
    assert_eq!(fhir::gateway::obstacle(&form, &stored).unwrap().code, "yes_does_not_count");
}

#[test]
fn a_yes_on_a_form_that_is_no_consent_permits_nothing() {
    let mut form = form(&plain_study(), "Einwilligung");
    let stored = document(&form, mixed());
    form.template.kind = cdesk_model::TemplateType::Revocation;
    assert_eq!(provisions(&fhir::consent(&form, &stored, Y2025)), ["Proben_lagern deny 2026-03-02.."]);
}
