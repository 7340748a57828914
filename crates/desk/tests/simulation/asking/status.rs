//! Asking about ids.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{some_ids, some_moment, status_in};
use crate::history::P1;
use crate::oracle::{Question, Status, Subject};
use crate::study::{Id, Ids, POLICIES, Policy, id_list};
use crate::time::{self, Time};
use crate::world::World;
use crate::{Checked, list, text};

/// The answer to a list with a row for each id that the desk has heard of, and for one that it may not have.
pub fn every_id(world: &mut World) -> Checked<BTreeMap<(Id, Policy), Status>> {
    let mut table = "Pseudonym,Case\n".to_owned();
    let ids = &world.ledger().ids() | &Ids::from([P1]);
    for id in &ids {
        table += &if id.is_main() { format!("{id:?},\n") } else { format!(",{id:?}\n") };
    }
    let input = json!({"domain": world.domain, "question": {}, "language": "en"});
    let answer =
        world.desk().upload("answer_list", input, table.into_bytes()).map_err(|refusal| refusal.to_string())?;

    world.note_use();

    let mut statuses = BTreeMap::new();
    for line in text(&answer).lines().skip(1) {
        let cells = Vec::from_iter(line.split(','));
        statuses.insert((Id::read(&cells[..2].concat()), Policy::read(cells[2])), Status::read(cells[3]));
    }
    for (id, policy) in ids.into_iter().flat_map(|id| POLICIES.map(|policy| (id, policy))) {
        let what = format!("in a list, {policy:?} under {id:?}");
        let question = Question::new(policy, world.now());
        world.agree(&what, statuses.get(&(id, policy)).copied(), |oracle| Some(oracle.status_under(id, question)))?;
    }
    Ok(statuses)
}

pub fn one_id(world: &mut World) -> Checked {
    let ids = some_ids(world, 1);
    ask(world, &ids, None, None)
}

pub fn several_ids(world: &mut World) -> Checked {
    let ids = some_ids(world, 3);
    ask(world, &ids, None, None)
}

pub fn another_moment(world: &mut World) -> Checked {
    let ids = some_ids(world, 1);
    let at = some_moment(world);
    ask(world, &ids, Some(at), None)
}

pub fn one_version(world: &mut World) -> Checked {
    let ids = some_ids(world, 1);
    let version = world.dice.pick(&[1, 2, 2]);
    ask(world, &ids, None, Some(version))
}

fn ask(world: &World, ids: &Ids, at: Option<Time>, version: Option<u8>) -> Checked {
    let question = json!({
        "policy": version.map(|_| Policy::Use.name()),
        "at": at.map(time::moment),
        "options": version.map(|version| json!({"versions": format!("{version}.0")})),
    });
    let rows = world.call_in_domain("show_status", json!({"ids": id_list(ids), "question": question}))?;
    let policies = if version.is_some() { &POLICIES[..1] } else { &POLICIES };
    for policy in policies {
        let row = row_of(list(&rows), *policy)?;
        let question = Question { policy: *policy, at: at.unwrap_or(world.now()), version };
        let mut what = format!("{policy:?} under {ids:?} at {}", time::moment(question.at));
        what.extend(version.map(|version| format!(" in version {version}")));
        world.agree(&what, status_in(row), |oracle| oracle.status_asked(ids, question))?;
        let until = row["until"].as_str().map(|until| time::moment(time::read(until)));
        world.agree(&format!("the end of {what}"), until, |oracle| oracle.until(ids, question).map(time::moment))?;
    }
    Ok(())
}

pub fn row_of<'a>(mut rows: impl Iterator<Item = &'a Value>, policy: Policy) -> Checked<&'a Value> {
    rows.find(|row| row["policy"]["name"] == policy.name()).ok_or(format!("no row for {policy:?}"))
}

/// Whom a page or a preview is about when it is opened with these ids.
pub fn subject(world: &World, ids: &Ids) -> Subject {
    let in_conflict = world.ledger().is_in_conflict(ids);
    Subject { ids: if in_conflict { ids.clone() } else { world.ledger().participant(ids) }, in_conflict }
}

pub fn page(world: &mut World) -> Checked {
    let ids = some_ids(world, 1);
    let day = world.dice.one_in(3).then(|| some_moment(world));
    let page = world.call_in_domain("show_participant", json!({"ids": id_list(&ids), "day": day.map(time::date)}))?;
    let at = day.filter(|day| time::day_of(*day) != time::day_of(world.now())).map_or(world.now(), time::end_of_day);
    let subject = subject(world, &ids);
    for policy in POLICIES {
        let in_modules = list(&page["modules"]).flat_map(|module| list(&module["policies"]));
        let row = row_of(in_modules.chain(list(&page["otherPolicies"])), policy)?;
        let what = format!("{policy:?} on the page of {ids:?} for {}", time::told(at));
        world.agree(&what, status_in(row), |oracle| oracle.status_of(&subject, Question::new(policy, at)))?;
    }
    Ok(())
}
