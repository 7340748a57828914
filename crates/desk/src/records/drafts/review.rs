//! The document that a draft would make now, and what stands in its way.

use cdesk_model::draft::{Draft, Medium};
use cdesk_model::fault::{code, signature_missing};
use cdesk_model::saving::{self, Circumstances, Origin};

use cdesk_model::{
    Document, DocumentId, Entry, Error, Fact, Form, Item, Localized, Moment, Part, Place, Problem, Result, Role,
    TemplateType, Term,
};
use cdesk_permission::{Meaning, Participant, Record, draft_ids};
use cdesk_store::Transaction;

use super::on_paper;
use crate::kernel::session::Device;
use crate::records::clock;
use crate::records::faults::bedside as fault;

use crate::kernel::work::Work;

pub struct Review {
    pub document: Document,
    /// To be put right before anyone signs.
    pub content: Vec<Problem>,
    /// Signatures and evidence.
    pub signing: Vec<Problem>,
    /// Those whose signature is needed and missing, in the order of signing.
    pub awaited: Vec<Role>,
}

impl Review {
    pub fn of(work: &Work, tx: &Transaction, form: &Form, draft: &Draft) -> Result<Self> {
        let mut problems = Vec::new();
        let entry = entry(form, draft, &mut problems);
        let circumstances = Circumstances {
            id: draft.id,
            now: work.now,
            user: work.user()?.name.clone(),
            site: Device::read(tx)?.site,
            origin: Origin::Bedside,
            scans: draft.scans.clone(),
        };
        let (mut document, found) = saving::examine(form, &entry, circumstances);
        for signature in &mut document.signatures {
            signature.confirmation = draft.confirmations.get(&signature.role).cloned();
        }
        document.outranks =
            if entry.has_date() { draft.outranks.clone() } else { clock::outranked(work, tx, form, &document)? };
        // A mistyped date is the cause, and that it is missing only follows. On paper, the names stand in the scan.
        let follows = |problem: &Problem| problems.iter().any(|cause| cause.place == problem.place);
        let found = found.into_iter().filter(|problem| !follows(problem) && !problem.is(code::signer_name_missing));
        problems.extend(Vec::from_iter(found));

        // Only a yes is ever held up: nothing below may keep a no from being saved.
        let has_yes = document.has_yes(form);
        let participant = has_yes.then(|| tx.participant_with(&document)).transpose()?;
        problems.extend(participant.as_ref().and_then(|participant| conflict(participant, document.id)));
        let mut awaited = Vec::new();
        if let Some(participant) = participant.filter(|_| form.template.kind != TemplateType::ConsentOptOut) {
            awaited = draft.signers(form);
            awaited.retain(|role| draft.expects(form, role) && document.signature(role).is_none());
            // A guardian who is still to sign is awaited like anyone else.
            let awaits_guardian = awaited.iter().any(Role::is_guardian);
            problems.retain(|problem| {
                !(problem.is(code::signature_missing) || (awaits_guardian && problem.is(code::guardian_missing)))
            });
            let missing = awaited.iter().map(|role| signature_missing(form.signer_label(role)).at(place_of(role)));
            let missing = missing.filter(|problem| problems.iter().all(|cause| cause.place != problem.place));
            problems.extend(Vec::from_iter(missing));
            problems.extend(misunderstood(form, draft, &document));
            problems.extend(overtaken(&participant, &document, !awaited.is_empty(), document.stored_at));
        }
        if has_yes && !draft.flagged.is_empty() {
            problems.push(fault::question_open().at(Place::Property("questions".into())));
        }
        problems.extend(on_paper::sheet_problems(form, draft, &document));
        if draft.medium == Medium::Screen {
            for field in &form.template.fields {
                let problem = document.fields.get(&field.name).and_then(|value| unprintable(field.label(), value));
                problems.extend(problem.map(|problem| problem.at(Place::Field(field.name.clone()))));
            }
        }
        let (signing, content) = problems.into_iter().partition(is_about_signing);
        Ok(Self { document, content, signing, awaited })
    }

    pub fn problems(&self) -> Vec<Problem> {
        [self.content.as_slice(), &self.signing].concat()
    }
}

pub fn place_of(role: &Role) -> Place {
    Place::Signature(role.to_string())
}

fn is_about_signing(problem: &Problem) -> bool {
    match &problem.place {
        Some(Place::Signature(_) | Place::Scan(_)) => true,
        Some(Place::Property(name)) => name == "scans",
        _ => false,
    }
}

pub fn unprintable(what: impl Fact, text: &str) -> Option<Problem> {
    let characters = Vec::from_iter(cdesk_forms::unprintable(text).iter().take(10).map(char::to_string));
    (!characters.is_empty()).then(|| fault::cannot_be_printed(what, characters))
}

fn entry(form: &Form, draft: &Draft, problems: &mut Vec<Problem>) -> Entry {
    let mut entry = Entry { answers: draft.answers(form), ..draft.entry.clone() };
    if !draft.birth_date.trim().is_empty() {
        let day = on_paper::typed_day(Term("date.birth"), &draft.birth_date);
        entry.birth_date = day.map_err(|problem| problems.push(problem.at(Place::Property("birthDate".into())))).ok();
    }
    entry.signatures.extend(on_paper::signatures(form, draft, problems));
    entry
}

/// A module's comprehension questions count if it is a yes. Those of a module that is only text count for any yes.
fn misunderstood(form: &Form, draft: &Draft, document: &Document) -> Vec<Problem> {
    let is_open = |part: &&Part| {
        let mut questions = part.module.questions.iter().enumerate();
        (!part.asks() || document.answer(part).is_yes())
            && questions.any(|(number, question)| draft.last_choice(part.name(), number) != Some(question.correct))
    };
    let open = form.parts.iter().filter(|_| draft.medium == Medium::Screen).filter(is_open);
    open.map(|part| fault::comprehension_open(part.module.label()).at(Place::Module(part.name().to_owned()))).collect()
}

/// A no is never refused, but a consent must not join two people.
pub fn refuse_conflict(tx: &Transaction, form: &Form, draft: &Draft) -> Result<()> {
    let Some(id) = draft_ids(&form.domain, draft).pop_first().filter(|_| form.template.kind.is_consent()) else {
        return Ok(());
    };
    Error::if_any(Vec::from_iter(conflict(&tx.participant(&form.domain.name, &id)?, draft.id)))
}

fn conflict(participant: &Participant, form: DocumentId) -> Option<Problem> {
    let others = Vec::from_iter(participant.mixed_up_by(form).into_iter().map(|id| id.value));
    (!others.is_empty()).then(|| crate::kernel::fault::id_conflict(others).at(Place::Property("ids".into())))
}

/// If the participant has said no since they signed, no physician should put a signature under the older yes.
fn overtaken(participant: &Participant, document: &Document, is_waiting: bool, now: Moment) -> Option<Problem> {
    let ours = participant.record(document.id)?;
    let zone = &participant.domain().time_zone;
    let deciding = document.signatures.iter().filter(|signature| signature.role.decides());
    let signed = deciding.map(|signature| signature.signed_at.moment(zone)).min()?;
    let counts_from = if is_waiting { ours.yes_from.max(now) } else { ours.yes_from };
    let is_since = |no: &Record| {
        // By days, because a no on paper has no time.
        let is_later = zone.day_of(no.decided) >= zone.day_of(signed) && no.decided.max(no.stored_at) > signed;
        no.outranks.contains(&document.id)
            || (counts_from > signed && is_later && no.start_of_no(Some(now)) <= counts_from)
    };
    let contradicts = |no: &Record| {
        let mut noes = no.answers.iter().filter(|answer| answer.meaning == Meaning::No);
        noes.any(|no| ours.answer(&no.policy).is_some_and(|answer| answer.meaning.is_yes()))
    };
    let no = participant.records.iter().find(|other| other.denies() && contradicts(other) && is_since(other))?;
    Some(fault::withdrawn_since(Localized::worded(|language| zone.day_of(no.decided).written(language))))
}
