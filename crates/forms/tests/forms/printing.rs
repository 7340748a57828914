//! Blank and filled forms.

use cdesk_forms::{Mark, Paper, Target};
use cdesk_model::{Answer, Ids, Language};
use serde_json::json;

use crate::poppler::{Pdf, assert_in_order};
use crate::sample::{self, blank, filled, form, html, now, signature};

#[test]
fn a_blank_form_has_all_its_parts_in_order() {
    let pdf = Pdf::of(&blank(&form()).pdf);
    let parts = "Sample Hospital|Consent to the sleep study|Version 1.0|Please read this carefully.|Purpose|We study sleep.|\
                 Data use|My data may be used for research.|Yes|Recontact|Ward|Admitted (DD.MM.YYYY)|\
                 You can withdraw at any time.|office@example.org|Participant|Signature";
    assert_in_order(&pdf.text(), parts.split('|'));
    assert!(pdf.text().contains("A yes here needs a yes to “Data use”."));
    assert!(!pdf.text().contains("Draft"));
    assert!(pdf.is_archival_and_accessible());
}

#[test]
fn every_page_of_a_draft_has_the_ids_its_number_and_a_warning() {
    let mut form = form();
    form.template.about.release = None;
    form.template.header = html(&"<p>Another line.</p>".repeat(70));
    let pages = Pdf::of(&blank(&form).pdf).pages();
    assert!(pages.len() > 2);
    for (index, page) in pages.iter().enumerate() {
        assert_in_order(page, ["Draft", "Pseudonym: p-17", &format!("Page {} of {}", index + 1, pages.len())]);
    }
}

#[test]
fn marks_are_written_as_the_command_promises() {
    let marks = serde_json::to_value(blank(&form()).marks).unwrap();
    let keys = |index: usize| Vec::from_iter(marks[index].as_object().unwrap().keys().cloned()).join(" ");
    assert_eq!((keys(0), keys(5)), ("page module answer x y w h".into(), "page role x y w h".into()));
    assert_eq!([&marks[1]["module"], &marks[1]["answer"], &marks[5]["role"]], ["Data use", "DECLINED", "physician"]);
}

#[test]
fn marks_lie_on_empty_boxes_in_the_same_columns_on_both_papers() {
    let mut form = form();
    form.parts[2].assigned.default = Some(Answer::Declined);
    for (paper, size) in [(Paper::Letter, "(letter)"), (Paper::A4, "(A4)")] {
        let printed = cdesk_forms::blank_on(
            cdesk_forms::Printout { paper, ..Default::default() },
            &form,
            &Language::english(),
            &Ids::default(),
            now(),
        )
        .unwrap();
        let pdf = Pdf::of(&printed.pdf);
        assert!(pdf.info(&[]).contains(size));
        assert_eq!(Vec::from_iter(printed.marks.iter().map(|mark| mark.x)), [26.0, 65.0, 26.0, 65.0, 110.0, 110.0]);
        for mark @ &Mark { x, y, w, h, .. } in &printed.marks {
            let page = pdf.page(mark.page);
            assert_eq!(page.ink_inside(mark), 0.0, "{mark:?}");
            for edge in [[x - 0.3, y, 0.6, h], [x + w - 0.3, y, 0.6, h], [x, y - 0.3, w, 0.6], [x, y + h - 0.3, w, 0.6]]
            {
                assert!(page.ink(edge) > 0.3, "{mark:?} has no line at {edge:?}");
            }
        }
    }
}

#[test]
fn a_full_page_keeps_its_text_clear_of_the_corner_marks_and_the_code() {
    let mut form = form();
    form.template.header = html(&"Another sentence. ".repeat(400));
    let page = Pdf::of(&blank(&form).pdf).page(1);
    let corner_marks = [[8.8, 8.8], [192.8, 8.8], [8.8, 279.8], [192.8, 279.8]].map(|[x, y]| [x, y, 8.4]);
    for [x, y, size] in corner_marks.into_iter().chain([[165.0, 265.5, 24.0]]) {
        assert!(page.ink([x, y, size, size]) > 0.3, "nothing at {x}, {y}");
        let sides = [[x - 2.0, y, 1.5, size], [x + size + 0.5, y, 1.5, size]];
        for strip in sides.into_iter().chain([[x, y - 2.0, size, 1.5], [x, y + size + 0.5, size, 1.5]]) {
            assert_eq!(page.ink(strip), 0.0, "{strip:?}");
        }
    }
}

#[test]
fn a_question_stays_with_its_boxes_wherever_the_page_ends() {
    for (lines_before, lines) in [(18, 6), (22, 6), (26, 6), (0, 58), (0, 62), (0, 66)] {
        let mut form = form();
        form.template.header = html(&"<p>Filler.</p>".repeat(lines_before));
        form.parts[1].module.text = html(&format!("<p>Opening.</p>{}<p>Closing.</p>", "<p>More.</p>".repeat(lines)));
        let printed = blank(&form);
        let page = &Pdf::of(&printed.pdf).pages()[printed.marks[0].page - 1];
        assert!(page.contains("Closing."), "{lines_before}, {lines}");
        assert_eq!(page.contains("Opening."), lines == 6, "{lines_before}, {lines}");
    }
}

#[test]
fn a_signed_form_has_ink_in_the_chosen_boxes_and_the_signature_fields_only() {
    let printed = filled(json!({}));
    let pdf = Pdf::of(&printed.pdf);
    let inked = printed.marks.iter().map(|mark| pdf.page(mark.page).ink_inside(mark) > 0.02);
    assert_eq!(Vec::from_iter(inked), [true, false, false, true, true, true]);
    assert_eq!(pdf.images(), 0, "signatures are vectors");
    assert_in_order(
        &pdf.text(),
        ["Answer: Yes", "Answer: No", "3B", "Erika Beispiel", "Greifswald", "10:15 (UTC+01:00)"],
    );
    assert!(!pdf.text().contains("Transcript"));
    assert!(pdf.is_archival_and_accessible());
}

#[test]
fn the_response_is_attached_and_the_bytes_are_the_same_each_time() {
    let response = br#"{"resourceType":"QuestionnaireResponse"}"#;
    let print = || cdesk_forms::filled(&form(), &sample::document(&form(), json!({})), Some(response)).unwrap().pdf;
    let first = print();
    assert!(first == print());
    assert_eq!(Pdf::of(&first).attachment(), response);
    assert!(Pdf::of(&first).is_archival_and_accessible());
}

#[test]
fn a_paper_document_is_a_transcript_and_an_open_question_says_so() {
    let on_paper = json!([{"role": "participant", "signedAt": "2026-03-01"}]);
    let text = Pdf::of(&filled(json!({"signatures": on_paper, "answers": {"Data use": "ACCEPTED"}})).pdf).text();
    assert_in_order(&text, ["Transcript of a paper form", "Recorded as: Not chosen", "Signed on paper", "Not signed"]);
}

#[test]
fn everyone_who_signed_gets_a_block_with_their_name_in_embedded_fonts() {
    let names = ["Işıl Çağrı İnönü", "Łucja Żółć", "Ґалина Їжакевич", "Nguyễn Thị Hường", "محمد حسن"];
    let roles = ["participant", "physician", "guardian", "witness", "interpreter"];
    let signatures = Vec::from_iter(roles.iter().zip(names).map(|(role, name)| signature(role, name)));
    let printed = filled(json!({"signatures": signatures}));
    let signed = printed.marks.iter().filter_map(|mark| match &mark.target {
        Target::Signature { role } => Some(role.to_string()),
        Target::Answer { .. } => None,
    });
    assert_eq!(Vec::from_iter(signed), roles);
    let pdf = Pdf::of(&printed.pdf);
    assert_in_order(&pdf.text(), names);
    assert!(pdf.fonts().lines().skip(2).all(|font| font.contains("+NotoSans") || font.contains("+DejaVu")));
    assert!(pdf.is_archival_and_accessible());
}

#[test]
fn arabic_with_vowel_marks_and_combining_accents_prints() {
    let printed = filled(
        json!({"fields": {"Ward": "مُحَمَّد عبد الله لا Nguye\u{302}\u{303}n q\u{323}\u{307} \u{200f}\u{200b}\t\u{0}"}}),
    );
    assert!(Pdf::of(&printed.pdf).info(&["-meta"]).contains("<pdfaid:part>3<"));
}

#[test]
fn a_character_that_no_font_has_is_refused_by_name() {
    assert_eq!(cdesk_forms::unprintable("a\u{f0b7}\n\u{fffd}\u{378}\u{f0b7}"), ['\u{378}', '\u{f0b7}']);
    let document = sample::document(&form(), json!({"fields": {"Ward": "3\u{378}"}}));
    let refusal = cdesk_forms::filled(&form(), &document, None).err().unwrap();
    assert_eq!(refusal.codes(), ["characters_unprintable"]);
    assert!(refusal.to_string().contains("U+0378"));
}

#[test]
fn markup_in_values_stays_text() {
    let value = r#"#panic("x") *a* $b$ <c> @d \ // {page}"#;
    let text = Pdf::of(&filled(json!({"ids": {"Pseudonym": value}, "fields": {"Ward": value}})).pdf).text();
    assert!(text.matches(value).count() >= 3, "{text}");
}

#[test]
fn the_longest_values_stay_on_the_page() {
    let ids = json!({"Pseudonym": "7".repeat(255), "Case number": "8".repeat(255)});
    let signatures = json!([signature("participant", &"Q".repeat(255))]);
    let pdf =
        Pdf::of(&filled(json!({"ids": ids, "fields": {"Ward": "Z".repeat(10_000)}, "signatures": signatures})).pdf);
    assert_eq!((pdf.text().matches('Z').count(), pdf.text().matches('Q').count()), (10_000, 255));
    assert!(pdf.pages().iter().all(|page| page.matches('8').count() >= 255 && page.contains("Page ")));
}

#[test]
fn a_language_that_the_template_lacks_is_refused_and_a_missing_translation_is_shown() {
    let mut form = form();
    let print = |form: &_| cdesk_forms::blank(form, &Language::german(), &Ids::default(), now());
    assert_eq!(print(&form).err().unwrap().codes(), ["language_not_offered"]);
    form.template.translations.push(Language::german());
    assert_in_order(&Pdf::of(&print(&form).unwrap().pdf).text(), ["nicht übersetzt", "Ja", "Seite 1 von"]);
}

#[test]
fn signatures_stand_on_the_page_of_the_closing_words() {
    let printed = blank(&form());
    let page = printed.marks.last().unwrap().page;
    assert_eq!((printed.marks[0].page, page), (1, 2));
    assert!(Pdf::of(&printed.pdf).pages()[1].contains("You can withdraw at any time."));
}

#[test]
fn a_form_with_nothing_on_it_still_has_a_title() {
    let mut form = form();
    form.parts.clear();
    form.domain.id_types.clear();
    let template = &mut form.template;
    (template.title, template.header, template.footer, template.contact) = Default::default();
    (template.fields, template.signers) = Default::default();
    let pdf = Pdf::of(&cdesk_forms::blank(&form, &Language::english(), &Ids::default(), now()).unwrap().pdf);
    assert_eq!(pdf.body(), "Sample Hospital Sample Consent Version 1.0");
    assert!(pdf.is_archival_and_accessible());
}
