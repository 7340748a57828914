//! What one document does to its participant's permissions.

use cdesk_model::status::Verdict;
use cdesk_model::{ConsentStatus, DocumentId, Moment, PolicyName};

use crate::record::takes_away;
use crate::{Meaning, Participant, PolicyAnswer, Record};

/// For one policy that the document answers with yes or no.
#[derive(Debug)]
pub struct Effect {
    pub policy: PolicyName,
    pub change: Change,
    /// What holds with the document.
    pub verdict: Verdict,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    /// A yes, and it is permitted now.
    Permitted,
    /// A yes that no no overrules, but that has not started, has ended, or waits for its check.
    NotInEffect,
    /// A yes that a no overrules, or that counts for nothing.
    YesOverruled,
    /// A no that ends a permission.
    Ended,
    /// A no to what was not permitted anyway.
    NothingToEnd,
    /// A no, and yet it stays permitted.
    NoOverruled,
}

impl Participant {
    /// In the order of the form. Nothing if the document is not this participant's.
    pub fn effects_of(&self, document: DocumentId, now: Moment) -> Vec<Effect> {
        let Some(record) = self.record(document) else { return Vec::new() };
        let effect = |answer: &PolicyAnswer| match answer.meaning {
            Meaning::Yes | Meaning::PresumedYes | Meaning::VoidYes(_) => Some(self.effect_of_yes(record, answer, now)),
            Meaning::No | Meaning::Refusal => self.effect_of_no(record, answer, now),
            Meaning::Blank => None,
        };
        record.answers.iter().filter_map(effect).collect()
    }

    /// The latest withdrawal or objection that would hold, were it not for a yes of this record.
    pub fn withdrawal_ended_by(&self, record: &Record, now: Moment) -> Option<&Record> {
        let withdrawals = Vec::from_iter(self.records.iter().filter(|other| takes_away(other.kind) && other.denies()));
        if withdrawals.is_empty() {
            return None;
        }
        let with = self.about_owner_of(record, Some(now));
        let start = record.yes_from.max(now);
        let without = with.clone().without(record.document);
        let ended = |answer: &PolicyAnswer| {
            let before = without.verdict(&answer.policy, start);
            let after = with.verdict(&answer.policy, start);
            let decided = before
                .document
                .filter(|_| before.status == ConsentStatus::Declined && after.status == ConsentStatus::Accepted)?;
            withdrawals.iter().copied().find(|withdrawal| withdrawal.document == decided)
        };
        record.answers.iter().filter(|answer| answer.meaning.is_yes()).filter_map(ended).max_by_key(|no| no.decided)
    }

    fn effect_of_yes(&self, record: &Record, answer: &PolicyAnswer, now: Moment) -> Effect {
        let zone = &self.domain().time_zone;
        let policy = answer.policy.clone();
        let timeline = self.about_owner_of(record, Some(now)).timeline(&policy);
        let start = record.yes_from.max(now);
        let present = timeline.verdict(now, zone);
        let at_start = timeline.verdict(start, zone);
        let is_void = matches!(answer.meaning, Meaning::VoidYes(_));
        let (change, verdict) = match at_start.status {
            _ if present.status == ConsentStatus::Accepted => (Change::Permitted, present),
            // An earlier no holds until then, and its reason would not say that it ends.
            ConsentStatus::Accepted => (Change::NotInEffect, at_start),
            ConsentStatus::Unknown if !is_void => (Change::NotInEffect, at_start),
            ConsentStatus::Unknown | ConsentStatus::Declined => (Change::YesOverruled, at_start),
        };
        Effect { policy, change, verdict }
    }

    /// In a conflict a no reaches everyone, so the weightiest of its effects is given.
    fn effect_of_no(&self, record: &Record, answer: &PolicyAnswer, now: Moment) -> Option<Effect> {
        let zone = &self.domain().time_zone;
        let policy = &answer.policy;
        let start = record.start_of_no(Some(now)).max(now);
        let effects = self.individuals().into_iter().map(|individual| {
            let inquiry = self.about(&individual, Some(now));
            let after = inquiry.timeline(policy);
            let before = inquiry.without(record.document).timeline(policy);
            let (change, at) = match after.next_permitted(start) {
                Some(span) => (Change::NoOverruled, span.from.map_or(start, |from| from.max(start))),
                None if before.next_permitted(start).is_some() => (Change::Ended, start),
                None => (Change::NothingToEnd, start),
            };
            Effect { policy: policy.clone(), change, verdict: after.verdict(at, zone) }
        });
        effects.max_by_key(|effect| (effect.change == Change::NoOverruled, effect.change == Change::Ended))
    }
}
