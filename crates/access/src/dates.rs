//! When the data of a resource was collected.

use cdesk_model::Zone;
use cdesk_model::access::DatedType;
use jiff::Timestamp;

use crate::input::scanner::Scanner;
use crate::span::Span;
use crate::{QuickMap, Reason, Resource};

/// The types that can take the place of `[x]` and hold a date. An age or a text holds none.
const DATED_CHOICES: [&str; 5] = ["DateTime", "Period", "Instant", "Date", "Timing"];

/// Finds the date in resources of the types that a study lists.
pub struct Dating {
    /// Nothing for a type that needs no date.
    elements: QuickMap<String, Option<Vec<Step>>>,
    pub(crate) zone: Zone,
    now: i64,
}

struct Step {
    key: String,
    is_choice: bool,
}

impl Step {
    fn new(written: &str) -> Self {
        let stem = written.strip_suffix("[x]");
        Self { key: stem.unwrap_or(written).to_owned(), is_choice: stem.is_some() }
    }

    fn matches(&self, key: &str) -> bool {
        let rest = key.strip_prefix(&self.key);
        rest.is_some_and(|rest| if self.is_choice { DATED_CHOICES.contains(&rest) } else { rest.is_empty() })
    }
}

impl Dating {
    /// A date without an offset is in `zone`, and a period without an end runs until `now`.
    pub fn new(table: Vec<DatedType>, zone: &Zone, now: Timestamp) -> Self {
        let steps = |element: String| element.split('.').map(Step::new).collect();
        let elements = table.into_iter().map(|dated| (dated.resource_type, dated.element.map(steps))).collect();
        Self { elements, zone: zone.clone(), now: now.as_millisecond() }
    }

    /// From the earliest to the latest moment that its date leaves open. Nothing if its type needs no date.
    pub(crate) fn date_of(&self, resource: &Resource) -> Result<Option<Span>, Reason> {
        let element = self.elements.get(&*resource.kind).ok_or(Reason::TypeUndated)?;
        let Some((first, further)) = element.as_ref().and_then(|steps| steps.split_first()) else { return Ok(None) };
        let mut date = None;
        // An element may repeat, and so may a key. Every value counts.
        for (_, json) in resource.members.iter().filter(|(key, _)| first.matches(key)) {
            self.follow(&mut Scanner::new(json), further, &mut date).ok_or(Reason::Undated)?;
        }
        date.map(Some).ok_or(Reason::Undated)
    }

    /// Widens `date` by all that the steps lead to. Fails if any of that cannot be read.
    fn follow(&self, json: &mut Scanner, steps: &[Step], date: &mut Option<Span>) -> Option<()> {
        json.items(|json| match steps.split_first() {
            Some((step, further)) => {
                json.object(|json, key| if step.matches(&key) { self.follow(json, further, date) } else { json.skip() })
            }
            None => {
                let found = if json.peek()? == b'{' { self.period_or_timing(json)? } else { self.moment(json)? };
                *date = Some(date.map_or(found, |date| date.hull(found)));
                Some(())
            }
        })
    }

    fn moment(&self, json: &mut Scanner) -> Option<Span> {
        Span::parse(&json.string()?, &self.zone)
    }

    fn period_or_timing(&self, json: &mut Scanner) -> Option<Span> {
        let mut start = None;
        let mut end = None;
        let mut timing = None;
        json.object(|json, key| match &*key {
            "start" => self.follow(json, &[], &mut start),
            "end" => self.follow(json, &[], &mut end),
            "event" => self.follow(json, &[], &mut timing),
            "repeat" => {
                let mut bounds = None;
                self.follow(json, &[Step::new("boundsPeriod")], &mut bounds)?;
                // Without bounds it is unknown for how long it went on.
                timing = Some(bounds?.hull(timing.or(bounds)?));
                Some(())
            }
            _ => json.skip(),
        })?;
        let period = match (start, end) {
            (None, None) => return timing,
            (None, Some(end)) => Span { start: i64::MIN, end: end.end },
            (Some(start), None) => Span { start: start.start, end: start.end.max(self.now) },
            (Some(start), Some(end)) if start.start < end.end => start.hull(end),
            (Some(_), Some(_)) => return None,
        };
        Some(period.hull(timing.unwrap_or(period)))
    }

    /// The period of a finished Encounter, if both its ends are known at least to the day.
    pub(crate) fn stay(&self, (start, end): &(String, String)) -> Option<Span> {
        let bound = |text: &str| Span::parse(text, &self.zone).filter(|_| text.len() >= "2026-01-01".len());
        Some(Span { start: bound(start)?.start, end: bound(end)?.end })
    }
}

/// The start and end that an Encounter gives, if it is finished.
pub(crate) fn finished_period(encounter: &Resource) -> Option<(String, String)> {
    let member = |name: &str| encounter.members.iter().find(|(key, _)| key == name).map(|(_, json)| Scanner::new(json));
    // R5 says completed.
    member("status")?.string().filter(|status| status == "finished" || status == "completed")?;
    let mut start = None;
    let mut end = None;
    member("period")?.object(|json, key| match &*key {
        "start" => json.string().map(|text| start = Some(text.into_owned())),
        "end" => json.string().map(|text| end = Some(text.into_owned())),
        _ => json.skip(),
    })?;
    start.zip(end)
}
