//! The periods in which a patient's data may have been collected.

use cdesk_model::Day;
use smallvec::SmallVec;

use crate::Dating;
use crate::span::Span;

/// Milliseconds since 1970, from `start` up to but not including `end`. An open side has the lowest or highest value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CollectionPeriod {
    pub start: i64,
    pub end: i64,
    /// Present if the period may start with a finished Encounter instead.
    pub signing: Option<Signing>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Signing {
    /// The day that the Encounter must cover.
    pub day: Day,
    /// When the patient last said no before that. An Encounter that had begun by then does not count.
    pub last_no: Option<i64>,
}

/// Ascending, and no two touch.
#[derive(Clone, Debug, Default)]
pub(crate) struct Collected(SmallVec<[Span; 1]>);

impl Collected {
    /// `stays` are the patient's finished Encounters.
    pub fn new(periods: &[CollectionPeriod], stays: &[Span], dating: &Dating) -> Self {
        let mut spans: SmallVec<[Span; 1]> =
            SmallVec::from_iter(periods.iter().map(|period| period.widened(stays, dating)));
        spans.sort_by_key(|span| span.start);
        spans.dedup_by(|later, earlier| {
            let touches = later.start <= earlier.end;
            if touches {
                *earlier = earlier.hull(*later);
            }
            touches
        });
        Self(spans)
    }

    pub fn holds(&self, date: Span) -> bool {
        self.0.iter().any(|span| span.start <= date.start && date.end <= span.end)
    }
}

impl CollectionPeriod {
    fn widened(&self, stays: &[Span], dating: &Dating) -> Span {
        let Some(Signing { day, last_no }) = self.signing.filter(|_| !stays.is_empty()) else {
            return Span { start: self.start, end: self.end };
        };
        let first = dating.zone.start_of(day).timestamp().as_millisecond();
        let last = dating.zone.end_of(day).timestamp().as_millisecond();
        let covering = stays.iter().filter(|stay| stay.start <= last && first < stay.end);
        let start = covering.map(|stay| stay.start).filter(|start| Some(*start) > last_no).fold(self.start, i64::min);
        Span { start, end: self.end }
    }
}
