//! CSV and its relatives.

use std::cmp::Reverse;

use cdesk_model::Result;

use super::write::FORMULA_SIGNS;
use super::{Column, Header, Row, fault};

const SEPARATORS: [u8; 4] = *b";,\t|";
/// A last line of our own. Decoded text never holds this character.
const END: &str = "\0";

/// The text as one separator splits it.
struct Split {
    grid: Vec<Row>,
    /// The line of a quotation mark that swallows the rest of the file.
    open_quote: Option<usize>,
    /// How many wanted columns the header names.
    named: usize,
    /// How many cells the header has.
    width: usize,
    /// The first line with more cells than the header, whose columns may therefore be shifted.
    too_wide: Option<usize>,
}

/// Splits by the separator that makes the most sense of the header and the rows below it.
pub fn read(text: &str, wanted: &[Column]) -> Result<Vec<Row>> {
    if text.trim().is_empty() {
        return Err(crate::fault::file_empty().into());
    }
    let text = format!("{}\n{END}", text.replace("\r\n", "\n").replace('\r', "\n"));
    let plausibility = |split: &Split| {
        let cells: usize = split.grid.iter().map(|row| row.cells.len()).sum();
        (split.named, split.width, split.too_wide.is_none(), cells)
    };
    let splits = SEPARATORS.into_iter().map(|separator| split(&text, separator, wanted));
    match splits.min_by_key(|split| Reverse(plausibility(split))) {
        Some(Split { open_quote: Some(line), .. }) => Err(fault::quote_unclosed(line).into()),
        Some(Split { too_wide: Some(line), .. }) => Err(fault::row_too_wide(line).into()),
        best => Ok(best.map(|split| split.grid).unwrap_or_default()),
    }
}

fn split(text: &str, separator: u8, wanted: &[Column]) -> Split {
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder.delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut grid = Vec::new();
    // Text in memory with rows of any length cannot fail to be read.
    for record in reader.into_records().flatten() {
        // A record's position is before the empty lines that precede it.
        let byte = record.position().map_or(0, |start| start.byte() as usize);
        let line = record.position().map_or(1, |start| start.line() as usize);
        let skipped = text.bytes().skip(byte).take_while(|byte| *byte == b'\n').count();
        grid.push(Row { line: line + skipped, cells: record.iter().map(unwrapped).collect() });
    }
    let open_quote = grid.pop().filter(|last| last.cells != [END]).map(|last| last.line);
    let Some(header) = Header::find(&grid, wanted) else {
        return Split { grid, open_quote, named: 0, width: 0, too_wide: None };
    };
    let width = grid[header.row].cells.len();
    let overflows = |row: &&Row| row.cells.iter().skip(width).any(|cell| !cell.is_empty());
    let too_wide = grid[header.row..].iter().find(overflows).map(|row| row.line);
    Split { named: header.named.len(), width, too_wide, open_quote, grid }
}

/// Without what only protects a cell from a spreadsheet: `="007"`, quotes after a space, an apostrophe before a sign.
fn unwrapped(cell: &str) -> String {
    let text = cell.trim();
    let opened = text.strip_prefix("=\"").or_else(|| text.strip_prefix('"').filter(|_| !cell.starts_with('"')));
    let quoted = opened.and_then(|rest| rest.strip_suffix('"'));
    let escaped = text.strip_prefix('\'').filter(|rest| rest.starts_with(FORMULA_SIGNS));
    quoted.or(escaped).unwrap_or(text).trim().to_owned()
}
