//! The date of the data against the periods in which collecting was permitted.

use cdesk_access::{ByPolicy, CollectionPeriod, Dating, PatientIndex, Reason, Signing};
use cdesk_model::access::{DataDates, DatedType};
use jiff::Timestamp;
use serde_json::{Value, json};

use crate::support::*;

fn millisecond(text: &str) -> i64 {
    text.parse::<Timestamp>().unwrap().as_millisecond()
}

fn period(start: &str, end: &str) -> CollectionPeriod {
    CollectionPeriod { start: millisecond(start), end: millisecond(end), signing: None }
}

/// From 10:15 on 2 March 2020 to the end of 2024, in Berlin.
fn consented() -> CollectionPeriod {
    period("2020-03-02T10:15+01:00", "2025-01-01T00:00+01:00")
}

fn of_patient(kind: &str, members: Value) -> Value {
    with(resource(&format!("{kind}/1"), json!({"subject": to("Patient/a")})), members)
}

/// On the first of the data, for a patient who has accepted.
fn decide_within(policies: &[&[CollectionPeriod]], data: &[Value]) -> Reason {
    let data = ndjson(&[data, &[resource("Patient/a", json!({}))]].concat());
    let patient_index = PatientIndex::of(&data, true, &|_| Ok(())).unwrap();
    let own = [("CarePlan", Some("activity.detail.scheduled[x]")), ("Device", None)];
    let types = own.map(|(name, path)| DatedType { resource_type: name.into(), element: path.map(Into::into) });
    let table = DataDates { types: types.into(), ..DataDates::default() }.table();
    let dating = Dating::new(table, &berlin(), NOON.parse().unwrap());
    let judge = ByPolicy::new(&patient_index, &[], |_| Ok((Reason::Accepted, None))).unwrap();
    let periods = policies.iter().map(|periods| periods.to_vec()).collect();
    sifted(&data, &judge.within(&dating, &[periods])).0[0].reason
}

fn observed(periods: &[CollectionPeriod], members: Value) -> Reason {
    decide_within(&[periods], &[of_patient("Observation", members)])
}

#[test]
fn a_date_counts_with_all_that_its_precision_leaves_open() {
    let at = |date| observed(&[consented()], json!({"effectiveDateTime": date}));
    for date in ["2024", "2024-12", "2024-12-31", "2020-03-03", "2020-03-02T10:15:00+01:00", "2024-12-31T22:59:59.999Z"]
    {
        assert_eq!(at(date), Reason::Accepted, "{date}");
    }
    for date in ["2020", "2020-03", "2020-03-02", "2020-03-02T10:14:59+01:00", "2024-12-31T23:00:00Z", "2025"] {
        assert_eq!(at(date), Reason::OutsideCollection, "{date}");
    }
}

#[test]
fn a_period_must_lie_wholly_within_and_one_without_an_end_runs_until_now() {
    let during = |periods: &[_], period| observed(periods, json!({"effectivePeriod": period}));
    assert_eq!(during(&[consented()], json!({"start": "2021", "end": "2024"})), Reason::Accepted);
    for open in [json!({"start": "2021", "end": "2025"}), json!({"start": "2021"}), json!({"end": "2021"})] {
        assert_eq!(during(&[consented()], open), Reason::OutsideCollection);
    }
    let renewed = period("2025-01-01T00:00+01:00", "2030-01-01T00:00Z");
    assert_eq!(during(&[renewed, consented()], json!({"start": "2021"})), Reason::Accepted);
    let after_a_gap = period("2025-01-02T00:00+01:00", "2030-01-01T00:00Z");
    assert_eq!(during(&[consented(), after_a_gap], json!({"start": "2021"})), Reason::OutsideCollection);
    let retrospective = CollectionPeriod { start: i64::MIN, ..consented() };
    assert_eq!(during(&[retrospective], json!({"end": "2021"})), Reason::Accepted);
}

#[test]
fn what_has_no_readable_date_is_withheld() {
    let always = CollectionPeriod { start: i64::MIN, end: i64::MAX, signing: None };
    for members in [
        json!({"issued": "2021-01-01T00:00:00Z"}),
        json!({"effectiveDateTime": "01.02.2021"}),
        json!({"effectiveDateTime": "2021-02-31"}),
        json!({"effectiveDateTime": 2021}),
        json!({"effectiveDateTime": null}),
        json!({"effectiveString": "2021"}),
        json!({"effectivePeriod": {}}),
        json!({"effectivePeriod": {"start": "2022", "end": "2021"}}),
        json!({"effectivePeriod": {"start": "2021", "end": "soon"}}),
        json!({"effectiveTiming": {"event": ["2021"], "repeat": {"frequency": 2}}}),
        json!({"component": [{"effectiveDateTime": "2021"}]}),
    ] {
        assert_eq!(observed(&[always], members.clone()), Reason::Undated, "{members}");
    }
    assert_eq!(decide_within(&[&[always]], &[of_patient("Goal", json!({"startDate": "2021"}))]), Reason::TypeUndated);
}

#[test]
fn each_type_is_dated_by_its_own_element_and_every_value_counts() {
    type Members = fn(&str) -> Value;
    let cases: [(&str, Members); 10] = [
        ("Observation", |date| json!({"effectiveDateTime": "2021", "effectivePeriod": {"start": date, "end": "2022"}})),
        ("Observation", |date| json!({"effectiveTiming": {"event": ["2022", date]}})),
        (
            "Observation",
            |date| json!({"effectiveTiming": {"repeat": {"boundsPeriod": {"start": date, "end": "2022"}}}}),
        ),
        ("Observation", |date| json!({"effectiveInstant": format!("{date}-06-01T10:00:00.123456Z")})),
        ("Condition", |date| json!({"recordedDate": date, "onsetDateTime": "1990"})),
        ("MedicationRequest", |date| json!({"authoredOn": date})),
        ("Procedure", |date| json!({"performedDateTime": date})),
        ("Encounter", |date| json!({"period": {"start": date, "end": "2022"}})),
        ("Specimen", |date| json!({"collection": {"collectedDateTime": date}, "receivedTime": "2026"})),
        ("CarePlan", |date| json!({"activity": [{}, {"detail": {"scheduledPeriod": {"start": date, "end": "2022"}}}]})),
    ];
    for (kind, members) in cases {
        let reasons = ["2021", "2019"].map(|date| decide_within(&[&[consented()]], &[of_patient(kind, members(date))]));
        assert_eq!(reasons, [Reason::Accepted, Reason::OutsideCollection], "{}", members("…"));
    }
    for undated in [resource("Patient/a", json!({})), of_patient("Consent", json!({})), of_patient("Device", json!({}))]
    {
        assert_eq!(decide_within(&[&[]], &[undated]), Reason::Accepted);
    }
}

#[test]
fn of_several_policies_each_must_cover_the_date() {
    let later = period("2023-01-01T00:00+01:00", "2030-01-01T00:00Z");
    let at =
        |date| decide_within(&[&[consented()], &[later]], &[of_patient("Condition", json!({"recordedDate": date}))]);
    assert_eq!(
        ["2022", "2023", "2025"].map(at),
        [Reason::OutsideCollection, Reason::Accepted, Reason::OutsideCollection]
    );
}

#[test]
fn a_period_starts_with_a_finished_encounter_of_the_patient_that_covers_the_day_of_signing() {
    let stay = |members| {
        let usual =
            json!({"status": "finished", "period": {"start": "2020-02-25", "end": "2020-03-02T08:00:00+01:00"}});
        of_patient("Encounter", with(usual, members))
    };
    let is_kept = |date, last_no, encounter| {
        let signing = Some(Signing { day: "2020-03-02".parse().unwrap(), last_no });
        let data = [of_patient("Condition", json!({"recordedDate": date})), encounter];
        decide_within(&[&[CollectionPeriod { signing, ..consented() }]], &data) == Reason::Accepted
    };
    assert!(is_kept("2020-02-25", None, stay(json!({}))));
    assert!(!is_kept("2020-02-24", None, stay(json!({}))));
    assert!(is_kept("2020-02-25", Some(millisecond("2019-01-01T00:00Z")), stay(json!({}))));
    assert!(!is_kept("2020-02-28", Some(millisecond("2020-02-27T00:00Z")), stay(json!({}))));
    for other in [
        json!({"status": "in-progress"}),
        json!({"subject": to("Patient/b")}),
        json!({"period": {"start": "2020-02-25", "end": "2020-03-01"}}),
        json!({"period": {"start": "2020-02-25"}}),
        json!({"period": {"start": "2020", "end": "2020"}}),
    ] {
        assert!(!is_kept("2020-02-26", None, stay(other.clone())), "{other}");
    }
    let data = [of_patient("Condition", json!({"recordedDate": "2020-02-26"})), stay(json!({}))];
    assert_eq!(decide_within(&[&[consented()]], &data), Reason::OutsideCollection);
}
