//! A domain: one study, with its id types and settings.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::access::{AdminPolicy, DataDates};
use crate::{About, Bytes, Expiration, Localized, QualityResult, SiteValues, VersionFormat, Zone};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Domain {
    pub name: String,
    #[serde(default)]
    pub about: About,
    /// The organisation that runs the study.
    #[serde(default)]
    pub organization: String,
    pub logo: Option<Bytes>,
    pub time_zone: Zone,
    pub id_types: Vec<IdType>,
    /// The type of which a person has just one id. By default the first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub main_id_type: Option<String>,
    #[serde(default)]
    pub version_formats: VersionFormats,
    #[serde(default)]
    pub settings: Settings,
    #[serde(default)]
    pub expiration: Expiration,
    #[serde(default)]
    pub values: SiteValues,
    #[serde(default)]
    pub admin_policies: Vec<AdminPolicy>,
    #[serde(default, skip_serializing_if = "DataDates::is_empty")]
    #[ts(as = "Option<DataDates>", optional)]
    pub data_dates: DataDates,
}

impl Domain {
    pub fn new(name: String, id_types: Vec<IdType>, time_zone: Zone) -> Self {
        Self {
            name,
            about: About::default(),
            organization: String::new(),
            logo: None,
            time_zone,
            id_types,
            main_id_type: None,
            version_formats: VersionFormats::default(),
            settings: Settings::default(),
            expiration: Expiration::default(),
            values: SiteValues::default(),
            admin_policies: Vec::new(),
            data_dates: DataDates::default(),
        }
    }

    pub fn id_type(&self, name: &str) -> Option<&IdType> {
        self.id_types.iter().find(|id_type| id_type.name == name)
    }

    /// The name of the main id type.
    pub fn main_type(&self) -> &str {
        let chosen = self.main_id_type.as_deref().and_then(|name| self.id_type(name));
        chosen.or(self.id_types.first()).map_or("", |id_type| &id_type.name)
    }

    pub fn id_type_names(&self) -> Vec<&str> {
        self.id_types.iter().map(|id_type| id_type.name.as_str()).collect()
    }
}

/// A kind of participant id, such as a pseudonym or a case number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct IdType {
    pub name: String,
    #[serde(default)]
    pub label: Localized<String>,
}

impl IdType {
    pub fn label(&self) -> Localized<String> {
        self.label.or_name(&self.name)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct VersionFormats {
    pub policies: VersionFormat,
    pub modules: VersionFormat,
    pub templates: VersionFormat,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Settings {
    /// One no outweighs every yes, earlier or later.
    pub withdrawal_is_permanent: bool,
    /// Rank answers by policy version before date.
    pub highest_version_wins: bool,
    /// The innermost expiration that is set wins, not the earliest.
    pub most_specific_expiration_wins: bool,
    /// A yes needs a scan or drawn signatures.
    pub evidence_required: bool,
    /// A nurse may vouch for the signature of a physician who has no account.
    pub vouching_allowed: bool,
    /// Bytes for each scan.
    pub scan_size_limit: u32,
    pub quality_control: QualityControl,
    pub send_notifications: bool,
    pub document_statistics: bool,
    pub policy_statistics: bool,
    /// Settings of gICS that mean nothing here, kept for the way back.
    pub other: BTreeMap<String, String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            withdrawal_is_permanent: false,
            highest_version_wins: false,
            most_specific_expiration_wins: false,
            evidence_required: true,
            vouching_allowed: true,
            scan_size_limit: 10 * 1024 * 1024,
            quality_control: QualityControl::default(),
            send_notifications: false,
            document_statistics: false,
            policy_statistics: false,
            other: BTreeMap::new(),
        }
    }
}

/// The results that a check of a document can have, and under which of them it counts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct QualityControl {
    pub valid: BTreeSet<String>,
    pub invalid: BTreeSet<String>,
    pub default: String,
}

impl QualityControl {
    /// Valid in every domain.
    pub const AUTOMATIC: &str = "###_auto_generated_###";
    pub const NOT_CHECKED: &str = "not_checked";
    pub const NO_FAULTS: &str = "checked_no_faults";
    pub const MINOR_FAULTS: &str = "checked_minor_faults";
    pub const MAJOR_FAULTS: &str = "checked_major_faults";
    pub const INVALIDATED: &str = "invalidated";

    pub fn knows(&self, qc_type: &str) -> bool {
        self.counts(qc_type) || self.invalid.contains(qc_type)
    }

    pub fn counts(&self, qc_type: &str) -> bool {
        let is_automatic = QualityResult::named(qc_type) == QualityResult::Automatic;
        is_automatic || (self.valid.contains(qc_type) && !self.invalid.contains(qc_type))
    }

    /// The type of a new document that brings none.
    pub fn initial(&self) -> &str {
        if self.knows(&self.default) { &self.default } else { Self::AUTOMATIC }
    }
}

impl Default for QualityControl {
    fn default() -> Self {
        Self {
            valid: [Self::NOT_CHECKED, Self::NO_FAULTS, Self::MINOR_FAULTS].map(String::from).into(),
            invalid: [Self::MAJOR_FAULTS, Self::INVALIDATED].map(String::from).into(),
            default: Self::NOT_CHECKED.to_owned(),
        }
    }
}
