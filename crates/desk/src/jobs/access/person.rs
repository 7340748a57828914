//! Participants as they stand at the moment that a search, a cohort or an export asks about.

use std::collections::BTreeSet;
use std::rc::Rc;

use cdesk_model::status::{Options, Verdict};
use cdesk_model::{ConsentStatus, Document, Domain, Form, Id, Moment, Policy, PolicyName, Result, Study};
use cdesk_permission::{Inquiry, Participant};
use cdesk_store::Transaction;

use crate::kernel::work::Work;

/// The participants of one study.
pub struct StudyParticipants<'a> {
    tx: &'a Transaction<'a>,
    pub study: &'a Study,
    at: Moment,
    now: Moment,
}

/// Whoever has the ids asked about: several participants if nothing connects those.
pub struct FoundParticipant<'a> {
    domain: &'a Domain,
    pub participants: Vec<Participant>,
    ids: BTreeSet<Id>,
    at: Moment,
    pub now: Moment,
}

impl<'a> StudyParticipants<'a> {
    pub fn new(work: &Work, tx: &'a Transaction<'a>, study: &'a Study, at: Option<Moment>) -> Self {
        let now = study.domain.time_zone.at(work.now);
        Self { tx, study, at: at.unwrap_or(now), now }
    }

    pub fn form(&self, document: &Document) -> Result<Rc<Form>> {
        self.tx.study_forms(&self.study.domain.name)?.form(&document.template)
    }

    pub fn find(&self, ids: &BTreeSet<Id>) -> Result<FoundParticipant<'a>> {
        let participants = self.tx.participants(&self.study.domain.name, ids.iter().cloned())?;
        let ids = participants.iter().flat_map(|participant| participant.ids.iter().cloned()).collect();
        Ok(FoundParticipant { domain: &self.study.domain, participants, ids, at: self.at, now: self.now })
    }

    /// Visits everyone who has a document.
    pub fn each(&self, work: &Work, mut visit: impl FnMut(&Self, FoundParticipant<'a>) -> Result<()>) -> Result<()> {
        let mut open = BTreeSet::from_iter(self.tx.ids_in_use(&self.study.domain.name)?);
        let running = work.start_job(open.len());
        while let Some(id) = open.pop_first() {
            let person = self.find(&BTreeSet::from([id]))?;
            running.advance(1 + person.ids().iter().filter(|id| open.remove(id)).count())?;
            visit(self, person)?;
        }
        Ok(())
    }
}

impl FoundParticipant<'_> {
    pub fn ids(&self) -> &BTreeSet<Id> {
        &self.ids
    }

    pub fn documents(&self) -> impl Iterator<Item = &Document> {
        self.participants.iter().flat_map(|participant| participant.documents.values())
    }

    /// Under the `asked` ids.
    pub fn verdict(&self, asked: &BTreeSet<Id>, policy: &PolicyName) -> Verdict {
        let inquiry = Inquiry::under(self.domain, &self.participants, asked, &Options::default(), Some(self.now));
        self.answer(&inquiry, policy)
    }

    /// The status at the moment asked about, unless there has been a no since.
    pub fn answer(&self, inquiry: &Inquiry, policy: &PolicyName) -> Verdict {
        let timeline = inquiry.timeline(policy);
        let zone = &self.domain.time_zone;
        let is_declined = |at| timeline.at(at).status == ConsentStatus::Declined;
        let has_said_no_since = self.at < self.now && !is_declined(self.at) && is_declined(self.now);
        timeline.verdict(if has_said_no_since { self.now } else { self.at }, zone)
    }

    /// Whether the deciding answer was given to this very version.
    pub fn decided_on(&self, verdict: &Verdict, policy: &Policy) -> bool {
        let records = self.participants.iter().flat_map(|participant| &participant.records);
        let mut answers =
            records.filter(|record| Some(record.document) == verdict.document).flat_map(|record| &record.answers);
        answers.any(|answer| answer.policy == policy.key.policy_name() && answer.version == policy.key.version)
    }
}
