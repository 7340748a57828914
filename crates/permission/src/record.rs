//! What one document, signed draft or report says, without its texts, signatures and scans.

use std::collections::BTreeSet;

use cdesk_model::dates::{self, SignedPolicy};
use cdesk_model::draft::{Draft, Medium};
use cdesk_model::status::{Reason, Source};
use cdesk_model::{
    Answer, Document, DocumentId, Form, Id, Moment, PolicyName, QualityControl, QualityResult, TemplateType, Version,
};

use crate::draft_ids;

#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub document: DocumentId,
    pub origin: Origin,
    pub ids: BTreeSet<Id>,
    pub kind: TemplateType,
    /// Its day ranks the record among the others.
    pub decided: Moment,
    /// The legal date: a countersignature, a valid-from date or a delay can put it after the decision.
    pub yes_from: Moment,
    pub no_from: Moment,
    /// The later day that a withdrawal itself names.
    pub no_deferred_to: Option<Moment>,
    pub stored_at: Moment,
    pub check: Check,
    /// The yeses that its noes beat whatever their dates.
    pub outranks: Vec<DocumentId>,
    pub answers: Vec<PolicyAnswer>,
    /// Present if it rests on what a trust center holds.
    pub source: Option<Source>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    Document,
    Draft,
    TrustCenter,
    /// The no that was kept when the person was erased.
    Erasure,
}

/// What quality control has made of a record.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Check {
    Counts,
    /// Its yeses wait for a check. Its noes count.
    Pending,
    /// Someone has checked it and found it invalid.
    Rejected,
}

/// One policy with the answer of its module.
#[derive(Clone, Debug, PartialEq)]
pub struct PolicyAnswer {
    pub policy: PolicyName,
    pub version: Version,
    pub status: Answer,
    pub meaning: Meaning,
    /// The last moment at which it counts. A no and a refusal have none.
    pub end: Option<Moment>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Yes,
    PresumedYes,
    /// A yes that counts for nothing, and why.
    VoidYes(Reason),
    No,
    Refusal,
    Blank,
}

impl Meaning {
    pub(crate) fn of(status: Answer) -> Self {
        match status {
            Answer::Accepted => Self::Yes,
            Answer::AcceptedOptOut => Self::PresumedYes,
            Answer::Declined | Answer::Withdrawn | Answer::Objected | Answer::Invalidated => Self::No,
            Answer::Refused => Self::Refusal,
            Answer::Unknown | Answer::NotAsked | Answer::NotChosen | Answer::Expired => Self::Blank,
        }
    }

    pub fn is_yes(self) -> bool {
        matches!(self, Self::Yes | Self::PresumedYes)
    }
}

impl Check {
    /// Rule 7. A result that this desk does not know, or that the document was merely born with, is nobody's finding.
    pub fn of(quality: &QualityControl, document: &Document) -> Self {
        let result = document.qc.kind.as_str();
        let is_invalid = quality.invalid.contains(result) || document.qc.result() == QualityResult::Invalidated;
        let is_default = document.qc_history.is_empty() && result == quality.default;
        if quality.counts(result) {
            Self::Counts
        } else if is_invalid && !is_default && !quality.is_unchecked(result) {
            Self::Rejected
        } else {
            Self::Pending
        }
    }
}

impl Record {
    pub fn of(form: &Form, document: &Document) -> Self {
        let zone = &form.domain.time_zone;
        let kind = document.kind(form);
        let decided = dates::decision_date(form, document);
        let valid_from = document.valid_from.map(|when| when.moment(zone));
        let is_signed = document.signatures.iter().any(|signature| signature.role.decides());
        // Unsigned, the consent date may be no more than the day of entry.
        let dated = document.signatures.iter().map(|signature| signature.signed_at.moment(zone)).chain(valid_from);
        let earlier = dated.max().filter(|date| !is_signed && *date < decided);
        let yes = meaning_of_yes(form, document, is_signed);
        Self {
            document: document.id,
            origin: Origin::Document,
            ids: Id::all(&document.ids),
            kind,
            decided,
            yes_from: dates::legal_date(form, document),
            // Rule 3.
            no_from: earlier.unwrap_or(decided),
            no_deferred_to: valid_from.filter(|day| takes_away(kind) && *day > decided),
            stored_at: document.stored_at,
            check: Check::of(&form.domain.settings.quality_control, document),
            outranks: document.outranks.clone(),
            answers: dates::signed_policies(form, document)
                .into_iter()
                .map(|signed| PolicyAnswer::of(signed, yes))
                .collect(),
            source: None,
        }
    }

    /// Rule 7: the noes of a draft that participant or representative has signed. A consent on paper is still being
    /// copied into its draft, and may hold a slip of the finger.
    pub fn of_draft(form: &Form, draft: &Draft) -> Option<Self> {
        let kind = form.template.kind;
        if !takes_away(kind) && draft.medium == Medium::Paper {
            return None;
        }
        let decided = draft.decision_date(&form.domain.time_zone)?;
        let mut answers = Vec::new();
        for part in &form.parts {
            let Some(status) = draft.answer(form, part).filter(|status| status.is_no()) else { continue };
            let noes = part.policies.iter().map(|policy| SignedPolicy { policy, status, end: None });
            answers.extend(noes.map(|signed| PolicyAnswer::of(signed, Meaning::Yes)));
        }
        let record = Self {
            ids: draft_ids(&form.domain, draft),
            stored_at: draft.started_at,
            outranks: draft.outranks.clone(),
            answers,
            ..Self::blank(draft.id, Origin::Draft, kind, decided)
        };
        (!record.answers.is_empty()).then_some(record)
    }

    /// It counts from its decision, and says nothing yet.
    pub(crate) fn blank(document: DocumentId, origin: Origin, kind: TemplateType, decided: Moment) -> Self {
        Self {
            document,
            origin,
            ids: BTreeSet::new(),
            kind,
            decided,
            yes_from: decided,
            no_from: decided,
            no_deferred_to: None,
            stored_at: decided,
            check: Check::Counts,
            outranks: Vec::new(),
            answers: Vec::new(),
            source: None,
        }
    }

    /// A module left blank on a withdrawal or an objection says nothing at all.
    pub fn answer(&self, policy: &PolicyName) -> Option<&PolicyAnswer> {
        let answer = self.answers.iter().find(|answer| answer.policy == *policy)?;
        (!(takes_away(self.kind) && answer.status.is_blank())).then_some(answer)
    }

    pub fn has_yes(&self) -> bool {
        self.answers.iter().any(|answer| answer.meaning.is_yes())
    }

    /// Whether it holds a no or a refusal that counts.
    pub fn denies(&self) -> bool {
        let is_denial = |answer: &PolicyAnswer| matches!(answer.meaning, Meaning::No | Meaning::Refusal);
        self.check != Check::Rejected && self.answers.iter().any(is_denial)
    }

    /// When its noes start. Rule 12: if they are dated in the future, that is `now`.
    pub fn start_of_no(&self, now: Option<Moment>) -> Moment {
        let start = now.map_or(self.no_from, |now| now.min(self.no_from));
        self.no_deferred_to.map_or(start, |day| day.max(start))
    }
}

impl PolicyAnswer {
    /// A no that the form has no mark for, and that no receiver is therefore sent.
    pub(crate) fn is_implied_no(&self) -> bool {
        self.meaning == Meaning::No && self.status.is_blank()
    }

    /// `yes` is what a yes means on this document.
    fn of(signed: SignedPolicy, yes: Meaning) -> Self {
        let meaning = match Meaning::of(signed.status) {
            Meaning::Yes => yes,
            Meaning::PresumedYes if !yes.is_yes() => yes,
            other => other,
        };
        // Rule 4.
        let end = signed.end.filter(|_| !matches!(meaning, Meaning::No | Meaning::Refusal));
        let key = &signed.policy.key;
        Self { policy: key.policy_name(), version: key.version, status: signed.status, meaning, end }
    }
}

fn meaning_of_yes(form: &Form, document: &Document, is_signed: bool) -> Meaning {
    if !form.template.kind.is_consent() {
        // Rule 8.
        Meaning::VoidYes(Reason::NotAConsentForm)
    } else if dates::lacks_guardian(form, document) {
        // Rule 9.
        Meaning::VoidYes(Reason::GuardianMissing)
    } else if form.template.kind == TemplateType::ConsentOptOut && !is_signed {
        Meaning::PresumedYes
    } else {
        Meaning::Yes
    }
}

pub(crate) fn takes_away(kind: TemplateType) -> bool {
    matches!(kind, TemplateType::Revocation | TemplateType::Objection)
}
