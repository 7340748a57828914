//! Why a document has not reached its target. The wording is in `assets/translations/*/problems/sending.json`.

cdesk_model::faults! {
    "sending";

    // Setting up
    name_unusable(longest);
    address_unusable(text);
    address_holds_login();
    plain_http(address);
    folder_not_absolute();
    user_missing();
    secret_missing();
    token_unusable();
    certificate_unusable();
    authority_unusable();
    timeout_unusable(longest);

    // On the way
    unreachable(host, cause);
    tls_failed(host, cause);
    proxy_failed(cause);
    answer_lost(host);
    redirected(place);
    not_fhir(status);
    not_confirmed();
    login_refused(status, said);
    token_refused(status, said);
    not_allowed(said);
    too_large();
    server_busy(status);
    server_failed(status, said);
    record_rejected(status, said);
    search_incomplete();
    fhir_version_differs(found, wanted);
    publication_unreadable();
    document_void();
    yes_does_not_count();
    yes_unchecked();

    // gICS
    gics_domain_missing(domain);
    gics_template_missing(key);
    gics_takes_no(kind);
    gics_language(language);
    gics_own_dates();
    gics_opt_out_answered();
    gics_unanswered();

    // UZ Core
    uz_module_unknown(name, property);
    uz_answers_mixed(property);
    uz_undecided();
    uz_patient_unclear(count, system);
    uz_forbidden();
    uz_contended();
    uz_unversioned();
}
