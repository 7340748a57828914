//! Tells whether a signature field is written in. Whose signature it is, only a person can say.

use cdesk_forms::code::layout::{SIGNATURE, SIGNATURE_X};
use cdesk_model::draft::Doubt;

use crate::geometry::{Point, Projection, percentile, point};
use crate::patch::Patch;
use crate::strokes::Stroke;
use crate::{Picture, ink, outline};

const SIZE: Point = point(SIGNATURE[0], SIGNATURE[1]);
/// On a curled sheet the long sides bend this far into the field, in millimetres.
const MARGIN: f32 = 1.6;
/// Those of the left side, then those of the right.
const CORNERS: [Point; 4] = [point(0.0, 0.0), point(0.0, 1.0), point(1.0, 0.0), point(1.0, 1.0)];
/// By how much curl may move one end of a short side against the other.
const MOST_WARP: f32 = 1.3;
const MOST_BLUR: f32 = 0.55;

pub struct Field {
    /// From millimetres within the field to pixels.
    projection: Projection,
    /// Of the top left corner, from where it should be.
    pub offset: Point,
    is_blurred: bool,
}

impl Field {
    pub fn find(picture: &Picture, sheet: &Projection, top: f32) -> Option<Self> {
        let origin = point(SIGNATURE_X, top);
        let corners = CORNERS.map(|at| point(SIZE.x * at.x, SIZE.y * at.y));
        let outlines: [_; 4] = std::array::from_fn(|index| {
            let inwards = point(1.0, 1.0) - CORNERS[index] * 2.0;
            outline::find(picture, sheet, origin + corners[index], &outline::corner(inwards))
        });
        let offsets = agreeing(outlines.each_ref().map(|outline| Some(outline.as_ref()?.offset)))?;
        let pairs =
            Vec::from_iter(corners.iter().zip(offsets).map(|(at, offset)| (*at, sheet.at(origin + *at + offset))));
        Some(Self {
            projection: Projection::through(&pairs)?,
            offset: offsets[0],
            is_blurred: outlines.iter().flatten().all(|outline| outline.blur > MOST_BLUR),
        })
    }

    pub fn is_signed(&self, picture: &Picture) -> Result<bool, Doubt> {
        let middle = SIZE * 0.5;
        let patch = Patch::cut(picture, middle * -1.0, middle, |at| self.projection.at(middle + at));
        let is_inside = |at: Point| at.x.abs() < middle.x - MARGIN && at.y.abs() < middle.y - MARGIN;
        let trace = |contrast| {
            ink::trace(&patch, contrast, |dot| is_inside(dot.at)).filter(|_| !self.is_blurred).ok_or(Doubt::Blurred)
        };
        let dots = trace(ink::FIRM)?;
        if ink::length(dots.len()) < 2.0 && ink::length(trace(ink::FAINT)?.len()) < 2.0 {
            return Ok(false);
        }
        // A fold, a dash, or the cross that shows where to sign, is no signature.
        let without_a_stroke = |dots: Vec<Point>| {
            let Some(stroke) = Stroke::strongest(&dots) else { return dots };
            dots.into_iter().filter(|dot| stroke.distance(*dot) > 0.7).collect()
        };
        let writing = without_a_stroke(without_a_stroke(dots.clone()));
        let mut across = Vec::from_iter(dots.iter().map(|dot| dot.x));
        let width = percentile(&mut across, 0.97) - percentile(&mut across, 0.03);
        if ink::length(writing.len()) >= 6.0 && width >= 9.0 { Ok(true) } else { Err(Doubt::OddMark) }
    }
}

/// A signature may hide a corner or be taken for one. Then the other three say where it is.
fn agreeing(seen: [Option<Point>; 4]) -> Option<[Point; 4]> {
    let warp = |[a, b, c, d]: &[Point; 4]| (*a - *b).length().max((*c - *d).length());
    let without = |lost: usize| {
        let mut offsets = seen.map(Option::unwrap_or_default);
        // In the order of `CORNERS`, one bit of the index tells top from bottom and the other left from right.
        let same_side = seen[lost ^ 1]?;
        let same_height = seen[lost ^ 2]?;
        let opposite = seen[lost ^ 3]?;
        offsets[lost] = same_side + same_height - opposite;
        Some(offsets)
    };
    let all = seen.iter().all(Option::is_some).then(|| seen.map(Option::unwrap_or_default));
    let tilt = |offsets: &[Point; 4]| (offsets[0] - offsets[2]).length();
    let mended = (0..4).filter_map(without).filter(|offsets| warp(offsets) < MOST_WARP);
    all.filter(|all| warp(all) < MOST_WARP).or_else(|| mended.min_by(|a, b| tilt(a).total_cmp(&tilt(b))))
}
