//! What can be wrong with a question about a status.

crate::faults! {
    "standing";

    id_malformed(text);
    range_malformed(text);
    range_empty(text);
    versions_unused(versions);
    policy_unknown(name, known);
    policy_version_unknown(name, version, known);
}
