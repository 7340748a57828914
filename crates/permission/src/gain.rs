//! Who would gain what by a change that takes something away from the store.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::status::Reason;
use cdesk_model::{ConsentStatus, Id, Moment, PolicyName};

use crate::{Participant, Span, Timeline};

/// The timeline of every policy under each single id of some participants.
#[derive(Default)]
pub struct Permissions(BTreeMap<(Id, PolicyName), Timeline>);

/// For one policy under one id, now or later.
#[derive(Clone, Debug, PartialEq)]
pub struct Gain {
    pub id: Id,
    pub policy: PolicyName,
    /// If not, a no has gone and nothing takes its place. Under opt-out rules, or on a desk that holds the consent,
    /// that is as good as a yes.
    pub is_permitted: bool,
    /// There was a no, and not merely no yes.
    pub had_no: bool,
}

impl Permissions {
    pub fn of(participants: &[Participant], now: Moment) -> Self {
        let mut timelines = BTreeMap::new();
        for participant in participants {
            for id in &participant.ids {
                let inquiry = participant.under(&BTreeSet::from([id.clone()]), Some(now));
                for policy in participant.forms.policy_names() {
                    timelines.insert((id.clone(), policy.clone()), inquiry.timeline(&policy));
                }
            }
        }
        Self(timelines)
    }

    pub fn ids(&self) -> BTreeSet<Id> {
        self.0.keys().map(|(id, _)| id.clone()).collect()
    }

    /// Under the ids that both know. A yes that had only waited for the end of a conflict is no gain.
    pub fn gains_until(&self, after: &Self, now: Moment) -> Vec<Gain> {
        let mut gains = Vec::new();
        for ((id, policy), before, after) in self.beside(after) {
            let is_permitted = before.beside(after, now).any(|(before, after)| {
                after.status == ConsentStatus::Accepted
                    && before.status != ConsentStatus::Accepted
                    && before.reason != Reason::IdConflict
            });
            let loses_no = |(before, after): (&Span, &Span)| {
                before.status == ConsentStatus::Declined && after.status != ConsentStatus::Declined
            };
            let had_no = before.beside(after, now).any(loses_no);
            if is_permitted || had_no {
                gains.push(Gain { id: id.clone(), policy: policy.clone(), is_permitted, had_no });
            }
        }
        gains
    }

    /// The same where another store takes this one's place. That one may lack the id, the policy or a refusal, which
    /// keeps a presumed yes out.
    pub fn gains_if_replaced_by(&self, other: &Self, now: Moment) -> Vec<Gain> {
        let mut gains = self.gains_until(other, now);
        let has_denial = |timeline: &Timeline| timeline.from(now).iter().any(Span::denies);
        for (key @ (id, policy), timeline) in &self.0 {
            let is_known = gains.iter().any(|gain| gain.id == *id && gain.policy == *policy);
            if !is_known && has_denial(timeline) && !other.0.get(key).is_some_and(has_denial) {
                gains.push(Gain { id: id.clone(), policy: policy.clone(), is_permitted: false, had_no: true });
            }
        }
        gains
    }

    /// The policies that become permitted under some id, now or later, for whatever reason.
    pub fn newly_permitted(&self, after: &Self, now: Moment) -> BTreeSet<PolicyName> {
        let turns = |(before, after): (&Span, &Span)| {
            before.status != ConsentStatus::Accepted && after.status == ConsentStatus::Accepted
        };
        let changed = self.beside(after).filter(|(_, before, after)| before.beside(after, now).any(turns));
        changed.map(|((_, policy), ..)| policy.clone()).collect()
    }

    fn beside<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (&'a (Id, PolicyName), &'a Timeline, &'a Timeline)> {
        self.0.iter().filter_map(|(key, timeline)| Some((key, timeline, other.0.get(key)?)))
    }
}
