//! What is wrong with a query, a scope, a Consent or a file.

cdesk_model::faults! {
    "access";

    // Files
    folder_without_fhir(folder);
    data_is_pipe(name);
    json_broken(name, cause);
    line_broken(name, line);
    entry_broken(name, entry);
    type_is_personal(kind);
    consents_missing();
    date_unreadable(name, value);

    // Queries
    not_a_consent_search(path);
    parameter_unknown(name, known);
    value_missing();
    value_unsupported(name, known);
    number_malformed(value);
    token_malformed(value);
    date_malformed(value, prefixes);
    composite_malformed(value);

    // Scopes
    scope_entry_malformed(entry);
    scope_without_actor();
    scope_two_exemptions();
    bypass_without_environment();

    // Consents that cannot be enforced
    consent_unenforceable(name, why);
    deny_without_owner(name);
    provisions_nested();
    actor_missing();
    element_repeated(element);
    element_unusable(element);
    patient_missing();
    policy_with_patient();
    cascade_unusable();
}
