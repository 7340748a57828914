use super::*;

fn until(records: impl Into<Vec<Record>>) -> Option<Moment> {
    case(records).verdict().until
}

#[test]
fn a_yes_lasts_until_its_end_or_for_ever() {
    assert_eq!(until([yes("2020").ending("2025-03-02T10:15")]), Some(at("2025-03-02T10:15")));
    assert_eq!(until([yes("2020")]), None);
}

#[test]
fn a_yes_ends_just_before_a_no_that_is_already_stored() {
    assert_eq!(until([yes("2020").ending("2030"), withdrawal("2026")]), Some(at("2025-12-31T23:59:59.999")));
}

#[test]
fn a_no_that_will_not_count_does_not_shorten_a_yes() {
    let invalid = Record { qc: "invalidated".into(), ..withdrawal("2026") };
    assert_eq!(until([yes("2020").ending("2030"), invalid]), Some(at("2030")));
}

#[test]
fn another_yes_carries_on_unless_there_is_a_gap() {
    let first = || yes("2020").ending("2025");
    assert_eq!(until([first(), yes("2025").ending("2030")]), Some(at("2030")));
    assert_eq!(until([first(), yes("2019").ending("2040")]), Some(at("2040")));
    assert_eq!(until([first(), yes("2026").ending("2030")]), Some(at("2025")));
}

#[test]
fn an_older_no_returns_when_the_yes_after_it_ends() {
    let case = case([yes("2018"), withdrawal("2019"), yes("2020").ending("2025")]);
    assert_eq!(case.verdict().until, Some(at("2025")));
    assert_eq!(case.on("2026").status(), ConsentStatus::Declined);
}
