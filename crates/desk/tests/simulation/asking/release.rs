//! Releasing research data by a policy.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};

use super::some_ids;
use crate::oracle::{Question, Status};
use crate::study::{Id, Ids, POLICIES, read_ids};
use crate::world::World;
use crate::{Checked, text};

/// The data has a Patient for each id, and one with two of them.
pub fn release(world: &mut World) -> Checked {
    let policy = world.dice.pick(&POLICIES);
    let mut patients = BTreeSet::from_iter(world.ledger().ids().into_iter().map(|id| Ids::from([id])));
    patients.insert(some_ids(world, 2));

    let folder = world.stage.new_path();
    let data = folder.join("data");
    let output = folder.join("output");
    fs::create_dir_all(&data).and_then(|()| fs::create_dir(&output)).unwrap();
    fs::write(data.join("Patient.ndjson"), String::from_iter(patients.iter().enumerate().map(patient))).unwrap();
    let basis = json!({"by": "policy", "policy": policy.name(), "sharedTypes": []});
    let answer =
        world.call_in_domain("release_data", json!({"folder": data, "basis": basis, "systems": [], "output": output}));
    let written = fs::read_to_string(format!("{}/Patient.ndjson", text(&answer?["folder"]))).unwrap_or_default();
    fs::remove_dir_all(folder).unwrap();

    let ids_in = |line| read_ids(&serde_json::from_str::<Value>(line).unwrap()["identifier"]);
    let released = BTreeSet::from_iter(written.lines().map(ids_in));
    world.agree(&format!("who is released for {policy:?}"), released, |oracle| {
        // A case number that is known under another main id than the Patient's makes it unclear whose data this is.
        let is_mixed = |ids: &Ids| {
            let is_foreign = |case: &Id| {
                let theirs = Ids::from_iter(
                    oracle.ledger.participant(&Ids::from([*case])).into_iter().filter(|id| id.is_main()),
                );
                !theirs.is_empty() && theirs.is_disjoint(ids)
            };
            let participant = |id: &Id| oracle.ledger.participant(&Ids::from([*id]));
            let has_forms = |id: &&Id| id.is_main() && oracle.ledger.participants().contains(&participant(id));
            let are_two = match Vec::from_iter(ids.iter().filter(has_forms))[..] {
                [one, other] => participant(one) != participant(other) || oracle.ledger.is_in_conflict(ids),
                _ => false,
            };
            are_two || (ids.iter().any(|id| id.is_main()) && ids.iter().filter(|id| !id.is_main()).any(is_foreign))
        };
        let permits =
            |ids: &&Ids| oracle.status(ids, Question::new(policy, oracle.now)) == Status::Accepted && !is_mixed(ids);
        patients.iter().filter(permits).cloned().collect()
    })
}

fn patient((number, ids): (usize, &Ids)) -> String {
    let identifier = |id: &Id| json!({"system": format!("https://ths-greifswald.de/fhir/gics/identifiers/{}", id.kind()), "value": id.value()});
    let identifiers = Vec::from_iter(ids.iter().map(identifier));
    format!("{}\n", json!({"resourceType": "Patient", "id": format!("p{number}"), "identifier": identifiers}))
}
