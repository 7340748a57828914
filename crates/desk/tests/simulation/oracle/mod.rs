//! A plain reading of the rules, which shares no code with the product. It keeps nothing derived: each answer is worked
//! out anew from the [`Ledger`].

mod answer;
mod claims;
mod guard;
mod ledger;
mod merge;
mod participant;

pub use answer::{Question, Status};
pub use guard::Gains;
pub use ledger::{Check, Document, Ledger, Medium, Number, Report, Reported};
pub use merge::Removal;
pub use participant::Subject;

use crate::study::Settings;
use crate::time::Time;

/// The twelve rules of the answer, in the order of their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    NoCountsUnderEveryId = 1,
    DayOfDecisionRanks,
    NoHoldsFromItsDecision,
    NoNeverExpires,
    PresumedYesNeverWins,
    NoEndsEveryVersion,
    UncheckedNoCounts,
    OnlyConsentGivesYes,
    MinorNeedsGuardian,
    ReportedNoIsKept,
    NoOutlastsErasure,
    ClockNeverVoidsNo,
}

pub const RULES: [Rule; 12] = [
    Rule::NoCountsUnderEveryId,
    Rule::DayOfDecisionRanks,
    Rule::NoHoldsFromItsDecision,
    Rule::NoNeverExpires,
    Rule::PresumedYesNeverWins,
    Rule::NoEndsEveryVersion,
    Rule::UncheckedNoCounts,
    Rule::OnlyConsentGivesYes,
    Rule::MinorNeedsGuardian,
    Rule::ReportedNoIsKept,
    Rule::NoOutlastsErasure,
    Rule::ClockNeverVoidsNo,
];

#[derive(Clone, Copy)]
pub struct Oracle<'a> {
    pub ledger: &'a Ledger,
    pub settings: Settings,
    /// By the desk's clock.
    pub now: Time,
    /// To show that the comparison depends on that rule.
    pub without: Option<Rule>,
}

impl Oracle<'_> {
    pub fn follows(&self, rule: Rule) -> bool {
        self.without != Some(rule)
    }

    /// The same reading of another ledger.
    pub fn of<'b>(&self, ledger: &'b Ledger) -> Oracle<'b> {
        Oracle { ledger, settings: self.settings, now: self.now, without: self.without }
    }
}
