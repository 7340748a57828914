//! What a desk says that a save or a check will do, and what it says afterwards.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::status::row_of;
use super::{some_ids, status_in};
use crate::oracle::{Check, Document, Gains, Ledger, Oracle, Question, Status, Subject};
use crate::study::{Answer, Form, POLICIES, Policy, ids_by_type};
use crate::world::World;
use crate::{Checked, list, text};

pub fn policies(labels: &Value) -> BTreeSet<Policy> {
    list(labels).map(|label| Policy::read(text(&label["en"]))).collect()
}

/// Of a full withdrawal under one id.
pub fn of_withdrawal(world: &mut World) -> Checked {
    let ids = some_ids(world, 1);
    if world.ledger().is_in_conflict(&ids) {
        return Ok(());
    }
    let answers = Form::Withdrawal.statuses([Answer::No; 2]);
    let input = json!({"template": Form::Withdrawal.key(&world.domain), "ids": ids_by_type(&ids), "answers": answers});
    let preview = world.call("preview_withdrawal", input)?;
    let subject = Subject { ids: world.ledger().participant(&ids), in_conflict: false };
    for policy in POLICIES {
        let side = |name: &str| {
            row_of(list(&preview["modules"]).flat_map(|module| list(&module[name]["policies"])), policy).map(status_in)
        };
        let what = format!("{policy:?} before and after the previewed withdrawal of {ids:?}");
        world.agree(&what, (side("before")?, side("after")?), |oracle| {
            (oracle.status_of(&subject, Question::new(policy, oracle.now)), Status::Declined)
        })?;
    }
    Ok(())
}

pub fn of_check(world: &World, preview: &Value, after: &Ledger) -> Checked {
    let names = |gains: Gains| BTreeSet::from_iter(gains.into_iter().map(|(_, policy)| policy));
    let shown = (policies(&preview["gained"]), policies(&preview["lost"]));
    world.agree("what the check is previewed to gain and lose", shown, |oracle| {
        (names(oracle.gains(after)), names(oracle.of(after).gains(oracle.ledger)))
    })
}

/// For each policy, the list of the effect that it stands in.
pub type Effect = BTreeMap<Policy, &'static str>;

fn effect(shown: &Value) -> Effect {
    let mut effect = Effect::new();
    for name in ["permitted", "declined"] {
        effect.extend(policies(&shown[name]).into_iter().map(|policy| (policy, name)));
    }
    for name in ["notInEffect", "ended", "staysForbidden", "staysPermitted"] {
        effect.extend(list(&shown[name]).flat_map(|group| policies(&group["policies"])).map(|policy| (policy, name)));
    }
    effect
}

pub fn of_draft(world: &World, draft: &Document) -> Checked<Effect> {
    Ok(effect(&world.call("preview_effect", json!({"draft": world.id_of(draft.number)}))?))
}

/// Of one of the two newest documents.
pub fn some_receipt(world: &mut World) -> Checked {
    let back = world.dice.below(2);
    let Some(document) = world.ledger().saved().rev().nth(back) else { return Ok(()) };
    receipt(world, document).map(drop)
}

pub fn receipt(world: &World, document: &Document) -> Checked<Effect> {
    let receipt = world.call("show_receipt", json!({"id": world.id_of(document.number)}))?;
    let shown = effect(&receipt["effect"]);
    let number = document.number;
    if world.ledger().is_in_conflict(&document.ids()) || document.result() == Check::Invalidated {
        return Ok(shown);
    }
    for policy in POLICIES {
        let said = shown.get(&policy).copied();
        let what = format!("what the receipt of #{number} says of {policy:?}");
        match document.answer(policy) {
            Answer::Yes => world.agree(&what, said.map(|list| list == "permitted"), |oracle| {
                Some(oracle.status_of(&whose(oracle, document), Question::new(policy, oracle.now)) == Status::Accepted)
            })?,
            Answer::No | Answer::Refused => {
                world.agree(&what, said, |oracle| Some(effect_of_no(oracle, document, policy)))?
            }
            Answer::Blank => world.agree(&what, said, |_| None)?,
        }
    }
    let is_warned = list(&receipt["effect"]["warnings"]).any(|warning| warning["code"] == "withdrawal_ends_nothing");
    let ends_nothing = document.form.takes_away() && !shown.values().any(|list| *list == "ended");
    world.agree(&format!("the warning that #{number} ends nothing"), is_warned, |_| ends_nothing)?;
    Ok(shown)
}

fn whose(oracle: &Oracle, document: &Document) -> Subject {
    Subject { ids: oracle.ledger.participant(&document.ids()), in_conflict: false }
}

fn effect_of_no(oracle: &Oracle, document: &Document, policy: Policy) -> &'static str {
    let subject = whose(oracle, document);
    let start = document.named_day().unwrap_or(oracle.now).max(oracle.now);
    let is_ever_permitted = |oracle: &Oracle| {
        let mut moments = oracle.changes(&subject.ids, policy).into_iter().filter(|at| *at > start).chain([start]);
        moments.any(|at| oracle.status_of(&subject, Question::new(policy, at)) == Status::Accepted)
    };
    let mut without = oracle.ledger.clone();
    without.document(document.number).answers[policy as usize] = Answer::Blank;
    if is_ever_permitted(oracle) {
        "staysPermitted"
    } else if is_ever_permitted(&oracle.of(&without)) {
        "ended"
    } else {
        "declined"
    }
}
