//! The tests of `suite`, run against every kind of target. Each kind has a file here with its [`Receiver`].

#[macro_use]
mod suite;

mod fhir_server;
mod folder;
mod gics;
mod uz_core;

use cdesk_desk::delivery::TargetKind;
use serde_json::Value;

use crate::support::Site;

/// Runs the suite on each kind's receiver. It does not compile while a kind is missing.
macro_rules! kinds {
    ($($kind:ident => $module:ident::$receiver:ident,)*) => {
        const _: fn(TargetKind) = |kind| match kind { $(TargetKind::$kind => ()),* };

        mod shared {
            $(mod $module {
                run_suite!(super::super::$module::$receiver, cdesk_desk::delivery::TargetKind::$kind);
            })*
        }
    };
}

kinds! {
    Fhir => fhir_server::FhirServer,
    Gics => gics::Gics,
    Uz => uz_core::UzCore,
    Folder => folder::Folder,
}

/// The other end of a target, as far as the suite needs to steer and see it.
pub trait Receiver {
    /// If not, a withdrawal must be listed for a hand-over.
    const TAKES_WITHDRAWALS: bool;
    /// If not, an invalidation after the arrival must be listed for a hand-over.
    const TAKES_INVALIDATIONS: bool;

    /// Ready for documents of the participant `p-1`.
    fn start() -> Self;

    /// With a demo study that this kind can take, and no target yet.
    fn site() -> Site {
        Site::with_demo_study()
    }

    fn address(&self) -> String;

    /// One entry for each document that it holds.
    fn documents(&self) -> Vec<Held>;

    /// Anything that changes whenever a document is sent to it, also the same one again.
    fn activity(&self) -> Value;

    fn set_down(&self, is_down: bool);

    /// While this is on, the document's attempt is written down, but its bytes do not arrive.
    fn set_losing(&self, document: &str, is_losing: bool);
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Held {
    Consent,
    Withdrawal,
    Invalidated,
}

impl Held {
    /// For a Consent of FHIR R4.
    pub fn of_consent(consent: &Value) -> Self {
        let provisions = consent["provision"]["provision"].as_array().unwrap();
        if consent["status"] == "entered-in-error" {
            Self::Invalidated
        } else if provisions.iter().any(|provision| provision["type"] == "permit") {
            Self::Consent
        } else {
            Self::Withdrawal
        }
    }
}
