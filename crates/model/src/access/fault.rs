//! What is wrong with an access rule.

crate::faults! {
    "access-rules";
    actors_miscounted(most);
    actor_malformed(actor);
    purpose_malformed(purpose, longest);
    environment_malformed(environment, longest);
    resource_type_unknown(name);
    label_malformed(label);
    cascade_without_base();
}
