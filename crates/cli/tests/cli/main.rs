#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod access;
mod conformance;
mod delivery;
mod evidence;
mod limits;
mod main_job;
mod manual;
mod office;
mod scan;
mod status;
mod support;
