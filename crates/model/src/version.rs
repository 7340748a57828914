//! The four version formats.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Problem, fault};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum VersionFormat {
    Major,
    #[default]
    MajorMinor,
    MajorMinorMaintenance,
    MajorMinorChar,
}

impl VersionFormat {
    pub fn example(self) -> &'static str {
        match self {
            Self::Major => "3",
            Self::MajorMinor => "1.0",
            Self::MajorMinorMaintenance => "1.2.0",
            Self::MajorMinorChar => "1.6.d",
        }
    }
}

/// Parts compare as numbers from the left, so `1.9 < 1.10`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, TS)]
#[ts(type = "string")]
pub enum Version {
    Major(i32),
    MajorMinor(u16, u16),
    MajorMinorMaintenance(u16, u16, u16),
    MajorMinorChar(u16, u16, char),
}

impl Version {
    pub fn format(self) -> VersionFormat {
        match self {
            Self::Major(..) => VersionFormat::Major,
            Self::MajorMinor(..) => VersionFormat::MajorMinor,
            Self::MajorMinorMaintenance(..) => VersionFormat::MajorMinorMaintenance,
            Self::MajorMinorChar(..) => VersionFormat::MajorMinorChar,
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let number = |part: &str, most: u16| {
            part.parse().ok().filter(|number| *number <= most && part.bytes().all(|b| b.is_ascii_digit()))
        };
        Some(match text.split('.').collect::<Vec<_>>()[..] {
            [major] => Self::Major(major.parse().ok()?),
            [major, minor] => Self::MajorMinor(number(major, 2146)?, number(minor, 999)?),
            [major, minor, last] => {
                let (major, minor) = (number(major, 2146)?, number(minor, 999)?);
                match last.as_bytes() {
                    [letter @ b'a'..=b'z'] => Self::MajorMinorChar(major, minor, char::from(*letter)),
                    _ => Self::MajorMinorMaintenance(major, minor, number(last, 999)?),
                }
            }
            _ => return None,
        })
    }
}

impl FromStr for Version {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        Self::parse(text.trim()).ok_or_else(|| fault::version_malformed(text))
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Major(major) => write!(f, "{major}"),
            Self::MajorMinor(major, minor) => write!(f, "{major}.{minor}"),
            Self::MajorMinorMaintenance(major, minor, last) => write!(f, "{major}.{minor}.{last}"),
            Self::MajorMinorChar(major, minor, letter) => write!(f, "{major}.{minor}.{letter}"),
        }
    }
}

serde_as_text!(Version);

#[cfg(test)]
mod tests {
    use super::*;

    fn version(text: &str) -> Version {
        text.parse().unwrap()
    }

    #[test]
    fn parts_compare_as_numbers() {
        assert!(version("1.9") < version("1.10"));
        assert!(version("1.6.d") < version("1.6.f"));
        assert!(version("1.2.9") < version("1.2.10"));
        assert_eq!(version("1.01").to_string(), "1.1");
    }

    #[test]
    fn each_format_is_told_from_its_example() {
        use VersionFormat::*;
        for format in [Major, MajorMinor, MajorMinorMaintenance, MajorMinorChar] {
            assert_eq!(version(format.example()).format(), format);
        }
    }

    #[test]
    fn malformed_and_out_of_range_versions_are_refused() {
        for text in ["", "1.6d", "1.6.D", "1.6.dd", "2147.0", "1.1000", "1.+2", "1.2.3.4", "2147483648", "1."] {
            assert!(text.parse::<Version>().is_err(), "{text}");
        }
    }
}
