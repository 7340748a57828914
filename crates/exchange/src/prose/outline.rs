//! Splitting a text into modules at its headings.

use std::collections::BTreeSet;

use cdesk_model::richtext::Block;
use cdesk_model::{Html, Problem};
use scraper::ElementRef;
use serde::Serialize;
use ts_rs::TS;

use super::{Prose, markup};

const LONGEST_NAME: usize = 60;

#[derive(Debug, Serialize, TS)]
#[ts(rename = "TextOutline")]
pub struct Outline {
    /// The levels of heading that the text has, from 1.
    pub levels: BTreeSet<u8>,
    /// Headings down to this level start a section.
    pub level: u8,
    pub sections: Vec<Section>,
    pub notes: Vec<Problem>,
}

#[derive(Debug, Serialize, TS)]
#[ts(rename = "TextSection")]
pub struct Section {
    /// Fit for a module's key, and different from the others.
    pub name: String,
    /// Empty for what stands before the first heading.
    pub title: Html,
    pub text: Html,
    /// The text, to be shown.
    pub blocks: Vec<Block>,
}

impl Prose {
    /// With no level given, at the highest that occurs more than once: a lone first heading is the document's title.
    pub fn split(self, level: Option<u8>) -> Outline {
        let document = scraper::Html::parse_fragment(&self.html.0);
        let pieces = Vec::from_iter(document.root_element().children().map(|node| match ElementRef::wrap(node) {
            Some(element) => (heading_level(element), element.html()),
            None => (None, node.value().as_text().map(|text| markup::escape(text)).unwrap_or_default()),
        }));
        let levels = BTreeSet::from_iter(pieces.iter().filter_map(|(level, _)| *level));
        let recurs = |level: &&u8| pieces.iter().filter(|(own, _)| *own == Some(**level)).count() > 1;
        let usual_level = levels.iter().find(recurs).or(levels.last());
        let level = level.or(usual_level.copied()).unwrap_or(0);

        let mut parts = vec![(String::new(), String::new())];
        for (heading, html) in pieces {
            if heading.is_some_and(|heading| heading <= level) {
                parts.push((html, String::new()));
            } else if let Some((_, text)) = parts.last_mut() {
                *text += &html;
            }
        }
        let mut taken = BTreeSet::new();
        let sections = parts.into_iter().filter_map(|(title, text)| {
            let title = Html(title);
            let text = Html(text.trim().to_owned());
            let is_empty = title.0.is_empty() && text.0.is_empty();
            (!is_empty).then(|| {
                let name = name(if title.0.is_empty() { &text } else { &title }, &mut taken);
                Section { name, blocks: text.blocks(), title, text }
            })
        });
        Outline { sections: sections.collect(), levels, level, notes: self.notes }
    }
}

fn heading_level(element: ElementRef<'_>) -> Option<u8> {
    let level = element.value().name().strip_prefix('h')?.parse().ok()?;
    element.text().any(|text| !text.trim().is_empty()).then_some(level)
}

/// The first words, without what keys cannot hold.
fn name(source: &Html, taken: &mut BTreeSet<String>) -> String {
    let text = source.plain_text().replace([';', ':'], " ");
    let words = Vec::from_iter(text.lines().next().unwrap_or_default().split_whitespace()).join(" ");
    let mut stem = String::from_iter(words.chars().take(LONGEST_NAME));
    if stem.len() < words.len() {
        stem.truncate(stem.rfind(' ').unwrap_or(stem.len()));
    }
    let stem = if stem.is_empty() { "Text".to_owned() } else { stem };
    let mut names = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem} {number}")));
    names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}
