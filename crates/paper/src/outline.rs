//! Finds printed outlines where they really are. Paper curls, so the corner marks alone can be millimetres off.

use crate::Picture;
use crate::geometry::{Point, Projection, point};
use crate::patch::{DENSITY, Patch};

/// How far from its place an outline is looked for, in millimetres: less than half the way to the next row of boxes.
const SEARCH: f32 = 4.5;
/// How much darker than the paper every side must be.
const FAINTEST: f32 = 0.12;

/// A straight piece of an outline, in millimetres from the outline's place.
#[derive(Clone, Copy)]
pub struct Side {
    pub from: Point,
    pub to: Point,
    /// One unit towards the bare paper outside.
    pub outwards: Point,
}

pub struct FoundOutline {
    /// From where it should be.
    pub offset: Point,
    /// How much of a line's darkness reaches half a millimetre out, in the worse direction.
    pub blur: f32,
}

/// The top, bottom, left and right of a square around the origin.
pub fn square(side: f32) -> [Side; 4] {
    [point(0.0, -1.0), point(0.0, 1.0), point(-1.0, 0.0), point(1.0, 0.0)].map(|outwards| {
        let middle = outwards * (side / 2.0);
        let along = point(outwards.y.abs(), outwards.x.abs()) * (side / 2.0 - 0.4);
        Side { from: middle - along, to: middle + along, outwards }
    })
}

/// The two arms of a rectangle's corner at the origin. `inwards` has 1 or -1 for each coordinate.
pub fn corner(inwards: Point) -> [Side; 2] {
    let arm = |along: Point, outwards| Side { from: along * 0.3, to: along * 7.0, outwards };
    [arm(point(inwards.x, 0.0), point(0.0, -inwards.y)), arm(point(0.0, inwards.y), point(-inwards.x, 0.0))]
}

pub fn find(picture: &Picture, projection: &Projection, place: Point, sides: &[Side]) -> Option<FoundOutline> {
    let extent = sides.iter().map(|side| side.to.max_norm()).fold(0.0, f32::max) + SEARCH + 2.0;
    let patch = Patch::cut(picture, point(-extent, -extent), point(extent, extent), |at| projection.at(place + at));
    let sums = SummedAreas::of(&patch);
    let along = |side: &Side, offset: Point, out: f32| {
        let shift = offset + side.outwards * out - patch.origin;
        sums.mean((side.from + shift) * DENSITY, (side.to + shift) * DENSITY)
    };
    let contrasts =
        |offset: Point| sides.iter().map(move |side| 1.0 - along(side, offset, 0.0) / along(side, offset, 0.85));
    let weakest = |offset| contrasts(offset).fold(1.0, f32::min);
    let score = |offset| weakest(offset) + contrasts(offset).sum::<f32>() / sides.len() as f32;

    let steps = (SEARCH * DENSITY) as i32;
    let offsets =
        (-steps..=steps).flat_map(|y| (-steps..=steps).map(move |x| point(x as f32, y as f32) * (1.0 / DENSITY)));
    let (offset, _) = offsets.map(|offset| (offset, score(offset))).max_by(|a, b| a.1.total_cmp(&b.1))?;
    let is_in_picture =
        sides.iter().all(|side| picture.holds(projection.at(place + offset + side.to + side.outwards * 2.5)));

    let blur_of = |side: &Side| {
        let [line, near, paper] = [0.0, 0.5, 1.35].map(|out| along(side, offset, out));
        (paper - near) / (paper - line).max(1.0)
    };
    // A pen may have gone over one side, but blur smears the opposite one too.
    let blur = sides.chunks(2).map(|pair| pair.iter().map(blur_of).fold(1.0, f32::min)).fold(0.0, f32::max);
    (weakest(offset) > FAINTEST && is_in_picture).then_some(FoundOutline { offset, blur })
}

/// For each pixel, the sum of all above and left of it.
struct SummedAreas {
    stride: usize,
    sums: Vec<f64>,
}

impl SummedAreas {
    fn of(patch: &Patch) -> Self {
        let stride = patch.width + 1;
        let mut sums = vec![0.0; stride * (patch.height + 1)];
        for (y, row) in patch.values.chunks_exact(patch.width).enumerate() {
            let mut in_row = 0.0;
            for (x, value) in row.iter().enumerate() {
                in_row += f64::from(*value);
                sums[(y + 1) * stride + x + 1] = sums[y * stride + x + 1] + in_row;
            }
        }
        Self { stride, sums }
    }

    /// Of the rectangle between two pixels, both included.
    fn mean(&self, one: Point, other: Point) -> f32 {
        let span = |a: f32, b: f32| ((a.min(b) + 0.45) as usize, (a.max(b) + 0.45) as usize + 1);
        let (left, right) = span(one.x, other.x);
        let (top, bottom) = span(one.y, other.y);
        let at = |x: usize, y: usize| self.sums[y * self.stride + x];
        (at(right, bottom) - at(left, bottom) - at(right, top) + at(left, top)) as f32
            / ((right - left) * (bottom - top)) as f32
    }
}
