//! Two texts, word by word.

use std::collections::BTreeSet;
use std::ops::Range;

use similar::{Algorithm, DiffTag};
use unicode_segmentation::UnicodeSegmentation;

use super::{Edit, Note, Run, say};
use crate::richtext::{Align, Block, Border, Color, Inline, Numbering, Paragraph, TextStyle};
use crate::{Digest, Html};

/// A text as it is read, and beside it what words cannot show.
#[derive(Default)]
pub struct Wording {
    text: String,
    /// Each with the byte at which it starts.
    looks: Vec<(usize, Look)>,
    links: BTreeSet<String>,
    pictures: Vec<Digest>,
}

#[derive(Clone, Default, PartialEq)]
struct Look {
    style: TextStyle,
    heading: Option<u8>,
    align: Option<Align>,
    indent: u8,
    background: Option<Color>,
    border: Option<Border>,
}

impl Wording {
    pub fn of<'a>(texts: impl IntoIterator<Item = &'a Html>) -> Self {
        let mut wording = Self::default();
        texts.into_iter().for_each(|html| wording.add_blocks(&html.blocks(), &Look::default()));
        wording
    }

    pub fn lines(lines: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut wording = Self::default();
        wording.add_lines(lines);
        wording
    }

    pub fn add_lines(&mut self, lines: impl IntoIterator<Item = impl AsRef<str>>) {
        for line in lines {
            self.add(line.as_ref(), Look::default());
            self.end_line();
        }
    }

    fn add(&mut self, text: &str, look: Look) {
        self.looks.push((self.text.len(), look));
        // Nobody can see that a space has become one that does not break.
        self.text += &text.replace('\u{a0}', " ");
    }

    fn end_line(&mut self) {
        self.text.truncate(self.text.trim_end().len());
        self.looks.retain(|(start, _)| *start < self.text.len());
        self.text.extend((!self.text.is_empty()).then_some('\n'));
    }

    fn add_blocks(&mut self, blocks: &[Block], outer: &Look) {
        for block in blocks {
            match block {
                Block::Paragraph(paragraph) => self.add_paragraph(paragraph, outer),
                Block::List { numbering, start, items, .. } => {
                    for (number, item) in (*start..).zip(items) {
                        self.add(&marker(*numbering, number), Look::default());
                        self.add_blocks(item, outer);
                    }
                }
                Block::Box { background, border, blocks, .. } => {
                    let background = background.clone();
                    let border = border.clone();
                    self.add_blocks(blocks, &Look { background, border, ..outer.clone() });
                }
                Block::Quote { blocks, .. } => self.add_blocks(blocks, &Look { indent: 1, ..outer.clone() }),
                Block::Table { rows, .. } => {
                    for row in rows {
                        for (column, cell) in row.iter().enumerate() {
                            if column > 0 {
                                self.text.truncate(self.text.trim_end_matches('\n').len());
                                self.add(" | ", Look::default());
                            }
                            self.add_blocks(
                                &cell.blocks,
                                &Look { background: cell.background.clone(), ..outer.clone() },
                            );
                        }
                        self.end_line();
                    }
                }
                Block::Rule => self.add_lines(["―"]),
            }
        }
    }

    fn add_paragraph(&mut self, paragraph: &Paragraph, outer: &Look) {
        let Paragraph { heading, align, indent, .. } = *paragraph;
        let look = Look { heading, align, indent: outer.indent + indent, ..outer.clone() };
        for inline in &paragraph.inlines {
            match inline {
                Inline::Text { text, style } => {
                    self.links.extend(style.link.clone());
                    self.add(text, Look { style: TextStyle { link: None, ..style.clone() }, ..look.clone() });
                }
                Inline::Break => self.end_line(),
                Inline::Image { data, alt, .. } => {
                    self.pictures.push(Digest::of(&data.0));
                    self.add(&format!("[{}]", if alt.is_empty() { "…" } else { alt }), look.clone());
                }
            }
        }
        self.end_line();
    }

    fn looks_in(&self, bytes: Range<usize>) -> impl Iterator<Item = Option<&Look>> {
        let letters = self.text[bytes.clone()].char_indices().filter(|(_, letter)| letter.is_alphanumeric());
        letters.map(move |(at, _)| {
            let begun = self.looks.partition_point(|(start, _)| *start <= bytes.start + at);
            self.looks[..begun].last().map(|(_, look)| look)
        })
    }
}

fn marker(numbering: Option<Numbering>, number: u32) -> String {
    numbering.map_or_else(|| "• ".to_owned(), |numbering| format!("{}. ", numbering.spell(number)))
}

/// The runs, and notes on what they cannot show.
pub fn compare(old: &Wording, new: &Wording) -> (Vec<Run>, Vec<Note>) {
    let words = [old, new].map(|wording| Vec::from_iter(wording.text.trim_end().split_word_bounds()));
    let mut runs = Runs::default();
    let mut restyled = false;
    let mut old_at = 0;
    let mut new_at = 0;
    for step in similar::capture_diff_slices(Algorithm::Patience, &words[0], &words[1]) {
        let (tag, before, after) = step.as_tag_tuple();
        let before = words[0][before].concat();
        let after = words[1][after].concat();
        let old_end = old_at + before.len();
        let new_end = new_at + after.len();
        // A rewritten phrase reads better whole than chopped up at the spaces that it shares with the old one.
        let only_joins = after == " " && !runs.removed.is_empty() && !runs.added.is_empty();
        if tag == DiffTag::Equal && !only_joins {
            restyled |= old.looks_in(old_at..old_end).ne(new.looks_in(new_at..new_end));
            runs.keep(after);
        } else {
            runs.removed += &before;
            runs.added += &after;
        }
        old_at = old_end;
        new_at = new_end;
    }
    runs.keep(String::new());

    let mut notes = Vec::from_iter(restyled.then(|| say("restyled", &[])));
    notes.extend(old.links.difference(&new.links).map(|link| say("linkRemoved", &[("address", link)])));
    notes.extend(new.links.difference(&old.links).map(|link| say("linkAdded", &[("address", link)])));
    notes.extend((old.pictures != new.pictures).then(|| say("pictures", &[])));
    (runs.done, notes)
}

/// Gathers neighbouring changes, so that all that went stands before all that came.
#[derive(Default)]
struct Runs {
    done: Vec<Run>,
    removed: String,
    added: String,
}

impl Runs {
    fn keep(&mut self, text: String) {
        let removed = std::mem::take(&mut self.removed);
        let added = std::mem::take(&mut self.added);
        let runs = [(Edit::Removed, removed), (Edit::Added, added), (Edit::Kept, text)];
        self.done.extend(runs.into_iter().filter(|(_, text)| !text.is_empty()).map(|(edit, text)| Run { edit, text }));
    }
}
