//! FHIR's dates and periods as stretches of time.

use cdesk_model::Zone;
use jiff::civil::Date;
use jiff::fmt::temporal::Pieces;
use jiff::{Timestamp, ToSpan};
use serde_json::Value;

/// Milliseconds from `start` up to but not including `end`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub start: i64,
    pub end: i64,
}

impl Span {
    pub const ALWAYS: Self = Self { start: i64::MIN, end: i64::MAX };

    /// All that a value covers at its precision: a year, month, day, minute or second. Without an offset it is in `zone`.
    pub fn parse(text: &str, zone: &Zone) -> Option<Self> {
        // The last days of 9999, a common way to write "never", lie beyond what a timestamp holds.
        let local = |time| zone.0.to_timestamp(time).map_or(i64::MAX, Timestamp::as_millisecond);
        let Some((_, clock)) = text.split_once('T') else {
            let (padding, length) = match text.len() {
                4 => ("-01-01", 1.year()),
                7 => ("-01", 1.month()),
                10 => ("", 1.day()),
                _ => return None,
            };
            let first: Date = format!("{text}{padding}").parse().ok()?;
            let end = first.checked_add(length).map_or(i64::MAX, |next| local(next.into()));
            return Some(Self { start: local(first.into()), end });
        };
        let pieces = Pieces::parse(text).ok()?;
        let time = pieces.date().to_datetime(pieces.time()?);
        let start = match pieces.to_numeric_offset() {
            Some(offset) => offset.to_timestamp(time).map_or(i64::MAX, Timestamp::as_millisecond),
            None => local(time),
        };
        let length = match clock.split(['Z', '+', '-']).next()?.len() {
            5 => 60_000,
            8 => 1000,
            10.. => 1,
            _ => return None,
        };
        Some(Self { start, end: start.saturating_add(length) })
    }

    /// Both ends count, and a missing one is open. Nothing if it cannot be read or ends before it starts.
    pub fn of_period(period: &Value, zone: &Zone) -> Option<Self> {
        let bound = |name| match &period[name] {
            Value::Null => Some(Self::ALWAYS),
            value => Self::parse(value.as_str()?, zone),
        };
        let span = Self { start: bound("start")?.start, end: bound("end")?.end };
        ((period.is_object() || period.is_null()) && span.start < span.end).then_some(span)
    }

    /// The shortest span that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn covers(self, moment: Timestamp) -> bool {
        (self.start..self.end).contains(&moment.as_millisecond())
    }
}
