//! The document that a draft would make now, and what stands in its way.

use cdesk_model::draft::{Draft, Medium};
use cdesk_model::fault::{code, signature_missing};
use cdesk_model::{Document, Entry, Error, Fact, Form, Item, Part, Place, Problem, Result, Role, TemplateType, Term};
use cdesk_permission::draft_ids;
use cdesk_store::Transaction;

use super::on_paper;
use crate::kernel::work::Work;
use crate::records::faults::bedside as fault;
use crate::records::intake::{NewDocument, id_conflict};

pub struct Review {
    pub document: Document,
    /// To be put right before anyone signs.
    pub content: Vec<Problem>,
    /// Signatures and evidence.
    pub signing: Vec<Problem>,
    /// Those whose signature is needed and missing, in the order of signing.
    pub awaited: Vec<Role>,
    new_document: NewDocument,
}

impl Review {
    pub fn of(work: &Work, tx: &Transaction, form: &Form, draft: &Draft) -> Result<Self> {
        let mut problems = Vec::new();
        let entry = entry(form, draft, &mut problems);
        let new_document = NewDocument::from_bedside(work, tx, form, draft, &entry)?;
        let document = new_document.document().clone();
        add_unless_explained(&mut problems, new_document.problems().to_vec());

        // Only a yes is ever held up: nothing below may keep a no from being saved.
        let has_yes = document.has_yes(form);
        let mut awaited = Vec::new();
        if has_yes && form.template.kind != TemplateType::ConsentOptOut {
            awaited = draft.awaited_signers(form, &document);
            // A guardian who is still to sign is awaited like anyone else.
            let awaits_guardian = awaited.iter().any(Role::is_guardian);
            problems.retain(|problem| {
                !(problem.is(code::signature_missing) || (awaits_guardian && problem.is(code::guardian_missing)))
            });
            let missing = awaited.iter().map(|role| signature_missing(form.signer_label(role)).at(place_of(role)));
            add_unless_explained(&mut problems, missing.collect());
            problems.extend(misunderstood(form, draft, &document));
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
        Ok(Self { document, content, signing, awaited, new_document })
    }

    pub fn problems(&self) -> Vec<Problem> {
        [self.content.as_slice(), &self.signing].concat()
    }

    /// Whether this is a minor's yes, for which no guardian is to sign yet.
    pub fn lacks_guardian(&self) -> bool {
        self.signing.iter().any(|problem| problem.is(code::guardian_missing))
    }

    /// Each yes that another answer rules out. Only paper can hold one.
    pub fn contradictions(&self) -> Vec<Problem> {
        let is_one =
            |problem: &&Problem| problem.is(code::yes_without_parent) || problem.is(code::yes_despite_mandatory_no);
        self.content.iter().filter(is_one).cloned().collect()
    }

    /// Refuses unless the draft is complete.
    pub fn into_new_document(self) -> Result<NewDocument> {
        Error::if_any(self.problems())?;
        Ok(self.new_document)
    }
}

/// A mistyped date is the cause, and that it is missing only follows. So a place that has a problem gets no further one.
fn add_unless_explained(problems: &mut Vec<Problem>, mut more: Vec<Problem>) {
    more.retain(|problem| problems.iter().all(|cause| cause.place != problem.place));
    problems.extend(more);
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
        entry.birth_date = match on_paper::typed_day(Term("date.birth"), &draft.birth_date) {
            Ok(day) => Some(day),
            Err(problem) => {
                problems.push(problem.at(Place::Property("birthDate".into())));
                None
            }
        };
    }
    entry.signatures.extend(on_paper::signatures(form, draft, problems));
    entry
}

/// A module's comprehension questions count if it is a yes. Those of a module that is only text count for any yes.
fn misunderstood(form: &Form, draft: &Draft, document: &Document) -> Vec<Problem> {
    if draft.medium != Medium::Screen {
        return Vec::new();
    }
    let is_open = |part: &&Part| {
        let mut questions = part.module.questions.iter().enumerate();
        (!part.asks() || document.answer(part).is_yes())
            && questions.any(|(number, question)| draft.last_choice(part.name(), number) != Some(question.correct))
    };
    let open = form.parts.iter().filter(is_open);
    open.map(|part| fault::comprehension_open(part.module.label()).at(Place::Module(part.name().to_owned()))).collect()
}

/// A no is never refused, but a consent must not join two people.
pub fn refuse_conflict(tx: &Transaction, form: &Form, draft: &Draft) -> Result<()> {
    if !form.template.kind.is_consent() {
        return Ok(());
    }
    let Some(id) = draft_ids(&form.domain, draft).pop_first() else { return Ok(()) };
    let participant = tx.participant(&form.domain.name, &id)?;
    Error::if_any(Vec::from_iter(id_conflict(&participant, draft.id)))
}
