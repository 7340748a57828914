//! What can be wrong with a question about a status.

pub use crate::fault::id_malformed;

crate::faults! {
    "standing";

    range_malformed(text);
    range_empty(text);
    versions_unused(versions);
    policy_unknown(name, known);
    policy_version_unknown(name, version, known);
}
