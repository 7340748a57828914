//! The rules on names, versions and what may hold what.

use std::collections::BTreeSet;

use crate::access::{AccessRule, AdminPolicy};
use crate::{
    Domain, Item, MediaType, Module, Place, Problem, Study, Template, TemplateType, Term, Version, VersionFormat, fault,
};

pub fn check(study: &Study) -> Vec<Problem> {
    let formats = study.domain.version_formats;
    let mut problems = of(&study.domain, 50, check_domain(&study.domain));
    for policy in &study.policies {
        let key = check_key(study, &policy.key.domain, policy.key.version, formats.policies);
        problems.extend(of(
            policy,
            100,
            key.into_iter().chain(policy.access.iter().flat_map(AccessRule::problems)).collect(),
        ));
    }
    for module in &study.modules {
        let key = check_key(study, &module.key.domain, module.key.version, formats.modules);
        problems.extend(of(module, 100, [key, check_module(study, module)].concat()));
    }
    for template in &study.templates {
        let key = check_key(study, &template.key.domain, template.key.version, formats.templates);
        problems.extend(of(template, 100, [key, check_template(study, template)].concat()));
    }
    problems
}

/// Adds the checks that every item gets, and names the item in each problem.
fn of(item: &impl Item, longest_name: usize, mut problems: Vec<Problem>) -> Vec<Problem> {
    problems.extend(check_name(item.name(), longest_name));
    problems.extend(check_length(&item.about().external.0, 4095, "aspect.external"));
    problems.into_iter().map(|problem| problem.within(item.mention())).collect()
}

fn check_name(name: &str, longest: usize) -> Option<Problem> {
    let usable = !name.trim().is_empty() && !name.contains(|c: char| c == ';' || c.is_control());
    (!usable || name.chars().count() > longest).then(|| fault::name_unusable(name, longest))
}

fn check_length(text: &str, longest: usize, what: &'static str) -> Option<Problem> {
    (text.chars().count() > longest).then(|| fault::text_too_long(Term(what), longest))
}

/// Each name that occurs more than once.
pub(crate) fn repeated<T: Ord + Clone>(names: impl IntoIterator<Item = T>) -> BTreeSet<T> {
    let mut seen = BTreeSet::new();
    names.into_iter().filter(|name| !seen.insert(name.clone())).collect()
}

fn check_key(study: &Study, domain: &str, version: Version, format: VersionFormat) -> Vec<Problem> {
    let foreign = (domain != study.domain.name).then(|| fault::domain_foreign(&study.domain.name));
    let misfit = (version.format() != format).then(|| fault::version_format_differs(version, format.example()));
    foreign.into_iter().chain(misfit).collect()
}

fn check_domain(domain: &Domain) -> Vec<Problem> {
    let names = || domain.id_types.iter().map(|id_type| &id_type.name);
    let mut problems: Vec<_> = names().filter_map(|name| check_name(name, 100)).collect();
    problems.extend(repeated(names()).into_iter().map(fault::name_repeated));
    problems.extend(domain.values.problems());
    problems.extend(domain.admin_policies.iter().flat_map(AdminPolicy::problems));
    problems.extend(domain.data_dates.problems());
    problems.extend(domain.id_types.is_empty().then(fault::id_types_missing));
    problems.extend(
        domain.logo.iter().filter(|logo| MediaType::of_image(&logo.0).is_none()).map(|_| fault::logo_unreadable()),
    );
    problems
}

fn check_module(study: &Study, module: &Module) -> Vec<Problem> {
    let keys = || module.policies.iter().map(|held| &held.policy);
    let mut problems: Vec<_> = repeated(keys().map(|key| &key.name)).into_iter().map(fault::policy_repeated).collect();
    for key in keys() {
        problems.extend(check_reference(module, study.policy(key), &key.to_string()));
    }
    let is_unanswerable = |question: &crate::Question| question.correct >= question.choices.len();
    problems.extend(module.questions.iter().any(is_unanswerable).then(|| fault::question_incomplete(module.label())));
    problems.extend(module.short_text.0.values().filter_map(|text| check_length(text, 5000, "aspect.shortText")));
    problems
}

fn check_reference(holder: &impl Item, target: Option<&impl Item>, key: &str) -> Option<Problem> {
    match target {
        None => Some(fault::reference_missing(key)),
        Some(target) => (holder.is_final() && !target.is_final()).then(|| fault::reference_is_draft(key)),
    }
}

fn check_template(study: &Study, template: &Template) -> Vec<Problem> {
    let keys = || template.modules.iter().map(|assigned| &assigned.module);
    let mut problems: Vec<_> = repeated(keys().map(|key| &key.name)).into_iter().map(fault::module_repeated).collect();
    let modules = keys().collect::<BTreeSet<_>>().into_iter().filter_map(|key| study.module(key));
    let policies = modules.flat_map(|module| BTreeSet::from_iter(module.policies.iter().map(|held| &held.policy.name)));
    problems.extend(repeated(policies).into_iter().map(fault::policy_repeated));

    for key in keys() {
        let found = check_reference(template, study.module(key), &key.to_string());
        let found = found.into_iter().chain(check_parent(template, &key.name));
        problems.extend(found.map(|problem| problem.at(Place::Module(key.name.clone()))));
    }
    let fields = || template.fields.iter().map(|field| &field.name);
    problems.extend(fields().filter_map(|name| check_name(name, 100)));
    problems.extend(repeated(fields()).into_iter().map(fault::name_repeated));

    for field in &template.fields {
        problems
            .extend(repeated(field.choices.iter().map(|choice| &choice.value)).into_iter().map(fault::name_repeated));
    }

    let roles = || template.signers.iter().map(|signer| signer.role.to_string());
    problems.extend(roles().filter_map(|role| check_name(&role, 100)));
    problems.extend(repeated(roles()).into_iter().map(fault::name_repeated));
    if template.kind == TemplateType::Consent && !template.signers.iter().any(|s| s.required && s.role.decides()) {
        problems.push(fault::signer_missing());
    }
    problems.extend(template.linked.iter().filter(|key| study.template(key).is_none()).map(fault::reference_missing));
    problems
}

fn check_parent(template: &Template, name: &str) -> Option<Problem> {
    let find = |name: &str| template.modules.iter().find(|assigned| assigned.module.name == name);
    let parent = find(name)?.parent.as_deref()?;
    if find(parent).is_none() {
        return Some(fault::parent_unknown(name, parent));
    }
    let ancestors = std::iter::successors(Some(parent), |name| find(name)?.parent.as_deref());
    ancestors.take(template.modules.len()).any(|ancestor| ancestor == name).then(|| fault::parent_circular(name))
}
