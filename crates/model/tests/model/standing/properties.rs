//! What holds for any documents, under every domain setting and option.

use cdesk_model::status::Matching;
use jiff::SignedDuration;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;

const STEPS: i64 = 12;

/// Few moments, three to a day, so that ties are common.
fn step(count: i64) -> Moment {
    crate::build::berlin().at(at("2020").timestamp() + SignedDuration::from_hours(8 * count))
}

fn any_record(statuses: &'static [Answer], kinds: &'static [TemplateType]) -> impl Strategy<Value = Record> {
    let what = (select(statuses), select(kinds), select(&["1.0", "2.0"][..]), select(&["a", "b", "x", "ax", "bx"][..]));
    let when = (0..STEPS, 0..STEPS, proptest::option::of(0..STEPS));
    (what, when, proptest::bool::weighted(0.1)).prop_map(
        |((status, kind, version, ids), (start, stored, lasts), failed)| {
            let mut record = record(status, "2020").under(ids).version(version);
            record.kind = kind;
            record.legal_date = step(start);
            record.stored_at = step(stored);
            record.policies[0].end = lasts.map(|lasts| step(start + lasts));
            record.qc = if failed { "invalidated".into() } else { record.qc };
            record
        },
    )
}

fn any_case() -> impl Strategy<Value = Case> {
    use Answer::*;
    let statuses = &[Accepted, Accepted, Accepted, AcceptedOptOut, Declined, Withdrawn, Refused, NotChosen];
    let records = vec(any_record(statuses, &[TemplateType::Consent, TemplateType::Revocation]), 0..7);
    let aliases = vec((select(&['a', 'b', 'x'][..]), select(&['a', 'b', 'x'][..])), 0..3);
    let matching = select(&[Matching::Any, Matching::All, Matching::Exact][..]);
    let question = (select(&["a", "ax", "ab"][..]), matching, select(&["", "", "1.0", "(1.0,)"][..]), 0..STEPS);
    (records, aliases, question, any::<[bool; 5]>()).prop_map(
        |(records, aliases, (ids, matching, versions, when), on)| {
            let [permanent, highest, unknown_as_declined, no_aliases, as_known_then] = on;
            let options = Options {
                versions: versions.parse().unwrap(),
                matching,
                unknown_as_declined,
                no_aliases,
                as_known_then,
            };
            let mut case = Case { aliases, ids, options, at: step(when), ..case(records) };
            case.domain.settings.withdrawal_is_permanent = permanent;
            case.domain.settings.highest_version_wins = highest;
            case
        },
    )
}

fn shuffled_case() -> impl Strategy<Value = (Case, Vec<Record>)> {
    any_case().prop_flat_map(|case| (Just(case.clone()), Just(case.records).prop_shuffle()))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_order_of_the_records_never_changes_a_verdict((case, records) in shuffled_case()) {
        prop_assert_eq!(case.verdict(), Case { records, ..case }.verdict());
    }

    #[test]
    fn the_order_of_entry_never_changes_a_status((mut case, mut records) in shuffled_case()) {
        case.options.as_known_then = false;
        for (position, record) in (0..).zip(&mut records) {
            record.stored_at = step(position);
        }
        let before = case.verdict(); let after = Case { records, ..case }.verdict();
        prop_assert_eq!((before.status, before.until), (after.status, after.until));
    }

    #[test]
    fn a_withdrawal_never_makes_a_yes_or_lengthens_one(
        mut case in any_case(),
        withdrawal in any_record(&[Answer::Withdrawn, Answer::NotChosen], &[TemplateType::Revocation]),
    ) {
        let before = case.verdict();
        case.records.push(withdrawal);
        let after = case.verdict();
        if after.status == ConsentStatus::Accepted {
            prop_assert_eq!(before.status, ConsentStatus::Accepted);
            prop_assert!(before.until.is_none_or(|until| after.until.is_some_and(|now| now <= until)));
        }
    }

    #[test]
    fn a_status_holds_exactly_until_the_moment_it_names(mut case in any_case()) {
        case.options.as_known_then = false;
        let verdict = case.verdict();
        let status_at = |at| Case { at, ..case.clone() }.status();
        let lasting = (0..2 * STEPS).map(step).filter(|at| *at > case.at && verdict.until.is_none_or(|until| *at <= until));
        for at in lasting.chain(verdict.until) {
            prop_assert_eq!(status_at(at), verdict.status);
        }
        if let Some(until) = verdict.until {
            let next = case.domain.time_zone.at(until.timestamp() + SignedDuration::from_millis(1));
            prop_assert_ne!(status_at(next), verdict.status);
        }
    }
}
