//! What the store keeps of the attempts to deliver a document. An erasure must reach that too.

use std::collections::BTreeSet;

use cdesk_model::redaction::ERASED;
use cdesk_model::{Digest, Id, Localized, Problem};
use cdesk_store::DeliveryState;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// What is kept with each row of the outbox. A renamed field keeps the name under which stores hold it.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Notes {
    /// Noted before the attempt is made, and kept after it.
    #[serde(rename = "attempted")]
    pub last_attempt: Option<LastAttempt>,
    /// Absent while nobody knows what the target holds.
    #[serde(rename = "settled")]
    pub confirmation: Option<Confirmation>,
    /// The attempts that have failed since the last arrival.
    #[serde(rename = "attempts")]
    pub failures: u32,
    /// Why the document is still open.
    #[serde(rename = "trouble")]
    pub problem: Option<StoredProblem>,
    #[serde(rename = "traces")]
    pub sent: SentSoFar,
    /// The receipts of the lookalikes that the target had before the first attempt. They prove nothing after it.
    #[serde(rename = "strangers")]
    pub earlier_lookalikes: BTreeSet<String>,
}

impl Notes {
    /// Takes someone else out, who is being erased. Says whether they were in.
    pub fn erase_mentions(&mut self, erased: &cdesk_store::Traces) -> bool {
        let was_copied = self.sent.forget_copies_to(&erased.ids);
        let names_them = |problem: &mut StoredProblem| problem.text.0.values().any(|text| erased.are_named_in(text));
        let was_in_problem = self.problem.take_if(names_them).is_some();
        let mut was_in_receipt = false;
        if let Some(confirmation) = &mut self.confirmation
            && erased.are_named_in(&confirmation.receipt)
        {
            confirmation.receipt = ERASED.to_owned();
            was_in_receipt = true;
        }
        was_copied || was_in_problem || was_in_receipt
    }
}

/// What was sent, and where to. It is stored as a pair.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(from = "(String, Digest)", into = "(String, Digest)")]
pub struct LastAttempt {
    pub address: String,
    pub fingerprint: Digest,
}

impl From<(String, Digest)> for LastAttempt {
    fn from((address, fingerprint): (String, Digest)) -> Self {
        Self { address, fingerprint }
    }
}

impl From<LastAttempt> for (String, Digest) {
    fn from(attempt: LastAttempt) -> Self {
        (attempt.address, attempt.fingerprint)
    }
}

/// The target's word that it holds the document, or a user's that it was handed over.
#[derive(Clone, Serialize, Deserialize)]
pub struct Confirmation {
    /// Delivered, superseded or handed over.
    pub state: DeliveryState,
    /// The target's address at that time. The confirmation says nothing of another.
    pub address: String,
    #[serde(rename = "essence")]
    pub fingerprint: Digest,
    /// What the target answered, or what the user noted of the hand-over.
    pub receipt: String,
    /// The user who was logged in.
    pub by: String,
    pub at: Timestamp,
}

/// What the requests that were made for a document may have left at the target, confirmed or not.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct SentSoFar {
    #[serde(rename = "any")]
    pub anything: bool,
    /// The other ids that its denials have gone to.
    #[serde(rename = "copied")]
    pub copied_to: BTreeSet<Id>,
    /// If the target holds it as invalid, that may be our doing and not the center's verdict.
    #[serde(rename = "struck_out")]
    pub invalidation: bool,
}

impl SentSoFar {
    /// Says whether a copy had gone to any of them.
    pub fn forget_copies_to(&mut self, ids: &BTreeSet<Id>) -> bool {
        let had_any = !self.copied_to.is_disjoint(ids);
        self.copied_to.retain(|id| !ids.contains(id));
        had_any
    }
}

/// A problem that is kept.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[ts(rename = "DeliveryTrouble")]
pub struct StoredProblem {
    pub code: String,
    pub text: Localized<String>,
}

impl From<Problem> for StoredProblem {
    fn from(Problem { code, text, .. }: Problem) -> Self {
        Self { code: code.to_owned(), text }
    }
}
