pub mod center;
mod connecting;
mod devices;
mod gics;
mod kinds;
mod no_wrong_yes;
mod outbox;
mod patients;
mod stored;
pub mod transfer;
mod uz;

/// The tests of the FHIR double, held against a real server, and the exports against HL7's validator.
mod conformance;
