//! The yeses, noes and refusals that a participant has given to one policy.

use std::collections::BTreeSet;

use super::{Check, Document, Medium, Number, Oracle, Report, Reported, Rule};
use crate::study::{Answer, Form, Ids, POLICIES, Policy};
use crate::time::{Time, day_of, start_of_day};

#[derive(Default)]
pub struct Claims {
    pub yeses: Vec<Yes>,
    pub noes: Vec<No>,
    pub refusals: Vec<No>,
}

pub struct Yes {
    pub number: Number,
    pub under: Ids,
    pub decided: Time,
    pub start: Time,
    pub end: Option<Time>,
    pub version: u8,
    pub is_presumed: bool,
}

pub struct No {
    /// Absent for what an erasure has left.
    pub number: Option<Number>,
    pub under: Ids,
    pub decided: Time,
    pub start: Time,
    /// Only when the rule against it is left out.
    pub end: Option<Time>,
    pub version: u8,
    pub outranks: BTreeSet<Number>,
}

impl Oracle<'_> {
    pub fn claims(&self, participant: &Ids, policy: Policy) -> Claims {
        let mut claims = Claims::default();
        let documents = self.ledger.documents_of(participant);
        let reports = Vec::from_iter(self.ledger.reports.iter().filter(|report| participant.contains(&report.under)));

        for document in documents.iter().filter(|document| self.gives_yes(document, policy)) {
            let strikes_it = |report: &&Report| {
                report.document.number == document.number && report.state == Reported::StruckOut && !report.is_copy
            };
            if document.draft.is_none() && self.counts(document.result()) && !reports.iter().any(strikes_it) {
                claims.yeses.push(self.yes(document, policy));
            }
        }
        // A desk's own document says more than the center's echo of it.
        let is_own = |report: &&Report| documents.iter().any(|document| document.number == report.document.number);
        let reports = Vec::from_iter(reports.iter().copied().filter(|report| !is_own(report)));
        claims.yeses.extend(reports.iter().filter_map(|report| self.reported_yes(report, &documents, policy)));

        let is_saved_yes = |document: &&Document| document.draft.is_none() && self.gives_yes(document, policy);
        let has_some_yes = !claims.yeses.is_empty() || documents.iter().any(is_saved_yes);
        for document in documents.iter().filter(|document| self.no_counts(document, has_some_yes)) {
            claims.add(document.answer(policy), self.no(document, policy));
        }
        for report in reports.iter().filter(|report| self.reported_no_counts(report)) {
            claims.add(report.document.answer(policy), self.reported_no(report, policy));
        }
        claims.noes.extend(self.erased_noes(participant));
        claims
    }

    pub fn counts(&self, result: Check) -> bool {
        result == Check::NoFaults || (result == Check::NotChecked && !self.settings.check_required)
    }

    pub fn gives_yes(&self, document: &Document, policy: Policy) -> bool {
        let is_right_form = document.form.is_consent() || !self.follows(Rule::OnlyConsentGivesYes);
        document.answer(policy) == Answer::Yes && is_right_form && !self.lacks_guardian(document)
    }

    pub fn lacks_guardian(&self, document: &Document) -> bool {
        let is_minor = document.of_age.is_some_and(|of_age| document.decided() < of_age);
        is_minor && !document.by_guardian && self.follows(Rule::MinorNeedsGuardian)
    }

    fn no_counts(&self, document: &Document, has_some_yes: bool) -> bool {
        if !self.follows(Rule::UncheckedNoCounts) {
            return document.draft.is_none() && self.counts(document.result());
        }
        match document.draft {
            None => matches!(document.result(), Check::NotChecked | Check::NoFaults),
            Some(_) if document.signed.is_none() => false,
            Some(_) if document.form.takes_away() => true,
            Some(medium) => medium == Medium::Screen && document.form.is_consent() && has_some_yes,
        }
    }

    fn rank(&self, document: &Document) -> Time {
        if self.follows(Rule::DayOfDecisionRanks) { document.decided() } else { document.legal_date() }
    }

    fn yes(&self, document: &Document, policy: Policy) -> Yes {
        Yes {
            number: document.number,
            under: document.ids(),
            decided: self.rank(document),
            start: document.legal_date(),
            end: document.end(),
            version: document.form.version_of(policy),
            is_presumed: document.form == Form::OptOut,
        }
    }

    fn no(&self, document: &Document, policy: Policy) -> No {
        let heeds_clock = self.follows(Rule::ClockNeverVoidsNo);
        let decided = if heeds_clock { document.decided().min(self.now) } else { document.decided() };

        let start = if self.follows(Rule::NoHoldsFromItsDecision) {
            document.named_day().unwrap_or(decided)
        } else if document.legal_date() > document.decided() {
            document.legal_date()
        } else {
            decided
        };
        No {
            number: Some(document.number),
            under: document.ids(),
            decided: self.rank(document),
            start,
            end: document.end().filter(|_| !self.follows(Rule::NoNeverExpires)),
            version: document.form.version_of(policy),
            outranks: if heeds_clock { document.outranks.clone() } else { BTreeSet::new() },
        }
    }

    /// A Consent names whole days and no version. A yes is taken from it only where that leaves no doubt, and never if
    /// it may be a document that this desk has itself.
    fn reported_yes(&self, report: &Report, own: &[&Document], policy: Policy) -> Option<Yes> {
        let document = &report.document;
        let day = day_of(document.decided());
        let is_of_that_day = |own: &&Document| {
            let times = [own.signed, own.countersigned, Some(own.consent_date)];
            own.draft.is_none() && own.says(Answer::Yes) && times.into_iter().flatten().any(|time| day_of(time) == day)
        };
        let is_echo = own.iter().any(is_of_that_day) || self.ledger.documents.contains_key(&document.number);
        let is_plain = report.state == Reported::Active
            && !report.is_lost
            && report.permits.contains(&policy)
            && policy != Policy::Use;
        let yes = self.yes(document, policy);
        (is_plain && !is_echo && self.gives_yes(document, policy)).then(|| Yes {
            under: Ids::from([report.under]),
            start: start_of_day(yes.start),
            end: yes.end.map(|end| start_of_day(end + 1) - 1),
            ..yes
        })
    }

    fn reported_no_counts(&self, report: &Report) -> bool {
        let counts = match report.state {
            Reported::Active => true,
            Reported::Unchecked => self.follows(Rule::UncheckedNoCounts),
            Reported::StruckOut => false,
        };
        let strikes_it = |other: &Report| {
            other.document.number == report.document.number && other.state == Reported::StruckOut && !other.is_lost
        };
        let is_kept = self.follows(Rule::ReportedNoIsKept) && !self.ledger.reports.iter().any(strikes_it);
        counts && (!report.is_lost || is_kept)
    }

    /// It is taken as a no to every version.
    fn reported_no(&self, report: &Report, policy: Policy) -> No {
        let no = self.no(&report.document, policy);
        let decided = start_of_day(report.document.decided()).min(report.denies_from.unwrap_or(Time::MAX));
        No {
            under: Ids::from([report.under]),
            start: report.document.named_day().unwrap_or(decided.min(self.now)),
            version: if policy == Policy::Use { 2 } else { 1 },
            ..no
        }
    }

    fn erased_noes(&self, participant: &Ids) -> impl Iterator<Item = No> {
        let kept = self.ledger.erased_noes.iter().filter(|(id, _)| participant.contains(id));
        kept.filter(|_| self.follows(Rule::NoOutlastsErasure)).map(|(id, erased)| No {
            number: None,
            under: Ids::from([*id]),
            decided: *erased,
            start: Time::MIN,
            end: None,
            version: 0,
            outranks: BTreeSet::new(),
        })
    }

    /// What a no that is taken now, with no date typed, lists in its record.
    pub fn later_yeses(&self, ids: &Ids) -> BTreeSet<Number> {
        let participant = self.ledger.participant(ids);
        let is_held = |document: &&Document| match document.draft {
            None => document.form.is_consent(),
            Some(_) => document.signed.is_some() && !document.ids().is_disjoint(&participant),
        };
        // Other people's too, since an alias may later show them to be this person's.
        let own = self.ledger.documents.values().filter(is_held).filter(|document| document.says(Answer::Yes));
        let counting = POLICIES.into_iter().flat_map(|policy| self.claims(&participant, policy).yeses);
        let held = own
            .map(|document| (document.number, document.decided()))
            .chain(counting.map(|yes| (yes.number, yes.decided)));
        held.filter(|(_, decided)| day_of(*decided) > day_of(self.now)).map(|(number, _)| number).collect()
    }
}

impl No {
    pub fn is_no_older_than(&self, yes: &Document) -> bool {
        day_of(self.decided) >= day_of(yes.decided()) || self.outranks.contains(&yes.number)
    }
}

impl Claims {
    fn add(&mut self, answer: Answer, no: No) {
        match answer {
            Answer::No => self.noes.push(no),
            Answer::Refused => self.refusals.push(no),
            Answer::Yes | Answer::Blank => {}
        }
    }
}
