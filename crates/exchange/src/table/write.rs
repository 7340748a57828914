//! CSV for Excel.

use cdesk_model::Language;
use serde::Deserialize;
use ts_rs::TS;

/// A spreadsheet runs a cell that starts with one of these.
pub(super) const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Separator {
    Comma,
    Semicolon,
    Tab,
}

impl Separator {
    /// What Excel expects for users of this language: a semicolon where the comma is the decimal sign.
    pub fn of_excel(language: &Language) -> Self {
        if language.primary() == "en" { Self::Comma } else { Self::Semicolon }
    }

    fn sign(self) -> &'static str {
        match self {
            Self::Comma => ",",
            Self::Semicolon => ";",
            Self::Tab => "\t",
        }
    }
}

/// CSV for a German Excel. Where the user's language is known, [`write_with`] and [`Separator::of_excel`] suit it.
pub fn write(rows: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>) -> Vec<u8> {
    write_with(Separator::Semicolon, rows)
}

/// UTF-8 with the byte-order mark that Excel needs to see it, and CRLF. No cell can become a formula.
pub fn write_with(
    separator: Separator,
    rows: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>,
) -> Vec<u8> {
    let mut text = String::from('\u{feff}');
    for row in rows {
        let cells = Vec::from_iter(row.into_iter().map(|cell| quoted(escape_formulas(cell.as_ref()))));
        text += &cells.join(separator.sign());
        text += "\r\n";
    }
    text.into_bytes()
}

fn ends_a_cell(c: char) -> bool {
    matches!(c, ',' | ';' | '\t' | '\r' | '\n')
}

/// Puts an apostrophe before a formula sign wherever a cell could start. That includes the middle of this one, for a
/// spreadsheet that expects another separator.
fn escape_formulas(cell: &str) -> String {
    let is_negative_number = cell.starts_with('-') && cell.parse::<f64>().is_ok_and(f64::is_finite);
    let mut text = String::new();
    let mut at_start = !is_negative_number;
    for c in cell.chars() {
        if at_start && FORMULA_SIGNS.contains(&c) {
            text.push('\'');
        }
        text.push(c);
        at_start = ends_a_cell(c) || (at_start && (c == '"' || c.is_whitespace()));
    }
    text
}

fn quoted(cell: String) -> String {
    if cell.contains(|c| c == '"' || ends_a_cell(c)) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(cells: &[&str]) -> String {
        String::from_utf8(write([cells])).unwrap().trim_start_matches('\u{feff}').trim_end().to_owned()
    }

    #[test]
    fn a_file_has_a_byte_order_mark_and_windows_line_ends() {
        assert_eq!(write([["Größe", "b"], ["007", ""]]), "\u{feff}Größe;b\r\n007;\r\n".as_bytes());
        assert_eq!(write_with(Separator::of_excel(&Language::english()), [["a", "b"]]), "\u{feff}a,b\r\n".as_bytes());
    }

    #[test]
    fn separators_quotes_and_line_breaks_stay_in_their_cell() {
        assert_eq!(line(&["a;b", "a,b", "say \"no\"", "a\nb"]), "\"a;b\";\"a,b\";\"say \"\"no\"\"\";\"a\nb\"");
    }

    #[test]
    fn no_cell_becomes_a_formula_whichever_separator_is_expected() {
        assert_eq!(line(&["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "-1+2"]), "'=1+1;'+A1;'-A1;'@SUM(A1); '=1;'-1+2");
        assert_eq!(line(&["a,=1+1", "\t=1"]), "\"a,'=1+1\";\"\t'=1\"");
    }

    #[test]
    fn numbers_ids_and_addresses_are_left_alone() {
        assert_eq!(line(&["-3.5", "p-17", "a@example.org", "2026-03-02"]), "-3.5;p-17;a@example.org;2026-03-02");
    }
}
