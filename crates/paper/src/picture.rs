//! A picture in shades of grey.

use std::borrow::Cow;

use cdesk_forms::Raster;
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage};

use crate::geometry::Point;

/// Never empty.
#[derive(Clone)]
pub struct Picture {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) pixels: Vec<u8>,
}

impl Picture {
    /// From rows of 1 to 4 bytes a pixel: grey or RGB, each with or without alpha, which is laid on white.
    pub fn new(width: usize, height: usize, bytes: Cow<[u8]>) -> Option<Self> {
        let luma =
            |rgb: &[u8]| ((77 * u32::from(rgb[0]) + 150 * u32::from(rgb[1]) + 29 * u32::from(rgb[2])) >> 8) as u8;
        let on_white = |grey: u8, alpha: u8| 255 - (u16::from(255 - grey) * u16::from(alpha) / 255) as u8;
        let pixels = match bytes.len().checked_div(width * height)? {
            1 => bytes.into_owned(),
            2 => bytes.chunks_exact(2).map(|pixel| on_white(pixel[0], pixel[1])).collect(),
            3 => bytes.chunks_exact(3).map(luma).collect(),
            4 => bytes.chunks_exact(4).map(|pixel| on_white(luma(pixel), pixel[3])).collect(),
            _ => return None,
        };
        (pixels.len() == width * height).then_some(Self { width, height, pixels })
    }

    pub(crate) fn of_raster(Raster { width, height, rgba }: Raster) -> Option<Self> {
        Self::new(width, height, rgba.into())
    }

    pub(crate) fn longer_side(&self) -> usize {
        self.width.max(self.height)
    }

    /// The brightness between pixels, whose centres are at halves. The edge continues outwards.
    pub(crate) fn at(&self, Point { x, y }: Point) -> f32 {
        let split = |at: f32, size: usize| {
            let first = ((at - 0.5) as usize).min(size - 1);
            (first, (first + 1).min(size - 1), (at - 0.5 - first as f32).clamp(0.0, 1.0))
        };
        let (left, right, across) = split(x, self.width);
        let (top, bottom, down) = split(y, self.height);
        let in_row = |row: usize| {
            let [left, right] = [left, right].map(|column| f32::from(self.pixels[row * self.width + column]));
            left + (right - left) * across
        };
        in_row(top) + (in_row(bottom) - in_row(top)) * down
    }

    pub(crate) fn holds(&self, Point { x, y }: Point) -> bool {
        (0.0..self.width as f32).contains(&x) && (0.0..self.height as f32).contains(&y)
    }

    /// Each square of `factor` pixels averaged into one.
    pub(crate) fn shrunk(&self, factor: usize) -> Cow<'_, Self> {
        let factor = factor.min(self.width).min(self.height);
        if factor <= 1 {
            return Cow::Borrowed(self);
        }
        let width = self.width / factor;
        let height = self.height / factor;
        let mut pixels = Vec::with_capacity(width * height);
        let mut columns = vec![0u32; self.width];
        let share = 1.0 / (factor * factor) as f32;
        for band in self.pixels.chunks_exact(self.width * factor) {
            columns.fill(0);
            for row in band.chunks_exact(self.width) {
                columns.iter_mut().zip(row).for_each(|(sum, pixel)| *sum += u32::from(*pixel));
            }
            pixels
                .extend(columns.chunks_exact(factor).map(|sums| (sums.iter().sum::<u32>() as f32 * share + 0.5) as u8));
        }
        Cow::Owned(Self { width, height, pixels })
    }

    pub(crate) fn turned(&self, orientation: Orientation) -> Option<Self> {
        let mut image =
            DynamicImage::from(GrayImage::from_raw(self.width as u32, self.height as u32, self.pixels.clone())?);
        image.apply_orientation(orientation);
        Self::new(image.width() as usize, image.height() as usize, image.into_bytes().into())
    }

    /// Whether it is bare paper, like the back of a sheet.
    pub fn is_blank(&self) -> bool {
        let small = self.shrunk(self.longer_side() / 800);
        let left = small.width / 25;
        let top = small.height / 25;
        let rows = small.pixels.chunks_exact(small.width).skip(top).take(small.height - 2 * top);
        let dark = rows.flat_map(|row| &row[left..small.width - left]).filter(|pixel| **pixel < 200);
        dark.count() < 12
    }
}
