//! A status under gICS's rules, for comparing with a gICS, and the terms in which any status is asked and answered.
//! These rules can answer yes for someone who has said no, so nothing that releases or sends data may use [`GicsTimeline`].
//!
//! Each document is reduced to a [`Record`]. A [`GicsTimeline`] picks the records of one person, and gives a [`Verdict`]
//! for any policy and moment. No verdict depends on the order of the records.

mod aliases;
mod contest;
pub mod fault;
pub mod follow_up;
mod options;
mod record;
mod verdict;
mod versions;

use std::collections::BTreeSet;

use jiff::SignedDuration;

pub use aliases::Aliases;
pub use options::{Matching, Options};
pub use record::{Record, Signed, Source};
pub use verdict::{Reason, Verdict};
pub use versions::Versions;

use self::contest::{Claim, Contest};
use crate::{ConsentStatus, DocumentId, Domain, Id, Moment};

/// The step from one [`Moment`] to the next.
const TICK: SignedDuration = SignedDuration::from_millis(1);

/// One person's status over time, under gICS's rules.
pub struct GicsTimeline<'a> {
    domain: &'a Domain,
    options: &'a Options,
    /// Each group is judged on its own, and a no in one outweighs a yes in another.
    groups: Vec<Vec<&'a Record>>,
}

impl<'a> GicsTimeline<'a> {
    /// `records` must hold every document filed under one of the ids or their aliases. Others are ignored.
    pub fn new(
        domain: &'a Domain,
        records: &'a [Record],
        aliases: &Aliases,
        ids: &BTreeSet<Id>,
        options: &'a Options,
    ) -> Self {
        let reach = |id: &Id| if options.no_aliases { BTreeSet::from([id.clone()]) } else { aliases.reach(id) };
        let reaches = Vec::from_iter(ids.iter().map(reach));
        let carries = |record: &Record, reach: &BTreeSet<Id>| reach.iter().any(|id| id.is_in(&record.ids));
        let group = |belongs: &dyn Fn(&Record) -> bool| Vec::from_iter(records.iter().filter(|record| belongs(record)));
        let groups = match options.matching {
            _ if ids.is_empty() => Vec::new(),
            Matching::Any => reaches.iter().map(|reach| group(&|record| carries(record, reach))).collect(),
            Matching::All => vec![group(&|record| reaches.iter().all(|reach| carries(record, reach)))],
            Matching::Exact => vec![group(&|record| Id::all(&record.ids) == *ids)],
        };
        Self { domain, options, groups }
    }

    /// Whether any document is filed under the ids, whatever it says.
    pub fn is_known(&self) -> bool {
        self.groups.iter().any(|group| !group.is_empty())
    }

    /// Whether the document is taken as this person's.
    pub fn owns(&self, document: DocumentId) -> bool {
        self.groups.iter().flatten().any(|record| record.document == document)
    }

    /// The verdict on the policy of that name.
    pub fn verdict(&self, policy: &str, at: Moment) -> Verdict {
        let claims = |group: &Vec<&'a Record>| group.iter().flat_map(|record| Claim::of(record, policy)).collect();
        let contest = Contest {
            domain: self.domain,
            options: self.options,
            known_by: self.options.as_known_then.then_some(at),
            groups: self.groups.iter().map(claims).collect(),
        };
        let winner = contest.winner(at);
        let (reason, claim) = match winner {
            Some(claim) => (contest.why_won(claim, at), Some(claim)),
            None if !self.is_known() => (Reason::NoDocument, None),
            None => contest.nearest_miss(at).map_or((Reason::NeverAsked, None), |(why, claim)| (why, Some(claim))),
        };
        let status = self.status(winner);
        let zone = &self.domain.time_zone;
        // Not the end of the deciding answer: a no may start before it, and another yes may outlast it.
        let change =
            contest.changes_after(at).into_iter().find(|change| self.status(contest.winner(*change)) != status);
        let date = |claim: Claim| claim.signed.end.filter(|_| reason == Reason::Expired).or(Some(claim.start()));
        Verdict {
            status,
            reason,
            assumed: status == ConsentStatus::Declined && winner.is_none_or(|claim| !claim.signed.status.is_no()),
            until: change.and_then(|change| change.timestamp().checked_sub(TICK).ok()).map(|last| zone.at(last)),
            document: winner.map(|claim| claim.record.document),
            related: claim.filter(|_| winner.is_none()).map(|claim| claim.record.document),
            source: claim.and_then(|claim| claim.record.source.clone()),
            day: claim.and_then(date).map(|moment| zone.day_of(moment)),
        }
    }

    fn status(&self, winner: Option<Claim>) -> ConsentStatus {
        match winner {
            Some(claim) if claim.is_yes() => ConsentStatus::Accepted,
            None if !self.options.unknown_as_declined => ConsentStatus::Unknown,
            _ => ConsentStatus::Declined,
        }
    }
}
