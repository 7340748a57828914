use cdesk_exchange::table::{self, Column};

fn wanted() -> [Column; 2] {
    [
        Column { name: "Pseudonym".into(), labels: Vec::new() },
        Column { name: "Case number".into(), labels: vec!["Fallnummer".into()] },
    ]
}

/// Each row as `line: cell|cell`.
fn rows(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let table = table::read(bytes.as_ref(), &wanted()).unwrap();
    table.rows.iter().map(|row| format!("{}: {}", row.line, row.cells.join("|"))).collect()
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    let refusal = table::read(bytes.as_ref(), &wanted()).unwrap_err();
    format!("{}: {refusal}", refusal.codes()[0])
}

#[test]
fn a_list_reads_the_same_however_it_was_saved() {
    let utf16 = Vec::from_iter("Pseudonym\tCase number\r\nSüd-1\t007".encode_utf16().flat_map(u16::to_le_bytes));
    let files: [&[u8]; 8] = [
        "Pseudonym,Case number\nSüd-1,007\n".as_bytes(),
        "\u{feff}PSEUDONYM;case_number;\r\nSüd-1;007;\r\n;;\r\n".as_bytes(),
        b"Name;Fallnummer;Pseudonym\r\"Beispiel; Erika\";007;S\xfcd-1\r",
        "Pseudonym;Name, Vorname, Titel;Fallnummer\nSüd-1;Beispiel, Erika;007".as_bytes(),
        " Pseudonym , \"Case number\"\n Süd-1\u{a0}, \"007\"".as_bytes(),
        "Pseudonym|Case number\nSüd-1|=\"007\"".as_bytes(),
        "Pseudonym,Case number\nSüd-1,007\nPseudonym,Case number\n".as_bytes(),
        &utf16,
    ];
    for file in files {
        assert_eq!(rows(file), ["2: Süd-1|007"], "{}", String::from_utf8_lossy(file));
    }
}

#[test]
fn titles_and_empty_rows_are_skipped_and_lines_keep_their_numbers() {
    let file =
        "sep=;\r\nList by Pseudonym, March\r\n\r\nPseudonym;Note\r\n\r\np-1;\"two\r\nlines\"\r\n;\r\n\r\np-2\r\n;no id";
    assert_eq!(rows(file), ["6: p-1", "10: p-2", "11: "]);
}

#[test]
fn in_a_single_column_a_comma_belongs_to_the_value() {
    assert_eq!(rows("Pseudonym\na,b\nc"), ["2: a,b", "3: c"]);
    assert_eq!(rows("Pseudonym\na,\nc,"), ["2: a", "3: c"]);
}

#[test]
fn what_is_written_is_read_back() {
    let file = table::write([["Pseudonym", "Case number"], ["=1+1", "a;\"b\""]]);
    assert_eq!(rows(file), ["2: =1+1|a;\"b\""]);
}

#[test]
fn what_could_lose_or_shift_a_row_is_refused_with_its_line() {
    assert!(refusal("Pseudonym,Note\np-1,ok\np-2,\"open\np-3,ok\n").starts_with("quote_unclosed: Line 3"));
    assert!(refusal("Name,Pseudonym\nBeispiel, Erika,p-1\n").starts_with("row_too_wide: Line 2"));
    assert!(refusal("Fallnummer,Case number\n1,2").starts_with("column_repeated"));
}

#[test]
fn a_heading_that_fits_two_columns_must_be_exact() {
    let wanted = ["pid", "PID"].map(|name| Column { name: name.into(), labels: Vec::new() });
    assert_eq!(table::read(b"PID\n1", &wanted).unwrap().columns, ["PID"]);
    assert_eq!(table::read(b"Pid\n1", &wanted).unwrap_err().codes(), ["heading_ambiguous"]);
}

#[test]
fn a_file_that_is_no_such_table_is_told_what_it_lacks() {
    assert!(refusal("p-1\np-2\n").contains("Pseudonym, Case number"));
    let files: [(&[u8], &str); 5] = [
        (b"Pseudonym\np-1\np\0-2\np-3\np-4\n", "file_not_text"),
        (b" \r\n", "file_empty"),
        (b"%PDF-1.7", "not_a_table"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "workbook_old"),
        (&include_bytes!("../fixtures/ids.xlsx")[..900], "workbook_unreadable"),
    ];
    for (file, code) in files {
        assert!(refusal(file).starts_with(code), "{}", refusal(file));
    }
}

#[test]
fn a_markdown_fence_is_nobodys_id() {
    assert_eq!(rows("```csv\nPseudonym\np-1\n```\n"), ["3: p-1"]);
}

/// The workbook has a sheet of notes, a hidden list, and a list with a title and a stray cell in the last corner.
#[test]
fn a_workbook_gives_text_as_typed_and_numbers_without_decimals() {
    let expected = ["4: Süd-1|007", "6: p-2|4711", "7: p-3|1.2345678901234E17", "8: 2026-03-02|"];
    assert_eq!(rows(include_bytes!("../fixtures/ids.xlsx")), expected);
}

#[test]
fn a_workbook_with_two_lists_is_refused_by_their_names() {
    let wanted = ["Pseudonym", "Notes"].map(|name| Column { name: name.into(), labels: Vec::new() });
    let refusal = table::read(include_bytes!("../fixtures/ids.xlsx"), &wanted).unwrap_err();
    assert!(refusal.to_string().contains("About, List"), "{refusal}");
}
