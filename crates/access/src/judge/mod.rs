//! The ways to decide on a resource.

mod directives;
mod opt_out;
mod policy;
mod referenced;
mod register;

use jiff::Timestamp;

use self::directives::ByDirectives;
use self::opt_out::ByOptOut;
pub use self::policy::ByPolicy;
pub use self::referenced::{NeedsReference, Referenced};
use crate::{Consents, Decision, Exemption, PatientIndex, Reason, Regime, Resource, Scope};

pub trait Judge {
    fn decide(&self, resource: &Resource) -> Decision<'_>;

    /// For a resource that was asked for and does not exist.
    fn decide_missing(&self, _kind: &str, _id: &str) -> Decision<'_> {
        Reason::Missing.into()
    }
}

/// The judge of one request. The caller audits a scope that has an exemption.
pub fn for_scope<'a>(
    scope: &Scope,
    at: Timestamp,
    consents: &'a Consents,
    patient_index: &'a PatientIndex,
) -> Box<dyn Judge + 'a> {
    match (scope.exemption, consents.regime) {
        (Some(exemption), _) => Box::new(exemption),
        (None, Regime::OptIn) => Box::new(ByDirectives::new(scope, at, consents, patient_index)),
        (None, Regime::OptOut) => Box::new(ByOptOut::new(at, consents, patient_index)),
    }
}

impl Judge for Exemption {
    fn decide(&self, _: &Resource) -> Decision<'_> {
        match self {
            Self::BreakGlass => Reason::BreakGlass.into(),
            Self::Bypass => Reason::Bypass.into(),
        }
    }
}
