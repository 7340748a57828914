//! The answers that a module can have.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Fact, Language, Problem, catalogue, fault};

/// What an answer means for the use of someone's data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ConsentStatus {
    Accepted,
    Declined,
    Unknown,
}

impl fmt::Display for ConsentStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Accepted => "ACCEPTED",
            Self::Declined => "DECLINED",
            Self::Unknown => "UNKNOWN",
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, TS)]
#[ts(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Answer {
    Accepted,
    AcceptedOptOut,
    Declined,
    Withdrawn,
    Objected,
    Invalidated,
    Refused,
    Unknown,
    NotAsked,
    NotChosen,
    Expired,
}

const NAMES: [(Answer, &str); 11] = [
    (Answer::Accepted, "ACCEPTED"),
    (Answer::AcceptedOptOut, "ACCEPTED_OPT_OUT"),
    (Answer::Declined, "DECLINED"),
    (Answer::Withdrawn, "WITHDRAWN"),
    (Answer::Objected, "OBJECTED"),
    (Answer::Invalidated, "INVALIDATED"),
    (Answer::Refused, "REFUSED"),
    (Answer::Unknown, "UNKNOWN"),
    (Answer::NotAsked, "NOT_ASKED"),
    (Answer::NotChosen, "NOT_CHOSEN"),
    (Answer::Expired, "EXPIRED"),
];

impl Answer {
    pub fn status(self) -> ConsentStatus {
        match self {
            Self::Accepted | Self::AcceptedOptOut => ConsentStatus::Accepted,
            Self::Declined | Self::Withdrawn | Self::Objected | Self::Invalidated => ConsentStatus::Declined,
            Self::Refused | Self::Unknown | Self::NotAsked | Self::NotChosen | Self::Expired => ConsentStatus::Unknown,
        }
    }

    pub fn is_yes(self) -> bool {
        self.status() == ConsentStatus::Accepted
    }

    pub fn is_no(self) -> bool {
        self.status() == ConsentStatus::Declined
    }

    /// Whether this only says that no answer was given, which can be recorded for any module.
    pub fn is_blank(self) -> bool {
        matches!(self, Self::Unknown | Self::NotAsked | Self::NotChosen)
    }
}

impl FromStr for Answer {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let name = match text.trim() {
            "REVOKED" => "WITHDRAWN",
            "NOT_CHOOSEN" => "NOT_CHOSEN",
            name => name,
        };
        let found = NAMES.iter().find(|(_, known)| *known == name).map(|(status, _)| *status);
        found.ok_or_else(|| fault::status_unknown(text, NAMES.map(|(_, name)| name).to_vec()))
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(NAMES.iter().find(|(status, _)| status == self).map_or("", |(_, name)| name))
    }
}

impl Fact for Answer {
    /// The caption of its answer box.
    fn word(&self, language: &Language) -> String {
        catalogue::say(language, &format!("answer.{self}"), &[])
    }
}

serde_as_text!(Answer);
