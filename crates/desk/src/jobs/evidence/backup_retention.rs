//! Which daily backups stay: the latest of each of the last 7 days, 5 weeks and 12 months that have one.
//!
//! Counting only periods with a backup means that a device which lay in a drawer loses nothing when it is woken.

use std::collections::BTreeSet;

use jiff::civil::Date;

type Period = fn(Date) -> (i16, i16);

const RULES: [(usize, Period); 3] = [
    (7, |day| (day.year(), day.day_of_year())),
    (5, |day| (day.iso_week_date().year(), day.iso_week_date().week().into())),
    (12, |day| (day.year(), day.month().into())),
];

/// For the day of each backup, the latest first, whether it stays.
pub fn kept(days: &[Date]) -> Vec<bool> {
    let mut kept = vec![false; days.len()];
    for (most, period) in RULES {
        let mut seen = BTreeSet::new();
        for (day, kept) in days.iter().zip(&mut kept) {
            *kept |= seen.len() < most && seen.insert(period(*day));
        }
    }
    kept
}

#[test]
fn of_two_years_of_daily_backups_a_week_of_days_then_sundays_then_ends_of_months_stay() {
    let days =
        Vec::from_iter(std::iter::successors("2026-06-17".parse().ok(), |day: &Date| day.yesterday().ok()).take(730));
    let stay = days.iter().zip(kept(&days)).filter(|(_, kept)| *kept).map(|(day, _)| day.strftime("%m-%d").to_string());
    assert_eq!(
        Vec::from_iter(stay).join(" "),
        "06-17 06-16 06-15 06-14 06-13 06-12 06-11 06-07 05-31 05-24 04-30 03-31 02-28 01-31 12-31 11-30 10-31 09-30 08-31 07-31"
    );
}
