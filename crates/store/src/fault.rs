//! What can go wrong with a store. The wording is in `assets/translations/*/problems/store.json`.

cdesk_model::faults! {
    "store";

    document_exists(id);
    store_missing(path);
    store_exists(path);
    store_too_new();
    store_busy();
    store_failed(cause);
    store_damaged(path);
    login_wrong();
    recovery_key_wrong();
    user_unknown(name, known);
    user_name_missing();
    password_too_short(shortest);
    user_exists(name);
    disk_full();
    store_in_use();

    // Verifying
    entry_changed(number);
    entry_missing(number);
    document_changed(id);
    document_missing(id);
    file_changed(id);
    record_changed(what);
    trail_shortened(source, number);
    trail_rewritten(source, number);

    // Backups
    backup_place_taken(path);
    backup_unreadable(path);
    backup_damaged(path);
    backup_foreign(path);
    backup_too_new(path);
    backup_login_wrong();
    derived_wrong(domain, count);
    tallies_wrong();
}
