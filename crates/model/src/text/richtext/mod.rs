//! Rich text. HTML is cleaned on entry and read into one tree, from which screen and PDF are both drawn.

mod clean;
mod depth;
mod numbering;
mod parse;
mod style;
mod table;
#[cfg(test)]
mod tests;

pub use depth::check_depth;
use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Bytes, Problem};

#[derive(Clone, Debug, Default, PartialEq, Hash, Serialize, Deserialize, TS)]
pub struct Html(pub String);

impl Html {
    /// Removes all that could run, load or hide something, and returns what that was.
    pub fn clean(&mut self) -> Result<BTreeSet<String>, Problem> {
        let (cleaned, removed) = clean::clean(&self.0)?;
        self.0 = cleaned;
        Ok(removed)
    }

    pub fn blocks(&self) -> Vec<Block> {
        parse::blocks(&self.0)
    }

    /// A line for each paragraph.
    pub fn plain_text(&self) -> String {
        let mut lines = Vec::new();
        for block in &mut self.blocks() {
            block.each_paragraph(&mut |paragraph| lines.push(paragraph.plain_text()));
        }
        lines.join("\n").trim().to_owned()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Block {
    Paragraph(Paragraph),
    List {
        numbering: Option<Numbering>,
        start: u32,
        rtl: Option<bool>,
        items: Vec<Vec<Block>>,
    },
    /// A boxed statement. Lengths are in points.
    Box {
        background: Option<Color>,
        border: Option<Border>,
        padding: f32,
        blocks: Vec<Block>,
    },
    Quote {
        rtl: Option<bool>,
        blocks: Vec<Block>,
    },
    /// Every row covers all columns. The first `head` rows are repeated on each page.
    Table {
        columns: usize,
        head: usize,
        rtl: Option<bool>,
        rows: Vec<Vec<Cell>>,
    },
    Rule,
}

impl Block {
    /// Visits the paragraphs in reading order.
    pub fn each_paragraph(&mut self, visit: &mut impl FnMut(&mut Paragraph)) {
        let inner: Vec<&mut Self> = match self {
            Self::Paragraph(paragraph) => return visit(paragraph),
            Self::List { items, .. } => items.iter_mut().flatten().collect(),
            Self::Box { blocks, .. } | Self::Quote { blocks, .. } => blocks.iter_mut().collect(),
            Self::Table { rows, .. } => rows.iter_mut().flatten().flat_map(|cell| &mut cell.blocks).collect(),
            Self::Rule => Vec::new(),
        };
        for block in inner {
            block.each_paragraph(visit);
        }
    }
}

/// With no inlines, an empty line.
#[derive(Clone, Debug, Default, PartialEq, Serialize, TS)]
pub struct Paragraph {
    /// 1 to 6 for a heading.
    pub heading: Option<u8>,
    pub align: Option<Align>,
    /// Absent where the language of the form decides.
    pub rtl: Option<bool>,
    /// In steps of about two letters' width.
    pub indent: u8,
    pub inlines: Vec<Inline>,
}

impl Paragraph {
    pub fn plain_text(&self) -> String {
        let texts = self.inlines.iter().map(|inline| match inline {
            Inline::Text { text, .. } => text.as_str(),
            Inline::Break => "\n",
            Inline::Image { alt, .. } => alt,
        });
        texts.collect()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Inline {
    Text {
        text: String,
        style: TextStyle,
    },
    Break,
    /// The width is in points.
    Image {
        mime: &'static str,
        data: Bytes,
        alt: String,
        width: Option<f32>,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, TS)]
pub struct TextStyle {
    pub bold: bool,
    pub italic: bool,
    pub underline: bool,
    pub strike: bool,
    pub script: Option<Script>,
    pub color: Option<Color>,
    pub highlight: Option<Color>,
    /// Relative to the text around it.
    pub size: Option<f32>,
    pub font: Option<Font>,
    pub link: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, TS)]
pub struct Cell {
    pub header: bool,
    pub colspan: usize,
    pub rowspan: usize,
    pub background: Option<Color>,
    pub blocks: Vec<Block>,
}

/// Opaque, as `#rrggbb`.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Color(pub String);

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Border {
    pub width: f32,
    pub color: Color,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Align {
    Left,
    Center,
    Right,
    Justify,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Script {
    Sub,
    Super,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Font {
    Serif,
    Monospace,
}

/// Named as in CSS.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Numbering {
    Decimal,
    LowerAlpha,
    UpperAlpha,
    LowerRoman,
    UpperRoman,
}
