//! Scans, page images and joining. All images are synthetic.

use std::io::Cursor;

use cdesk_forms::{join, page_count, page_png, scan_to_pdf, signature_png};
use cdesk_model::{Place, Strokes};
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageFormat, Luma, LumaA};

use crate::poppler::{Pdf, assert_in_order};
use crate::sample::{blank, form};

/// White and wide, with a black top left quarter.
fn sheet() -> DynamicImage {
    GrayImage::from_fn(96, 64, |x, y| Luma([if x < 48 && y < 32 { 0 } else { 255 }])).into()
}

fn encoded(image: &DynamicImage, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image.write_to(&mut file, format).unwrap();
    file.into_inner()
}

/// A JPEG with an EXIF orientation, and private notes inside and after it.
fn photo(orientation: u8) -> Vec<u8> {
    let exif = [b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0", &[orientation][..], b"\0\0\0\0\0\0PRIVATE"]
        .concat();
    let jpeg = encoded(&sheet().into_rgb8().into(), ImageFormat::Jpeg);
    [&jpeg[..2], &[0xff, 0xe1, 0, exif.len() as u8 + 2], &exif, &jpeg[2..], b"PRIVATE"].concat()
}

/// Whether it is wide, and which quarters are dark.
fn looks(image: &GrayImage) -> (bool, [bool; 4]) {
    let (width, height) = image.dimensions();
    let is_dark = |(x, y)| image.get_pixel(width * x / 4, height * y / 4).0[0] < 128;
    (width > height, [(1, 1), (3, 1), (1, 3), (3, 3)].map(is_dark))
}

fn shown(pdf: &[u8], index: usize, width: u32) -> GrayImage {
    image::load_from_memory(&page_png(pdf, index, width).unwrap()).unwrap().into_luma8()
}

/// One empty page, and one more object.
fn handmade(version: &str, size: &str, object: &str, trailer: &str) -> Vec<u8> {
    let mut pdf = format!("%PDF-{version}\n");
    let mut table = "xref\n0 5\n0000000000 65535 f \n".to_owned();
    let page = format!("<</Type/Page/Parent 2 0 R/MediaBox[0 0 {size}]>>");
    let bodies = ["<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>", &page, object];
    for (index, body) in bodies.iter().enumerate() {
        table += &format!("{:010} 00000 n \n", pdf.len());
        pdf += &format!("{} 0 obj\n{body}\nendobj\n", index + 1);
    }
    format!("{pdf}{table}trailer\n<</Size 5/Root 1 0 R{trailer}>>\nstartxref\n{}\n%%EOF\n", pdf.len()).into_bytes()
}

#[test]
fn a_photo_is_turned_upright_and_loses_its_metadata() {
    for orientation in 1..=8 {
        let mut upright = sheet();
        upright.apply_orientation(Orientation::from_exif(orientation).unwrap());
        let pdf = scan_to_pdf("photo.jpg", &photo(orientation)).unwrap();
        assert_eq!(looks(&Pdf::of(&pdf).page(1).0), looks(&upright.into_luma8()), "orientation {orientation}");
        assert!(!pdf.windows(7).any(|bytes| bytes == b"PRIVATE"));
    }
}

#[test]
fn a_transparent_png_lies_on_white_and_is_compressed() {
    let ink = image::ImageBuffer::from_fn(600, 400, |x, y| LumaA([0_u8, if x < 300 && y < 200 { 255 } else { 0 }]));
    let pdf = scan_to_pdf("named-wrongly.pdf", &encoded(&ink.into(), ImageFormat::Png)).unwrap();
    assert_eq!(looks(&Pdf::of(&pdf).page(1).0), looks(&sheet().into_luma8()));
    assert!(pdf.len() < 20_000, "{}", pdf.len());
}

#[test]
fn a_pdf_is_kept_byte_for_byte() {
    let pdf = blank(&form()).pdf;
    assert!(scan_to_pdf("scan.pdf", &pdf).unwrap() == pdf && join(&[&pdf]).unwrap() == pdf);
}

#[test]
fn what_cannot_be_evidence_is_refused_with_its_name() {
    let pdf = blank(&form()).pdf;
    let png = encoded(&sheet(), ImageFormat::Png);
    let jpeg = photo(1);
    let mut huge = jpeg.clone();
    let frame = huge.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    huge[frame + 5..frame + 9].fill(0x3f);
    let key = "41".repeat(32);
    let lock = format!("<</Filter/Standard/V 1/R 2/P -4/O<{key}>/U<{key}>>>");
    let bomb = "<</Subtype/Image/Width 90000/Height 90000/Length 1>>\nstream\n0\nendstream";
    for (bytes, code) in [
        (&b""[..], "scan_empty"),
        (b"Dear colleague", "scan_kind_unsupported"),
        (&encoded(&sheet().into_rgb8().into(), ImageFormat::Gif), "scan_kind_unsupported"),
        (b"\0\0\0\x18ftypheic\0\0\0\0", "scan_is_heic"),
        (&png[..png.len() / 2], "image_damaged"),
        (&jpeg[..jpeg.len() - 30], "image_damaged"),
        (&huge, "image_too_large"),
        (b"%PDF-1.7 %%EOF", "pdf_damaged"),
        (&pdf[..pdf.len() - 200], "pdf_damaged"),
        (&handmade("1.4", "595 842", &lock, "/Encrypt 4 0 R/ID[<41><41>]"), "pdf_protected"),
        (&handmade("1.4", "595 842", bomb, ""), "image_too_large"),
    ] {
        let refusal = scan_to_pdf("page 1", bytes).err().unwrap_or_else(|| panic!("not refused as {code}"));
        assert_eq!(refusal.codes(), [code]);
        assert_eq!(refusal.problems[0].place, Some(Place::Scan("page 1".to_owned())));
        assert!(refusal.to_string().starts_with("page 1: "));
    }
}

#[test]
fn joined_pdfs_keep_their_pages_in_order() {
    let form = blank(&form()).pdf;
    let photo = scan_to_pdf("photo.jpg", &photo(1)).unwrap();
    let joined = join(&[&photo, &form, &handmade("2.0", "595 842", "null", "")]).unwrap();
    assert_eq!(page_count(&joined).unwrap(), page_count(&form).unwrap() + 2);
    assert_eq!(looks(&Pdf::of(&joined).page(1).0), looks(&sheet().into_luma8()));
    assert_in_order(&Pdf::of(&joined).pages()[1], ["Consent to the sleep study", "Page 1 of"]);
    assert_eq!(join(&[]).unwrap_err().codes(), ["nothing_to_join"]);
    assert_eq!(join(&[&form, b"other"]).unwrap_err().codes(), ["pdf_damaged"]);
}

#[test]
fn a_page_is_shown_at_the_width_asked_for_within_reason() {
    let pdf = scan_to_pdf("photo.jpg", &photo(1)).unwrap();
    assert_eq!(shown(&pdf, 0, 300).dimensions(), (300, 200));
    assert_eq!(looks(&shown(&pdf, 0, 300)), looks(&sheet().into_luma8()));
    assert_eq!(page_png(&pdf, 1, 300).unwrap_err().codes(), ["page_missing"]);
    assert_eq!(shown(&handmade("1.4", "10 10000", "null", ""), 0, u32::MAX).dimensions(), (8, 8000));
}

#[test]
fn a_signature_becomes_an_image_with_ink() {
    let png = signature_png(&Strokes(vec![vec![[10.0, 40.0], [32.0, 8.0], [55.0, 42.0]]])).unwrap();
    let image = image::load_from_memory(&png).unwrap().into_luma8();
    assert!((300..3000).contains(&image.pixels().filter(|pixel| pixel.0[0] < 128).count()));
    for strokes in [vec![], vec![vec![[f64::NAN, 0.0], [1.0, 1.0]]]] {
        assert_eq!(signature_png(&Strokes(strokes)).unwrap_err().codes(), ["signature_not_drawable"]);
    }
}
