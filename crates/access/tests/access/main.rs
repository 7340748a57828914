#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod conformance;
mod dates;
mod directives;
mod files;
mod identities;
mod joint;
mod opt_out;
mod properties;
mod query;
mod search;
mod support;
