//! Playing one history.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

use crate::Checked;
use crate::asking::{self, Asking};
use crate::dice::Dice;
use crate::history::{History, Move};
use crate::oracle::{Ledger, Question, Rule, Status};
use crate::stage::{DESKS, Stage};
use crate::steps::{self, Took};
use crate::study::{self, Form, Id, Ids, POLICIES, Policy};
use crate::time::MINUTE;
use crate::world::{Tally, World};

/// How a history is played.
#[derive(Clone, Copy)]
pub struct Manner {
    pub asking: Asking,
    /// How many are added to a history's plot.
    pub random_steps: u64,
    /// The oracle leaves this rule out.
    pub without: Option<Rule>,
    /// The stores are verified after each history, and not only after many.
    pub verifies: bool,
}

impl Manner {
    pub fn new(asking: Asking) -> Self {
        Self { asking, random_steps: 7, without: None, verifies: false }
    }
}

pub struct Failure {
    pub story: Vec<String>,
    pub disagreement: String,
    pub moves_made: usize,
}

pub fn play(stage: &Stage, history: &History, manner: Manner, tally: &RefCell<Tally>) -> Result<(), Failure> {
    let mut world = World {
        stage,
        domain: stage.new_name(),
        settings: history.settings,
        prints: history.prints,
        true_time: World::START,
        desks: Default::default(),
        here: 0,
        document_ids: Vec::new(),
        as_saved: BTreeMap::new(),
        dice: Dice::new(history.seed),
        story: Vec::new(),
        without: manner.without,
        tally,
    };
    let mut moves_made = 0;
    let mut moves = history.moves.iter().inspect(|_| moves_made += 1);
    let played = begin(&mut world, history)
        .and_then(|()| moves.try_for_each(|next| make_move(&mut world, next, manner.asking)))
        .and_then(|()| end(&mut world))
        .and_then(|()| if manner.verifies { stage.verify() } else { Ok(()) });
    played.map_err(|disagreement| Failure { story: world.story, disagreement, moves_made })
}

fn begin(world: &mut World, history: &History) -> Checked {
    let forms = BTreeSet::from_iter(history.moves.iter().filter_map(|next| next.step.form()).chain([Form::Withdrawal]));
    let study = serde_json::from_value(study::study(&world.domain, world.settings, &forms)).unwrap();
    world.stage.center.lose_everything();
    for desk in 0..DESKS.len() {
        world.go_to(desk);
        world.desk().put_study(&study);
        // The last history may have left the audit trail in the future.
        world.call("confirm_clock", json!({}))?;
        world.note_use();
    }
    Ok(())
}

fn make_move(world: &mut World, next: &Move, asking: Asking) -> Checked {
    world.true_time += MINUTE;
    world.go_to(next.desk);
    world.dice = Dice::new(next.questions);
    let before = world.ledger().clone();
    let lines = world.story.len();
    let took = next.step.take(world)?;
    // A step that was refused is looked into too, since it must have changed nothing.
    if world.story.len() == lines {
        return Ok(());
    }
    asking::compare(world, asking)?;
    no_no_vanishes(world, &before, took)
}

/// The desk agrees with the oracle before and after the step, so what holds of the ledgers holds of the desk.
fn no_no_vanishes(world: &World, before: &Ledger, took: Took) -> Checked {
    let after = world.oracle();
    let before = after.of(before);
    for (id, policy) in before.ledger.ids().into_iter().flat_map(|id| POLICIES.map(|policy| (id, policy))) {
        let question = Question::new(policy, world.now());
        let status = after.status_under(id, question);
        if before.status_under(id, question) != Status::Declined || status == Status::Declined {
            continue;
        }
        // Else every no is still there, and a later signed consent has ended them.
        let has_vanished = !before.noes_under(id, policy).is_subset(&after.noes_under(id, policy));
        let is_allowed = took == Took::Decision || (took == Took::Correction && status == Status::Unknown);
        if has_vanished && !is_allowed {
            return Err(format!("a no to {policy:?} under {id:?} has vanished without the guard, leaving {status:?}"));
        }
    }
    Ok(())
}

/// The desks exchange everything, and must then agree about everyone of whom none keeps something to itself.
fn end(world: &mut World) -> Checked {
    world.story.push("all clocks are put right, and the desks exchange everything".to_owned());
    world.true_time += MINUTE;
    world.desks.iter_mut().for_each(|desk| desk.clock_error = 0);
    steps::exchange_everything(world)?;

    let mut answers: Vec<BTreeMap<(Id, Policy), Status>> = Vec::new();
    for desk in 0..DESKS.len() {
        world.go_to(desk);
        answers.push(asking::after_exchange(world)?);
    }
    let kept_apart = Ids::from_iter(world.desks.iter().flat_map(|desk| desk.ledger.ids_with_local_matters()));
    let kept_apart = Ids::from_iter(world.desks.iter().flat_map(|desk| desk.ledger.participant(&kept_apart)));
    for (key, status) in answers.iter().flatten().filter(|((id, _), _)| !kept_apart.contains(id)) {
        if answers.iter().any(|other| other.get(key).unwrap_or(&Status::Unknown) != status) {
            let all = Vec::from_iter(answers.iter().map(|other| other.get(key)));
            return Err(format!("the desks disagree about {key:?}: {all:?}"));
        }
    }
    if !world.ledger().ids().is_subset(&kept_apart) {
        world.count("desks compared");
    }
    Ok(())
}
