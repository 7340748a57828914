//! Prepares rich text for `prose.typ`, so that whatever an author wrote fits the page and the rules of PDF/UA.

use std::ops::Range;

use cdesk_model::richtext::{Block, Cell, Inline, Paragraph, TextStyle};
use cdesk_model::{Html, Language};
use serde_json::{Value, json};

use crate::typeset::Job;
use crate::{PHRASES, columns, picture, words};

/// Deeper lists, boxes and tables would leave no room for their text, and print as paragraphs.
const DEEPEST: usize = 7;
/// A longer "heading" is a paragraph in large type, and no use in an outline.
const LONGEST_HEADING: usize = 400;
const LONGEST_LINK: usize = 2000;
/// In points: the text of a question, what a list or box takes from it, and the tallest picture.
const WIDTH: f32 = 440.0;
const INSET: f32 = 24.0;
const TALLEST: f32 = 500.0;
const POINTS_PER_PIXEL: f32 = 0.75;

/// The form's title outranks every heading.
pub const FORM_TITLE: u8 = 0;
pub const MODULE_TITLE: u8 = 3;

pub struct Prose<'a> {
    pub job: Job,
    pub language: &'a Language,
    /// The ranks of the headings above the present place.
    pub outline: Vec<u8>,
}

/// Where a block stands.
#[derive(Clone, Copy)]
struct Place {
    /// How many lists, boxes and tables are around it.
    depth: usize,
    /// The room for it, in points.
    width: f32,
    /// PDF/UA allows no link in a table head that is repeated.
    repeated: bool,
}

impl Place {
    const TOP: Self = Self { depth: 0, width: WIDTH, repeated: false };

    fn inside(self, width: f32) -> Self {
        Self { depth: self.depth + 1, width: width.max(INSET), ..self }
    }
}

impl Prose<'_> {
    pub fn body(&mut self, html: &Html) -> Vec<Value> {
        self.blocks(trimmed(html.blocks()), Place::TOP)
    }

    /// A title without a heading of its own becomes one of that rank.
    pub fn title(&mut self, blocks: Vec<Block>, rank: u8) -> Vec<Value> {
        let mut blocks = trimmed(blocks);
        let mut has_heading = false;
        each_paragraph(&mut blocks, |paragraph| has_heading |= paragraph.heading.is_some());
        each_paragraph(&mut blocks, |paragraph| {
            if !has_heading || (rank == FORM_TITLE && paragraph.heading.is_some()) {
                paragraph.heading = Some(rank);
            }
        });
        self.blocks(blocks, Place::TOP)
    }

    fn blocks(&mut self, mut blocks: Vec<Block>, place: Place) -> Vec<Value> {
        if place.depth >= DEEPEST {
            let mut flat = Vec::new();
            each_paragraph(&mut blocks, |paragraph| flat.push(Block::Paragraph(paragraph.clone())));
            blocks = flat;
        }
        blocks.into_iter().map(|block| self.block(block, place)).collect()
    }

    fn block(&mut self, block: Block, place: Place) -> Value {
        let inner = place.inside(place.width - INSET);
        match block {
            Block::Paragraph(paragraph) if paragraph.inlines.is_empty() => json!({ "kind": "gap" }),
            Block::Paragraph(paragraph) => self.paragraph(paragraph, place),
            Block::Rule => json!({ "kind": "rule" }),
            Block::List { numbering, start, rtl, items } => {
                let items = Vec::from_iter(items.into_iter().map(|item| self.blocks(item, inner)));
                json!({ "kind": "list", "numbering": numbering, "start": start, "rtl": self.rtl(rtl), "items": items })
            }
            Block::Quote { rtl, blocks } => {
                json!({ "kind": "quote", "rtl": self.rtl(rtl), "blocks": self.blocks(blocks, inner) })
            }
            Block::Box { background, border, padding, blocks } => {
                let blocks = self.blocks(blocks, place.inside(place.width - 2.0 * padding));
                json!({ "kind": "box", "background": background, "border": border, "padding": padding, "blocks": blocks })
            }
            Block::Table { columns, head, rtl, rows } => {
                let widths = columns::widths(&rows, columns, place.width);
                let mut head_cells = Vec::new();
                let mut cells = Vec::new();
                for (index, row) in rows.into_iter().enumerate() {
                    let place = Place { repeated: place.repeated || index < head, ..place };
                    let row = row.into_iter().map(|cell| self.cell(cell, columns, place));
                    if index < head {
                        head_cells.extend(row);
                    } else {
                        cells.extend(row);
                    }
                }
                json!({ "kind": "table", "columns": widths, "rtl": self.rtl(rtl), "head": head_cells, "cells": cells })
            }
        }
    }

    fn cell(&mut self, cell: Cell, columns: usize, table: Place) -> Value {
        let Cell { header, colspan, rowspan, background, blocks } = cell;
        let width = table.width * colspan as f32 / columns as f32;
        let blocks = self.blocks(blocks, table.inside(width - INSET / 2.0));
        json!({ "header": header, "colspan": colspan, "rowspan": rowspan, "background": background, "blocks": blocks })
    }

    fn rtl(&self, rtl: Option<bool>) -> bool {
        rtl.unwrap_or(self.language.is_right_to_left())
    }

    fn paragraph(&mut self, paragraph: Paragraph, place: Place) -> Value {
        let Paragraph { heading, align, rtl, indent, inlines } = paragraph;
        let rtl = self.rtl(rtl);
        let indent = (f32::from(indent) * INSET).min(place.width / 2.0);
        let place = Place { width: place.width - indent, ..place };

        let mut text = String::new();
        let mut pieces = Vec::new();
        for inline in inlines {
            let (written, piece) = self.inline(inline, place);
            pieces.push((text.len()..text.len() + written.len(), piece));
            text += &written;
        }
        let outlined = place.depth == 0 && text.len() <= LONGEST_HEADING && text.contains(char::is_alphanumeric);
        let level = heading.filter(|_| outlined).map(|rank| self.level(rank));
        let kept = if rtl { Vec::new() } else { words::unbreakable(&text) };
        json!({
            "kind": "paragraph", "rank": heading, "level": level, "align": align, "rtl": rtl, "indent": indent,
            "spans": spans(&text, &pieces, &kept),
        })
    }

    /// The level in the outline, which may skip none, whatever ranks the author chose.
    fn level(&mut self, rank: u8) -> usize {
        self.outline.retain(|above| *above < rank);
        self.outline.push(rank);
        self.outline.len()
    }

    /// The text that an inline stands for, and how it looks.
    fn inline(&mut self, inline: Inline, place: Place) -> (String, Value) {
        match inline {
            Inline::Text { text, mut style } => {
                style.link.take_if(|link| place.repeated || link.len() > LONGEST_LINK);
                (self.job.text(&text), json!({ "style": (style != TextStyle::default()).then_some(style) }))
            }
            Inline::Break => ("\n".to_owned(), json!({ "style": null })),
            Inline::Image { data, alt, width, .. } => {
                let alt = Some(words::printable(&alt)).filter(|alt| !alt.trim().is_empty());
                let alt = alt.unwrap_or_else(|| PHRASES.say(self.language, "picture", &[]));
                let Some(picture) = picture::for_print(&data.0) else {
                    let text = PHRASES.say(self.language, "picture.damaged", &[("alt", alt)]);
                    return (self.job.text(&text), json!({ "style": null }));
                };
                let widest = place.width.min(TALLEST * picture.width as f32 / picture.height as f32);
                let width = width.unwrap_or(picture.width as f32 * POINTS_PER_PIXEL).min(widest);
                (" ".to_owned(), json!({ "image": self.job.file(picture.bytes), "alt": alt, "width": width }))
            }
        }
    }
}

/// Plain text as one paragraph.
pub fn plain(text: &str) -> Vec<Block> {
    let inlines = vec![Inline::Text { text: text.to_owned(), style: TextStyle::default() }];
    vec![Block::Paragraph(Paragraph { inlines, ..Paragraph::default() })]
}

/// Cuts a paragraph into spans that may break and spans that may not, each with its share of the pieces.
fn spans(text: &str, pieces: &[(Range<usize>, Value)], kept: &[Range<usize>]) -> Vec<Value> {
    let mut spans = Vec::new();
    let mut add = |span: Range<usize>, keep: bool| {
        if !span.is_empty() {
            spans.push(json!({ "keep": keep, "pieces": pieces_within(text, pieces, span) }));
        }
    };
    let mut start = 0;
    for range in kept {
        add(start..range.start, false);
        add(range.clone(), true);
        start = range.end;
    }
    add(start..text.len(), false);
    spans
}

/// The pieces that reach into the span, each with the part of its text that lies there.
fn pieces_within(text: &str, pieces: &[(Range<usize>, Value)], span: Range<usize>) -> Vec<Value> {
    let first = pieces.partition_point(|(range, _)| range.end <= span.start);
    let mut shares = Vec::new();
    for (range, piece) in pieces[first..].iter().take_while(|(range, _)| range.start < span.end) {
        let start = range.start.max(span.start);
        let end = range.end.min(span.end);
        let mut share = piece.clone();
        share["text"] = text[start..end].into();
        shares.push(share);
    }
    shares
}

fn each_paragraph(blocks: &mut [Block], mut visit: impl FnMut(&mut Paragraph)) {
    for block in blocks {
        block.each_paragraph(&mut visit);
    }
}

/// Authors space modules with empty lines. The layout does that itself.
fn trimmed(blocks: Vec<Block>) -> Vec<Block> {
    let is_gap = |block: &Block| matches!(block, Block::Paragraph(paragraph) if paragraph.inlines.is_empty());
    let mut blocks = Vec::from_iter(blocks.into_iter().skip_while(is_gap));
    while blocks.pop_if(|last| is_gap(last)).is_some() {}
    blocks
}
