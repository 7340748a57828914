//! A participant is erased on one desk.

use serde_json::json;

use super::{Step, Took, pick};
use crate::Checked;
use crate::oracle::Check;
use crate::refusals::Refusals;
use crate::study::{Ids, id_list, read_ids};
use crate::world::World;

/// Whoever that document belongs to.
pub struct Erase {
    pub back: usize,
}

impl Step for Erase {
    fn take(&self, world: &mut World) -> Checked<Took> {
        let valid = world.ledger().saved().filter(|document| document.result() != Check::Invalidated);
        let Some(document) = pick(valid, self.back) else { return Ok(Took::Nothing) };
        let asked = Ids::from_iter(document.ids().pop_last());
        let participant = world.ledger().participant(&asked);
        world.tell(format!("erase {asked:?}"));

        let after = world.oracle().after_erasure(&participant);
        let input = json!({
            "domain": world.domain,
            "ids": id_list(&asked),
            "reason": "asked for it",
            "documents": world.ledger().saved().count() - after.saved().count(),
            "despiteWarnings": true,
        });
        let answered = world.desk().call("erase_participant", input);
        let in_conflict = world.ledger().is_in_conflict(&asked);
        let refusals = Refusals::none().must("erasure_in_conflict", in_conflict);
        let Some(erasure) = world.outcome("erase_participant", answered, |_| refusals.clone())? else {
            return Ok(Took::Nothing);
        };
        world.agree("who is erased", read_ids(&erasure["ids"]), |_| participant.clone())?;
        world.state().ledger = after;
        world.count("erased");
        Ok(Took::Correction)
    }
}
