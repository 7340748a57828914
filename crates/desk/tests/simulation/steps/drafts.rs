//! Forms that are filled in at the desk, on the screen or from paper.

use serde_json::{Value, json};

use super::guard::{self, Guarded};
use super::{Step, Took, pick, record};
use crate::asking::previews;
use crate::oracle::{Document, Ledger, Medium, Oracle};
use crate::refusals::Refusals;
use crate::study::{Answer, Answers, Form, Ids, POLICIES, ids_by_type, read_ids};
use crate::time::{self, DAY, MINUTE, start_of_day};
use crate::world::World;
use crate::{Checked, text};

/// Starts a draft and answers it. The participant signs unless `signs` is false.
pub struct Start {
    pub form: Form,
    pub ids: Ids,
    pub answers: Answers,
    pub medium: Medium,
    pub signs: bool,
    /// On paper.
    pub days_ago: i64,
}

impl Step for Start {
    fn form(&self) -> Option<Form> {
        Some(self.form)
    }

    fn take(&self, world: &mut World) -> Checked<Took> {
        let form = world.in_use(self.form);
        let mut draft = Document::new(world.document_ids.len(), form, self.ids.clone(), self.answers, world.now());
        draft.draft = Some(self.medium);
        world.tell(format!("start on {:?} {}", self.medium, record::describe(&draft)));

        let medium = format!("{:?}", self.medium).to_lowercase();
        let order = json!({"template": form.key(&world.domain), "ids": ids_by_type(&self.ids), "medium": medium});
        let after = world.after(|ledger| ledger.put(draft.clone()));
        let answered = world.desk().call("start_draft", order);
        let refusals = |oracle: &Oracle| {
            let refusals = Refusals::none().may("id_conflict", form.is_consent() && after.is_in_conflict(&self.ids));
            refusals.must("id_conflict", form.is_consent() && adds_conflict(oracle.ledger, &after))
        };
        let Some(view) = world.outcome("start_draft", answered, refusals)? else { return Ok(Took::Nothing) };
        world.document_ids.push(text(&view["row"]["id"]).to_owned());
        draft.signed_ids = with_main_id(world, &self.ids, read_ids(&view["row"]["ids"]))?;

        for (policy, answer) in POLICIES.into_iter().zip(self.answers).filter(|(_, answer)| *answer != Answer::Blank) {
            let change = json!({"kind": "answer", "modules": [policy.name()], "answer": form.status(answer)});
            world.call("change_draft", json!({"draft": world.id_of(draft.number), "change": change}))?;
        }
        world.state().ledger.put(draft.clone());
        if self.signs {
            sign(world, draft, self.days_ago)?;
        }
        Ok(Took::Addition)
    }
}

pub fn adds_conflict(before: &Ledger, after: &Ledger) -> bool {
    !after.conflicts().is_subset(&before.conflicts())
}

/// A form for a known person gets their main id. Where they have several, any of them will do.
fn with_main_id(world: &mut World, typed: &Ids, given: Ids) -> Checked<Ids> {
    let known = Ids::from_iter(world.ledger().participant(typed).into_iter().filter(|id| id.is_main()));
    let is_lacking = !typed.iter().any(|id| id.is_main());
    let added = &given - typed;
    let is_right = match known.len() {
        _ if !is_lacking || world.ledger().is_in_conflict(typed) => added.is_empty(),
        0 | 1 => added == known,
        _ => added.len() <= 1 && added.is_subset(&known),
    };
    if !is_right || !typed.is_subset(&given) {
        return Err(format!("the draft for {typed:?} got the ids {given:?}, where the main ids are {known:?}"));
    }
    if !added.is_empty() {
        world.remark(&format!("gets {added:?}"));
    }
    Ok(given)
}

fn sign(world: &mut World, mut draft: Document, days_ago: i64) -> Checked {
    if draft.draft == Some(Medium::Paper) {
        draft.signed = Some(start_of_day(world.true_time) - days_ago * DAY);
        note_signature(world, &draft, "participant", draft.decided())?;
        world.count("signed on paper");
    } else {
        if !draw_signature(world, &draft, "participant")? {
            return Ok(());
        }
        draft.signed = Some(world.now());
        if draft.says(Answer::No) {
            draft.outranks = world.oracle().later_yeses(&draft.ids());
        }
        world.count("signed on the screen");
    }
    world.remark(&format!("signed {}", time::date(draft.decided())));
    world.state().ledger.put(draft);
    Ok(())
}

fn note_signature(world: &World, draft: &Document, role: &str, at: time::Time) -> Checked<Value> {
    let signature = json!({"name": "N.", "place": "", "day": time::date(at)});
    world
        .call("note_paper_signature", json!({"draft": world.id_of(draft.number), "role": role, "signature": signature}))
}

/// Says whether it came to the signature. Staff confirm a clock that is behind, even if it is wrong.
fn draw_signature(world: &mut World, draft: &Document, role: &str) -> Checked<bool> {
    let id = world.id_of(draft.number).to_owned();
    let order = json!({"draft": id, "role": role, "name": "N."});
    let is_yes = draft.says(Answer::Yes);
    if is_yes && role == "participant" && world.now() + 5 * MINUTE < world.state().latest_time {
        let answered = world.desk().call("take_pen", order.clone());
        world.outcome("take_pen", answered, |oracle| {
            objections(oracle, draft, Refusals::none().must("clock_behind", true))
        })?;
        world.call("confirm_clock", json!({}))?;
        world.state().latest_time = world.now();
        world.count("clock confirmed");
        world.remark("the clock is confirmed");
    }
    let answered = world.desk().call("take_pen", order);
    let Some(view) = world.outcome("take_pen", answered, |oracle| objections(oracle, draft, Refusals::none()))? else {
        return Ok(false);
    };
    let strokes = json!([[[100, 200], [320, 80], [550, 220]]]);
    world.call("sign_draft", json!({"draft": id, "content": view["content"], "strokes": strokes})).map(|_| true)
}

/// A desk may hold up a yes that is mixed up with someone else's, or that the participant has taken back since.
fn objections(oracle: &Oracle, draft: &Document, refusals: Refusals) -> Refusals {
    let is_taken_back = |policy| {
        let participant = oracle.ledger.participant(&draft.ids());
        let noes = oracle.claims(&participant, policy).noes;
        // The no of another unfinished consent will count as soon as this one gives it a yes to end.
        let mut signed =
            oracle.ledger.drafts().filter(|other| other.signed.is_some() && !other.ids().is_disjoint(&participant));
        let waits = signed.any(|other| other.answer(policy) == Answer::No);
        draft.answer(policy) == Answer::Yes && (waits || noes.iter().any(|no| no.is_no_older_than(draft)))
    };
    refusals
        .may("id_conflict", draft.says(Answer::Yes) && oracle.ledger.is_in_conflict(&draft.ids()))
        .may("withdrawn_since", POLICIES.into_iter().any(is_taken_back))
}

fn awaits_physician(draft: &Document) -> bool {
    draft.form.needs_physician() && draft.says(Answer::Yes) && draft.countersigned.is_none()
}

pub struct Countersign {
    pub back: usize,
}

impl Step for Countersign {
    fn take(&self, world: &mut World) -> Checked<Took> {
        let waiting = world.ledger().drafts().filter(|draft| draft.signed.is_some() && awaits_physician(draft));
        let Some(mut draft) = pick(waiting, self.back) else { return Ok(Took::Nothing) };
        world.tell(format!("the physician signs #{}", draft.number));
        if draft.draft == Some(Medium::Paper) {
            draft.countersigned = Some(start_of_day(world.true_time));
            note_signature(world, &draft, "physician", start_of_day(world.true_time))?;
        } else {
            if !draw_signature(world, &draft, "physician")? {
                return Ok(Took::Nothing);
            }
            draft.countersigned = Some(world.now());
        }
        world.count("countersigned");
        world.state().ledger.put(draft);
        Ok(Took::Addition)
    }
}

pub struct Finish {
    pub back: usize,
}

impl Step for Finish {
    fn take(&self, world: &mut World) -> Checked<Took> {
        let makes_pdf = |draft: &Document| draft.draft == Some(Medium::Screen) && draft.signed.is_some();
        let is_complete =
            |draft: &Document| !draft.says(Answer::Yes) || (draft.signed.is_some() && !awaits_physician(draft));
        let ready = world.ledger().drafts().filter(|draft| is_complete(draft) && (world.prints || !makes_pdf(draft)));
        let Some(draft) = pick(ready, self.back) else { return Ok(Took::Nothing) };
        world.tell(format!("finish #{}", draft.number));

        let mut document = Document { draft: None, consent_date: world.now(), stored: world.now(), ..draft.clone() };
        if document.says(Answer::No) && document.signed.is_none() {
            document.outranks = world.oracle().later_yeses(&document.ids());
        }
        let after = world.after(|ledger| ledger.put(document.clone()));
        let preview = previews::of_draft(world, &draft)?;
        let answered = world.desk().call("finish_draft", json!({"draft": world.id_of(draft.number)}));
        let without = world.after(|ledger| drop(ledger.documents.remove(&draft.number)));
        let makes_conflict = document.says(Answer::Yes) && adds_conflict(&without, &after);
        let refusals = |oracle: &Oracle| {
            objections(oracle, &draft, record::refusals(oracle, &document)).must("id_conflict", makes_conflict)
        };
        if world.outcome("finish_draft", answered, refusals)?.is_none() {
            return Ok(Took::Nothing);
        }
        world.state().ledger = after;
        let receipt = previews::receipt(world, &document)?;
        world.agree("the preview of the save", preview, |_| receipt.clone())?;
        record::note_saved(world, &document);
        world.count(if makes_pdf(&draft) { "finished to a PDF" } else { "draft finished" });
        Ok(Took::Addition)
    }
}

/// "Was asked, does not take part", on a consent that nobody has signed.
pub struct Refuse;

impl Step for Refuse {
    fn take(&self, world: &mut World) -> Checked<Took> {
        let unsigned = world.ledger().drafts().filter(|draft| draft.form.kind() == "CONSENT" && draft.signed.is_none());
        let unsigned = unsigned.filter(|draft| draft.countersigned.is_none());
        // A no that ends something must be saved as a no.
        let Some(draft) = pick(unsigned.filter(|draft| !draft.answers.contains(&Answer::No)), 0) else {
            return Ok(Took::Nothing);
        };
        world.tell(format!("finish #{} as a refusal", draft.number));
        world.call("record_refusal", json!({"draft": world.id_of(draft.number)}))?;
        let refusal = Document::new(draft.number, draft.form, draft.signed_ids, [Answer::Refused; 2], world.now());
        record::note_saved(world, &refusal);
        world.state().ledger.put(refusal);
        Ok(Took::Addition)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Undo {
    Discard,
    /// On the screen, it starts over. On paper, the participant's signature is cleared.
    Unsign,
}

pub struct Drop {
    pub back: usize,
    pub undo: Undo,
    pub passes_guard: bool,
}

impl Step for Drop {
    fn take(&self, world: &mut World) -> Checked<Took> {
        let Some(draft) = pick(world.ledger().drafts(), self.back) else { return Ok(Took::Nothing) };
        world.tell(format!("{:?} #{}", self.undo, draft.number).to_lowercase());
        let id = world.id_of(draft.number).to_owned();
        let unsigned = Document { signed: None, outranks: Default::default(), ..draft.clone() };
        let (operation, input, kind, after) = match (self.undo, draft.draft) {
            (Undo::Discard, _) => {
                let after = world.after(|ledger| drop(ledger.documents.remove(&draft.number)));
                ("discard_draft", json!({"draft": id, "reason": "by mistake"}), Some("discardDraft"), after)
            }
            (Undo::Unsign, Some(Medium::Screen)) => {
                let after = world.after(|ledger| ledger.put(Document { countersigned: None, ..unsigned }));
                ("start_over", json!({"draft": id}), Some("startOver"), after)
            }
            (Undo::Unsign, _) => {
                let cleared =
                    json!({"draft": id, "role": "participant", "signature": {"name": "", "place": "", "day": ""}});
                ("note_paper_signature", cleared, None, world.after(|ledger| ledger.put(unsigned)))
            }
        };
        let counts = |policy| world.oracle().noes_under(draft.owner(), policy).contains(&Some(draft.number));
        let keeps_every_no = POLICIES.into_iter().any(counts);
        let change = kind.filter(|_| self.passes_guard).map(|kind| json!({"kind": kind, "draft": id}));
        let guarded = Guarded { operation, input, change, keeps_every_no, effect: "draft dropped" };
        guard::attempt(world, guarded, |_| after.clone())
    }
}
