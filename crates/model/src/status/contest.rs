//! Which of a person's answers to one policy decides, and why.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::{Options, Reason, Record, Signed, TICK};
use crate::{Day, Domain, Moment, TemplateType};

/// What one document says about the policy.
#[derive(Clone, Copy)]
pub struct Claim<'a> {
    pub record: &'a Record,
    pub signed: &'a Signed,
}

impl<'a> Claim<'a> {
    /// A module left blank on a withdrawal or an objection says nothing at all.
    pub fn of(record: &'a Record, policy: &str) -> Option<Self> {
        let signed = record.policies.iter().find(|signed| signed.policy == policy)?;
        let takes_away = matches!(record.kind, TemplateType::Revocation | TemplateType::Objection);
        (!(takes_away && signed.status.is_blank())).then_some(Self { record, signed })
    }

    pub fn start(self) -> Moment {
        self.record.legal_date
    }

    pub fn is_yes(self) -> bool {
        self.signed.status.is_yes()
    }
}

pub struct Contest<'a> {
    pub domain: &'a Domain,
    pub options: &'a Options,
    /// Documents stored after this are out of sight.
    pub known_by: Option<Moment>,
    pub groups: Vec<Vec<Claim<'a>>>,
}

impl<'a> Contest<'a> {
    /// The answer that decides. Unless it is a yes, it counts as a no.
    pub fn winner(&self, at: Moment) -> Option<Claim<'a>> {
        let winners = self.groups.iter().filter_map(|group| self.winner_of(group, at));
        winners.max_by_key(|claim| (!claim.is_yes(), self.rank(*claim)))
    }

    fn winner_of(&self, group: &[Claim<'a>], at: Moment) -> Option<Claim<'a>> {
        let permanent = self.domain.settings.withdrawal_is_permanent;
        let counting = group.iter().copied().filter(|claim| self.obstacle(*claim, at).is_none());
        counting.max_by_key(|claim| (permanent && !claim.is_yes(), self.rank(*claim)))
    }

    /// Version if the domain says so, then day, then a no over a yes. The rest only picks the document to cite.
    fn rank(&self, claim: Claim) -> impl Ord {
        let version = self.domain.settings.highest_version_wins.then_some(claim.signed.version);
        let cited = (claim.signed.status.is_no(), claim.start(), claim.record.stored_at, claim.record.document);
        (version, self.day(claim), !claim.is_yes(), cited)
    }

    fn day(&self, claim: Claim) -> Day {
        self.domain.time_zone.day_of(claim.start())
    }

    /// Why the claim does not count, if it does not.
    fn obstacle(&self, claim: Claim, at: Moment) -> Option<Reason> {
        let Claim { record, signed } = claim;
        if !self.options.versions.contains(signed.version) {
            Some(Reason::OtherVersion)
        } else if !self.domain.settings.quality_control.counts(&record.qc) {
            Some(Reason::QualityControl)
        } else if !signed.status.is_yes() && !signed.status.is_no() && !self.options.unknown_as_declined {
            Some(Reason::of(signed.status))
        } else if record.legal_date > at {
            Some(Reason::NotYetValid)
        } else if self.known_by.is_some_and(|known_by| record.stored_at > known_by) {
            Some(Reason::NotYetStored)
        } else {
            signed.end.is_some_and(|end| end < at).then_some(Reason::Expired)
        }
    }

    fn claims(&self) -> impl Iterator<Item = Claim<'a>> {
        self.groups.iter().flatten().copied()
    }

    /// The later moments at which an answer starts or ceases to count.
    pub fn changes_after(&self, at: Moment) -> BTreeSet<Moment> {
        let after = |end: Moment| Some(self.domain.time_zone.at(end.timestamp().checked_add(TICK).ok()?));
        let changes = self.claims().flat_map(|claim| [Some(claim.start()), claim.signed.end.and_then(after)]);
        changes.flatten().filter(|change| *change > at).collect()
    }

    /// Names the rule wherever the plain "the latest answer holds" would have given the opposite.
    pub fn why_won(&self, winner: Claim, at: Moment) -> Reason {
        let settings = &self.domain.settings;
        let rivals =
            || self.claims().filter(|claim| claim.is_yes() != winner.is_yes() && claim.start() >= winner.start());
        let beaten = Vec::from_iter(rivals().filter(|claim| self.obstacle(*claim, at).is_none()));
        let outranked = |claim: &Claim| settings.highest_version_wins && claim.signed.version < winner.signed.version;

        if winner.is_yes() {
            let lapsed = |claim: Claim| self.obstacle(claim, at) == Some(Reason::Expired);
            if beaten.iter().any(outranked) {
                Reason::YesToHigherVersion
            } else if rivals().any(|claim| claim.signed.status.is_no() && lapsed(claim)) {
                Reason::YesAfterExpiredNo
            } else {
                Reason::of(winner.signed.status)
            }
        } else if beaten.is_empty() || !winner.signed.status.is_no() {
            Reason::of(winner.signed.status)
        } else if beaten.iter().all(|claim| self.day(*claim) == self.day(winner)) {
            Reason::NoOnSameDay
        } else if settings.withdrawal_is_permanent {
            Reason::NoIsPermanent
        } else if beaten.iter().all(outranked) {
            Reason::NoToHigherVersion
        } else {
            Reason::NoUnderOtherId
        }
    }

    /// Where nothing decides: the answer that came closest, and what keeps it from counting.
    pub fn nearest_miss(&self, at: Moment) -> Option<(Reason, Claim<'a>)> {
        let closeness = |claim: &Claim| {
            let distance = claim.start().timestamp().duration_since(at.timestamp()).abs();
            let in_range = self.options.versions.contains(claim.signed.version);
            (in_range, claim.start() <= at, !claim.signed.status.is_blank(), Reverse(distance), claim.record.document)
        };
        let claim = self.claims().max_by_key(closeness)?;
        Some((self.obstacle(claim, at)?, claim))
    }
}
