//! What can be wrong with a file. The wording is in `assets/translations/*/problems/exchange.json`.

cdesk_model::faults! {
    "exchange";

    file_empty();
    file_too_large(megabytes);
    file_truncated(line);
    file_malformed(syntax, cause);
    file_encoding(line);
    file_not_a_study(kind);
    gics_version_unsupported(version);
    package_too_new(version);
    value_missing(name);
    value_unusable(name, value, expected);
    value_conflicting(name);
    value_rejected(path, cause);
    values_unread(names);
    characters_damaged();
}
