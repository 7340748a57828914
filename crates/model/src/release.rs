//! The check before a template is released.

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

use crate::{Form, Html, Item, Language, Localized, Part, Place, Problem, Term, fault, mii};

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Findings {
    /// These stop the release.
    pub errors: Vec<Problem>,
    pub warnings: Vec<Problem>,
}

pub fn check(form: &Form) -> Findings {
    let mut findings = Findings::default();
    let template = &form.template;
    let frame = [&template.title, &template.header, &template.footer];
    for language in template.languages() {
        if frame.iter().any(|text| lacks(text, &language)) || lacks(&template.contact, &language) {
            findings.errors.push(fault::translation_missing(template.label(), &language));
        }
        for part in form.parts.iter().filter(|part| texts(part).iter().any(|text| lacks(text, &language))) {
            findings.errors.push(fault::translation_missing(part.module.label(), &language).at(place(part)));
        }
    }
    if !form.parts.iter().any(Part::holds_policies) {
        findings.warnings.push(fault::no_policies());
    }

    let gaps = gaps(frame.into_iter().chain(form.parts.iter().flat_map(texts)));
    findings.warnings.extend(gaps.first().map(|example| fault::gaps_unfilled(gaps.len(), example)));
    for part in &form.parts {
        findings.warnings.extend(check_part(form, part).into_iter().map(|problem| problem.at(place(part))));
    }
    let inner = form
        .parts
        .iter()
        .flat_map(|part| part.module.policies.iter().map(|held| &held.expiration).chain([&part.assigned.expiration]));
    let expirations = Vec::from_iter(inner.chain([&template.expiration, &form.domain.expiration]));
    if !template.kind.is_consent() && expirations.iter().any(|expiration| expiration.is_set()) {
        findings.warnings.push(fault::withdrawal_expires());
    }
    findings.warnings.extend(expirations.iter().filter_map(|e| e.expression.as_ref()).map(fault::expression_ignored));
    if mii::carries_codes(form) && template.about.external.get("fhirPolicyUri").is_none() {
        findings.warnings.push(fault::mii_form_unnamed(mii::FORMS, Term("mii.forms")));
    }
    findings
}

fn place(part: &Part) -> Place {
    Place::Module(part.name().to_owned())
}

fn texts(part: &Part) -> [&Localized<Html>; 2] {
    [&part.module.title, &part.module.text]
}

fn lacks<T>(text: &Localized<T>, language: &Language) -> bool {
    !text.is_empty() && text.get(language).is_none()
}

/// Text in square brackets, which a site is meant to replace.
fn gaps<'a>(texts: impl Iterator<Item = &'a Localized<Html>>) -> Vec<String> {
    let plain = Vec::from_iter(texts.flat_map(|text| text.0.values()).map(Html::plain_text));
    let inside = plain.iter().flat_map(|text| text.split('[').skip(1)).filter_map(|rest| Some(rest.split_once(']')?.0));
    let mut gaps = Vec::from_iter(BTreeSet::from_iter(inside.filter(|gap| gap.contains(char::is_alphabetic))));
    gaps.sort_by_key(|gap| gap.len());
    gaps.into_iter().map(|gap| format!("[{gap}]")).collect()
}

fn check_part(form: &Form, part: &Part) -> Vec<Problem> {
    let mut warnings = Vec::new();
    if part.has_ignored_default() {
        warnings.push(fault::default_yes_ignored(part.module.label()));
    }
    if part.holds_policies() && !part.asks() && part.preset().is_none_or(|status| status.is_blank()) {
        warnings.push(fault::policies_without_answers(part.module.label()));
    }
    if !mii::carries_codes(form) {
        return warnings;
    }
    for (held, policy) in part.module.policies.iter().zip(&part.policies) {
        let levels = [&held.expiration, &part.assigned.expiration, &form.template.expiration, &form.domain.expiration];
        let period = levels.iter().find_map(|expiration| expiration.period);
        if mii::policy_code(policy).is_none() {
            warnings.push(fault::mii_code_missing(policy.name()));
        } else if let Some(usual) = mii::usual_period(policy).filter(|usual| period != Some(*usual)) {
            warnings.extend(form.template.kind.is_consent().then(|| fault::mii_period_differs(policy.name(), usual)));
        }
    }
    warnings
}
