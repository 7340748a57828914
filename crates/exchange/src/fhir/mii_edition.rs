//! The editions of the MII's consent profile. No Consent is valid under both.

use std::str::FromStr;

use cdesk_model::Problem;
use serde::{Deserialize, Serialize};
use strum::{Display, EnumCount};
use ts_rs::TS;

use crate::fault;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS, Display, EnumCount)]
pub enum MiiEdition {
    #[default]
    #[serde(rename = "2025")]
    #[strum(to_string = "2025")]
    Y2025,
    #[serde(rename = "2026")]
    #[strum(to_string = "2026")]
    Y2026,
}

impl MiiEdition {
    pub const ALL: [Self; Self::COUNT] = [Self::Y2025, Self::Y2026];
}

impl FromStr for MiiEdition {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let found = Self::ALL.into_iter().find(|edition| edition.to_string() == text.trim());
        found.ok_or_else(|| fault::name_unknown(text, Self::ALL.map(|edition| edition.to_string()).to_vec()))
    }
}
