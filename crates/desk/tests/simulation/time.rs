//! Time as milliseconds since 00:00 on 15 June 2026 in Berlin. Every history stays in summer time, so a day has 24 hours.

use jiff::Timestamp;
use jiff::tz::{TimeZone, offset};

pub type Time = i64;

pub const MINUTE: Time = 60_000;
pub const HOUR: Time = 60 * MINUTE;
pub const DAY: Time = 24 * HOUR;

/// In Unix time.
const START: i64 = 1_781_474_400_000;

pub fn day_of(time: Time) -> i64 {
    time.div_euclid(DAY)
}

pub fn start_of_day(time: Time) -> Time {
    day_of(time) * DAY
}

pub fn end_of_day(time: Time) -> Time {
    start_of_day(time) + DAY - 1
}

pub fn timestamp(time: Time) -> Timestamp {
    Timestamp::from_millisecond(START + time).unwrap()
}

pub fn read(moment: &str) -> Time {
    moment.parse::<Timestamp>().unwrap().as_millisecond() - START
}

fn written(time: Time, format: &str) -> String {
    timestamp(time).to_zoned_datetime(TimeZone::fixed(offset(2))).strftime(format).to_string()
}

pub fn moment(time: Time) -> String {
    written(time, "%Y-%m-%dT%H:%M:%S%.3f%:z")
}

pub fn date(time: Time) -> String {
    written(time, "%Y-%m-%d")
}

/// For a story.
pub fn told(time: Time) -> String {
    written(time, "%Y-%m-%d %H:%M")
}
