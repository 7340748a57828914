//! Recording a document with the participant, or from paper.
//!
//! `start` makes a draft. `answering` saves every touch, `signing` adds signatures drawn on the screen, `paper` those on
//! paper and the scans. The draft's review says what still stands in the way, and `finishing` turns the draft into its document.
//! While the participant holds the device (`participant_mode`), only operations in [`Scope::Participant`] answer.

mod answering;
mod finishing;
mod next_step;
mod paper;
pub(crate) mod paper_check;
mod paper_findings;
mod participant_mode;
mod signing;
mod similar_ids;
mod start;
mod view;

use std::collections::{BTreeMap, BTreeSet};

pub use answering::DraftChange;
use answering::{change_draft, preview_draft, preview_effect, show_draft, show_draft_form};
use cdesk_model::draft::{Draft, Medium, PaperSignature};
use cdesk_model::{CopyKind, Digest, DocumentId, Form, Language, Result, Role, Strokes, TemplateKey};
use cdesk_permission::{Record, draft_ids};
use cdesk_store::Transaction;
pub use finishing::Receipt;
pub(crate) use finishing::discard;
use finishing::{discard_draft, finish_draft, hand_over_copy, record_refusal, show_receipt};
use paper::{attach_draft_scan, note_paper_signature, open_draft_scan, remove_draft_scan};
pub use participant_mode::StaffPassword;
use participant_mode::{clear_questions, hand_to_participant, take_back};
pub(crate) use signing::drop_signatures;
use signing::{choose_signers, sign_draft, start_over, take_pen};
pub use start::{KnownParticipant, StartView};
use start::{list_drafts, prepare_start, search_ids, start_draft};
pub use view::DraftView;

use crate::jobs::capture::screen::FormView;
use crate::kernel::operation::Scope;
use crate::kernel::pages::Pages;
use crate::kernel::session::Session;
use crate::kernel::work::Work;
pub use crate::records::drafts::{DraftRow, DraftState};
pub use crate::records::faults::bedside as fault;
use crate::records::guard::{GuardMode, GuardSnapshot, GuardedRisk};
use crate::records::status::{SaveEffect, WithdrawalPreview};

operations! {
    /// A few participants with an id that holds the text, exact matches first.
    search_ids(SearchIds { search: String }) -> Vec<KnownParticipant> where Read;
    /// What is known under these ids, who has similar ones, and the forms to offer.
    prepare_start(PrepareStart { domain: String, ids: BTreeMap<String, String> }) -> StartView
        where Record in Scope::domain(domain);
    /// `signers` sign besides those whom the template requires. A consent that needs wet ink is always on paper.
    /// A known participant's form is given their main id.
    start_draft(StartDraft {
        template: TemplateKey,
        ids: BTreeMap<String, String>,
        medium: Medium,
        signers: Option<BTreeSet<Role>>,
        language: Option<Language>,
    }) -> DraftView where Record in Scope::domain(&template.domain);
    /// The one touched last comes first.
    list_drafts(ListDrafts { domain: Option<String> }) -> Vec<DraftRow> where Read;

    /// Starts participant mode.
    hand_to_participant(HandToParticipant { draft: DocumentId }) -> Session where Record in Scope::Draft(*draft);
    /// Ends participant mode. A colleague who does so is logged in from then on.
    take_back(TakeBack { staff: StaffPassword }) -> Session where Login in Scope::Session;
    /// Staff have answered the participant's questions. In participant mode that takes their password.
    clear_questions(ClearQuestions { draft: DocumentId, staff: Option<StaffPassword> }) -> DraftView
        where Record in Scope::Participant(*draft);

    show_draft(ShowDraft { draft: DocumentId }) -> DraftView where Record in Scope::Participant(*draft);
    /// In the draft's language.
    show_draft_form(ShowDraftForm { draft: DocumentId }) -> FormView where Record in Scope::Participant(*draft);
    /// What would stay permitted if this withdrawal or objection were finished now.
    preview_draft(PreviewDraft { draft: DocumentId }) -> WithdrawalPreview where Record in Scope::Participant(*draft);
    /// What finishing the draft now would do.
    preview_effect(PreviewEffect { draft: DocumentId }) -> SaveEffect where Record in Scope::Draft(*draft);
    /// One touch. It is on the disk when this returns.
    change_draft(ChangeDraft { draft: DocumentId, change: DraftChange }) -> DraftView
        where Record in Scope::Participant(*draft);

    choose_signers(ChooseSigners { draft: DocumentId, signers: BTreeSet<Role> }) -> DraftView
        where Record in Scope::Draft(*draft);
    /// Checks all that could spoil the signature, before it is drawn.
    take_pen(TakePen { draft: DocumentId, role: Role, name: String }) -> DraftView
        where Record in Scope::Participant(*draft);
    /// Signs for whoever holds the pen. `content` is the hash of what they were shown. A physician gives `staff`, their
    /// own login; without it the logged-in user vouches for them.
    sign_draft(SignDraft { draft: DocumentId, content: Digest, strokes: Strokes, staff: Option<StaffPassword> })
        -> DraftView where Record in Scope::Participant(*draft);
    /// Drops all signatures, so that the answers can be changed.
    start_over(StartOver { draft: DocumentId }) -> DraftView where Record in Scope::Draft(*draft);

    /// With nothing filled in, that person has not signed.
    note_paper_signature(NotePaperSignature { draft: DocumentId, role: Role, signature: PaperSignature }) -> DraftView
        where Record in Scope::Draft(*draft);
    /// Takes a PDF, JPEG or PNG.
    attach_draft_scan(AttachDraftScan { draft: DocumentId, file_name: String }) -> DraftView
        where Record in Scope::Draft(*draft);
    remove_draft_scan(RemoveDraftScan { draft: DocumentId, scan: Digest }) -> DraftView
        where Record in Scope::Draft(*draft);
    open_draft_scan(OpenDraftScan { draft: DocumentId, scan: Digest }) -> Pages where Record in Scope::Draft(*draft);

    /// Saves the document under the draft's id. A second call saves nothing more.
    finish_draft(FinishDraft { draft: DocumentId }) -> () where Record in Scope::Draft(*draft);
    /// Finishes an unsigned consent as "was asked, does not take part".
    record_refusal(RecordRefusal { draft: DocumentId }) -> () where Record in Scope::Draft(*draft);
    /// A signed draft needs a reason. One with a signed no must pass the guard; see `pass_guard`.
    discard_draft(DiscardDraft { draft: DocumentId, reason: Option<String> }) -> () where Record in Scope::Draft(*draft);
    show_receipt(ShowReceipt { id: DocumentId }) -> Receipt where Record in Scope::Document(*id);
    hand_over_copy(HandOverCopy { id: DocumentId, kind: CopyKind }) -> Receipt where Record in Scope::Document(*id);
}

pub(crate) fn open(work: &Work, tx: &Transaction, id: DocumentId) -> Result<(Form, Draft)> {
    match tx.draft(id)? {
        Some(draft) => {
            let template = &draft.entry.template;
            let form = Form::clone(&*work.study_forms(tx, &template.domain)?.form(template)?);
            Ok((form, draft))
        }
        None if tx.domain_of_document(id)?.is_some() => Err(fault::draft_finished().into()),
        None => Err(fault::draft_gone().into()),
    }
}

/// Before something is taken away from a draft. The risk is that of taking all of it.
fn snapshot(work: &Work, tx: &Transaction, form: &Form, draft: &Draft) -> Result<(GuardSnapshot, GuardedRisk)> {
    let has_signed_no = Record::of_draft(form, draft).is_some();
    let risk = if has_signed_no { GuardedRisk::NoVanishes } else { GuardedRisk::YesReturns };
    Ok((GuardSnapshot::begin(work, tx, &form.domain.name, draft_ids(&form.domain, draft))?, risk))
}

/// Changes a draft in one transaction. `change` audits what is more than a touch.
pub(crate) fn edit(
    work: &Work,
    id: DocumentId,
    change: impl FnOnce(&Transaction, &Form, &mut Draft) -> Result<()>,
) -> Result<DraftView> {
    work.store()?.write_unaudited(work.actor()?, |tx| {
        tx.note_clock(work.present())?;
        let (form, mut draft) = open(work, tx, id)?;
        // On the screen, ids never change, and answers not once they are signed.
        let guarded = (draft.medium == Medium::Paper).then(|| snapshot(work, tx, &form, &draft)).transpose()?;
        change(tx, &form, &mut draft)?;
        draft.touched_at = form.domain.time_zone.at(work.now);
        tx.put_draft(&draft)?;
        if let Some((snapshot, risk)) = guarded {
            let risk = if Record::of_draft(&form, &draft).is_some() { GuardedRisk::YesReturns } else { risk };
            GuardMode::Closed.admit(work, tx, &snapshot.end(tx, risk)?, id)?;
        }
        DraftView::of(work, tx, &form, &draft)
    })
}
