//! The rules of the model, through its public interface.
#![allow(clippy::unwrap_used)]

mod build;
mod standing;
