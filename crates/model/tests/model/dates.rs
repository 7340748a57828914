use cdesk_model::{Moment, Study, dates};
use serde_json::json;

use crate::build::*;

fn legal_date(filling: Filling) -> Moment {
    dates::legal_date(&filling.form(), &filling.saved())
}

fn end_of(policy: &str, filling: &Filling) -> Option<Moment> {
    let form = filling.form();
    let signed = dates::signed_policies(&form, &filling.saved());
    signed.iter().find(|signed| signed.policy.key.name == policy).unwrap().end
}

#[test]
fn the_legal_date_is_the_latest_of_the_signatures_and_valid_from() {
    let both = consent().signed([drawn("participant", "2026-03-02"), drawn("physician", "2026-03-04T09:00")]);
    assert_eq!(legal_date(both.clone()), at("2026-03-04T09:00"));
    assert_eq!(legal_date(both.clone().set("validFrom", "2026-01-01")), at("2026-03-04T09:00"));
    assert_eq!(legal_date(both.set("validFrom", "2030-01-01")), at("2030"));
}

#[test]
fn the_consent_date_counts_only_where_nothing_else_is_dated() {
    assert_eq!(legal_date(consent().set("consentDate", "2027-01-01")), at("2026-03-02T10:15"));
    assert_eq!(legal_date(blank("Refusal").set("consentDate", "2027-01-01")), at("2027"));
    assert_eq!(legal_date(blank("Refusal")), at(NOW));
}

#[test]
fn a_templates_delay_runs_from_storing_and_only_moves_the_start_later() {
    let delayed = |delay| legal_date(consent().study(|study| study.consent().valid_from = from(delay)));
    assert_eq!(delayed(json!({"period": "P2W"})), at("2028-06-15T12:00"));
    assert_eq!(delayed(json!({"period": "P2W", "date": "2029-01-01"})), at("2029"));
    assert_eq!(delayed(json!({"date": "2020-01-01"})), at("2026-03-02T10:15"));
}

#[test]
fn a_document_is_known_since_it_was_both_stored_and_in_force() {
    let known = |filling: Filling| dates::known_since(&filling.form(), &filling.saved());
    assert_eq!(known(consent()), at(NOW));
    assert_eq!(known(consent().set("validFrom", "2030-01-01")), at("2030"));
}

#[test]
fn a_policy_ends_at_the_earliest_of_all_five_levels() {
    let filling = consent();
    assert_eq!(end_of("Collect data", &filling), Some(at("2031-03-02T10:15")));
    assert_eq!(end_of("Recontact", &filling), Some(at("2036-03-02T10:15")));
    assert_eq!(end_of("Use data", &filling), Some(at("2056-03-02T10:15")));
    let domain = filling.clone().study(|study| study.domain.expiration = expiring("P2Y"));
    assert_eq!(end_of("Collect data", &domain), Some(at("2028-03-02T10:15")));
    let own = filling.set("expiration", json!({"period": "P5Y", "date": "2030-12-31"}));
    assert_eq!(end_of("Collect data", &own), Some(at("2030-12-31T00:00")));
    assert_eq!(end_of("Recontact", &blank("Refusal")), None);
}

#[test]
fn the_most_specific_end_wins_where_the_domain_says_so_capped_by_the_documents_own() {
    let specific = consent().study(|study| {
        study.domain.settings.most_specific_expiration_wins = true;
        study.consent().expiration = expiring("P2Y");
    });
    assert_eq!(end_of("Collect data", &specific), Some(at("2031-03-02T10:15")));
    assert_eq!(end_of("Use data", &specific), Some(at("2028-03-02T10:15")));
    assert_eq!(end_of("Collect data", &specific.set("expiration", json!({"date": "2030-01-01"}))), Some(at("2030")));
}

#[test]
fn the_whole_document_outlasts_its_modules() {
    assert_eq!(dates::document_end(&consent().form(), &consent().saved()), Some(at("2056-03-02T10:15")));
}

fn for_minors(study: &mut Study) {
    study.consent().ends_at_age = Some(18);
}

#[test]
fn a_minors_yes_ends_on_coming_of_age_and_a_no_does_not() {
    let child = consent()
        .signed([drawn("guardian", "2026-03-02T10:15:00+01:00")])
        .study(for_minors)
        .answer("Recontact", "DECLINED")
        .set("birthDate", "2012-05-04");
    assert_eq!(end_of("Use data", &child), Some(at("2030-05-04")));
    assert_eq!(end_of("Recontact", &child), Some(at("2036-03-02T10:15")));
}

#[test]
fn a_minors_yes_needs_the_birth_date_of_a_minor() {
    let child = consent().signed([drawn("guardian", "2026-03-02T10:15:00+01:00")]).study(for_minors);
    assert_eq!(child.problems(), ["birth_date_missing @ birthDate"]);
    assert_eq!(child.clone().set("birthDate", "2008-03-02").problems(), ["of_age_already @ birthDate"]);
    assert!(child.clone().set("birthDate", "2008-03-03").problems().is_empty());
    assert_eq!(child.set("birthDate", "2029-01-01").problems(), ["date_in_future @ birthDate"]);
}

#[test]
fn the_last_whole_day_is_the_one_before_an_end_within_a_day() {
    let last = |end| dates::last_whole_day(at(end), &berlin()).to_string();
    assert_eq!(["2030-12-31T00:00", "2030-12-31T10:15", "2030-12-30T23:59:59.999"].map(last), ["2030-12-30"; 3]);
}
