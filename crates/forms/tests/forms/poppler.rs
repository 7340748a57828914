//! A PDF as an independent reader sees it.

use std::process::Command;

use cdesk_forms::Mark;
use image::GrayImage;
use tempfile::NamedTempFile;

const PIXELS_PER_MILLIMETRE: f64 = 5.0;

pub struct Pdf(NamedTempFile);

impl Pdf {
    pub fn of(bytes: &[u8]) -> Self {
        Self::named(std::thread::current().name().unwrap(), bytes)
    }

    /// With `CDESK_KEEP_PDFS` set to a folder, the PDF is left there to be looked at.
    pub fn named(name: &str, bytes: &[u8]) -> Self {
        if let Some(folder) = std::env::var_os("CDESK_KEEP_PDFS") {
            let name = name.replace(|c: char| !c.is_alphanumeric(), "-") + ".pdf";
            std::fs::write(std::path::Path::new(&folder).join(name), bytes).unwrap();
        }
        let file = NamedTempFile::new().unwrap();
        std::fs::write(&file, bytes).unwrap();
        Self(file)
    }

    fn run(&self, tool: &str, before: &[&str], after: &[&str]) -> Vec<u8> {
        let output = Command::new(tool).args(before).arg(self.0.path()).args(after).output().unwrap();
        assert!(output.status.success(), "{tool}: {}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    }

    pub fn info(&self, options: &[&str]) -> String {
        String::from_utf8_lossy(&self.run("pdfinfo", options, &[])).into_owned()
    }

    pub fn fonts(&self) -> String {
        String::from_utf8(self.run("pdffonts", &[], &[])).unwrap()
    }

    pub fn images(&self) -> usize {
        String::from_utf8(self.run("pdfimages", &["-list"], &[])).unwrap().lines().count() - 2
    }

    pub fn attachment(&self) -> Vec<u8> {
        let saved = NamedTempFile::new().unwrap();
        self.run("pdfdetach", &["-save", "1", "-o", saved.path().to_str().unwrap()], &[]);
        std::fs::read(saved).unwrap()
    }

    fn read(&self, options: &[&str]) -> Vec<String> {
        String::from_utf8(self.run("pdftotext", options, &["-"]))
            .unwrap()
            .split_terminator('\u{c}')
            .map(spaced)
            .collect()
    }

    /// The words of each page, with one space between them.
    pub fn pages(&self) -> Vec<String> {
        self.read(&[])
    }

    pub fn text(&self) -> String {
        self.pages().join(" ")
    }

    /// The text of A4 pages without their running head and foot.
    pub fn body(&self) -> String {
        self.read(&["-x", "0", "-y", "56", "-W", "600", "-H", "700"]).join(" ")
    }

    pub fn is_archival_and_accessible(&self) -> bool {
        let metadata = self.info(&["-meta"]);
        ["<pdfaid:part>3<", "<pdfaid:conformance>A<", "<pdfuaid:part>1<"].iter().all(|claim| metadata.contains(claim))
    }

    /// Counted from 1.
    pub fn page(&self, number: usize) -> Page {
        let number = number.to_string();
        let png = self.run("pdftoppm", &["-png", "-r", "127", "-f", &number, "-l", &number], &[]);
        Page(image::load_from_memory(&png).unwrap().into_luma8())
    }
}

pub struct Page(pub GrayImage);

impl Page {
    /// The share of dark pixels in a rectangle, given in millimetres.
    pub fn ink(&self, rectangle: [f64; 4]) -> f64 {
        let [x, y, w, h] = rectangle.map(|length| (length * PIXELS_PER_MILLIMETRE).round() as u32);
        let pixels = (x..x + w).flat_map(|x| (y..y + h).map(move |y| (x, y)));
        pixels.filter(|&(x, y)| self.0.get_pixel(x, y).0[0] < 190).count() as f64 / f64::from(w * h)
    }

    pub fn ink_inside(&self, mark: &Mark) -> f64 {
        self.ink([mark.x + 0.6, mark.y + 0.6, mark.w - 1.2, mark.h - 1.2])
    }
}

pub fn spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub fn assert_in_order(text: &str, passages: impl IntoIterator<Item = impl AsRef<str>>) {
    let mut rest = text;
    for passage in passages {
        let passage = passage.as_ref();
        let Some((_, after)) = rest.split_once(passage) else {
            panic!("“{passage}” is not in what is left: {rest}")
        };
        rest = after;
    }
}
