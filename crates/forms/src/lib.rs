//! Templates and documents as PDF, and PDFs as page images. No clock, and no files but the system's fonts.
//!
//! A form is built in stages. `sheet` decides what stands on it, `prose` prepares its rich text, and `passage` keeps
//! that for the next form. `typeset` hands the result as JSON to a fixed Typst layout in `assets/form`, so that nobody's
//! text is ever read as markup. `marks` reads back where the boxes landed, and `stamp` prints that on each page of a
//! blank form, as a [`code`].
//! Scans take another way: `scan` turns each into a PDF, and `pages` binds them.

pub mod code;
mod columns;
mod comparison;
mod evidence;
pub mod fault;
mod fonts;
mod guard;
mod jpeg;
mod jpeg_page;
mod layout;
mod marks;
mod page_number_guess;
mod pages;
mod passage;
mod picture;
mod prose;
mod scan;
pub mod seal;
mod sheet;
mod signature;
mod stamp;
mod typeset;
mod unpacking;
mod words;

use cdesk_model::catalogue::Catalogue;
use cdesk_model::{Document, Form, Ids, Language, Moment, Result};
use serde::{Deserialize, Serialize};

pub use comparison::{Change, Comparison, Run, Section, comparison};
pub use fonts::unprintable;
pub use jpeg::is_whole_jpeg;
pub use layout::Layout;
pub use marks::{Mark, Target};
pub use pages::{PdfPage, Raster, each_page, join, page_count, page_png};
pub use scan::{bind_photos, is_heic, scan_to_pdf};
use sheet::Sheet;
pub use signature::signature_png;
pub use typeset::{forget, warm_up};

static PHRASES: Catalogue = cdesk_model::catalogue!("form");

pub struct Printed {
    pub pdf: Vec<u8>,
    /// In reading order.
    pub marks: Vec<Mark>,
    /// Absent where several forms were joined.
    pub layout: Option<Layout>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ts_rs::TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PaperSize")]
pub enum Paper {
    #[default]
    A4,
    Letter,
}

/// One printing of a blank form.
#[derive(Clone, Copy, Debug, Default)]
pub struct Printout {
    pub paper: Paper,
    /// Keeps its pages apart from those of other printings. 0 is none, for a trial.
    pub copy: u32,
    /// Marked as the copy that the participant keeps.
    pub for_participant: bool,
}

/// A copy's number as it is printed at the foot of its pages.
pub fn copy_name(copy: u32) -> String {
    format!("{:04X}-{:04X}", copy >> 16, copy & 0xffff)
}

/// A form to fill in by hand, on A4. Ids that are not given get a line to write on. No box is ever ticked in advance.
pub fn blank(form: &Form, language: &Language, ids: &Ids, now: Moment) -> Result<Printed> {
    blank_on(Printout::default(), form, language, ids, now)
}

pub fn blank_on(printout: Printout, form: &Form, language: &Language, ids: &Ids, now: Moment) -> Result<Printed> {
    let language = form.language(Some(language))?;
    typeset::one_document(|| Sheet::new(form, &language, ids, None).print(printout, now, None))
}

/// The pages of [`blank`], without the time it takes to write their PDF.
pub fn preview(form: &Form, language: &Language, now: Moment) -> Result<Layout> {
    let language = form.language(Some(language))?;
    let ids = Ids::default();
    let (document, _) =
        typeset::one_document(|| Sheet::new(form, &language, &ids, None).lay_out(Printout::default(), None))?;
    Ok(Layout { document, created: now })
}

/// The form with its answers and signatures, and `response` attached as its QuestionnaireResponse.
/// The same input gives the same bytes.
pub fn filled(form: &Form, document: &Document, response: Option<&[u8]>) -> Result<Printed> {
    let ids = document.signed_ids();
    let sheet = || Sheet::new(form, &document.language, &ids, Some(document));
    typeset::one_document(|| sheet().print(Printout::default(), document.stored_at, response))
}

/// The same with an evidence page and the seal. Each call gives other bytes, so they are made once and stored.
pub fn sealed(form: &Form, document: &Document, response: Option<&[u8]>, seal: &seal::Seal) -> Result<Vec<u8>> {
    let ids = document.signed_ids();
    let holder = seal.holder()?;
    typeset::one_document(|| {
        let sheet = Sheet::new(form, &document.language, &ids, Some(document)).sealed_by(&holder);
        let printed = sheet.print(Printout::default(), document.stored_at, response)?;
        seal.append_to(printed.pdf, document.stored_at)
    })
}

#[test]
fn german_and_english_have_the_same_phrases_and_placeholders() {
    assert_eq!(PHRASES.placeholders(&Language::german()), PHRASES.placeholders(&Language::english()));
}
