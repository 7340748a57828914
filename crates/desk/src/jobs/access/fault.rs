//! Why a search, a cohort or a release is refused.

cdesk_model::faults! {
    "releasing";
    documents_have_no_moment();
    policies_not_chosen();
    rules_missing(domain);
    consents_too_many(most);
    permits_left_on_server(count, ids);
    dates_not_enforced(policies);
    collection_policy_absent(policy);
    domain_not_named(known);
    system_without_id_type(name, known);
    systems_unmatched(found);
    folder_not_empty(folder);
    output_is_input(path);
    data_gone();
}
