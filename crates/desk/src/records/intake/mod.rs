//! The one way for a new document to get into the store.
//!
//! Each origin has a constructor of [`NewDocument`], which checks it, and [`NewDocument::store`] takes none that has a
//! problem. `origin` says which checks an origin needs, and why. What only a draft can lack, such as an awaited
//! signature or a page, is for its review to find before it gets here.

mod checks;
mod origin;

use cdesk_model::draft::Draft;
use cdesk_model::fault::code;
use cdesk_model::saving::{self, Circumstances};
use cdesk_model::{Document, DocumentId, Entry, Error, Form, Problem, QcRecord, Result, Right, Scan, TemplateType};
use cdesk_store::{Action, Event, Transaction};
use jiff::Timestamp;

pub use self::checks::id_conflict;
use self::origin::{Check, Origin};
use crate::kernel::operation::Scope;
use crate::kernel::session::Device;
use crate::kernel::work::Work;
use crate::records::{clock, completion, scans};

/// A document that is not stored yet, with all that stands in its way. It cannot be changed once it is checked.
pub struct NewDocument {
    origin: Origin,
    document: Document,
    problems: Vec<Problem>,
}

/// What the checks need besides the document.
#[derive(Default)]
struct Context<'a> {
    /// Who asks. Without a login, nobody has a right.
    work: Option<&'a Work<'a>>,
    /// Someone has yet to sign, so a yes cannot count before now.
    awaits_signature: bool,
}

impl NewDocument {
    /// `entry` is what the draft says, with its typed dates read.
    pub fn from_bedside(work: &Work, tx: &Transaction, form: &Form, draft: &Draft, entry: &Entry) -> Result<Self> {
        let circumstances = Circumstances {
            id: draft.id,
            scans: draft.scans.clone(),
            ..circumstances(tx, Origin::Bedside, &work.user()?.name, work.now)?
        };
        let mut new = Self::of_entry(Origin::Bedside, form, entry, circumstances);
        for signature in &mut new.document.signatures {
            signature.confirmation = draft.confirmations.get(&signature.role).cloned();
        }
        new.document.outranks =
            if entry.has_date() { draft.outranks.clone() } else { clock::outranked(work, tx, form, &new.document)? };
        let awaits_signature = !draft.awaited_signers(form, &new.document).is_empty();
        new.checked(tx, form, &Context { work: Some(work), awaits_signature })
    }

    /// The PDFs of `scans` are stored already.
    pub fn from_file(
        work: &Work,
        tx: &Transaction,
        form: &Form,
        entry: &Entry,
        scans: Vec<Scan>,
        now: Timestamp,
    ) -> Result<Self> {
        let circumstances = Circumstances { scans, ..circumstances(tx, Origin::File, &work.user()?.name, now)? };
        let mut new = Self::of_entry(Origin::File, form, entry, circumstances);
        if new.problems.is_empty() && !entry.has_date() {
            new.document.outranks = clock::outranked(work, tx, form, &new.document)?;
        }
        new.checked(tx, form, &Context { work: Some(work), awaits_signature: false })
    }

    /// Its files must be stored before it is.
    pub fn from_other_desk(tx: &Transaction, form: &Form, document: Document) -> Result<Self> {
        let new = Self { origin: Origin::OtherDesk, document, problems: Vec::new() };
        new.checked(tx, form, &Context::default())
    }

    /// As if `user` had recorded it at that time, and `check` had followed.
    pub fn for_demo(
        tx: &Transaction,
        form: &Form,
        entry: &Entry,
        user: &str,
        at: Timestamp,
        check: Option<QcRecord>,
    ) -> Result<Self> {
        let mut new = Self::of_entry(Origin::Demo, form, entry, circumstances(tx, Origin::Demo, user, at)?);
        if let Some(check) = check {
            new.document.check(check);
        }
        new.checked(tx, form, &Context::default())
    }

    /// Applies the rules for saving.
    fn of_entry(origin: Origin, form: &Form, entry: &Entry, circumstances: Circumstances) -> Self {
        let (document, mut problems) = saving::examine(form, entry, circumstances);
        // On paper the names stand in the scan, and on the screen nobody gets the pen without one.
        problems.retain(|problem| !problem.is(code::signer_name_missing));
        Self { origin, document, problems }
    }

    fn checked(mut self, tx: &Transaction, form: &Form, context: &Context) -> Result<Self> {
        let origin = self.origin;
        let document = &self.document;

        let has_result = document.qc.kind != form.domain.settings.quality_control.initial();
        if origin.needs(Check::QualityResultAllowed) && has_result {
            let work = context.work.ok_or_else(crate::kernel::fault::login_needed)?;
            work.require(Right::Check, &Scope::domain(&form.domain.name)).map_err(|error| error.within("qc"))?;
        }
        if origin.needs(Check::FitsForm) {
            self.problems.extend(checks::unfit(form, document));
        }

        // What is known of the participant only ever holds up a yes.
        let needs_participant = origin.needs(Check::NoIdConflict) || origin.needs(Check::NotWithdrawnSince);
        if needs_participant && document.has_yes(form) {
            let participant = tx.participant_with(document)?;
            if origin.needs(Check::NoIdConflict) {
                self.problems.extend(checks::id_conflict(&participant, document.id));
            }
            // Nobody signs a presumed yes, and it never beats a no.
            if origin.needs(Check::NotWithdrawnSince) && form.template.kind != TemplateType::ConsentOptOut {
                self.problems.extend(checks::withdrawn_since(&participant, document, context.awaits_signature));
            }
        }
        Ok(self)
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    /// All but a duplicate, which only storing finds.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    pub fn store(self, tx: &Transaction, form: &Form) -> Result<DocumentId> {
        let Self { origin, mut document, problems } = self;
        Error::if_any(problems)?;

        if !origin.brings_pdf() {
            completion::make_pdfs(tx, form, &mut document)?;
        } else if document.bound_scans.is_none() {
            document.bound_scans = scans::bind_scans(tx, &document.scans)?;
        }
        let event = match origin {
            Origin::Bedside | Origin::File | Origin::Demo => Event::about(document.id, Action::DocumentRecorded),
            Origin::OtherDesk => Event::about(document.id, Action::DocumentReceived),
        };
        if origin.needs(Check::NoDuplicate) {
            tx.put_document(form, &document, event)?;
        } else {
            tx.merge_document(form, &document, event)?;
        }
        Ok(document.id)
    }
}

/// With a new id and no scans.
fn circumstances(tx: &Transaction, origin: Origin, user: &str, now: Timestamp) -> Result<Circumstances> {
    let asks_everything = origin.needs(Check::EveryQuestionAnswered);
    Ok(Circumstances {
        id: DocumentId::random(),
        now,
        user: user.to_owned(),
        site: Device::read(tx)?.site,
        origin: if asks_everything { saving::Origin::Bedside } else { saving::Origin::File },
        scans: Vec::new(),
    })
}
