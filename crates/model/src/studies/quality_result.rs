//! The results that a check of a document can have.

use crate::QualityControl;

/// What the stored name of a result means. Whether it lets a document count is for [`QualityControl`] to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QualityResult<'a> {
    /// Accepted without a check.
    Automatic,
    NotChecked,
    NoFaults,
    MinorFaults,
    MajorFaults,
    Invalidated,
    /// One that a domain has made up.
    Own(&'a str),
}

impl<'a> QualityResult<'a> {
    pub fn named(name: &'a str) -> Self {
        let built_in = [
            Self::Automatic,
            Self::NotChecked,
            Self::NoFaults,
            Self::MinorFaults,
            Self::MajorFaults,
            Self::Invalidated,
        ];
        built_in.into_iter().find(|result| result.name() == name).unwrap_or(Self::Own(name))
    }

    pub const fn name(self) -> &'a str {
        match self {
            Self::Automatic => QualityControl::AUTOMATIC,
            Self::NotChecked => QualityControl::NOT_CHECKED,
            Self::NoFaults => QualityControl::NO_FAULTS,
            Self::MinorFaults => QualityControl::MINOR_FAULTS,
            Self::MajorFaults => QualityControl::MAJOR_FAULTS,
            Self::Invalidated => QualityControl::INVALIDATED,
            Self::Own(name) => name,
        }
    }

    /// Among the built-in findings of a check, the best has the lowest.
    pub(crate) fn rank(self) -> Option<u8> {
        match self {
            Self::NoFaults => Some(0),
            Self::MinorFaults => Some(1),
            Self::MajorFaults => Some(2),
            Self::Invalidated => Some(3),
            Self::Automatic | Self::NotChecked | Self::Own(_) => None,
        }
    }
}
