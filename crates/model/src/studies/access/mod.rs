//! Who may read which data: the rules that a policy grants, and those that a domain lays down for everyone.
//!
//! Each rule becomes one FHIR Consent, so the limits are those of Google's FHIR store.

mod data_dates;
pub mod fault;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

pub use self::data_dates::{CollectionRule, DataDates, DatedType, standard_types};
use crate::Problem;

/// The start of the addresses of Google's extensions.
pub const GOOGLE: &str = "https://g.co/fhir/medicalrecords/";
pub const PURPOSES: &str = "http://terminology.hl7.org/CodeSystem/v3-ActReason";
pub const RESOURCE_TYPES: &str = "http://hl7.org/fhir/resource-types";
pub const LABELS: &str = "http://terminology.hl7.org/CodeSystem/v3-ActCode";
pub const CONFIDENTIALITY: &str = "http://terminology.hl7.org/CodeSystem/v3-Confidentiality";
/// The codes of [`CONFIDENTIALITY`], from unrestricted to very restricted.
pub const LEVELS: [&str; 6] = ["U", "L", "M", "N", "R", "V"];

pub const MOST_ACTIVE_CONSENTS: usize = 200;
const MOST_ACTORS: usize = 25;
const LONGEST_PURPOSE: usize = 13;
/// System and code together.
const LONGEST_ENVIRONMENT: usize = 14;

/// Those of FHIR R4.
pub fn resource_types() -> impl Iterator<Item = &'static str> {
    include_str!("resource-types.txt").split_whitespace()
}

/// What is left empty does not narrow the rule.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct AccessRule {
    /// Each as `Type/id`.
    pub actors: Vec<String>,
    /// A code of [`PURPOSES`].
    pub purpose: String,
    /// As `system/code`.
    pub environment: String,
    pub resource_types: Vec<String>,
    /// Each one of [`LEVELS`], or a code of [`LABELS`].
    pub labels: Vec<String>,
}

/// A rule that holds whatever participants have signed, except that their no outweighs its permit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct AdminPolicy {
    pub permits: bool,
    /// The rule is tested on a Patient or Encounter, and covers all that belongs to it.
    #[serde(default)]
    pub cascades: bool,
    pub rule: AccessRule,
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "-._".contains(c))
}

fn is_pair(text: &str) -> bool {
    text.split_once('/').is_some_and(|(first, second)| is_word(first) && is_word(second))
}

impl AccessRule {
    pub fn problems(&self) -> Vec<Problem> {
        let Self { actors, purpose, environment, resource_types: types, labels } = self;
        let is_type = |name: &str| resource_types().any(|known| known == name);
        let is_actor = |actor: &str| is_pair(actor) && actor.split('/').next().is_some_and(is_type);
        // In lower case it would match nothing, and a deny would silently do nothing.
        let is_label = |label: &str| {
            is_word(label) && (label.len() > 1 || LEVELS.contains(&label)) && !label.contains(char::is_lowercase)
        };
        let purpose_fits = purpose.is_empty() || (is_word(purpose) && purpose.len() <= LONGEST_PURPOSE);
        let environment_fits =
            environment.is_empty() || (is_pair(environment) && environment.len() <= LONGEST_ENVIRONMENT + 1);

        let mut problems = Vec::from_iter(actors.iter().filter(|actor| !is_actor(actor)).map(fault::actor_malformed));
        problems.extend((!(1..=MOST_ACTORS).contains(&actors.len())).then(|| fault::actors_miscounted(MOST_ACTORS)));
        problems.extend((!purpose_fits).then(|| fault::purpose_malformed(purpose, LONGEST_PURPOSE)));
        problems.extend((!environment_fits).then(|| fault::environment_malformed(environment, LONGEST_ENVIRONMENT)));
        problems.extend(types.iter().filter(|name| !is_type(name)).map(fault::resource_type_unknown));
        problems.extend(labels.iter().filter(|label| !is_label(label)).map(fault::label_malformed));
        problems
    }
}

impl AdminPolicy {
    pub fn problems(&self) -> Vec<Problem> {
        let has_base = matches!(&self.rule.resource_types[..], [base] if base == "Patient" || base == "Encounter");
        self.rule.problems().into_iter().chain((self.cascades && !has_base).then(fault::cascade_without_base)).collect()
    }
}
