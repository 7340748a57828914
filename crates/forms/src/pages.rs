//! Checking, counting, showing and joining the pages of any PDF.

use std::borrow::Cow;
use std::sync::Arc;

use cdesk_model::{Problem, Result};
use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_syntax::page::Page;
use hayro::hayro_syntax::{LoadPdfError, Pdf, PdfVersion};
use hayro::vello_cpu::Pixmap;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{RenderCache, RenderSettings};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::metadata::Orientation;
use image::{ExtendedColorType, ImageEncoder};
use krilla::configure::{self, ConfigurationBuilder};
use krilla::pdf::PdfDocument;

use crate::{fault, guard, jpeg_page, unpacking};

/// In pixels. An A4 page of this width has about 480 dpi.
pub(crate) const WIDEST: u32 = 4000;
const TALLEST: f32 = 8000.0;
/// An A4 page at 1200 dpi has 140.
const MOST_MEGAPIXELS: usize = 150;
const MOST_PAGES: usize = 500;

fn open(bytes: &[u8]) -> Result<Pdf, Problem> {
    match Pdf::new(bytes.to_vec()) {
        Ok(pdf) if !pdf.pages().is_empty() => Ok(pdf),
        Err(LoadPdfError::Decryption(_)) => Err(fault::pdf_protected()),
        _ => Err(fault::pdf_damaged()),
    }
}

/// Readers mend a broken file in silence and show what is left. Evidence has to be whole.
pub fn check(bytes: &[u8]) -> Result<()> {
    guard::catch_panic(fault::pdf_damaged, || check_opened(&open(bytes)?, bytes))
}

fn check_opened(pdf: &Pdf, bytes: &[u8]) -> Result<()> {
    if pdf.pages().len() > MOST_PAGES {
        return Err(fault::pdf_too_long(MOST_PAGES).into());
    }
    let mut streams = pdf.objects().into_iter().filter_map(|object| object.into_stream());
    if streams.any(|stream| unpacking::pixels(&stream) > MOST_MEGAPIXELS as f64 * 1e6) {
        return Err(fault::image_too_large(MOST_MEGAPIXELS).into());
    }
    unpacking::check(pdf)?;
    let padding = bytes.iter().rev().take_while(|byte| **byte == 0 || byte.is_ascii_whitespace()).count();
    let is_ended = bytes.windows(5).rev().skip(padding).take(1024).any(|end| end == b"%%EOF");
    let is_readable =
        pdf.pages().iter().all(|page| !page.raw().contains_key(b"Contents") || page.page_stream().is_some());
    if !is_ended || !is_readable {
        return Err(fault::pdf_damaged().into());
    }
    Ok(())
}

pub fn page_count(pdf: &[u8]) -> Result<usize> {
    guard::catch_panic(fault::pdf_damaged, || Ok(open(pdf)?.pages().len()))
}

/// A page, counted from 0, as a PNG of that width: at most 4000 pixels, and narrower if it would be over 8000 high.
pub fn page_png(pdf: &[u8], index: usize, width: u32) -> Result<Vec<u8>> {
    guard::catch_panic(fault::pdf_damaged, || {
        let pdf = open(pdf)?;
        let pages = pdf.pages();
        let page = pages.get(index).ok_or_else(|| fault::page_missing(index.saturating_add(1), pages.len()))?;
        let (page_width, page_height) = page.render_dimensions();
        let scale = (width.clamp(1, WIDEST) as f32 / page_width).min(TALLEST / page_height);
        Raster::of(&render(page, scale)).png()
    })
}

fn render(page: &Page<'_>, scale: f32) -> Pixmap {
    let (width, height) = page.render_dimensions();
    let [width, height] = [width, height].map(|side| Some(((side * scale).round() as u16).max(1)));
    let settings = RenderSettings { x_scale: scale, y_scale: scale, width, height, bg_color: WHITE };
    hayro::render(page, &RenderCache::new(), &InterpreterSettings::default(), &settings)
}

pub struct Raster<'a> {
    pub width: usize,
    pub height: usize,
    pub rgba: &'a [u8],
}

impl<'a> Raster<'a> {
    fn of(pixmap: &'a Pixmap) -> Self {
        Self { width: pixmap.width().into(), height: pixmap.height().into(), rgba: pixmap.data_as_u8_slice() }
    }

    /// It is only shown, so compressing it well would take longer than drawing it. On white, all of it is opaque.
    pub(crate) fn png(&self) -> Result<Vec<u8>> {
        let mut png = Vec::new();
        PngEncoder::new_with_quality(&mut png, CompressionType::Fast, FilterType::Up)
            .write_image(self.rgba, self.width as u32, self.height as u32, ExtendedColorType::Rgba8)
            .map_err(|_| fault::pdf_damaged())?;
        Ok(png)
    }
}

/// A page of a PDF, not yet drawn.
pub struct PdfPage<'p, 'a>(&'p Page<'a>);

impl PdfPage<'_, '_> {
    /// If the page is nothing but a JPEG: that, and how it has to be turned.
    pub fn jpeg(&self) -> Option<(Cow<'_, [u8]>, Orientation)> {
        jpeg_page::jpeg_of(self.0)
    }

    /// Draws it with `longer_side` pixels on its longer side.
    pub fn drawn<T>(&self, longer_side: u16, take: impl FnOnce(Raster) -> T) -> T {
        let (width, height) = self.0.render_dimensions();
        take(Raster::of(&render(self.0, f32::from(longer_side) / width.max(height))))
    }
}

/// Checks a PDF and hands over one page at a time.
pub fn each_page(bytes: &[u8], mut take: impl FnMut(PdfPage) -> Result<()> + Send) -> Result<()> {
    guard::catch_panic(fault::pdf_damaged, || {
        let pdf = open(bytes)?;
        check_opened(&pdf, bytes)?;
        pdf.pages().iter().try_for_each(|page| take(PdfPage(page)))
    })
}

/// All pages in one PDF. A single PDF is returned as it is; of several, annotations and tags are not carried over.
pub fn join(pdfs: &[&[u8]]) -> Result<Vec<u8>> {
    guard::catch_panic(fault::pdf_damaged, || {
        let opened = pdfs.iter().map(|pdf| open(pdf)).collect::<Result<Vec<_>, _>>()?;
        match pdfs {
            [] => Err(fault::nothing_to_join().into()),
            [only] => Ok(only.to_vec()),
            _ => Ok(bind(opened).ok_or_else(fault::pdf_damaged)?),
        }
    })
}

fn bind(pdfs: Vec<Pdf>) -> Option<Vec<u8>> {
    let is_recent = pdfs.iter().any(|pdf| pdf.version() > PdfVersion::Pdf17);
    let version = if is_recent { configure::PdfVersion::Pdf20 } else { configure::PdfVersion::Pdf17 };
    let configuration = ConfigurationBuilder::new().with_version(version).finish().ok()?;
    let mut bound = krilla::Document::new_with(krilla::SerializeSettings { configuration, ..Default::default() });
    for pdf in pdfs {
        let pages = Vec::from_iter(0..pdf.pages().len());
        bound.embed_pdf_pages(&PdfDocument::new(Arc::new(pdf)), &pages);
    }
    bound.finish().ok()
}
