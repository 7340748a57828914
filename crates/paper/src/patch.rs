//! A small part of the sheet, seen straight from above at a fixed resolution.

use crate::Picture;
use crate::geometry::{Point, percentile, point};

/// Pixels to a millimetre.
pub const DENSITY: f32 = 6.0;

pub struct Patch {
    /// Of the first pixel, in millimetres.
    pub origin: Point,
    pub width: usize,
    pub height: usize,
    /// Brightness, slightly smoothed and never 0.
    pub values: Vec<f32>,
}

impl Patch {
    /// From corner to corner, in the millimetres that `locate` turns into a place in the picture.
    pub fn cut(picture: &Picture, from: Point, to: Point, locate: impl Fn(Point) -> Point) -> Self {
        let [width, height] = [to.x - from.x, to.y - from.y].map(|side| (side * DENSITY) as usize + 1);
        let mut patch = Self { origin: from, width, height, values: Vec::with_capacity(width * height) };
        for y in 0..height {
            let row = (0..width).map(|x| from + point(x as f32, y as f32) * (1.0 / DENSITY));
            patch.values.extend(row.map(|place| picture.at(locate(place)) + 1.0));
        }
        // Smoothed along the rows, then along the columns.
        for step in [1, width] {
            let rough = patch.values.clone();
            let neighbours = rough.iter().zip(&rough[2 * step..]);
            for (value, (before, after)) in patch.values[step..].iter_mut().zip(neighbours) {
                *value = (before + after) / 4.0 + *value / 2.0;
            }
        }
        patch
    }

    pub fn place(&self, index: usize) -> Point {
        self.origin + point((index % self.width) as f32, (index / self.width) as f32) * (1.0 / DENSITY)
    }

    /// The brightness of the pixels whose offset from `centre` is at most `reach` each way and passes the test.
    pub fn around(&self, centre: Point, reach: f32, is_wanted: impl Fn(Point) -> bool) -> Vec<f32> {
        let middle = (centre - self.origin) * DENSITY;
        let span = |middle: f32, size: usize| {
            (middle - reach * DENSITY) as usize..((middle + reach * DENSITY) as usize + 1).min(size)
        };
        let indices =
            span(middle.y, self.height).flat_map(|y| span(middle.x, self.width).map(move |x| y * self.width + x));
        indices.filter(|index| is_wanted(self.place(*index) - centre)).map(|index| self.values[index]).collect()
    }

    /// The grain of bare paper: its standard deviation, as a share of its brightness.
    pub fn noise(&self) -> f32 {
        let pairs = self.values.iter().zip(&self.values[4..]).step_by(7);
        let mut differences = Vec::from_iter(pairs.map(|(one, other)| (one - other).abs() / one.max(*other)));
        1.05 * percentile(&mut differences, 0.5)
    }
}
