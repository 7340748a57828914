//! The document that a draft would make now, and what stands in its way.

use cdesk_model::draft::{Draft, Medium};
use cdesk_model::fault::signature_missing;
use cdesk_model::saving::{self, Circumstances, Origin};
use cdesk_model::standing::{Id, Record};
use cdesk_model::{
    Document, Entry, Fact, Form, Item, Localized, Part, Place, Problem, Result, Role, TemplateType, Term, dates,
};
use cdesk_store::Transaction;

use super::{fault, paper};
use crate::session::Device;
use crate::status::Archive;
use crate::work::Work;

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
        // A mistyped date is the cause, and that it is missing only follows. On paper, the names stand in the scan.
        let follows = |problem: &Problem| problems.iter().any(|cause| cause.place == problem.place);
        let found = found.into_iter().filter(|problem| !follows(problem) && problem.code != "signer_name_missing");
        problems.extend(Vec::from_iter(found));

        // Only a yes is ever held up: nothing below may keep a no from being saved.
        let has_yes = form.parts.iter().any(|part| part.holds_policies() && document.answer(part).is_yes());
        let mut awaited = Vec::new();
        if has_yes && form.template.kind != TemplateType::ConsentOptOut {
            awaited = draft.signers(form);
            awaited.retain(|role| draft.expects(form, role) && document.signature(role).is_none());
            problems.retain(|problem| problem.code != "signature_missing");
            let missing = awaited.iter().map(|role| signature_missing(form.signer_label(role)).at(place_of(role)));
            let missing = missing.filter(|problem| problems.iter().all(|cause| cause.place != problem.place));
            problems.extend(Vec::from_iter(missing));
            problems.extend(misunderstood(form, draft, &document));
            problems.extend(overtaken(work, tx, form, &document, !awaited.is_empty())?);
        }
        if has_yes && !draft.flagged.is_empty() {
            problems.push(fault::question_open().at(Place::Property("questions".into())));
        }
        problems.extend(crate::paper::problems(form, draft, &document));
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
        let day = paper::typed_day(Term("date.birth"), &draft.birth_date);
        entry.birth_date = day.map_err(|problem| problems.push(problem.at(Place::Property("birthDate".into())))).ok();
    }
    entry.signatures.extend(paper::signatures(form, draft, problems));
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

/// A document counts from its last signature. If the participant has said no since their own, a late countersignature
/// would put the older yes after that no, and so undo it.
fn overtaken(
    work: &Work,
    tx: &Transaction,
    form: &Form,
    document: &Document,
    is_waiting: bool,
) -> Result<Option<Problem>> {
    let zone = &form.domain.time_zone;
    let deciding = document.signatures.iter().filter(|signature| signature.role.decides());
    let Some(decided) = deciding.map(|signature| signature.signed_at.moment(zone)).min() else { return Ok(None) };
    let counts_from = dates::legal_date(form, document).max(if is_waiting { zone.at(work.now) } else { decided });
    if counts_from == decided {
        return Ok(None);
    }
    let ours = Record::of(form, document).policies;
    let is_ours = |policy: &str| ours.iter().any(|signed| signed.status.is_yes() && signed.policy == policy);
    let study = work.study(tx, &form.domain.name)?;
    let others = Archive::new(tx, &study).dossier(&Vec::from_iter(Id::all(&document.ids)))?.records;
    let no = others.iter().find(|other| {
        // By days, because a no on paper has no time.
        zone.day_of(other.legal_date) >= zone.day_of(decided)
            && other.legal_date.max(other.stored_at) > decided
            && other.legal_date <= counts_from
            && other.policies.iter().any(|signed| signed.status.is_no() && is_ours(&signed.policy))
    });
    Ok(no.map(|no| fault::withdrawn_since(Localized::worded(|language| zone.day_of(no.legal_date).written(language)))))
}
