//! The wording is in `assets/translations/*/problems/designer.json`.

cdesk_model::faults! {
    "designer";

    study_exists(name);
    changed_elsewhere(what);
    key_changed(key);
    release_needs_check(template);
    attachment_missing(template);
}
