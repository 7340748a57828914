//! Refuses HTML that is nested thousands deep before it is parsed whole, which would take time by the square.

use html5ever::tendril::TendrilSink;
use scraper::HtmlTreeSink;

use super::clean::DEEPEST;
use crate::{Problem, fault};

/// Up to here, parsing is quick and the exact limit is checked on the tree.
const HARMLESS: usize = 500;
const PIECE: usize = 4096;

pub fn check_depth(html: &str) -> Result<(), Problem> {
    if html.matches('<').nth(HARMLESS).is_none() {
        return Ok(());
    }
    let mut parser = html5ever::parse_document(HtmlTreeSink::new(scraper::Html::new_document()), Default::default());
    let mut rest = html;
    while !rest.is_empty() {
        let piece;
        (piece, rest) = rest.split_at(rest.floor_char_boundary(PIECE));
        parser.process(piece.into());
        let so_far = parser.tokenizer.sink.sink.0.borrow();
        if so_far.tree.nodes().next_back().is_some_and(|last| last.ancestors().nth(HARMLESS).is_some()) {
            return Err(fault::html_too_deep(DEEPEST));
        }
    }
    Ok(())
}
