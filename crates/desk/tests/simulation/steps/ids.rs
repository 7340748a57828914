//! Aliases, and ids that a document gets later.

use std::collections::BTreeSet;

use serde_json::json;

use super::guard::{self, Guarded};
use super::{Step, Took, pick};
use crate::Checked;
use crate::oracle::{Document, Ledger, Oracle};
use crate::refusals::Refusals;
use crate::study::{Id, Ids};
use crate::world::World;

pub struct AddAlias {
    pub main: Id,
    pub alias: Id,
}

impl Step for AddAlias {
    fn take(&self, world: &mut World) -> Checked<Took> {
        let Self { main, alias } = *self;
        if main == alias || world.ledger().aliases().any(|link| link == (main, alias)) {
            return Ok(Took::Nothing);
        }
        world.tell(format!("link {alias:?} as an alias of {main:?}"));
        world.call_in_domain("add_alias", json!({"main": main.json(), "alias": alias.json()}))?;
        let now = world.now();
        world.state().ledger.turn_link(main, alias, false, now);
        world.count("alias added");
        Ok(Took::Addition)
    }
}

pub struct RemoveAlias {
    pub which: usize,
    pub passes_guard: bool,
}

impl Step for RemoveAlias {
    fn take(&self, world: &mut World) -> Checked<Took> {
        let links = Vec::from_iter(world.ledger().aliases());
        let Some(&(main, alias)) = links.get(self.which % links.len().max(1)) else { return Ok(Took::Nothing) };
        world.tell(format!("remove {alias:?} as an alias of {main:?}"));
        let input = json!({"domain": world.domain, "main": main.json(), "alias": alias.json()});
        let mut change = input.clone();
        change["kind"] = json!("removeAlias");
        let change = self.passes_guard.then_some(change);
        let now = world.now();
        let before = world.ledger().clone();
        let guarded =
            Guarded { operation: "remove_alias", input, change, keeps_every_no: false, effect: "alias removed" };
        guard::attempt(world, guarded, |passed_guard| {
            let mut after = before.clone();
            after.turn_link(main, alias, passed_guard, now);
            after
        })
    }
}

/// The saved documents of the same person. In a conflict nobody can tell which those are.
fn kin<'a>(ledger: &'a Ledger, document: &Document) -> Vec<&'a Document> {
    let participant = ledger.participant(&Ids::from([document.owner()]));
    let is_clear = !ledger.is_in_conflict(&participant);
    ledger.saved().filter(|other| is_clear && participant.contains(&other.owner())).collect()
}

pub struct AddId {
    pub back: usize,
    pub id: Id,
}

impl Step for AddId {
    fn take(&self, world: &mut World) -> Checked<Took> {
        let id = self.id;
        let lacking = world.ledger().saved().filter(|document| !document.ids().contains(&id));
        let Some(document) = pick(lacking, self.back) else { return Ok(Took::Nothing) };
        world.tell(format!("add {id:?} to #{}", document.number));
        let now = world.now();
        // The participant's other documents get it too, if they have none of its type.
        let mut getting = kin(world.ledger(), &document);

        getting.retain(|other| other.ids().iter().all(|known| known.is_main() != id.is_main()));
        let getting = BTreeSet::from_iter(getting.iter().map(|other| other.number).chain([document.number]));
        let after = world
            .after(|ledger| getting.iter().for_each(|number| ledger.document(*number).change_id(id, true, false, now)));

        let answered =
            world.desk().call("add_id", json!({"id": world.id_of(document.number), "participant": id.json()}));
        let refusals = |oracle: &Oracle| {
            Refusals::none()
                .must("id_type_in_use", id.is_main() && document.owner().is_main())
                .must("id_of_another", !after.people_in_conflict().is_subset(&oracle.ledger.people_in_conflict()))
                .may("id_of_another", after.is_in_conflict(&Ids::from([id])))
        };
        if world.outcome("add_id", answered, refusals)?.is_none() {
            return Ok(Took::Nothing);
        }
        world.state().ledger = after;
        world.count("id added");
        Ok(Took::Addition)
    }
}

pub struct RemoveId {
    pub back: usize,
    pub passes_guard: bool,
}

fn later_id(document: &Document) -> Option<Id> {
    (&document.ids() - &document.signed_ids).pop_first()
}

impl Step for RemoveId {
    fn take(&self, world: &mut World) -> Checked<Took> {
        let extended = world.ledger().saved().filter(|document| later_id(document).is_some());
        let Some(document) = pick(extended, self.back) else { return Ok(Took::Nothing) };
        let id = later_id(&document).unwrap();
        world.tell(format!("take {id:?} back from #{}", document.number));

        // It goes from all of the participant's documents that got it later.
        let before = world.ledger().clone();
        let got_it =
            kin(&before, &document).into_iter().filter(|other| (&other.ids() - &other.signed_ids).contains(&id));
        let got_it = BTreeSet::from_iter(got_it.map(|other| other.number).chain([document.number]));
        let now = world.now();

        let document_id = world.id_of(document.number);
        let input = json!({"id": document_id, "participant": id.json(), "reason": "mistyped"});
        let change =
            self.passes_guard.then(|| json!({"kind": "removeId", "id": document_id, "participant": id.json()}));
        let guarded = Guarded { operation: "remove_id", input, change, keeps_every_no: false, effect: "id removed" };
        guard::attempt(world, guarded, |passed_guard| {
            let mut after = before.clone();
            got_it.iter().for_each(|number| after.document(*number).change_id(id, false, passed_guard, now));
            after
        })
    }
}
