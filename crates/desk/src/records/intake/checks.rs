//! The checks that are not rules for saving. [`super::origin`] says which document has to pass which.

use cdesk_model::{Document, DocumentId, Form, Id, Item, Localized, Place, Problem, saving};
use cdesk_permission::{Meaning, Participant, Record};

use crate::records::faults;

/// A record must fit the form that is stored here, and its answers must be those that were signed.
pub fn unfit(form: &Form, document: &Document) -> Vec<Problem> {
    let mut problems = Vec::new();
    let ids = saving::checked_ids(&form.domain, &document.ids, &mut problems);
    let ids_fit = !ids.0.is_empty() && Id::all(&ids) == Id::all(&document.ids);
    let answers_fit = document.answers.keys().all(|module| form.part(module).is_some());
    let content = form.content_hash(&document.language, &document.signed_ids(), &document.answers, &document.fields);
    let fits = form.template.is_final() && ids_fit && answers_fit && content == document.content;
    if !fits {
        problems.push(faults::transfer::document_unfit(document.id));
    }
    problems
}

/// Names the other people whom this document or draft would join.
pub fn id_conflict(participant: &Participant, document: DocumentId) -> Option<Problem> {
    let others = Vec::from_iter(participant.mixed_up_by(document).into_iter().map(|id| id.value));
    (!others.is_empty()).then(|| crate::kernel::fault::id_conflict(others).at(Place::Property("ids".into())))
}

/// A no that came between the participant's signature and the day from which this yes would count.
pub fn withdrawn_since(participant: &Participant, document: &Document, awaits_signature: bool) -> Option<Problem> {
    let yes = participant.record(document.id)?;
    let zone = &participant.domain().time_zone;
    let now = document.stored_at;
    let deciding = document.signatures.iter().filter(|signature| signature.role.decides());
    let signed = deciding.map(|signature| signature.signed_at.moment(zone)).min()?;
    let counts_from = if awaits_signature { yes.yes_from.max(now) } else { yes.yes_from };

    let is_since = |no: &Record| {
        // By days, because a no on paper has no time.
        let is_later = zone.day_of(no.decided) >= zone.day_of(signed) && no.decided.max(no.stored_at) > signed;
        let is_between = counts_from > signed && is_later && no.start_of_no(Some(now)) <= counts_from;
        is_between || no.outranks.contains(&document.id)
    };
    let contradicts = |no: &Record| {
        let mut denied = no.answers.iter().filter(|answer| answer.meaning == Meaning::No);
        denied.any(|denied| yes.answer(&denied.policy).is_some_and(|answer| answer.meaning.is_yes()))
    };
    let no = participant.records.iter().find(|other| other.denies() && contradicts(other) && is_since(other))?;
    let day = Localized::worded(|language| zone.day_of(no.decided).written(language));
    Some(faults::bedside::withdrawn_since(day))
}
