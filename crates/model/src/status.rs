//! The answers that a module can have.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Fact, Language, Problem, catalogue, fault};

/// What an answer means for the use of someone's data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Class {
    Accepted,
    Declined,
    Unknown,
}

impl fmt::Display for Class {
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
pub enum Status {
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

const NAMES: [(Status, &str); 11] = [
    (Status::Accepted, "ACCEPTED"),
    (Status::AcceptedOptOut, "ACCEPTED_OPT_OUT"),
    (Status::Declined, "DECLINED"),
    (Status::Withdrawn, "WITHDRAWN"),
    (Status::Objected, "OBJECTED"),
    (Status::Invalidated, "INVALIDATED"),
    (Status::Refused, "REFUSED"),
    (Status::Unknown, "UNKNOWN"),
    (Status::NotAsked, "NOT_ASKED"),
    (Status::NotChosen, "NOT_CHOSEN"),
    (Status::Expired, "EXPIRED"),
];

impl Status {
    pub fn class(self) -> Class {
        match self {
            Self::Accepted | Self::AcceptedOptOut => Class::Accepted,
            Self::Declined | Self::Withdrawn | Self::Objected | Self::Invalidated => Class::Declined,
            Self::Refused | Self::Unknown | Self::NotAsked | Self::NotChosen | Self::Expired => Class::Unknown,
        }
    }

    pub fn is_yes(self) -> bool {
        self.class() == Class::Accepted
    }

    pub fn is_no(self) -> bool {
        self.class() == Class::Declined
    }

    /// Whether this only says that no answer was given, which can be recorded for any module.
    pub fn is_blank(self) -> bool {
        matches!(self, Self::Unknown | Self::NotAsked | Self::NotChosen)
    }
}

impl FromStr for Status {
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

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(NAMES.iter().find(|(status, _)| status == self).map_or("", |(_, name)| name))
    }
}

impl Fact for Status {
    /// The caption of its answer box.
    fn word(&self, language: &Language) -> String {
        catalogue::say(language, &format!("answer.{self}"), &[])
    }
}

serde_as_text!(Status);
