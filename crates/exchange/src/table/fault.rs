//! What can be wrong with a table.

cdesk_model::faults! {
    "table";
    not_a_table();
    workbook_old();
    workbook_unreadable(cause);
    sheets_ambiguous(names);
    header_missing(names);
    heading_ambiguous(heading, names);
    column_repeated(name);
    quote_unclosed(line);
    row_too_wide(line);
    table_too_large(most);
    workbook_too_large(megabytes);
}
