//! Why an action is refused. The wording is in `assets/translations/*/problems/desk.json`.

cdesk_model::faults! {
    "desk";

    domain_unknown(name, known);
    login_needed();
    forbidden(right);
    last_administrator(name);
    input_unusable(cause);
    cancelled();
    draft_gone();
    participant_mode();
    pages_gone();
    nothing_to_record();
    clock_behind(now, trail);
    id_conflict(others);
}
