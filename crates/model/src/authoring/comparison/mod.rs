//! What changed between two versions of a template: the wording word by word, and all else as notes.

mod aspects;
mod words;

use serde::Serialize;
use similar::{Algorithm, DiffTag};
use ts_rs::TS;

use self::words::Wording;
use crate::catalogue::Catalogue;
use crate::{Fact, Form, Item, Language, Localized, Part, Result, Template, fault};

static PHRASES: Catalogue = crate::catalogue!("comparison");

type Note = Localized<String>;

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Comparison {
    pub title: Localized<String>,
    pub subtitle: Localized<String>,
    /// The language whose wording is compared.
    pub language: Language,
    pub right_to_left: bool,
    /// Those of either version.
    pub languages: Vec<Language>,
    /// In the order of the new form, with a removed module where it stood.
    pub passages: Vec<Passage>,
}

/// A module, or another part of the form.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "ComparedPassage")]
pub struct Passage {
    pub heading: Localized<String>,
    pub fate: Fate,
    /// Changes that are not wording.
    pub notes: Vec<Localized<String>>,
    pub runs: Vec<Run>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PassageFate")]
pub enum Fate {
    Same,
    Changed,
    Added,
    Removed,
}

/// Runs bring their own spaces and line ends.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "ComparedRun")]
pub struct Run {
    pub edit: Edit,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "WordEdit")]
pub enum Edit {
    Kept,
    Added,
    Removed,
}

/// Compares the wording in `language`, by default the main one of `new`. A change in another language is noted.
pub fn compare(old: &Form, new: &Form, language: Option<&Language>) -> Result<Comparison> {
    let mut languages = new.template.languages();
    languages.extend(old.template.languages().into_iter().filter(|own| !new.template.languages().contains(own)));
    let language = language.unwrap_or(&new.template.language).clone();
    if !languages.contains(&language) {
        return Err(fault::language_not_offered(&language, languages).into());
    }
    let versions = Versions { old, new, language: &language };
    let mut passages = vec![versions.general()];
    passages.push(versions.frame("title", |template, language| Wording::of(template.title.get(language))));
    passages.push(versions.frame("header", |template, language| Wording::of(template.header.get(language))));
    passages.extend(versions.modules());
    passages.push(versions.fields());
    passages.push(versions.signers());
    passages.push(versions.frame("footer", |template, language| Wording::of(template.footer.get(language))));
    passages.push(versions.frame("contact", |template, language| Wording::lines(template.contact.get(language))));
    passages.retain(|passage| !passage.notes.is_empty() || !passage.runs.is_empty());

    let [from, to] = [old, new].map(|form| form.template.printed_version());
    Ok(Comparison {
        title: say("comparison", &[("name", &new.template.label())]),
        subtitle: say("versions", &[("domain", &new.domain.label()), ("old", &from), ("new", &to)]),
        right_to_left: language.is_right_to_left(),
        language,
        languages,
        passages,
    })
}

fn say(key: &str, facts: &[(&str, &dyn Fact)]) -> Note {
    PHRASES.text(key, facts)
}

struct Versions<'a> {
    old: &'a Form,
    new: &'a Form,
    language: &'a Language,
}

impl Versions<'_> {
    /// `wording` is asked only for the languages that a version offers.
    fn passage<T>(
        &self,
        heading: Note,
        sides: [Option<&T>; 2],
        mut notes: Vec<Note>,
        wording: impl Fn(&T, &Language) -> Wording,
    ) -> Passage {
        let offered = [self.old, self.new].map(|form| form.template.languages());
        let compare = |language: &Language| {
            let [old, new] = [0, 1].map(|side| {
                let shown = sides[side].filter(|_| offered[side].contains(language));
                shown.map(|item| wording(item, language)).unwrap_or_default()
            });
            words::compare(&old, &new)
        };
        let is_change =
            |(runs, notes): &(Vec<Run>, Vec<Note>)| !notes.is_empty() || runs.iter().any(|run| run.edit != Edit::Kept);
        let compared = compare(self.language);
        let fate = match sides {
            [None, _] => Fate::Added,
            [_, None] => Fate::Removed,
            _ => {
                let others = offered[1].iter().filter(|other| *other != self.language && offered[0].contains(other));
                let changed = Vec::from_iter(others.filter(|other| is_change(&compare(other))));
                notes.extend((!changed.is_empty()).then(|| say("otherLanguages", &[("languages", &changed)])));
                if is_change(&compared) || !notes.is_empty() { Fate::Changed } else { Fate::Same }
            }
        };
        notes.extend(compared.1);
        Passage { heading, fate, notes, runs: compared.0 }
    }

    fn templates(&self) -> [Option<&Template>; 2] {
        [Some(&self.old.template), Some(&self.new.template)]
    }

    fn frame(&self, name: &str, wording: impl Fn(&Template, &Language) -> Wording) -> Passage {
        self.passage(say(name, &[]), self.templates(), Vec::new(), wording)
    }

    fn general(&self) -> Passage {
        let notes = aspects::of_form(self.old, self.new);
        self.passage(say("general", &[]), self.templates(), notes, |_, _| Wording::default())
    }

    fn fields(&self) -> Passage {
        let notes = aspects::of_fields(&self.old.template.fields, &self.new.template.fields);
        self.passage(say("fields", &[]), self.templates(), notes, |template, language| {
            Wording::lines(template.fields.iter().flat_map(|field| {
                let choices = field.choices.iter().map(|choice| format!("○ {}", choice.label().word(language)));
                std::iter::once(field.label().word(language)).chain(choices)
            }))
        })
    }

    fn signers(&self) -> Passage {
        let notes = aspects::of_signers(&self.old.template.signers, &self.new.template.signers);
        self.passage(say("signers", &[]), [Some(self.old), Some(self.new)], notes, |form, language| {
            Wording::lines(form.template.signers.iter().map(|signer| form.signer_label(&signer.role).word(language)))
        })
    }

    fn modules(&self) -> Vec<Passage> {
        let old = &self.old.parts;
        let new = &self.new.parts;
        let earlier = Vec::from_iter(new.iter().map(|part| self.old.part(part.name())));
        let names = [old, new].map(|parts| Vec::from_iter(parts.iter().map(Part::name)));
        let mut passages = Vec::new();
        for step in similar::capture_diff_slices(Algorithm::Myers, &names[0], &names[1]) {
            let (tag, before, after) = step.as_tag_tuple();
            let removed = old[before].iter().filter(|part| self.new.part(part.name()).is_none());
            passages.extend(removed.map(|part| self.module(part, [Some(part), None], false)));
            passages
                .extend(after.map(|at| self.module(&new[at], [earlier[at], Some(&new[at])], tag != DiffTag::Equal)));
        }
        passages
    }

    fn module(&self, named: &Part, sides: [Option<&Part>; 2], moved: bool) -> Passage {
        let mut notes = aspects::of_part(sides[0], sides[1]);
        notes.extend((moved && sides[0].is_some()).then(|| say("moved", &[])));
        self.passage(named.module.label(), sides, notes, |Part { module, .. }, language| {
            let mut wording = Wording::of(module.title.get(language).into_iter().chain(module.text.get(language)));
            let labelled = |key, text: &String| PHRASES.say(language, key, &[("text", text.clone())]);
            wording.add_lines(module.short_text.get(language).map(|text| labelled("shortText", text)));
            for question in &module.questions {
                wording.add_lines(question.text.get(language).map(|text| labelled("question", text)));
                wording.add_lines(question.choices.iter().enumerate().filter_map(|(at, choice)| {
                    Some(labelled(if at == question.correct { "rightChoice" } else { "choice" }, choice.get(language)?))
                }));
                wording.add_lines(question.explanation.get(language));
            }
            wording
        })
    }
}

#[test]
fn german_and_english_have_the_same_phrases() {
    assert_eq!(PHRASES.placeholders(&Language::german()), PHRASES.placeholders(&Language::english()));
}
