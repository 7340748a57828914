//! Exports and imports between desks.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::{Step, Took};
use crate::oracle::{Document, Ledger, Removal};
use crate::stage::DESKS;
use crate::study::read_ids;
use crate::world::World;
use crate::{Checked, list};

/// The desk takes in all that another has.
pub struct Import {
    pub from: usize,
}

impl Step for Import {
    fn take(&self, world: &mut World) -> Checked<Took> {
        if self.from == world.here {
            return Ok(Took::Nothing);
        }
        let export = export(world, self.from)?;
        let took = import(world, self.from, &export);
        fs::remove_file(export).ok();
        took
    }
}

fn export(world: &mut World, from: usize) -> Checked<PathBuf> {
    let here = world.here;
    let path = world.stage.new_path();
    world.go_to(from);
    world.call_in_domain("export_fhir", json!({"mii": "2025", "folder": path, "options": {"zip": true}}))?;
    world.note_use();
    world.go_to(here);
    Ok(path)
}

fn import(world: &mut World, from: usize, export: &Path) -> Checked<Took> {
    world.tell(format!("import from {}", DESKS[from]));
    world.call("receive_export", json!({"folder": export, "preview": false}))?;
    world.note_use();
    let theirs = &world.desks[from];
    let has_amendment = theirs.has_amendment;
    let merged = world.ledger().merged(&theirs.ledger);
    let took = if brings_decision(world.ledger(), &merged) { Took::Decision } else { Took::Correction };
    if merged != *world.ledger() {
        world.count("imported");
    }
    let mut after = with_removals_undone(world, merged, took)?;
    let before = world.ledger();
    let is_new = |number| !before.documents.contains_key(&number) && !before.erased_documents.contains(&number);
    let arrived = after.saved().filter(|document| is_new(document.number)).flat_map(Document::ids).collect();
    after.outrank_future_yeses(&arrived, world.now());
    world.state().ledger = world.oracle().of(&after).with_reported_future_yeses_outranked(&arrived);
    world.state().has_amendment |= has_amendment;
    Ok(took)
}

/// A removal that would bring a yes back is undone. Where several do so together, the desk chooses among them.
fn with_removals_undone(world: &mut World, merged: Ledger, took: Took) -> Checked<Ledger> {
    let mut all_undone = merged.clone();
    let mut after = merged.clone();
    for removal in world.ledger().unguarded_removals(&merged) {
        all_undone.undo(removal, world.now());
        if is_undone(world, removal)? {
            after.undo(removal, world.now());
            world.remark(&format!("undoes the removal of {removal:?}"));
            world.count("removal undone");
        }
    }
    // A check that came with the removal may be the cause, and that stands.
    if took != Took::Decision {
        let oracle = world.oracle().of(&all_undone);
        let returning = oracle.returning_yeses(&after);
        if !returning.is_empty() {
            return Err(format!("a removal that has not passed the guard brings back {returning:?}"));
        }
        if after != merged && oracle.gains(&merged).is_empty() {
            return Err("a removal was undone that brings no yes back".to_owned());
        }
    }
    Ok(after)
}

fn is_undone(world: &World, removal: Removal) -> Checked<bool> {
    match removal {
        Removal::Alias { main, alias } => {
            let page = world.call_in_domain("show_participant", json!({"ids": [main.json()]}))?;
            Ok(list(&page["aliases"]).any(|link| link["main"] == main.json() && link["alias"] == alias.json()))
        }
        Removal::Id { document, id } => {
            let receipt = world.call("show_receipt", json!({"id": world.id_of(document)}))?;
            Ok(read_ids(&receipt["row"]["ids"]).contains(&id))
        }
    }
}

/// A check, or a removal that passed the guard on its desk.
fn brings_decision(before: &Ledger, after: &Ledger) -> bool {
    let in_documents = before.saved().any(|ours| {
        let merged = &after.documents[&ours.number];
        merged.checks != ours.checks || merged.id_events.difference(&ours.id_events).any(|event| event.passed_guard)
    });
    in_documents || after.links.iter().any(|(ids, link)| link.passed_guard && before.links.get(ids) != Some(link))
}

/// Through the first desk, until no export has anything new for another desk.
pub fn exchange_everything(world: &mut World) -> Checked {
    const MOST_ROUNDS: usize = 6;
    let has_news = |world: &World, from: usize, to: usize| {
        let ours = &world.desks[to].ledger;
        ours.merged(&world.desks[from].ledger) != *ours
    };
    for _ in 0..MOST_ROUNDS {
        let mut is_settled = true;
        for (from, receivers) in [(1, &[0][..]), (2, &[0]), (0, &[1, 2])] {
            let receivers = Vec::from_iter(receivers.iter().filter(|to| has_news(world, from, **to)));
            if receivers.is_empty() {
                continue;
            }
            is_settled = false;
            let export = export(world, from)?;
            for to in receivers {
                world.go_to(*to);
                import(world, from, &export)?;
            }
            fs::remove_file(export).ok();
        }
        if is_settled {
            return Ok(());
        }
    }
    Err(format!("the desks still have news for each other after {MOST_ROUNDS} rounds"))
}
