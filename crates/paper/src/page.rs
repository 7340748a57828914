//! Finds the pages in a picture, and where their millimetres lie in it.

use cdesk_forms::code::{PageCode, Unread, layout};

use crate::finder_patterns::{self, FinderPattern};
use crate::geometry::{Point, Projection, point};
use crate::qr::{self, Symbol};
use crate::{GicsCode, Picture};

/// The first pass is over a picture of about this many pixels on its longer side.
const FIRST_PASS_SIDE: f32 = 1900.0;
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
    let coarse = ((picture.longer_side() as f32 / FIRST_PASS_SIDE).round() as usize).max(1);
    let fine = coarse.div_ceil(2);
    // Each with the factor by which the picture is shrunk, and the level below which a pixel counts as dark.
    let mut passes = vec![(coarse, 0.55), (fine, 0.55), (coarse, 0.42), (fine, 0.66), (fine, 0.33)];
    passes.dedup();

    let mut finder_patterns = Vec::new();
    let mut symbols = Vec::new();
    let mut pages = Vec::new();
    for (factor, level) in passes {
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
        |pattern: &&FinderPattern| pattern.rows_seen > 8 && pattern.size > picture.longer_side() as f32 / 110.0;
    if !pages.is_empty() {
        Found::Pages(pages)
    } else if let Some(code) = symbols.iter().find_map(|symbol| GicsCode::parse(&symbol.bytes)) {
        Found::Gics(code)
    } else if symbols.iter().any(|symbol| PageCode::from_bytes(&symbol.bytes) == Err(Unread::Newer)) {
        Found::Newer
    } else if symbols.is_empty() && finder_patterns.iter().filter(is_large).count() >= 3 {
        Found::Illegible
    } else {
        Found::Nothing
    }
}

impl Page<'_> {
    /// Whether all four corner marks are in the picture.
    pub fn is_whole(&self) -> bool {
        self.placement.is_some_and(|placement| placement.has_all_corners)
    }
}

/// A place on the sheet in millimetres, and the pattern in the picture that is taken for the corner mark there.
type CornerMark = (Point, FinderPattern);

/// Where the sheet lies around its QR code, by the corner marks that agree with the code best.
fn place(code: &PageCode, symbol: &Symbol, finder_patterns: &[FinderPattern]) -> Option<Placement> {
    let module = layout::CODE / symbol.modules as f32;
    let first = Point::from(code.paper.code_corner()) + point(3.5, 3.5) * module;
    let span = layout::CODE - 7.0 * module;
    let [corner, right, below] = symbol.finder_patterns;
    let mut fits = Vec::new();
    // Some cameras mirror the picture.
    for (right, below) in [(right, below), (below, right)] {
        let anchors = [(first, corner), (first + point(span, 0.0), right), (first + point(0.0, span), below)];
        let axes = CodeAxes {
            on_sheet: first,
            in_picture: corner,
            across: (right - corner) * (1.0 / span),
            down: (below - corner) * (1.0 / span),
        };
        let candidates = code.paper.corner_marks().map(|mark| axes.candidates_for(mark.into(), finder_patterns));
        fits.extend(combinations(&candidates).iter().filter_map(|marks| fit(marks, &anchors)));
    }
    let (best, _) = fits.into_iter().min_by(|(_, one), (_, other)| one.total_cmp(other))?;
    Some(best)
}

/// How the sheet lies in the picture, as far as its QR code alone tells.
struct CodeAxes {
    /// The centre of the code's first finder pattern, in millimetres.
    on_sheet: Point,
    /// The same in pixels.
    in_picture: Point,
    /// One millimetre to the right, in pixels.
    across: Point,
    /// One millimetre down.
    down: Point,
}

impl CodeAxes {
    /// Up to four patterns that could be the corner mark at that place, the nearest first.
    fn candidates_for(&self, mark: Point, finder_patterns: &[FinderPattern]) -> Vec<CornerMark> {
        let way = mark - self.on_sheet;
        let scale = self.across.cross(self.down).abs().sqrt();
        let miss = |pattern: &FinderPattern| {
            (pattern.centre - self.in_picture - self.across * way.x - self.down * way.y).length() / scale
        };
        // The code is small, so the further a mark is from it, the less it says about where that is.
        let tolerance = way.length() * (0.12 + way.length() / 600.0);
        let is_sized = |pattern: &FinderPattern| (0.55..1.8).contains(&(pattern.size / scale / layout::CORNER_MARK));
        let near = finder_patterns.iter().filter(|pattern| is_sized(pattern) && miss(pattern) < tolerance);
        let mut near = Vec::from_iter(near);
        near.sort_by(|a, b| miss(a).total_cmp(&miss(b)));
        near.into_iter().take(4).map(|pattern| (mark, *pattern)).collect()
    }
}

/// Every way to take one candidate, or none, for each corner.
fn combinations(corners: &[Vec<CornerMark>]) -> Vec<Vec<CornerMark>> {
    let mut all: Vec<Vec<CornerMark>> = vec![Vec::new()];
    for candidates in corners {
        for chosen in std::mem::take(&mut all) {
            for candidate in candidates {
                all.push([&chosen[..], &[*candidate]].concat());
            }
            all.push(chosen);
        }
    }
    all
}

/// The placement by these corner marks if the code agrees with it, and its badness.
fn fit(marks: &[CornerMark], anchors: &[(Point, Point); 3]) -> Option<(Placement, f32)> {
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
    let is_sized = |(mark, pattern): &CornerMark| {
        (0.72..1.25).contains(&(pattern.size / projection.scale(*mark) / layout::CORNER_MARK))
    };
    let badness = if has_all_corners { miss } else { miss + CURL };
    (miss < CURL && marks.iter().all(is_sized)).then_some((Placement { projection, has_all_corners }, badness))
}
