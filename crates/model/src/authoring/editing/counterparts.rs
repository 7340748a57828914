//! The forms that take a consent back or decline it. They work because they hold the same policies.

use std::collections::{BTreeMap, BTreeSet};

use super::versions::free_name;
use crate::catalogue::{self, Catalogue};
use crate::mii::{self, MiiPurpose};
use crate::text::markup;
use crate::{
    About, AssignedModule, AssignedPolicy, Fact, Form, Html, Item, Localized, Module, Part, PolicyKey, Problem, Study,
    Template, TemplateKey, TemplateType, fault,
};

static PHRASES: Catalogue = crate::catalogue!("counterparts");

type Result<T> = std::result::Result<T, Problem>;

/// One answer box of a counterpart.
struct Point {
    name: String,
    label: Localized<String>,
    text: Localized<String>,
    policies: Vec<PolicyKey>,
}

impl Study {
    pub(super) fn draft_counterparts(&mut self, key: &TemplateKey) -> Result<()> {
        let form = self.form_as_written(key).map_err(|_| fault::item_gone(key))?;
        let consent = form.template.clone();
        if !consent.kind.is_consent() || self.policies_of(&consent).next().is_none() {
            return Err(fault::nothing_to_withdraw(consent.label()));
        }
        // Whoever signed an earlier version withdraws with the same form.
        let earlier = self.templates.iter().filter(|other| other.key.name == key.name && other.is_final());
        let ever = earlier.chain([&consent]).flat_map(|template| self.policies_of(template));
        let ever = Vec::from_iter(BTreeMap::from_iter(ever.map(|key| (&key.name, key.clone()))).into_values());
        let whole = |phrase: &str, policies| Point {
            name: String::new(),
            label: say(&consent, &format!("{phrase}.point"), &[]),
            text: say(&consent, &format!("{phrase}.text"), &[]),
            policies,
        };
        let full = whole("full", ever);
        let refusal = whole("refusal", self.policies_of(&consent).cloned().collect());
        let parts = (0..form.parts.len()).filter(|at| form.parts[*at].holds_policies()).map(|at| point(&form, at));
        let withdrawal =
            if consent.kind == TemplateType::Consent { TemplateType::Revocation } else { TemplateType::Objection };

        self.counterpart(&consent, "full", withdrawal, MiiPurpose::FullWithdrawal, vec![full])?;
        self.counterpart(&consent, "partial", withdrawal, MiiPurpose::PartialWithdrawal, parts.collect())?;
        self.counterpart(&consent, "refusal", TemplateType::Refusal, MiiPurpose::Refusal, vec![refusal])
    }

    /// Links the form that is there if it still fits, and else drafts it or its next version.
    fn counterpart(
        &mut self,
        consent: &Template,
        phrase: &str,
        kind: TemplateType,
        purpose: MiiPurpose,
        points: Vec<Point>,
    ) -> Result<()> {
        let main = &consent.language;
        let wanted = format!("{:.70} - {}", consent.key.name, PHRASES.say(main, &format!("{phrase}.name"), &[]));
        let before = self.templates.iter().filter(|other| other.key.name == wanted && other.kind == kind);
        let before = before.max_by_key(|other| other.key.version).cloned();
        let policies = BTreeSet::from_iter(points.iter().flat_map(|point| &point.policies));
        let fits = |other: &&Template| {
            other.languages() == consent.languages() && BTreeSet::from_iter(self.policies_of(other)) == policies
        };
        if let Some(fitting) = before.as_ref().filter(fits) {
            self.template_mut(&consent.key)?.linked.insert(fitting.key.clone());
            return Ok(());
        }

        let name = if before.is_some() { wanted } else { free_name(&wanted, &self.templates)? };
        let label = say(consent, &format!("{phrase}.label"), &[("form", &consent.label())]);
        let mut template = Template {
            title: paragraphs(&label),
            header: paragraphs(&say(consent, &format!("{phrase}.header"), &[])),
            about: About { label, external: consent.about.external.clone(), ..About::default() },
            translations: consent.translations.clone(),
            contact: consent.contact.clone(),
            linked: [consent.key.clone()].into(),
            ..Template::new(self.next_template(&name), kind, main.clone())
        };
        template.about.external.set(mii::FORM_PROPERTY, mii::sibling(consent, purpose).map(|form| form.uri).as_deref());
        let deciding = consent.signers.iter().filter(|signer| signer.role.decides());
        let signers = Vec::from_iter(deciding.map(|signer| crate::Signer { required: false, ..signer.clone() }));
        if !signers.is_empty() {
            template.signers = signers;
        }
        if let Some(before) = before {
            // The author's own words are carried over.
            template.title.0.extend(before.title.0);
            template.header.0.extend(before.header.0);
            template.footer = before.footer;
            template.linked.extend(before.linked);
        }
        for point in points {
            let key = self.next_module(format!("{name:.55} {:.40}", point.name).trim());
            let mandatory = purpose == MiiPurpose::FullWithdrawal;
            template.modules.push(AssignedModule {
                mandatory,
                offered: kind.usual_answers(),
                ..AssignedModule::new(key.clone())
            });
            self.modules.push(Module {
                title: paragraphs(&point.label),
                text: paragraphs(&point.text),
                about: About { label: point.label, ..About::default() },
                policies: point.policies.into_iter().map(AssignedPolicy::new).collect(),
                ..Module::new(key, main.clone())
            });
        }
        self.templates.push(template);
        Ok(())
    }
}

fn point(form: &Form, position: usize) -> Point {
    let consent = &form.template;
    let part = &form.parts[position];
    let depends = |at: &usize| {
        let other = &form.parts[*at];
        other.holds_policies() && form.parent_of(other).is_some_and(|parent| parent.name() == part.name())
    };
    let dependent = Vec::from_iter((0..form.parts.len()).filter(depends).map(|at| heading(form, at)));
    // Several modules may stand under one heading, so one that has none of its own is quoted.
    let quote = words(&part.module.text);
    let phrase = if part.module.title.is_empty() && !quote.is_empty() { "partial.quote" } else { "partial.text" };
    let mut text = say(consent, phrase, &[("words", &quote)]);
    for (language, text) in text.0.iter_mut().filter(|_| !dependent.is_empty()) {
        *text =
            format!("{text}\n{}", PHRASES.say(language, "partial.dependent", &[("points", dependent.word(language))]));
    }
    Point {
        // Numbered, as the names of two modules may be the same once they are shortened.
        name: format!("{} {}", position + 1, part.name()),
        label: heading(form, position),
        text,
        policies: part.module.policies.iter().map(|held| held.policy.clone()).collect(),
    }
}

/// What the participant knows a module by: its title, or that of the text which it stands under.
fn heading(form: &Form, position: usize) -> Localized<String> {
    let part = &form.parts[position];
    let titled = form.parts[..=position].iter().rfind(|above| !words(&above.module.title).is_empty());
    let titled = titled.filter(|above| above.name() == part.name() || !above.asks());
    let mut heading = titled.map_or_else(|| part.module.label(), |titled: &Part| words(&titled.module.title));
    heading.0.retain(|language, _| form.template.languages().contains(language));
    heading
}

fn words(text: &Localized<Html>) -> Localized<String> {
    let read = text.0.iter().map(|(language, html)| (language.clone(), html.plain_text()));
    Localized(read.filter(|(_, words)| !words.is_empty()).collect())
}

/// Other translations are left for the translator; another main language starts from English.
fn say(consent: &Template, phrase: &str, facts: &[(&str, &dyn Fact)]) -> Localized<String> {
    let languages = consent.languages().into_iter().filter(|it| catalogue::speaks(it) || *it == consent.language);
    let said = languages.map(|language| {
        let facts = Vec::from_iter(facts.iter().map(|(name, fact)| (*name, fact.word(&language))));
        (language.clone(), PHRASES.say(&language, phrase, &facts))
    });
    Localized(said.collect())
}

fn paragraphs(text: &Localized<String>) -> Localized<Html> {
    Localized(text.0.iter().map(|(language, text)| (language.clone(), markup::paragraph(text))).collect())
}

#[test]
fn german_and_english_have_the_same_phrases() {
    let [german, english] = catalogue::languages();
    assert_eq!(PHRASES.placeholders(&german), PHRASES.placeholders(&english));
}
