//! The comparison of two versions.

use cdesk_forms::{Change, Comparison, Run, Section};
use cdesk_model::Language;

use crate::poppler::{Pdf, assert_in_order};
use crate::sample::now;

#[test]
fn added_text_is_underlined_and_removed_text_struck_out() {
    let runs = [
        (Change::Kept, "Samples are kept for "),
        (Change::Removed, "ten"),
        (Change::Added, "thirty"),
        (Change::Kept, " years.\n#They *stay* here."),
    ];
    let section = Section {
        heading: "Storage".to_owned(),
        notes: vec!["Now mandatory".to_owned()],
        runs: runs.map(|(change, text)| Run { change, text: text.to_owned() }).into(),
    };
    let comparison = Comparison {
        language: Language::english(),
        title: "Consent to the sleep study".to_owned(),
        subtitle: "From version 1.0 to 1.1".to_owned(),
        created: now(),
        sections: vec![section, Section::default()],
    };
    let bytes = cdesk_forms::comparison(&comparison).unwrap();
    let pdf = Pdf::of(&bytes);
    assert_in_order(&pdf.text(), ["1.0 to 1.1", "Storage", "Now mandatory", "kept for ten thirty years. #They *stay*"]);
    assert_in_order(&pdf.info(&["-struct-text"]), ["Storage", "LineThrough", "ten", "Underline", "thirty"]);
    assert!(pdf.is_archival_and_accessible());
}
