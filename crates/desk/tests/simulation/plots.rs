//! Short runs of steps that lead to the cases which the rules exist for. Random steps come between and after them.

use crate::dice::Dice;
use crate::history::{C1, C2, Move, OTHER_C, OTHER_P, P1, P2, at, own_ids};
use crate::oracle::{Check, Medium};
use crate::steps::*;
use crate::study::Answer::{No, Refused, Yes};
use crate::study::{Form, Id};
use crate::time::DAY;

const A: usize = 0;
const B: usize = 1;
const C: usize = 2;

pub struct Plot {
    pub moves: fn(&mut Dice) -> Vec<Move>,
    /// It finishes a form that was signed on the screen.
    pub prints: bool,
}

const fn plot(moves: fn(&mut Dice) -> Vec<Move>) -> Plot {
    Plot { moves, prints: false }
}

pub const PLOTS: [Plot; 17] = [
    plot(withdrawal_under_one_id),
    plot(countersigned_after_withdrawal),
    plot(no_on_a_form_with_dates),
    plot(opt_out_after_no),
    plot(amendment),
    plot(signed_withdrawal_left_lying),
    plot(odd_forms),
    plot(center_comes_back_empty),
    plot(erased_and_recorded_again),
    plot(clock_is_behind),
    plot(mistyped_id),
    plot(alias_removed_elsewhere),
    plot(id_added_and_taken_back),
    plot(checked_on_two_desks),
    plot(center_strikes_out),
    Plot { moves: clock_was_ahead, prints: true },
    plot(chance_alone),
];

fn yes(form: Form, ids: &[Id]) -> Record {
    Record::new(form, ids.iter().copied().collect(), [Yes, Yes])
}

fn no(form: Form, ids: &[Id]) -> Record {
    Record::new(form, ids.iter().copied().collect(), [No, No])
}

fn signed(Record { form, ids, answers, signed_days_ago, .. }: Record, medium: Medium) -> Start {
    Start { form, ids, answers, medium, signs: true, days_ago: signed_days_ago.unwrap_or(0) }
}

fn check(back: usize, result: Check) -> CheckDocument {
    CheckDocument { back, result, passes_guard: true }
}

fn any_medium(dice: &mut Dice) -> Medium {
    dice.pick(&[Medium::Screen, Medium::Paper])
}

fn withdrawal_under_one_id(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, yes(Form::Consent, &[P1, C1]).days_ago(3)),
        at(A, no(Form::Withdrawal, &[dice.pick(&[P1, C1])]).days_ago(2)),
        at(A, yes(Form::Consent, &[P1, C2]).days_ago(dice.pick(&[0, 1, 2]))),
    ]
}

fn countersigned_after_withdrawal(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, signed(yes(Form::Consent, &[P1, C1]).days_ago(2), Medium::Paper)),
        at(dice.pick(&[A, B]), no(Form::Withdrawal, &[C1]).days_ago(1)),
        at(A, Countersign { back: 0 }),
        at(A, Finish { back: 0 }),
        at(A, Import { from: B }),
    ]
}

fn no_on_a_form_with_dates(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, yes(Form::Consent, &[P1]).days_ago(5)),
        at(A, Record { answers: [No, Yes], ..no(dice.pick(&[Form::Delayed, Form::Short]), &[P1]) }),
        at(A, no(Form::Objection, &[OTHER_P])),
        at(A, Wait(5 * DAY)),
    ]
}

fn opt_out_after_no(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, no(dice.pick(&[Form::Withdrawal, Form::Objection]), &[P1]).days_ago(5)),
        at(A, yes(Form::OptOut, &[P1, C1])),
        at(A, Start { signs: false, ..signed(yes(Form::Consent, &[OTHER_P]), any_medium(dice)) }),
        at(A, Refuse),
        at(A, yes(Form::OptOut, &[OTHER_P])),
    ]
}

fn amendment(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, yes(Form::Consent, &[OTHER_P]).days_ago(5)),
        at(A, Amend),
        at(A, yes(Form::Consent, &[P1]).days_ago(2)),
        at(A, no(Form::Withdrawal, &[P1]).days_ago(dice.pick(&[1, 1, 3]))),
    ]
}

fn signed_withdrawal_left_lying(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, yes(Form::Consent, &[P1, C1]).days_ago(2)),
        at(A, signed(no(Form::Withdrawal, &[C1]), any_medium(dice))),
        at(A, signed(no(Form::Objection, &[OTHER_P]), any_medium(dice))),
        at(A, Drop { back: 0, undo: Undo::Discard, passes_guard: false }),
        at(A, Drop { back: 1, undo: dice.pick(&[Undo::Discard, Undo::Unsign]), passes_guard: true }),
    ]
}

fn odd_forms(_: &mut Dice) -> Vec<Move> {
    vec![
        at(A, Record { answers: [Yes, No], ..yes(Form::Retyped, &[P1]) }),
        at(A, Record { age: Age::Minor { with_guardian: false }, ..yes(Form::Child, &[OTHER_P]) }),
        at(A, yes(Form::Child, &[OTHER_P])),
        at(A, Record { answers: [Refused, Refused], ..no(Form::Refusal, &[P2]) }),
    ]
}

fn center_comes_back_empty(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, yes(Form::Consent, &[P1, C1]).days_ago(3)),
        at(B, no(Form::Withdrawal, &[dice.pick(&[P1, C1])]).days_ago(1)),
        at(B, Send),
        at(A, Fetch { id: P1 }),
        at(A, CenterLosesAll),
        at(A, Fetch { id: P1 }),
    ]
}

fn center_strikes_out(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(B, yes(dice.pick(&[Form::Consent, Form::Short, Form::OptOut]), &[P1]).days_ago(dice.pick(&[0, 3]))),
        at(B, no(dice.pick(&[Form::Withdrawal, Form::Short]), &[P1]).days_ago(1)),
        at(B, Send),
        at(A, Fetch { id: P1 }),
        at(B, check(dice.below(2), Check::Invalidated)),
        at(B, Send),
        at(A, Fetch { id: P1 }),
    ]
}

fn erased_and_recorded_again(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, no(Form::Objection, &[P1, C1]).days_ago(1)),
        at(dice.pick(&[A, B]), Import { from: A }),
        at(A, Erase { back: 0 }),
        at(A, Wait(DAY)),
        at(A, yes(dice.pick(&[Form::OptOut, Form::Consent]), &[P1]).days_ago(dice.pick(&[0, 2]))),
    ]
}

fn clock_is_behind(dice: &mut Dice) -> Vec<Move> {
    let withdrawal = no(Form::Withdrawal, &[P1]);
    vec![
        at(A, yes(Form::Consent, &[P1])),
        at(A, SetClock { days_ahead: -1 }),
        if dice.one_in(2) { at(A, withdrawal) } else { at(A, signed(withdrawal, Medium::Screen)) },
        at(A, SetClock { days_ahead: 0 }),
    ]
}

fn clock_was_ahead(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, SetClock { days_ahead: dice.pick(&[2, 365]) }),
        at(A, no(Form::Withdrawal, &[OTHER_P])),
        at(A, SetClock { days_ahead: 0 }),
        at(A, signed(yes(Form::Consent, &[P1]), Medium::Screen)),
        at(A, Countersign { back: 0 }),
        at(A, Finish { back: 0 }),
    ]
}

fn mistyped_id(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, yes(Form::Consent, &[P1, C1]).days_ago(3)),
        at(A, signed(yes(Form::Short, &[OTHER_P, C1]), Medium::Paper)),
        at(A, Record { answers: dice.pick(&[[Yes, Yes], [Yes, No]]), ..yes(Form::Short, &[OTHER_P, C1]) }),
        at(A, no(Form::Withdrawal, &[dice.pick(&[C1, OTHER_P, OTHER_C])]).days_ago(1)),
        match dice.below(3) {
            0 => at(A, check(1, Check::Invalidated)),
            1 => at(A, AddAlias { main: P1, alias: OTHER_P }),
            _ => at(A, Erase { back: 1 }),
        },
    ]
}

fn alias_removed_elsewhere(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, AddAlias { main: P1, alias: P2 }),
        at(A, yes(Form::Consent, &[P1]).days_ago(3)),
        at(B, Import { from: A }),
        at(A, no(Form::Withdrawal, &[P2])),
        at(dice.pick(&[A, B, B]), RemoveAlias { which: 0, passes_guard: true }),
        at(A, Import { from: B }),
    ]
}

fn id_added_and_taken_back(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, yes(Form::Consent, &[P1]).days_ago(3)),
        at(A, AddId { back: 0, id: C1 }),
        at(C, Import { from: A }),
        at(A, no(Form::Withdrawal, &[C1])),
        at(dice.pick(&[A, C]), RemoveId { back: 0, passes_guard: true }),
    ]
}

fn checked_on_two_desks(dice: &mut Dice) -> Vec<Move> {
    vec![
        at(A, yes(Form::Consent, &[P1]).days_ago(3)),
        at(A, no(Form::Withdrawal, &[P1])),
        at(B, Import { from: A }),
        at(A, HandOverCopy { back: 1 }),
        at(B, check(0, Check::Invalidated)),
        at(A, check(dice.below(2), Check::NoFaults)),
    ]
}

fn chance_alone(dice: &mut Dice) -> Vec<Move> {
    vec![at(A, Record::new(Form::Consent, own_ids(dice), [Yes, Yes]).days_ago(2))]
}
