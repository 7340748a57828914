//! Languages, and texts that exist in several.

use std::collections::BTreeMap;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Problem, catalogue, fault};

/// A language tag such as `de` or `pt-BR`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, TS)]
pub struct Language(String);

impl Language {
    pub fn german() -> Self {
        Self("de".to_owned())
    }

    pub fn english() -> Self {
        Self("en".to_owned())
    }

    /// The tag without its region.
    pub fn primary(&self) -> &str {
        self.0.split('-').next().unwrap_or_default()
    }

    /// Such as "German"; the tag itself for a language that the catalogue does not name.
    pub fn name(&self) -> Localized<String> {
        let key = format!("language.{self}");
        if catalogue::TERMS.has(&key) { catalogue::TERMS.text(&key, &[]) } else { Localized::said(self) }
    }

    pub fn is_right_to_left(&self) -> bool {
        ["ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi"].contains(&self.primary())
    }
}

impl FromStr for Language {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let letters =
            |part: &str, most| (2..=most).contains(&part.len()) && part.bytes().all(|b| b.is_ascii_alphabetic());
        match text.trim().split('-').collect::<Vec<_>>()[..] {
            [primary] if letters(primary, 3) => Ok(Self(primary.to_lowercase())),
            [primary, region] if letters(primary, 3) && letters(region, 2) => {
                Ok(Self(format!("{}-{}", primary.to_lowercase(), region.to_uppercase())))
            }
            _ => Err(fault::language_malformed(text)),
        }
    }
}

display_inner!(Language);
serde_as_text!(Language);

/// One text in each language that it exists in. May be empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Localized<T>(pub BTreeMap<Language, T>);

impl<T> Default for Localized<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T> Localized<T> {
    pub fn of(language: &Language, text: Option<T>) -> Self {
        Self(text.into_iter().map(|text| (language.clone(), text)).collect())
    }

    /// A text of the app's own, in each language that has a catalogue.
    pub fn worded(word: impl Fn(&Language) -> T) -> Self {
        Self(catalogue::languages().into_iter().map(|language| (language.clone(), word(&language))).collect())
    }

    pub fn get(&self, language: &Language) -> Option<&T> {
        self.0.get(language)
    }

    /// The text in that language, else in any: for labels, never for what someone signs.
    pub fn pick(&self, language: &Language) -> Option<&T> {
        self.get(language).or_else(|| self.get(&Language::english())).or_else(|| self.0.values().next())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Localized<String> {
    /// The fact in each language that has a catalogue.
    pub fn said(fact: impl crate::Fact) -> Self {
        Self::worded(|language| fact.word(language))
    }

    /// These labels, or `name` if there are none.
    pub fn or_name(&self, name: &str) -> Self {
        if self.is_empty() { Self::worded(|_| name.to_owned()) } else { self.clone() }
    }
}
