#![allow(clippy::unwrap_used, clippy::panic, reason = "a helper that fails should fail its test")]

mod bad_files;
mod conformance;
mod fhir_documents;
mod fhir_provisions;
mod fhir_reading;
mod fhir_templates;
mod gics_reading;
mod gics_writing;
mod package;
mod prose;
mod support;
mod table;
mod text;
