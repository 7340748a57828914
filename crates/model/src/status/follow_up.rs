//! What each of a person's documents leaves the study office to do, and how it counts in the statistics.
//!
//! The crate `cdesk-permission` works it out. Nothing here depends on the present time, so the store can keep the result and count in SQL.

use std::collections::BTreeSet;

use crate::{Digest, Form, Moment};

#[derive(Debug, Default, PartialEq)]
pub struct FollowUp {
    pub unchecked: bool,
    /// When each yes ends that is still the person's last word; `None` for never.
    pub ends: BTreeSet<Option<Moment>>,
    /// The birthday, if that is one of the ends.
    pub of_age: Option<Moment>,
    /// One for each module of the form. Empty unless this is a consent that counts, and the person's latest on that form.
    pub stances: Vec<ModuleOutcome>,
}

/// What has become of the answer to a module, expiry aside.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ModuleOutcome {
    Yes,
    /// A yes that a no has overruled.
    Withdrawn,
    No,
    Blank,
}

impl FollowUp {
    /// Stands for all that can change in a final form and bears on a follow-up.
    pub fn basis(form: &Form) -> Digest {
        let domain = &form.domain;
        let settings = &form.domain.settings;
        let rules =
            [settings.withdrawal_is_permanent, settings.highest_version_wins, settings.most_specific_expiration_wins];
        let inner = form.parts.iter().flat_map(|part| {
            part.module.policies.iter().map(|held| &held.expiration).chain([&part.assigned.expiration])
        });
        let expirations = Vec::from_iter(inner.chain([&form.template.expiration, &domain.expiration]));
        let basis =
            (rules, &settings.quality_control, &domain.time_zone, expirations, form.ends_at_age(), domain.main_type());
        Digest::of(serde_json::json!(basis).to_string())
    }
}
