//! Finds the pages in a picture, and where their millimetres lie in it.

use cdesk_forms::code::{PageCode, Unread, layout};

use crate::finder_patterns::{self, FinderPattern};
use crate::geometry::{Point, Projection, point};
use crate::qr::{self, Symbol};
use crate::{GicsCode, Picture};

/// The first look is at a picture of about this many pixels on its longer side.
const GLANCE: f32 = 1900.0;
/// How far a curled sheet may move the code from where the corner marks put it, in millimetres.
const CURL: f32 = 3.0;

pub enum Found<'a> {
    /// At least one.
    Pages(Vec<Page<'a>>),
    Gics(GicsCode),
    /// The code of a later version of the app.
    Newer,
    /// Something like corner marks, but no code that can be read.
    Illegible,
    Nothing,
}

pub struct Page<'a> {
    pub code: PageCode,
    pub(crate) picture: &'a Picture,
    /// Absent if more than one corner mark is out of sight.
    pub(crate) placement: Option<Placement>,
}

#[derive(Clone, Copy)]
pub struct Placement {
    /// From millimetres on the sheet to pixels.
    pub projection: Projection,
    pub has_all_corners: bool,
}

pub fn find(picture: &Picture) -> Found<'_> {
    let coarse = ((picture.longer_side() as f32 / GLANCE).round() as usize).max(1);
    let fine = coarse.div_ceil(2);
    let mut looks = vec![(coarse, 0.55), (fine, 0.55), (coarse, 0.42), (fine, 0.66), (fine, 0.33)];
    looks.dedup();

    let mut finder_patterns = Vec::new();
    let mut symbols = Vec::new();
    let mut pages = Vec::new();
    for (factor, level) in looks {
        finder_patterns::collect(picture, factor, level, &mut finder_patterns);
        qr::collect(picture, &finder_patterns, &mut symbols);
        pages = Vec::from_iter(symbols.iter().filter_map(|symbol| {
            let code = PageCode::from_bytes(&symbol.bytes).ok()?;
            Some(Page { placement: place(&code, symbol, &finder_patterns), code, picture })
        }));
        if !pages.is_empty() && pages.iter().all(Page::is_whole) {
            break;
        }
    }
    // A code with no sheet around it peeps out from under the one that is meant.
    if pages.iter().any(Page::is_whole) {
        pages.retain(Page::is_whole);
    }
    let is_large =
        |pattern: &&FinderPattern| pattern.sightings > 8 && pattern.size > picture.longer_side() as f32 / 110.0;
    match symbols.iter().find_map(|symbol| GicsCode::parse(&symbol.bytes)) {
        _ if !pages.is_empty() => Found::Pages(pages),
        Some(code) => Found::Gics(code),
        _ if symbols.iter().any(|symbol| PageCode::from_bytes(&symbol.bytes) == Err(Unread::Newer)) => Found::Newer,
        _ if symbols.is_empty() && finder_patterns.iter().filter(is_large).count() >= 3 => Found::Illegible,
        _ => Found::Nothing,
    }
}

impl Page<'_> {
    /// Whether all four corner marks are in the picture.
    pub fn is_whole(&self) -> bool {
        self.placement.is_some_and(|placement| placement.has_all_corners)
    }
}

fn place(code: &PageCode, symbol: &Symbol, finder_patterns: &[FinderPattern]) -> Option<Placement> {
    let module = layout::CODE / symbol.modules as f32;
    let first = Point::from(code.paper.code_corner()) + point(3.5, 3.5) * module;
    let span = layout::CODE - 7.0 * module;
    let [corner, right, below] = symbol.finder_patterns;
    // Some cameras mirror the picture.
    let placements = [(right, below), (below, right)].into_iter().filter_map(|(right, below)| {
        let anchors = [(first, corner), (first + point(span, 0.0), right), (first + point(0.0, span), below)];
        let across = (right - corner) * (1.0 / span);
        let down = (below - corner) * (1.0 / span);
        let candidates = code.paper.corner_marks().map(Point::from).map(|mark| {
            // The code is small, so the further a mark is from it, the less it says about where that is.
            let way = mark - first;
            let scale = across.cross(down).abs().sqrt();
            let miss =
                |pattern: &FinderPattern| (pattern.centre - corner - across * way.x - down * way.y).length() / scale;
            let is_like =
                |pattern: &&FinderPattern| (0.55..1.8).contains(&(pattern.size / scale / layout::CORNER_MARK));
            let mut near = Vec::from_iter(
                finder_patterns
                    .iter()
                    .filter(is_like)
                    .filter(|pattern| miss(pattern) < way.length() * (0.12 + way.length() / 600.0)),
            );
            near.sort_by(|a, b| miss(a).total_cmp(&miss(b)));
            Vec::from_iter(near.into_iter().take(4).map(|pattern| Some((mark, *pattern))).chain([None]))
        });
        let choices = candidates.iter().fold(vec![Vec::new()], |choices: Vec<Vec<_>>, options| {
            let longer =
                |chosen: &Vec<_>| Vec::from_iter(options.iter().map(|option| [chosen, option.as_slice()].concat()));
            choices.iter().flat_map(longer).collect()
        });
        choices.iter().filter_map(|marks| fit(marks, &anchors)).min_by(|a, b| a.1.total_cmp(&b.1))
    });
    placements.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(placement, _)| placement)
}

/// The placement by these corner marks if the code agrees with it, and its badness.
fn fit(marks: &[(Point, FinderPattern)], anchors: &[(Point, Point); 3]) -> Option<(Placement, f32)> {
    let mut pairs = Vec::from_iter(marks.iter().map(|(mark, pattern)| (*mark, pattern.centre)));
    match pairs.len() {
        4 => {}
        3 => pairs.extend(anchors),
        _ => return None,
    }
    let projection = Projection::through(&pairs)?;
    let has_all_corners = marks.len() == 4;
    let misses = anchors
        .iter()
        .map(|(on_sheet, seen)| (projection.at(*on_sheet) - *seen).length() / projection.scale(*on_sheet));
    let miss = misses.fold(0.0, f32::max);
    let is_sized = |(mark, pattern): &(Point, FinderPattern)| {
        (0.72..1.25).contains(&(pattern.size / projection.scale(*mark) / layout::CORNER_MARK))
    };
    let badness = if has_all_corners { miss } else { miss + CURL };
    (miss < CURL && marks.iter().all(is_sized)).then_some((Placement { projection, has_all_corners }, badness))
}
