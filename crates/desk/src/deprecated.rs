//! Names of earlier releases, for programs that use them. Nothing in Consent Desk does.
#![allow(deprecated)]

use cdesk_model::Result;

use crate::Desk;
use crate::access::{PreparedRelease, Report, Request, Sink};

// An enum is re-exported, since the variants of a type alias cannot be imported.
#[deprecated(note = "use `DeliveryFilter`")]
#[doc(hidden)]
pub use crate::delivery::DeliveryFilter as DeliveryShelf;
#[deprecated(note = "use `MiiEdition`")]
#[doc(hidden)]
pub use crate::export::MiiEdition as MiiRelease;

#[deprecated(note = "use `PreparedRelease`")]
pub type Hearing<'a> = PreparedRelease<'a>;

#[deprecated(note = "use `api`")]
pub mod door {
    pub use crate::api::{Needs, Operation, Reply, Replying, Scope, names, typescript};
}

impl Desk {
    #[deprecated(note = "use `prepare_release`")]
    pub fn hear<T>(&self, request: &Request, decide: impl FnOnce(&PreparedRelease) -> Result<T>) -> Result<T> {
        self.prepare_release(request, decide)
    }
}

impl PreparedRelease<'_> {
    #[deprecated(note = "use `filter_resources`")]
    pub fn sift(&self, sink: &mut dyn Sink) -> Result<Report> {
        self.filter_resources(sink)
    }
}
