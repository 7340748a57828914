//! What every operation needs, whatever its job: the login, the check of rights, the transaction, progress and files.

#[macro_use]
pub mod operation;

pub mod desk;
pub mod fault;
pub mod files;
mod flushing;
pub mod pages;
pub mod participant_mode;
pub mod progress;
pub mod session;
pub mod typescript;
pub mod work;

pub static PHRASES: cdesk_model::catalogue::Catalogue = cdesk_model::catalogue!("desk");

#[test]
fn german_and_english_have_the_same_phrases() {
    let [german, english] = cdesk_model::catalogue::languages();
    assert_eq!(PHRASES.placeholders(&german), PHRASES.placeholders(&english));
}
