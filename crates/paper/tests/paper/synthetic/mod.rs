//! Seeded, synthetic photos of filled-in forms, and how well they are read. The benchmark shares it.

pub mod camera;
pub mod hand;
pub mod trial;

use cdesk_exchange::Reading;
use cdesk_forms::{Mark, Paper, Printout};
use cdesk_model::draft::PageReading;
use cdesk_model::{Finalization, Form, Ids, Language, TemplateType};
use cdesk_paper::Found;

pub const DEMO: &[u8] = include_bytes!("../../../../../assets/demo/study.json");
/// Of the printed page from which photos are made: 300 dpi, in pixels to a millimetre.
pub const DENSITY: f32 = 300.0 / 25.4;

/// Grey pixels.
#[derive(Clone)]
pub struct Canvas {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<u8>,
}

impl Canvas {
    pub fn jpeg(&self, quality: u8) -> Vec<u8> {
        let mut bytes = Vec::new();
        let [width, height] = [self.width, self.height].map(|side| side as u16);
        let encoder = jpeg_encoder::Encoder::new(&mut bytes, quality);
        encoder.encode(&self.pixels, width, height, jpeg_encoder::ColorType::Luma).expect("a picture");
        bytes
    }
}

/// A form that is printed and rendered once, to be filled in many times.
pub struct Blank {
    pub form: Form,
    pub pdf: Vec<u8>,
    pub marks: Vec<Mark>,
    pub pages: Vec<Canvas>,
}

/// The first consent of a study file, released.
pub fn consent_of(study: &[u8]) -> Form {
    let reading = Reading { language: Language::german(), zone: "Europe/Berlin".parse().expect("a zone") };
    let study = cdesk_exchange::read_study(study, &reading).expect("a study").study;
    let consent = study.templates.iter().find(|template| template.kind == TemplateType::Consent).expect("a consent");
    let mut form = study.form(&consent.key).expect("a form");
    form.template.about.release =
        Some(Finalization { at: now(), by: "author".into(), approval: String::new(), values: Default::default() });
    form
}

pub fn now() -> cdesk_model::Moment {
    "2026-03-02T12:00:00+01:00".parse().expect("a moment")
}

impl Blank {
    pub fn of(form: Form, paper: Paper, id: Option<&str>) -> Self {
        let ids = Ids::from_iter(id.map(|id| (form.domain.id_types[0].name.clone(), id.to_owned())));
        let printout = Printout { paper, copy: 0x5eed_c0de, for_participant: false };
        let printed = cdesk_forms::blank_on(printout, &form, &form.template.language, &ids, now()).expect("a PDF");
        let mut pages = Vec::new();
        let render = cdesk_forms::each_page(&printed.pdf, |page| {
            pages.push(page.drawn((paper.size()[1] * DENSITY).round() as u16, |page| {
                let pixels = page.rgba.chunks_exact(4).map(|pixel| pixel[1]).collect();
                Canvas { width: page.width, height: page.height, pixels }
            }));
            Ok(())
        });
        render.expect("pages");
        Self { form, pdf: printed.pdf, marks: printed.marks, pages }
    }
}

/// Every page of the form that is found in the file.
pub fn read(form: &Form, file: &[u8]) -> Vec<PageReading> {
    let mut readings = Vec::new();
    let all = cdesk_paper::each_picture(file, |picture, _| {
        if let Found::Pages(pages) = cdesk_paper::find(&picture) {
            readings.extend(pages.iter().map(|page| page.read(form).expect("a page of this form")));
        }
        Ok(())
    });
    all.expect("a picture");
    readings
}

pub struct Dice(pub fastrand::Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)))
    }

    pub fn between(&mut self, least: f32, most: f32) -> f32 {
        least + (most - least) * self.0.f32()
    }

    pub fn about_zero(&mut self, most: f32) -> f32 {
        self.between(-most, most)
    }

    pub fn chance(&mut self, share: f32) -> bool {
        self.0.f32() < share
    }
}
