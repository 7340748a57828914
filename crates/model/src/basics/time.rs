//! Days, instants and time zones.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use jiff::Timestamp;
use jiff::civil::{Date, DateTime};
use jiff::fmt::temporal::{DateTimeParser, DateTimePrinter, Pieces};
use jiff::tz::{Offset, TimeZone};
use ts_rs::TS;

use crate::{Language, Problem, catalogue, fault};

/// Years outside this range are typing errors, and inside it no calendar arithmetic can overflow.
const YEARS: std::ops::RangeInclusive<i16> = 1800..=9000;

/// A calendar day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, TS)]
#[ts(type = "string")]
pub struct Day(pub Date);

impl Day {
    pub fn written(self, language: &Language) -> String {
        self.0.strftime(&catalogue::say(language, "format.day", &[])).to_string()
    }
}

impl FromStr for Day {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        match text.parse() {
            Ok(When::Day(day)) => Ok(day),
            _ => Err(fault::day_malformed(text)),
        }
    }
}

display_inner!(Day);
serde_as_text!(Day);

/// An instant, to the millisecond, that keeps the offset it was given in. Compares by the instant alone.
#[derive(Clone, Copy, Debug, TS)]
#[ts(type = "string")]
pub struct Moment {
    timestamp: Timestamp,
    offset: Offset,
}

impl Moment {
    fn new(timestamp: Timestamp, offset: Offset) -> Self {
        // FHIR allows whole minutes up to 14 hours; local mean times of old dates have seconds.
        let usable = offset.seconds() % 60 == 0 && offset.seconds().abs() <= 14 * 3600;
        Self {
            timestamp: Timestamp::from_millisecond(timestamp.as_millisecond()).unwrap_or(timestamp),
            offset: if usable { offset } else { Offset::UTC },
        }
    }

    pub fn timestamp(self) -> Timestamp {
        self.timestamp
    }

    /// This moment, or else the first after `earlier`: what follows something must not be stamped before it by a
    /// clock that is behind.
    pub fn after(self, earlier: Option<Self>) -> Self {
        let next = earlier.and_then(|earlier| earlier.timestamp.checked_add(jiff::SignedDuration::from_millis(1)).ok());
        Self { timestamp: next.map_or(self.timestamp, |next| next.max(self.timestamp)), ..self }
    }

    /// Day and time at its own offset.
    pub fn written(self, language: &Language) -> String {
        let time = self.offset.to_datetime(self.timestamp);
        format!("{}, {}", Day(time.date()).written(language), time.strftime("%H:%M"))
    }
}

impl PartialEq for Moment {
    fn eq(&self, other: &Self) -> bool {
        self.timestamp == other.timestamp
    }
}

impl Eq for Moment {}

impl PartialOrd for Moment {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Moment {
    fn cmp(&self, other: &Self) -> Ordering {
        self.timestamp.cmp(&other.timestamp)
    }
}

impl FromStr for Moment {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        match text.parse() {
            Ok(When::Moment(moment)) => Ok(moment),
            _ => Err(fault::time_malformed(text)),
        }
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.timestamp.display_with_offset(self.offset).fmt(f)
    }
}

serde_as_text!(Moment);

/// A time as someone entered it. Only an instant means the same in every zone.
#[derive(Clone, Copy, Debug, PartialEq, TS)]
#[ts(type = "string")]
pub enum When {
    Day(Day),
    Local(DateTime),
    Moment(Moment),
}

impl When {
    /// A day without a time is 00:00.
    pub fn moment(self, zone: &Zone) -> Moment {
        match self {
            Self::Day(day) => zone.start_of(day),
            Self::Local(time) => zone.resolve(time),
            Self::Moment(moment) => moment,
        }
    }

    /// Fixes a wall-clock time to its instant. A day stays a day, so that no time is ever printed for it.
    pub fn settled(self, zone: &Zone) -> Self {
        if let Self::Day(_) = self { self } else { Self::Moment(self.moment(zone)) }
    }

    pub fn written(self, zone: &Zone, language: &Language) -> String {
        match self {
            Self::Day(day) => day.written(language),
            _ => zone.written(self.moment(zone), language),
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let pieces = Pieces::parse(text).ok().filter(|pieces| YEARS.contains(&pieces.date().year()))?;
        let Some(time) = pieces.time() else { return Some(Self::Day(Day(pieces.date()))) };
        let local = pieces.date().to_datetime(time);
        Some(match pieces.to_numeric_offset() {
            Some(offset) => Self::Moment(Moment::new(offset.to_timestamp(local).ok()?, offset)),
            // It names a zone, so it must not be read in the domain's.
            None if pieces.time_zone_annotation().is_some() => return None,
            None => Self::Local(local),
        })
    }
}

/// `2.3.2026` or `02.03.2026 9:15`. Two digits are no year, and `03/02/2026` has two meanings.
fn iso_of_german(text: &str) -> Option<String> {
    let (date, time) = text.split_once(' ').unwrap_or((text, ""));
    let [day, month, year] = Vec::from_iter(date.trim_end_matches(',').split('.'))[..] else { return None };
    let time = time.trim().split_once(':').map(|(hour, rest)| format!("T{hour:0>2}:{rest}"));
    let is_whole = year.len() == 4 && (time.is_some() || date == text);
    is_whole.then(|| format!("{year}-{month:0>2}-{day:0>2}{}", time.unwrap_or_default()))
}

impl FromStr for When {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let read = Self::parse(text.trim()).or_else(|| Self::parse(&iso_of_german(text.trim())?));
        read.ok_or_else(|| fault::time_malformed(text))
    }
}

impl fmt::Display for When {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Day(day) => day.fmt(f),
            Self::Local(time) => time.fmt(f),
            Self::Moment(moment) => moment.fmt(f),
        }
    }
}

serde_as_text!(When);

/// The zone in which a domain reckons days and periods.
#[derive(Clone, Debug, PartialEq, TS)]
#[ts(type = "string")]
pub struct Zone(pub TimeZone);

impl Zone {
    /// Honours `TZ`.
    pub fn of_device() -> Self {
        Self(TimeZone::try_system().unwrap_or(TimeZone::UTC))
    }

    pub fn at(&self, timestamp: Timestamp) -> Moment {
        Moment::new(timestamp, self.0.to_offset(timestamp))
    }

    pub fn local(&self, moment: Moment) -> DateTime {
        self.0.to_datetime(moment.timestamp)
    }

    pub fn day_of(&self, moment: Moment) -> Day {
        Day(self.local(moment).date())
    }

    pub fn start_of(&self, day: Day) -> Moment {
        self.resolve(day.0.into())
    }

    /// The day's last millisecond.
    pub fn end_of(&self, day: Day) -> Moment {
        let next = self.start_of(Day(day.0.tomorrow().unwrap_or(day.0))).timestamp;
        self.at(next.checked_sub(jiff::SignedDuration::from_millis(1)).unwrap_or(next))
    }

    /// A repeated hour means its first pass; a skipped one moves forward.
    pub fn resolve(&self, time: DateTime) -> Moment {
        self.at(self.0.to_timestamp(time).unwrap_or(Timestamp::MAX))
    }

    /// Day, time and offset as the domain sees them, whatever zone the reader is in.
    pub fn written(&self, moment: Moment, language: &Language) -> String {
        let time = moment.timestamp.to_zoned_datetime(self.0.clone());
        format!("{}, {}", self.day_of(moment).written(language), time.strftime("%H:%M (UTC%:z)"))
    }
}

impl FromStr for Zone {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        DateTimeParser::new().parse_time_zone(text).map(Self).map_err(|_| fault::zone_unknown(text))
    }
}

impl fmt::Display for Zone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&DateTimePrinter::new().time_zone_to_string(&self.0).unwrap_or_else(|_| "UTC".to_owned()))
    }
}

serde_as_text!(Zone);
