//! From the tree of a gICS file to a study.

use cdesk_model::merge::Fidelity;
use cdesk_model::{
    About, AssignedModule, AssignedPolicy, Domain, Error, Expiration, Field, FieldType, Html, IdType, Localized,
    Module, ModuleKey, Policy, PolicyKey, Properties, Result, Study, Template, TemplateKey, TemplateType, Version,
    VersionFormats, When,
};
use serde_json::Value;

use super::record::Record;
use super::{CONVERTERS, Syntax, contact, expiry, settings};
use crate::{Imported, Reading, fault};

/// gICS compares only the first two numbers.
const SUPPORTED: std::ops::RangeInclusive<(u32, u32)> = (2, 7)..=(2024, 3);

const TEMPLATE_TYPES: [(TemplateType, &str); 5] = [
    (TemplateType::Consent, "CONSENT"),
    (TemplateType::Revocation, "REVOCATION"),
    (TemplateType::Refusal, "REFUSAL"),
    (TemplateType::ConsentOptOut, "CONSENT_OPT_OUT"),
    (TemplateType::Objection, "OBJECTION"),
];
const FIELD_TYPES: [(FieldType, &str); 5] = [
    (FieldType::String, "STRING"),
    (FieldType::Date, "DATE"),
    (FieldType::Integer, "INTEGER"),
    (FieldType::Double, "DOUBLE"),
    (FieldType::Boolean, "BOOLEAN"),
];

pub fn read(root: Value, syntax: Syntax, reading: &Reading) -> Result<Imported> {
    let mut root = Record::new(root);
    root.take("resourceType");
    root.take("meta");
    let version = root.require("supportedVersion").text("supportedVersion");
    if let Some(version) = version.as_ref().filter(|version| !is_supported(version)) {
        return Err(fault::gics_version_unsupported(version).into());
    }
    let domain = root.require("domain").group("domain", |record| domain(record, reading));
    let policies = root.groups("policiesConsentPolicy", |record| policy(record, reading));
    let modules = root.groups("modulesConsentModule", |record| module(record, reading));
    let templates = root.groups("templatesConsentTemplate", |record| template(record, reading));

    let (problems, unread) = root.finish();
    Error::if_any(problems)?;
    Ok(Imported {
        study: Study { domain: domain.ok_or_else(|| fault::value_missing("domain"))?, policies, modules, templates },
        fidelity: Fidelity::Gics,
        format: format!("gICS {} ({syntax})", version.unwrap_or_default()),
        notes: Vec::from_iter((!unread.is_empty()).then(|| fault::values_unread(Vec::from_iter(unread)))),
    })
}

fn is_supported(version: &str) -> bool {
    let mut numbers = version.trim().split(['.', '-']).map_while(|part| part.parse().ok());
    let Some(major) = numbers.next() else { return false };
    let Some(minor) = numbers.next() else { return false };
    SUPPORTED.contains(&(major, minor))
}

fn localized(record: &mut Record, name: &str, reading: &Reading) -> Localized<String> {
    Localized::of(&reading.language, record.text(name))
}

fn html(record: &mut Record, name: &str, reading: &Reading) -> Localized<Html> {
    Localized::of(&reading.language, record.text(name).map(Html))
}

fn about(record: &mut Record, reading: &Reading) -> About {
    // gICS itself imports drafts, and writes false for the policies of a final module.
    record.take("finalized");
    About {
        label: localized(record, "label", reading),
        comment: record.comment(),
        external: record.external(),
        created: record.parsed::<When>("creationDate").map(|when| when.moment(&reading.zone)),
        ..About::default()
    }
}

/// Domain, name and version.
fn key(record: &mut Record, name: &str) -> Option<(String, String, Version)> {
    let domain = record.require("domainName").text("domainName");
    let name = record.require(name).text(name);
    let version = record.parsed("version").unwrap_or(Version::MajorMinor(1, 0));
    Some((domain?, name?, version))
}

fn domain(record: &mut Record, reading: &Reading) -> Option<Domain> {
    let name = record.require("name").text("name");
    let id_types = record.require("signerIdType").texts("signerIdType");
    let id_types = id_types.iter().flat_map(|joined| joined.split(',')).map(str::trim).filter(|name| !name.is_empty());
    let mut format = |name| record.choice(name, &CONVERTERS).unwrap_or_default();
    Some(Domain {
        version_formats: VersionFormats {
            policies: format("policyVersionConverter"),
            modules: format("moduleVersionConverter"),
            templates: format("consentTemplateVersionConverter"),
        },
        about: about(record, reading),
        organization: String::new(),
        values: Default::default(),
        main_id_type: None,
        admin_policies: Vec::new(),
        data_dates: Default::default(),
        logo: record.parsed("logo"),
        time_zone: reading.zone.clone(),
        id_types: id_types.map(|name| IdType { name: name.to_owned(), label: Localized::default() }).collect(),
        settings: settings::read(record),
        expiration: expiry::read_expiration(record),
        name: name?,
    })
}

fn policy(record: &mut Record, reading: &Reading) -> Option<Policy> {
    let key = key(record, "name").map(|(domain, name, version)| PolicyKey { domain, name, version });
    Some(Policy { about: about(record, reading), access: Vec::new(), key: key? })
}

fn module(record: &mut Record, reading: &Reading) -> Option<Module> {
    let key = key(record, "name").map(|(domain, name, version)| ModuleKey { domain, name, version });
    let bare = |policy| AssignedPolicy {
        policy,
        expiration: Expiration::default(),
        comment: String::new(),
        external: Properties::default(),
    };
    let mut policies = Vec::from_iter(record.all_parsed("policyKey").into_iter().map(bare));
    if policies.is_empty() {
        policies = record.groups("policiesAssignedConsentPolicy", assigned_policy);
    }
    Some(Module {
        questions: Vec::new(),
        about: about(record, reading),
        language: reading.language.clone(),
        title: html(record, "title", reading),
        text: html(record, "text", reading),
        short_text: localized(record, "shortText", reading),
        policies,
        key: key?,
    })
}

fn assigned_policy(record: &mut Record) -> Option<AssignedPolicy> {
    Some(AssignedPolicy {
        expiration: expiry::read_expiration(record),
        comment: record.comment(),
        external: record.external(),
        policy: record.require("policyKey").parsed("policyKey")?,
    })
}

fn template(record: &mut Record, reading: &Reading) -> Option<Template> {
    record.alias("Name", "name");
    record.alias("label", "Label");
    let key = key(record, "Name").map(|(domain, name, version)| TemplateKey { domain, name, version });
    let kind = record.choice("type", &TEMPLATE_TYPES).unwrap_or_default();
    Some(Template {
        wet_ink: false,
        consent_again: false,
        kind,
        about: about(record, reading),
        version_label: record.text("versionLabel").unwrap_or_default(),
        language: reading.language.clone(),
        translations: Vec::new(),
        title: html(record, "title", reading),
        header: html(record, "header", reading),
        footer: html(record, "footer", reading),
        contact: Localized::of(&reading.language, record.group("contact", contact::read)),
        modules: in_order(record.groups("modulesAssignedConsentModule", assigned_module)),
        fields: in_order(record.groups("freetextConsentTemplateFreeText", |record| field(record, reading))),
        signers: kind.usual_signers(),
        expiration: expiry::read_expiration(record),
        valid_from: expiry::read_delay(record),
        ends_at_age: None,
        attachment: None,
        linked: Default::default(),
        key: key?,
    })
}

/// By number, or by place in the list without one. Equal numbers keep the order of the file.
fn in_order<T>(numbered: Vec<(Option<i64>, T)>) -> Vec<T> {
    let mut items = Vec::new();
    for (place, (number, item)) in (0..).zip(numbered) {
        items.push((number.unwrap_or(place), item));
    }
    items.sort_by_key(|(number, _)| *number);
    items.into_iter().map(|(_, item)| item).collect()
}

fn assigned_module(record: &mut Record) -> Option<(Option<i64>, AssignedModule)> {
    let number = record.require("orderNumber").integer("orderNumber");
    let assigned = AssignedModule {
        mandatory: record.require("mandatory").flag("mandatory").unwrap_or_default(),
        offered: record.all_parsed("displayCheckBoxes").into_iter().collect(),
        default: record.parsed("defaultConsentStatus"),
        parent: None,
        expiration: expiry::read_expiration(record),
        comment: record.comment(),
        external: record.external(),
        module: record.require("moduleKey").parsed("moduleKey")?,
    };
    Some((number, assigned))
}

fn field(record: &mut Record, reading: &Reading) -> Option<(Option<i64>, Field)> {
    record.alias("Name", "name");
    let position = record.integer("position");
    let kind = record.require("type").choice("type", &FIELD_TYPES).unwrap_or(FieldType::String);
    let field = Field {
        choices: Vec::new(),
        kind,
        label: localized(record, "label", reading),
        required: record.require("required").flag("required").unwrap_or_default(),
        date_pattern: if kind == FieldType::Date { record.parsed("converterString") } else { None },
        comment: record.comment(),
        external: record.external(),
        name: record.require("Name").text("Name")?,
    };
    Some((position, field))
}
