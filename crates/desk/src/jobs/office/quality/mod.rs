//! Quality control, and what can be added to a saved document.

mod check;
mod history;
mod later;

use cdesk_model::catalogue::Catalogue;
use cdesk_model::{Digest, DocumentId, Id, QcProblem};
pub use check::QcEffect;
pub use history::{HistoryEntry, QualityView};
pub(crate) use later::{give_id, take_id_back};

use self::check::{check_document, preview_check};
use self::history::show_quality;
use self::later::{add_id, add_scan, remove_id, remove_scan};
use crate::kernel::operation::Scope;
pub use crate::records::faults::quality as fault;

static PHRASES: Catalogue = cdesk_model::catalogue!("quality");

operations! {
    /// The document's checks and later changes.
    show_quality(ShowQuality { id: DocumentId }) -> QualityView where Read in Scope::Document(*id);
    /// What this result would change for the person. Saves nothing.
    preview_check(PreviewCheck { id: DocumentId, result: String }) -> QcEffect where Check in Scope::Document(*id);
    /// The earlier result moves into the history.
    check_document(CheckDocument {
        id: DocumentId,
        result: String,
        reason: Option<String>,
        problems: Option<Vec<QcProblem>>,
        /// Go ahead although a no ceases to count and an earlier yes returns.
        allow_yes: Option<bool>,
    }) -> QcEffect where Check in Scope::Document(*id);
    /// Attaches the upload. The signed PDF stays as it is.
    add_scan(AddScan { id: DocumentId, file_name: String }) -> () where Record in Scope::Document(*id);
    /// Takes back a scan that was added later.
    remove_scan(RemoveScan { id: DocumentId, scan: Digest, reason: String }) -> () where Record in Scope::Document(*id);
    /// Adds the id to this document and to the person's others that have none of its type, and says how many those were.
    add_id(AddId { id: DocumentId, participant: Id }) -> usize where Record in Scope::Document(*id);
    /// Takes it back from all of the person's documents that got it later, and says how many those were.
    remove_id(RemoveId { id: DocumentId, participant: Id, reason: String }) -> usize
        where Record in Scope::Document(*id);
}

/// Trimmed, and of a length that a page can show.
fn remark(text: &str) -> cdesk_model::Result<String> {
    const LONGEST: usize = 2000;
    let text = text.trim();
    if text.chars().count() > LONGEST { Err(fault::remark_too_long(LONGEST).into()) } else { Ok(text.to_owned()) }
}

#[test]
fn german_and_english_have_the_same_phrases() {
    let [german, english] = cdesk_model::catalogue::languages();
    assert_eq!(PHRASES.placeholders(&german), PHRASES.placeholders(&english));
}
