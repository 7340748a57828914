//! From printing through pictures to a document. The marks are drawn by the test, on pages that the desk renders.

use std::io::Cursor;

use cdesk_desk::printing::PrintBlank;
use cdesk_forms::{Printed, Target};
use cdesk_model::{Answer, Digest, Role};
use image::{GrayImage, ImageFormat, Luma};
use serde_json::{Value, json};

use crate::support::Site;

const CONSENT: &str = "Demo;Consent;1.0";
/// Pixels to a millimetre.
const DENSITY: f64 = 5.0;

fn print(site: &Site, mut order: Value, list: &str) -> cdesk_model::Result<Printed> {
    order["template"] = order.get("template").cloned().unwrap_or(CONSENT.into());
    site.desk.print(&serde_json::from_value::<PrintBlank>(order).unwrap(), list.into())
}

pub fn print_for(site: &Site, pseudonym: &str) -> Printed {
    print(site, json!({"ids": {"Pseudonym": pseudonym}, "language": "en"}), "").unwrap()
}

/// A page as a PNG, signed, and with the boxes filled that `is_marked` chooses.
pub fn scan(printed: &Printed, page: usize, is_marked: impl Fn(&str, Answer) -> bool) -> Vec<u8> {
    scan_signed_by(printed, page, is_marked, |_| true)
}

fn scan_signed_by(
    printed: &Printed,
    page: usize,
    is_marked: impl Fn(&str, Answer) -> bool,
    has_signed: impl Fn(&Role) -> bool,
) -> Vec<u8> {
    let blank = cdesk_forms::page_png(&printed.pdf, page - 1, (210.0 * DENSITY) as u32).unwrap();
    let mut image = image::load_from_memory(&blank).unwrap().into_luma8();
    for mark in printed.marks.iter().filter(|mark| mark.page == page) {
        let spots: Vec<(f64, f64)> = match &mark.target {
            Target::Answer { module, answer } if !is_marked(module, *answer) => Vec::new(),
            Target::Answer { .. } => {
                (0..2500).map(|step| (f64::from(step % 50) / 10.0 + 0.2, f64::from(step / 50) / 10.0 + 0.2)).collect()
            }
            Target::Signature { role } if !has_signed(role) => Vec::new(),
            Target::Signature { .. } => {
                (0..2500).map(|step| f64::from(step) / 50.0).map(|x| (10.0 + x, 12.0 + 5.0 * x.sin())).collect()
            }
        };
        for (x, y) in spots {
            image.put_pixel(((mark.x + x) * DENSITY) as u32, ((mark.y + y) * DENSITY) as u32, Luma([20]));
        }
    }
    png(&image)
}

fn png(image: &GrayImage) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image.write_to(&mut file, ImageFormat::Png).unwrap();
    file.into_inner()
}

pub fn yes(_: &str, answer: Answer) -> bool {
    answer == Answer::Accepted
}

fn pages(printed: &Printed) -> usize {
    cdesk_forms::page_count(&printed.pdf).unwrap()
}

fn sort(site: &Site, file: &[u8]) -> Value {
    site.upload("sort_pages", json!({"fileName": "scan"}), file).unwrap()
}

fn add(site: &Site, draft: &Value, file: &[u8], by_hand: bool) -> Result<Value, Vec<&'static str>> {
    let taken = site.upload("add_pages", json!({"draft": draft, "fileName": "scan", "byHand": by_hand}), file);
    taken.map(|_| check(site, draft)).map_err(|refusal| refusal.codes())
}

fn check(site: &Site, draft: &Value) -> Value {
    site.ask("show_draft", json!({"draft": draft}))["check"].take()
}

#[test]
fn a_yes_is_saved_only_with_all_pages_no_doubt_and_a_check_by_a_person() {
    let site = Site::with_demo_study();
    let printed = print_for(&site, "p-17");
    let undecided = |module: &str, answer| yes(module, answer) || module == "Recontact";
    let draft = sort(&site, &scan(&printed, pages(&printed), undecided))["drafts"][0]["id"].take();
    for page in 2..pages(&printed) {
        assert_eq!(sort(&site, &scan(&printed, page, undecided))["drafts"][0]["id"], draft);
    }
    for role in ["participant", "physician"] {
        site.ask(
            "note_paper_signature",
            json!({"draft": draft, "role": role, "signature": {"name": "", "place": "", "day": "2.3.2026"}}),
        );
    }
    assert!(site.refused("finish_draft", json!({"draft": draft})).contains(&"pages_missing"));

    let check = add(&site, &draft, &scan(&printed, 1, undecided), false).unwrap();
    assert_eq!(
        (&check["answers"]["Recontact"]["doubt"], &check["signatures"]["physician"]["signed"]),
        (&json!("severalMarks"), &json!(true))
    );
    assert_eq!(site.refused("confirm_sheets", json!({"draft": draft})), ["reading_open"]);
    site.ask(
        "change_draft",
        json!({"draft": draft, "change": {"kind": "answer", "modules": ["Recontact"], "answer": "DECLINED"}}),
    );
    assert_eq!(site.refused("finish_draft", json!({"draft": draft})), ["pages_unchecked"]);
    site.ask("confirm_sheets", json!({"draft": draft}));
    site.ask("finish_draft", json!({"draft": draft}));

    let (store, _) = cdesk_store::Store::open(&site.store(), "admin", &crate::support::PASSWORD.into()).unwrap();
    let document = store.read(|tx| tx.document(serde_json::from_value(draft).unwrap())).unwrap().unwrap();
    assert_eq!((document.answers["Data use"], document.answers["Recontact"]), (Answer::Accepted, Answer::Declined));
    assert_eq!((document.ids.0["Pseudonym"].as_str(), document.language.to_string().as_str()), ("p-17", "en"));
    assert_eq!(document.scans[0].checked_by.as_deref(), Some("admin"));
    let pdf = store.read(|tx| tx.file(&document.pdf.unwrap())).unwrap();
    assert_eq!(cdesk_forms::page_count(&pdf).unwrap(), pages(&printed));
    let picture: Digest = serde_json::from_value(check["sheets"][0][0].clone()).unwrap();
    assert!(store.read(|tx| tx.file(&picture)).is_err(), "the single pictures go with the draft");
}

/// Each finding as its kind, with the role or module that it is about.
fn findings(site: &Site, draft: &Value) -> Vec<String> {
    let written = |finding: &Value| {
        let words = ["kind", "role", "module"].into_iter().filter_map(|key| finding[key].as_str());
        Vec::from_iter(words).join(" ")
    };
    check(site, draft)["findings"].as_array().unwrap().iter().map(written).collect()
}

#[test]
fn a_blank_signature_field_is_a_finding_if_that_person_has_to_sign_or_is_said_to_have_signed() {
    let site = Site::with_demo_study();
    let printed = print_for(&site, "p-17");
    let last = pages(&printed);
    let draft = sort(&site, &scan(&printed, 1, yes))["drafts"][0]["id"].take();
    assert_eq!(findings(&site, &draft), ["pagesMissing"], "a field on a missing page is not called blank");
    for page in 2..=last {
        add(&site, &draft, &scan_signed_by(&printed, page, yes, |_| false), false).unwrap();
    }
    assert_eq!(findings(&site, &draft), ["signatureBlank participant"]);

    let signature = json!({"name": "", "place": "", "day": "2.3.2026"});
    site.ask("note_paper_signature", json!({"draft": draft, "role": "physician", "signature": signature}));
    assert_eq!(findings(&site, &draft), ["signatureBlank participant", "signatureBlank physician"]);

    add(&site, &draft, &scan(&printed, last, yes), false).unwrap();
    assert_eq!(findings(&site, &draft), [""; 0]);

    site.ask("note_paper_signature", json!({"draft": draft, "role": "witness", "signature": signature}));
    assert_eq!(findings(&site, &draft), ["signatureWithoutField witness"]);
}

#[test]
fn findings_come_in_the_order_of_urgency_and_a_contradiction_only_once_no_answer_is_open() {
    let site = Site::with_demo_study();
    let printed = print_for(&site, "p-17");
    let carelessly = |module: &str, answer| module == "Findings" || (module != "Samples" && yes(module, answer));
    let draft = sort(&site, &scan(&printed, 1, carelessly))["drafts"][0]["id"].take();
    for page in 2..=pages(&printed) {
        add(&site, &draft, &scan(&printed, page, carelessly), false).unwrap();
    }
    let change = |change: Value| site.ask("change_draft", json!({"draft": draft, "change": change}));
    change(json!({"kind": "birthDate", "value": "1.1.2015"}));
    assert_eq!(findings(&site, &draft), ["guardianMissing", "answerInDoubt Findings", "unanswered Samples"]);

    change(json!({"kind": "answer", "modules": ["Findings"], "answer": "DECLINED"}));
    assert_eq!(findings(&site, &draft), ["guardianMissing", "unanswered Samples", "contradiction"]);
    assert_eq!(
        check(&site, &draft)["answerOrder"],
        json!(["Findings", "Samples", "Data use", "Data sharing", "Genetic analysis", "Recontact"])
    );
}

#[test]
fn a_page_taken_again_replaces_the_first_and_foreign_pages_change_nothing() {
    let site = Site::with_demo_study();
    let printed = print_for(&site, "p-17");
    let page = printed.marks[0].page;
    let draft = sort(&site, &scan(&printed, page, |_, _| false))["drafts"][0]["id"].take();
    assert_eq!(check(&site, &draft)["answers"]["Data use"]["entered"], "NOT_CHOSEN");
    let again = add(&site, &draft, &scan(&printed, page, yes), false).unwrap();
    assert_eq!(
        (&again["answers"]["Data use"]["entered"], again["sheets"].as_array().unwrap().len()),
        (&json!("ACCEPTED"), 1)
    );

    let reprinted = scan(&print_for(&site, "p-17"), page, |_, _| false);
    let refusal = scan(&print(&site, json!({"template": "Demo;Refusal;1.0"}), "").unwrap(), 1, yes);
    let wall = png(&GrayImage::from_fn(300, 200, |x, y| Luma([(x ^ y) as u8])));
    assert_eq!(
        add(&site, &draft, &scan(&print_for(&site, "p-18"), page, yes), true),
        Err(vec!["page_of_other_participant"])
    );
    assert_eq!(add(&site, &draft, &refusal, true), Err(vec!["page_of_other_form"]));
    assert_eq!(add(&site, &draft, &reprinted, false), Err(vec!["page_of_other_copy"]));
    assert_eq!(add(&site, &draft, &wall, false), Err(vec!["no_page_found"]));
    assert_eq!(add(&site, &draft, &printed.pdf[..9000], false), Err(vec!["pdf_damaged"]));
    assert_eq!(check(&site, &draft), again);

    let by_hand = add(&site, &draft, &reprinted, true).unwrap();
    assert_eq!((&by_hand["sheets"][1][1], &by_hand["answers"]), (&Value::Null, &again["answers"]));
    let removed = site.ask("remove_sheet", json!({"draft": draft, "picture": again["sheets"][0][0]}));
    assert_eq!(removed["check"]["answers"]["Data use"]["entered"], Value::Null);
}

#[test]
fn a_list_prints_a_form_for_each_row_and_the_stack_is_split_into_their_drafts() {
    let site = Site::with_demo_study();
    let order = json!({"template": "Demo;Refusal;1.0", "list": "ward.csv", "paper": "letter"});
    let stack = print(&site, order.clone(), "Bed;Pseudonym\n1;007\n2;p-2\n").unwrap();
    assert_eq!(stack.marks.last().unwrap().page, pages(&stack));
    let drafts = sort(&site, &stack.pdf)["drafts"].take();
    assert_eq!(
        Vec::from_iter(drafts.as_array().unwrap().iter().map(|draft| &draft["ids"]["Pseudonym"])),
        ["007", "p-2"]
    );

    let refusal = print(&site, order, "Bed;Pseudonym\n1;\n2;1,2E+11\n").err().unwrap();
    assert_eq!(refusal.codes(), ["row_without_id", "id_rounded"]);
    assert_eq!(print(&site, json!({"copies": 501}), "").err().unwrap().codes(), ["forms_too_many"]);
}

#[test]
fn the_pdf_of_one_form_is_kept_byte_for_byte_and_photocopies_of_a_blank_are_kept_apart() {
    let site = Site::with_demo_study();
    let blank = print(&site, json!({"template": "Demo;Refusal;1.0"}), "").unwrap();
    let draft = sort(&site, &blank.pdf)["drafts"][0]["id"].take();
    assert_eq!(check(&site, &draft)["pdf"], json!(Digest::of(&blank.pdf)));
    assert_eq!(sort(&site, &blank.pdf)["drafts"][0]["id"], draft, "the same file again");
    assert_ne!(sort(&site, &scan(&blank, 1, yes))["drafts"][0]["id"], draft);

    assert!(site.refused("finish_draft", json!({"draft": draft})).contains(&"ids_missing"));
    let view = site.ask("identify_draft", json!({"draft": draft, "ids": {"Pseudonym": " p-3 "}}));
    assert_eq!(view["row"]["ids"], json!({"Pseudonym": "p-3"}));
}

#[test]
fn the_participants_copy_is_told_from_the_studys() {
    let site = Site::with_demo_study();
    let both = print(&site, json!({"template": "Demo;Refusal;1.0", "participantsCopy": true}), "").unwrap();
    let draft = sort(&site, &scan(&both, 1, yes))["drafts"][0]["id"].take();
    assert_eq!(add(&site, &draft, &scan(&both, pages(&both), yes), false), Err(vec!["page_of_participants_copy"]));
}
