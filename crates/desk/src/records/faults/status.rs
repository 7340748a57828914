//! Why a question about a status, or a change of aliases, is refused.

cdesk_model::faults! {
    "status";
    alias_is_main();
    alias_unknown(alias, main, known);
    list_empty();
    row_without_id(columns);
    id_rounded(value);
    withdrawal_ends_nothing();
    withdrawal_stops_draft();
    no_overruled(policies, why);
    refusal_ends_nothing(policies, why);
    yes_overruled(policies, why);
    people_mixed_up(ids);
    dated_ahead(day);
    clock_was_wrong();
    consent_dated_ahead(ids);
    ends_withdrawal(day);
    withdrawal_deferred(day);
}
