//! What authors do to a study: editing, comparing, importing and the check before release.

pub mod comparison;
pub mod editing;
pub mod finalization;
pub mod merge;
