//! Which of a participant's answers to one policy decides at one moment, and why.

use std::cmp::Reverse;

use cdesk_model::status::{Options, Reason};
use cdesk_model::{Day, Domain, Moment};

use crate::{Check, Meaning, Origin, PolicyAnswer, Record};

/// What one record says about the policy.
#[derive(Clone, Copy)]
pub struct Claim<'a> {
    pub record: &'a Record,
    pub answer: &'a PolicyAnswer,
}

#[derive(Clone, Copy)]
pub enum Outcome<'a> {
    Yes(Claim<'a>, Reason),
    No(Claim<'a>, Reason),
    /// A blank or a refusal that was asked to count as a no.
    AssumedNo(Claim<'a>),
    /// With the answer that came closest.
    Open(Option<Claim<'a>>, Reason),
}

/// The answers that have a say under one id, or for one person.
pub struct Contest<'a> {
    pub domain: &'a Domain,
    pub options: &'a Options,
    pub now: Option<Moment>,
    /// Documents stored after this are out of sight.
    pub known_by: Option<Moment>,
    /// Those of the records that carry the id.
    pub own: Vec<Claim<'a>>,
    /// Whether any record does, whatever it says.
    pub is_known: bool,
    /// The participant is in a conflict, and the id does not tell which person is meant.
    pub is_ambiguous: bool,
    /// Rule 1: the noes under every id of the participant. Rule 7: all that no check has rejected.
    pub noes: Vec<Claim<'a>>,
    /// Likewise.
    pub refusals: Vec<&'a Record>,
}

impl<'a> Contest<'a> {
    pub fn outcome(&self, at: Moment) -> Outcome<'a> {
        let noes = Vec::from_iter(self.noes.iter().copied().filter(|no| self.is_in_effect(no.record, at)));
        let refusal = self.refusal(at);
        let counting = self.own.iter().copied().filter(|claim| self.obstacle(*claim, at).is_none());
        let (yeses, blanks): (Vec<_>, Vec<_>) = counting.partition(|claim| claim.answer.meaning.is_yes());

        let standing = yeses.iter().copied().filter(|yes| self.stands(*yes, &noes, refusal.is_some()));
        let standing = Vec::from_iter(standing);
        if let Some(no) = noes.iter().max_by_key(|no| self.rank(**no)).filter(|_| standing.is_empty()) {
            return Outcome::No(*no, self.why_no(*no, &noes, &yeses));
        }
        let unbeaten = standing.into_iter().filter(|yes| !blanks.iter().any(|blank| self.beats(*blank, *yes)));
        if let Some(yes) = unbeaten.max_by_key(|yes| (self.version_rank(*yes), self.rank(*yes))) {
            let is_presumed = yes.answer.meaning == Meaning::PresumedYes;
            return Outcome::Yes(yes, if is_presumed { Reason::Presumed } else { Reason::Consented });
        }
        if let Some(blank) = blanks.into_iter().max_by_key(|blank| self.rank(*blank)) {
            return Outcome::AssumedNo(blank);
        }
        // A refusal on a form that holds no policy has no answer of its own to cite.
        if let Some((record, yes)) = refusal.zip(yeses.first()) {
            return Outcome::Open(Some(Claim { record, answer: yes.answer }), Reason::Refused);
        }
        self.nearest_miss(at)
    }

    pub fn refusal(&self, at: Moment) -> Option<&'a Record> {
        self.refusals.iter().copied().find(|refusal| self.is_in_effect(refusal, at))
    }

    /// Whether this is a yes that no no ever overrules, whatever its own start and end.
    pub fn stands_for_good(&self, yes: Claim) -> bool {
        let counts = yes.answer.meaning.is_yes() && yes.record.check == Check::Counts && !self.is_ambiguous;
        counts && self.stands(yes, &self.noes, !self.refusals.is_empty())
    }

    fn stands(&self, yes: Claim, noes: &[Claim], has_refused: bool) -> bool {
        // Rule 5.
        let is_refused = has_refused && yes.answer.meaning == Meaning::PresumedYes;
        !is_refused && !noes.iter().any(|no| self.beats(*no, yes))
    }

    fn beats(&self, no: Claim, yes: Claim) -> bool {
        let settings = &self.domain.settings;
        if settings.withdrawal_is_permanent {
            return true;
        }
        // Rule 5.
        if yes.answer.meaning == Meaning::PresumedYes && no.answer.meaning == Meaning::No {
            return true;
        }
        // Rule 11. The day of the no itself was erased, and it was no later than the erasure.
        if no.record.origin == Origin::Erasure {
            return yes.record.decided <= no.record.decided;
        }
        // Rule 12.
        if no.record.outranks.contains(&yes.record.document) {
            return true;
        }
        let is_higher = self.options.versions.contains(no.answer.version) && no.answer.version > yes.answer.version;
        // Rules 2 and 6.
        self.day(no) >= self.day(yes) || (settings.highest_version_wins && is_higher)
    }

    fn day(&self, claim: Claim) -> Day {
        self.domain.time_zone.day_of(claim.record.decided)
    }

    /// Only picks the document to cite.
    fn rank(&self, claim: Claim) -> impl Ord + use<> {
        (claim.record.decided, claim.record.stored_at, claim.record.document)
    }

    fn version_rank(&self, claim: Claim) -> impl Ord + use<> {
        self.domain.settings.highest_version_wins.then_some(claim.answer.version)
    }

    fn is_in_effect(&self, no: &Record, at: Moment) -> bool {
        no.start_of_no(self.now) <= at && self.is_in_sight(no)
    }

    fn is_in_sight(&self, record: &Record) -> bool {
        self.known_by.is_none_or(|known_by| record.stored_at <= known_by)
    }

    pub fn start(&self, claim: Claim) -> Moment {
        match claim.answer.meaning {
            Meaning::No => claim.record.start_of_no(self.now),
            _ => claim.record.yes_from,
        }
    }

    /// Why the claim is no yes that counts, nor a blank that counts as a no.
    fn obstacle(&self, claim: Claim, at: Moment) -> Option<Reason> {
        let Claim { record, answer } = claim;
        let passes = record.check == Check::Counts || (record.check == Check::Pending && answer.meaning == Meaning::No);
        match answer.meaning {
            _ if !self.options.versions.contains(answer.version) => Some(Reason::OtherVersion),
            _ if !passes => Some(Reason::QualityControl),
            Meaning::VoidYes(reason) => Some(reason),
            Meaning::Refusal | Meaning::Blank if !self.options.unknown_as_declined => Some(Reason::of(answer.status)),
            _ if self.start(claim) > at => Some(Reason::NotYetValid),
            _ if !self.is_in_sight(record) => Some(Reason::NotYetStored),
            _ if answer.end.is_some_and(|end| end < at) => Some(Reason::Expired),
            Meaning::No => Some(Reason::of(answer.status)),
            Meaning::Yes | Meaning::PresumedYes if self.is_ambiguous => Some(Reason::IdConflict),
            Meaning::Yes | Meaning::PresumedYes | Meaning::Refusal | Meaning::Blank => None,
        }
    }

    /// Names the rule wherever the plain "the latest answer holds" would have given the opposite.
    fn why_no(&self, no: Claim, noes: &[Claim], yeses: &[Claim]) -> Reason {
        let later = Vec::from_iter(yeses.iter().filter(|yes| yes.record.decided >= no.record.decided));
        let is_outranked = |yes: &&Claim| noes.iter().any(|no| no.record.outranks.contains(&yes.record.document));
        if no.record.origin == Origin::Erasure {
            Reason::NoBeforeErasure
        } else if no.record.origin == Origin::Draft {
            Reason::NoInDraft
        } else if no.answer.is_implied_no() {
            Reason::NoToRequiredModule
        } else if later.is_empty() {
            Reason::of(no.answer.status)
        } else if later.iter().all(|yes| self.day(**yes) == self.day(no)) {
            Reason::NoOnSameDay
        } else if self.domain.settings.withdrawal_is_permanent {
            Reason::NoIsPermanent
        } else if later.iter().any(is_outranked) {
            Reason::NoTakenLater
        } else if later.iter().any(|yes| yes.answer.meaning == Meaning::PresumedYes) {
            Reason::NoBeatsPresumed
        } else {
            Reason::NoToHigherVersion
        }
    }

    /// Where nothing decides: the latest answer that has started, else the next, and what keeps it from counting.
    fn nearest_miss(&self, at: Moment) -> Outcome<'a> {
        let closeness = |claim: &Claim| {
            let distance = self.start(*claim).timestamp().duration_since(at.timestamp()).abs();
            let in_range = self.options.versions.contains(claim.answer.version);
            (
                in_range,
                self.start(*claim) <= at,
                !claim.answer.status.is_blank(),
                Reverse(distance),
                claim.record.document,
            )
        };
        let nearest = self.own.iter().copied().max_by_key(closeness);
        let unanswered = if self.is_known { Reason::NeverAsked } else { Reason::NoDocument };
        Outcome::Open(nearest, nearest.and_then(|claim| self.obstacle(claim, at)).unwrap_or(unanswered))
    }

    /// The moments at which an answer starts or ceases to count.
    pub fn changes(&self) -> impl Iterator<Item = Moment> {
        let after = |end: Moment| self.domain.time_zone.at(end.after(Some(end)).timestamp());
        let own = self.own.iter().flat_map(move |claim| [Some(self.start(*claim)), claim.answer.end.map(after)]);
        let denials = self.noes.iter().map(|no| no.record).chain(self.refusals.iter().copied());
        own.flatten().chain(denials.map(|record| record.start_of_no(self.now)))
    }
}
