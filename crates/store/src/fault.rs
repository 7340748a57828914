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
}
