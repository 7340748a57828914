//! The texts of a module or template that a participant reads, for the rules that treat them all alike.

use crate::{Html, Item, Language, Localized, Module, Template};

/// Each text comes with the name of the property that holds it.
pub trait Worded: Item + Clone {
    /// The language it was written in.
    fn language(&self) -> &Language;
    fn rich(&self) -> Vec<(&'static str, &Localized<Html>)>;
    fn plain(&self) -> Vec<(&'static str, &Localized<String>)>;
    fn rich_mut(&mut self) -> Vec<&mut Localized<Html>>;
    fn plain_mut(&mut self) -> Vec<&mut Localized<String>>;

    /// Every text, without its markup.
    fn passages(&self) -> Vec<(&'static str, Localized<String>)> {
        let read = |text: &Localized<Html>| {
            Localized(text.0.iter().map(|(language, html)| (language.clone(), html.plain_text())).collect())
        };
        let rich = self.rich().into_iter().map(|(property, text)| (property, read(text)));
        rich.chain(self.plain().into_iter().map(|(property, text)| (property, text.clone()))).collect()
    }
}

impl Worded for Module {
    fn language(&self) -> &Language {
        &self.language
    }

    fn rich(&self) -> Vec<(&'static str, &Localized<Html>)> {
        vec![("title", &self.title), ("text", &self.text)]
    }

    fn plain(&self) -> Vec<(&'static str, &Localized<String>)> {
        let questions = self.questions.iter().flat_map(|q| [&q.text, &q.explanation].into_iter().chain(&q.choices));
        [("shortText", &self.short_text)].into_iter().chain(questions.map(|text| ("questions", text))).collect()
    }

    fn rich_mut(&mut self) -> Vec<&mut Localized<Html>> {
        vec![&mut self.title, &mut self.text]
    }

    fn plain_mut(&mut self) -> Vec<&mut Localized<String>> {
        let questions = self.questions.iter_mut();
        let questions = questions.flat_map(|q| [&mut q.text, &mut q.explanation].into_iter().chain(&mut q.choices));
        questions.chain([&mut self.short_text]).collect()
    }
}

impl Worded for Template {
    fn language(&self) -> &Language {
        &self.language
    }

    fn rich(&self) -> Vec<(&'static str, &Localized<Html>)> {
        vec![("title", &self.title), ("header", &self.header), ("footer", &self.footer)]
    }

    fn plain(&self) -> Vec<(&'static str, &Localized<String>)> {
        let fields = self.fields.iter().flat_map(|f| f.choices.iter().map(|choice| &choice.label).chain([&f.label]));
        let signers = self.signers.iter().map(|signer| ("signers", &signer.label));
        [("contact", &self.contact)].into_iter().chain(fields.map(|label| ("fields", label))).chain(signers).collect()
    }

    fn rich_mut(&mut self) -> Vec<&mut Localized<Html>> {
        vec![&mut self.title, &mut self.header, &mut self.footer]
    }

    fn plain_mut(&mut self) -> Vec<&mut Localized<String>> {
        let fields = self.fields.iter_mut();
        let fields = fields.flat_map(|f| f.choices.iter_mut().map(|choice| &mut choice.label).chain([&mut f.label]));
        fields.chain(self.signers.iter_mut().map(|signer| &mut signer.label)).chain([&mut self.contact]).collect()
    }
}
