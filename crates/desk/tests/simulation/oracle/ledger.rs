//! The oracle's own record of what was done on one desk.

use std::collections::{BTreeMap, BTreeSet};

use crate::study::{Answer, Answers, Form, Id, Ids, Policy};
use crate::time::Time;

/// Documents and drafts are numbered through a history, across all desks.
pub type Number = usize;

#[derive(Clone, Default, PartialEq)]
pub struct Ledger {
    /// Drafts among them.
    pub documents: BTreeMap<Number, Document>,
    /// By main id and alias.
    pub links: BTreeMap<(Id, Id), Link>,
    pub reports: Vec<Report>,
    /// The ids for which an erasure has left a no, with the time of the erasure.
    pub erased_noes: BTreeMap<Id, Time>,
    pub erased_ids: Ids,
    pub erased_documents: BTreeSet<Number>,
    /// Those of them that hold a yes and had been rejected.
    pub erased_for_good: BTreeSet<Number>,
}

#[derive(Clone, PartialEq)]
pub struct Document {
    pub number: Number,
    pub form: Form,
    pub answers: Answers,
    pub signed_ids: Ids,
    /// Absent once it is finished.
    pub draft: Option<Medium>,
    /// When the participant or the guardian signed.
    pub signed: Option<Time>,
    pub countersigned: Option<Time>,
    pub consent_date: Time,
    pub stored: Time,
    pub valid_from: Option<Time>,
    /// The 18th birthday, if the document knows the birth date.
    pub of_age: Option<Time>,
    pub by_guardian: bool,
    /// The yeses that its noes beat whatever the dates.
    pub outranks: BTreeSet<Number>,
    pub checks: BTreeSet<(Time, Check)>,
    pub id_events: BTreeSet<IdEvent>,
    pub copy_handed_over: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Medium {
    Screen,
    Paper,
}

/// In the order of their names, which settles a tie between two desks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Check {
    MajorFaults,
    NoFaults,
    Invalidated,
    NotChecked,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct IdEvent {
    pub at: Time,
    pub id: Id,
    pub adds: bool,
    pub passed_guard: bool,
}

/// Of two desks' states the greater holds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Link {
    pub turned: Time,
    /// How often it was made or removed.
    pub turns: u32,
    /// Of the last turn.
    pub passed_guard: bool,
}

/// A Consent that the trust center held under one id when it was asked.
#[derive(Clone, PartialEq)]
pub struct Report {
    pub under: Id,
    pub document: Document,
    pub is_copy: bool,
    /// A desk leaves out a yes that would mislead the center.
    pub permits: BTreeSet<Policy>,
    /// A no that is dated in the future starts there on the day on which it was sent.
    pub denies_from: Option<Time>,
    pub state: Reported,
    /// The center no longer had it when it was last asked.
    pub is_lost: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reported {
    Active,
    Unchecked,
    StruckOut,
}

impl Check {
    pub fn name(self) -> &'static str {
        match self {
            Self::MajorFaults => "checked_major_faults",
            Self::NoFaults => "checked_no_faults",
            Self::Invalidated => "invalidated",
            Self::NotChecked => "not_checked",
        }
    }
}

impl Link {
    pub fn holds(self) -> bool {
        self.turns % 2 == 1
    }
}

impl Document {
    /// Unsigned, and finished.
    pub fn new(number: Number, form: Form, ids: Ids, answers: Answers, now: Time) -> Self {
        Self {
            number,
            form,
            answers,
            signed_ids: ids,
            draft: None,
            signed: None,
            countersigned: None,
            consent_date: now,
            stored: now,
            valid_from: None,
            of_age: None,
            by_guardian: false,
            outranks: BTreeSet::new(),
            checks: BTreeSet::new(),
            id_events: BTreeSet::new(),
            copy_handed_over: false,
        }
    }

    pub fn ids(&self) -> Ids {
        let mut ids = self.signed_ids.clone();
        for event in &self.id_events {
            if event.adds {
                ids.insert(event.id);
            } else {
                ids.remove(&event.id);
            }
        }
        ids
    }

    /// Whoever has this id has the document even once it is invalidated: its main id, or else its first.
    pub fn owner(&self) -> Id {
        self.ids().pop_first().unwrap()
    }

    /// An invalidated document connects nothing.
    pub fn own_ids(&self) -> Ids {
        if self.result() == Check::Invalidated { Ids::from([self.owner()]) } else { self.ids() }
    }

    pub fn answer(&self, policy: Policy) -> Answer {
        self.answers[policy as usize]
    }

    pub fn says(&self, answer: Answer) -> bool {
        self.answers.contains(&answer)
    }

    pub fn decided(&self) -> Time {
        self.signed.unwrap_or(self.consent_date)
    }

    /// The later day from which a withdrawal itself says that it holds.
    pub fn named_day(&self) -> Option<Time> {
        self.valid_from.filter(|day| self.form.takes_away() && *day > self.decided())
    }

    /// When a yes starts.
    pub fn legal_date(&self) -> Time {
        let latest = [self.signed, self.countersigned, self.valid_from].into_iter().flatten().max();
        let date = latest.unwrap_or(self.consent_date);
        self.form.delay().map_or(date, |delay| date.max(self.stored + delay))
    }

    /// The last moment of a yes.
    pub fn end(&self) -> Option<Time> {
        let of_age = self.of_age.filter(|_| self.form == Form::Child);
        self.form.period().map(|period| self.legal_date() + period).or(of_age)
    }

    pub fn result(&self) -> Check {
        self.checks.last().map_or(Check::NotChecked, |(_, check)| *check)
    }

    /// An event comes after those that its desk knows, whatever the clock says.
    pub fn check(&mut self, result: Check, now: Time) {
        let at = self.checks.last().map_or(now, |(last, _)| now.max(last + 1));
        self.checks.insert((at, result));
    }

    pub fn change_id(&mut self, id: Id, adds: bool, passed_guard: bool, now: Time) {
        let at = self.id_events.last().map_or(now, |last| now.max(last.at + 1));
        self.id_events.insert(IdEvent { at, id, adds, passed_guard });
    }
}

impl Ledger {
    pub fn saved(&self) -> impl DoubleEndedIterator<Item = &Document> {
        self.documents.values().filter(|document| document.draft.is_none())
    }

    pub fn drafts(&self) -> impl DoubleEndedIterator<Item = &Document> {
        self.documents.values().filter(|document| document.draft.is_some())
    }

    pub fn aliases(&self) -> impl Iterator<Item = (Id, Id)> {
        self.links.iter().filter(|(_, link)| link.holds()).map(|(ids, _)| *ids)
    }

    pub fn put(&mut self, document: Document) {
        self.documents.insert(document.number, document);
    }

    pub fn document(&mut self, number: Number) -> &mut Document {
        self.documents.get_mut(&number).unwrap()
    }

    pub fn turn_link(&mut self, main: Id, alias: Id, passed_guard: bool, now: Time) {
        let link = self.links.entry((main, alias)).or_insert(Link { turned: Time::MIN, turns: 0, passed_guard });
        *link = Link { turned: now.max(link.turned + 1), turns: link.turns + 1, passed_guard };
    }
}
