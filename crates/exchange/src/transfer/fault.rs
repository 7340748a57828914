//! What can be wrong with an export. The wording is in `assets/translations/*/problems/archive.json`.

cdesk_model::faults! {
    "archive";
    not_an_export();
    export_too_new();
    file_damaged(name);
    archive_damaged();
    public_key_unusable();
    key_differs();
}
