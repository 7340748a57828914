//! Adds the corner marks and the code to the finished pages of a blank form, when the places of its boxes are known.

use cdesk_model::{Form, Ids, Item, Language, Problem};
use qrcodegen::{QrCode, QrCodeEcc, QrSegment, Version};
use typst::layout::{Abs, Frame, FrameItem, Point, Size};
use typst::model::Document;
use typst::syntax::Span;
use typst::visualize::{Color, Curve, Geometry};
use typst_layout::PagedDocument;

use crate::code::{self, PageCode, Row, fingerprint, layout};
use crate::{Mark, Printout, Target, fault};

pub struct Stamp<'a> {
    pub form: &'a Form,
    pub language: &'a Language,
    pub ids: &'a Ids,
    pub printout: Printout,
}

impl Stamp<'_> {
    pub fn add_to(&self, document: &PagedDocument, marks: &[Mark]) -> Result<PagedDocument, Problem> {
        let mut pages = document.pages().to_vec();
        let paper = self.printout.paper;
        for (index, page) in pages.iter_mut().enumerate() {
            let code = self.code(index + 1, document.pages().len(), marks);
            let qr_code = code.and_then(|code| qr_code(&code.to_bytes()));
            let qr_code = qr_code.ok_or_else(|| fault::layout_failed("no room in the page's code"))?;
            draw(&mut page.frame, paper.code_corner(), qr_code, Color::BLACK);
            for centre in paper.corner_marks() {
                for (sevenths, color) in [(7.0, Color::BLACK), (5.0, Color::WHITE), (3.0, Color::BLACK)] {
                    let diameter = layout::CORNER_MARK * sevenths / 7.0;
                    let disc = Curve::ellipse(Size::splat(Abs::mm(diameter.into())));
                    draw(&mut page.frame, centre.map(|at| at - diameter / 2.0), disc, color);
                }
            }
        }
        Ok(PagedDocument::new(pages.into(), document.info().clone()))
    }

    fn code(&self, page: usize, pages: usize, marks: &[Mark]) -> Option<PageCode> {
        let mut rows = Vec::<Row>::new();
        let mut captions = [0; 4];
        for mark in marks.iter().filter(|mark| mark.page == page) {
            let y = mark.y as f32;
            if let Target::Signature { .. } = mark.target {
                rows.push(Row { boxes: 0, y });
                continue;
            }
            let column = layout::COLUMNS.iter().position(|x| (x - mark.x as f32).abs() < 0.1)?;
            captions[column] = captions[column].max(mark.caption.ceil() as u8);
            match column {
                0 => rows.push(Row { boxes: 1, y }),
                _ => rows.last_mut()?.boxes += 1,
            }
        }
        Some(PageCode {
            paper: self.printout.paper,
            participants_copy: self.printout.for_participant,
            draft: !self.form.template.is_final(),
            template: fingerprint(&self.form.template.key.to_string()),
            targets: code::fingerprint_of_targets(self.form),
            copy: self.printout.copy,
            page: page.try_into().ok()?,
            pages: pages.try_into().ok()?,
            before: marks.iter().filter(|mark| mark.page < page).count().try_into().ok()?,
            language: self.language.to_string(),
            captions,
            rows,
            ids: self.ids.iter().map(|id| (fingerprint(&id.kind), id.value)).collect(),
        })
    }
}

/// The dark modules as one shape, so that no seams show between them.
fn qr_code(bytes: &[u8]) -> Option<Curve> {
    let segments = [QrSegment::make_bytes(bytes)];
    let code =
        QrCode::encode_segments_advanced(&segments, QrCodeEcc::Medium, Version::new(3), Version::MAX, None, true)
            .ok()?;
    let module = Abs::mm(layout::CODE.into()) / f64::from(code.size());
    let at = |x: i32, y: i32| Point::new(module * f64::from(x), module * f64::from(y));
    let mut curve = Curve::new();
    for y in 0..code.size() {
        let starts_a_run = |x: &i32| code.get_module(*x, y) && !code.get_module(x - 1, y);
        for x in (0..code.size()).filter(starts_a_run) {
            let end = (x..).find(|x| !code.get_module(*x, y))?;
            curve.move_(at(x, y));
            curve.line(at(end, y));
            curve.line(at(end, y + 1));
            curve.line(at(x, y + 1));
            curve.close();
        }
    }
    Some(curve)
}

fn draw(frame: &mut Frame, [x, y]: [f32; 2], curve: Curve, color: Color) {
    let shape = FrameItem::Shape(Geometry::Curve(curve).filled(color), Span::detached());
    frame.push(Point::new(Abs::mm(x.into()), Abs::mm(y.into())), shape);
}
