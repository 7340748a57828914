//! Finished pages, to be written as a PDF or drawn. Drawing them is several times quicker than drawing their PDF.

use cdesk_model::{Moment, Problem, Result};
use jiff::tz::TimeZone;
use typst::foundations::{Datetime, Smart};
use typst::utils::Scalar;
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards, Timestamp};
use typst_render::RenderOptions;

use crate::pages::{self, Raster};
use crate::{fault, guard, typeset};

pub struct Layout {
    pub(crate) document: PagedDocument,
    /// The date in the PDF's metadata, which PDF/A demands.
    pub(crate) created: Moment,
}

impl Layout {
    pub fn page_count(&self) -> usize {
        self.document.pages().len()
    }

    /// What [`page_png`](crate::page_png) gives for its PDF.
    pub fn page_png(&self, index: usize, width: u32) -> Result<Vec<u8>> {
        guard::layout(|| {
            let missing = || fault::page_missing(index.saturating_add(1), self.page_count());
            let page = self.document.pages().get(index).ok_or_else(missing)?;
            let scale = f64::from(width.clamp(1, pages::WIDEST)) / page.frame.width().to_pt();
            let options = RenderOptions { pixel_per_pt: Scalar::new(scale), ..RenderOptions::default() };
            let pixmap = typst_render::render(page, &options);
            Raster { width: pixmap.width() as usize, height: pixmap.height() as usize, rgba: pixmap.data() }.png()
        })
    }

    pub fn pdf(&self) -> Result<Vec<u8>> {
        guard::layout(|| Ok(self.write()?))
    }

    pub(crate) fn write(&self) -> Result<Vec<u8>, Problem> {
        // Some scripts have glyphs that stand for no character, which level A forbids. That must not cost a consent.
        self.write_as(&[PdfStandard::A_3a, PdfStandard::Ua_1]).or_else(|_| self.write_as(&[PdfStandard::A_3b]))
    }

    fn write_as(&self, standards: &[PdfStandard]) -> Result<Vec<u8>, Problem> {
        let standards = PdfStandards::new(standards).map_err(|error| fault::layout_failed(error.message().as_str()))?;
        let utc = TimeZone::UTC.to_datetime(self.created.timestamp());
        let [month, day, hour, minute, second] =
            [utc.month(), utc.day(), utc.hour(), utc.minute(), utc.second()].map(i8::unsigned_abs);
        let created = Datetime::from_ymd_hms(utc.year().into(), month, day, hour, minute, second);
        let options = PdfOptions {
            creator: Smart::Custom(Some("Consent Desk".to_owned())),
            timestamp: created.map(Timestamp::new_utc),
            standards,
            ..PdfOptions::default()
        };
        typst_pdf::pdf(&self.document, &options).map_err(|errors| typeset::failure(&errors))
    }
}
