//! Recognises a page that is one JPEG and nothing else, as scanners write it. Drawing that would take its colours in
//! full size several times over: hundreds of megabytes at 600 dpi.

use std::borrow::Cow;

use hayro::hayro_syntax::Filter;
use hayro::hayro_syntax::content::ops::TypedInstruction;
use hayro::hayro_syntax::page::{Page, Rotation};
use image::metadata::Orientation;

/// By what share of the page the picture may miss its edges.
const SLACK: f32 = 0.02;

/// The JPEG, and how it has to be turned.
pub fn jpeg_of<'a>(page: &Page<'a>) -> Option<(Cow<'a, [u8]>, Orientation)> {
    let mut instructions = page.typed_operations();
    let mut image = None;
    // An image fills the unit square until it is scaled and moved.
    let mut width = 1.0;
    let mut height = 1.0;
    let mut left = 0.0;
    let mut bottom = 0.0;
    while let Some(instruction) = instructions.next() {
        match instruction {
            TypedInstruction::SaveState(_) => {}
            TypedInstruction::RestoreState(_) if image.is_some() => {}
            TypedInstruction::Transform(by) if image.is_none() => {
                let is_upright = by.1.as_f32() == 0.0 && by.2.as_f32() == 0.0;
                if !is_upright {
                    return None;
                }
                left += width * by.4.as_f32();
                bottom += height * by.5.as_f32();
                width *= by.0.as_f32();
                height *= by.3.as_f32();
            }
            TypedInstruction::XObject(name) if image.is_none() => image = Some(page.resources().get_x_object(name.0)?),
            _ => return None,
        }
    }

    let image = image?;
    let sheet = page.intersected_crop_box();
    let edges = [left, bottom, left + width, bottom + height].into_iter().zip([sheet.x0, sheet.y0, sheet.x1, sheet.y1]);
    let fills_the_page = edges.into_iter().all(|(its, page)| (its - page as f32).abs() <= SLACK * width);
    let is_altered = ["Decode", "Mask", "SMask", "OC"].iter().any(|key| image.dict().contains_key(key.as_bytes()));
    let is_plain = matches!(image.filters()[..], [Filter::DctDecode]) && !page.raw().contains_key(b"Annots");
    let orientation = match page.rotation() {
        Rotation::None => Orientation::NoTransforms,
        Rotation::Horizontal => Orientation::Rotate90,
        Rotation::Flipped => Orientation::Rotate180,
        Rotation::FlippedHorizontal => Orientation::Rotate270,
    };
    (fills_the_page && is_plain && !is_altered).then(|| (image.raw_data(), orientation))
}
