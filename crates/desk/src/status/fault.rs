//! Why a question about a status, or a change of aliases, is refused.

cdesk_model::faults! {
    "status";
    alias_is_main();
    alias_unknown(alias, main, known);
    list_empty();
    row_without_id(columns);
    id_rounded(value);
}
