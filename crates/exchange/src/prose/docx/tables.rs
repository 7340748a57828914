//! Word's tables. A cell that spans rows is written there once for each row.

use cdesk_model::Result;
use roxmltree::Node;

use super::package::Xml;
use super::{Reader, styles, unwrapped};
use crate::prose::markup::{attribute, element};

struct Cell<'a> {
    node: Node<'a, 'a>,
    column: usize,
    /// How many columns it spans.
    width: usize,
    /// Part of the cell above.
    continues: bool,
}

fn has(row: Node<'_, '_>, property: &'static str) -> bool {
    row.child("trPr").and_then(|own| own.child(property)).is_some_and(Xml::enabled)
}

fn cells<'a>(row: Node<'a, 'a>) -> Vec<Cell<'a>> {
    let mut cells = Vec::new();
    let mut column = 0;
    for node in unwrapped(row, &["tc"]) {
        let property = |name| node.child("tcPr")?.child(name);
        let width = property("gridSpan").and_then(|span| span.get("val")?.parse::<u8>().ok()).map_or(1, usize::from);
        let continues = property("vMerge").is_some_and(|merge| merge.get("val") != Some("restart"));
        cells.push(Cell { node, column, width, continues });
        column += width;
    }
    cells
}

fn span(name: &str, count: usize) -> String {
    if count > 1 { attribute(name, &count.to_string()) } else { String::new() }
}

impl<'a> Reader<'a> {
    pub(super) fn table(&mut self, table: Node<'a, 'a>) -> Result<String> {
        let rows = unwrapped(table, &["tr"]).into_iter().filter(|row| !has(*row, "del"));
        let rows = Vec::from_iter(rows.map(|row| (has(row, "tblHeader"), cells(row))));
        let mut html = String::new();
        for (at, (is_header, cells)) in rows.iter().enumerate() {
            let mut row = String::new();
            for cell in cells.iter().filter(|cell| !cell.continues || at == 0) {
                let continues =
                    |cells: &[Cell]| cells.iter().any(|below| below.column == cell.column && below.continues);
                let height = 1 + rows[at + 1..].iter().take_while(|(_, cells)| continues(cells)).count();
                let shading = cell.node.child("tcPr").and_then(|own| styles::shading(own.child("shd")?));
                let attributes = span("colspan", cell.width)
                    + &span("rowspan", height)
                    + &attribute("style", &shading.unwrap_or_default());
                row += &element(if *is_header { "th" } else { "td" }, &attributes, &self.blocks(cell.node)?);
            }
            html += &element("tr", "", &row);
        }
        Ok(element("table", "", &html))
    }
}
