//! From a seed to a history: single steps at random, among a few plots that chance alone would seldom bring about.

use std::sync::Arc;

use crate::dice::Dice;
use crate::oracle::{Check, Medium};
use crate::plots::PLOTS;
use crate::steps::*;
use crate::study::Answer::{Blank, No, Refused, Yes};
use crate::study::Id::{Case, Pseudonym};
use crate::study::{Answers, Form, Id, Ids, Settings};
use crate::time::{DAY, HOUR};

#[derive(Clone)]
pub struct History {
    pub seed: u64,
    pub settings: Settings,
    pub prints: bool,
    pub moves: Vec<Move>,
}

#[derive(Clone)]
pub struct Move {
    pub desk: usize,
    pub step: Arc<dyn Step>,
    /// The seed of the questions after it, which stay the same while a history shrinks.
    pub questions: u64,
}

pub fn at(desk: usize, step: impl Step + 'static) -> Move {
    Move { desk, step: Arc::new(step), questions: 0 }
}

/// The first person has two pseudonyms and two stays, and the second one of each.
pub const P1: Id = Pseudonym(1);
pub const P2: Id = Pseudonym(2);
pub const C1: Id = Case(1);
pub const C2: Id = Case(2);
pub const OTHER_P: Id = Pseudonym(9);
pub const OTHER_C: Id = Case(9);

impl History {
    pub fn new(seed: u64, random_steps: u64) -> Self {
        let dice = &mut Dice::new(seed);
        let settings = Settings {
            withdrawal_is_permanent: dice.one_in(8),
            highest_version_wins: dice.one_in(3),
            check_required: dice.one_in(5),
        };
        // The plots take turns, so that a short run has each of them.
        let plot = &PLOTS[seed as usize % PLOTS.len()];
        let mut moves = (plot.moves)(dice);
        for _ in 0..random_steps {
            // Mostly after the plot, where they have something to work on and do not spoil it.
            let earliest = if dice.one_in(4) { 0 } else { moves.len() - 1 };
            let place = earliest + 1 + dice.below(moves.len() - earliest);
            moves.insert(place, any_step(dice));
        }
        let prints = plot.prints || dice.one_in(16);
        moves.iter_mut().for_each(|next| next.questions = dice.below(usize::MAX) as u64);
        Self { seed, settings, prints, moves }
    }
}

fn any_step(dice: &mut Dice) -> Move {
    let desk = dice.pick(&[0, 0, 0, 0, 1, 1, 2]);
    let back = dice.pick(&[0, 0, 1, 1, 2, 3]);
    let passes_guard = !dice.one_in(3);
    match dice.below(50) {
        0..12 => at(desk, any_record(dice)),
        12..17 => at(desk, any_start(dice)),
        17 => at(desk, Countersign { back }),
        18..21 => at(desk, Finish { back }),
        21 => at(desk, Refuse),
        22..24 => at(desk, Drop { back, undo: dice.pick(&[Undo::Discard, Undo::Unsign]), passes_guard }),
        24..28 => {
            let results =
                [Check::NoFaults, Check::MajorFaults, Check::Invalidated, Check::Invalidated, Check::NotChecked];
            at(desk, CheckDocument { back, result: dice.pick(&results), passes_guard })
        }
        28..30 => at(desk, AddId { back, id: any_id(dice) }),
        30 => at(desk, RemoveId { back, passes_guard }),
        31..33 => at(desk, AddAlias { main: dice.pick(&[P1, P1, P2, C1, OTHER_P]), alias: any_id(dice) }),
        33 => at(desk, RemoveAlias { which: back, passes_guard }),
        34 => at(desk, HandOverCopy { back }),
        35 => at(desk, Erase { back }),
        36..40 => at(dice.below(3), Import { from: desk }),
        40 => at(desk, Send),
        41..43 => at(dice.below(3), Fetch { id: any_id(dice) }),
        43 => at(desk, CenterLosesAll),
        44 => at(desk, RemoveTarget { passes_guard }),
        45..47 => at(desk, SetClock { days_ahead: dice.pick(&[0, -1, -1, -3, 2, 365]) }),
        _ => at(desk, Wait(dice.pick(&[15 * HOUR, DAY, DAY, 3 * DAY, 5 * DAY]))),
    }
}

fn any_id(dice: &mut Dice) -> Id {
    dice.pick(&[P1, P1, P2, C1, C2, OTHER_P, OTHER_C])
}

/// What the first person's forms carry, with at most one id of each type.
pub fn own_ids(dice: &mut Dice) -> Ids {
    dice.pick::<&[Id]>(&[&[P1], &[P1], &[P1, C1], &[P1, C1], &[P1, C2], &[C1]]).iter().copied().collect()
}

fn any_ids(dice: &mut Dice) -> Ids {
    let mistyped = [OTHER_P, C1];
    let others: [&[Id]; 6] = [&[P2], &[P2, C2], &[C2], &[OTHER_P], &[OTHER_P, OTHER_C], &mistyped];
    if dice.one_in(3) { dice.pick(&others).iter().copied().collect() } else { own_ids(dice) }
}

fn any_answers(dice: &mut Dice, form: Form) -> Answers {
    match form {
        Form::OptOut => [Yes, Yes],
        Form::Refusal => [Refused, Refused],
        Form::Withdrawal | Form::Objection => dice.pick(&[[No, No], [No, No], [No, Blank], [Blank, No]]),
        Form::Retyped => dice.pick(&[[Yes, No], [No, Yes]]),
        _ => dice.pick(&[[Yes, Yes], [Yes, Yes], [Yes, Yes], [Yes, No], [No, Yes], [No, No]]),
    }
}

fn any_record(dice: &mut Dice) -> Record {
    use Form::*;
    let consents = [Consent, Consent, Short, Short, Delayed, Child, OptOut];
    let others = [Withdrawal, Withdrawal, Withdrawal, Objection, Retyped, Refusal];
    let form = if dice.one_in(2) { dice.pick(&consents) } else { dice.pick(&others) };
    let mut record = Record::new(form, any_ids(dice), any_answers(dice, form));
    if dice.one_in(8) && record.ids.contains(&C1) {
        record.ids.insert(C2);
    }
    record.signed_days_ago = dice.pick(&[None, None, Some(0), Some(1), Some(2), Some(5)]);
    record.countersigned_late = dice.one_in(2);
    record.valid_in_days = dice.one_in(8).then_some(2);
    if form == Child || (form == Consent && dice.one_in(8)) {
        record.age = Age::Minor { with_guardian: !dice.one_in(3) };
    }
    record
}

fn any_start(dice: &mut Dice) -> Start {
    use Form::*;
    let form = dice.pick(&[Consent, Consent, Short, Delayed, Withdrawal, Withdrawal, Objection]);
    Start {
        form,
        ids: any_ids(dice),
        answers: any_answers(dice, form),
        medium: dice.pick(&[Medium::Screen, Medium::Paper]),
        signs: !dice.one_in(5),
        days_ago: dice.pick(&[0, 0, 1, 3]),
    }
}
