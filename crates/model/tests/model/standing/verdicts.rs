use cdesk_model::ConsentStatus::{Accepted, Declined, Unknown};
use cdesk_model::status::Reason;
use cdesk_model::{Fact, Language};

use super::*;

fn outcome(case: Case) -> (ConsentStatus, Reason) {
    (case.status(), case.verdict().reason)
}

fn strict(case: &mut Case) {
    case.options.unknown_as_declined = true;
}

#[test]
fn the_latest_answer_decides_and_is_cited() {
    let case = case([yes("2020"), withdrawal("2021"), yes("2022")]);
    for (when, status, cited) in [("2020", Accepted, 0), ("2021-06-01", Declined, 1), ("2024", Accepted, 2)] {
        let verdict = case.clone().on(when).verdict();
        assert_eq!((verdict.status, verdict.document), (status, Some(case.records[cited].document)), "{when}");
    }
}

#[test]
fn an_open_status_says_what_is_missing() {
    let failed = Record { qc: "checked_major_faults".into(), ..yes("2020") };
    let cases = [
        (yes("2020").under("b"), Reason::NoDocument),
        (Record { policies: Vec::new(), ..yes("2020") }, Reason::NeverAsked),
        (record(Answer::NotChosen, "2020"), Reason::LeftBlank),
        (record(Answer::Refused, "2020"), Reason::Refused),
        (yes("2020").ending("2023"), Reason::Expired),
        (yes("2025"), Reason::NotYetValid),
        (failed, Reason::QualityControl),
    ];
    for (record, reason) in cases {
        let case = case([record]);
        assert_eq!(case.verdict().document, None);
        assert_eq!(outcome(case.clone()), (Unknown, reason));
        let verdict = case.with(strict).verdict();
        assert_eq!((verdict.status, verdict.reason, verdict.assumed), (Declined, reason, true));
    }
}

#[test]
fn both_ends_are_inclusive() {
    let case = case([yes("2020").ending("2023")]);
    let moments = ["2019-12-31T23:59:59.999", "2020", "2023", "2023-01-01T00:00:00.001"];
    assert_eq!(moments.map(|when| case.clone().on(when).status()), [Unknown, Accepted, Accepted, Unknown]);
}

#[test]
fn a_no_beats_a_yes_of_the_same_day_in_the_domains_zone() {
    // Half past midnight in Berlin is still the day before in UTC.
    let same_day = case([withdrawal("2020-03-01T00:30"), yes("2020-03-01T15:00")]);
    assert_eq!(outcome(same_day), (Declined, Reason::NoOnSameDay));
    let next_day = case([withdrawal("2020-02-29T23:30"), yes("2020-03-01T00:30")]);
    assert_eq!(outcome(next_day), (Accepted, Reason::Consented));
}

#[test]
fn a_permanent_no_outweighs_a_later_yes_unless_it_was_invalidated() {
    let case = case([record(Answer::Declined, "2020"), yes("2022")]);
    let case = case.with(|case| case.domain.settings.withdrawal_is_permanent = true);
    assert_eq!(outcome(case.clone()), (Declined, Reason::NoIsPermanent));
    assert_eq!(case.with(|case| case.records[0].qc = "invalidated".into()).status(), Accepted);
}

#[test]
fn an_older_yes_returns_when_a_withdrawal_expires_and_says_so() {
    assert_eq!(outcome(case([yes("2020"), withdrawal("2021").ending("2022")])), (Accepted, Reason::YesAfterExpiredNo));
}

#[test]
fn the_highest_version_wins_where_the_domain_says_so() {
    let highest = |case: &mut Case| case.domain.settings.highest_version_wins = true;
    let older_yes = case([yes("2020").version("1.10"), withdrawal("2021").version("1.9")]);
    assert_eq!(older_yes.status(), Declined);
    assert_eq!(outcome(older_yes.with(highest)), (Accepted, Reason::YesToHigherVersion));
    let older_no = case([withdrawal("2020").version("2.0"), yes("2021")]);
    assert_eq!(outcome(older_no.with(highest)), (Declined, Reason::NoToHigherVersion));
}

#[test]
fn a_later_blank_counts_as_a_no_only_on_request_and_never_on_a_withdrawal() {
    let blank = |kind| case([yes("2020"), Record { kind, ..record(Answer::NotChosen, "2021") }]);
    assert_eq!(blank(TemplateType::Consent).status(), Accepted);
    assert_eq!(blank(TemplateType::Consent).with(strict).status(), Declined);
    for kind in [TemplateType::Revocation, TemplateType::Objection] {
        let permanent = blank(kind).with(|case| case.domain.settings.withdrawal_is_permanent = true);
        assert_eq!(permanent.with(strict).status(), Accepted);
    }
}

#[test]
fn as_known_then_sees_only_what_was_stored() {
    let then = |case: &mut Case| case.options.as_known_then = true;
    let late = |record| Record { stored_at: at("2022"), ..record };
    let withdrawn = case([yes("2020"), late(withdrawal("2021"))]).on("2021-06-01");
    assert_eq!(withdrawn.status(), Declined);
    let verdict = withdrawn.with(then).verdict();
    assert_eq!((verdict.status, verdict.until), (Accepted, None));
    assert_eq!(outcome(case([late(yes("2020"))]).on("2021").with(then)), (Unknown, Reason::NotYetStored));
}

#[test]
fn a_reason_is_worded_with_its_day() {
    assert_eq!(
        case([withdrawal("2021-03-02T00:30")]).verdict().word(&Language::german()),
        "Widerrufen, gültig ab 02.03.2021."
    );
    assert_eq!(
        case([yes("2020").ending("2023-05-04")]).with(strict).verdict().word(&Language::english()),
        "The answer expired on 2023-05-04. As requested, this counts as a no."
    );
}
