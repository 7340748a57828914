//! The rules of the model, through its public interface.
#![allow(clippy::unwrap_used)]

mod build;
mod comparison;
mod composition;
mod dates;
mod demo;
mod editing;
mod fields;
mod finalization;
mod merge;
mod saving;
mod signatures;
mod standing;
mod time;
