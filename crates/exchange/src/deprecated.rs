//! Names of earlier releases, for programs that use them. Nothing in Consent Desk does.
#![allow(deprecated)]

// An enum is re-exported, since the variants of a type alias cannot be imported.
#[deprecated(note = "use `MiiEdition`")]
#[doc(hidden)]
pub use crate::fhir::MiiEdition as MiiRelease;
