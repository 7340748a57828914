//! The releases of the MII's consent profile. No Consent is valid under both.

use std::fmt;
use std::str::FromStr;

use cdesk_model::Problem;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::fault;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
pub enum MiiEdition {
    #[default]
    #[serde(rename = "2025")]
    Y2025,
    #[serde(rename = "2026")]
    Y2026,
}

impl MiiEdition {
    pub const ALL: [Self; 2] = [Self::Y2025, Self::Y2026];
}

impl fmt::Display for MiiEdition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Y2025 => "2025",
            Self::Y2026 => "2026",
        })
    }
}

impl FromStr for MiiEdition {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let found = Self::ALL.into_iter().find(|release| release.to_string() == text.trim());
        found.ok_or_else(|| fault::name_unknown(text, Self::ALL.map(|release| release.to_string()).to_vec()))
    }
}
