//! Who signs a form.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Localized, catalogue};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, TS)]
#[ts(type = "string")]
pub enum Role {
    Participant,
    /// A child's own agreement, beside the guardian's consent.
    Assent,
    Guardian,
    SecondGuardian,
    Physician,
    Witness,
    Interpreter,
    /// One that a template names.
    Other(String),
}

impl Role {
    pub const STANDARD: [Self; 7] = [
        Self::Participant,
        Self::Assent,
        Self::Guardian,
        Self::SecondGuardian,
        Self::Physician,
        Self::Witness,
        Self::Interpreter,
    ];

    pub fn is_guardian(&self) -> bool {
        matches!(self, Self::Guardian | Self::SecondGuardian)
    }

    /// Whether this signature gives the consent itself.
    pub fn decides(&self) -> bool {
        *self == Self::Participant || self.is_guardian()
    }

    pub fn label(&self) -> Localized<String> {
        Localized::worded(|language| match self {
            Self::Other(name) => name.clone(),
            _ => catalogue::say(language, &format!("role.{self}"), &[]),
        })
    }
}

impl FromStr for Role {
    type Err = std::convert::Infallible;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let standard = Self::STANDARD.into_iter().find(|role| role.to_string() == text);
        Ok(standard.unwrap_or_else(|| Self::Other(text.to_owned())))
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Participant => "participant",
            Self::Assent => "assent",
            Self::Guardian => "guardian",
            Self::SecondGuardian => "guardian2",
            Self::Physician => "physician",
            Self::Witness => "witness",
            Self::Interpreter => "interpreter",
            Self::Other(name) => name,
        })
    }
}

serde_as_text!(Role);

/// A signature block of a template.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Signer {
    pub role: Role,
    #[serde(default)]
    pub label: Localized<String>,
    /// Whether a document with a yes needs it.
    pub required: bool,
}
