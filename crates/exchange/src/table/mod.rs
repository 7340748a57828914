//! Tables as spreadsheets hold them: CSV or Excel in, CSV out.
//!
//! [`read`] finds the columns that the caller names, under whatever title, separator and spelling they were saved.

mod delimited;
pub mod fault;
mod workbook;
mod write;

use std::cmp::Reverse;

use cdesk_model::{MediaType, Result};
pub use write::{Separator, write, write_with};

use crate::text;

/// A header further down than this is not looked for.
const MOST_TITLE_ROWS: usize = 50;
const LARGEST_MEGABYTES: usize = 64;
/// Empty ones count too. It bounds the memory that a table takes.
const MOST_CELLS: usize = 5_000_000;

/// A column to look for.
#[derive(Clone, Debug)]
pub struct Column {
    pub name: String,
    /// Other headings that it may have. Letter case, spaces and punctuation make no difference.
    pub labels: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// The names of the columns that were found, in the order asked for. Never empty.
    pub columns: Vec<String>,
    /// Every row below the header that is not wholly empty, with a cell for each of `columns`.
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// Where the user finds it, from 1.
    pub line: usize,
    /// Trimmed, and otherwise as written: `007` stays `007`.
    pub cells: Vec<String>,
}

/// Reads CSV in any usual encoding and separator, or an Excel workbook (.xlsx), told apart by content.
pub fn read(bytes: &[u8], wanted: &[Column]) -> Result<Table> {
    let grid = match bytes {
        _ if bytes.len() > LARGEST_MEGABYTES << 20 => {
            return Err(crate::fault::file_too_large(LARGEST_MEGABYTES).into());
        }
        [b'P', b'K', 3, 4, ..] => workbook::read(bytes, wanted)?,
        [0xd0, 0xcf, 0x11, 0xe0, ..] => return Err(fault::workbook_old().into()),
        _ if MediaType::of(bytes).is_some() => return Err(fault::not_a_table().into()),
        _ if has_too_many_cells(bytes) => {
            return Err(fault::table_too_large(MOST_CELLS).into());
        }
        _ => delimited::read(&text::decode(bytes)?, wanted)?,
    };
    let header = Header::find(&grid, wanted).ok_or_else(|| fault::header_missing(names(wanted)))?;
    let heading = &grid[header.row];
    let below = &grid[header.row + 1..];
    let mut found = Vec::new();
    for column in wanted {
        match header.positions(column)[..] {
            [] => {}
            [position] if found.iter().all(|(_, taken)| *taken != position) => found.push((column, position)),
            [position] => return Err(fault::heading_ambiguous(&heading.cells[position], names(wanted)).into()),
            _ => return Err(fault::column_repeated(&column.name).into()),
        }
    }
    let pick = |row: &Row| {
        let cells = found.iter().map(|(_, position)| row.cells.get(*position).cloned().unwrap_or_default());
        Row { line: row.line, cells: cells.collect() }
    };
    // Lists that were joined, or printed to a file, repeat their header.
    let rows = below.iter().filter(|row| row.is_entry() && row.cells != heading.cells).map(pick).collect();
    Ok(Table { columns: found.iter().map(|(column, _)| column.name.clone()).collect(), rows })
}

/// By every sign that could end a cell, since the separator is not known yet.
fn has_too_many_cells(text: &[u8]) -> bool {
    let mut cell_ends = text.iter().filter(|byte| matches!(byte, b'\n' | b';' | b',' | b'\t'));
    cell_ends.nth(MOST_CELLS).is_some()
}

fn names(wanted: &[Column]) -> Vec<&String> {
    wanted.iter().map(|column| &column.name).collect()
}

impl Row {
    fn is_empty(&self) -> bool {
        self.cells.iter().all(String::is_empty)
    }

    /// A list that was copied from a chat or a wiki ends with a Markdown fence.
    fn is_entry(&self) -> bool {
        self.cells.iter().any(|cell| !matches!(cell.as_str(), "" | "```"))
    }
}

/// The row that names the columns.
struct Header<'a> {
    row: usize,
    /// The wanted columns that it names, each with its position.
    named: Vec<(&'a Column, usize)>,
}

impl<'a> Header<'a> {
    /// The first of the rows that name the most columns.
    fn find(grid: &[Row], wanted: &'a [Column]) -> Option<Self> {
        let filled = grid.iter().enumerate().filter(|(_, row)| !row.is_empty()).take(MOST_TITLE_ROWS);
        let candidates = filled.map(|(row, Row { cells, .. })| {
            let named = cells
                .iter()
                .enumerate()
                .flat_map(|(at, cell)| columns_named_by(cell, wanted).map(move |one| (one, at)));
            Self { row, named: named.collect() }
        });
        candidates.filter(|header| !header.named.is_empty()).min_by_key(|header| Reverse(header.named.len()))
    }

    fn positions(&self, column: &Column) -> Vec<usize> {
        self.named.iter().filter(|(named, _)| named.name == column.name).map(|(_, position)| *position).collect()
    }
}

/// The column with exactly this name, or else all that the heading resembles.
fn columns_named_by<'a>(heading: &str, wanted: &'a [Column]) -> impl Iterator<Item = &'a Column> {
    let fold = |text: &str| String::from_iter(text.to_lowercase().chars().filter(|c| c.is_alphanumeric()));
    let folded = fold(heading);
    let is_a_name = wanted.iter().any(|column| column.name == heading);
    wanted.iter().filter(move |column| {
        let resembles = || column.labels.iter().chain([&column.name]).any(|label| fold(label) == folded);
        if is_a_name { column.name == heading } else { !folded.is_empty() && resembles() }
    })
}
