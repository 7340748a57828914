//! How wide the columns of an author's table are.

use cdesk_model::richtext::{Block, Cell, Inline, Paragraph};

/// In points.
const PADDING: f32 = 12.0;
const WIDE_LETTER: f32 = 8.0;

/// A width for each column of short entries, such as numbers. The others share the rest.
pub fn widths(rows: &[Vec<Cell>], columns: usize, table: f32) -> Vec<Option<f32>> {
    let has_spans = rows.iter().any(|row| row.len() != columns);
    let narrow = |column: usize| {
        let mut longest = 0;
        for row in rows {
            longest = longest.max(letters(&row[column])?);
        }
        let width = PADDING + longest as f32 * WIDE_LETTER;
        let even_share = table / columns as f32;
        (width < even_share).then_some(width)
    };
    let widths = Vec::from_iter((0..columns).map(|column| if has_spans { None } else { narrow(column) }));
    // At least one column has to take the rest.
    if widths.contains(&None) { widths } else { vec![None; columns] }
}

/// The length of a cell that is one plain line. An empty one may be there to write in, and has none.
fn letters(cell: &Cell) -> Option<usize> {
    let [Block::Paragraph(Paragraph { inlines, indent: 0, heading: None, .. })] = &cell.blocks[..] else { return None };
    let [Inline::Text { text, style }] = &inlines[..] else { return None };
    style.size.is_none().then(|| text.chars().count())
}

#[test]
fn only_a_column_of_short_entries_is_narrow() {
    let html = format!("<table><tr><th>No.<th>What<th>Date<tr><td>1<td>{}<td></table>", "Blood ".repeat(9));
    let [Block::Table { rows, .. }] = &cdesk_model::Html(html).blocks()[..] else { panic!("no table") };
    assert_eq!(widths(rows, 3, 440.0), [Some(36.0), None, None]);
}
