//! Names with the words that screens show for them.

use std::collections::BTreeSet;

use cdesk_model::{Item, Localized, PolicyName, QualityResult, Study};
use serde::Serialize;
use ts_rs::TS;

use crate::kernel::PHRASES;

#[derive(Clone, Debug, Serialize, TS)]
pub struct Labelled {
    pub name: String,
    pub label: Localized<String>,
}

/// The usual results have a wording; a domain's own are shown as it spells them.
pub fn qc_type(name: &str) -> Labelled {
    let phrase = |key| PHRASES.text(key, &[]);
    let label = match QualityResult::named(name) {
        QualityResult::Automatic => phrase("qc.automatic"),
        QualityResult::NotChecked => phrase("qc.not_checked"),
        QualityResult::NoFaults => phrase("qc.checked_no_faults"),
        QualityResult::MinorFaults => phrase("qc.checked_minor_faults"),
        QualityResult::MajorFaults => phrase("qc.checked_major_faults"),
        QualityResult::Invalidated => phrase("qc.invalidated"),
        QualityResult::Own(name) => Localized::said(name),
    };
    Labelled { name: name.to_owned(), label }
}

/// That of its latest version.
pub fn policy_label(study: &Study, name: &str) -> Localized<String> {
    let versions = study.policies.iter().filter(|policy| policy.key.name == name);
    versions.max_by_key(|policy| policy.key.version).map_or_else(|| Localized::said(name), Item::label)
}

/// In the order of the study, each policy once.
pub fn policy_labels<'a>(study: &Study, names: impl IntoIterator<Item = &'a PolicyName>) -> Vec<Localized<String>> {
    let mut names = BTreeSet::from_iter(names);
    let policies = study.policies.iter().filter(|policy| names.remove(&policy.key.policy_name()));
    policies.map(|policy| policy_label(study, policy.name())).collect()
}
