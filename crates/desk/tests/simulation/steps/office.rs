//! Checks, copies and amendments.

use serde_json::json;

use super::{Step, Took, pick};
use crate::Checked;
use crate::asking::previews;
use crate::oracle::{Check, Oracle};
use crate::refusals::Refusals;
use crate::study::{self, Answer, Form};
use crate::world::World;

pub struct CheckDocument {
    pub back: usize,
    pub result: Check,
    pub passes_guard: bool,
}

impl Step for CheckDocument {
    fn take(&self, world: &mut World) -> Checked<Took> {
        let Some(document) = pick(world.ledger().saved(), self.back) else { return Ok(Took::Nothing) };
        world.tell(format!("check #{}: {}", document.number, self.result.name()));
        let now = world.now();
        let after = world.after(|ledger| ledger.document(document.number).check(self.result, now));
        // A consent that was invalidated would join two people again.
        let makes_conflict = document.result() == Check::Invalidated && after.is_in_conflict(&document.ids());
        let answered = world
            .desk()
            .call("preview_check", json!({"id": world.id_of(document.number), "result": self.result.name()}));
        let refusals = Refusals::none().may("id_conflict", makes_conflict && document.says(Answer::Yes));
        let Some(preview) = world.outcome("preview_check", answered, |_| refusals.clone())? else {
            return Ok(Took::Nothing);
        };
        previews::of_check(world, &preview, &after)?;

        let mut input = json!({"id": world.id_of(document.number), "result": self.result.name(), "reason": "seen"});
        let answered = world.desk().call("check_document", input.clone());
        let refusals = |oracle: &Oracle| {
            // What a consent gives once it counts is no returning yes.
            let takes_away = !oracle.counts(self.result);
            Refusals::none()
                .must("yes_would_return", takes_away && !oracle.returning_yeses(&after).is_empty())
                .may("yes_would_return", takes_away && !oracle.gains(&after).is_empty())
        };
        let mut took = Took::Correction;
        if world.outcome("check_document", answered, refusals)?.is_none() {
            if !self.passes_guard {
                return Ok(Took::Nothing);
            }
            input["allowYes"] = json!(true);
            world.call("check_document", input)?;
            world.remark("passed the guard");
            world.count("guard passed");
            took = Took::Decision;
        }
        world.state().ledger = after;
        world.count(if self.result == Check::Invalidated { "invalidated" } else { "checked" });
        Ok(took)
    }
}

pub struct HandOverCopy {
    pub back: usize,
}

impl Step for HandOverCopy {
    fn take(&self, world: &mut World) -> Checked<Took> {
        let Some(document) = pick(world.ledger().saved(), self.back) else { return Ok(Took::Nothing) };
        world.tell(format!("hand over a copy of #{}", document.number));
        world.call("hand_over_copy", json!({"id": world.id_of(document.number), "kind": "paper"}))?;
        world.state().ledger.document(document.number).copy_handed_over = true;
        world.count("copy handed over");
        Ok(Took::Addition)
    }
}

/// The desk gets the next version of the consent form. The others get it with that desk's exports.
pub struct Amend;

impl Step for Amend {
    fn form(&self) -> Option<Form> {
        Some(Form::Consent)
    }

    fn take(&self, world: &mut World) -> Checked<Took> {
        if world.state().has_amendment {
            return Ok(Took::Nothing);
        }
        world.tell("release version 2 of the consent form");
        let study = study::study(&world.domain, world.settings, &[Form::Amended].into());
        let package = json!({"format": "consent-desk-study", "version": 1, "study": study}).to_string();
        let input = json!({"fileName": "study.json", "options": {"language": "en", "release": true, "preview": false}});
        let answered = world.desk().upload("import_study", input, package.into_bytes());
        world.outcome("import_study", answered, |_| Refusals::none())?;
        world.state().has_amendment = true;
        world.count("amended");
        Ok(Took::Addition)
    }
}

impl World<'_> {
    /// The version of the form that this desk hands out.
    pub fn in_use(&self, form: Form) -> Form {
        if form == Form::Consent && self.desks[self.here].has_amendment { Form::Amended } else { form }
    }
}
