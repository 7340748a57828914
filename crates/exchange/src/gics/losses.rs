//! What a gICS file cannot carry, or gICS would take differently.

use cdesk_model::{Item, Language, Problem, Study, Template, Term};

use crate::fault;

/// For the labels of the domain and the policies, which have no language of their own.
pub fn main_language(study: &Study) -> Language {
    let languages = study.templates.iter().map(|template| &template.language);
    languages.chain(study.modules.iter().map(|module| &module.language)).next().cloned().unwrap_or(Language::german())
}

/// Names that gICS's lists would cut in two.
pub fn obstacles(study: &Study) -> Vec<Problem> {
    let domain = &study.domain;
    let control = &study.domain.settings.quality_control;
    let id_types = domain.id_types.iter().map(|id_type| &id_type.name).filter(|name| name.contains(','));
    let qc_types = control.valid.union(&control.invalid).filter(|name| name.contains([',', ';', '=', '[', ']']));
    id_types.chain(qc_types).map(|name| fault::gics_name_unusable(name).within(domain.mention())).collect()
}

pub fn notes(study: &Study) -> Vec<Problem> {
    let domain = &study.domain;
    let has_rules = !domain.admin_policies.is_empty() || study.policies.iter().any(|policy| !policy.access.is_empty());
    let own = [
        has_rules.then(|| fault::gics_drops(Term("aspect.access"))),
        (!domain.data_dates.is_empty()).then(|| fault::gics_drops(Term("aspect.dataDates"))),
        (!domain.organization.is_empty()).then(|| fault::gics_drops(Term("aspect.organization"))),
        (!domain.values.0.is_empty()).then(fault::gics_fills_values),
        domain.id_types.iter().any(|id_type| !id_type.label.is_empty()).then(fault::gics_drops_id_labels),
    ];
    let mut notes = Vec::from_iter(own.into_iter().flatten().map(|note| note.within(domain.mention())));

    let texts = study.modules.iter().flat_map(|module| {
        module.title.0.keys().chain(module.text.0.keys()).filter(|language| **language != module.language)
    });
    let translations = study
        .templates
        .iter()
        .flat_map(|template| template.translations.iter().filter(|language| **language != template.language));
    let languages = std::collections::BTreeSet::from_iter(texts.chain(translations));
    notes.extend((!languages.is_empty()).then(|| fault::gics_drops_translations(Vec::from_iter(languages))));

    for template in &study.templates {
        notes.extend(of_template(study, template).into_iter().map(|note| note.within(template.mention())));
    }
    notes
}

fn of_template(study: &Study, template: &Template) -> Vec<Problem> {
    let dropped = [
        ("aspect.signers", template.signers != template.kind.usual_signers() || template.wet_ink),
        ("aspect.questions", study.modules_of(template).any(|module| !module.questions.is_empty())),
        ("aspect.choices", template.fields.iter().any(|field| !field.choices.is_empty())),
        ("aspect.consentAgain", template.consent_again),
        ("aspect.attachment", template.attachment.is_some()),
        ("aspect.links", !template.linked.is_empty()),
    ];
    let dropped = Vec::from_iter(dropped.into_iter().filter(|(_, lost)| *lost).map(|(aspect, _)| Term(aspect)));
    let dependent = template.modules.iter().filter(|assigned| assigned.parent.is_some());
    let dependent = Vec::from_iter(dependent.map(|assigned| &assigned.module.name));

    // gICS accepts a module that offers no answer and has no default, and preselects a default yes.
    let parts = study.form(&template.key).map(|form| form.parts).unwrap_or_default();
    let presumed = parts.iter().filter(|part| part.holds_policies());
    let presumed = presumed.filter(|part| part.has_ignored_default() || (!part.asks() && part.preset().is_none()));
    let presumed = Vec::from_iter(presumed.map(|part| part.name()));

    let notes = [
        (!dropped.is_empty()).then(|| fault::gics_drops(dropped)),
        (!template.contact.is_empty()).then(fault::gics_drops_contact),
        (!dependent.is_empty()).then(|| fault::gics_drops_parents(dependent)),
        template.ends_at_age.map(|age| fault::gics_drops_age(usize::from(age))),
        (!presumed.is_empty()).then(|| fault::gics_presumes_yes(presumed)),
    ];
    notes.into_iter().flatten().collect()
}
