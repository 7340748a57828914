//! Finds finder patterns: a dark ring around a dark centre. Corner marks and the three corners of a QR code look like
//! that, and any line through their middle is dark, light, dark, light and dark in the proportions 1:1:3:1:1.

use crate::Picture;
use crate::geometry::{Point, point};

#[derive(Clone, Copy, Debug)]
pub struct FinderPattern {
    pub centre: Point,
    /// Across the ring, in pixels.
    pub size: f32,
    /// On how many rows it was seen.
    pub rows_seen: u32,
}

/// More are a pattern on the tablecloth.
const MOST_PATTERNS: usize = 400;

/// Adds the patterns in the picture, looked at `factor` times smaller. Dark is what lies below `level` on the way from the
/// darkest to the lightest pixel nearby.
pub fn collect(picture: &Picture, factor: usize, level: f32, finder_patterns: &mut Vec<FinderPattern>) {
    let small = picture.shrunk(factor);
    let bitmap = Bitmap::of(&small, level);
    let scale = (picture.width / small.width) as f32;
    let mut edges = Vec::new();
    for (y, row) in bitmap.dark.chunks_exact(bitmap.width).enumerate() {
        edges.clear();
        edges.extend((1..row.len()).filter(|x| row[*x] != row[x - 1]));
        for edges in edges.windows(6).filter(|edges| row[edges[0]]) {
            if !has_proportions(std::array::from_fn(|run| (edges[run + 1] - edges[run]) as f32)) {
                continue;
            }
            let Some((centre, size)) = bitmap.confirm((edges[2] + edges[3]) / 2, y, edges[5] - edges[0]) else {
                continue;
            };
            add(finder_patterns, centre * scale, size * scale);
        }
    }
}

fn add(finder_patterns: &mut Vec<FinderPattern>, centre: Point, size: f32) {
    let is_room = finder_patterns.len() < MOST_PATTERNS;
    match finder_patterns.iter_mut().find(|pattern| (pattern.centre - centre).length() < 0.3 * size.min(pattern.size)) {
        Some(pattern) => {
            pattern.rows_seen += 1;
            let share = 1.0 / pattern.rows_seen as f32;
            pattern.centre = pattern.centre + (centre - pattern.centre) * share;
            pattern.size += (size - pattern.size) * share;
        }
        None if is_room => finder_patterns.push(FinderPattern { centre, size, rows_seen: 1 }),
        None => {}
    }
}

/// Ink spreads and blur eats thin lines, so runs are measured in pairs of a dark and a light one, where that cancels.
fn has_proportions(runs: [f32; 5]) -> bool {
    let unit = (runs[0] / 2.0 + runs[1] + runs[2] + runs[3] + runs[4] / 2.0) / 6.0;
    let is_near = |length: f32, units: f32, slack: f32| (length - units * unit).abs() <= slack * unit + 0.5;
    unit >= 1.3
        && is_near(runs[2], 3.0, 0.9)
        && is_near(runs[0] + runs[1], 2.0, 0.5)
        && is_near(runs[3] + runs[4], 2.0, 0.5)
        && is_near(runs[0] - runs[4], 0.0, 0.6)
}

struct Bitmap {
    width: usize,
    dark: Vec<bool>,
}

impl Bitmap {
    fn of(picture: &Picture, level: f32) -> Self {
        let width = picture.width;
        let block = (picture.longer_side() / 150).max(6);
        let across = width.div_ceil(block);
        let down = picture.height.div_ceil(block);
        // The darkest and the lightest pixel of each block.
        let mut ranges = Vec::with_capacity(across * down);
        for band in picture.pixels.chunks(width * block) {
            let mut darkest = vec![255; width];
            let mut lightest = vec![0; width];
            for row in band.chunks_exact(width) {
                darkest.iter_mut().zip(row).for_each(|(least, pixel): (&mut u8, _)| *least = (*least).min(*pixel));
                lightest.iter_mut().zip(row).for_each(|(most, pixel): (&mut u8, _)| *most = (*most).max(*pixel));
            }
            let blocks = darkest.chunks(block).zip(lightest.chunks(block));
            for (lows, highs) in blocks {
                let columns = lows.iter().copied().zip(highs.iter().copied());
                ranges.push(columns.fold((255, 0), widest));
            }
        }

        let mut dark = Vec::with_capacity(picture.pixels.len());
        let mut limits = vec![0; width];
        for (y, band) in picture.pixels.chunks(width * block).enumerate() {
            for (x, limits) in limits.chunks_mut(block).enumerate() {
                let near = |at: usize, count: usize| at.saturating_sub(1)..(at + 2).min(count);
                let around = near(y, down).flat_map(|y| &ranges[y * across..][near(x, across)]);
                let (low, high) = around.copied().fold((255, 0), widest);
                let low = f32::from(low);
                let high = f32::from(high);
                let lacks_contrast = low > 0.65 * high;
                limits.fill(if lacks_contrast { 0 } else { (low + level * (high - low)) as u8 });
            }
            for row in band.chunks_exact(width) {
                dark.extend(row.iter().zip(&limits).map(|(pixel, limit)| pixel < limit));
            }
        }
        Self { width, dark }
    }

    fn is_dark(&self, x: isize, y: isize) -> Option<bool> {
        let x = usize::try_from(x).ok().filter(|x| *x < self.width)?;
        let y = usize::try_from(y).ok()?;
        self.dark.get(y * self.width + x).copied()
    }

    /// The centre and size of the pattern around this pixel, if it is one in every direction.
    fn confirm(&self, x: usize, y: usize, width: usize) -> Option<(Point, f32)> {
        let mut centre = point(x as f32 + 0.5, y as f32 + 0.5);
        let mut sizes = [0.0; 4];
        for (size, step) in sizes.iter_mut().zip([(0, 1), (1, 0), (1, 1), (1, -1)]) {
            let (shift, steps) = self.measure_along(centre, step, width)?;
            *size = steps * point(step.0 as f32, step.1 as f32).length();
            match step {
                (0, _) => centre.y = centre.y.floor() + 0.5 + shift,
                (_, 0) => centre.x = centre.x.floor() + 0.5 + shift,
                _ => {}
            }
        }
        sizes.sort_by(f32::total_cmp);
        (sizes[3] < 1.9 * sizes[0]).then_some((centre, (sizes[0] + sizes[1]) / 2.0))
    }

    /// How many steps the middle of the pattern is away on this line, and how many it is across.
    fn measure_along(&self, from: Point, (dx, dy): (isize, isize), longest: usize) -> Option<(f32, f32)> {
        let runs_towards = |sign: isize| {
            let mut runs = [0.0; 3];
            let mut run = 0;
            for step in 1..=longest as isize + 2 {
                let is_dark = self.is_dark(from.x as isize + sign * step * dx, from.y as isize + sign * step * dy)?;
                run += usize::from(is_dark == (run == 1));
                match runs.get_mut(run) {
                    Some(length) => *length += 1.0,
                    None => return Some(runs),
                }
            }
            None
        };
        let back = runs_towards(-1)?;
        let ahead = runs_towards(1)?;
        let half = |[centre, gap, ring]: [f32; 3]| centre + gap + ring / 2.0;
        if !has_proportions([back[2], back[1], back[0] + 1.0 + ahead[0], ahead[1], ahead[2]]) {
            return None;
        }
        let to_middle = (half(ahead) - half(back)) / 2.0;
        let across = (half(ahead) + half(back) + 1.0) * 7.0 / 6.0;
        Some((to_middle, across))
    }
}

fn widest((low, high): (u8, u8), (other_low, other_high): (u8, u8)) -> (u8, u8) {
    (low.min(other_low), high.max(other_high))
}
