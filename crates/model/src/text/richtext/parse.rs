//! From HTML to the tree.

use scraper::{ElementRef, Node};

use super::style::{Inherited, Look};
use super::{Block, Inline, Numbering, Paragraph, clean, table};
use crate::{Bytes, MediaType};

pub fn blocks(html: &str) -> Vec<Block> {
    let document = scraper::Html::parse_fragment(html);
    Reader::children(document.root_element(), &Inherited::default(), 0)
}

/// The picture in a `data:` address, if it is one that can be printed.
pub fn embedded_image(address: &str) -> Option<(MediaType, Bytes)> {
    let data: Bytes = address.trim().strip_prefix("data:image/")?.split_once(";base64,")?.1.parse().ok()?;
    Some((MediaType::of_image(&data.0)?, data))
}

/// Collects blocks, and the inlines of the paragraph that is still open.
#[derive(Default)]
pub struct Reader {
    blocks: Vec<Block>,
    open: Option<Paragraph>,
}

impl Reader {
    pub fn children(element: ElementRef<'_>, inherited: &Inherited, depth: usize) -> Vec<Block> {
        let mut reader = Self::default();
        reader.read(element, inherited, depth);
        reader.close();
        reader.blocks
    }

    fn read(&mut self, parent: ElementRef<'_>, inherited: &Inherited, depth: usize) {
        if depth > clean::DEEPEST {
            return self.text(&parent.text().collect::<String>(), inherited);
        }
        for node in parent.children() {
            match (node.value(), ElementRef::wrap(node)) {
                (Node::Text(text), _) => self.text(text, inherited),
                (_, Some(element)) => self.element(element, inherited, depth + 1),
                _ => {}
            }
        }
    }

    fn element(&mut self, element: ElementRef<'_>, outer: &Inherited, depth: usize) {
        let tag = element.value().name();
        let look = Look(element.value());
        let is_block = clean::is_listed(clean::BLOCK_TAGS, tag);
        let inner = look.apply(outer, is_block);
        if is_block {
            self.close();
        }
        match tag {
            _ if clean::DROPPED_WHOLE.contains(&tag) => {}
            "br" => self.line_break(&inner),
            "img" => {
                if let Some((kind, data)) = element.attr("src").and_then(embedded_image) {
                    let alt = element.attr("alt").unwrap_or_default().trim().to_owned();
                    self.inlines(&inner).push(Inline::Image { mime: kind.mime(), data, alt, width: look.width() });
                }
            }
            "hr" => self.blocks.push(Block::Rule),
            "ul" | "ol" => self.blocks.extend(framed(&look, lists(element, &inner, depth))),
            "table" => self.blocks.extend(table::read(element, &inner, depth)),
            "blockquote" => {
                let blocks = framed(&look, Self::children(element, &inner, depth));
                self.blocks.push(Block::Quote { rtl: inner.rtl, blocks });
            }
            _ if is_block => self.blocks.extend(framed(&look, Self::children(element, &inner, depth))),
            _ => self.read(element, &inner, depth),
        }
    }

    fn inlines(&mut self, inherited: &Inherited) -> &mut Vec<Inline> {
        let Inherited { heading, align, rtl, indent, .. } = *inherited;
        &mut self.open.get_or_insert(Paragraph { heading, align, rtl, indent, inlines: Vec::new() }).inlines
    }

    fn line_break(&mut self, inherited: &Inherited) {
        let inlines = self.inlines(inherited);
        trim_end(inlines);
        inlines.push(Inline::Break);
    }

    /// Collapses white space as a browser does.
    fn text(&mut self, source: &str, inherited: &Inherited) {
        let legible = inherited.legible_text();
        for c in source.chars() {
            let follows_space = match self.open.as_ref().and_then(|paragraph| paragraph.inlines.last()) {
                Some(Inline::Text { text, .. }) => text.ends_with(' '),
                Some(Inline::Image { .. }) => false,
                Some(Inline::Break) | None => true,
            };
            let c = match c {
                '\n' if inherited.preformatted => {
                    self.line_break(inherited);
                    continue;
                }
                // Only the spaces that would collapse are fixed, so that a long line can still wrap.
                ' ' | '\t' if inherited.preformatted && follows_space => '\u{a0}',
                _ if c.is_ascii_whitespace() => ' ',
                _ if c.is_control() || c == '\u{feff}' => continue,
                _ => c,
            };
            if c == ' ' && follows_space {
                continue;
            }
            let inlines = self.inlines(inherited);
            match inlines.last_mut() {
                Some(Inline::Text { text, style }) if *style == legible => text.push(c),
                _ => inlines.push(Inline::Text { text: c.into(), style: legible.clone() }),
            }
        }
    }

    fn close(&mut self) {
        let Some(mut paragraph) = self.open.take() else { return };
        trim_end(&mut paragraph.inlines);
        // A last <br> only ends its line, so <div><br></div> is one empty line.
        paragraph.inlines.pop_if(|last| *last == Inline::Break);
        let has_image = paragraph.inlines.iter().any(|inline| matches!(inline, Inline::Image { .. }));
        if !has_image && paragraph.plain_text().trim().is_empty() {
            paragraph = Paragraph::default();
        }
        self.blocks.push(Block::Paragraph(paragraph));
    }
}

/// The blocks in a box, if the element has a background or border.
fn framed(look: &Look<'_>, blocks: Vec<Block>) -> Vec<Block> {
    match (look.background(), look.border()) {
        (None, None) => blocks,
        (background, border) => vec![Block::Box { background, border, padding: look.padding().unwrap_or(4.0), blocks }],
    }
}

fn trim_end(inlines: &mut Vec<Inline>) {
    if let Some(Inline::Text { text, .. }) = inlines.last_mut() {
        text.truncate(text.trim_end_matches(' ').len());
        if text.is_empty() {
            inlines.pop();
        }
    }
}

/// Quill writes nested lists flat, with a class for the level, and from version 2 bullets as `<ol>` too.
fn lists(list: ElementRef<'_>, inherited: &Inherited, depth: usize) -> Vec<Block> {
    let numbering = Look(list.value()).numbering();
    let start = list.attr("start").and_then(|start| start.trim().parse().ok()).unwrap_or(1).min(1_000_000);
    let mut blocks = Vec::new();
    for node in list.children() {
        let item = ElementRef::wrap(node);
        if let Some(item) = item.filter(|item| item.value().name() == "li") {
            let look = Look(item.value());
            let inner = look.apply(inherited, true);
            let level = look.quill_indent();
            let nested = [Numbering::Decimal, Numbering::LowerAlpha, Numbering::LowerRoman][usize::from(level % 3)];
            let numbering = numbering.filter(|_| item.attr("data-list") != Some("bullet"));
            let (numbering, start) = if level == 0 { (numbering, start) } else { (numbering.map(|_| nested), 1) };
            let items = vec![framed(&look, Reader::children(item, &inner, depth + 1))];
            append(&mut blocks, level, Block::List { numbering, start, rtl: inner.rtl, items });
            continue;
        }
        // Anything else inside a list belongs to the item before it.
        let mut stray = Reader::default();
        match (item, node.value()) {
            (Some(element), _) => stray.element(element, inherited, depth + 1),
            (None, Node::Text(text)) => stray.text(text, inherited),
            _ => {}
        }
        stray.close();
        for block in stray.blocks {
            match blocks.last_mut() {
                Some(Block::List { items, .. }) => {
                    items.last_mut().into_iter().for_each(|item| item.push(block.clone()))
                }
                _ => blocks.push(block),
            }
        }
    }
    blocks
}

/// Adds a list of one item at `level` below the last of `blocks`, joining a list of the same kind.
fn append(blocks: &mut Vec<Block>, level: u8, list: Block) {
    match (blocks.last_mut(), list) {
        (Some(Block::List { items, .. }), list) if level > 0 => {
            if let Some(item) = items.last_mut() {
                append(item, level - 1, list);
            }
        }
        (Some(Block::List { items, numbering, .. }), Block::List { items: new, numbering: same, .. })
            if *numbering == same =>
        {
            items.extend(new);
        }
        (_, list) => blocks.push(list),
    }
}
