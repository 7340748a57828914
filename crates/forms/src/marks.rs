//! Where the answer boxes and signature fields of a printed form are.

use cdesk_model::{Answer, Problem, Role};
use serde::{Deserialize, Serialize};
use typst::foundations::{Content, NativeElement};
use typst::introspection::{Introspector, MetadataElem};
use typst_layout::PagedDocument;

use crate::fault;

/// Pages count from 1. Lengths are millimetres from the top left corner.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Mark {
    pub page: usize,
    #[serde(flatten)]
    pub target: Target,
    pub x: f64,
    pub y: f64,
    pub w: f64,
    pub h: f64,
    /// The width of the words beside an answer box.
    #[serde(skip)]
    pub caption: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Target {
    Answer { module: String, answer: Answer },
    Signature { role: Role },
}

/// What the layout leaves in the top left corner of each box.
#[derive(Deserialize)]
struct Anchor {
    /// An index into the form's targets.
    target: usize,
    w: f64,
    h: f64,
    caption: f64,
}

pub fn read(document: &PagedDocument, targets: &[Target]) -> Result<Vec<Mark>, Problem> {
    let introspector = document.introspector();
    let mark = |element: &Content| {
        let value = serde_json::to_value(&element.to_packed::<MetadataElem>()?.value).ok()?;
        let anchor: Anchor = serde_json::from_value(value).ok()?;
        let position = introspector.as_ref().position(element.location()?)?;
        let [x, y, w, h] = [position.point.x.to_mm(), position.point.y.to_mm(), anchor.w, anchor.h]
            .map(|millimetres| (millimetres * 100.0).round() / 100.0);
        let target = targets.get(anchor.target)?.clone();
        Some(Mark { page: position.page.get(), target, x, y, w, h, caption: anchor.caption })
    };
    let marks = Vec::from_iter(introspector.query(&MetadataElem::ELEM.select()).iter().filter_map(mark));
    if marks.len() == targets.len() { Ok(marks) } else { Err(fault::layout_failed("a box is missing")) }
}
