//! A drawn signature, for the form and as an image.

use cdesk_model::{Result, Strokes};
use tiny_skia::{Color, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

use crate::fault;

/// The room for ink in a signature field of `parts.typ`, in millimetres.
const INK: [f64; 2] = [70.0, 18.0];
const PEN: f32 = 0.4;
const MARGIN: f32 = 2.0;
const PIXELS_PER_MILLIMETRE: f32 = 8.0;

/// The strokes fitted into a signature field. A dot becomes a very short line, which every reader draws.
pub fn in_millimetres(strokes: &Strokes) -> Vec<Vec<[f64; 2]>> {
    let mut lines = strokes.fitted(INK[0], INK[1]);
    for line in &mut lines {
        line.retain(|point| point.iter().all(|number| number.is_finite()));
        line.iter_mut().flatten().for_each(|number| *number = (*number * 100.0).round() / 100.0);
        line.dedup();
        if let [[x, y]] = line[..] {
            line.push([x + 0.01, y]);
        }
    }
    lines.retain(|line| !line.is_empty());
    lines
}

/// Dark blue ink on white, 592 by 176 pixels.
pub fn signature_png(strokes: &Strokes) -> Result<Vec<u8>> {
    let png = if strokes.is_drawable() { draw(strokes) } else { None };
    Ok(png.ok_or_else(fault::signature_not_drawable)?)
}

fn draw(strokes: &Strokes) -> Option<Vec<u8>> {
    let mut path = PathBuilder::new();
    for line in in_millimetres(strokes) {
        for (index, [x, y]) in line.into_iter().enumerate() {
            let step = if index == 0 { PathBuilder::move_to } else { PathBuilder::line_to };
            step(&mut path, x as f32 + MARGIN, y as f32 + MARGIN);
        }
    }
    let [width, height] = INK.map(|length| ((length as f32 + 2.0 * MARGIN) * PIXELS_PER_MILLIMETRE) as u32);
    let mut pixmap = Pixmap::new(width, height)?;
    pixmap.fill(Color::WHITE);
    let mut paint = Paint::default();
    paint.set_color_rgba8(0x14, 0x28, 0x6e, 0xff);
    let pen = Stroke { width: PEN, line_cap: LineCap::Round, line_join: LineJoin::Round, ..Stroke::default() };
    let scale = Transform::from_scale(PIXELS_PER_MILLIMETRE, PIXELS_PER_MILLIMETRE);
    pixmap.stroke_path(&path.finish()?, &paint, &pen, scale, None);
    pixmap.encode_png().ok()
}
