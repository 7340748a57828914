//! Traces the middle of every line in a patch. A line is darker than the paper on both its sides, which holds for
//! pencil and marker alike, in any light, and not for the edge of a shadow.

use crate::geometry::Point;
use crate::patch::{DENSITY, Patch};

/// The least contrast of a line on clean paper.
pub const FAINT: f32 = 0.055;
/// More than print that shows through from the back, and a little less than light pencil.
pub const FIRM: f32 = 0.14;
/// Where grain calls for more than this, pencil could go unseen.
const TOO_GRAINY: f32 = 0.15;
/// Fewer pixels in one piece are dust.
const SPECK: usize = 5;
/// The paper beside a line is looked for this many pixels away.
const BESIDE: usize = 6;

#[derive(Clone, Copy)]
pub struct Dot {
    pub at: Point,
    /// Not part of a level line, such as a printed rule.
    pub is_steep: bool,
}

/// About how many millimetres of line so many dots are.
pub fn length(dots: usize) -> f32 {
    dots as f32 / DENSITY / 1.5
}

/// The dots of at least that contrast where `is_free` says that nothing is printed. Nothing if the picture is too grainy
/// to tell.
pub fn trace(patch: &Patch, contrast: f32, is_free: impl Fn(Dot) -> bool) -> Option<Vec<Point>> {
    let least = contrast.max(5.0 * patch.noise());
    if least > TOO_GRAINY {
        return None;
    }
    let values = &patch.values;
    let width = patch.width;
    let mut is_ink = vec![false; values.len()];
    for y in BESIDE..patch.height.saturating_sub(BESIDE) {
        for index in y * width + BESIDE..(y + 1) * width - BESIDE {
            let value = values[index];
            let is_valley = |step: usize, [near, far]: [usize; 2]| {
                let before = values[index - near * step].max(values[index - far * step]);
                let after = values[index + near * step].max(values[index + far * step]);
                value < (1.0 - least) * before.min(after)
                    && value <= values[index - step]
                    && value <= values[index + step]
            };
            let is_steep = is_valley(1, [4, BESIDE]);
            if is_steep || is_valley(width, [4, BESIDE]) || is_valley(width + 1, [3, 4]) || is_valley(width - 1, [3, 4])
            {
                is_ink[index] = is_free(Dot { at: patch.place(index), is_steep });
            }
        }
    }

    let mut dots = Vec::new();
    for start in 0..is_ink.len() {
        if std::mem::take(&mut is_ink[start]) {
            let piece = take_piece(&mut is_ink, width, start);
            if piece.len() >= SPECK {
                dots.extend(piece.iter().map(|index| patch.place(*index)));
            }
        }
    }
    Some(dots)
}

/// All that hangs together with `start`, across gaps of one pixel.
fn take_piece(is_ink: &mut [bool], width: usize, start: usize) -> Vec<usize> {
    let mut piece = vec![start];
    let mut visited = 0;
    while let Some(index) = piece.get(visited) {
        // The square of five by five pixels around it.
        let corner = index - 2 * width - 2;
        let near = (0..25).map(|cell| corner + cell / 5 * width + cell % 5);
        piece.extend(near.filter(|index| std::mem::take(&mut is_ink[*index])));
        visited += 1;
    }
    piece
}
