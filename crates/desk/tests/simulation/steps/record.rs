//! A finished document comes from a file, as with `cdesk record`.

use serde_json::{Value, json};

use super::{Step, Took};
use crate::oracle::{Document, Oracle};
use crate::refusals::Refusals;
use crate::study::{Answer, Answers, Form, Ids, ids_by_type};
use crate::time::{self, DAY, MINUTE, Time, start_of_day};
use crate::world::World;
use crate::{Checked, text};

#[derive(Clone)]
pub struct Record {
    pub form: Form,
    pub ids: Ids,
    pub answers: Answers,
    /// Without it no date is typed, unless the form needs a signature.
    pub signed_days_ago: Option<i64>,
    /// The physician signs today, and not with the participant.
    pub countersigned_late: bool,
    pub valid_in_days: Option<i64>,
    pub age: Age,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Age {
    NotGiven,
    Minor { with_guardian: bool },
}

/// Every minor is 18 on 21 June 2026, in the first week of a history.
const BIRTH_DATE: &str = "2008-06-21";
const OF_AGE: Time = 6 * DAY;

impl Record {
    pub fn new(form: Form, ids: Ids, answers: Answers) -> Self {
        let age = if form == Form::Child { Age::Minor { with_guardian: true } } else { Age::NotGiven };
        Self { form, ids, answers, signed_days_ago: None, countersigned_late: false, valid_in_days: None, age }
    }

    pub fn days_ago(self, days: i64) -> Self {
        Self { signed_days_ago: Some(days), ..self }
    }

    fn document(&self, world: &World) -> Document {
        let form = world.in_use(self.form);
        let mut document = Document::new(world.document_ids.len(), form, self.ids.clone(), self.answers, world.now());
        let today = start_of_day(world.true_time);
        let needs_signature = document.says(Answer::Yes) && form != Form::OptOut;
        document.signed = self.signed_days_ago.or(needs_signature.then_some(0)).map(|days| today - days * DAY);
        if form.needs_physician() && document.says(Answer::Yes) {
            document.countersigned = if self.countersigned_late { Some(today) } else { document.signed };
        }
        document.valid_from = self.valid_in_days.map(|days| start_of_day(world.now()).max(today) + days * DAY);
        if let Age::Minor { with_guardian } = self.age {
            document.of_age = Some(OF_AGE);
            document.by_guardian = with_guardian && document.signed.is_some();
        }
        if document.signed.is_none() && document.says(Answer::No) {
            document.outranks = world.oracle().later_yeses(&self.ids);
        }
        document
    }
}

impl Step for Record {
    fn form(&self) -> Option<Form> {
        Some(self.form)
    }

    fn take(&self, world: &mut World) -> Checked<Took> {
        let document = self.document(world);
        world.tell(format!("record {}", describe(&document)));
        let answered = world.desk().record(&entry(&world.domain, &document));
        let Some(id) = world.outcome("record", answered, |oracle| refusals(oracle, &document))? else {
            return Ok(Took::Nothing);
        };
        world.document_ids.push(text(&id).to_owned());
        note_saved(world, &document);
        let conflicts = world.ledger().conflicts().len();
        world.state().ledger.put(document);
        if world.ledger().conflicts().len() > conflicts {
            world.count("conflict made");
        }
        Ok(Took::Addition)
    }
}

fn entry(domain: &str, document: &Document) -> Value {
    let decider = if document.by_guardian { "guardian" } else { "participant" };
    let signers = [(decider, document.signed), ("physician", document.countersigned)];
    let signature =
        |(role, at): (&str, Option<Time>)| Some(json!({"role": role, "name": "N.", "signedAt": time::date(at?)}));
    json!({
        "template": document.form.key(domain),
        "ids": ids_by_type(&document.signed_ids),
        "answers": document.form.statuses(document.answers),
        "signatures": Vec::from_iter(signers.into_iter().filter_map(signature)),
        "validFrom": document.valid_from.map(time::date),
        "birthDate": document.of_age.map(|_| BIRTH_DATE),
    })
}

/// Why the document cannot be saved. Only a yes is ever refused.
pub fn refusals(oracle: &Oracle, document: &Document) -> Refusals {
    if !document.says(Answer::Yes) {
        return Refusals::none();
    }
    let last_signature = document.signed.max(document.countersigned);
    let is_ahead = last_signature.is_some_and(|at| at > oracle.now + 5 * MINUTE);
    Refusals::none()
        .must("date_in_future", is_ahead && document.form.is_consent())
        .may("date_in_future", is_ahead)
        .must("guardian_missing", oracle.lacks_guardian(document))
        .must("of_age_already", document.form == Form::Child && document.legal_date() >= OF_AGE)
}

pub fn note_saved(world: &mut World, document: &Document) {
    world.as_saved.insert(document.number, document.clone());
    world.count(match document.form {
        _ if document.says(Answer::Refused) => "refusal recorded",
        Form::OptOut => "opt-out recorded",
        Form::Retyped if document.says(Answer::Yes) => "Yes box on a withdrawal",
        _ if document.form.takes_away() => "withdrawal recorded",
        _ if document.by_guardian => "minor's consent recorded",
        _ => "consent recorded",
    });
    if !document.outranks.is_empty() {
        world.count("no outranks a later yes");
    }
}

pub fn describe(document: &Document) -> String {
    let Document { number, form, signed_ids, answers: [to_use, to_contact], .. } = document;
    let mut told = format!("#{number} {form:?} for {signed_ids:?}: Use {to_use:?}, Contact {to_contact:?}");
    let dates =
        [("signed", document.signed), ("countersigned", document.countersigned), ("valid from", document.valid_from)];
    for (what, at) in dates {
        told.extend(at.map(|at| format!(", {what} {}", time::date(at))));
    }
    if document.of_age.is_some() {
        told += if document.by_guardian { ", a minor with a guardian" } else { ", a minor alone" };
    }
    told
}
