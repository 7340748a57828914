//! A policy's status for all time.

use std::collections::BTreeSet;

use cdesk_model::status::{Reason, Source, Verdict};
use cdesk_model::{ConsentStatus, Day, DocumentId, Moment, Zone};
use jiff::SignedDuration;

/// At least one span, in the order of time and without gaps.
#[derive(Clone, Debug, PartialEq)]
pub struct Timeline(Vec<Span>);

/// It lasts until the next one starts. The other fields are as in a [`Verdict`].
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    /// Absent for the first.
    pub from: Option<Moment>,
    pub status: ConsentStatus,
    pub reason: Reason,
    pub assumed: bool,
    /// A refusal is in effect, and no yes. The reason may name something else.
    pub refused: bool,
    pub document: Option<DocumentId>,
    pub related: Option<DocumentId>,
    pub day: Option<Day>,
    pub source: Option<Source>,
}

impl Span {
    /// Whether a presumed yes would be kept out.
    pub(crate) fn denies(&self) -> bool {
        self.status == ConsentStatus::Declined || self.refused
    }
}

impl Timeline {
    /// The step from one [`Moment`] to the next.
    pub(crate) const TICK: SignedDuration = SignedDuration::from_millis(1);

    pub(crate) fn new(first: Span, later: impl Iterator<Item = (Moment, Span)>) -> Self {
        let mut spans = vec![first];
        for (from, span) in later {
            if spans.last().is_none_or(|last| *last != Span { from: last.from, ..span.clone() }) {
                spans.push(Span { from: Some(from), ..span });
            }
        }
        Self(spans)
    }

    pub fn spans(&self) -> &[Span] {
        &self.0
    }

    /// The span that holds at that moment, and all later ones.
    pub fn from(&self, at: Moment) -> &[Span] {
        let started = self.0.partition_point(|span| span.from <= Some(at));
        &self.0[started.saturating_sub(1)..]
    }

    pub fn at(&self, at: Moment) -> &Span {
        &self.from(at)[0]
    }

    /// The first span that permits, at that moment or later.
    pub fn next_permitted(&self, at: Moment) -> Option<&Span> {
        self.from(at).iter().find(|span| span.status == ConsentStatus::Accepted)
    }

    /// The moments at which the status changes, each with the new one.
    pub fn turns(&self) -> impl Iterator<Item = (Moment, ConsentStatus)> {
        let turns = self.0.windows(2).filter(|pair| pair[0].status != pair[1].status);
        turns.filter_map(|pair| Some((pair[1].from?, pair[1].status)))
    }

    /// This timeline's and the other's span at `at`, and at each later moment at which either changes.
    pub fn beside<'a>(&'a self, other: &'a Self, at: Moment) -> impl Iterator<Item = (&'a Span, &'a Span)> {
        let starts = self.0.iter().chain(&other.0).filter_map(|span| span.from).filter(|from| *from > at);
        BTreeSet::from_iter(starts.chain([at])).into_iter().map(|moment| (self.at(moment), other.at(moment)))
    }

    pub fn verdict(&self, at: Moment, zone: &Zone) -> Verdict {
        let Span { status, reason, assumed, document, related, day, source, .. } = self.at(at).clone();
        // Not the end of the deciding answer: a no may start before it, and another yes may outlast it.
        let change = self.from(at).iter().find(|span| span.status != status).and_then(|span| span.from);
        let until = change.and_then(|change| change.timestamp().checked_sub(Self::TICK).ok()).map(|last| zone.at(last));
        Verdict { status, reason, assumed, until, document, related, day, source }
    }
}
