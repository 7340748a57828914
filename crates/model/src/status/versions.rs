//! Which versions of a policy count.

use std::fmt;
use std::ops::{Bound, RangeBounds};
use std::str::FromStr;

use ts_rs::TS;

use super::fault;
use crate::{Problem, Version};

/// As text: empty for all, `1.0` for one, or a range such as `[1.0,2.0)`, in which a square bracket includes its
/// bound, a round one excludes it, and a bound may be left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, TS)]
#[ts(type = "string")]
pub enum Versions {
    #[default]
    All,
    One(Version),
    Range(Bound<Version>, Bound<Version>),
}

impl Versions {
    pub fn contains(self, version: Version) -> bool {
        match self {
            Self::All => true,
            Self::One(only) => version == only,
            Self::Range(from, to) => (from, to).contains(&version),
        }
    }

    /// The versions that are spelt out.
    pub(super) fn named(self) -> impl Iterator<Item = Version> {
        let named = match self {
            Self::All => [None, None],
            Self::One(only) => [Some(only), None],
            Self::Range(from, to) => [version_of(from), version_of(to)],
        };
        named.into_iter().flatten()
    }

    /// Reads a range, and nothing else.
    pub fn range(text: &str) -> Result<Self, Problem> {
        let malformed = || fault::range_malformed(text);
        let (from, to) = text.trim().split_once(',').ok_or_else(malformed)?;
        let bound = |version: Option<&str>, included| match version.ok_or_else(malformed)?.trim() {
            "" => Ok(Bound::Unbounded),
            version if included => version.parse().map(Bound::Included),
            version => version.parse().map(Bound::Excluded),
        };
        let from = bound(from.strip_prefix(['[', '(']), from.starts_with('['))?;
        let to = bound(to.strip_suffix([']', ')']), to.ends_with(']'))?;
        let range = Self::Range(from, to);
        match (version_of(from), version_of(to)) {
            (Some(low), Some(high)) if low.format() != high.format() => Err(malformed()),
            (Some(low), Some(high)) if low >= high && !range.contains(low) => Err(fault::range_empty(text)),
            _ => Ok(range),
        }
    }
}

fn version_of(bound: Bound<Version>) -> Option<Version> {
    match bound {
        Bound::Included(version) | Bound::Excluded(version) => Some(version),
        Bound::Unbounded => None,
    }
}

impl FromStr for Versions {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        match text.trim() {
            "" => Ok(Self::All),
            range if range.contains(['[', '(', ',']) => Self::range(range),
            version => version.parse().map(Self::One),
        }
    }
}

impl fmt::Display for Versions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::All => Ok(()),
            Self::One(only) => only.fmt(f),
            Self::Range(from, to) => {
                let text = |bound| version_of(bound).map(|version| version.to_string()).unwrap_or_default();
                let open = if matches!(from, Bound::Included(_)) { '[' } else { '(' };
                let close = if matches!(to, Bound::Included(_)) { ']' } else { ')' };
                write!(f, "{open}{},{}{close}", text(from), text(to))
            }
        }
    }
}

serde_as_text!(Versions);
