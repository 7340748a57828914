//! What is read, and what goes to review.

use cdesk_forms::Target;
use cdesk_model::draft::{Doubt, Tally};
use cdesk_model::{Answer, Role};

use crate::synthetic::camera::Shot;
use crate::synthetic::hand::{Hand, Pen, middle};
use crate::synthetic::trial::Score;
use crate::synthetic::{Canvas, Dice, read};
use crate::{BLANK, MODULE, NO, answer_in, crossed_no, drawn};

fn photo(page: &Canvas) -> Vec<u8> {
    Shot::easy().jpeg(page, &mut Dice::new(1))
}

#[test]
fn a_slice_of_the_benchmark_has_no_wrong_answer_and_reports_every_gap() {
    let mut score = Score::default();
    (1..=4).for_each(|seed| score.add(&BLANK, seed, |_, _| {}));
    assert_eq!(score.wrong, [] as [&str; 0]);
    assert!(
        score.reports_every_gap() && score.clear_marks_read.1 > 5 && score.clear_marks_read.percent() >= 98.0,
        "{score:#?}"
    );
}

#[test]
fn crosses_ticks_and_filled_boxes_are_answers_and_empty_boxes_are_none() {
    assert_eq!(answer_in(&photo(&crossed_no())), NO);
    assert_eq!(answer_in(&photo(&drawn(|hand, yes, _| hand.tick(yes)))), Ok(Some(Answer::Accepted)));
    assert_eq!(answer_in(&photo(&drawn(|hand, _, no| hand.fill(no)))), NO);
    assert_eq!(answer_in(&photo(&drawn(|_, _, _| {}))), Ok(None));
}

#[test]
fn whatever_is_not_plainly_one_mark_goes_to_review() {
    let doubt = |draw: fn(&mut Hand, [f32; 2], [f32; 2])| answer_in(&photo(&drawn(draw))).unwrap_err();
    assert_eq!(doubt(|hand, yes, no| [yes, no].into_iter().for_each(|at| hand.cross(at))), Doubt::SeveralMarks);
    assert_eq!(doubt(|hand, yes, _| hand.cross_beside(yes)), Doubt::MarkBeside);
    assert_eq!(doubt(|hand, yes, _| hand.dot(yes)), Doubt::OddMark);
    let struck_out = doubt(|hand, yes, _| {
        hand.cross(yes);
        hand.strike_out(yes);
    });
    assert_eq!(struck_out, Doubt::OddMark);
}

#[test]
fn a_cross_that_is_blacked_out_is_no_filled_box() {
    for seed in 1..=4 {
        let page = drawn(|hand, yes, _| {
            *hand.dice = Dice::new(seed);
            hand.cross(yes);
            hand.black_out(yes);
        });
        assert!(answer_in(&photo(&page)).is_err(), "seed {seed}");
    }
}

#[test]
fn print_that_shows_through_from_the_back_is_no_signature() {
    let mut page = BLANK.pages.last().unwrap().clone();
    let back = BLANK.pages[0].pixels.chunks(page.width).flat_map(|row| row.iter().rev());
    page.pixels.iter_mut().zip(back).for_each(|(front, back)| *front = front.saturating_sub((255 - back) / 6));
    let fields = read(&BLANK.form, &photo(&page)).remove(0).signatures;
    assert_eq!(Vec::from_iter(fields.values().map(|field| field.read)), [Err(Doubt::OddMark); 2]);
}

#[test]
fn two_pictures_of_a_page_that_disagree_give_no_answer() {
    let pictures = [crossed_no(), drawn(|hand, yes, _| hand.cross(yes))];
    let readings = pictures.map(|page| read(&BLANK.form, &photo(&page)).remove(0));
    let tally = Tally(readings.iter().collect());
    assert_eq!((tally.answer(MODULE), tally.repeated_pages()), (Err(Doubt::PicturesDiffer), vec![readings[0].page]));
}

#[test]
fn a_signature_is_seen_and_neither_an_empty_field_nor_a_cross_is_one() {
    let field = BLANK.marks.iter().find(|mark| mark.target == Target::Signature { role: Role::Participant }).unwrap();
    let after = |draw: fn(&mut Hand, [f32; 2])| {
        let mut page = BLANK.pages[field.page - 1].clone();
        draw(&mut Hand { page: &mut page, dice: &mut Dice::new(2), pen: Pen::BLACK }, middle(field));
        read(&BLANK.form, &photo(&page))[0].signatures[&Role::Participant].read
    };
    assert_eq!(after(|hand, at| hand.sign(at)), Ok(true));
    assert_eq!(after(|_, _| {}), Ok(false));
    assert_eq!(after(|hand, at| hand.cross(at)), Err(Doubt::OddMark));
}
