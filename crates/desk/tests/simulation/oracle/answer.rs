//! Which claim wins.

use std::collections::{BTreeMap, BTreeSet};

use super::claims::{Claims, No, Yes};
use super::{Number, Oracle, Rule, Subject};
use crate::study::{Id, Ids, Policy};
use crate::time::{Time, day_of};

/// Of the statuses under several ids, the greatest holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Unknown,
    Accepted,
    Declined,
}

impl Status {
    pub fn read(name: &str) -> Self {
        let all = [Self::Unknown, Self::Accepted, Self::Declined];
        all.into_iter().find(|status| format!("{status:?}").eq_ignore_ascii_case(name)).unwrap()
    }
}

#[derive(Clone, Copy)]
pub struct Question {
    pub policy: Policy,
    pub at: Time,
    /// Only a yes to this version counts.
    pub version: Option<u8>,
}

impl Question {
    pub fn new(policy: Policy, at: Time) -> Self {
        Self { policy, at, version: None }
    }
}

impl Oracle<'_> {
    /// Each id is judged alone.
    pub fn status(&self, ids: &Ids, question: Question) -> Status {
        ids.iter().map(|id| self.status_under(*id, question)).max().unwrap_or(Status::Unknown)
    }

    /// For a question whose ids are meant to be one person's. The yes of one person does not answer for another.
    pub fn status_asked(&self, ids: &Ids, question: Question) -> Status {
        let participant = |id: &Id| self.ledger.participant(&Ids::from([*id]));
        let main_ids = |id: &Id| Ids::from_iter(participant(id).into_iter().filter(|id| id.is_main()));
        let is_foreign =
            |id: &Id| ids.iter().any(|id| id.is_main()) && !main_ids(id).is_empty() && main_ids(id).is_disjoint(ids);
        let permits = |id: &Id| !is_foreign(id) && self.status_under(*id, question) == Status::Accepted;

        let mut people = BTreeMap::<Ids, bool>::new();
        for id in ids.iter().filter(|id| !main_ids(id).is_empty() && !is_foreign(id)) {
            let alone = Ids::from([*id]);
            let in_conflict = self.ledger.is_in_conflict(&alone);
            if self.ledger.participants().contains(&participant(id)) && (id.is_main() || !in_conflict) {
                *people.entry(if in_conflict { alone } else { participant(id) }).or_default() |= permits(id);
            }
        }
        let do_all_permit = people.len() < 2 || people.values().all(|permits| *permits);
        match self.status(ids, question) {
            Status::Accepted if !do_all_permit || !ids.iter().any(permits) => Status::Unknown,
            status => status,
        }
    }

    pub fn status_under(&self, id: Id, question: Question) -> Status {
        self.contest(&self.claims_under(id, question.policy), question)
    }

    /// The participant as a whole, or in a conflict the subject's ids.
    pub fn status_of(&self, subject: &Subject, question: Question) -> Status {
        if subject.in_conflict {
            self.status(&subject.ids, question)
        } else {
            self.contest(&self.claims(&subject.ids, question.policy), question)
        }
    }

    /// The last moment at which the status under these ids is still the same.
    pub fn until(&self, ids: &Ids, question: Question) -> Option<Time> {
        let status = self.status_asked(ids, question);
        let later = self.changes(ids, question.policy).into_iter().filter(|at| *at > question.at);
        later.into_iter().find(|at| self.status_asked(ids, Question { at: *at, ..question }) != status).map(|at| at - 1)
    }

    /// The moments at which a status of these participants may change.
    pub fn changes(&self, ids: &Ids, policy: Policy) -> BTreeSet<Time> {
        // One by one, since the ids may be those of people who have nothing to do with each other.
        let claims =
            Vec::from_iter(ids.iter().map(|id| self.claims(&self.ledger.participant(&Ids::from([*id])), policy)));
        let yeses = claims.iter().flat_map(|claims| &claims.yeses).map(|yes| (yes.start, yes.end));
        let noes = claims.iter().flat_map(|claims| claims.noes.iter().chain(&claims.refusals));
        let noes = noes.map(|no| (no.start, no.end));
        let edges = yeses.chain(noes).flat_map(|(start, end)| [Some(start), end.map(|end| end + 1)]);
        edges.flatten().filter(|at| *at != Time::MIN).collect()
    }

    /// Where the noes under this id come from.
    pub fn noes_under(&self, id: Id, policy: Policy) -> BTreeSet<Option<Number>> {
        self.claims_under(id, policy).noes.iter().map(|no| no.number).collect()
    }

    /// Whether this document's yes counts and no no beats it, even if it has yet to start or has ended.
    pub fn is_unbeaten(&self, number: Number, policy: Policy, at: Time) -> bool {
        let ids = self.ledger.participant(&self.ledger.documents[&number].ids());
        let claims = self.claims(&ids, policy);
        let is_unbeaten = |yes: &Yes| !claims.noes.iter().any(|no| holds(no, at) && self.beats(no, yes, None));
        claims.yeses.iter().filter(|yes| yes.number == number).any(is_unbeaten)
    }

    /// Whether any yes of theirs is never beaten, whenever it starts and ends.
    pub fn has_unbeaten_yes(&self, subject: &Subject, policy: Policy) -> bool {
        let mut claims = self.claims(&self.ledger.participant(&subject.ids), policy);
        claims.yeses.retain(|yes| !yes.under.is_disjoint(&subject.ids));
        claims.yeses.iter_mut().for_each(|yes| yes.end = None);
        self.contest(&claims, Question::new(policy, Time::MAX)) == Status::Accepted
    }

    fn claims_under(&self, id: Id, policy: Policy) -> Claims {
        let alone = Ids::from([id]);
        let reach = self.ledger.reach(id);
        let mut claims = self.claims(&self.ledger.participant(&alone), policy);
        let in_conflict = self.ledger.is_in_conflict(&alone);
        let tells_who = |under: &Id| !in_conflict || (id.is_main() && under.is_main());
        claims.yeses.retain(|yes| yes.under.intersection(&reach).any(tells_who));
        if !self.follows(Rule::NoCountsUnderEveryId) {
            claims.noes.retain(|no| !no.under.is_disjoint(&reach));
        }
        claims
    }

    fn contest(&self, claims: &Claims, Question { at, version, .. }: Question) -> Status {
        let is_asked = |given: u8| version.is_none_or(|asked| asked == given);
        let mut noes = Vec::from_iter(claims.noes.iter().filter(|no| holds(no, at)));
        if !self.follows(Rule::NoEndsEveryVersion) {
            noes.retain(|no| is_asked(no.version) || no.number.is_none());
        }
        let has_refused = claims.refusals.iter().any(|refusal| holds(refusal, at));
        let stands = |yes: &Yes| {
            let is_running = yes.start <= at && yes.end.is_none_or(|end| at <= end);
            let is_blocked = yes.is_presumed && has_refused && self.follows(Rule::PresumedYesNeverWins);
            is_asked(yes.version) && is_running && !is_blocked && !noes.iter().any(|no| self.beats(no, yes, version))
        };
        if claims.yeses.iter().any(stands) {
            Status::Accepted
        } else if noes.is_empty() {
            Status::Unknown
        } else {
            Status::Declined
        }
    }

    fn beats(&self, no: &No, yes: &Yes, version: Option<u8>) -> bool {
        let always =
            self.settings.withdrawal_is_permanent || (yes.is_presumed && self.follows(Rule::PresumedYesNeverWins));
        if no.number.is_none() {
            return always || yes.decided <= no.decided;
        }
        // A question about one version ranks no versions.
        let ranks_by_version = self.settings.highest_version_wins && version.is_none();
        if ranks_by_version && yes.version > no.version && !self.follows(Rule::NoEndsEveryVersion) {
            return false;
        }
        always
            || day_of(no.decided) >= day_of(yes.decided)
            || (ranks_by_version && no.version > yes.version)
            || no.outranks.contains(&yes.number)
    }
}

fn holds(no: &No, at: Time) -> bool {
    no.start <= at && no.end.is_none_or(|end| at <= end)
}
