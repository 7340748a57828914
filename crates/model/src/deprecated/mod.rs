//! Names of earlier releases, for programs that use them. Nothing in Consent Desk does.
#![allow(deprecated)]

mod follow_ups;

use crate::{Answer, ConsentStatus, Finalization, ModuleKey, PolicyKey, Result, Study, TemplateKey};

// An enum is re-exported, since the variants of a type alias cannot be imported.
#[deprecated(note = "use `Answer`")]
#[doc(hidden)]
pub use crate::Answer as Status;
#[deprecated(note = "use `ConsentStatus`")]
#[doc(hidden)]
pub use crate::ConsentStatus as Class;

#[deprecated(note = "use `Error`")]
pub type Refusal = crate::Error;

#[deprecated(note = "use `Finalization`")]
pub type Release = Finalization;

#[deprecated(note = "use `finalization`")]
pub mod release {
    pub use crate::finalization::*;
}

#[deprecated(note = "use `status`, and `Id` from the root")]
pub mod standing {
    pub use crate::Id;
    pub use crate::status::{GicsTimeline as Standing, *};
}

#[deprecated(note = "use `status::follow_up`")]
pub mod outlook {
    pub use crate::status::follow_up::{FollowUp as Outlook, ModuleOutcome as Stance};
}

impl Answer {
    #[deprecated(note = "use `status`")]
    pub fn class(self) -> ConsentStatus {
        self.status()
    }
}

impl Study {
    #[deprecated(note = "use `finalize`")]
    pub fn release(&mut self, key: &TemplateKey, release: &Finalization) -> Result<()> {
        self.finalize(key, release)
    }

    #[deprecated(note = "use `finalize_module`")]
    pub fn release_module(&mut self, key: &ModuleKey, release: &Finalization) -> Result<()> {
        self.finalize_module(key, release)
    }

    #[deprecated(note = "use `finalize_policy`")]
    pub fn release_policy(&mut self, key: &PolicyKey, release: &Finalization) {
        self.finalize_policy(key, release);
    }
}
