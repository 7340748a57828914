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
    pub fn first(self) -> Version {
        match self {
            Self::Major => Version::Major(1),
            Self::MajorMinor => Version::MajorMinor(1, 0),
            Self::MajorMinorMaintenance => Version::MajorMinorMaintenance(1, 0, 0),
            Self::MajorMinorChar => Version::MajorMinorChar(1, 0, 'a'),
        }
    }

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

    /// The lowest version above this one; the highest of all has none and stays.
    pub fn next(self) -> Self {
        let carry = |major, minor| if minor < 999 { (major, minor + 1) } else { (major + 1, 0) };
        let next = match self {
            Self::Major(major) => Self::Major(major.saturating_add(1)),
            Self::MajorMinorMaintenance(major, minor, last @ ..999) => {
                Self::MajorMinorMaintenance(major, minor, last + 1)
            }
            Self::MajorMinorChar(major, minor, letter @ ..'z') => {
                Self::MajorMinorChar(major, minor, (letter as u8 + 1).into())
            }
            Self::MajorMinor(major, minor)
            | Self::MajorMinorMaintenance(major, minor, _)
            | Self::MajorMinorChar(major, minor, _) => {
                let (major, minor) = carry(major, minor);
                match self.format() {
                    VersionFormat::MajorMinorChar => Self::MajorMinorChar(major, minor, 'a'),
                    VersionFormat::MajorMinorMaintenance => Self::MajorMinorMaintenance(major, minor, 0),
                    _ => Self::MajorMinor(major, minor),
                }
            }
        };
        Self::parse(&next.to_string()).unwrap_or(self)
    }

    fn parse(text: &str) -> Option<Self> {
        let number = |part: &str, most: u16| {
            part.parse().ok().filter(|number| *number <= most && part.bytes().all(|b| b.is_ascii_digit()))
        };
        Some(match text.split('.').collect::<Vec<_>>()[..] {
            [major] => Self::Major(major.parse().ok()?),
            [major, minor] => Self::MajorMinor(number(major, 2146)?, number(minor, 999)?),
            [major, minor, last] => {
                let major = number(major, 2146)?;
                let minor = number(minor, 999)?;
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
    fn the_next_version_carries_over_at_the_end_of_a_part() {
        let steps = [
            ("3", "4"),
            ("1.9", "1.10"),
            ("1.999", "2.0"),
            ("1.2.999", "1.3.0"),
            ("1.6.d", "1.6.e"),
            ("1.6.z", "1.7.a"),
        ];
        for (from, to) in steps {
            assert_eq!(version(from).next(), version(to));
        }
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
