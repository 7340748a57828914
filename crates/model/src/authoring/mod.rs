//! What authors do to a study: editing, comparing, importing and the check before finalizing.

pub mod comparison;
pub mod editing;
pub mod finalization;
pub mod merge;
