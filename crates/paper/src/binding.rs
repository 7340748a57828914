//! The pictures that are kept, and the one PDF that is made of them.

use cdesk_forms::fault::image_damaged;
use cdesk_model::{Problem, Result};
use image::metadata::Orientation;

use crate::geometry::{Point, percentile, point};
use crate::{Page, Picture, fault, files};

/// 200 dpi, in pixels to a millimetre.
const DENSITY: f32 = 200.0 / 25.4;
/// An A4 page at that resolution.
const LONGER_SIDE: f32 = 2339.0;
const QUALITY: u8 = 75;
/// Sizes and qualities to step down through. The last, 110 dpi, still shows small print.
const REDUCTIONS: [(f32, u8); 4] = [(1.0, 50), (0.75, 50), (0.65, 40), (0.55, 30)];
/// The light is measured in squares of this many pixels, 3 mm.
const TILE: usize = 24;

impl Page<'_> {
    /// The sheet alone, upright and evenly lit, as a JPEG without metadata.
    pub fn straightened(&self, orientation: Orientation) -> Result<Vec<u8>, Problem> {
        let Some(placement) = self.placement else { return as_it_is(self.picture, orientation) };
        let size = Point::from(self.code.paper.size());
        let pixels_per_millimetre = placement.projection.scale(size * 0.5);
        let source = self.picture.shrunk((pixels_per_millimetre / DENSITY + 0.3) as usize);
        let scale = source.width as f32 / self.picture.width as f32;
        let mut sheet =
            resampled(size * DENSITY, |at| source.at(placement.projection.at(at * (1.0 / DENSITY)) * scale));
        even_out(&mut sheet);
        jpeg(&sheet, QUALITY)
    }
}

/// A picture in which no page was found, upright and of a sensible size, as a JPEG without metadata.
pub fn as_it_is(picture: &Picture, orientation: Orientation) -> Result<Vec<u8>, Problem> {
    let small = scaled(picture, (LONGER_SIDE / picture.longer_side() as f32).min(1.0));
    jpeg(&small.turned(orientation).ok_or_else(image_damaged)?, QUALITY)
}

/// One PDF of at most `limit` bytes, from pictures that were made here.
pub fn bind(pictures: &[Vec<u8>], limit: usize) -> Result<Vec<u8>> {
    for reduction in [None].into_iter().chain(REDUCTIONS.map(Some)) {
        let page = |picture: &Vec<u8>| {
            let bytes = match reduction {
                None => picture.clone(),
                Some((scale, quality)) => {
                    let (decoded, _) = files::jpeg(picture)?;
                    jpeg(&scaled(&decoded, scale), quality)?
                }
            };
            let size = files::jpeg_size(&bytes)?.map(|side| side as u32);
            Ok((bytes, size))
        };
        let pages = pictures.iter().map(page).collect::<Result<Vec<_>, Problem>>()?;
        let pdf = cdesk_forms::bind_photos(pages)?;
        if pdf.len() <= limit {
            return Ok(pdf);
        }
    }
    Err(fault::pages_too_large(pictures.len(), limit / 1024).into())
}

fn resampled(size: Point, brightness: impl Fn(Point) -> f32) -> Picture {
    let [width, height] = [size.x, size.y].map(|side| (side.round() as usize).max(1));
    let mut pixels = Vec::with_capacity(width * height);
    for y in 0..height {
        pixels.extend((0..width).map(|x| (brightness(point(x as f32 + 0.5, y as f32 + 0.5)) + 0.5) as u8));
    }
    Picture { width, height, pixels }
}

fn scaled(picture: &Picture, scale: f32) -> Picture {
    let source = picture.shrunk((1.0 / scale) as usize);
    let step = source.width as f32 / picture.width as f32 / scale;
    resampled(point(picture.width as f32, picture.height as f32) * scale, |at| source.at(at * step))
}

/// Divides by the brightness of the paper nearby, which lifts shadows and keeps pencil.
fn even_out(sheet: &mut Picture) {
    let fine = sheet.shrunk(4);
    let tiles = point(sheet.width as f32, sheet.height as f32) * (1.0 / TILE as f32);
    let per_tile = TILE / 4;
    let lightest = resampled(tiles, |tile| {
        let near = |middle: f32, size: usize| {
            let middle = (middle * per_tile as f32) as usize;
            middle.saturating_sub(per_tile).min(size - 1)..(middle + per_tile).min(size)
        };
        let pixels = near(tile.y, fine.height).flat_map(|y| &fine.pixels[y * fine.width..][near(tile.x, fine.width)]);
        pixels.max().map_or(255.0, |pixel| f32::from(*pixel))
    });
    // What is darker than any shadow is a picture or a logo.
    let darkest = 0.45 * percentile(&mut Vec::from_iter(lightest.pixels.iter().map(|pixel| f32::from(*pixel))), 0.7);
    for (y, row) in sheet.pixels.chunks_exact_mut(sheet.width).enumerate() {
        for (x, run) in row.chunks_mut(4).enumerate() {
            let paper = lightest.at(point(4.0 * x as f32 + 2.0, y as f32) * (1.0 / TILE as f32));
            let gain = 258.0 / paper.max(darkest).max(1.0);
            run.iter_mut().for_each(|pixel| *pixel = (f32::from(*pixel) * gain) as u8);
        }
    }
}

fn jpeg(picture: &Picture, quality: u8) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    let width = picture.width as u16;
    let height = picture.height as u16;
    let encoder = jpeg_encoder::Encoder::new(&mut bytes, quality);
    encoder.encode(&picture.pixels, width, height, jpeg_encoder::ColorType::Luma).map_err(|_| image_damaged())?;
    Ok(bytes)
}
