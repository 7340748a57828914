//! A status with its reason.

use serde::Serialize;
use ts_rs::TS;

use super::Source;
use crate::catalogue::Catalogue;
use crate::{Answer, ConsentStatus, Day, DocumentId, Fact, Language, Moment};

static PHRASES: Catalogue = crate::catalogue!("standing");

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Verdict {
    pub status: ConsentStatus,
    pub reason: Reason,
    /// Nobody said no: the status is declined only because unknown was to count as declined.
    pub assumed: bool,
    /// The last moment with this status, by all documents in sight. Absent if it never changes.
    pub until: Option<Moment>,
    /// The document that decides.
    pub document: Option<DocumentId>,
    /// Where none decides, the one that the reason speaks of.
    pub related: Option<DocumentId>,
    /// The day that the reason speaks of: of that document's legal date, or of the end of an expired answer.
    pub day: Option<Day>,
    /// Present if the reason rests on what a trust center holds. Its document need not be in this store.
    pub source: Option<Source>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "StatusReason")]
pub enum Reason {
    // A yes decides.
    Consented,
    Presumed,
    YesToHigherVersion,
    YesAfterExpiredNo,

    // A no decides.
    Declined,
    Withdrawn,
    Objected,
    Invalidated,
    NoOnSameDay,
    NoIsPermanent,
    NoToHigherVersion,
    NoUnderOtherId,
    NoBeatsPresumed,
    NoTakenLater,
    NoInDraft,
    NoBeforeErasure,
    NoToRequiredModule,

    // Neither.
    NoDocument,
    NeverAsked,
    LeftBlank,
    Refused,
    Expired,
    NotYetValid,
    NotYetStored,
    QualityControl,
    OtherVersion,
    NotAConsentForm,
    GuardianMissing,
    IdConflict,
}

impl Reason {
    /// The reason when an answer speaks for itself.
    pub fn of(answer: Answer) -> Self {
        match answer {
            Answer::Accepted => Self::Consented,
            Answer::AcceptedOptOut => Self::Presumed,
            Answer::Declined => Self::Declined,
            Answer::Withdrawn => Self::Withdrawn,
            Answer::Objected => Self::Objected,
            Answer::Invalidated => Self::Invalidated,
            Answer::Refused => Self::Refused,
            Answer::Unknown | Answer::NotAsked | Answer::NotChosen | Answer::Expired => Self::LeftBlank,
        }
    }
}

impl Fact for Verdict {
    /// Why the status is what it is, in a sentence or two.
    fn word(&self, language: &Language) -> String {
        let day = self.day.map(|day| day.written(language)).unwrap_or_default();
        let mut why = PHRASES.say(language, &format!("{:?}", self.reason), &[("day", day)]);
        if let Some(Source { name, fetched }) = &self.source {
            why = PHRASES.say(
                language,
                "source",
                &[("why", why), ("name", name.clone()), ("when", fetched.written(language))],
            );
        }
        if self.assumed { PHRASES.say(language, "assumed", &[("why", why)]) } else { why }
    }
}

#[test]
fn every_reason_is_worded_alike_in_both_languages() {
    let phrases = PHRASES.placeholders(&Language::english());
    assert_eq!(phrases, PHRASES.placeholders(&Language::german()));
    let worded = Vec::from_iter(phrases.keys().map(|key| key.to_lowercase()));
    for reason in Reason::inline(&ts_rs::Config::default()).split('|') {
        assert!(worded.contains(&reason.trim().trim_matches('"').to_lowercase()), "{reason}");
    }
}
