//! Reads a row of answer boxes, and the paper around them.

use cdesk_forms::code::layout::{BOX, CAPTION, CARD, COLUMN_WIDTH, COLUMNS};
use cdesk_model::draft::Doubt;

use crate::geometry::{Point, Projection, percentile, point};
use crate::ink::{self, Dot};
use crate::patch::Patch;
use crate::strokes::CrossOrTick;
use crate::{Picture, outline};

const HALF: f32 = BOX / 2.0;
/// A blurred outline covers this much on each side of its middle.
const OUTLINE: f32 = 0.5;
/// Ink this far from the middle of a box, each way, belongs to its mark.
const OWN: f32 = HALF + 2.3;
/// A stroke may run on this far from the middle of its box.
const OVERSHOOT: f32 = 9.0;
/// Beyond this, a faint second mark or a stroke through the first could be lost.
const MOST_BLUR: f32 = 0.36;

pub struct BoxRow<'a> {
    /// From the top of the sheet to the middle of the boxes, in millimetres.
    pub y: f32,
    /// The width of the caption of each box.
    pub captions: &'a [u8],
    /// Whether the same question has another row there.
    pub has_row_above: bool,
    pub has_row_below: bool,
}

pub struct FoundRow {
    /// For each box, how far it is from where it should be.
    pub offsets: Vec<Point>,
    pub is_blurred: bool,
}

impl BoxRow<'_> {
    /// Relative to the row's height.
    fn centres(&self) -> impl Iterator<Item = Point> {
        COLUMNS.iter().take(self.captions.len()).map(|x| point(x + HALF, 0.0))
    }

    pub fn right(&self) -> f32 {
        COLUMNS[0] + COLUMN_WIDTH * self.captions.len() as f32
    }

    /// Nothing unless every box is there, and all lie as neighbours on one sheet can.
    pub fn find(&self, picture: &Picture, projection: &Projection) -> Option<FoundRow> {
        let find = |centre| outline::find(picture, projection, centre + point(0.0, self.y), &outline::square(BOX));
        let outlines: Vec<_> = self.centres().map(find).collect::<Option<_>>()?;
        let offsets = Vec::from_iter(outlines.iter().map(|outline| outline.offset));
        let is_blurred = outlines.iter().all(|outline| outline.blur > MOST_BLUR);
        let are_neighbours = offsets.windows(2).all(|pair| (pair[0] - pair[1]).length() < 3.0);
        are_neighbours.then_some(FoundRow { offsets, is_blurred })
    }

    /// Which boxes are marked.
    pub fn read(&self, picture: &Picture, projection: &Projection, found: &FoundRow) -> Result<Vec<bool>, Doubt> {
        if found.is_blurred {
            return Err(Doubt::Blurred);
        }
        let locate = |at: Point| projection.at(at + point(0.0, self.y) + offset_at(&found.offsets, at.x));
        let patch = Patch::cut(picture, point(16.0, -9.0), point(self.right(), 10.0), locate);
        let mut dots = ink::trace(&patch, ink::FAINT, |dot| self.is_free(dot)).ok_or(Doubt::Blurred)?;

        let boxes = Vec::from_iter(self.centres().map(|centre| read_box(&patch, centre, &mut dots)));
        if boxes.iter().filter(|read| matches!(read, Ok(true) | Err(Doubt::OddMark))).count() > 1 {
            return Err(Doubt::SeveralMarks);
        }
        let boxes = boxes.into_iter().collect::<Result<_, _>>()?;
        if ink::length(dots.len()) > 0.9 { Err(Doubt::MarkBeside) } else { Ok(boxes) }
    }

    /// Whether the form itself prints nothing there.
    fn is_free(&self, Dot { at, is_steep }: Dot) -> bool {
        let is_printed = self.centres().zip(self.captions).any(|(centre, caption)| {
            let from_caption = at.x - (centre.x - HALF + CAPTION);
            let is_on_outline = ((at - centre).max_norm() - HALF).abs() <= OUTLINE;
            let is_in_caption =
                (-0.6..f32::from(*caption) + 0.8).contains(&from_caption) && (-2.1..2.6).contains(&at.y);
            is_on_outline || is_in_caption
        });
        // The question's border runs 3 mm below the boxes. After four boxes, a hint takes a row of its own.
        let is_in_reach = match at.y {
            y if y < -OWN => !self.has_row_above && y > -HALF - 4.8,
            y if y > HALF + 1.8 => {
                is_steep && (y < OWN || (!self.has_row_below && self.captions.len() < COLUMNS.len()))
            }
            _ => true,
        };
        let is_off_border = (at.x - CARD).abs() > 0.9;
        is_in_reach && !is_printed && is_off_border
    }
}

/// Between the boxes and beyond them, the sheet is taken to go on as it does from one to the next.
fn offset_at(offsets: &[Point], x: f32) -> Point {
    let columns = (x - COLUMNS[0] - HALF) / COLUMN_WIDTH;
    let left = (columns as usize).min(offsets.len().saturating_sub(2));
    let right = (left + 1).min(offsets.len() - 1);
    offsets[left] + (offsets[right] - offsets[left]) * (columns - left as f32)
}

/// Whether the box is marked. The dots of its mark are taken out of `dots`.
fn read_box(patch: &Patch, centre: Point, dots: &mut Vec<Point>) -> Result<bool, Doubt> {
    let shade = Shade::of(patch, centre);
    let own = Vec::from_iter(dots.iter().map(|dot| *dot - centre).filter(|dot| dot.max_norm() <= OWN));
    if shade.is_filled {
        dots.retain(|dot| (*dot - centre).max_norm() > HALF + 0.9);
        return Ok(true);
    }
    let inside = own.iter().filter(|dot| dot.max_norm() < HALF).count();
    if inside == 0 {
        return if shade.is_clean { Ok(false) } else { Err(Doubt::OddMark) };
    }
    let mark = CrossOrTick::of(&own).filter(|_| !shade.is_mostly_dark).ok_or(Doubt::OddMark)?;
    // The point of a tick often touches the bottom line.
    let Point { x, y } = mark.meeting;
    let meets_outside = x.abs() > HALF - 0.3 || !(0.3 - HALF..HALF + 0.6).contains(&y);
    if meets_outside || ink::length(inside) < 2.0 {
        return Err(Doubt::MarkBeside);
    }
    let belongs_to_mark = |dot: Point| {
        dot.max_norm() <= OWN
            || (dot.length() < OVERSHOOT && mark.strokes.iter().any(|stroke| stroke.distance(dot) < 0.9))
    };
    dots.retain(|dot| !belongs_to_mark(*dot - centre));
    Ok(true)
}

/// What lines do not show: how dark the inside of a box is as a whole.
struct Shade {
    is_clean: bool,
    is_mostly_dark: bool,
    /// Evenly, and not far over the edge. Scribbling a mark out leaves gaps, or spills.
    is_filled: bool,
}

impl Shade {
    fn of(patch: &Patch, centre: Point) -> Self {
        let mut rim = patch.around(centre, HALF + 1.8, |at| at.max_norm() > HALF + 1.0);
        // The darker side counts as the paper, so that a shadow over the box is not taken for ink.
        let paper = percentile(&mut rim, 0.2);
        let mut inside = patch.around(centre, HALF - 0.9, |_| true);
        let mut core = patch.around(centre, 1.7, |at| at.length() < 1.7);
        let darkness = |values: &mut [f32], share: f32| 1.0 - percentile(values, share) / paper;
        let darkest = darkness(&mut core, 0.1);
        let lightest = darkness(&mut core, 0.95);
        let mut edge = patch.around(centre, HALF + 1.0, |at| at.max_norm() > HALF + OUTLINE);
        let spills = darkness(&mut edge, 0.04) - darkness(&mut edge, 0.6) > 0.45 * darkest;
        let has_gaps = darkness(&mut patch.around(centre, HALF - 0.6, |_| true), 0.98) < 0.7 * darkest;
        let is_even = lightest > 0.25 && lightest > 0.72 * darkest && !(spills && has_gaps);
        Self {
            is_clean: darkness(&mut inside, 0.04) < 0.2,
            is_mostly_dark: darkness(&mut inside, 0.9) > 0.3,
            is_filled: is_even && darkness(&mut rim, 0.03) < 0.4 * darkest,
        }
    }
}
