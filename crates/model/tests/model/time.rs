use cdesk_model::{Day, Language, Moment, Period, When, Zone};

use crate::build::*;

fn after(start: &str, period: &str) -> String {
    period.parse::<Period>().unwrap().after(at(start), &berlin()).to_string()
}

#[test]
fn half_past_midnight_in_berlin_is_that_day_in_whatever_offset_it_was_given() {
    for text in ["2026-03-02T00:30", "2026-03-01T23:30:00Z", "2026-03-01T15:30:00-08:00"] {
        assert_eq!(berlin().written(at(text), &Language::german()), "02.03.2026, 00:30 (UTC+01:00)");
    }
}

#[test]
fn the_two_passes_of_the_autumn_hour_stay_apart() {
    let first = at("2026-10-25T02:30:00+02:00");
    let second = at("2026-10-25T02:30:00+01:00");
    assert!(first < second);
    assert_eq!(at("2026-10-25T02:30"), first);
    assert_eq!(berlin().written(first, &Language::english()), "2026-10-25, 02:30 (UTC+02:00)");
    assert_eq!(berlin().written(second, &Language::english()), "2026-10-25, 02:30 (UTC+01:00)");
}

#[test]
fn a_time_that_the_clock_skips_moves_forward() {
    assert_eq!(at("2026-03-29T02:30").to_string(), "2026-03-29T03:30:00+02:00");
    let santiago: Zone = "America/Santiago".parse().unwrap();
    assert_eq!(santiago.start_of("2022-09-11".parse().unwrap()).to_string(), "2022-09-11T01:00:00-03:00");
}

#[test]
fn an_instant_keeps_its_offset_and_its_milliseconds() {
    let moment: Moment = "2026-03-02T10:15:00.123456+05:30".parse().unwrap();
    assert_eq!(moment.to_string(), "2026-03-02T10:15:00.123+05:30");
    assert_eq!(moment, at("2026-03-02T04:45:00.123Z"));
}

#[test]
fn a_day_is_never_shown_with_a_time() {
    let day = "2028-02-29".parse::<When>().unwrap().settled(&berlin());
    assert_eq!(day.written(&berlin(), &Language::german()), "29.02.2028");
}

#[test]
fn what_is_not_on_the_calendar_is_refused() {
    for text in ["2026-02-29", "2026-02-31", "31.02.2026", "0026-03-02", "2026-03-02T25:00", "2026-03-02 x", ""] {
        assert_eq!(text.parse::<When>().unwrap_err().code, "time_malformed", "{text}");
    }
    assert!("2026-03-02T10:15".parse::<Day>().is_err());
    assert!("2026-03-02T10:15".parse::<Moment>().is_err());
    assert_eq!("Europe/Greifswald".parse::<Zone>().unwrap_err().code, "zone_unknown");
}

#[test]
fn a_time_in_a_named_zone_is_not_taken_for_the_domains() {
    assert!("2026-03-02T22:15[America/New_York]".parse::<When>().is_err());
    assert_eq!(at("2026-03-02T22:15-05:00[America/New_York]"), at("2026-03-03T04:15"));
}

#[test]
fn a_period_falls_back_to_the_last_day_of_the_month() {
    assert_eq!(after("2028-02-29T10:15", "P1Y"), "2029-02-28T10:15:00+01:00");
    assert_eq!(after("2028-02-29T10:15", "P4Y"), "2032-02-29T10:15:00+01:00");
    assert_eq!(after("2023-01-31", "P1M"), "2023-02-28T00:00:00+01:00");
}

#[test]
fn a_period_adds_days_then_months_then_years() {
    assert_eq!(after("2023-01-30", "P1M2D"), "2023-03-01T00:00:00+01:00");
    assert_eq!(after("2023-01-31", "P1Y1M"), "2024-02-28T00:00:00+01:00");
}

#[test]
fn a_period_keeps_the_time_of_day_across_a_change_of_clocks() {
    assert_eq!(after("2026-03-02T00:30", "P4W"), "2026-03-30T00:30:00+02:00");
}

#[test]
fn the_longest_period_from_the_latest_day_does_not_overflow() {
    assert!(after("9000-12-31", "P1000Y").starts_with("9999-"));
}

#[test]
fn only_years_months_weeks_and_days_are_periods() {
    let read = |text: &str| text.parse::<Period>().map(|period| period.to_string()).ok();
    assert_eq!([" p5y ", "P1Y2M1W3D", "P0Y"].map(|text| read(text).unwrap()), ["P5Y", "P1Y2M10D", "P0D"]);
    for text in ["", "P", "5 years", "-P1Y", "P-1Y", "PT5H", "P1.5Y", "P1001Y", "P99999999999D"] {
        assert_eq!(read(text), None, "{text}");
    }
}

#[test]
fn a_german_date_is_the_same_as_its_iso_spelling() {
    let read = |text: &str| text.parse::<cdesk_model::When>().ok();
    for (german, iso) in [("2.3.2026", "2026-03-02"), ("02.03.2026 9:15", "2026-03-02T09:15")] {
        assert_eq!(read(german).unwrap(), read(iso).unwrap());
    }
    assert_eq!(["2.3.26", "03/02/2026", "2.3.2026 x", "2.3.2026 25:00", "..2026"].map(read), [None; 5]);
}
