//! Reads a table into a full grid, whatever its spans claim.

use scraper::ElementRef;

use super::parse::Reader;
use super::style::{Inherited, Look};
use super::{Block, Cell};

/// More columns fit no page, and a few wide spans could ask for millions of cells. Such a table reads as paragraphs.
const MOST_COLUMNS: usize = 30;

pub fn read(table: ElementRef<'_>, inherited: &Inherited, depth: usize) -> Vec<Block> {
    let inherited = Inherited { indent: 0, ..inherited.clone() };
    let mut blocks = Vec::new();
    let mut sources = Vec::new();
    let mut children = Vec::from_iter(table.child_elements());
    children.sort_by_key(|child| child.value().name() == "tfoot");
    for child in children {
        let inner = Look(child.value()).apply(&inherited, true);
        match child.value().name() {
            "caption" => blocks.extend(Reader::children(child, &inner, depth + 1)),
            section => sources.extend(child.child_elements().map(|row| (row, section == "thead", inner.clone()))),
        }
    }
    sources.retain(|(row, ..)| row.child_elements().next().is_some());

    let mut rows = Vec::new();
    for (index, (row, in_head, outer)) in sources.iter().enumerate() {
        let inner = Look(row.value()).apply(outer, true);
        let cells = row.child_elements().map(|cell| {
            let inner = Look(cell.value()).apply(&inner, true);
            let span = |name, most: usize| {
                cell.attr(name).and_then(|span| span.trim().parse().ok()).unwrap_or(1).clamp(1, most)
            };
            Cell {
                header: *in_head || cell.value().name() == "th",
                colspan: span("colspan", MOST_COLUMNS),
                rowspan: span("rowspan", sources.len() - index),
                background: inner.backdrop.clone(),
                blocks: Reader::children(cell, &inner, depth + 3),
            }
        });
        rows.push(Vec::from_iter(cells));
    }
    match fill_grid(&mut rows) {
        Some(columns @ 1..) => blocks.push(Block::Table { columns, head: head_rows(&rows), rtl: inherited.rtl, rows }),
        _ => blocks.extend(rows.into_iter().flatten().flat_map(|Cell { background, blocks, .. }| match background {
            Some(_) => vec![Block::Box { background, border: None, padding: 4.0, blocks }],
            None => blocks,
        })),
    }
    blocks
}

/// Shortens spans that would overlap and pads short rows. Returns the number of columns, unless there are too many.
fn fill_grid(rows: &mut [Vec<Cell>]) -> Option<usize> {
    // For each column, the first row that no cell covers yet.
    let mut free_from: Vec<usize> = Vec::new();
    let mut covered = Vec::new();
    for (y, row) in rows.iter_mut().enumerate() {
        let mut x = 0;
        for cell in row {
            let is_free = |x: &usize| free_from.get(*x).is_none_or(|from| *from <= y);
            x = (x..).find(is_free).unwrap_or(x);
            cell.colspan = (x..x + cell.colspan).take_while(is_free).count();
            free_from.resize(free_from.len().max(x + cell.colspan), 0);
            free_from[x..x + cell.colspan].fill(y + cell.rowspan);
            x += cell.colspan;
            if x > MOST_COLUMNS {
                return None;
            }
        }
        covered.push(free_from.iter().filter(|from| **from > y).count());
    }
    for (row, covered) in rows.iter_mut().zip(covered) {
        row.extend((covered..free_from.len()).map(|_| Cell { colspan: 1, rowspan: 1, ..Cell::default() }));
    }
    Some(free_from.len())
}

/// The leading rows of header cells, if no span leaves them and a body follows.
fn head_rows(rows: &[Vec<Cell>]) -> usize {
    let head = rows.iter().take_while(|row| row.iter().all(|cell| cell.header)).count();
    let contained = rows[..head].iter().enumerate().all(|(y, row)| row.iter().all(|cell| y + cell.rowspan <= head));
    if contained && head < rows.len() { head } else { 0 }
}
