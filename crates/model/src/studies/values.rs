//! Site values: words such as the hospital's name, defined once for a domain and written as `{{Name}}` in texts.
//!
//! A draft shows the domain's values. Finalizing copies those that the item uses into its record, so a final module
//! reads the same in every template and for ever.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::text::markup::{self, Token};
use crate::{Html, Item, Language, Localized, Module, Problem, Study, Template, TemplateKey, Worded, fault};

const LONGEST_NAME: usize = 60;

/// A value that is given in one language holds for all.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct SiteValues(pub BTreeMap<String, Localized<String>>);

impl SiteValues {
    fn text(&self, name: &str, language: &Language, main: &Language) -> Option<&String> {
        let value = self.0.get(name)?;
        let texts = value.get(language).into_iter().chain(value.get(main)).chain(value.0.values());
        texts.into_iter().find(|text| !text.trim().is_empty())
    }

    /// The item as it is read. The name of a value that is not set stays in its braces.
    pub fn fill<T: Worded>(&self, item: &T) -> T {
        let values = item.about().release.as_ref().map_or(self, |release| &release.values);
        let mut filled = item.clone();
        if values.0.is_empty() {
            return filled;
        }
        for (language, html) in filled.rich_mut().into_iter().flat_map(|text| &mut text.0) {
            let value = |name: &str| values.text(name, language, item.language()).map(|text| markup::escaped(text));
            let tokens = markup::tokens(html).map(|token| match token {
                Token::Tag(tag) => tag.to_owned(),
                Token::Text(text) => replace(text, value),
            });
            *html = Html(tokens.collect());
        }
        for (language, text) in filled.plain_mut().into_iter().flat_map(|text| &mut text.0) {
            *text = replace(text, |name| values.text(name, language, item.language()).cloned());
        }
        filled
    }

    /// The names that would stay in their braces.
    pub fn unset_in(&self, item: &impl Worded) -> BTreeSet<String> {
        names_in(&self.fill(item))
    }

    /// What finalizing the item freezes.
    pub(crate) fn used_by(&self, item: &impl Worded) -> Self {
        Self(names_in(item).into_iter().filter_map(|name| Some((name.clone(), self.0.get(&name)?.clone()))).collect())
    }

    /// The values that have changed since the item was finalized.
    pub fn changed_since(&self, item: &impl Item) -> Vec<String> {
        let frozen = item.about().release.iter().flat_map(|release| &release.values.0);
        let changed = frozen.filter(|(name, then)| self.0.get(*name).is_some_and(|now| now != *then));
        changed.map(|(name, _)| name.clone()).collect()
    }

    pub(crate) fn problems(&self) -> impl Iterator<Item = Problem> {
        self.0.keys().filter(|name| !is_name(name)).map(|name| fault::value_name_unusable(name, LONGEST_NAME))
    }
}

/// Such a name is spelt the same in HTML and in plain text.
fn is_name(name: &str) -> bool {
    (1..=LONGEST_NAME).contains(&name.chars().count())
        && name == name.trim()
        && !name.contains("  ")
        && name.chars().all(|c| c.is_alphanumeric() || " -_./()'’".contains(c))
}

/// One pass, so braces in a value stay text.
fn replace(text: &str, mut value: impl FnMut(&str) -> Option<String>) -> String {
    let mut replaced = String::new();
    for piece in text.split_inclusive("}}") {
        let named = piece.strip_suffix("}}").and_then(|piece| piece.rsplit_once("{{"));
        match named.and_then(|(before, name)| Some((before, value(name.trim())?))) {
            Some((before, value)) => replaced.extend([before, &value]),
            None => replaced += piece,
        }
    }
    replaced
}

pub(crate) fn names_in_text(text: &Localized<String>) -> BTreeSet<String> {
    let pieces = text.0.values().flat_map(|text| text.split_inclusive("}}"));
    pieces.filter_map(|piece| Some(piece.strip_suffix("}}")?.rsplit_once("{{")?.1.trim().to_owned())).collect()
}

pub(crate) fn names_in(item: &impl Worded) -> BTreeSet<String> {
    item.passages().iter().flat_map(|(_, text)| names_in_text(text)).collect()
}

impl Study {
    /// With the values written out, for a format that has none.
    pub fn with_values_filled(&self) -> Self {
        let values = &self.domain.values;
        Self {
            modules: self.modules.iter().map(|module| values.fill(module)).collect(),
            templates: self.templates.iter().map(|template| values.fill(template)).collect(),
            ..self.clone()
        }
    }

    /// Each value that a text names, defined or not, with the templates that show it.
    pub fn value_uses(&self) -> BTreeMap<String, Vec<TemplateKey>> {
        let of_modules = BTreeMap::from_iter(self.modules.iter().map(|module| (&module.key, names_in(module))));
        let mut uses = BTreeMap::from_iter(of_modules.values().flatten().map(|name| (name.clone(), Vec::new())));
        for template in &self.templates {
            let mut names = names_in(template);
            names.extend(template.modules.iter().filter_map(|a| of_modules.get(&a.module)).flatten().cloned());
            names.into_iter().for_each(|name| uses.entry(name).or_default().push(template.key.clone()));
        }
        uses
    }

    /// The latest templates that still show an earlier value.
    pub fn behind_on_values(&self) -> Vec<TemplateKey> {
        let is_behind = |template: &&Template| {
            let is_frozen = !self.domain.values.changed_since(*template).is_empty();
            is_frozen || self.modules_behind_on_values(template).next().is_some()
        };
        let latest = self.templates.iter().filter(|template| self.is_latest(template) && !template.about.archived);
        latest.filter(is_behind).map(|template| template.key.clone()).collect()
    }

    pub(crate) fn modules_behind_on_values(&self, template: &Template) -> impl Iterator<Item = &Module> {
        self.modules_of(template).filter(|module| !self.domain.values.changed_since(*module).is_empty())
    }
}
