//! Putting consent to work: FHIR Consent [`search`], and deciding which resources may be read.
//!
//! Data is read twice from its [`Source`]s and never held. The first pass makes a [`Roster`] of its patients. From
//! that a [`Judge`] is built: for a [`Scope`] under [`Consents`], or for the status of one policy. In the second pass
//! [`release::sift`] has the judge decide on each resource.

pub mod audit;
pub mod compartments;
mod consents;
mod decision;
mod directive;
pub mod fault;
mod input;
mod judge;
pub mod release;
mod resource;
mod roster;
mod scope;
pub mod search;
mod span;
mod tree;

pub use consents::{Collector, Consents, Regime};
pub use decision::{Decision, Ground, Outcome, Reason, Wording};
pub use input::{Found, Source, Watch};
pub use judge::{ByPolicy, Judge, for_scope};
pub use resource::Resource;
pub use roster::{Identifier, Roster};
pub use scope::{Exemption, Scope};

static PHRASES: cdesk_model::catalogue::Catalogue = cdesk_model::catalogue!("access");

#[test]
fn german_and_english_have_the_same_phrases() {
    let [german, english] = cdesk_model::catalogue::languages();
    assert_eq!(PHRASES.placeholders(&german), PHRASES.placeholders(&english));
}
