//! What is kept from one form for the next never shows in it.

use serde_json::json;

use crate::poppler::Pdf;
use crate::sample::{blank, filled, form, html};

#[test]
fn a_form_has_the_same_bytes_after_another_persons_as_on_its_own() {
    let hers = || filled(json!({"ids": {"Pseudonym": "p-18"}, "answers": {"Data use": "DECLINED"}})).pdf;
    cdesk_forms::forget();
    let alone = hers();
    cdesk_forms::forget();
    filled(json!({}));
    assert!(hers() == alone);
}

#[test]
fn an_edited_text_is_printed_in_place_of_the_last_one() {
    let mut form = form();
    for (now, before) in [("owls", "larks"), ("larks", "owls"), ("owls", "larks")] {
        form.parts[1].module.text = html(&format!("My data may be used to study {now}."));
        let text = Pdf::of(&blank(&form).pdf).text();
        assert!(text.contains(now) && !text.contains(before), "{text}");
    }
}

#[test]
fn page_numbers_are_right_after_a_longer_or_shorter_form() {
    let mut form = form();
    let mut counts = Vec::new();
    for paragraphs in [1, 120, 120, 60, 1] {
        form.parts[1].module.text = html(&"<p>One more line.</p>".repeat(paragraphs));
        let printed = blank(&form);
        let text = Pdf::of(&printed.pdf).text();
        let pages = cdesk_forms::page_count(&printed.pdf).unwrap();
        for page in 1..=pages {
            assert_eq!(text.matches(&format!("Page {page} of {pages}")).count(), 1, "{text}");
        }
        counts.push(pages);
    }
    assert!(counts[0] < counts[3] && counts[3] < counts[1], "{counts:?}");
}

#[test]
fn a_page_drawn_from_the_layout_looks_like_that_of_the_pdf() {
    let grey = |png: Vec<u8>| image::imageops::blur(&image::load_from_memory(&png).unwrap().into_luma8(), 1.0);
    for printed in [blank(&form()), filled(json!({}))] {
        let layout = printed.layout.unwrap();
        assert_eq!(layout.page_count(), cdesk_forms::page_count(&printed.pdf).unwrap());
        for page in 0..layout.page_count() {
            let ours = grey(layout.page_png(page, 600).unwrap());
            let pdfs = grey(cdesk_forms::page_png(&printed.pdf, page, 600).unwrap());
            assert_eq!(ours.dimensions(), pdfs.dimensions());
            let most = ours.iter().zip(pdfs.iter()).map(|(a, b)| a.abs_diff(*b)).max().unwrap();
            assert!(most < 48, "page {page} differs by {most} of 255");
        }
        assert_eq!(layout.page_png(9, 600).unwrap_err().codes(), ["page_missing"]);
    }
}
