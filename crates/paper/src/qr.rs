//! Reads the QR codes whose corners are among the finder patterns. The modules are sampled here, from the grey picture,
//! because a code on a photographed page has only three or four pixels to each. `rqrr` corrects and decodes them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::Picture;
use crate::finder_patterns::FinderPattern;
use crate::geometry::{Point, Projection, point};

/// Only so many are tried: those that were seen on the most rows.
const MOST_PATTERNS: usize = 80;

pub struct Symbol {
    pub bytes: Vec<u8>,
    /// The centres of its finder patterns: top left, top right and bottom left, unless the picture is mirrored.
    pub finder_patterns: [Point; 3],
    /// On each side.
    pub modules: usize,
}

/// Adds the codes that are not among `symbols` yet.
pub fn collect(picture: &Picture, finder_patterns: &[FinderPattern], symbols: &mut Vec<Symbol>) {
    let mut finder_patterns = finder_patterns.to_vec();
    finder_patterns.sort_by_key(|pattern| std::cmp::Reverse(pattern.rows_seen));
    finder_patterns.truncate(MOST_PATTERNS);
    for corner in &finder_patterns {
        let is_partner = |pattern: &&FinderPattern| {
            let distance = (pattern.centre - corner.centre).length() / corner.size;
            (0.65..1.55).contains(&(pattern.size / corner.size)) && (1.6..12.0).contains(&distance)
        };
        let partners = Vec::from_iter(finder_patterns.iter().filter(is_partner));
        for (right, below) in partners.iter().flat_map(|right| partners.iter().map(move |below| (right, below))) {
            let across = right.centre - corner.centre;
            let down = below.centre - corner.centre;
            let is_square = across.cross(down) > 0.9 * across.length() * down.length()
                && (0.65..1.55).contains(&(across.length() / down.length()));
            let is_known =
                symbols.iter().any(|symbol| (symbol.finder_patterns[0] - corner.centre).length() < corner.size);
            if is_square && !is_known {
                let expected = 7.0 + 7.0 * (across.length() + down.length()) / (right.size + below.size);
                symbols.extend(read(picture, [corner.centre, right.centre, below.centre], expected));
            }
        }
    }
}

fn read(picture: &Picture, finder_patterns: [Point; 3], expected_modules: f32) -> Option<Symbol> {
    let sizes = (21..=89).step_by(4).filter(|modules| (0.75..1.3).contains(&(*modules as f32 / expected_modules)));
    let grids = sizes.map(|modules| Grid { picture, finder_patterns, modules });
    grids.filter(|grid| grid.timing() > 0.7).find_map(|grid| {
        let bytes = [grid.alignment(), Point::default()].into_iter().find_map(|shift| grid.decode(shift))?;
        Some(Symbol { bytes, finder_patterns, modules: grid.modules })
    })
}

struct Grid<'a> {
    picture: &'a Picture,
    finder_patterns: [Point; 3],
    modules: usize,
}

impl Grid<'_> {
    /// Where the centre of a module would be without perspective.
    fn flat(&self, module: Point) -> Point {
        let [corner, right, below] = self.finder_patterns;
        let span = self.modules as f32 - 7.0;
        corner + (right - corner) * ((module.x - 3.0) / span) + (below - corner) * ((module.y - 3.0) / span)
    }

    /// How much of the two dotted lines between the finder patterns alternates as it should.
    fn timing(&self) -> f32 {
        let lines: [fn(f32) -> Point; 2] = [|along| point(along, 6.0), |along| point(6.0, along)];
        let steps = lines.iter().flat_map(|line| {
            (7..self.modules - 8).map(move |index| {
                let [this, next] = [index, index + 1].map(|index| self.picture.at(self.flat(line(index as f32))));
                (this < next) == (index % 2 == 0)
            })
        });
        steps.filter(|is_right| *is_right).count() as f32 / (2 * (self.modules - 15)) as f32
    }

    fn alignment_module(&self) -> Point {
        point(1.0, 1.0) * (self.modules as f32 - 7.0)
    }

    /// By how many modules perspective has moved the alignment pattern near the fourth corner.
    fn alignment(&self) -> Point {
        let square = |radius: i32| {
            (-radius..=radius).flat_map(move |y| (-radius..=radius).map(move |x| point(x as f32, y as f32)))
        };
        let likeness = |shift: Point| {
            let weighted = square(2).map(|module| {
                let weight = [-4.0, 1.5, -0.5][module.max_norm() as usize];
                weight * self.picture.at(self.flat(self.alignment_module() + shift + module))
            });
            weighted.sum::<f32>()
        };
        let shifts = square(10).map(|fifths| fifths * 0.2).map(|shift| (shift, likeness(shift)));
        shifts.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default().0
    }

    fn decode(&self, shift: Point) -> Option<Vec<u8>> {
        let far = self.modules as f32 - 4.0;
        let aligned = self.alignment_module();
        let [corner, right, below] =
            [point(3.0, 3.0), point(far, 3.0), point(3.0, far)].map(|pattern| (pattern, self.flat(pattern)));
        let projection = Projection::through(&[corner, right, below, (aligned, self.flat(aligned + shift))])?;

        // With a rim of three modules, so that each has neighbours.
        let side = self.modules + 6;
        let module = |index: usize| point((index % side) as f32 - 3.0, (index / side) as f32 - 3.0);
        let values = Vec::from_iter((0..side * side).map(|index| self.picture.at(projection.at(module(index)))));
        let mean = |x: usize, y: usize, radius: usize| {
            let rows =
                (y + 3 - radius..=y + 3 + radius).flat_map(|y| &values[y * side + x + 3 - radius..][..=2 * radius]);
            rows.sum::<f32>() / (2 * radius + 1).pow(2) as f32
        };
        // Blur makes a module take after its neighbours, which sharpening undoes.
        [0.6, 2.0, 0.0, 5.0].into_iter().find_map(|sharpening| {
            let is_dark = |x, y| mean(x, y, 0) + sharpening * (mean(x, y, 0) - mean(x, y, 1)) < mean(x, y, 3);
            let grid = rqrr::Grid::new(rqrr::SimpleGrid::from_func(self.modules, is_dark));
            let mut bytes = Vec::new();
            catch_unwind(AssertUnwindSafe(|| grid.decode_to(&mut bytes))).ok()?.ok().map(|_| bytes)
        })
    }
}
