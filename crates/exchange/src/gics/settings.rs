//! A domain's settings: a property string up to format 2023.1, a `config` object in 2024.3.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::{Properties, QualityControl, Settings, Term};
use serde_json::{Value, json};

use super::record::Record;

const SCANS_OPTIONAL: &str = "SCANS_ARE_NOT_MANDATORY_FOR_ACCEPTED_CONSENTS";
const SIZE_LIMIT: &str = "SCANS_SIZE_LIMIT";
const VALID: &str = "VALID_QC_TYPES";
const INVALID: &str = "INVALID_QC_TYPES";
const DEFAULT: &str = "DEFAULT_QC_TYPE";
/// Marks the entries of [`Settings::other`] that came from `config`: `config.section.name`, with JSON as the value.
const CONFIG: &str = "config.";
const SECTIONS: [&str; 6] = ["qualityControl", "statistic", "policies", "scans", "notifications", "application"];

/// A setting that is on or off, under its name in each notation.
struct Switch {
    /// Its key in the property string.
    property: &'static str,
    /// With `name`, its place in `config`.
    section: &'static str,
    name: &'static str,
    setting: fn(&mut Settings) -> &mut bool,
}

const SWITCHES: [Switch; 7] = [
    Switch {
        property: "REVOKE_IS_PERMANENT",
        section: "policies",
        name: "permanentRevoke",
        setting: |settings| &mut settings.withdrawal_is_permanent,
    },
    Switch {
        property: "TAKE_HIGHEST_VERSION_INSTEAD_OF_NEWEST",
        section: "policies",
        name: "takeHighestVersionInsteadOfNewest",
        setting: |settings| &mut settings.highest_version_wins,
    },
    Switch {
        property: "TAKE_MOST_SPECIFIC_PERIOD_OF_VALIDITY_INSTEAD_OF_SHORTEST",
        section: "policies",
        name: "takeMostSpecificValidityInsteadOfShortest",
        setting: |settings| &mut settings.most_specific_expiration_wins,
    },
    Switch {
        property: SCANS_OPTIONAL,
        section: "scans",
        name: "mandatory",
        setting: |settings| &mut settings.evidence_required,
    },
    Switch {
        property: "SEND_NOTIFICATIONS_WEB",
        section: "notifications",
        name: "sendFromWeb",
        setting: |settings| &mut settings.send_notifications,
    },
    Switch {
        property: "STATISTIC_DOCUMENT_DETAILS",
        section: "statistic",
        name: "calculateDocumentDetails",
        setting: |settings| &mut settings.document_statistics,
    },
    Switch {
        property: "STATISTIC_POLICY_DETAILS",
        section: "statistic",
        name: "calculatePolicyDetails",
        setting: |settings| &mut settings.policy_statistics,
    },
];

impl Switch {
    /// Between setting and property, either way: one property says the opposite of its setting.
    fn translate(&self, on: bool) -> bool {
        if self.property == SCANS_OPTIONAL { !on } else { on }
    }

    fn is_on(&self, settings: &Settings) -> bool {
        *(self.setting)(&mut settings.clone())
    }
}

/// Where a file has both notations, `config` wins.
pub fn read(domain: &mut Record) -> Settings {
    let mut settings = read_properties(domain);
    domain.group("config", |config| {
        for section in SECTIONS {
            config.group(section, |record| {
                read_section(record, section, &mut settings);
                Some(())
            });
        }
        keep_rest(config, CONFIG, &mut settings);
        Some(())
    });
    let control = &mut settings.quality_control;
    // Valid in every domain, whether listed or not.
    control.valid.remove(QualityControl::AUTOMATIC);
    if control.default.is_empty() {
        let usual = QualityControl::default();
        let listed = &control.valid | &control.invalid;
        control.valid.extend(&usual.valid - &listed);
        control.invalid.extend(&usual.invalid - &listed);
        control.default = usual.default;
    }
    settings
}

fn read_properties(domain: &mut Record) -> Settings {
    let text = domain.text("properties").unwrap_or_default();
    let properties = Properties(text.trim_start().trim_start_matches("domain properties:").to_owned());
    let mut pairs: BTreeMap<_, _> = properties.pairs().map(|(key, value)| (key.to_owned(), value.to_owned())).collect();

    let mut settings = Settings::default();
    for switch in SWITCHES {
        if let Some(value) = pairs.remove(switch.property) {
            *(switch.setting)(&mut settings) = switch.translate(value.eq_ignore_ascii_case("true"));
        }
    }
    if let Some(text) = pairs.remove(SIZE_LIMIT) {
        let limit = text.parse().ok().or_else(|| domain.reject(SIZE_LIMIT, &text, Term("expected.integer")));
        settings.scan_size_limit = limit.unwrap_or_default();
    }
    let mut list = |key| names(&pairs.remove(key).unwrap_or_default());
    settings.quality_control = QualityControl {
        valid: list(VALID),
        invalid: list(INVALID),
        default: list(DEFAULT).pop_first().unwrap_or_default(),
    };
    Settings { other: pairs, ..settings }
}

/// Some exports wrap a list in brackets, and one never closes them.
fn names(list: &str) -> BTreeSet<String> {
    let names = list.split(',').map(|name| name.replace(['[', ']'], "").trim().to_owned());
    names.filter(|name| !name.is_empty()).collect()
}

fn read_section(record: &mut Record, section: &str, settings: &mut Settings) {
    for switch in SWITCHES.iter().filter(|switch| switch.section == section) {
        let setting = (switch.setting)(settings);
        *setting = record.flag(switch.name).unwrap_or(*setting);
    }
    if section == "scans" {
        settings.scan_size_limit = record.integer("sizeLimit").unwrap_or(settings.scan_size_limit);
    }
    if section == "qualityControl" {
        let control = &mut settings.quality_control;
        let types = record.groups("types", |kind| {
            let valid = kind.require("status").choice("status", &[(true, "VALID"), (false, "INVALID")]);
            kind.require("id").text("id").zip(valid)
        });
        if !types.is_empty() {
            let those = |wanted| types.iter().filter(|(_, valid)| *valid == wanted).map(|(id, _)| id.clone()).collect();
            control.valid = those(true);
            control.invalid = those(false);
        }
        if let Some(default) = record.text("defaultType") {
            control.default = default;
        }
    }
    keep_rest(record, &format!("{CONFIG}{section}."), settings);
}

fn keep_rest(record: &mut Record, prefix: &str, settings: &mut Settings) {
    let rest = record.take_rest().into_iter();
    settings.other.extend(rest.map(|(name, value)| (format!("{prefix}{name}"), value.to_string())));
}

/// Whether some setting exists only in `config`.
pub fn needs_config(settings: &Settings) -> bool {
    settings.other.keys().any(|key| key.starts_with(CONFIG))
}

pub fn write_properties(settings: &Settings) -> String {
    let control = &settings.quality_control;
    let list = |names: &BTreeSet<String>| Vec::from_iter(names.iter().map(String::as_str)).join(",");
    let switches =
        SWITCHES.iter().map(|switch| (switch.property, switch.translate(switch.is_on(settings)).to_string()));
    let known = switches.chain([
        (SIZE_LIMIT, settings.scan_size_limit.to_string()),
        (VALID, list(&control.valid)),
        (INVALID, list(&control.invalid)),
        (DEFAULT, control.initial().to_owned()),
    ]);
    let known = known.filter(|(_, value)| !value.is_empty()).map(|(key, value)| format!("{key}={value}"));
    Vec::from_iter(known.chain(other_properties(settings))).join(";")
}

/// The properties that `config` has no place for.
pub fn other_properties(settings: &Settings) -> Vec<String> {
    let other = settings.other.iter().filter(|(key, _)| !key.starts_with(CONFIG));
    other.map(|(key, value)| format!("{key}={value}")).collect()
}

pub fn write_config(settings: &Settings) -> Value {
    let control = &settings.quality_control;
    let status = |id| if control.counts(id) { "VALID" } else { "INVALID" };
    let types = control.valid.union(&control.invalid).map(|id| json!({ "id": id, "status": status(id) }));
    let mut config =
        json!({ "qualityControl": { "types": Value::from_iter(types), "defaultType": control.initial() } });
    for switch in SWITCHES {
        config[switch.section][switch.name] = switch.is_on(settings).into();
    }
    config["scans"]["sizeLimit"] = settings.scan_size_limit.into();
    for (key, text) in &settings.other {
        let Some(path) = key.strip_prefix(CONFIG) else { continue };
        let value = serde_json::from_str(text).unwrap_or_else(|_| text.as_str().into());
        match path.split_once('.') {
            Some((section, name)) if SECTIONS.contains(&section) => config[section][name] = value,
            _ if SECTIONS.contains(&path) => {}
            _ => config[path] = value,
        }
    }
    config
}
