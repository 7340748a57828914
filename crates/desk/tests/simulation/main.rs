//! A seeded simulation of a study's life on three desks.
//!
//! A seed gives a `history` of `steps`. Each is taken at a real desk on the `stage` and written into the ledger of the
//! `oracle`, a plain reading of the rules. After each step, every way of `asking` must give the oracle's answer.
//! `run` plays many histories and shrinks one that fails. See `docs/testing.md`.

#![allow(clippy::unwrap_used, reason = "the helpers of a test may unwrap too")]

mod asking;
mod dice;
mod history;
mod oracle;
mod play;
mod plots;
mod refusals;
mod run;
mod stage;
mod steps;
mod study;
mod time;
mod world;

use serde_json::Value;

use crate::asking::Asking;
use crate::oracle::{RULES, Rule};
use crate::play::Manner;
use crate::run::run;
use crate::world::Tally;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The error says in which way a desk and the oracle disagree.
type Checked<T = ()> = Result<T, String>;

const QUICK_SLICE: u64 = 34;

#[test]
fn desks_agree_with_the_rules_and_would_not_with_any_one_left_out() {
    let tally = passed(run(0..QUICK_SLICE, Manner::new(Asking::EveryWay)));
    assert_covers_everything(&tally, 1);
}

#[test]
fn a_disagreement_shrinks_to_a_short_story() {
    let manner = Manner { without: Some(Rule::NoCountsUnderEveryId), ..Manner::new(Asking::EveryWay) };
    let story = run(0..1, manner).err().unwrap();
    let steps = story.lines().filter(|line| line.starts_with("  "));
    assert_eq!(steps.count(), 2, "{story}");
    assert!(story.contains("is Some(Declined), and should be Some(Accepted)"), "{story}");
    assert!(story.contains("CDESK_FIRST_SEED=0 "), "{story}");
}

#[test]
#[ignore = "make soak"]
fn soak() {
    let first = setting("CDESK_FIRST_SEED").unwrap_or(0);
    let count = setting("CDESK_HISTORIES").unwrap_or(10_000);
    let is_long = count >= 1000;
    let mut manner = Manner::new(if count > 100 { Asking::InTurn(2) } else { Asking::EveryWay });
    manner.random_steps = setting("CDESK_RANDOM_STEPS").unwrap_or(manner.random_steps);
    manner.without = setting("CDESK_WITHOUT_RULE").map(|number| RULES[number as usize - 1]);
    let started = std::time::Instant::now();
    let tally = passed(run(first..first + count, manner));
    println!("{count} histories from seed {first} in {:.0?}: {:#?}", started.elapsed(), tally.effects);
    if is_long {
        assert_covers_everything(&tally, count as usize / 200);
    }
}

#[track_caller]
fn passed(outcome: Result<Tally, String>) -> Tally {
    assert!(outcome.is_ok(), "\n{}\n", outcome.as_ref().err().unwrap());
    outcome.unwrap_or_default()
}

#[track_caller]
fn assert_covers_everything(tally: &Tally, times: usize) {
    let is_rare = |effect: &&&str| tally.effects.get(**effect).is_none_or(|count| *count < times);
    let rare = Vec::from_iter(steps::EFFECTS.iter().filter(is_rare));
    assert!(rare.is_empty(), "These happened fewer than {times} times: {rare:?}");
    let idle = Vec::from_iter(RULES.into_iter().filter(|rule| !tally.needed_rules.contains(rule)));
    assert!(idle.is_empty(), "The oracle would agree with the desks without these rules too: {idle:?}");
}

fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok().filter(|value| !value.is_empty()).map(|value| value.parse().expect(name))
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
