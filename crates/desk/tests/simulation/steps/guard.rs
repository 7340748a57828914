//! A change that takes something away is tried the ordinary way first, and then through the guard.

use serde_json::{Value, json};

use super::Took;
use crate::asking::previews::policies;
use crate::oracle::{Gains, Ledger, Oracle};
use crate::refusals::Refusals;
use crate::study::read_ids;
use crate::world::World;
use crate::{Checked, list};

pub struct Guarded {
    pub operation: &'static str,
    pub input: Value,
    /// As `pass_guard` takes it. Absent if staff give up when they are refused.
    pub change: Option<Value>,
    /// It is also refused if a no would end with no yes taking its place.
    pub keeps_every_no: bool,
    pub effect: &'static str,
}

/// `changed` gives the ledger after the change, given whether that passed the guard.
pub fn attempt(world: &mut World, guarded: Guarded, changed: impl Fn(bool) -> Ledger) -> Checked<Took> {
    let Guarded { operation, input, change, keeps_every_no, effect } = guarded;
    let after = changed(false);
    let refusals = |oracle: &Oracle| {
        let ends_a_no = !oracle.ended_noes(&after).is_empty();
        Refusals::none()
            .must("yes_would_return", !oracle.returning_yeses(&after).is_empty())
            .may("yes_would_return", !oracle.gains(&after).is_empty())
            .must("no_would_vanish", keeps_every_no && ends_a_no)
            .may("no_would_vanish", ends_a_no)
    };
    let answered = world.desk().call(operation, input);
    if world.outcome(operation, answered, refusals)?.is_some() {
        world.state().ledger = after;
        world.count(effect);
        return Ok(Took::Correction);
    }
    let Some(change) = change else { return Ok(Took::Nothing) };

    let preview = world.call("preview_guard", json!({"change": change}))?;
    let shown = shown_gains(&preview);
    let oracle = world.oracle();
    if !oracle.returning_yeses(&after).is_subset(&shown) || !shown.is_subset(&oracle.gains(&after)) {
        return Err(format!("the guard shows {shown:?} as gained, and should {:?}", oracle.returning_yeses(&after)));
    }
    world.call("pass_guard", json!({"change": change, "reason": "looked into it"}))?;
    world.state().ledger = changed(true);
    world.remark("passed the guard");
    world.count(effect);
    world.count("guard passed");
    Ok(Took::Decision)
}

fn shown_gains(preview: &Value) -> Gains {
    let mut gains = Gains::new();
    for gain in list(&preview["gains"]) {
        for id in read_ids(&gain["ids"]) {
            gains.extend(policies(&gain["policies"]).into_iter().map(|policy| (id, policy)));
        }
    }
    gains
}
