//! Kinds of file, written by poppler and ImageMagick, which share no code with the reader.

use std::fs;
use std::process::Command;

use image::metadata::Orientation;

use crate::synthetic::read;
use crate::{BLANK, NO, answer_in, crossed_no};

/// The file that `convert` writes from a scan of 150 dpi with a cross for no.
fn converted(arguments: &str, name: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let page = crossed_no();
    let halved = page
        .pixels
        .chunks_exact(2 * page.width)
        .flat_map(|rows| (0..page.width / 2).map(|x| rows[2 * x] / 2 + rows[page.width + 2 * x + 1] / 2));
    let header = format!("P5 {} {} 255\n", page.width / 2, page.height / 2);
    fs::write(folder.path().join("page.pgm"), Vec::from_iter(header.bytes().chain(halved))).unwrap();
    let mut convert = Command::new("convert");
    assert!(
        convert
            .current_dir(&folder)
            .arg("page.pgm")
            .args(arguments.split_whitespace())
            .arg(name)
            .status()
            .unwrap()
            .success()
    );
    fs::read(folder.path().join(name.rsplit(':').next().unwrap())).unwrap()
}

#[test]
fn tiff_is_read_in_every_usual_compression() {
    for compression in ["Group4", "Fax", "LZW", "RLE", "Zip", "None"] {
        let tiff = converted(&format!("-threshold 60% -type bilevel -depth 1 -compress {compression}"), "scan.tif");
        assert_eq!(answer_in(&tiff), NO, "{compression}");
    }
    assert_eq!(answer_in(&converted("-type truecolor -compress JPEG", "scan.tif")), NO);
    let stack = converted("( +clone -rotate 180 ) -compress LZW", "scan.tif");
    assert_eq!((cdesk_paper::count_pictures(&stack).unwrap(), read(&BLANK.form, &stack).len()), (2, 2));
}

#[test]
fn png_and_jpeg_are_read_in_their_less_usual_forms() {
    assert_eq!(answer_in(&converted("-transparent white -quality 10 -define png:bit-depth=16", "scan.png")), NO);
    assert_eq!(answer_in(&converted("-type truecolor -interlace JPEG -sampling-factor 4:2:0", "scan.jpg")), NO);
    assert_eq!(answer_in(&converted("-colorspace CMYK", "scan.jpg")), NO);
}

/// A PDF of one page that shows a Group 4 stream, as scanners write it: bare, or in JBIG2's segments.
fn scanned_pdf(as_jbig2: bool) -> Vec<u8> {
    let fax = converted("-threshold 60%", "group4:scan");
    let [width, height] = [BLANK.pages[0].width, BLANK.pages[0].height].map(|side| side as u32 / 2);
    let segment = |number: u8, kind: u8, body: &[u8]| {
        [&[0, 0, 0, number, kind, 0, 1], &(body.len() as u32).to_be_bytes()[..], body].concat()
    };
    let size = [width, height, 0, 0].map(u32::to_be_bytes).concat();
    let (filter, stream) = match as_jbig2 {
        true => (
            "/JBIG2Decode".to_owned(),
            [segment(0, 48, &[&size[..], &[0, 0, 0]].concat()), segment(1, 38, &[&size[..], &[0, 1], &fax].concat())]
                .concat(),
        ),
        false => (format!("/CCITTFaxDecode /DecodeParms << /K -1 /Columns {width} /Rows {height} >>"), fax),
    };
    let head = format!(
        "%PDF-1.4\n1 0 obj << /Type /Catalog /Pages 2 0 R >> endobj\n2 0 obj << /Type /Pages /Kids [3 0 R] /Count 1 >> endobj\n\
         3 0 obj << /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /XObject << /I 5 0 R >> >> >> endobj\n\
         4 0 obj << /Length 24 >> stream\n595 0 0 842 0 0 cm /I Do\nendstream endobj\n\
         5 0 obj << /Subtype /Image /Width {width} /Height {height} /ColorSpace /DeviceGray /BitsPerComponent 1 /Filter {filter} /Length {} >> stream\n",
        stream.len()
    );
    [head.as_bytes(), &stream, b"\nendstream endobj\ntrailer << /Root 1 0 R >>\n%%EOF\n"].concat()
}

#[test]
fn the_ccitt_and_jbig2_of_scanners_are_read() {
    assert_eq!([false, true].map(|as_jbig2| answer_in(&scanned_pdf(as_jbig2))), [NO, NO]);
}

#[test]
fn a_scanned_page_is_taken_as_its_jpeg_unless_something_is_drawn_over_it() {
    let jpeg = converted("", "scan.jpg");
    let [width, height] = [BLANK.pages[0].width, BLANK.pages[0].height].map(|side| side / 2);
    let with = |more: &str| {
        let content = format!("q 595 0 0 842 0 0 cm /I Do Q {more}");
        let head = format!(
            "%PDF-1.4\n1 0 obj << /Type /Catalog /Pages 2 0 R >> endobj\n2 0 obj << /Type /Pages /Kids [3 0 R] /Count 1 >> endobj\n\
             3 0 obj << /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /XObject << /I 5 0 R >> >> >> endobj\n\
             4 0 obj << /Length {} >> stream\n{content}\nendstream endobj\n\
             5 0 obj << /Subtype /Image /Width {width} /Height {height} /ColorSpace /DeviceGray /BitsPerComponent 8 /Filter /DCTDecode /Length {} >> stream\n",
            content.len(),
            jpeg.len()
        );
        let pdf = [head.as_bytes(), &jpeg, b"\nendstream endobj\ntrailer << /Root 1 0 R >>\n%%EOF\n"].concat();
        let mut is_jpeg = false;
        let all = cdesk_forms::each_page(&pdf, |page| {
            is_jpeg = page.jpeg().is_some();
            Ok(())
        });
        all.map(|()| (is_jpeg, answer_in(&pdf))).unwrap()
    };
    assert_eq!(with(""), (true, NO));
    let yes = crate::box_of(cdesk_model::Answer::Accepted);
    let [x, y] = [yes.x, 297.0 - yes.y - yes.h].map(|millimetres| millimetres * 72.0 / 25.4);
    assert_eq!(with(&format!("{x} {y} 15 15 re f")), (false, Err(cdesk_model::draft::Doubt::SeveralMarks)));
}

#[test]
fn the_blank_form_as_poppler_draws_it_has_no_answer_and_no_doubt() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("form.pdf"), &BLANK.pdf).unwrap();
    for page in (1..=BLANK.pages.len()).map(|page| page.to_string()) {
        let arguments = ["-r", "150", "-jpeg", "-f", &page, "-l", &page, "form.pdf"];
        let reading =
            read(&BLANK.form, &Command::new("pdftoppm").current_dir(&folder).args(arguments).output().unwrap().stdout)
                .remove(0);
        assert!(reading.answers.values().all(|answer| answer.read == Ok(None)), "{reading:?}");
        assert!(reading.signatures.values().all(|field| field.read == Ok(false)), "{reading:?}");
    }
}

#[test]
fn a_photo_without_a_code_is_turned_as_its_exif_says_and_loses_its_metadata() {
    let exif = b"Exif\0\0II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0GPS 54.09N 13.38E";
    let mut photo = Vec::new();
    let mut kept = Vec::new();
    let mut encoder = jpeg_encoder::Encoder::new(&mut photo, 80);
    encoder.add_app_segment(1, exif.to_vec()).unwrap();
    encoder.encode(&[200; 60 * 40], 60, 40, jpeg_encoder::ColorType::Luma).unwrap();
    let all = cdesk_paper::each_picture(&photo, |picture, orientation| {
        assert_eq!(orientation, Orientation::Rotate90);
        kept = cdesk_paper::as_it_is(&picture, orientation)?;
        Ok(())
    });
    all.unwrap();
    assert_eq!(image::load_from_memory(&kept).unwrap().into_luma8().dimensions(), (40, 60));
    assert!(!kept.windows(3).any(|bytes| bytes == b"GPS"));
}

#[test]
fn unusable_files_are_refused_by_their_cause() {
    let jpeg = converted("-resize 10%", "a.jpg");
    let png = converted("-resize 10%", "a.png");
    let tiff = converted("-resize 10%", "a.tif");
    let patched = |file: &[u8], at: usize, bytes: &[u8]| [&file[..at], bytes, &file[at + bytes.len()..]].concat();
    let frame = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    for (code, file) in [
        ("image_too_large", patched(&jpeg, frame + 5, &[0xf0; 4])),
        ("image_too_large", patched(&png, 16, &[0x7f; 8])),
        ("image_damaged", jpeg[..jpeg.len() / 2].to_vec()),
        ("image_damaged", png[..png.len() / 2].to_vec()),
        ("image_damaged", tiff[..tiff.len() / 2].to_vec()),
        ("pdf_damaged", BLANK.pdf[..BLANK.pdf.len() / 2].to_vec()),
        ("scan_is_heic", b"\0\0\0\x18ftypheic\0\0\0\0".to_vec()),
        ("kind_unreadable", b"a letter".to_vec()),
        ("scan_empty", Vec::new()),
    ] {
        assert_eq!(cdesk_paper::each_picture(&file, |_, _| Ok(())).expect_err(code).codes(), [code]);
    }
}

#[test]
fn a_picture_of_any_shape_is_looked_at_without_a_panic() {
    for (width, height) in [(1, 1), (1, 9000), (9000, 2), (13, 7)] {
        let pixels = Vec::from_iter((0..width * height).map(|index| (index * 97) as u8));
        let picture = cdesk_paper::Picture::new(width, height, pixels.into()).unwrap();
        assert!(matches!(cdesk_paper::find(&picture), cdesk_paper::Found::Nothing));
        assert!(cdesk_paper::as_it_is(&picture, Orientation::Rotate90).is_ok());
        assert_eq!(picture.is_blank(), width * height == 1);
    }
}
