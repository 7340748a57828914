//! The check before a template is finalized. Each finding points at a module, or at a property of the template.

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

use crate::studies::values;
use crate::translation::{self, TranslationState};
use crate::{
    Form, Item, Localized, Part, Place, Problem, Study, TemplateType, Term, Worded, catalogue, fault, gaps, mii,
};

/// In words. Guides to plain language ask for half of that.
const LONGEST_SENTENCE: usize = 45;

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Findings {
    /// These keep it from being finalized.
    pub errors: Vec<Problem>,
    pub warnings: Vec<Problem>,
}

/// A text as it is read, with where to find it and what to call it.
pub struct Passage {
    pub place: Place,
    pub owner: Localized<String>,
    pub text: Localized<String>,
}

/// Every text of the form, in the form's languages only.
pub fn passages(form: &Form) -> Vec<Passage> {
    let frame = form.template.passages().into_iter().map(|(name, text)| (property(name), text));
    let modules =
        form.parts.iter().flat_map(|part| part.module.passages().into_iter().map(|(_, text)| (place(part), text)));
    let languages = form.template.languages();
    let passages = frame.chain(modules).map(|(place, mut text)| {
        text.0.retain(|language, _| languages.contains(language));
        Passage { owner: owner(form, &place), place, text }
    });
    passages.collect()
}

pub fn check(study: &Study, form: &Form) -> Findings {
    let mut findings = Findings { errors: study.problems(), warnings: Vec::new() };
    findings.check_translations(form);
    findings.check_form(study, form);
    form.parts.iter().for_each(|part| findings.check_part(form, part));
    passages(form).iter().for_each(|passage| findings.check_passage(passage));
    findings
}

fn place(part: &Part) -> Place {
    Place::Module(part.name().to_owned())
}

fn property(name: &str) -> Place {
    Place::Property(name.to_owned())
}

fn owner(form: &Form, place: &Place) -> Localized<String> {
    match place {
        Place::Module(name) => form.part(name).map(|part| part.module.label()).unwrap_or_default(),
        Place::Property(name) => catalogue::TERMS.text(&format!("part.{name}"), &[]),
        _ => form.template.label(),
    }
}

impl Findings {
    pub fn error(&mut self, problem: Problem) {
        if !self.errors.contains(&problem) {
            self.errors.push(problem);
        }
    }

    fn warn(&mut self, problem: Problem) {
        if !self.warnings.contains(&problem) {
            self.warnings.push(problem);
        }
    }

    fn check_translations(&mut self, form: &Form) {
        for open in translation::open_work(form) {
            let what = owner(form, &open.place);
            let language = open.language.name();
            match open.state {
                TranslationState::Missing => self.error(fault::translation_missing(what, language).at(open.place)),
                TranslationState::Outdated => self.warn(fault::translation_outdated(what, language).at(open.place)),
            }
        }
        for language in form.template.languages().into_iter().filter(|language| !catalogue::speaks(language)) {
            self.warn(fault::captions_in_english(language.name()).at(property("languages")));
        }
    }

    fn check_passage(&mut self, Passage { place, owner, text }: &Passage) {
        for name in values::names_in_text(text) {
            self.error(fault::value_unset(owner, name).at(place.clone()));
        }
        let sentences = text.0.values().flat_map(|text| text.split(['.', '!', '?', ':', ';', '\n', '؟', '。']));
        let longest = sentences.map(|sentence| Vec::from_iter(sentence.split_whitespace())).max_by_key(Vec::len);
        if let Some(words) = longest.filter(|words| words.len() > LONGEST_SENTENCE) {
            self.warn(fault::sentence_long(owner, words.len(), words[..6].join(" ")).at(place.clone()));
        }
    }

    fn check_form(&mut self, study: &Study, form: &Form) {
        let template = &form.template;
        if !form.parts.iter().any(Part::holds_policies) {
            self.warn(fault::no_policies());
        }
        let gaps = gaps::find(form);
        if let Some(shortest) = gaps.iter().min_by_key(|gap| gap.words.len()) {
            self.warn(fault::gaps_unfilled(gaps.len(), format!("[{}]", shortest.words)).at(property("gaps")));
        }
        let irrevocable = irrevocable(study, form);
        if !irrevocable.is_empty() {
            self.warn(fault::withdrawal_missing(irrevocable).at(property("linked")));
        }
        let inner = form.parts.iter().flat_map(|part| {
            let expirations = part.module.policies.iter().map(|held| &held.expiration);
            expirations.chain([&part.assigned.expiration]).map(|expiration| (expiration, place(part)))
        });
        let outer =
            [&template.expiration, &form.domain.expiration].map(|expiration| (expiration, property("expiration")));
        let expirations = Vec::from_iter(inner.chain(outer));
        if let Some((_, place)) = expirations.iter().find(|(end, _)| end.is_set() && !template.kind.is_consent()) {
            self.warn(fault::withdrawal_expires().at(place.clone()));
        }
        for (expiration, place) in expirations {
            if let Some(expression) = &expiration.expression {
                self.warn(fault::expression_ignored(expression).at(place));
            }
        }
        if mii::carries_codes(form) && template.about.external.get(mii::FORM_PROPERTY).is_none() {
            self.warn(fault::mii_form_unnamed(mii::FORMS, Term("mii.forms")).at(property("external")));
        }
    }

    fn check_part(&mut self, form: &Form, part: &Part) {
        let label = part.module.label();
        let is_whole =
            |q: &crate::Question| q.choices.len() > 1 && q.choices.iter().chain([&q.text]).all(|t| !t.is_empty());
        if !part.module.questions.iter().all(is_whole) {
            self.error(fault::question_incomplete(&label).at(place(part)));
        }
        let changed = form.domain.values.changed_since(&part.module);
        let unasked = part.holds_policies() && !part.asks() && part.preset().is_none_or(|status| status.is_blank());
        let warnings = [
            (!changed.is_empty()).then(|| fault::values_changed(&label, changed)),
            part.has_ignored_default().then(|| fault::default_yes_ignored(&label)),
            unasked.then(|| fault::policies_without_answers(&label)),
        ];
        warnings
            .into_iter()
            .flatten()
            .chain(mii_warnings(form, part))
            .for_each(|found| self.warn(found.at(place(part))));
    }
}

/// The first policies of a consent that no withdrawal or objection holds, be it still a draft.
fn irrevocable(study: &Study, form: &Form) -> Vec<Localized<String>> {
    let withdraws = |kind| matches!(kind, TemplateType::Revocation | TemplateType::Objection);
    let withdrawals = study.templates.iter().filter(|other| withdraws(other.kind) && !other.about.archived);
    let covered = BTreeSet::from_iter(withdrawals.flat_map(|other| study.policies_of(other)).map(|key| &key.name));
    let policies = form.parts.iter().flat_map(|part| &part.policies).filter(|_| form.template.kind.is_consent());
    let mut labels = policies.filter(|policy| !covered.contains(&policy.key.name)).map(Item::label);
    // The MII's form has 27, which would bury the other warnings.
    let mut named = Vec::from_iter(labels.by_ref().take(5));
    named.extend(labels.next().map(|_| Localized::said("…")));
    named
}

fn mii_warnings(form: &Form, part: &Part) -> Vec<Problem> {
    let mut warnings = Vec::new();
    for (held, policy) in part.module.policies.iter().zip(&part.policies).filter(|_| mii::carries_codes(form)) {
        let levels = [&held.expiration, &part.assigned.expiration, &form.template.expiration, &form.domain.expiration];
        let mut periods = levels.iter().filter_map(|expiration| expiration.period);
        let innermost_wins = form.domain.settings.most_specific_expiration_wins;
        let period = if innermost_wins { periods.next() } else { periods.min_by_key(|period| period.rough_days()) };
        if mii::policy_code(policy).is_none() {
            warnings.push(fault::mii_code_missing(policy.name()));
        } else if let Some(usual) = mii::usual_period(policy).filter(|usual| period != Some(*usual)) {
            warnings.extend(form.template.kind.is_consent().then(|| fault::mii_period_differs(policy.name(), usual)));
        }
    }
    warnings
}
