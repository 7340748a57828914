//! Excel workbooks.

use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use cdesk_model::Result;

use super::{Column, Header, MOST_CELLS, Row, fault};

const LARGEST_UNPACKED_MEGABYTES: usize = 128;

/// Cells further right are not read, which bounds the size of a row.
const MOST_COLUMNS: usize = 256;

/// The one visible sheet that has a header, or nothing.
pub fn read(bytes: &[u8], wanted: &[Column]) -> Result<Vec<Row>> {
    if unpacks_too_far(bytes) {
        return Err(fault::workbook_too_large(LARGEST_UNPACKED_MEGABYTES).into());
    }
    let mut sheets = sheets(bytes)?;
    sheets.retain(|(_, grid)| Header::find(grid, wanted).is_some());
    if sheets.len() > 1 {
        return Err(fault::sheets_ambiguous(Vec::from_iter(sheets.iter().map(|(name, _)| name))).into());
    }
    Ok(sheets.pop().map(|(_, grid)| grid).unwrap_or_default())
}

/// Measured, since the sizes that an archive states can be false. Damage is for the reader to name.
fn unpacks_too_far(bytes: &[u8]) -> bool {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else { return false };
    let mut allowance = (LARGEST_UNPACKED_MEGABYTES << 20) as u64 + 1;
    for index in 0..archive.len() {
        if let Ok(mut part) = archive.by_index(index).map(|part| part.take(allowance)) {
            io::copy(&mut part, &mut io::sink()).ok();
            allowance = part.limit();
        }
    }
    allowance == 0
}

fn sheets(bytes: &[u8]) -> Result<Vec<(String, Vec<Row>)>> {
    let unreadable = |error: XlsxError| fault::workbook_unreadable(error.to_string());
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut sheets = Vec::new();
    let mut cells = 0;
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.visible != SheetVisible::Visible || sheet.typ != SheetType::WorkSheet {
            continue;
        }
        // Cell by cell: as one range, a stray cell in the far corner would take gigabytes.
        let mut reader = workbook.worksheet_cells_reader(&sheet.name).map_err(unreadable)?;
        let mut grid = Vec::<Row>::new();
        while let Some(cell) = reader.next_cell().map_err(unreadable)? {
            let line = cell.get_position().0 as usize + 1;
            let column = cell.get_position().1 as usize;
            let text = text(cell.get_value().clone().into());
            if text.is_empty() || column >= MOST_COLUMNS {
                continue;
            }
            let mut row = grid.pop_if(|row| row.line == line).unwrap_or(Row { line, cells: Vec::new() });
            cells += column.saturating_sub(row.cells.len()) + 1;
            if cells > MOST_CELLS {
                return Err(fault::table_too_large(MOST_CELLS).into());
            }
            row.cells.resize(row.cells.len().max(column + 1), String::new());
            row.cells[column] = text;
            grid.push(row);
        }
        sheets.push((sheet.name, grid));
    }
    Ok(sheets)
}

fn text(cell: Data) -> String {
    match cell {
        // Excel keeps 15 digits. Spelt out, the rest would be zeros that nobody typed.
        Data::Float(number) if number.abs() >= 1e15 => format!("{number:E}"),
        Data::DateTime(time) => match time.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
        },
        other => other.to_string().trim().to_owned(),
    }
}
