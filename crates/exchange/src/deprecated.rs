//! Names of earlier releases, for programs that use them. Nothing in Consent Desk does.
#![allow(deprecated)]

use cdesk_model::{Error, Result};

use crate::delivery::{Client, Credentials, Outcome, Target, TargetKind};

// An enum is re-exported, since the variants of a type alias cannot be imported.
#[deprecated(note = "use `FailureKind`")]
#[doc(hidden)]
pub use crate::delivery::FailureKind as Setback;
#[deprecated(note = "use `MiiEdition`")]
#[doc(hidden)]
pub use crate::fhir::MiiEdition as MiiRelease;
#[deprecated(note = "use `PatientLocation`")]
#[doc(hidden)]
pub use crate::fhir::PatientLocation as Whereabouts;

impl Target {
    #[deprecated(note = "use `name_problem`, and `folder_problems` or `http_problems`")]
    pub fn check(&self, credentials: &Credentials) -> Result<()> {
        let mut problems = Vec::from_iter(self.name_problem());
        if self.kind == TargetKind::Folder {
            problems.extend(self.folder_problems());
        } else {
            problems.extend(self.http_problems(credentials));
        }
        Error::if_any(problems)
    }
}

impl Client {
    #[deprecated(note = "use `check_fhir_version` and `check_login`")]
    pub fn probe(&self) -> Outcome<String> {
        let software = self.check_fhir_version(if self.target.kind == TargetKind::Uz { 5 } else { 4 })?;
        if self.target.kind != TargetKind::Gics {
            self.check_login()?;
        }
        Ok(software)
    }
}
