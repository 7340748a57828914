//! A document as receivers are to read it. All that any of them is told of yes and no comes from here.

use cdesk_model::{Document, DocumentId, Form, Moment, Policy};
use cdesk_permission::{Check, Meaning, PolicyAnswer, Record, Withheld};

use super::exported_id;

#[derive(Clone)]
pub struct Outgoing<'a> {
    pub form: &'a Form,
    pub document: &'a Document,
    pub(super) record: Record,
    /// Which of its yeses must not be sent, given the participant's other documents.
    withheld: Withheld,
    /// When it is sent, if that is known.
    now: Option<Moment>,
}

/// A yes or no to one policy.
pub(super) struct Decision<'a> {
    pub policy: &'a Policy,
    pub permits: bool,
    pub start: Moment,
    /// A no has none.
    pub end: Option<Moment>,
}

impl<'a> Outgoing<'a> {
    /// The document on its own. Whoever knows its participant adds [`Self::withholding`].
    pub fn new(form: &'a Form, document: &'a Document) -> Self {
        Self { form, document, record: Record::of(form, document), withheld: Withheld::default(), now: None }
    }

    pub fn withholding(self, withheld: Withheld) -> Self {
        Self { withheld, ..self }
    }

    /// A no that is dated in the future then starts `now`. Nothing else depends on the time.
    pub fn sent_at(self, now: Moment) -> Self {
        Self { now: Some(now), ..self }
    }

    /// Its noes beat the yeses of these documents too, whatever their dates.
    pub fn outranking(mut self, documents: impl IntoIterator<Item = DocumentId>) -> Self {
        self.record.outranks.extend(documents);
        self.record.outranks.sort();
        self.record.outranks.dedup();
        self
    }

    /// Whether it holds a no or a refusal, also if a check has rejected it since.
    pub fn has_denial(&self) -> bool {
        self.record.answers.iter().any(is_denial)
    }

    /// Whether a check has found it invalid.
    pub fn is_rejected(&self) -> bool {
        self.record.check == Check::Rejected
    }

    /// Whether it holds a yes that counts for nothing, or that a receiver would wrongly take for the latest word.
    pub fn has_idle_yes(&self) -> bool {
        self.record.answers.iter().any(|answer| answer.status.is_yes() && !self.is_sendable_yes(answer))
    }

    /// Whether it holds a yes that does not count before a check.
    pub fn has_unchecked_yes(&self) -> bool {
        self.record.check == Check::Pending && self.record.has_yes()
    }

    /// Receivers take only active Consents, which is how a document that does not count here counts nowhere.
    pub(super) fn status(&self) -> &'static str {
        match self.record.check {
            Check::Counts => "active",
            Check::Pending if self.has_denial() => "active",
            Check::Pending => "proposed",
            Check::Rejected => "entered-in-error",
        }
    }

    /// In the order of the form.
    pub(super) fn decisions(&self) -> Vec<Decision<'a>> {
        // A Consent has one status for all, and the noes of an unchecked document cannot wait.
        let are_yeses_left_out = self.record.check == Check::Pending && self.has_denial();
        let policies = self.form.parts.iter().flat_map(|part| &part.policies);
        let decision = |(policy, answer): (&'a Policy, &PolicyAnswer)| {
            if is_denial(answer) {
                return Some(Decision { policy, permits: false, start: self.start_of_no(), end: None });
            }
            let permit = Decision { policy, permits: true, start: self.record.yes_from, end: answer.end };
            (self.is_sendable_yes(answer) && !are_yeses_left_out).then_some(permit)
        };
        policies.zip(&self.record.answers).filter_map(decision).collect()
    }

    pub(super) fn start_of_no(&self) -> Moment {
        self.record.start_of_no(self.now)
    }

    fn is_sendable_yes(&self, answer: &PolicyAnswer) -> bool {
        let domain = &self.form.domain;
        let is_under_doubtful_id =
            self.withheld.needs_main_id && exported_id(domain, &self.document.ids).kind != domain.main_type();
        answer.meaning.is_yes() && !self.withheld.overruled.contains(&answer.policy) && !is_under_doubtful_id
    }
}

fn is_denial(answer: &PolicyAnswer) -> bool {
    matches!(answer.meaning, Meaning::No | Meaning::Refusal)
}
