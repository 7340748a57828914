//! What the study office sees: documents, figures and worklists.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use crate::oracle::{Check, Document, Number, Oracle};
use crate::study::{Answer, Form, POLICIES, Policy, read_ids};
use crate::time::DAY;
use crate::world::World;
use crate::{Checked, list, text};

/// Each with its ids and its result, and for one of them whether the copy was handed over.
pub fn documents(world: &mut World) -> Checked {
    let answer = world.call("list_documents", json!({"query": {"domain": world.domain}, "skip": 0, "most": 100}))?;
    let mut rows = BTreeMap::new();
    for row in list(&answer["rows"]) {
        rows.insert(world.number_of(text(&row["id"]))?, (read_ids(&row["ids"]), text(&row["qc"]["name"])));
    }
    world.agree("the list of documents", rows, |oracle| {
        oracle.ledger.saved().map(|document| (document.number, (document.ids(), document.result().name()))).collect()
    })?;
    for document in world.ledger().saved().filter(|document| document.copy_handed_over) {
        let receipt = world.call("show_receipt", json!({"id": world.id_of(document.number)}))?;
        world.agree(&format!("the copy of #{} being noted", document.number), !receipt["copy"].is_null(), |_| true)?;
    }
    Ok(())
}

/// By form and policy: yes, withdrawn, no and blank.
type Acceptance = BTreeMap<(String, Policy), [u64; 4]>;

pub fn dashboard(world: &mut World) -> Checked {
    let dashboard = world.call_in_domain("show_dashboard", json!({"by": "year"}))?;
    let number = |count: &Value| count.as_u64().unwrap_or_default();
    let total = list(&dashboard["kinds"]).map(|kind| number(&kind["count"])).sum::<u64>();
    world.agree("the dashboard's number of documents", total, |oracle| oracle.ledger.saved().count() as u64)?;

    let mut shown = Acceptance::new();
    for form in list(&dashboard["forms"]) {
        for module in list(&form["modules"]) {
            let key = (text(&form["label"]["en"]).to_owned(), Policy::read(text(&module["module"]["name"])));
            shown.insert(key, ["yes", "withdrawn", "no", "blank"].map(|column| number(&module[column])));
        }
    }
    world.agree("the dashboard's acceptance (yes, withdrawn, no, blank)", shown, acceptance)
}

/// Each person once on each form, with their latest document that counts.
fn acceptance(oracle: &Oracle) -> Acceptance {
    let mut acceptance = Acceptance::new();
    for subject in oracle.ledger.subjects() {
        let mut consents = oracle.ledger.documents_of(&subject.ids);
        consents.retain(|document| document.draft.is_none() && document.form.is_consent());
        consents.retain(|document| oracle.counts(document.result()) && !document.says(Answer::Refused));
        consents.sort_by_key(|document| (document.decided(), document.stored));
        let latest = BTreeMap::from_iter(consents.into_iter().map(|document| (document.form.name(), document)));
        for (name, document) in latest {
            for policy in POLICIES {
                let column = match document.answer(policy) {
                    Answer::Yes if oracle.has_unbeaten_yes(&subject, policy) => 0,
                    Answer::Yes => 1,
                    Answer::No => 2,
                    Answer::Refused | Answer::Blank => 3,
                };
                acceptance.entry((name.clone(), policy)).or_default()[column] += 1;
            }
        }
    }
    acceptance
}

pub fn worklists(world: &mut World) -> Checked {
    let drafts = &listed(world, "drafts")? | &listed(world, "countersignature")?;
    world.agree("the worklists of drafts", drafts, |oracle| {
        oracle.ledger.drafts().map(|draft| draft.number).collect()
    })?;

    world.agree("the worklist of unchecked documents", listed(world, "unchecked")?, |oracle| {
        let unchecked = oracle.ledger.saved().filter(|document| document.result() == Check::NotChecked);
        unchecked.map(|document| document.number).collect()
    })?;

    let in_conflict = listed(world, "conflicts")?.into_iter().map(|number| &world.ledger().documents[&number]);
    let in_conflict = BTreeSet::from_iter(in_conflict.map(|document| world.ledger().participant(&document.ids())));
    world.agree("the worklist of conflicts", in_conflict, |oracle| {
        oracle.ledger.participants().into_iter().filter(|ids| oracle.ledger.is_in_conflict(ids)).collect()
    })?;

    let now = world.now();
    let is_amended = world.desks[world.here].has_amendment;
    let ends_within =
        |document: &Document, from, until| document.end().is_some_and(|end| (from..=until).contains(&end));
    follow_up(world, "expiring", |document| {
        document.form == Form::Short && ends_within(document, now, now + 90 * DAY)
    })?;
    follow_up(world, "comingOfAge", |document| {
        document.form == Form::Child && ends_within(document, now - 365 * DAY, now + 90 * DAY)
    })?;
    follow_up(world, "consentAgain", |document| document.form == Form::Consent && is_amended)
}

/// Nobody is to be approached for a yes that a no has beaten, and someone whose only document is due is not forgotten.
fn follow_up(world: &World, name: &str, is_due: impl Fn(&Document) -> bool) -> Checked {
    let listed = listed(world, name)?;
    let oracle = world.oracle();
    for document in world.ledger().saved() {
        let number = document.number;
        let has_yes = POLICIES.into_iter().any(|policy| oracle.is_unbeaten(number, policy, oracle.now));
        if listed.contains(&number) && !has_yes {
            return Err(format!("the worklist {name} holds #{number}, which has no yes left"));
        }
        let participant = world.ledger().participant(&document.ids());
        let is_all_there_is = world.ledger().documents_of(&participant).len() == 1
            && !world.ledger().reports.iter().any(|report| participant.contains(&report.under));
        if !listed.contains(&number) && has_yes && is_all_there_is && is_due(document) {
            return Err(format!("the worklist {name} lacks #{number}"));
        }
    }
    Ok(())
}

fn listed(world: &World, name: &str) -> Checked<BTreeSet<Number>> {
    let rows = world
        .call("show_worklist", json!({"list": name, "query": {"domain": world.domain}, "skip": 0, "most": 100}))?;
    list(&rows).map(|row| world.number_of(text(&row["id"]))).collect()
}
