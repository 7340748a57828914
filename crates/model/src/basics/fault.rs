//! Every rule that can be broken. The wording is in `assets/translations/*/problems/model.json`.

crate::faults! {
    "model";

    // Single values
    language_malformed(text);
    version_malformed(text);
    key_malformed(text);
    day_malformed(text);
    number_ambiguous(field, text);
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

    // Finalizing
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

    // Saving a document
    template_unknown(key);
    template_is_draft(key);
    language_not_offered(language, offered);
    ids_missing(types);
    id_type_unknown(name, known);
    id_malformed(text);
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
    guardian_missing();
    signature_repeated(signer);
    signature_blank(signer);
    signature_unusable(signer, most);
    signature_date_missing(signer);
    signer_name_missing(signer);
    changed_after_signing(signer);
    evidence_missing();
    wet_ink_required();
    date_in_future(what);
    date_too_early(what);
    birth_date_missing(age);
    of_age_already(age);
    qc_unknown(name, known);
    scan_too_large(name, size, limit);
    document_unknown(id);

    // Files on disk
    cannot_read(path, cause);
    cannot_write(path, cause);
    unexpected(cause);

    // Editing
    name_missing();
    item_gone(key);
    item_in_use(what, users);
    template_in_use(template, count);
    id_type_in_use(name);
    released_unchangeable(what);
    domain_final(domain);
    expiry_date_fixed(what);
    domain_has_no_versions();
    version_not_higher(version, lowest);
    nothing_to_withdraw(template);
    question_incomplete(module);

    // Site values and wording
    value_name_unusable(name, longest);
    value_exists(name);
    value_unset(what, name);
    values_changed(module, names);
    translation_outdated(what, language);
    captions_in_english(language);
    sentence_long(what, count, start);
    withdrawal_missing(policies);
}
