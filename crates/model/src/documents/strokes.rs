//! A drawn signature.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

pub type Point = [f64; 2];

/// Lines of points, at any scale, with y pointing down.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Strokes(pub Vec<Vec<Point>>);

impl Strokes {
    /// Minutes of writing with a fast pen.
    pub const MOST_POINTS: usize = 50_000;

    fn points(&self) -> impl Iterator<Item = &Point> {
        self.0.iter().flatten()
    }

    /// The top left corner and the size of the ink.
    fn bounds(&self) -> (Point, Point) {
        let along = |axis: usize| self.points().map(move |point| point[axis]);
        let low = [0, 1].map(|axis| along(axis).reduce(f64::min).unwrap_or(0.0));
        (low, [0, 1].map(|axis| along(axis).reduce(f64::max).unwrap_or(0.0) - low[axis]))
    }

    pub fn is_drawable(&self) -> bool {
        self.points().count() <= Self::MOST_POINTS && self.points().flatten().all(|number| number.abs() < 1e12)
    }

    /// Whether there is nothing, or only dots. The scale is unknown, so ink is measured against its distance from the
    /// origin: a tap on a pad is a speck far from the corner.
    pub fn is_blank(&self) -> bool {
        let segments = self.0.iter().flat_map(|stroke| stroke.windows(2));
        let length: f64 = segments.map(|pair| (pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1])).sum();
        let (_, [width, height]) = self.bounds();
        let ink = length.min(width.hypot(height));
        let reach = self.points().flatten().fold(0.0, |reach: f64, number| reach.max(number.abs()));
        ink < 1e-9 || ink < 0.02 * reach || (ink < 5.0 && ink < 0.25 * reach)
    }

    /// The strokes scaled into a box, proportions kept, centred vertically at its left edge.
    pub fn fitted(&self, width: f64, height: f64) -> Vec<Vec<Point>> {
        let (low, size) = self.bounds();
        let scale = (width / size[0].max(1e-9)).min(height / size[1].max(1e-9));
        let top = (height - size[1] * scale) / 2.0;
        let place = |point: &Point| [(point[0] - low[0]) * scale, top + (point[1] - low[1]) * scale];
        self.0.iter().filter(|stroke| !stroke.is_empty()).map(|stroke| stroke.iter().map(place).collect()).collect()
    }
}
