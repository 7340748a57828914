//! A study's settings for the date of the data: which policy permits collecting what another permits using, and
//! which element says when a resource was collected.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{fault, resource_types};
use crate::studies::composition::repeated;
use crate::{Problem, Study, mii};

/// The types whose date is known without any setting. Those without an element need no date.
const STANDARD_TYPES: [(&str, Option<&str>); 22] = [
    ("AllergyIntolerance", Some("recordedDate")),
    ("Condition", Some("recordedDate")),
    ("Consent", None),
    ("DiagnosticReport", Some("effective[x]")),
    ("DocumentReference", Some("date")),
    ("Encounter", Some("period")),
    ("FamilyMemberHistory", Some("date")),
    ("ImagingStudy", Some("started")),
    ("Immunization", Some("occurrence[x]")),
    ("List", Some("date")),
    ("MedicationAdministration", Some("effective[x]")),
    ("MedicationRequest", Some("authoredOn")),
    ("MedicationStatement", Some("effective[x]")),
    ("Observation", Some("effective[x]")),
    ("Patient", None),
    ("Procedure", Some("performed[x]")),
    ("Provenance", Some("recorded")),
    ("QuestionnaireResponse", Some("authored")),
    ("RiskAssessment", Some("occurrence[x]")),
    ("ServiceRequest", Some("authoredOn")),
    ("Specimen", Some("collection.collected[x]")),
    ("Task", Some("authoredOn")),
];

/// The last numbers of the MII's codes for using, collecting and retrospective use: of data, and of biomaterial.
const MII_PRESETS: [(u8, u8, [u8; 2]); 2] = [(8, 6, [45, 46]), (22, 19, [51, 52])];

/// What the author has added to the presets.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct DataDates {
    /// Each takes the place of the MII's preset for its use policy.
    pub policies: Vec<CollectionRule>,
    pub types: Vec<DatedType>,
}

/// Names policies without their versions, so that it outlasts an amendment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct CollectionRule {
    /// The policy that permits using the data.
    pub policy: String,
    /// A yes to any of these permits collecting it.
    pub collection: Vec<String>,
    /// A yes to any of these also covers data from before the consent.
    #[serde(default)]
    pub retrospective: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct DatedType {
    pub resource_type: String,
    /// Such as `collection.collected[x]`. Absent if the type needs no date.
    pub element: Option<String>,
}

impl DataDates {
    pub fn is_empty(&self) -> bool {
        self.policies.is_empty() && self.types.is_empty()
    }

    /// The standard types, then the study's own.
    pub fn table(&self) -> Vec<DatedType> {
        standard_types().chain(self.types.iter().cloned()).collect()
    }

    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        problems.extend(repeated(self.policies.iter().map(|rule| &rule.policy)).into_iter().map(fault::use_repeated));
        for rule in self.policies.iter().filter(|rule| rule.collection.is_empty()) {
            problems.push(fault::collection_missing(&rule.policy));
        }
        let listed = self.table().into_iter().map(|dated| dated.resource_type);
        problems.extend(repeated(listed).into_iter().map(fault::type_already_dated));
        for DatedType { resource_type, element } in &self.types {
            if !resource_types().any(|known| known == resource_type) {
                problems.push(fault::resource_type_unknown(resource_type));
            }
            problems.extend(element.iter().filter(|path| !is_element(path)).map(fault::date_element_malformed));
        }
        problems
    }
}

impl CollectionRule {
    /// The use policy, and all that the rule names for it.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        [&self.policy].into_iter().chain(&self.collection).chain(&self.retrospective)
    }
}

pub fn standard_types() -> impl Iterator<Item = DatedType> {
    STANDARD_TYPES
        .into_iter()
        .map(|(name, element)| DatedType { resource_type: name.to_owned(), element: element.map(str::to_owned) })
}

fn is_element(path: &str) -> bool {
    let is_key = |key: &str| {
        key.starts_with(|first: char| first.is_ascii_lowercase()) && key.chars().all(|c| c.is_ascii_alphanumeric())
    };
    path.strip_suffix("[x]").unwrap_or(path).split('.').all(is_key)
}

impl Study {
    /// The author's rule for a use policy, else the MII's. Without one, the date of the data does not matter.
    pub fn collection_rule(&self, policy: &str) -> Option<CollectionRule> {
        let own = self.domain.data_dates.policies.iter().find(|rule| rule.policy == policy);
        own.cloned().or_else(|| self.preset_collection_rules().into_iter().find(|rule| rule.policy == policy))
    }

    /// One for each policy with the MII's code for a use. Its `collection` is empty if the study lacks that policy,
    /// and then nobody has permitted collecting.
    pub fn preset_collection_rules(&self) -> Vec<CollectionRule> {
        let mut rules = Vec::new();
        for (using, collecting, retrospective) in MII_PRESETS {
            for policy in self.names_with_codes(&[using]) {
                rules.push(CollectionRule {
                    policy,
                    collection: self.names_with_codes(&[collecting]),
                    retrospective: self.names_with_codes(&retrospective),
                });
            }
        }
        rules
    }

    fn names_with_codes(&self, numbers: &[u8]) -> Vec<String> {
        let codes = Vec::from_iter(numbers.iter().map(|number| format!("{}.{number}", mii::POLICY_SYSTEM)));
        let coded =
            self.policies.iter().filter(|policy| mii::policy_code(policy).is_some_and(|code| codes.contains(&code)));
        BTreeSet::from_iter(coded.map(|policy| policy.key.name.clone())).into_iter().collect()
    }

    /// The policies that the author's rules name and the study lacks. A shared study lacks its author's drafts.
    pub(crate) fn missing_dated_policies(&self) -> BTreeSet<&String> {
        let named = self.domain.data_dates.policies.iter().flat_map(CollectionRule::names);
        named.filter(|name| !self.policies.iter().any(|policy| policy.key.name == **name)).collect()
    }
}
