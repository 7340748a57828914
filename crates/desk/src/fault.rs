//! Why an action is refused. The wording is in `assets/translations/*/problems/desk.json`.

cdesk_model::faults! {
    "desk";

    domain_unknown(name, known);
    scan_not_attached();
    login_needed();
}
