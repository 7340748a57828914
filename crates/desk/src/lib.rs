//! What users do, one module for each job.
//!
//! A job declares its operations with `operations!`: input, output and the right that it needs. [`Desk::run`] checks
//! login and right, then hands the job a `Work`, through which it opens its transaction. The app reaches the same
//! operations by name through [`Desk::call`], the one door, whose TypeScript types [`door::typescript`] writes.

#[macro_use]
pub mod door;

pub mod access;
pub mod bedside;
pub mod clock;
pub mod comparing;
pub mod dashboard;
pub mod delivery;
mod demo;
pub mod designer;
mod desk;
pub mod documents;
mod entries;
pub mod evidence;
pub mod export;
pub mod fault;
pub mod files;
mod flushing;
mod guard;
pub mod guarded_changes;
pub mod import;
pub mod pages;
pub mod paper;
pub mod participants;
pub mod printing;
pub mod progress;
pub mod quality;
pub mod recording;
pub mod screen;
pub mod session;
pub mod status;
pub mod studies;
pub mod texts;
pub mod transfer;
pub mod users;
mod work;
pub mod worklist;

pub use cdesk_store::Secret;
pub use desk::{Desk, Options};
pub use door::{Operation, Reply};
pub use files::File;

/// Every job with operations.
const JOBS: &[&[door::Listed]] = &[
    access::OPERATIONS,
    bedside::OPERATIONS,
    clock::OPERATIONS,
    comparing::OPERATIONS,
    dashboard::OPERATIONS,
    designer::OPERATIONS,
    delivery::OPERATIONS,
    documents::OPERATIONS,
    evidence::OPERATIONS,
    export::OPERATIONS,
    guarded_changes::OPERATIONS,
    import::OPERATIONS,
    pages::OPERATIONS,
    paper::OPERATIONS,
    participants::OPERATIONS,
    printing::OPERATIONS,
    progress::OPERATIONS,
    quality::OPERATIONS,
    screen::OPERATIONS,
    session::OPERATIONS,
    status::OPERATIONS,
    studies::OPERATIONS,
    texts::OPERATIONS,
    transfer::OPERATIONS,
    users::OPERATIONS,
    worklist::OPERATIONS,
];

static PHRASES: cdesk_model::catalogue::Catalogue = cdesk_model::catalogue!("desk");

#[test]
fn german_and_english_have_the_same_phrases() {
    let [german, english] = cdesk_model::catalogue::languages();
    assert_eq!(PHRASES.placeholders(&german), PHRASES.placeholders(&english));
}
