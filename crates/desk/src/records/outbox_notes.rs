//! What the store keeps of the attempts to deliver a document. An erasure must reach that too.

use std::collections::BTreeSet;

use cdesk_model::redaction::ERASED;
use cdesk_model::{Digest, Id, Localized, Problem};
use cdesk_store::DeliveryState;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// What is kept with each row of the outbox.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Notes {
    /// The last attempt, noted before it is made: where to, and the parcel's essence.
    pub attempted: Option<(String, Digest)>,
    pub settled: Option<Settlement>,
    pub attempts: u32,
    pub trouble: Option<Trouble>,
    pub traces: Traces,
    /// The lookalikes that gICS had before the first attempt, and that therefore prove nothing after it.
    pub strangers: BTreeSet<String>,
}

impl Notes {
    /// Takes someone else out, who is being erased. Says whether they were in.
    pub fn erase_mentions(&mut self, erased: &cdesk_store::Traces) -> bool {
        let was_copied = self.traces.forget_copies_to(&erased.ids);
        let names_them = |trouble: &mut Trouble| trouble.text.0.values().any(|text| erased.are_named_in(text));
        let was_in_trouble = self.trouble.take_if(names_them).is_some();
        let mut was_in_receipt = false;
        if let Some(settled) = self.settled.as_mut().filter(|settled| erased.are_named_in(&settled.receipt)) {
            settled.receipt = ERASED.to_owned();
            was_in_receipt = true;
        }
        was_copied || was_in_trouble || was_in_receipt
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Settlement {
    pub state: DeliveryState,
    pub address: String,
    #[serde(rename = "essence")]
    pub fingerprint: Digest,
    /// What the target answered, or what the user noted of the hand-over.
    pub receipt: String,
    pub by: String,
    pub at: Timestamp,
}

/// What the requests that were made for a document may have left at the target.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Traces {
    pub any: bool,
    /// The other ids that its denials have gone to.
    pub copied: BTreeSet<Id>,
    /// It may be struck out there by our own hand.
    pub struck_out: bool,
}

impl Traces {
    /// Says whether a copy had gone to any of them.
    pub fn forget_copies_to(&mut self, ids: &BTreeSet<Id>) -> bool {
        let had_any = !self.copied.is_disjoint(ids);
        self.copied.retain(|id| !ids.contains(id));
        had_any
    }
}

/// A problem that is kept.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[ts(rename = "DeliveryTrouble")]
pub struct Trouble {
    pub code: String,
    pub text: Localized<String>,
}

impl From<Problem> for Trouble {
    fn from(Problem { code, text, .. }: Problem) -> Self {
        Self { code: code.to_owned(), text }
    }
}
