//! What can be wrong with a file. The wording is in `assets/translations/*/problems/exchange.json`.

cdesk_model::faults! {
    "exchange";

    file_empty();
    file_too_large(megabytes);
    file_truncated(line);
    file_malformed(syntax, line, column, cause);
    file_encoding(line);
    file_not_a_study(kind);
    gics_version_unsupported(version);
    package_too_new(version);
    value_missing(name);
    value_unusable(name, value, expected);
    value_conflicting(name);
    value_rejected(path, line, cause);
    values_unread(names);
    characters_damaged();
    content_rejected(line, cause);
    part_rejected(path, cause);
    name_unknown(name, known);
    wants_number();
    wants_whole_number();
    wants_text();
    wants_truth();
    wants_list();
    wants_object();
    file_not_text();
    file_too_deep(deepest);
    xml_has_doctype();

    // Writing for gICS
    gics_name_unusable(name);
    gics_drops(aspects);
    gics_drops_translations(languages);
    gics_drops_id_labels();
    gics_drops_contact();
    gics_drops_parents(modules);
    gics_drops_age(age);
    gics_presumes_yes(modules);
    gics_drops_characters();

    // Writing FHIR
    fhir_form_differs(own, given);
    fhir_needs_pdf(name);
    fhir_too_many_pdfs(most);
    gics_fills_values();
}
