#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod access;
mod bedside;
mod comparing;
mod delivery;
mod demo;
mod designing;
mod evidence;
mod exporting;
mod importing;
mod intake;
mod layers;
mod office;
mod paper;
mod permission;
mod recording;
mod released_program;
mod rights;
mod sessions;
mod shortcuts;
mod status;
mod support;
mod types;
