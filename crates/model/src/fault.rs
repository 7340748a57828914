//! Every problem that can be reported, with its facts. The wording is in `assets/translations/*/problems.json`.

use crate::{Fact, Problem};

macro_rules! faults {
    ($($code:ident($($fact:ident),*);)*) => {
        $(pub fn $code($($fact: impl Fact),*) -> Problem {
            Problem::new(stringify!($code), &[$((stringify!($fact), &$fact)),*])
        })*

        #[cfg(test)]
        pub(crate) const ALL: &[(&str, &[&str])] = &[$((stringify!($code), &[$(stringify!($fact)),*])),*];
    };
}

faults! {
    // Single values
    language_malformed(text);
    version_malformed(text);
    key_malformed(text);
    day_malformed(text);
    time_malformed(text);
    zone_unknown(text);
    period_malformed(text);
    status_unknown(text, known);
    base64_malformed();
    date_pattern_unsupported(pattern);
    text_too_long(what, longest);
    html_removed(what);
    html_too_deep(deepest);

    // Composition of a study
    name_unusable(name, longest);
    name_repeated(name);
    domain_foreign(domain);
    version_format_differs(version, example);
    id_types_missing();
    logo_unreadable();
    policy_repeated(name);
    module_repeated(name);
    reference_missing(key);
    reference_is_draft(key);
    parent_unknown(module, parent);
    parent_circular(module);
    signer_missing();

    // Release
    translation_missing(what, language);
    no_policies();
    gaps_unfilled(count, example);
    withdrawal_expires();
    expression_ignored(expression);
    default_yes_ignored(module);
    policies_without_answers(module);
    mii_form_unnamed(oid, forms);
    mii_code_missing(policy);
    mii_period_differs(policy, usual);

    // Import
    released_differs(aspects);
    stored_kept(aspects);
    draft_replaced(aspects);
    id_type_added(name);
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

    // Saving a document
    domain_unknown(name, known);
    template_unknown(key);
    template_is_draft(key);
    language_not_offered(language, offered);
    ids_missing(types);
    id_type_unknown(name, known);
    id_empty(name);
    id_unusable(name, longest);
    module_unknown(name, known);
    answer_missing(module);
    answer_not_offered(module, answer, offered);
    mandatory_unanswered(module);
    yes_despite_mandatory_no(module, mandatory);
    yes_without_parent(module, parent);
    nothing_withdrawn();
    field_unknown(name, known);
    field_required(field);
    field_malformed(field, value, expected);
    field_date_malformed(field, value, pattern);
    role_unknown(role, known);
    signature_missing(signer);
    signature_repeated(signer);
    signature_blank(signer);
    signature_unusable(signer, most);
    signature_date_missing(signer);
    signer_name_missing(signer);
    changed_after_signing(signer);
    evidence_missing();
    date_in_future(what);
    date_too_early(what);
    birth_date_missing(age);
    of_age_already(age);
    qc_unknown(name, known);
    scan_too_large(name, size, limit);
    scan_not_attached();
    document_exists(id);
    document_unknown(id);

    // Store and login
    store_missing(path);
    store_exists(path);
    store_too_new();
    store_busy();
    store_failed(cause);
    store_damaged(path);
    login_wrong();
    login_needed();
    recovery_key_wrong();
    user_unknown(name, known);
    user_name_missing();
    password_too_short(shortest);

    // Files on disk
    cannot_read(path, cause);
    cannot_write(path, cause);
    unexpected(cause);
}
