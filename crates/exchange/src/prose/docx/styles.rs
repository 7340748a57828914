//! How a paragraph or a run looks: what it says itself, then its style, then the styles that this is based on.

use std::collections::BTreeMap;

use roxmltree::Node;

use super::package::Xml;
use crate::prose::markup::{self, attribute, element};

const LONGEST_ANCESTRY: usize = 20;

pub struct Styles<'a>(BTreeMap<&'a str, Node<'a, 'a>>);

/// Sets of properties, the one that prevails first.
pub struct Properties<'a> {
    sets: Vec<Node<'a, 'a>>,
    /// The styles that they come from, in the same order.
    styles: Vec<Node<'a, 'a>>,
}

impl<'a> Styles<'a> {
    pub fn new(root: Node<'a, 'a>) -> Self {
        Self(root.all("style").filter_map(|style| Some((style.get("styleId")?, style))).collect())
    }

    fn ancestry(&self, id: Option<&str>) -> impl Iterator<Item = Node<'a, 'a>> {
        let first = id.and_then(|id| self.0.get(id).copied());
        std::iter::successors(first, |style| self.0.get(style.value("basedOn")?).copied()).take(LONGEST_ANCESTRY)
    }

    pub fn of_paragraph(&self, paragraph: Node<'a, 'a>) -> Properties<'a> {
        let own = paragraph.child("pPr");
        let styles = Vec::from_iter(self.ancestry(own.and_then(|own| own.value("pStyle"))));
        Properties {
            sets: own.into_iter().chain(styles.iter().filter_map(|style| style.child("pPr"))).collect(),
            styles,
        }
    }

    /// A heading's style is left out, as the form has its own look for headings.
    pub fn of_run(&self, run: Node<'a, 'a>, paragraph: &Properties<'a>) -> Properties<'a> {
        let own = run.child("rPr");
        let mut styles = Vec::from_iter(self.ancestry(own.and_then(|own| own.value("rStyle"))));
        styles.retain(|style| !matches!(style.value("name"), Some("Hyperlink" | "Internet Link")));
        styles.extend(paragraph.styles.iter().filter(|_| paragraph.heading().is_none()));
        Properties {
            sets: own.into_iter().chain(styles.iter().filter_map(|style| style.child("rPr"))).collect(),
            styles,
        }
    }
}

impl<'a> Properties<'a> {
    fn get(&self, name: &'static str) -> Option<Node<'a, 'a>> {
        self.sets.iter().find_map(|set| set.child(name))
    }

    pub fn has(&self, name: &'static str) -> bool {
        self.get(name).is_some_and(Xml::enabled)
    }

    fn value(&self, name: &'static str) -> Option<&'a str> {
        self.get(name)?.get("val")
    }

    /// A built-in style has its English name in every language of Word; only its id is translated.
    pub fn heading(&self) -> Option<u8> {
        let outlined = self.value("outlineLvl").and_then(|level| level.parse::<u8>().ok()?.checked_add(1));
        let named = || {
            self.styles.iter().find_map(|style| match style.value("name")?.to_lowercase().as_str() {
                "title" => Some(1),
                name => name.strip_prefix("heading ")?.parse().ok(),
            })
        };
        outlined.or_else(named).filter(|level| (1..=9).contains(level)).map(|level| level.min(6))
    }

    /// The id of the list, and the level in it.
    pub fn list(&self) -> Option<(&'a str, u8)> {
        let value = |name| self.sets.iter().find_map(|set| set.child("numPr")?.value(name));
        Some((value("numId")?, value("ilvl").and_then(|level| level.parse().ok()).unwrap_or(0)))
    }

    pub fn paragraph_attributes(&self) -> String {
        let right_to_left = self.has("bidi");
        let alignment = match self.value("jc") {
            Some("center") => "text-align: center",
            Some("both" | "distribute") => "text-align: justify",
            Some("right" | "end") if right_to_left => "text-align: left",
            Some("right" | "end") => "text-align: right",
            _ => "",
        };
        attribute("dir", if right_to_left { "rtl" } else { "" }) + &attribute("style", alignment)
    }

    /// The style of the box that the paragraph stands in, or nothing.
    pub fn frame(&self) -> String {
        let is_boxed = self
            .get("pBdr")
            .is_some_and(|borders| borders.children().filter(|side| side.is_element() && side.enabled()).count() >= 4);
        let rules = is_boxed.then(|| markup::BOX.to_owned()).into_iter().chain(self.get("shd").and_then(shading));
        Vec::from_iter(rules).join("; ")
    }

    pub fn emphasis(&self) -> Emphasis {
        let tags = [
            ("strong", self.has("b")),
            ("em", self.has("i")),
            ("u", self.has("u")),
            ("s", self.has("strike") || self.has("dstrike")),
            ("sub", self.value("vertAlign") == Some("subscript")),
            ("sup", self.value("vertAlign") == Some("superscript")),
        ];
        let colour = self.value("color").filter(|colour| is_colour(colour) && *colour != "000000");
        let highlight = self.value("highlight").filter(|name| *name != "none").map(|name| match name {
            "green" => "background-color: #00ff00".to_owned(),
            "darkYellow" => "background-color: #808000".to_owned(),
            name => format!("background-color: {}", name.to_lowercase()),
        });
        let colour = colour.map(|colour| format!("color: #{}", colour.to_lowercase()));
        let rules = colour.into_iter().chain(highlight.or_else(|| self.get("shd").and_then(shading)));
        Emphasis {
            tags: tags.into_iter().filter_map(|(tag, is_on)| is_on.then_some(tag)).collect(),
            style: Vec::from_iter(rules).join("; "),
            link: None,
        }
    }
}

fn is_colour(value: &str) -> bool {
    value.len() == 6 && value.bytes().all(|digit| digit.is_ascii_hexdigit())
}

pub fn shading(shd: Node<'_, '_>) -> Option<String> {
    let fill = shd.get("fill").filter(|fill| is_colour(fill) && !fill.eq_ignore_ascii_case("ffffff"))?;
    Some(format!("background-color: #{}", fill.to_lowercase()))
}

#[derive(Default, PartialEq)]
pub struct Emphasis {
    tags: Vec<&'static str>,
    style: String,
    pub link: Option<String>,
}

impl Emphasis {
    pub fn around(&self, inner: &str) -> String {
        let mut html = self.tags.iter().rev().fold(inner.to_owned(), |html, tag| element(tag, "", &html));
        if !self.style.is_empty() {
            html = element("span", &attribute("style", &self.style), &html);
        }
        if let Some(address) = &self.link {
            html = element("a", &attribute("href", address), &html);
        }
        html
    }
}
