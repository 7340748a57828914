//! Paper that checks itself: photos and scans of printed forms become drafts.
//!
//! `reader` reads the pictures of a file. `sorting` deals them out to drafts, `adding` takes them into one draft, and
//! `sheets` keeps a draft's answers and its bound PDF in step with its pages. `confirming` records who has compared
//! them with the paper. `scanning` only reports, and `camera` judges the live picture.

mod adding;
mod camera;
mod confirming;
mod reader;
mod scanning;
mod sheets;
mod sorting;

use std::collections::BTreeMap;

use adding::add_pages;
pub use camera::Glimpse;
use camera::glimpse;
use cdesk_model::{Digest, DocumentId, Problem};
use confirming::{confirm_sheets, identify_draft};
pub use scanning::ScanReport;
use serde::Serialize;
use sheets::{remove_sheet, sheet_picture};
use sorting::sort_pages;
use ts_rs::TS;

use crate::File;
pub use crate::jobs::capture::bedside::paper_check::PaperCheck;
use crate::jobs::capture::bedside::{DraftRow, DraftView};
use crate::kernel::operation::Scope;
pub use crate::records::faults::paper as fault;

operations! {
    /// Takes a PDF, JPEG, PNG or TIFF with any number of forms, and makes or continues a draft for each.
    sort_pages(SortPages { file_name: String }) -> Taken where Record;
    /// Takes pages of this draft's form. One that is taken again replaces the earlier picture. With `by_hand`, pages
    /// that cannot be read as part of it are attached all the same.
    add_pages(AddPages { draft: DocumentId, file_name: String, by_hand: Option<bool> }) -> Taken
        where Record in Scope::Draft(*draft);
    /// Whether this picture from the camera is worth taking. Nothing is kept.
    glimpse(LookAtFrame {}) -> Glimpse where Record;

    /// A JPEG.
    sheet_picture(SheetPicture { draft: DocumentId, picture: Digest }) -> File where Record in Scope::Draft(*draft);
    remove_sheet(RemoveSheet { draft: DocumentId, picture: Digest }) -> DraftView where Record in Scope::Draft(*draft);
    /// Sets the ids that are written by hand. Printed ones stay.
    identify_draft(IdentifyDraft { draft: DocumentId, ids: BTreeMap<String, String> }) -> DraftView
        where Record in Scope::Draft(*draft);
    /// The user has compared the answers with the paper. It holds until the pages change.
    confirm_sheets(ConfirmSheets { draft: DocumentId }) -> DraftView where Record in Scope::Draft(*draft);
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PagesTaken")]
pub struct Taken {
    pub drafts: Vec<DraftRow>,
    /// Why other pages of the file were not taken.
    pub left_out: Vec<Problem>,
}
