//! Sending to the trust center, and hearing back from it.
//!
//! The center is the outside world. The oracle looks up there which documents it holds under which ids, and takes what
//! they say from its own record.

use serde_json::json;

use super::guard::{self, Guarded};
use super::{Step, Took};
use crate::oracle::{Check, Document, Report, Reported};
use crate::stage::Consent;
use crate::study::{Answer, Id, Ids, POLICIES, id_list};
use crate::world::World;
use crate::{Checked, list};

fn target_name(world: &World) -> String {
    format!("center of {}", world.domain)
}

fn connect(world: &mut World) -> Checked {
    if !world.state().has_target {
        let address = world.stage.center.url();
        let target = json!({"name": target_name(world), "domain": world.domain, "kind": "fhir", "address": address});
        world.call("save_target", json!({"target": target, "credentials": {}, "isNew": true}))?;
        world.state().has_target = true;
        world.state().center_lost_some = false;
    }
    Ok(())
}

pub struct Send;

impl Step for Send {
    fn take(&self, world: &mut World) -> Checked<Took> {
        if world.ledger().saved().next().is_none() {
            return Ok(Took::Nothing);
        }
        world.tell("send to the center");
        connect(world)?;
        let row = world.call("send_now", json!({"name": target_name(world)}))?;
        if row["waiting"] != 0 {
            return Err(format!("documents still wait after sending: {}", row["trouble"]));
        }
        let documents = Vec::from_iter(world.ledger().saved().cloned());
        let consents = world.stage.center.consents();
        for document in documents {
            let id = world.id_of(document.number);
            let there = Vec::from_iter(consents.iter().filter(|consent| consent.document == id));
            check_sent(world, &document, &there)?;
        }
        world.count("sent");
        Ok(Took::Addition)
    }
}

/// Every no has arrived, and nothing is permitted there that the document does not permit.
fn check_sent(world: &World, document: &Document, there: &[&Consent]) -> Checked {
    let is_rejected = matches!(document.result(), Check::MajorFaults | Check::Invalidated);
    let must_be_there = !is_rejected && !world.desks[world.here].center_lost_some;
    for policy in POLICIES {
        let is_denied = there.iter().any(|consent| consent.denies.contains(&policy));
        if must_be_there && document.answer(policy) == Answer::No && !is_denied {
            return Err(format!("the no of #{} to {policy:?} is not at the center", document.number));
        }
        if there.iter().any(|consent| consent.permits.contains(&policy)) && !world.oracle().gives_yes(document, policy)
        {
            return Err(format!("the center got a yes to {policy:?} from #{}, which gives none", document.number));
        }
    }
    Ok(())
}

pub struct Fetch {
    pub id: Id,
}

impl Step for Fetch {
    fn take(&self, world: &mut World) -> Checked<Took> {
        world.tell(format!("ask the center about {:?}", self.id));
        connect(world)?;
        let asked = Ids::from([self.id]);
        let answers = world.call_in_domain("ask_center", json!({"ids": id_list(&asked)}))?;
        if let Some(answer) = list(&answers).find(|answer| !answer["problem"].is_null()) {
            return Err(format!("the center could not be asked: {}", answer["problem"]["text"]["en"]));
        }

        // Drafts stay on their desk, and so do the ids that only they connect.
        let participant =
            world.after(|ledger| ledger.documents.retain(|_, document| document.draft.is_none())).participant(&asked);
        let consents = world.stage.center.consents();
        let held = consents.iter().filter(|consent| participant.contains(&consent.under));
        let fresh = held.map(|consent| report(world, consent)).collect::<Checked<Vec<_>>>()?;
        let has_struck_out = fresh.iter().any(|report| report.state == Reported::StruckOut);
        if !fresh.is_empty() {
            world.count("fetched");
        }
        let mut reports = Vec::new();
        for mut old in world.ledger().reports.clone() {
            let is_same = |new: &Report| (new.under, new.document.number) == (old.under, old.document.number);
            if !participant.contains(&old.under) {
                reports.push(old);
            } else if !fresh.iter().any(is_same) {
                if old.document.says(Answer::No) {
                    world.count("center lost a no");
                }
                old.is_lost = true;
                reports.push(old);
            }
        }
        reports.extend(fresh);
        world.state().ledger.reports = reports;
        if world.ledger().saved().any(|document| participant.contains(&document.owner())) {
            world.state().ledger = world.oracle().with_reported_future_yeses_outranked(&asked);
        }
        Ok(if has_struck_out { Took::Decision } else { Took::Addition })
    }
}

fn report(world: &World, consent: &Consent) -> Checked<Report> {
    let state = match consent.status.as_str() {
        "active" => Reported::Active,
        "proposed" => Reported::Unchecked,
        _ => Reported::StruckOut,
    };
    let mut document = world.as_saved[&world.number_of(&consent.document)?].clone();
    // An import may have added to those that it was saved with.
    document.outranks.extend(consent.outranks.iter().filter_map(|id| world.number_of(id).ok()));
    Ok(Report {
        under: consent.under,
        document,
        is_copy: consent.is_copy,
        permits: consent.permits.clone(),
        denies_from: consent.denies_from,
        state,
        is_lost: false,
    })
}

/// The server comes back empty.
pub struct CenterLosesAll;

impl Step for CenterLosesAll {
    fn take(&self, world: &mut World) -> Checked<Took> {
        if !world.stage.center.consents().is_empty() {
            world.story.push("the center loses everything".to_owned());
            world.stage.center.lose_everything();
            world.desks.iter_mut().for_each(|desk| desk.center_lost_some = true);
        }
        Ok(Took::Nothing)
    }
}

pub struct RemoveTarget {
    pub passes_guard: bool,
}

impl Step for RemoveTarget {
    fn take(&self, world: &mut World) -> Checked<Took> {
        if !world.state().has_target {
            return Ok(Took::Nothing);
        }
        world.tell("remove the target");
        let name = target_name(world);
        let after = world.after(|ledger| ledger.reports.clear());
        let guarded = Guarded {
            operation: "remove_target",
            input: json!({"name": name, "force": true}),
            change: self.passes_guard.then(|| json!({"kind": "removeTarget", "name": name})),
            keeps_every_no: true,
            effect: "target removed",
        };
        let took = guard::attempt(world, guarded, |_| after.clone())?;
        world.state().has_target = took == Took::Nothing;
        Ok(took)
    }
}
