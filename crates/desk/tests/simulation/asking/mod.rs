//! Every way of asking a desk, each compared with the oracle. To add a way, list it in [`WAYS`].

mod lists;
mod office;
pub mod previews;
mod release;
mod status;

use std::collections::BTreeMap;

use self::status::every_id;
use crate::Checked;
use crate::oracle::Status;
use crate::study::{Id, Ids, POLICIES, Policy};
use crate::time::{DAY, Time};
use crate::world::World;

type Way = fn(&mut World) -> Checked;

/// Besides [`every_id`], which is asked after every step.
const WAYS: [Way; 14] = [
    status::one_id,
    status::several_ids,
    status::another_moment,
    status::one_version,
    status::page,
    lists::participants,
    lists::cohort,
    lists::search_by_person,
    release::release,
    previews::of_withdrawal,
    previews::some_receipt,
    office::documents,
    office::dashboard,
    office::worklists,
];

#[derive(Clone, Copy)]
pub enum Asking {
    EveryWay,
    /// So many after each step, in turn.
    InTurn(usize),
}

pub fn compare(world: &mut World, asking: Asking) -> Checked {
    every_id(world)?;
    if world.ledger().ids().is_empty() {
        return Ok(());
    }
    let count = match asking {
        Asking::EveryWay => WAYS.len(),
        Asking::InTurn(count) => count,
    };
    let first = world.dice.below(WAYS.len());
    WAYS.iter().cycle().skip(first).take(count).try_for_each(|way| way(world))
}

/// The status under each id, once the documents are as they should be.
pub fn after_exchange(world: &mut World) -> Checked<BTreeMap<(Id, Policy), Status>> {
    office::documents(world)?;
    every_id(world)
}

/// One or more of the ids that the desk has heard of. They need not be one person's.
fn some_ids(world: &mut World, most: usize) -> Ids {
    let known = Vec::from_iter(world.ledger().ids());
    (0..most).map(|_| world.dice.pick(&known)).collect()
}

/// Mostly one at which a status may change, or the last before it.
fn some_moment(world: &mut World) -> Time {
    let ids = world.ledger().ids();
    let changes = POLICIES.map(|policy| world.oracle().changes(&ids, policy));
    let edges = changes.iter().flatten().flat_map(|at| [*at, at - 1]);
    let moments = Vec::from_iter(edges.chain([world.now() - DAY, world.now() + 30 * DAY]));
    world.dice.pick(&moments)
}

fn status_in(row: &serde_json::Value) -> Status {
    Status::read(crate::text(&row["status"]))
}
