//! Which translations are missing, and which were made from words that have changed since.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Digest, Form, Language, Localized, Place, Worded};

/// For each language and property, the hash of the original words that its translation was made from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct Outdated(pub BTreeMap<Language, BTreeMap<String, Digest>>);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum TranslationState {
    Missing,
    Outdated,
}

/// A text that awaits its translator.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Untranslated {
    pub place: Place,
    pub property: &'static str,
    pub language: Language,
    pub state: TranslationState,
}

pub fn open_work(form: &Form) -> Vec<Untranslated> {
    let languages = form.template.languages();
    let mut work = of(&form.template, &languages, |property| Place::Property(property.to_owned()));
    for part in &form.parts {
        work.extend(of(&part.module, &languages, |_| Place::Module(part.name().to_owned())));
    }
    work
}

fn of(item: &impl Worded, languages: &[Language], place: impl Fn(&str) -> Place) -> Vec<Untranslated> {
    let mut work = Vec::new();
    for (property, text) in item.passages() {
        for language in languages {
            let is_outdated = item.about().outdated.0.get(language).is_some_and(|made| made.contains_key(property));
            let state = match (lacks(&text, language), is_outdated) {
                (true, _) => TranslationState::Missing,
                (_, true) => TranslationState::Outdated,
                _ => continue,
            };
            let found = Untranslated { place: place(property), property, language: language.clone(), state };
            if !work.contains(&found) {
                work.push(found);
            }
        }
    }
    work
}

fn lacks(text: &Localized<String>, language: &Language) -> bool {
    let has_words = |text: &String| !text.trim().is_empty();
    text.0.values().any(has_words) && !text.get(language).is_some_and(has_words)
}

/// All the words of each property in each language. Formatting is no reason to translate again.
fn words(item: &impl Worded) -> BTreeMap<(Language, &'static str), BTreeSet<String>> {
    let mut words = BTreeMap::<_, BTreeSet<_>>::new();
    for (property, text) in item.passages() {
        for (language, text) in text.0 {
            words.entry((language, property)).or_default().insert(text);
        }
    }
    words
}

/// A translation is outdated from when the original changes until it is edited itself, or the original changes back.
pub(crate) fn track<T: Worded>(old: &T, new: &mut T) {
    let before = words(old);
    let after = words(new);
    let mut outdated = Outdated::default();
    for (key @ (language, property), translation) in &after {
        let original = |words: &BTreeMap<_, BTreeSet<String>>| {
            let words = words.get(&(new.language().clone(), *property));
            words.map(|words| Digest::of(Vec::from_iter(words.iter().cloned()).join("\n")))
        };
        let noted = new.about().outdated.0.get(language).and_then(|made| made.get(*property)).cloned();
        let Some(source) = noted.or_else(|| original(&before)) else { continue };
        let is_untouched = language != new.language() && before.get(key) == Some(translation);
        if is_untouched && original(&after).as_ref() != Some(&source) {
            outdated.0.entry(language.clone()).or_default().insert((*property).to_owned(), source);
        }
    }
    new.about_mut().outdated = outdated;
}
