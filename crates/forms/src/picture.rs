//! Reading images that users supply.

use std::io::Cursor;

use cdesk_model::{MediaType, Problem};
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, Rgb, RgbImage};

use crate::{fault, jpeg};

/// Twice an A4 page at 600 dpi, and more than a phone takes unless told to.
const MOST_MEGAPIXELS: usize = 70;
const LONGEST_SIDE: u32 = 30_000;

pub struct Picture {
    /// As stored, not yet turned.
    pub pixels: DynamicImage,
    pub orientation: Orientation,
}

impl Picture {
    /// Looks at the dimensions first, so that a small file cannot claim gigabytes.
    pub fn decode(bytes: &[u8]) -> Result<Self, Problem> {
        let mut reader = ImageReader::new(Cursor::new(bytes));
        reader.set_format(image::guess_format(bytes).map_err(|_| fault::image_damaged())?);
        let mut decoder = reader.into_decoder().map_err(|error| match error {
            image::ImageError::Limits(_) => fault::image_too_large(MOST_MEGAPIXELS),
            _ => fault::image_damaged(),
        })?;
        let (width, height) = decoder.dimensions();
        if width.max(height) > LONGEST_SIDE || width as usize * height as usize > MOST_MEGAPIXELS * 1_000_000 {
            return Err(fault::image_too_large(MOST_MEGAPIXELS));
        }
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let pixels = image::load_from_memory(bytes).ok().filter(|_| width > 0 && height > 0);
        Ok(Self { pixels: pixels.ok_or_else(fault::image_damaged)?, orientation })
    }

    /// As it looks on white paper, in 8-bit grey or RGB.
    pub fn on_white(self) -> DynamicImage {
        match self.pixels.color() {
            color if color.has_alpha() => {
                let pixels = self.pixels.into_rgba8();
                let over_white = |x, y| {
                    let [red, green, blue, alpha] = pixels.get_pixel(x, y).0;
                    Rgb([red, green, blue].map(|part| 255 - (u16::from(255 - part) * u16::from(alpha) / 255) as u8))
                };
                RgbImage::from_fn(pixels.width(), pixels.height(), over_white).into()
            }
            color if color.has_color() => self.pixels.into_rgb8().into(),
            _ => self.pixels.into_luma8().into(),
        }
    }
}

#[derive(Clone)]
pub struct Printable {
    pub bytes: Vec<u8>,
    pub width: u32,
    pub height: u32,
}

/// A logo or illustration that is sure to be allowed in PDF/A: upright, opaque, and without profiles or metadata.
#[comemo::memoize]
pub fn for_print(bytes: &[u8]) -> Option<Printable> {
    let picture = Picture::decode(bytes).ok()?;
    let orientation = picture.orientation;
    let as_it_is = MediaType::of(bytes) == Some(MediaType::Jpeg) && orientation == Orientation::NoTransforms;
    let photo = if as_it_is { jpeg::strip(bytes) } else { None };
    let mut pixels = picture.on_white();
    pixels.apply_orientation(orientation);
    let bytes = match photo {
        Some(photo) if photo.is_grey_or_rgb() => photo.bytes,
        _ => {
            let mut png = Cursor::new(Vec::new());
            pixels.write_to(&mut png, ImageFormat::Png).ok()?;
            png.into_inner()
        }
    };
    Some(Printable { bytes, width: pixels.width(), height: pixels.height() })
}
