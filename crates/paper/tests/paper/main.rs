#![allow(clippy::unwrap_used, reason = "helpers of tests fail by panicking")]

mod code;
mod files;
mod marks;
mod pages;
mod synthetic;

use std::sync::LazyLock;

use cdesk_forms::{Mark, Paper, Target};
use cdesk_model::Answer;
use cdesk_model::draft::{Doubt, Tally};
use synthetic::hand::{Hand, Pen, middle};
use synthetic::{Blank, Canvas, DEMO, Dice, consent_of};

static BLANK: LazyLock<Blank> = LazyLock::new(|| Blank::of(consent_of(DEMO), Paper::A4, Some("p-17")));
const MODULE: &str = "Data use";

fn box_of(answer: Answer) -> &'static Mark {
    BLANK.marks.iter().find(|mark| mark.target == Target::Answer { module: MODULE.into(), answer }).unwrap()
}

/// The page with `MODULE`, after `draw` has been given a hand and the middles of its boxes for yes and no.
fn drawn(draw: impl FnOnce(&mut Hand, [f32; 2], [f32; 2])) -> Canvas {
    let mut page = BLANK.pages[box_of(Answer::Accepted).page - 1].clone();
    let [yes, no] = [Answer::Accepted, Answer::Declined].map(|answer| middle(box_of(answer)));
    draw(&mut Hand { page: &mut page, dice: &mut Dice::new(7), pen: Pen::BLACK }, yes, no);
    page
}

fn crossed_no() -> Canvas {
    drawn(|hand, _, no| hand.cross(no))
}

const NO: Result<Option<Answer>, Doubt> = Ok(Some(Answer::Declined));

fn answer_in(file: &[u8]) -> Result<Option<Answer>, Doubt> {
    Tally(synthetic::read(&BLANK.form, file).iter().collect()).answer(MODULE)
}
