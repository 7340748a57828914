//! Gaps: words in square brackets that a model text leaves for each site to settle, such as `[zuständige Stelle]`.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::text::markup::{self, Token};
use crate::{Form, Html, Language, Place, Worded};

/// What opens a passage that a site may leave out. It is for the author, so it goes when the passage is kept.
const CONDITIONS: [&str; 5] =
    ["falls zutreffend", "sofern zutreffend", "if applicable", "where applicable", "optional"];
/// Characters shown on either side of a gap.
const CONTEXT: usize = 60;

/// All gaps of a form that read the same.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Gap {
    /// Without the brackets.
    pub words: String,
    pub language: Language,
    /// A passage to keep or remove, rather than a blank to fill.
    pub optional: bool,
    /// The words around its first occurrence.
    pub before: String,
    pub after: String,
    /// One for each occurrence.
    pub places: Vec<Place>,
}

#[derive(Clone, Debug, Deserialize, TS)]
#[serde(tag = "kind", content = "text", rename_all = "camelCase")]
pub enum Settlement {
    Fill(String),
    /// The words stay and the brackets go.
    Keep,
    Remove,
}

pub fn find(form: &Form) -> Vec<Gap> {
    let frame = form.template.rich().into_iter().map(|(property, text)| (Place::Property(property.to_owned()), text));
    let modules = form
        .parts
        .iter()
        .flat_map(|part| part.module.rich().into_iter().map(|(_, text)| (Place::Module(part.name().to_owned()), text)));
    let languages = form.template.languages();
    let mut gaps = Vec::<Gap>::new();
    for (place, text) in frame.chain(modules) {
        for (language, html) in text.0.iter().filter(|(language, _)| languages.contains(language)) {
            let text = Pieces::of(html);
            for (words, span) in text.gaps() {
                match gaps.iter_mut().find(|gap| gap.words == words && gap.language == *language) {
                    Some(gap) => gap.places.push(place.clone()),
                    None => gaps.push(Gap {
                        optional: condition_length(&words) > 0,
                        before: text.context((0..*span.start()).rev()).into_iter().rev().collect(),
                        after: text.context(span.end() + 1..text.0.len()).into_iter().collect(),
                        language: language.clone(),
                        places: vec![place.clone()],
                        words,
                    }),
                }
            }
        }
    }
    gaps
}

/// Settles every gap of the item that reads `words`, and says whether there was one.
pub(crate) fn settle(item: &mut impl Worded, language: &Language, words: &str, how: &Settlement) -> bool {
    let mut found = false;
    for html in item.rich_mut().into_iter().filter_map(|text| text.0.get_mut(language)) {
        let mut text = Pieces::of(html);
        for (_, span) in text.gaps().into_iter().filter(|(read, _)| read == words) {
            text.settle(span, condition_length(words), how);
            found = true;
        }
        *html = text.html();
    }
    found
}

/// How many characters other than spaces make up a leading "if applicable:".
fn condition_length(words: &str) -> usize {
    let lead = words.split_once(':').filter(|(lead, _)| CONDITIONS.contains(&lead.trim().to_lowercase().as_str()));
    lead.map_or(0, |(lead, _)| lead.chars().filter(|c| !c.is_whitespace()).count() + 1)
}

/// A gap may begin and end anywhere among the tags, so its text is taken apart into single characters.
enum Piece {
    Tag(String),
    /// As it is read, and as it is spelt.
    Letter(char, String),
    Filling(String),
    Gone,
}

struct Pieces(Vec<Piece>);

impl Pieces {
    fn of(html: &Html) -> Self {
        const ENTITIES: [(&str, char); 4] = [("&nbsp;", ' '), ("&amp;", '&'), ("&lt;", '<'), ("&gt;", '>')];
        let mut pieces = Vec::new();
        for token in markup::tokens(html) {
            match token {
                Token::Tag(tag) => pieces.push(Piece::Tag(tag.to_owned())),
                Token::Text(mut rest) => {
                    while let Some(first) = rest.chars().next() {
                        let entity = ENTITIES.into_iter().find(|(entity, _)| rest.starts_with(entity));
                        let (spelt, read) = entity.unwrap_or((&rest[..first.len_utf8()], first));
                        pieces.push(Piece::Letter(read, spelt.to_owned()));
                        rest = &rest[spelt.len()..];
                    }
                }
            }
        }
        Self(pieces)
    }

    /// The end of a line reads as `\n`.
    fn read(&self, at: usize) -> Option<char> {
        match &self.0[at] {
            Piece::Letter(read, _) => Some(*read),
            Piece::Filling(text) => text.chars().next(),
            Piece::Tag(tag) => {
                ["<br", "</p", "</li", "</div", "</h", "</td"].iter().any(|end| tag.starts_with(end)).then_some('\n')
            }
            Piece::Gone => None,
        }
    }

    fn context(&self, outwards: impl Iterator<Item = usize>) -> Vec<char> {
        outwards.filter_map(|at| self.read(at)).take_while(|c| *c != '\n').take(CONTEXT).collect()
    }

    /// Inner gaps come before the gap that holds them. `[1]` and `[x]` are no gaps.
    fn gaps(&self) -> Vec<(String, RangeInclusive<usize>)> {
        let mut open = Vec::new();
        let mut gaps = Vec::new();
        for at in 0..self.0.len() {
            match self.read(at) {
                Some('[') => open.push(at),
                Some(']') => {
                    let Some(start) = open.pop() else { continue };
                    let inside = String::from_iter((start + 1..at).filter_map(|at| self.read(at)));
                    if inside.chars().filter(|c| c.is_alphabetic()).count() > 1 {
                        gaps.push((Vec::from_iter(inside.split_whitespace()).join(" "), start..=at));
                    }
                }
                _ => {}
            }
        }
        gaps
    }

    fn settle(&mut self, span: RangeInclusive<usize>, condition: usize, how: &Settlement) {
        let start = *span.start();
        let end = *span.end();
        let mut letters = Vec::from_iter(span.filter(|at| matches!(self.0[*at], Piece::Letter(..))));
        if let Settlement::Keep = how {
            let mut inked = letters.iter().filter(|at| self.read(**at).is_some_and(|c| !c.is_whitespace()));
            let first_kept = inked.nth(1 + condition).copied().unwrap_or(end);
            letters.retain(|at| *at < first_kept || *at == end);
        }
        letters.into_iter().for_each(|at| self.0[at] = Piece::Gone);
        match how {
            Settlement::Fill(text) => self.0[start] = Piece::Filling(markup::escaped(text)),
            _ => self.close_up(start),
        }
        self.drop_marker(start, end);
    }

    /// Takes out a space that would now stand before another, or before a comma.
    fn close_up(&mut self, seam: usize) {
        let next = (seam..self.0.len()).find_map(|at| self.read(at));
        let previous = (0..seam).rfind(|at| self.read(*at).is_some()).filter(|at| self.read(*at) == Some(' '));
        if let Some(space) = previous.filter(|_| next.is_none_or(|c| c.is_whitespace() || ",.;:!?)".contains(c))) {
            self.0[space] = Piece::Gone;
        }
    }

    /// Model texts highlight their gaps. A highlight on nothing but the gap goes with it.
    fn drop_marker(&mut self, start: usize, end: usize) {
        let is_tag = |at: &usize| matches!(self.0[*at], Piece::Tag(_) | Piece::Gone);
        let first = (0..start).rev().take_while(is_tag).last().unwrap_or(start);
        let last = (end + 1..self.0.len()).take_while(is_tag).last().unwrap_or(end);
        for (open, _) in self.elements().into_iter().filter(|(open, close)| first <= *open && *close <= last) {
            if let Piece::Tag(tag) = &mut self.0[open]
                && ["<span", "<strong", "<em", "<u ", "<b ", "<i "].iter().any(|inline| tag.starts_with(inline))
                && let Some(at) = tag.find("background-color:")
                && let Some(length) = tag[at..].find([';', '"'])
            {
                tag.replace_range(at..at + length + usize::from(tag[at + length..].starts_with(';')), "");
                *tag = tag.replace(" style=\"\"", "");
            }
        }
    }

    /// Where each element opens and closes, inner ones first.
    fn elements(&self) -> Vec<(usize, usize)> {
        let mut open = Vec::new();
        let mut elements = Vec::new();
        for (at, piece) in self.0.iter().enumerate() {
            match piece {
                Piece::Tag(tag) if tag.starts_with("</") => elements.extend(open.pop().map(|start| (start, at))),
                Piece::Tag(tag) if !["<br", "<hr", "<img"].iter().any(|void| tag.starts_with(void)) => open.push(at),
                _ => {}
            }
        }
        elements
    }

    /// Without the elements that were emptied, but for a table's cells.
    fn html(mut self) -> Html {
        for (open, close) in self.elements() {
            let is_cell = matches!(&self.0[open], Piece::Tag(tag) if tag.starts_with("<td") || tag.starts_with("<th"));
            if !is_cell && close > open + 1 && self.0[open + 1..close].iter().all(|piece| matches!(piece, Piece::Gone))
            {
                self.0[open] = Piece::Gone;
                self.0[close] = Piece::Gone;
            }
        }
        let spelt = self.0.into_iter().filter_map(|piece| match piece {
            Piece::Tag(spelt) | Piece::Letter(_, spelt) | Piece::Filling(spelt) => Some(spelt),
            Piece::Gone => None,
        });
        Html(spelt.collect())
    }
}
