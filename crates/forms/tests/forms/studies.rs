//! Whole studies print with every word.

use cdesk_exchange::Reading;
use cdesk_model::{Ids, Language, Study};

use crate::poppler::{Pdf, assert_in_order, spaced};
use crate::sample::now;

pub fn read(file: &[u8]) -> Study {
    let reading = Reading { language: Language::german(), zone: "Europe/Berlin".parse().unwrap() };
    cdesk_exchange::read_study(file, &reading).unwrap().study
}

/// Every paragraph has to be there unbroken. Returns the number of words that were checked.
pub fn assert_prints_whole(study: &Study) -> usize {
    let mut checked = 0;
    for template in &study.templates {
        let form = study.form(&template.key).unwrap();
        for language in template.languages() {
            let modules = form.parts.iter().flat_map(|part| [&part.module.title, &part.module.text]);
            let texts = [&template.title, &template.header].into_iter().chain(modules).chain([&template.footer]);
            let text = Vec::from_iter(texts.filter_map(|text| Some(text.get(&language)?.plain_text()))).join("\n");

            let printed = cdesk_forms::blank(&form, &language, &Ids::default(), now()).unwrap();
            let pdf = Pdf::named(&format!("{}-{language}", template.key), &printed.pdf);
            assert_in_order(&pdf.body(), text.lines().map(spaced));
            assert_in_order(&pdf.text(), text.split_whitespace());
            assert!(pdf.is_archival_and_accessible(), "{}", template.key);
            let boxes: usize = form.parts.iter().map(|part| part.choices().len()).sum();
            assert_eq!(printed.marks.len(), boxes + template.signers.len());
            checked += text.split_whitespace().count();
        }
    }
    checked
}

#[test]
fn the_demo_study_prints_with_every_word_in_order_in_both_languages() {
    assert!(assert_prints_whole(&read(include_bytes!("../../../../assets/demo/study.json"))) > 500);
}
