//! Wording, from `assets/translations/<language>/<name>.json`.
//!
//! A crate loads its own phrases with [`catalogue!`](crate::catalogue!) and declares its own problems with
//! [`faults!`](crate::faults). The functions here give the terms that all crates share.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

use crate::{Fact, Language, Localized};

type Phrases = BTreeMap<String, String>;

/// The [`Catalogue`] of that name, for a `static`.
#[macro_export]
macro_rules! catalogue {
    ($name:expr) => {
        $crate::catalogue::Catalogue::new(
            include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/translations/en/", $name, ".json")),
            include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/translations/de/", $name, ".json")),
        )
    };
}

/// Declares a function for each problem, worded in `problems/<name>.json`, and a test that all are worded.
///
/// Beside them stands a module `code` with a [`FaultCode`](crate::FaultCode) of the same name for each, as in
/// `problem.is(fault::code::id_empty)`.
#[macro_export]
macro_rules! faults {
    ($name:literal; $($code:ident($($fact:ident),*);)*) => {
        static WORDING: $crate::catalogue::Catalogue = $crate::catalogue!(concat!("problems/", $name));

        $(pub fn $code($($fact: impl $crate::Fact),*) -> $crate::Problem {
            let text = WORDING.text(stringify!($code), &[$((stringify!($fact), &$fact)),*]);
            $crate::Problem { code: stringify!($code), place: None, text }
        })*

        /// The code of each problem, under the name of the function that makes it.
        #[allow(dead_code, non_upper_case_globals)]
        pub mod code {
            $(pub const $code: $crate::FaultCode = $crate::FaultCode::declared(stringify!($code));)*
        }

        #[test]
        fn every_fault_is_worded_with_all_its_facts_and_nothing_else_is() {
            let declared: Vec<(&str, Vec<&str>)> = vec![$((stringify!($code), vec![$(stringify!($fact)),*])),*];
            let declared = declared.into_iter().map(|(code, facts)| (code, facts.into_iter().collect())).collect();
            for language in $crate::catalogue::languages() {
                assert_eq!(WORDING.placeholders(&language), declared, "{language}");
            }
        }
    };
}

/// Phrases in English and German.
pub struct Catalogue {
    sources: [&'static str; 2],
    phrases: OnceLock<[Phrases; 2]>,
}

impl Catalogue {
    pub const fn new(english: &'static str, german: &'static str) -> Self {
        Self { sources: [english, german], phrases: OnceLock::new() }
    }

    /// English where the language has no catalogue.
    fn phrases(&self, language: &Language) -> &Phrases {
        let read = |source| serde_json::from_str(source).expect("a catalogue is JSON");
        &self.phrases.get_or_init(|| self.sources.map(read))[usize::from(language.primary() == "de")]
    }

    /// The phrase with its `{placeholders}` filled. One pass, so braces in a fact stay text.
    pub fn say(&self, language: &Language, key: &str, facts: &[(&str, String)]) -> String {
        let mut pieces = self.phrases(language).get(key).map_or(key, String::as_str).split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_once('}').unwrap_or(("", piece));
            text += facts.iter().find(|(fact, _)| *fact == name).map_or("", |(_, value)| value);
            text += rest;
        }
        text
    }

    pub fn has(&self, key: &str) -> bool {
        self.phrases(&Language::english()).contains_key(key)
    }

    /// The phrase in every language.
    pub fn text(&self, key: &str, facts: &[(&str, &dyn Fact)]) -> Localized<String> {
        Localized::worded(|language| {
            self.say(language, key, &Vec::from_iter(facts.iter().map(|(name, fact)| (*name, fact.word(language)))))
        })
    }

    /// Each key with the names of its placeholders, so that a test can compare the languages.
    pub fn placeholders(&self, language: &Language) -> BTreeMap<&str, BTreeSet<&str>> {
        fn names(text: &str) -> BTreeSet<&str> {
            text.split('{').skip(1).filter_map(|piece| Some(piece.split_once('}')?.0)).collect()
        }
        self.phrases(language).iter().map(|(key, text)| (key.as_str(), names(text))).collect()
    }
}

pub static TERMS: Catalogue = crate::catalogue!("terms");

/// The languages that have a catalogue.
pub fn languages() -> [Language; 2] {
    [Language::german(), Language::english()]
}

/// Whether the app's own words exist in that language.
pub fn speaks(language: &Language) -> bool {
    languages().iter().any(|spoken| spoken.primary() == language.primary())
}

/// A shared term, such as the name of a role.
pub fn say(language: &Language, key: &str, facts: &[(&str, String)]) -> String {
    TERMS.say(language, key, facts)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn german_and_english_have_the_same_terms_and_placeholders() {
        assert_eq!(TERMS.placeholders(&Language::german()), TERMS.placeholders(&Language::english()));
    }

    #[test]
    fn braces_in_a_fact_stay_text() {
        let problem = crate::fault::field_unknown("{known}", "Ward");
        assert!(problem.to_string().contains("“{known}”"), "{problem}");
    }
}
