//! The code on a page.

use cdesk_forms::Paper;
use cdesk_forms::code::{PageCode, Row, Unread, fingerprint};
use cdesk_model::Answer;
use cdesk_paper::Found;
use qrcodegen::{QrCode, QrCodeEcc};

use crate::BLANK;
use crate::synthetic::{Blank, Canvas};

/// Sheets with such codes lie in files. This test never changes.
#[test]
fn format_1_stays_as_it_is() {
    let bytes = b"\xcd\x01\x03\xba\x78\x16\xbf\x8f\x12\x34\x5e\xed\xc0\xde\0\x02\0\x04\0\x06\x02de\x04\x08\0\0\x02\x25\x0f\x02\x1e\xba\x78\x04p-17";
    let code = PageCode {
        paper: Paper::Letter,
        participants_copy: true,
        draft: false,
        template: fingerprint("abc"),
        targets: [0x12, 0x34],
        copy: 0x5eed_c0de,
        page: 2,
        pages: 4,
        before: 6,
        language: "de".into(),
        captions: [4, 8, 0, 0],
        rows: vec![Row { boxes: 2, y: 129.5 }, Row { boxes: 0, y: 54.2 }],
        ids: vec![(fingerprint("abc"), "p-17".into())],
    };
    assert_eq!(code.to_bytes(), bytes);
    assert_eq!(PageCode::from_bytes(bytes), Ok(code));
    assert!((0..32).all(|length| PageCode::from_bytes(&bytes[..length]) == Err(Unread::Foreign)));
}

fn with_found<T: Send>(page: &Canvas, look: impl Fn(Found) -> T) -> T {
    let picture = cdesk_paper::Picture::new(page.width, page.height, page.pixels.as_slice().into()).unwrap();
    look(cdesk_paper::find(&picture))
}

fn with_page<T: Send>(page: &Canvas, look: impl Fn(&cdesk_paper::Page) -> T) -> T {
    with_found(page, |found| if let Found::Pages(pages) = found { Some(look(&pages[0])) } else { None }).unwrap()
}

#[test]
fn every_page_names_its_form_language_copy_number_and_ids() {
    for (number, page) in (1..).zip(&BLANK.pages) {
        let code = with_page(page, |page| page.code.clone());
        assert!(code.names(&BLANK.form.template.key));
        assert_eq!((code.page, code.pages.into(), code.copy), (number, BLANK.pages.len(), 0x5eed_c0de));
        assert_eq!((code.language.as_str(), code.ids_in(&BLANK.form.domain).0["Pseudonym"].as_str()), ("de", "p-17"));
    }
}

#[test]
fn an_id_too_long_for_the_code_is_left_out_of_it_and_five_boxes_are_read_in_two_rows() {
    let mut form = BLANK.form.clone();
    form.parts.retain(|part| part.name() == crate::MODULE);
    form.parts[0].assigned.offered.extend([Answer::AcceptedOptOut, Answer::Objected, Answer::NotChosen]);
    let blank = Blank::of(form, Paper::Letter, Some(&"x".repeat(120)));
    let fifth = &blank.marks[4];
    let dice = &mut crate::Dice::new(3);
    let mut page = blank.pages[fifth.page - 1].clone();
    crate::Hand { page: &mut page, dice, pen: crate::Pen::BLACK }.cross(crate::middle(fifth));
    let reading = with_page(&page, |page| page.read(&blank.form).unwrap());
    assert_eq!((reading.answers[crate::MODULE].read, reading.ids.0.len()), (Ok(Some(Answer::NotChosen)), 0));
}

#[test]
fn a_page_is_not_read_as_a_form_with_other_boxes() {
    let mut form = BLANK.form.clone();
    form.parts.reverse();
    assert_eq!(with_page(&BLANK.pages[0], |page| page.read(&form).unwrap_err().code), "form_differs");
}

fn sheet_with_code(bytes: &[u8]) -> Canvas {
    let code = QrCode::encode_binary(bytes, QrCodeEcc::Low).unwrap();
    let is_dark = |index: i32| code.get_module(index % 1200 / 5 - 170, index / 1200 / 5 - 15);
    Canvas {
        width: 1200,
        height: 1700,
        pixels: (0..1200 * 1700).map(|index| if is_dark(index) { 20 } else { 240 }).collect(),
    }
}

#[test]
fn a_gics_code_gives_template_and_ids_and_a_later_format_is_recognised() {
    let sheet = sheet_with_code(
        "template=MII;Einwilligung für alle;1.6.d#printSignerDate=2024-03-01#Pseudonym=dic_1H51T#junk".as_bytes(),
    );
    let code = with_found(&sheet, |found| if let Found::Gics(code) = found { Some(code) } else { None }).unwrap();
    assert_eq!(code.template.to_string(), "MII;Einwilligung für alle;1.6.d");
    assert_eq!(code.ids, [("Pseudonym".to_owned(), "dic_1H51T".to_owned())].into());

    assert!(with_found(&sheet_with_code(b"\xcd\x02 and whatever follows"), |found| matches!(found, Found::Newer)));
    assert!(with_found(&sheet_with_code(b"https://example.org/a-poster"), |found| matches!(found, Found::Nothing)));
}
