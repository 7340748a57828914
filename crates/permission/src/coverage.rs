//! A participant's timelines with no more than a release needs, so that the store can keep them ready.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use cdesk_model::status::Reason;
use cdesk_model::{ConsentStatus, Day, DocumentId, Id, Moment, PolicyName, TemplateType, Version};
use serde::{Deserialize, Serialize};

use crate::{Check, Inquiry, Meaning, Participant, Record, Span};

/// What holds under some of a participant's ids, each of which has the same timelines.
#[derive(Clone, Debug, PartialEq)]
pub struct Coverage {
    pub facts: CoverageFacts,
    pub shape: Rc<CoverageShape>,
}

/// The part of a [`Coverage`] that is the person's own. Moments are milliseconds since 1970.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CoverageFacts {
    pub ids: Vec<Id>,
    /// Whether any document is filed under the ids.
    pub(crate) is_known: bool,
    pub(crate) changes: Vec<i64>,
    pub(crate) deciders: Vec<Decider>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) refusals: Vec<Refusal>,
}

/// The spans of each policy that was ever answered. It holds no id and no date, and most people share it with many.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CoverageShape(pub(crate) BTreeMap<String, Vec<Step>>);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Step {
    /// The position of its start among the changes. Absent for the first.
    pub change: Option<usize>,
    pub state: State,
    pub decider: Option<usize>,
    /// The version of the policy that a yes was given to.
    pub version: Option<Version>,
}

/// Under several ids, the last in this order holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum State {
    NoDocument,
    /// There are documents, but neither a yes that counts nor a no.
    Open,
    Expired,
    Permitted,
    Declined,
}

/// The record that decides, or else the one that came closest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decider {
    /// Absent for the no that an erasure has kept.
    pub document: Option<DocumentId>,
    pub decided: Day,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Refusal {
    pub document: DocumentId,
    /// From when later explicit yeses cover all that it refused.
    pub ended: Option<i64>,
}

fn millisecond(moment: Moment) -> i64 {
    moment.timestamp().as_millisecond()
}

impl Participant {
    /// Each id is in one of them. Without `now` they hold only once [`Self::last_no`] has passed.
    pub fn coverages(&self, now: Option<Moment>) -> Vec<Coverage> {
        let mut groups: Vec<(_, Inquiry, Vec<Id>)> = Vec::new();
        for id in &self.ids {
            let inquiry = self.under(&BTreeSet::from([id.clone()]), now);
            let owned = Vec::from_iter(self.records.iter().map(|record| inquiry.counts(record)));
            let basis = (owned, self.is_in_conflict() && id.kind != self.domain().main_type());
            match groups.iter_mut().find(|(known, ..)| *known == basis) {
                Some((_, _, ids)) => ids.push(id.clone()),
                None => groups.push((basis, inquiry, vec![id.clone()])),
            }
        }
        groups.into_iter().map(|(_, inquiry, ids)| self.coverage(&inquiry, ids)).collect()
    }

    fn coverage(&self, inquiry: &Inquiry, ids: Vec<Id>) -> Coverage {
        let refusals = self.records.iter().filter_map(|record| self.refusal(record, inquiry)).collect();
        let mut facts =
            CoverageFacts { ids, is_known: inquiry.is_known(), changes: Vec::new(), deciders: Vec::new(), refusals };
        let mut shape = CoverageShape::default();
        for policies in self.alike_policies() {
            let timeline = inquiry.timeline(policies[0]);
            let steps = Vec::from_iter(timeline.spans().iter().map(|span| self.step(span, policies[0], &mut facts)));
            shape.0.extend(policies.into_iter().map(|policy| (policy.to_string(), steps.clone())));
        }
        Coverage { facts, shape: Rc::new(shape) }
    }

    fn step(&self, span: &Span, policy: &PolicyName, facts: &mut CoverageFacts) -> Step {
        let state = match (span.status, span.reason) {
            (ConsentStatus::Accepted, _) => State::Permitted,
            (ConsentStatus::Declined, _) => State::Declined,
            (ConsentStatus::Unknown, Reason::NoDocument) => State::NoDocument,
            (ConsentStatus::Unknown, Reason::Expired) => State::Expired,
            (ConsentStatus::Unknown, _) => State::Open,
        };
        let document = span.document.or(span.related);
        // A trust center's report of one document may be several records.
        let cited = || self.records.iter().filter(|record| Some(record.document) == document);
        let record = cited().find(|record| record.answer(policy).is_some()).or_else(|| cited().next());
        let decided = record.map(|record| self.domain().time_zone.day_of(record.decided)).or(span.day);
        Step {
            change: span.from.map(|from| position(&mut facts.changes, millisecond(from))),
            state,
            decider: decided.map(|decided| position(&mut facts.deciders, Decider { document, decided })),
            version: record.and_then(|record| record.answer(policy)).map(|answer| answer.version),
        }
    }

    /// Rule 5. A refusal leaves the status open, so no timeline shows it where there is no presumed yes to block.
    fn refusal(&self, record: &Record, inquiry: &Inquiry) -> Option<Refusal> {
        let refused = record.answers.iter().filter(|answer| answer.meaning == Meaning::Refusal);
        let mut refused = Vec::from_iter(refused.map(|answer| Some(&answer.policy)));
        if record.answers.is_empty() && matches!(record.kind, TemplateType::Refusal | TemplateType::Objection) {
            // It names no policy, so a yes to any ends it.
            refused.push(None);
        }
        if refused.is_empty() || record.check == Check::Rejected {
            return None;
        }
        let zone = &self.domain().time_zone;
        let is_later = |other: &&Record| {
            zone.day_of(other.decided) > zone.day_of(record.decided) && !record.outranks.contains(&other.document)
        };
        let end = |policy: Option<&PolicyName>| {
            let says_yes = |other: &&Record| {
                let mut answers = other.answers.iter().filter(|it| policy.is_none_or(|policy| it.policy == *policy));
                answers.any(|it| it.meaning == Meaning::Yes && inquiry.yes_stands(other.document, &it.policy))
            };
            self.records.iter().filter(is_later).filter(says_yes).map(|other| millisecond(other.yes_from)).min()
        };
        let ends: Option<Vec<i64>> = refused.into_iter().map(end).collect();
        Some(Refusal { document: record.document, ended: ends.and_then(|ends| ends.into_iter().max()) })
    }
}

/// Adds the value to the list unless it is there.
fn position<T: PartialEq>(list: &mut Vec<T>, value: T) -> usize {
    list.iter().position(|known| *known == value).unwrap_or_else(|| {
        list.push(value);
        list.len() - 1
    })
}
