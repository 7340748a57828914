//! Playing many histories on all cores, and shrinking one that fails.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use crate::asking::Asking;
use crate::history::History;
use crate::play::{Failure, Manner, play};
use crate::stage::Stage;
use crate::study::Settings;
use crate::world::Tally;

/// A new stage costs nine key derivations, and an old one makes each erasure slow, since that rewrites the store.
const HISTORIES_ON_A_STAGE: usize = 150;

/// The error is the story of the first failure, shrunk.
pub fn run(seeds: Range<u64>, manner: Manner) -> Result<Tally, String> {
    let threads = thread::available_parallelism().map_or(1, usize::from).min(4).min(seeds.clone().count());
    let open = Mutex::new(seeds);
    let has_failed = AtomicBool::new(false);
    let next_seed = || open.lock().unwrap().next().filter(|_| !has_failed.load(Ordering::Relaxed));
    let work = || {
        let tally = RefCell::default();
        let played = play_all(&next_seed, manner, &tally);
        let is_first = played.is_err() && !has_failed.swap(true, Ordering::Relaxed);
        match played {
            Err(trouble) if is_first => Err(report(trouble, manner)),
            _ => Ok(tally.into_inner()),
        }
    };
    thread::scope(|scope| {
        let workers = Vec::from_iter((0..threads).map(|_| scope.spawn(work)));
        let mut total = Tally::default();
        for worker in workers {
            total.add(worker.join().unwrap()?);
        }
        Ok(total)
    })
}

enum Trouble {
    InHistory(History, Failure),
    /// With the seeds that were played on that stage.
    InStore(Vec<u64>, String),
}

fn play_all(next_seed: &dyn Fn() -> Option<u64>, manner: Manner, tally: &RefCell<Tally>) -> Result<(), Trouble> {
    while let Some(first) = next_seed() {
        let stage = Stage::new();
        let mut played = Vec::new();
        for seed in [first].into_iter().chain(std::iter::from_fn(next_seed)).take(HISTORIES_ON_A_STAGE) {
            let history = History::new(seed, manner.random_steps);
            play(&stage, &history, manner, tally).map_err(|failure| Trouble::InHistory(history, failure))?;
            played.push(seed);
        }
        stage.verify().map_err(|problem| Trouble::InStore(played, problem))?;
    }
    Ok(())
}

fn report(trouble: Trouble, manner: Manner) -> String {
    let (history, failure) = match trouble {
        Trouble::InHistory(history, failure) => shrink(history, failure, manner),
        Trouble::InStore(seeds, problem) => {
            let manner = Manner { verifies: true, ..manner };
            let stage = Stage::new();
            let fails = |history: History| Some((play(&stage, &history, manner, &RefCell::default()).err()?, history));
            match seeds.iter().map(|seed| History::new(*seed, manner.random_steps)).find_map(fails) {
                Some((failure, history)) => shrink(history, failure, manner),
                None => return format!("{problem}\nafter the seeds {seeds:?}"),
            }
        }
    };
    let steps = String::from_iter(failure.story.iter().map(|line| format!("  {line}\n")));
    let History { seed, settings, .. } = history;
    let mut variables = format!("CDESK_FIRST_SEED={seed} CDESK_HISTORIES=1 CDESK_RANDOM_STEPS={}", manner.random_steps);
    variables.extend(manner.without.map(|rule| format!(" CDESK_WITHOUT_RULE={}", rule as u8)));
    format!(
        "Seed {seed}, in a study with {settings:?}:\n{steps}Then {}.\n\
         To play it again: {variables} cargo test --workspace --test simulation -- --ignored soak",
        failure.disagreement
    )
}

/// Leaves out steps and settings for as long as the history still fails.
fn shrink(mut history: History, mut failure: Failure, manner: Manner) -> (History, Failure) {
    let manner = Manner { asking: Asking::EveryWay, ..manner };
    let mut stage = Stage::new();
    let mut is_smaller = true;
    while std::mem::take(&mut is_smaller) {
        history.moves.truncate(failure.moves_made);
        for place in (0..=history.moves.len()).rev() {
            let mut smaller = history.clone();
            if place < history.moves.len() {
                smaller.moves.remove(place);
            } else if history.settings != Settings::default() {
                smaller.settings = Settings::default();
            } else {
                continue;
            }
            if manner.verifies && stage.verify().is_err() {
                stage = Stage::new();
            }
            if let Err(other) = play(&stage, &smaller, manner, &RefCell::default()) {
                history = smaller;
                failure = other;
                is_smaller = true;
            }
        }
    }
    (history, failure)
}
