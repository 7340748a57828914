//! The pictures in a file, one at a time, so that a thick stack takes no more memory than a page.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use cdesk_forms::PdfPage;
use cdesk_forms::fault::{image_damaged, image_too_large, scan_empty, scan_is_heic};
use cdesk_model::{MediaType, Problem, Result};
use image::codecs::png::PngDecoder;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use crate::{Picture, fault, tiff};

/// Twice an A4 page at 600 dpi.
const MOST_MEGAPIXELS: usize = 70;
const LONGEST_SIDE: usize = 30_000;
/// More pixels on the longer side show nothing more of a pen's stroke.
const LONGEST_USEFUL_SIDE: usize = 4300;
/// An A4 page at 240 dpi.
const PDF_SIDE: u16 = 2800;

enum Kind {
    Pdf,
    Jpeg,
    Png,
    Tiff,
}

fn kind(bytes: &[u8]) -> Result<Kind, Problem> {
    match (bytes, MediaType::of(bytes)) {
        ([], _) => Err(scan_empty()),
        ([b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..], _) => Ok(Kind::Tiff),
        (_, Some(MediaType::Pdf)) => Ok(Kind::Pdf),
        (_, Some(MediaType::Jpeg)) => Ok(Kind::Jpeg),
        (_, Some(MediaType::Png)) => Ok(Kind::Png),
        _ if cdesk_forms::is_heic(bytes) => Err(scan_is_heic()),
        _ => Err(fault::kind_unreadable()),
    }
}

pub fn is_tiff(bytes: &[u8]) -> bool {
    matches!(kind(bytes), Ok(Kind::Tiff))
}

pub fn count_pictures(bytes: &[u8]) -> Result<usize> {
    match kind(bytes)? {
        Kind::Pdf => cdesk_forms::page_count(bytes),
        Kind::Tiff => Ok(guarded(|| tiff::count(bytes))?),
        Kind::Jpeg | Kind::Png => Ok(1),
    }
}

/// The kind of file is told by its content. Each picture comes with how it has to be turned to be upright, which only
/// matters if no page is found in it.
pub fn each_picture(bytes: &[u8], mut take: impl FnMut(Picture, Orientation) -> Result<()> + Send) -> Result<()> {
    let mut hand_over =
        |(picture, orientation): (Picture, Orientation)| match picture.longer_side().div_ceil(LONGEST_USEFUL_SIDE) {
            1 => take(picture, orientation),
            factor => {
                let small = picture.shrunk(factor).into_owned();
                drop(picture);
                take(small, orientation)
            }
        };
    match kind(bytes)? {
        Kind::Pdf => cdesk_forms::each_page(bytes, |page| hand_over(pdf_page(&page)?)),
        Kind::Jpeg => hand_over(guarded(|| jpeg(bytes))?),
        Kind::Png => hand_over(guarded(|| png(bytes))?),
        Kind::Tiff => {
            for index in 0..count_pictures(bytes)? {
                hand_over(guarded(|| tiff::page(bytes, index))?)?;
            }
            Ok(())
        }
    }
}

/// A JPEG that cannot be read on its own is left to the PDF library, which mends some.
fn pdf_page(page: &PdfPage) -> Result<(Picture, Orientation), Problem> {
    if let Some((bytes, orientation)) = page.jpeg()
        && let Ok((picture, _)) = guarded(|| jpeg(&bytes))
    {
        return Ok((picture, orientation));
    }
    let picture = page.drawn(PDF_SIDE, Picture::of_raster).ok_or_else(image_damaged)?;
    Ok((picture, Orientation::NoTransforms))
}

/// Decoders have been known to panic on damaged files.
fn guarded<T>(decode: impl FnOnce() -> Result<T, Problem>) -> Result<T, Problem> {
    catch_unwind(AssertUnwindSafe(decode)).unwrap_or_else(|_| Err(image_damaged()))
}

/// Comes before any decoding, so that a small file cannot claim gigabytes.
pub fn check_size(width: usize, height: usize) -> Result<(), Problem> {
    let fits = width.max(height) <= LONGEST_SIDE && width * height <= MOST_MEGAPIXELS * 1_000_000;
    if fits { Ok(()) } else { Err(image_too_large(MOST_MEGAPIXELS)) }
}

type Jpeg<'a> = JpegDecoder<ZCursor<&'a [u8]>>;

fn jpeg_headers(bytes: &[u8]) -> Result<(Jpeg<'_>, [usize; 2]), Problem> {
    let options = DecoderOptions::default().set_max_width(usize::MAX).set_max_height(usize::MAX);
    let mut decoder =
        JpegDecoder::new_with_options(ZCursor::new(bytes), options.jpeg_set_out_colorspace(ColorSpace::Luma));
    decoder.decode_headers().map_err(|_| image_damaged())?;
    let size = decoder.dimensions().ok_or_else(image_damaged)?;
    Ok((decoder, size.into()))
}

pub fn jpeg_size(bytes: &[u8]) -> Result<[usize; 2], Problem> {
    Ok(jpeg_headers(bytes)?.1)
}

pub fn jpeg(bytes: &[u8]) -> Result<(Picture, Orientation), Problem> {
    let (mut decoder, [width, height]) = jpeg_headers(bytes)?;
    check_size(width, height)?;
    // The decoder would fill a file that was cut short with grey.
    let last_marker = bytes.windows(2).rfind(|pair| matches!(pair, [0xff, 0xd9 | 0xda]));
    if last_marker != Some(&[0xff, 0xd9]) && !cdesk_forms::is_whole_jpeg(bytes) {
        return Err(image_damaged());
    }
    let orientation = decoder.exif().and_then(|exif| Orientation::from_exif_chunk(exif));
    let pixels = match decoder.input_colorspace() {
        Some(ColorSpace::YCbCr | ColorSpace::Luma) => decoder.decode().ok(),
        _ => image::load_from_memory(bytes).ok().map(DynamicImage::into_bytes),
    };
    let picture = pixels.and_then(|pixels| Picture::new(width, height, pixels.into())).ok_or_else(image_damaged)?;
    Ok((picture, orientation.unwrap_or(Orientation::NoTransforms)))
}

fn png(bytes: &[u8]) -> Result<(Picture, Orientation), Problem> {
    let side = |at: usize| Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?) as usize);
    // Their places in the header, which is the first chunk of every PNG.
    let width = side(16).ok_or_else(image_damaged)?;
    let height = side(20).ok_or_else(image_damaged)?;
    check_size(width, height)?;
    let mut decoder = PngDecoder::new(Cursor::new(bytes)).map_err(|_| image_damaged())?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let image = DynamicImage::from_decoder(decoder).map_err(|_| image_damaged())?;
    let has_16_bits = image.color().bytes_per_pixel() > image.color().channel_count();
    let mut pixels = image.into_bytes();
    if has_16_bits {
        pixels = pixels.as_chunks().0.iter().map(|sample| (u16::from_ne_bytes(*sample) >> 8) as u8).collect();
    }
    Ok((Picture::new(width, height, pixels.into()).ok_or_else(image_damaged)?, orientation))
}
