//! A question about some ids or a person, and the one function that answers it.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::status::{Matching, Options, Reason, Verdict};
use cdesk_model::{ConsentStatus, DocumentId, Domain, Id, Moment, PolicyName, TemplateType};
use jiff::Timestamp;

use crate::contest::{Claim, Contest, Outcome};
use crate::{Check, Individual, Meaning, Origin, Participant, Record, Span, Timeline};

#[derive(Clone)]
pub struct Inquiry<'a> {
    domain: &'a Domain,
    options: Options,
    /// Without it, every no counts from its date, even if that has not come yet.
    now: Option<Moment>,
    /// Each is judged on its own, and a no in one outweighs a yes in another.
    groups: Vec<Group<'a>>,
    /// For each of several people whom the ids mean, the positions of their groups. A yes needs all of them.
    people: Vec<Vec<usize>>,
}

#[derive(Clone)]
struct Group<'a> {
    /// Those whose yeses count.
    own: Vec<&'a Record>,
    /// Those whose noes count.
    all: Vec<&'a Record>,
    is_ambiguous: bool,
    /// The question names another person's main id, so this one's yes does not answer it.
    is_foreign: bool,
    participant: &'a Participant,
    /// The one id that it answers for, if it does not answer for several together.
    asked: Option<Id>,
}

impl<'a> Group<'a> {
    fn of(participant: &'a Participant, is_own: impl Fn(&Record) -> bool, is_ambiguous: bool) -> Self {
        let mut all = Vec::from_iter(&participant.records);
        all.retain(|record| record.origin != Origin::Document || participant.documents.contains_key(&record.document));
        let own = all.iter().copied().filter(|record| is_own(record)).collect();
        Self { own, all, is_ambiguous, is_foreign: false, participant, asked: None }
    }

    /// Rule 1: a yes counts under the ids that its document carries, and those of which they are aliases.
    fn under(participant: &'a Participant, id: &Id, options: &Options) -> Self {
        let reach = reach(participant, id, options);
        let main_type = participant.domain().main_type();
        let is_ambiguous = participant.is_in_conflict() && id.kind != main_type;
        let tells = |id: &&Id| !participant.is_in_conflict() || is_ambiguous || id.kind == main_type;
        let is_own = |record: &Record| reach.iter().filter(tells).any(|id| record.ids.contains(id));
        Self { asked: Some(id.clone()), ..Self::of(participant, is_own, is_ambiguous) }
    }
}

fn reach(participant: &Participant, id: &Id, options: &Options) -> BTreeSet<Id> {
    if options.no_aliases { BTreeSet::from([id.clone()]) } else { participant.aliases.reach(id) }
}

impl<'a> Inquiry<'a> {
    /// Under these ids. `participants` are those who have them: ids that nothing connects are several people's.
    pub fn under(
        domain: &'a Domain,
        participants: &'a [Participant],
        ids: &BTreeSet<Id>,
        options: &Options,
        now: Option<Moment>,
    ) -> Self {
        let mut groups = Vec::new();
        for participant in participants {
            let asked = Vec::from_iter(ids.intersection(&participant.ids));
            if options.matching == Matching::Any {
                groups.extend(asked.iter().map(|id| Group::under(participant, id, options)));
                continue;
            }
            let reaches = Vec::from_iter(ids.iter().map(|id| reach(participant, id, options)));
            let is_own = |record: &Record| match options.matching {
                Matching::Exact => record.ids == *ids,
                Matching::All | Matching::Any => reaches.iter().all(|reach| !reach.is_disjoint(&record.ids)),
            };
            let is_ambiguous = participant.is_in_conflict() && asked.iter().all(|id| id.kind != domain.main_type());
            groups.push(Group::of(participant, is_own, is_ambiguous));
        }
        Self { domain, options: options.clone(), now, groups, people: Vec::new() }
    }

    /// About the people who have these ids, each with all of theirs. In a conflict only the ids asked about tell who
    /// is meant.
    pub fn about(
        domain: &'a Domain,
        participants: &'a [Participant],
        ids: &BTreeSet<Id>,
        options: &Options,
        now: Option<Moment>,
    ) -> Self {
        if options.matching != Matching::Any || options.no_aliases {
            return Self::under(domain, participants, ids, options, now);
        }
        let mut groups = Vec::new();
        for participant in participants {
            if participant.is_in_conflict() {
                groups.extend(ids.intersection(&participant.ids).map(|id| Group::under(participant, id, options)));
            } else {
                groups.push(Group::of(participant, |_| true, false));
            }
        }
        Self { domain, options: options.clone(), now, groups, people: Vec::new() }
    }

    /// For a question whose `ids` are all meant to be one person's. If the store knows better, one of them is mistyped,
    /// and the yes of one person must not answer for another.
    pub fn meaning_one_person(mut self, ids: &BTreeSet<Id>) -> Self {
        let is_main = |id: &&Id| id.kind == self.domain.main_type();
        let names_main_id = ids.iter().any(|id| is_main(&id));
        let mut people = BTreeMap::<Id, Vec<usize>>::new();
        for (position, group) in self.groups.iter_mut().enumerate() {
            let participant = group.participant;
            let Some(main_id) = participant.ids.iter().find(is_main) else { continue };
            group.is_foreign = names_main_id && !participant.ids.intersection(ids).any(|id| is_main(&id));
            let has_forms = !participant.documents.is_empty() || !participant.drafts.is_empty();
            if has_forms && !group.is_ambiguous && !group.is_foreign {
                let person = group.asked.as_ref().filter(|_| participant.is_in_conflict()).unwrap_or(main_id);
                people.entry(person.clone()).or_default().push(position);
            }
        }
        if people.len() > 1 {
            self.people = people.into_values().collect();
        }
        self
    }

    /// As if that document or draft were not there. The ids stay connected.
    pub fn without(mut self, document: DocumentId) -> Self {
        for group in &mut self.groups {
            group.own.retain(|record| record.document != document);
            group.all.retain(|record| record.document != document);
        }
        self
    }

    /// Whether any document is filed under the ids, whatever it says.
    pub fn is_known(&self) -> bool {
        self.groups.iter().any(Group::is_known)
    }

    /// Whether the document is filed under the ids asked about.
    pub fn owns(&self, document: DocumentId) -> bool {
        self.groups.iter().flat_map(|group| &group.own).any(|record| record.document == document)
    }

    /// Whether the yeses of this very record have a say. A trust center may report one document under several ids.
    pub(crate) fn counts(&self, record: &Record) -> bool {
        self.groups.iter().flat_map(|group| &group.own).any(|own| std::ptr::eq(*own, record))
    }

    pub fn verdict(&self, policy: &PolicyName, at: Moment) -> Verdict {
        self.timeline_known_by(policy, self.options.as_known_then.then_some(at)).verdict(at, &self.domain.time_zone)
    }

    pub fn timeline(&self, policy: &PolicyName) -> Timeline {
        self.timeline_known_by(policy, None)
    }

    fn timeline_known_by(&self, policy: &PolicyName, known_by: Option<Moment>) -> Timeline {
        let contests = self.contests(policy, known_by);
        let changes = BTreeSet::from_iter(contests.iter().flat_map(Contest::changes));
        let before_all = changes.first().and_then(|first| first.timestamp().checked_sub(Timeline::TICK).ok());
        let first = self.span(&contests, self.domain.time_zone.at(before_all.unwrap_or(Timestamp::UNIX_EPOCH)));
        Timeline::new(first, changes.into_iter().map(|at| (at, self.span(&contests, at))))
    }

    /// Whether the document's yes to the policy counts, and no no ever overrules it. Its start and end play no part.
    pub fn yes_stands(&self, document: DocumentId, policy: &PolicyName) -> bool {
        self.standing_yeses(policy).contains(&document)
    }

    pub(crate) fn standing_yeses(&self, policy: &PolicyName) -> BTreeSet<DocumentId> {
        let mut standing = BTreeSet::new();
        for contest in self.contests(policy, None) {
            let yeses = contest.own.iter().filter(|claim| contest.stands_for_good(**claim));
            standing.extend(yeses.map(|claim| claim.record.document));
        }
        standing
    }

    fn contests(&self, policy: &PolicyName, known_by: Option<Moment>) -> Vec<Contest<'_>> {
        let claim = |record: &&'a Record| Some(Claim { record, answer: record.answer(policy)? });
        let refuses = |record: &&Record| match record.answer(policy) {
            Some(answer) => answer.meaning == Meaning::Refusal,
            None => record.kind == TemplateType::Refusal && record.answers.is_empty(),
        };
        let contests = self.groups.iter().map(|group| {
            let unrejected = || group.all.iter().filter(|record| record.check != Check::Rejected);
            Contest {
                domain: self.domain,
                options: &self.options,
                now: self.now,
                known_by,
                own: group.own.iter().filter_map(claim).collect(),
                is_known: group.is_known(),
                is_ambiguous: group.is_ambiguous,
                noes: unrejected().filter_map(claim).filter(|claim| claim.answer.meaning == Meaning::No).collect(),
                refusals: unrejected().copied().filter(refuses).collect(),
            }
        });
        contests.collect()
    }

    fn span(&self, contests: &[Contest], at: Moment) -> Span {
        let mut outcomes = Vec::new();
        for (contest, group) in contests.iter().zip(&self.groups) {
            outcomes.push(match contest.outcome(at) {
                Outcome::Yes(claim, _) if group.is_foreign => Outcome::Open(Some(claim), Reason::IdConflict),
                outcome => outcome,
            });
        }
        let has_yes = outcomes.iter().any(|outcome| matches!(outcome, Outcome::Yes(..)));
        let permits = |groups: &Vec<usize>| groups.iter().any(|group| matches!(outcomes[*group], Outcome::Yes(..)));
        let do_all_permit = self.people.iter().all(permits);
        let weight = |outcome: &Outcome| match outcome {
            Outcome::No(claim, _) => (6, Some(claim.record.decided)),
            Outcome::AssumedNo(claim) => (5, Some(claim.record.decided)),
            Outcome::Yes(claim, _) => (4, Some(claim.record.decided)),
            Outcome::Open(Some(claim), Reason::IdConflict) => (3, Some(claim.record.decided)),
            Outcome::Open(Some(claim), _) => (2, Some(claim.record.decided)),
            Outcome::Open(None, reason) => (u8::from(*reason == Reason::NeverAsked), None),
        };
        let open = if self.options.unknown_as_declined { ConsentStatus::Declined } else { ConsentStatus::Unknown };
        let outcome = match outcomes.into_iter().max_by_key(weight) {
            Some(Outcome::Yes(claim, _)) if !do_all_permit => Outcome::Open(Some(claim), Reason::IdConflict),
            Some(outcome) => outcome,
            None => Outcome::Open(None, Reason::NoDocument),
        };
        let (status, reason, claim) = match outcome {
            Outcome::Yes(claim, reason) => (ConsentStatus::Accepted, reason, Some(claim)),
            Outcome::No(claim, _) if has_yes => (ConsentStatus::Declined, Reason::NoUnderOtherId, Some(claim)),
            Outcome::No(claim, reason) => (ConsentStatus::Declined, reason, Some(claim)),
            Outcome::AssumedNo(claim) => (ConsentStatus::Declined, Reason::of(claim.answer.status), Some(claim)),
            Outcome::Open(claim, reason) => (open, reason, claim),
        };
        let cited = claim.filter(|claim| claim.record.origin != Origin::Erasure).map(|claim| claim.record.document);
        let decides = !matches!(outcome, Outcome::Open(..));
        let date = |Claim { record, answer }: Claim| match answer.meaning {
            _ if reason == Reason::Expired => answer.end,
            _ if record.origin == Origin::Erasure => Some(record.decided),
            Meaning::No => Some(record.start_of_no(self.now)),
            _ => Some(record.yes_from),
        };
        Span {
            from: None,
            status,
            reason,
            assumed: status == ConsentStatus::Declined && !matches!(outcome, Outcome::No(..)),
            refused: status != ConsentStatus::Accepted && contests.iter().any(|contest| contest.refusal(at).is_some()),
            document: cited.filter(|_| decides),
            related: cited.filter(|_| !decides),
            day: claim.and_then(date).map(|moment| self.domain.time_zone.day_of(moment)),
            source: claim.and_then(|claim| claim.record.source.clone()),
        }
    }
}

impl Group<'_> {
    fn is_known(&self) -> bool {
        self.own.iter().any(|record| record.origin != Origin::Erasure)
    }
}

impl Participant {
    /// Under those of the participant's ids, each on its own.
    pub fn under(&self, ids: &BTreeSet<Id>, now: Option<Moment>) -> Inquiry<'_> {
        Inquiry::under(self.domain(), std::slice::from_ref(self), ids, &Options::default(), now)
    }

    /// About the person, with all their ids together.
    pub fn about(&self, individual: &Individual, now: Option<Moment>) -> Inquiry<'_> {
        let person = self.conflict.iter().find(|person| !person.is_disjoint(&individual.ids));
        let is_own = |record: &Record| person.is_none_or(|person| !person.is_disjoint(&record.ids));
        Inquiry {
            domain: self.domain(),
            options: Options::default(),
            now,
            groups: vec![Group::of(self, is_own, false)],
            people: Vec::new(),
        }
    }

    /// About the person whose record this is.
    pub fn about_owner_of(&self, record: &Record, now: Option<Moment>) -> Inquiry<'_> {
        let is_owner = |person: &&BTreeSet<Id>| !person.is_disjoint(&record.ids);
        match self.conflict.iter().find(is_owner) {
            None if self.is_in_conflict() => self.under(&record.ids, now),
            person => self.about(&Individual { ids: person.cloned().unwrap_or_default() }, now),
        }
    }
}
