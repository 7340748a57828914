//! What a draft on paper holds: signatures with the dates written beside them, and pages that were read.

use cdesk_model::draft::{Draft, PaperSignature, Tally, read_day};
use cdesk_model::{Answer, Day, Document, Fact, Form, Item, Part, Place, Problem, Result, SignatureEntry, When};

use super::review::place_of;
use crate::records::faults;

pub fn typed_day(what: impl Fact, text: &str) -> Result<Day, Problem> {
    read_day(text).ok_or_else(|| faults::bedside::day_mistyped(what, text.trim()))
}

pub fn signatures(form: &Form, draft: &Draft, problems: &mut Vec<Problem>) -> Vec<SignatureEntry> {
    let mut signatures = Vec::new();
    for role in draft.signers(form) {
        let Some(PaperSignature { name, place, day }) = draft.on_paper.get(&role).cloned() else { continue };
        let mut signed_at = None;
        if !day.trim().is_empty() {
            match typed_day(form.signer_label(&role), &day) {
                Ok(day) => signed_at = Some(When::Day(day)),
                Err(problem) => problems.push(problem.at(place_of(&role))),
            }
        }
        let name = Some(name);
        let place = Some(place);
        signatures.push(SignatureEntry { role, name, id: None, signed_at, place, strokes: None, content: None });
    }
    signatures
}

/// What keeps a draft with sheets from being saved as this document.
pub fn sheet_problems(form: &Form, draft: &Draft, document: &Document) -> Vec<Problem> {
    if draft.sheets.is_empty() {
        return Vec::new();
    }
    let tally = Tally::of(&draft.sheets);
    let on_scans = |problem: Problem| problem.at(Place::Property("scans".into()));
    let says_yes = form.parts.iter().any(|part| document.answer(part).is_yes());
    let says_no = form.parts.iter().any(|part| document.answer(part).is_no());
    let mut problems = undecided(form, draft);
    // A page with no code may stand for a missing one. A no is never held up by its evidence.
    let missing = tally.missing_pages();
    let without_code = draft.sheets.iter().filter(|sheet| sheet.reading.is_none()).count();
    if says_yes && missing.len() > without_code {
        problems.push(on_scans(faults::paper::pages_missing(missing)));
    }
    let repeated = tally.repeated_pages();
    if says_yes && !repeated.is_empty() {
        problems.push(on_scans(faults::paper::pages_repeated(repeated)));
    }
    let is_checked =
        draft.scans.iter().any(|scan| Some(&scan.pdf) == draft.bound_sheets.as_ref() && scan.checked_by.is_some());
    if !is_checked && (says_yes || says_no) {
        problems.push(on_scans(faults::paper::pages_unchecked()));
    }
    problems
}

pub fn undecided(form: &Form, draft: &Draft) -> Vec<Problem> {
    let open = asked(form).filter(|part| !draft.entry.answers.contains_key(part.name()));
    open.map(|part| faults::paper::reading_open(part.module.label()).at(Place::Module(part.name().to_owned())))
        .collect()
}

pub fn asked(form: &Form) -> impl Iterator<Item = &Part> {
    form.parts.iter().filter(|part| part.asks())
}

/// Empty boxes mean "no objection" where consent is presumed. No other default speaks for someone who never saw it.
pub fn unmarked(part: &Part) -> Answer {
    part.preset().filter(|preset| preset.is_yes()).unwrap_or(Answer::NotChosen)
}
