//! Which answers a document has, and which go together.

use std::collections::BTreeMap;

use super::{Origin, property};
use crate::{Answer, Document, Entry, Form, Item, Part, Place, Problem, TemplateType, fault};

fn place(part: &Part) -> Place {
    Place::Module(part.name().to_owned())
}

/// Every module refused records a refusal on any template. So does a refusal form with no answers at all.
pub fn is_shortcut_refusal(form: &Form, entry: &Entry) -> bool {
    if form.template.kind == TemplateType::Refusal {
        return entry.answers.is_empty();
    }
    let refused = |answer: &String| answer.parse() == Ok(Answer::Refused);
    let mut asked = form.parts.iter().filter(|part| part.holds_policies() && part.asks());
    !entry.answers.is_empty()
        && entry.answers.values().all(refused)
        && asked.all(|part| entry.answers.contains_key(part.name()))
}

/// One status for every module: the one given, else its preset, else `NOT_CHOSEN`.
pub fn read(form: &Form, entry: &Entry, origin: Origin, problems: &mut Vec<Problem>) -> BTreeMap<String, Answer> {
    for name in entry.answers.keys().filter(|name| form.part(name).is_none()) {
        let known = Vec::from_iter(form.parts.iter().filter(|part| part.asks()).map(Part::name));
        problems.push(fault::module_unknown(name, known).at(Place::Module(name.clone())));
    }
    if is_shortcut_refusal(form, entry) {
        return form.parts.iter().map(|part| (part.name().to_owned(), Answer::Refused)).collect();
    }

    let mut answers = BTreeMap::new();
    for part in &form.parts {
        let given = match entry.answers.get(part.name()).map(|text| read_one(part, text)) {
            Some(Ok(answer)) => Some(answer),
            Some(Err(problem)) => {
                problems.push(problem.at(place(part)));
                None
            }
            None => None,
        };
        answers.insert(part.name().to_owned(), given.or(part.preset()).unwrap_or(Answer::NotChosen));
    }
    if origin == Origin::Bedside && form.template.kind == TemplateType::Consent {
        // A mandatory one is reported by `check`, and a single box may stay empty.
        let open = |part: &&Part| {
            part.choices().len() > 1
                && !is_mandatory(part)
                && part.preset().is_none()
                && !entry.answers.contains_key(part.name())
        };
        problems.extend(
            form.parts.iter().filter(open).map(|part| fault::answer_missing(part.module.label()).at(place(part))),
        );
    }
    let marks = form.parts.iter().filter(|part| part.holds_policies() || part.asks());
    let says_no =
        marks.filter_map(|part| answers.get(part.name())).any(|mark| mark.is_no() || *mark == Answer::Refused);
    if !form.template.kind.is_consent() && !says_no && (origin == Origin::Bedside || entry.answers.is_empty()) {
        problems.push(fault::nothing_withdrawn().at(property("answers")));
    }
    answers
}

/// gICS does not check this. An answer that the form has no box for cannot be what the participant gave.
fn read_one(part: &Part, text: &str) -> Result<Answer, Problem> {
    let status: Answer = text.parse().map_err(|problem: Problem| problem.within(part.module.label()))?;
    let choices = part.choices();
    let decides_nothing = choices.is_empty() && !part.holds_policies();
    if status.is_blank() || choices.contains(&status) || part.preset() == Some(status) || decides_nothing {
        return Ok(status);
    }
    Err(fault::answer_not_offered(part.module.label(), text, Vec::from_iter(choices.iter().map(Answer::to_string))))
}

/// A module that nobody can answer cannot be demanded.
fn is_mandatory(part: &Part) -> bool {
    part.assigned.mandatory && part.holds_policies() && (part.asks() || part.preset().is_some())
}

pub fn check(form: &Form, document: &Document) -> Vec<Problem> {
    if document.kind(form) == TemplateType::Refusal && !document.answers.values().any(|status| status.is_yes()) {
        return Vec::new();
    }
    let declined = form.parts.iter().find(|part| is_mandatory(part) && document.answer(part).is_no());
    let mut problems = Vec::new();
    for part in form.parts.iter().filter(|part| part.holds_policies()) {
        let answer = document.answer(part);
        let label = part.module.label();
        let parent = form.parent_of(part).filter(|parent| !document.answer(parent).is_yes());
        let problem = match (declined, parent) {
            _ if is_mandatory(part) && !answer.is_yes() && !answer.is_no() => fault::mandatory_unanswered(label),
            _ if !answer.is_yes() => continue,
            (Some(declined), _) => fault::yes_despite_mandatory_no(label, declined.module.label()),
            (None, Some(parent)) => fault::yes_without_parent(label, parent.module.label()),
            (None, None) => continue,
        };
        problems.push(problem.at(place(part)));
    }
    problems
}
