//! Checking a saved document.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Document, Moment, QualityControl, QualityResult};

/// The result of one check.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct QcRecord {
    /// The name of the result.
    #[serde(rename = "type")]
    pub kind: String,
    pub inspector: String,
    pub at: Moment,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub reason: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub problems: Vec<QcProblem>,
}

impl QcRecord {
    /// With no reason and no problems.
    pub fn new(kind: String, inspector: String, at: Moment) -> Self {
        Self { kind, inspector, at, reason: String::new(), problems: Vec::new() }
    }

    pub fn result(&self) -> QualityResult<'_> {
        QualityResult::named(&self.kind)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct QcProblem {
    pub kind: QcProblemKind,
    #[serde(default)]
    pub note: String,
    #[serde(default)]
    pub resolved: bool,
}

/// What a problem concerns.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum QcProblemKind {
    Signature,
    Date,
    Answer,
    Id,
    Scan,
    Form,
    Other,
}

impl QcProblemKind {
    pub const ALL: [Self; 7] =
        [Self::Signature, Self::Date, Self::Answer, Self::Id, Self::Scan, Self::Form, Self::Other];

    pub fn name(self) -> &'static str {
        match self {
            Self::Signature => "signature",
            Self::Date => "date",
            Self::Answer => "answer",
            Self::Id => "id",
            Self::Scan => "scan",
            Self::Form => "form",
            Self::Other => "other",
        }
    }
}

impl Document {
    /// The present result moves into the history.
    pub fn check(&mut self, result: QcRecord) {
        self.qc_history.push(std::mem::replace(&mut self.qc, result));
    }
}

impl QualityControl {
    /// Whether a document with this result still waits for a check. A domain's own default is its word for that.
    pub fn is_unchecked(&self, qc_type: &str) -> bool {
        match QualityResult::named(qc_type) {
            QualityResult::NotChecked => true,
            QualityResult::Own(name) => name == self.default,
            QualityResult::Automatic
            | QualityResult::NoFaults
            | QualityResult::MinorFaults
            | QualityResult::MajorFaults
            | QualityResult::Invalidated => false,
        }
    }

    /// Whether a check has found that the document counts for nothing.
    pub fn rejects(&self, qc_type: &str) -> bool {
        !self.counts(qc_type) && !self.is_unchecked(qc_type)
    }

    /// What a check can end in, from the best to the worst, and last the way back to unchecked. A wrong document is
    /// never deleted, so every domain can invalidate one, even if it does not list that result.
    pub fn results(&self) -> Vec<&str> {
        let mut results = Vec::from_iter(self.valid.union(&self.invalid).map(String::as_str));
        results.retain(|result| QualityResult::named(result) != QualityResult::Automatic);
        let invalidated = QualityResult::Invalidated.name();
        if !self.knows(invalidated) {
            results.push(invalidated);
        }
        let rank = |result: &str| QualityResult::named(result).rank();
        results.sort_by_key(|result| (self.is_unchecked(result), !self.counts(result), rank(result)));
        results
    }
}
