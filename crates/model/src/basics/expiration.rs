//! Periods, and the ends and delayed starts made from them.

use std::fmt;
use std::str::FromStr;

use jiff::Span;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Day, Moment, Problem, Zone, fault};

/// An ISO 8601 period of years, months, weeks and days.
#[derive(Clone, Copy, Debug, PartialEq, Eq, TS)]
#[ts(type = "string")]
pub struct Period {
    years: i32,
    months: i32,
    days: i32,
}

impl Period {
    pub fn years(years: u8) -> Self {
        Self { years: years.into(), months: 0, days: 0 }
    }

    /// Adds days, then months, then years, as gICS does. The time of day stays.
    pub fn after(self, start: Moment, zone: &Zone) -> Moment {
        let steps = [Span::new().days(self.days), Span::new().months(self.months), Span::new().years(self.years)];
        zone.resolve(steps.into_iter().fold(zone.local(start), |time, step| time.saturating_add(step)))
    }

    /// Only for telling the shorter of two.
    pub(crate) fn rough_days(self) -> i32 {
        self.years * 365 + self.months * 30 + self.days
    }

    fn parse(text: &str) -> Option<Self> {
        let span: Span = text.parse().ok().filter(|_| !text.contains(['t', 'T']) && text.starts_with(['p', 'P']))?;
        let days = span.get_weeks().checked_mul(7)?.checked_add(span.get_days())?;
        let period = Self { years: span.get_years().into(), months: span.get_months(), days };
        (period.years + period.months / 12 + period.days / 365 <= 1000).then_some(period)
    }
}

impl FromStr for Period {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        Self::parse(text.trim()).ok_or_else(|| fault::period_malformed(text))
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [(self.years, 'Y'), (self.months, 'M'), (self.days, 'D')];
        let text: String = parts.iter().filter(|(n, _)| *n != 0).map(|(n, unit)| format!("{n}{unit}")).collect();
        write!(f, "P{}", if text.is_empty() { "0D" } else { &text })
    }
}

serde_as_text!(Period);

/// A period from the legal date, a fixed date, both or neither.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct Expiration {
    pub period: Option<Period>,
    /// Over at 00:00, the start of this day.
    pub date: Option<Day>,
    /// Program text from gICS. Kept for the way back and never run.
    pub expression: Option<String>,
}

impl Expiration {
    pub fn is_set(&self) -> bool {
        self.period.is_some() || self.date.is_some()
    }

    pub fn end(&self, start: Moment, zone: &Zone) -> Option<Moment> {
        bounds(self.period, self.date, start, zone).min()
    }
}

/// A template's delayed start: a period after the document was stored, a fixed date, both or neither.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct Delay {
    pub period: Option<Period>,
    pub date: Option<Day>,
}

impl Delay {
    pub fn start(&self, stored: Moment, zone: &Zone) -> Option<Moment> {
        bounds(self.period, self.date, stored, zone).max()
    }
}

fn bounds(period: Option<Period>, date: Option<Day>, from: Moment, zone: &Zone) -> impl Iterator<Item = Moment> {
    period.map(|period| period.after(from, zone)).into_iter().chain(date.map(|day| zone.start_of(day)))
}
