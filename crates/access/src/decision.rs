//! A decision, and what it rests on.

use std::collections::BTreeMap;
use std::io::{self, Write};

use cdesk_model::{Fact, Language};
use serde::Serialize;
use ts_rs::TS;

use crate::PHRASES;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Permit,
    Deny,
    NotFound,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "AccessReason")]
pub enum Reason {
    // Permit.
    BreakGlass,
    Bypass,
    AdminPermits,
    PatientsPermit,
    NoOptOut,
    Accepted,
    NoPersonalData,

    // Deny. Of several patients' reasons, the first in this order is given.
    Denied,
    Unenforceable,
    OptedOut,
    Declined,
    Expired,
    NotAccepted,
    /// Permitted now, but not at the time that the release asks about.
    NotAcceptedThen,
    /// One of the Patient's ids belongs to someone with another main id.
    IdsOfTwoPeople,
    NoDocument,
    NoIdentifier,
    PatientUnknown,
    NoPermit,
    NoPatient,
    OutsideCollection,
    Undated,
    TypeUndated,
    Unreferenced,
    /// To say that it is missing would tell something.
    Undisclosed,

    Missing,
}

/// A Consent and its directive, or a document and its policy.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Ground {
    pub consent: String,
    pub directive: String,
}

#[derive(Debug)]
pub struct Decision<'a> {
    pub reason: Reason,
    pub grounds: Vec<&'a Ground>,
}

impl Reason {
    pub fn outcome(self) -> Outcome {
        match self {
            Self::BreakGlass
            | Self::Bypass
            | Self::AdminPermits
            | Self::PatientsPermit
            | Self::NoOptOut
            | Self::Accepted
            | Self::NoPersonalData => Outcome::Permit,
            Self::Denied
            | Self::Unenforceable
            | Self::OptedOut
            | Self::Declined
            | Self::Expired
            | Self::NotAccepted
            | Self::NotAcceptedThen
            | Self::IdsOfTwoPeople
            | Self::NoDocument
            | Self::NoIdentifier
            | Self::PatientUnknown
            | Self::NoPermit
            | Self::NoPatient
            | Self::OutsideCollection
            | Self::Undated
            | Self::TypeUndated
            | Self::Unreferenced
            | Self::Undisclosed => Outcome::Deny,
            Self::Missing => Outcome::NotFound,
        }
    }
}

impl Fact for Reason {
    fn word(&self, language: &Language) -> String {
        PHRASES.say(language, &format!("{self:?}"), &[])
    }
}

impl<'a> Decision<'a> {
    pub(crate) fn new(reason: Reason, cited: impl IntoIterator<Item = &'a Ground>) -> Self {
        let mut grounds = Vec::from_iter(cited);
        // A patient may be named twice, and one policy may cover several.
        let mut seen = std::collections::BTreeSet::new();
        if grounds.len() > 1 {
            grounds.retain(|ground| seen.insert((&ground.consent, &ground.directive)));
        }
        Self { reason, grounds }
    }

    pub fn permits(&self) -> bool {
        self.reason.outcome() == Outcome::Permit
    }
}

impl From<Reason> for Decision<'_> {
    fn from(reason: Reason) -> Self {
        Self { reason, grounds: Vec::new() }
    }
}

/// Writes decisions as lines of JSON, whose keys scripts depend on.
pub struct Wording {
    language: Language,
    sentences: BTreeMap<Reason, String>,
}

#[derive(Serialize)]
struct Line<'a> {
    resource: &'a str,
    decision: Outcome,
    because: &'a str,
    reason: Reason,
    directives: &'a [&'a Ground],
}

impl Wording {
    pub fn new(language: Language) -> Self {
        Self { language, sentences: BTreeMap::new() }
    }

    pub fn write(
        &mut self,
        out: &mut dyn Write,
        resource: &str,
        Decision { reason, grounds }: &Decision,
    ) -> io::Result<()> {
        let mut because = self.sentences.entry(*reason).or_insert_with(|| reason.word(&self.language)).clone();
        for Ground { consent, directive } in grounds {
            because.extend([" ", consent, ": ", directive, "."]);
        }
        let mut line = Vec::with_capacity(512);
        serde_json::to_writer(
            &mut line,
            &Line { resource, decision: reason.outcome(), because: &because, reason: *reason, directives: grounds },
        )?;
        line.push(b'\n');
        out.write_all(&line)
    }
}

#[test]
fn every_reason_is_worded() {
    let worded = Vec::from_iter(PHRASES.placeholders(&Language::english()).into_keys().map(str::to_lowercase));
    for reason in Reason::inline(&ts_rs::Config::default()).split('|') {
        assert!(worded.contains(&reason.trim().trim_matches('"').to_lowercase()), "{reason}");
    }
}
