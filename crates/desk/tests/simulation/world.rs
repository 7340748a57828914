//! One history while it is played: the real desks, the oracle's ledger of each, and the story so far.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use serde_json::{Value, json};

use crate::Checked;
use crate::dice::Dice;
use crate::oracle::{Document, Ledger, Number, Oracle, Rule};
use crate::refusals::Refusals;
use crate::stage::{Answered, DESKS, RealDesk, Stage};
use crate::study::Settings;
use crate::time::{HOUR, Time};

pub struct World<'a> {
    pub stage: &'a Stage,
    pub domain: String,
    pub settings: Settings,
    /// Whether a form that was signed on the screen may be finished, which makes a PDF.
    pub prints: bool,
    pub true_time: Time,
    pub desks: [DeskState; 3],
    /// The desk at which the present step is taken.
    pub here: usize,
    /// The product's id of each document and draft.
    pub document_ids: Vec<String>,
    /// Each document as its desk saved it.
    pub as_saved: BTreeMap<Number, Document>,
    /// Chooses which questions are asked.
    pub dice: Dice,
    pub story: Vec<String>,
    pub without: Option<Rule>,
    pub tally: &'a RefCell<Tally>,
}

#[derive(Default)]
pub struct DeskState {
    pub ledger: Ledger,
    pub clock_error: Time,
    /// The latest time at which the desk was used, since its clock was last confirmed.
    pub latest_time: Time,
    pub has_target: bool,
    pub has_amendment: bool,
    /// The center has lost what this desk had sent, and nothing tells the desk so.
    pub center_lost_some: bool,
}

/// What the histories so far have really done.
#[derive(Default)]
pub struct Tally {
    pub effects: BTreeMap<&'static str, usize>,
    /// The rules without which the oracle would have disagreed with a desk.
    pub needed_rules: BTreeSet<Rule>,
}

impl Tally {
    pub fn add(&mut self, other: Self) {
        other.effects.into_iter().for_each(|(effect, count)| *self.effects.entry(effect).or_default() += count);
        self.needed_rules.extend(other.needed_rules);
    }
}

impl<'a> World<'a> {
    pub const START: Time = 10 * HOUR;

    pub fn desk(&self) -> &'a RealDesk {
        &self.stage.desks[self.here]
    }

    pub fn state(&mut self) -> &mut DeskState {
        &mut self.desks[self.here]
    }

    pub fn ledger(&self) -> &Ledger {
        &self.desks[self.here].ledger
    }

    /// By the desk's clock.
    pub fn now(&self) -> Time {
        self.true_time + self.desks[self.here].clock_error
    }

    pub fn go_to(&mut self, desk: usize) {
        self.here = desk;
        let now = self.now();
        self.desk().set_clock(now);
    }

    /// The desk has written to its audit trail.
    pub fn note_use(&mut self) {
        let now = self.now();
        let latest = &mut self.state().latest_time;
        *latest = now.max(*latest);
    }

    pub fn oracle(&self) -> Oracle<'_> {
        Oracle { ledger: self.ledger(), settings: self.settings, now: self.now(), without: self.without }
    }

    /// The ledger as it would be after a change.
    pub fn after(&self, change: impl FnOnce(&mut Ledger)) -> Ledger {
        let mut ledger = self.ledger().clone();
        change(&mut ledger);
        ledger
    }

    pub fn id_of(&self, number: Number) -> &str {
        &self.document_ids[number]
    }

    pub fn number_of(&self, id: &str) -> Checked<Number> {
        self.document_ids.iter().position(|known| known == id).ok_or(format!("nobody made the document {id}"))
    }

    pub fn tell(&mut self, what: impl AsRef<str>) {
        self.story.push(format!("{}: {}", DESKS[self.here], what.as_ref()));
    }

    /// Adds to the last line of the story.
    pub fn remark(&mut self, what: &str) {
        if let Some(line) = self.story.last_mut() {
            *line += &format!(" ({what})");
        }
    }

    pub fn count(&self, effect: &'static str) {
        *self.tally.borrow_mut().effects.entry(effect).or_default() += 1;
    }

    /// For an operation that must succeed.
    pub fn call(&self, operation: &str, input: Value) -> Checked<Value> {
        let answered = self.desk().call(operation, input);
        answered.map_err(|refusal| format!("{operation} was refused with {:?}: {refusal}", refusal.codes()))
    }

    /// The same, in this history's domain.
    pub fn call_in_domain(&self, operation: &str, mut input: Value) -> Checked<Value> {
        input["domain"] = json!(self.domain);
        self.call(operation, input)
    }

    /// Compares what the desk says with what the oracle expects.
    pub fn agree<T: PartialEq + Debug>(&self, what: &str, said: T, expect: impl Fn(&Oracle) -> T) -> Checked {
        let oracle = self.oracle();
        let expected = expect(&oracle);
        if said != expected {
            return Err(format!("{what} on desk {} is {said:?}, and should be {expected:?}", DESKS[self.here]));
        }
        let needed = &mut self.tally.borrow_mut().needed_rules;
        for rule in crate::oracle::RULES {
            if !needed.contains(&rule) && said != expect(&Oracle { without: Some(rule), ..oracle }) {
                needed.insert(rule);
            }
        }
        Ok(())
    }

    /// Checks that an operation was refused if the rules demand it, and for no other reason than they give.
    /// Gives the answer if it was not.
    pub fn outcome(
        &mut self,
        operation: &str,
        answered: Answered,
        refusals: impl Fn(&Oracle) -> Refusals,
    ) -> Checked<Option<Value>> {
        let codes = answered.as_ref().err().map(|refusal| refusal.codes()).unwrap_or_default();
        if self.agree(operation, true, |oracle| refusals(oracle).allow(&codes)).is_err() {
            let did = if codes.is_empty() { "went through".to_owned() } else { format!("was refused with {codes:?}") };
            return Err(format!("{operation} {did}, and the oracle has {:?}", refusals(&self.oracle())));
        }
        for code in codes {
            self.count(code);
            self.remark(&format!("refused: {code}"));
        }
        Ok(answered.ok())
    }
}
