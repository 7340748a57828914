//! What is wrong with an access rule, or with the settings for the date of the data.

crate::faults! {
    "access-rules";
    actors_miscounted(most);
    actor_malformed(actor);
    purpose_malformed(purpose, longest);
    environment_malformed(environment, longest);
    resource_type_unknown(name);
    label_malformed(label);
    cascade_without_base();
    use_repeated(policy);
    collection_missing(policy);
    dated_policy_missing(policy);
    type_already_dated(name);
    date_element_malformed(element);
}
