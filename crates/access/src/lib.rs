//! Putting consent to work: FHIR Consent [`search`], and deciding which resources may be read.
//!
//! Data is read twice from its [`Source`]s and never held. The first pass makes a [`PatientIndex`] of its patients. From
//! that a [`Judge`] is built: for a [`Scope`] under [`Consents`], or for the status of one policy. In the second pass
//! [`release::filter_resources`] has the judge decide on each resource. Where resources that name no patient may be released,
//! [`Referenced`] reads the data once more in between.

pub mod audit;
mod background_file;
mod collection;
pub mod compartments;
mod consents;
mod dates;
mod decision;
mod deprecated;
mod directive;
pub mod fault;
mod input;
mod judge;
mod patient_index;
mod people;
pub mod release;
mod resource;
mod scope;
pub mod search;
mod span;
mod tree;

pub use collection::{CollectionPeriod, Signing};
pub use consents::{Collector, Consents, PatientRule, Regime};
pub use dates::Dating;
pub use decision::{Decision, Ground, Outcome, Reason, Wording};
#[allow(deprecated)]
pub use deprecated::Roster;
pub use input::{Found, Source, Watch};
pub use judge::{ByPolicy, Judge, NeedsReference, Referenced, for_scope};
pub use patient_index::{Identifier, PatientIndex};
pub use people::{PatientsByPerson, PeopleCount};
pub use resource::Resource;
pub use scope::{Exemption, Scope};

/// For what is looked up for every resource. The standard hasher takes several times as long.
type QuickMap<K, V> = std::collections::HashMap<K, V, foldhash::fast::RandomState>;

static PHRASES: cdesk_model::catalogue::Catalogue = cdesk_model::catalogue!("access");

#[test]
fn german_and_english_have_the_same_phrases() {
    let [german, english] = cdesk_model::catalogue::languages();
    assert_eq!(PHRASES.placeholders(&german), PHRASES.placeholders(&english));
}
