//! Names of earlier releases, for programs that use them. Nothing in Consent Desk does.
#![allow(deprecated)]

#[deprecated(note = "use `api`")]
pub mod door {
    pub use crate::api::{Needs, Operation, Reply, Replying, Scope, names, typescript};
}
