//! Excel workbooks.

use std::io::Cursor;

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use cdesk_model::Result;

use super::{Column, Header, Row, fault};

/// Cells further right are not read, which bounds the size of a row.
const MOST_COLUMNS: usize = 256;

/// The one visible sheet that has a header, or nothing.
pub fn read(bytes: &[u8], wanted: &[Column]) -> Result<Vec<Row>> {
    let mut sheets = sheets(bytes).map_err(|error| fault::workbook_unreadable(error.to_string()))?;
    sheets.retain(|(_, grid)| Header::find(grid, wanted).is_some());
    if sheets.len() > 1 {
        return Err(fault::sheets_ambiguous(Vec::from_iter(sheets.iter().map(|(name, _)| name))).into());
    }
    Ok(sheets.pop().map(|(_, grid)| grid).unwrap_or_default())
}

fn sheets(bytes: &[u8]) -> Result<Vec<(String, Vec<Row>)>, XlsxError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let mut sheets = Vec::new();
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.visible != SheetVisible::Visible || sheet.typ != SheetType::WorkSheet {
            continue;
        }
        // Cell by cell: as one range, a stray cell in the far corner would take gigabytes.
        let (mut reader, mut grid) = (workbook.worksheet_cells_reader(&sheet.name)?, Vec::<Row>::new());
        while let Some(cell) = reader.next_cell()? {
            let (line, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let text = text(cell.get_value().clone().into());
            if text.is_empty() || column >= MOST_COLUMNS {
                continue;
            }
            let mut row = grid.pop_if(|row| row.line == line).unwrap_or(Row { line, cells: Vec::new() });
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
