//! Asking about everyone.

use serde_json::{Value, json};

use super::some_moment;
use crate::oracle::{Oracle, Question, Status, Subject};
use crate::study::{Id, Ids, POLICIES, Policy, read_ids};
use crate::time::{self, Time};
use crate::world::World;
use crate::{Checked, list, text};

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

/// Whether it is in a conflict, and how many policies it permits and declines.
pub fn participants(world: &mut World) -> Checked {
    let answer = world.call_in_domain("list_participants", json!({"skip": 0, "most": 100}))?;
    let count = |number: &Value| number.as_u64().unwrap_or_default() as usize;
    let row = |row: &Value| {
        (read_ids(&row["ids"]), row["conflict"] == true, count(&row["permitted"]), count(&row["declined"]))
    };
    let rows = sorted(list(&answer["rows"]).map(row));
    world.agree("the list of participants (ids, conflict, permitted, declined)", rows, |oracle| {
        let row = |ids: Ids| {
            let mut subjects = oracle.ledger.subjects();
            subjects.retain(|subject| subject.ids.is_subset(&ids));
            let statuses = POLICIES.map(|policy| {
                Vec::from_iter(
                    subjects.iter().map(|subject| oracle.status_of(subject, Question::new(policy, oracle.now))),
                )
            });
            // The people of a conflict share a row, on which a policy is permitted only if it is for all of them.
            let permitted =
                statuses.iter().filter(|each| each.iter().all(|status| *status == Status::Accepted)).count();
            let declined = statuses.iter().filter(|each| each.contains(&Status::Declined)).count();
            (ids, subjects[0].in_conflict, permitted, declined)
        };
        sorted(oracle.ledger.participants().into_iter().map(row))
    })
}

pub fn cohort(world: &mut World) -> Checked {
    let policies = world.dice.pick(&[&POLICIES[..1], &POLICIES[1..], &POLICIES[..]]);
    let day = if world.dice.one_in(3) { some_moment(world) } else { world.now() };
    let names = Vec::from_iter(policies.iter().map(|policy| policy.name()));
    let cohort = world.call_in_domain("show_cohort", json!({"policies": names, "day": time::date(day)}))?;
    let members = sorted(list(&cohort["members"]).map(|member| read_ids(&member["ids"])));
    world.agree(&format!("the cohort of {policies:?} on {}", time::date(day)), members, |oracle| {
        sorted(oracle.ledger.subjects().iter().filter_map(|subject| member(oracle, subject, policies, day)))
    })
}

/// Who has a document here, permits all the policies until the end of that day, and has not said no since.
fn member(oracle: &Oracle, subject: &Subject, policies: &[Policy], day: Time) -> Option<Ids> {
    let day_end = time::end_of_day(day);
    let then = if time::day_of(day) == time::day_of(oracle.now) { oracle.now } else { day_end };
    let permits = |policy: &Policy| {
        let status = |at| oracle.status_of(subject, Question::new(*policy, at));
        let changes = oracle.changes(&subject.ids, *policy).into_iter().filter(|at| (then..=day_end).contains(at));
        let has_said_no = then < oracle.now && status(oracle.now) == Status::Declined;
        changes.chain([then]).all(|at| status(at) == Status::Accepted) && !has_said_no
    };
    let is_declined = |id: Id| {
        let mut questions =
            policies.iter().flat_map(|policy| [then, then.max(oracle.now)].map(|at| Question::new(*policy, at)));
        questions.any(|question| oracle.status_under(id, question) == Status::Declined)
    };
    let listed = subject.ids.iter().copied().filter(|id| !oracle.ledger.is_mere_alias(*id) && !is_declined(*id));
    (oracle.ledger.has_document(subject) && policies.iter().all(permits)).then(|| listed.collect())
}

/// One Consent for each person with a document, under one of their ids.
pub fn search_by_person(world: &mut World) -> Checked {
    let bundle = world.call_in_domain("search_consents", json!({"query": "Consent?_count=100", "by": "person"}))?;
    let bundle: Value = serde_json::from_str(text(&bundle)).map_err(|error| error.to_string())?;
    let consents = Vec::from_iter(list(&bundle["entry"]).map(|entry| &entry["resource"]));
    let id_in = |consent: &Value| Id::read(text(&consent["patient"]["identifier"]["value"]));
    let now = world.now();
    for subject in world.ledger().subjects() {
        let theirs = Vec::from_iter(consents.iter().filter(|consent| subject.ids.contains(&id_in(consent))));
        if theirs.len() > 1 {
            return Err(format!("the search by person finds {:?} more than once", subject.ids));
        }
        if theirs.is_empty() && !world.ledger().has_document(&subject) {
            continue;
        }
        for policy in POLICIES {
            let mut rules = theirs.iter().flat_map(|consent| list(&consent["provision"]["provision"]));
            let said = match rules.find(|rule| rule["code"][0]["coding"][0]["code"] == policy.name()) {
                None => Status::Unknown,
                Some(rule) if rule["type"] == "permit" => Status::Accepted,
                Some(_) => Status::Declined,
            };
            let status = |oracle: &Oracle, at| oracle.status_of(&subject, Question::new(policy, at));
            // A Consent names whole days, so it may leave out a yes that ends today.
            let ends_today =
                [now, time::end_of_day(now)].map(|at| status(&world.oracle(), at) == Status::Accepted) == [true, false];
            if !(ends_today && said == Status::Unknown) {
                world.agree(&format!("{policy:?} of {:?} in the search by person", subject.ids), said, |oracle| {
                    status(oracle, now)
                })?;
            }
            let named = theirs.first().map(|consent| id_in(consent)).filter(|_| said == Status::Accepted);
            if let Some(id) =
                named.filter(|id| world.oracle().status_under(*id, Question::new(policy, now)) == Status::Declined)
            {
                return Err(format!("the search by person permits {policy:?} for {id:?}, under which it is declined"));
            }
        }
    }
    Ok(())
}
