//! The wording of problems and of the fixed parts of a form, from `assets/translations`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::Language;

type Phrases = BTreeMap<String, String>;

macro_rules! sources {
    ($language:literal) => {
        [
            include_str!(concat!("../../../assets/translations/", $language, "/problems.json")),
            include_str!(concat!("../../../assets/translations/", $language, "/terms.json")),
            include_str!(concat!("../../../assets/translations/", $language, "/form.json")),
        ]
    };
}

static ENGLISH: LazyLock<Phrases> = LazyLock::new(|| read(sources!("en")));
static GERMAN: LazyLock<Phrases> = LazyLock::new(|| read(sources!("de")));

fn read(sources: [&str; 3]) -> Phrases {
    sources.iter().flat_map(|source| serde_json::from_str::<Phrases>(source).expect("a catalogue is JSON")).collect()
}

/// The languages that have a catalogue.
pub fn languages() -> [Language; 2] {
    [Language::german(), Language::english()]
}

/// The phrase for `key`, in English where the language has no catalogue.
pub fn phrase(language: &Language, key: &str) -> Option<&'static str> {
    let phrases = if language.primary() == "de" { &GERMAN } else { &ENGLISH };
    phrases.get(key).map(String::as_str)
}

/// The phrase with its `{placeholders}` filled. One pass, so braces in a fact stay text.
pub fn say(language: &Language, key: &str, facts: &[(&str, String)]) -> String {
    let mut pieces = phrase(language, key).unwrap_or(key).split('{');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once('}').unwrap_or(("", piece));
        text += facts.iter().find(|(fact, _)| *fact == name).map_or("", |(_, value)| value);
        text += rest;
    }
    text
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn placeholders(text: &str) -> BTreeSet<&str> {
        text.split('{').skip(1).filter_map(|piece| Some(piece.split_once('}')?.0)).collect()
    }

    #[test]
    fn german_and_english_have_the_same_phrases_and_placeholders() {
        assert_eq!(ENGLISH.keys().collect::<Vec<_>>(), GERMAN.keys().collect::<Vec<_>>());
        for (key, text) in ENGLISH.iter() {
            assert_eq!(placeholders(text), placeholders(&GERMAN[key]), "{key}");
        }
    }

    #[test]
    fn every_fault_is_worded_with_all_its_facts_and_nothing_else_is() {
        let problems: Phrases = serde_json::from_str(sources!("en")[0]).unwrap();
        let worded: BTreeMap<_, _> = problems.iter().map(|(code, text)| (code.as_str(), placeholders(text))).collect();
        for (code, facts) in crate::fault::ALL {
            assert_eq!(worded.get(code), Some(&facts.iter().copied().collect()), "{code}");
        }
        assert_eq!(worded.len(), crate::fault::ALL.len());
    }

    #[test]
    fn braces_in_a_fact_stay_text() {
        let problem = crate::fault::field_unknown("{known}", "Ward");
        assert!(problem.to_string().contains("“{known}”"), "{problem}");
    }
}
