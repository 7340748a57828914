//! Why a search, a cohort or a release is refused.

cdesk_model::faults! {
    "releasing";
    documents_have_no_moment();
    policies_not_chosen();
    rules_missing(domain);
    consents_too_many(most);
    domain_not_named(known);
    system_without_id_type(name, known);
    systems_unmatched(found);
    folder_not_empty(folder);
    output_is_input(path);
    data_gone();
}
