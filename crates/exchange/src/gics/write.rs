//! From a study to a gICS file, with the fields in the order gICS writes them.

use cdesk_model::{
    AssignedModule, Domain, Error, Expiration, Field, FieldType, Item, Language, Module, Policy, Problem, Result,
    Study, Template, TemplateType, VersionFormat,
};
use serde_json::{Value, json};

use super::expiry::{write_delay, write_expiration};
use super::{CONVERTER_PACKAGE, CONVERTERS, ROOT, Syntax, losses, settings, xml};
use crate::{fault, json};

const PROFILE: &str = "http://example.com/StructureDefinition/dontuse#ExchangeFormatDefinition";
/// The first format with `config` in place of `properties`.
const WITH_CONFIG: &str = "2024.3.0";

#[derive(Clone, Debug)]
pub struct Written {
    pub bytes: Vec<u8>,
    /// What the format cannot carry.
    pub notes: Vec<Problem>,
}

/// Refuses a study that gICS would import only in part, or would read differently.
pub fn write(study: &Study, syntax: Syntax) -> Result<Written> {
    Error::if_any([study.problems(), losses::obstacles(study)].concat())?;
    let mut notes = losses::notes(study);
    let study = &study.with_values_filled();
    let version = lowest_version(study);
    let language = losses::main_language(study);
    let root = json::pruned(json!({
        "resourceType": ROOT,
        "meta": { "profile": [PROFILE] },
        "supportedVersion": version,
        "domain": domain(&study.domain, &language, version == WITH_CONFIG),
        "policiesConsentPolicy": Value::from_iter(study.policies.iter().map(|item| policy(item, &language))),
        "modulesConsentModule": Value::from_iter(study.modules.iter().map(module)),
        "templatesConsentTemplate": Value::from_iter(study.templates.iter().map(template)),
    }));
    let bytes = match syntax {
        Syntax::Json => json::bytes(&root),
        Syntax::Xml => {
            let (text, complete) = xml::write(&root);
            notes.extend((!complete).then(fault::gics_drops_characters));
            text.into_bytes()
        }
    };
    Ok(Written { bytes, notes })
}

/// gICS refuses a file that is newer than itself, so the file claims no more than it uses.
fn lowest_version(study: &Study) -> &'static str {
    let any = |test: fn(&Template) -> bool| study.templates.iter().any(test);
    if settings::needs_config(&study.domain.settings) || expirations(study).any(|end| end.expression.is_some()) {
        WITH_CONFIG
    } else if any(|template| template.valid_from != Default::default()) {
        "2024.2.0"
    } else if any(|template| matches!(template.kind, TemplateType::ConsentOptOut | TemplateType::Objection)) {
        "2024.1.0"
    } else {
        "2023.1.0"
    }
}

fn expirations(study: &Study) -> impl Iterator<Item = &Expiration> {
    let policies = study.modules.iter().flat_map(|module| &module.policies).map(|held| &held.expiration);
    let modules = study.templates.iter().flat_map(|template| &template.modules).map(|assigned| &assigned.expiration);
    let templates = study.templates.iter().map(|template| &template.expiration);
    policies.chain(modules).chain(templates).chain([&study.domain.expiration])
}

fn converter(format: VersionFormat) -> Option<String> {
    CONVERTERS.iter().find(|(known, _)| *known == format).map(|(_, class)| format!("{CONVERTER_PACKAGE}{class}"))
}

fn domain(domain: &Domain, language: &Language, with_config: bool) -> Value {
    let properties = if with_config {
        settings::other_properties(&domain.settings).join(";")
    } else {
        settings::write_properties(&domain.settings)
    };
    let config = with_config.then(|| settings::write_config(&domain.settings));
    json!({
        "name": domain.name,
        "finalized": domain.is_final(),
        "label": domain.about.label.pick(language),
        "comment": domain.about.comment,
        "signerIdType": Vec::from_iter(domain.id_types.iter().map(|id_type| &id_type.name)),
        "policyVersionConverter": converter(domain.version_formats.policies),
        "moduleVersionConverter": converter(domain.version_formats.modules),
        "consentTemplateVersionConverter": converter(domain.version_formats.templates),
        "logo": domain.logo,
        "properties": properties,
        "config": config,
        "externProperties": domain.about.external,
        "expirationProperties": write_expiration(&domain.expiration),
    })
}

fn policy(policy: &Policy, language: &Language) -> Value {
    json!({
        "domainName": policy.key.domain,
        "name": policy.key.name,
        "label": policy.about.label.pick(language),
        "version": policy.key.version,
        "comment": policy.about.comment,
        "externProperties": policy.about.external,
        "finalized": policy.is_final(),
    })
}

fn module(module: &Module) -> Value {
    let language = &module.language;
    let policies = module.policies.iter().map(|held| {
        json!({
            "policyKey": held.policy,
            "comment": held.comment,
            "externProperties": held.external,
            "expirationProperties": write_expiration(&held.expiration),
        })
    });
    json!({
        "domainName": module.key.domain,
        "name": module.key.name,
        "label": module.about.label.pick(language),
        "version": module.key.version,
        "title": module.title.get(language),
        "shortText": module.short_text.get(language),
        "text": module.text.get(language),
        "comment": module.about.comment,
        "policiesAssignedConsentPolicy": Value::from_iter(policies),
        "externProperties": module.about.external,
        "finalized": module.is_final(),
    })
}

fn template(template: &Template) -> Value {
    let language = &template.language;
    let fields = template.fields.iter().enumerate().map(|(position, item)| field(item, position, language));
    let modules = template.modules.iter().enumerate().map(|(number, item)| assigned_module(item, number));
    json!({
        "domainName": template.key.domain,
        "Name": template.key.name,
        "Label": template.about.label.pick(language),
        "version": template.key.version,
        "type": template.kind,
        "title": template.title.get(language),
        "comment": template.about.comment,
        "header": template.header.get(language),
        "footer": template.footer.get(language),
        "expirationProperties": write_expiration(&template.expiration),
        "externProperties": template.about.external,
        "freetextConsentTemplateFreeText": Value::from_iter(fields),
        "modulesAssignedConsentModule": Value::from_iter(modules),
        "finalized": template.is_final(),
        "versionLabel": template.version_label,
        "validFromProperties": write_delay(&template.valid_from),
    })
}

fn assigned_module(assigned: &AssignedModule, number: usize) -> Value {
    json!({
        "comment": assigned.comment,
        "defaultConsentStatus": assigned.default,
        "displayCheckBoxes": assigned.offered,
        "mandatory": assigned.mandatory,
        "moduleKey": assigned.module,
        "orderNumber": number,
        "externProperties": assigned.external,
        "expirationProperties": write_expiration(&assigned.expiration),
    })
}

fn field(field: &Field, position: usize, language: &Language) -> Value {
    json!({
        "Name": field.name,
        "type": field.kind,
        "comment": field.comment,
        "converterString": (field.kind == FieldType::Date).then(|| field.pattern()),
        "required": field.required,
        "externProperties": field.external,
        "label": field.label.pick(language),
        "position": position,
    })
}
