//! The end of a draft: as a document, or discarded. Then the participant's copy.

use cdesk_model::draft::{Draft, Medium};
use cdesk_model::{Answer, CopyKind, Document, DocumentId, Form, Handover, Localized, Result, TemplateType};
use cdesk_permission::Change;
use cdesk_store::{Action, Event, Transaction};
use serde::Serialize;
use ts_rs::TS;

use super::{DiscardDraft, FinishDraft, HandOverCopy, RecordRefusal, ShowReceipt, fault, open, snapshot};
use crate::kernel::work::Work;
use crate::records::documents::DocumentRow;
use crate::records::drafts::review::Review;
use crate::records::guard::{Gains, GuardMode};
use crate::records::status::SaveEffect;

/// What staff see once a document is saved.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Receipt {
    pub row: DocumentRow,
    /// How the participant got their copy, and when.
    pub copy: Option<(CopyKind, Localized<String>)>,
    /// What the document does, as things stand now.
    pub effect: SaveEffect,
}

impl Receipt {
    fn of(work: &Work, tx: &Transaction, form: &Form, document: &Document) -> Result<Self> {
        let written = |copy: &Handover| Localized::worded(|language| form.domain.time_zone.written(copy.at, language));
        Ok(Self {
            row: DocumentRow::of(form, document),
            copy: document.copy.as_ref().map(|copy| (copy.kind, written(copy))),
            effect: SaveEffect::of(&tx.owner_of(document)?, document.id, form.domain.time_zone.at(work.now)),
        })
    }
}

pub fn finish_draft(work: &Work, FinishDraft { draft }: FinishDraft) -> Result<()> {
    finish(work, draft, |_, _, _| Ok(()))
}

pub fn record_refusal(work: &Work, RecordRefusal { draft }: RecordRefusal) -> Result<()> {
    finish(work, draft, |tx, form, draft| {
        if draft.is_signed() {
            return Err(fault::draft_frozen().into());
        }
        // A refusal leaves earlier consents standing, so it must never take the place of a withdrawal.
        if form.template.kind != TemplateType::Consent {
            return Err(fault::refusal_needs_consent().into());
        }
        let answered = Review::of(work, tx, form, draft)?.document;
        let effects = tx.participant_with(&answered)?.effects_of(answered.id, answered.stored_at);
        if effects.iter().any(|effect| effect.change == Change::Ended) {
            return Err(fault::refusal_drops_no().into());
        }
        let refused = form.parts.iter().map(|part| (part.name().to_owned(), Answer::Refused.to_string()));
        draft.entry.answers = refused.collect();
        draft.entry.fields.clear();
        draft.birth_date.clear();
        // Nothing is answered on the screen, so no answer follows from another.
        draft.medium = Medium::Paper;
        Ok(())
    })
}

fn finish(
    work: &Work,
    id: DocumentId,
    prepare: impl FnOnce(&Transaction, &Form, &mut Draft) -> Result<()>,
) -> Result<()> {
    work.act(|tx| {
        if tx.domain_of_document(id)?.is_some() {
            return Ok(());
        }
        let (form, mut draft) = open(work, tx, id)?;
        prepare(tx, &form, &mut draft)?;
        let new_document = Review::of(work, tx, &form, &draft)?.into_new_document()?;
        audit_comprehension(tx, &draft)?;
        new_document.store(tx, &form)?;
        tx.delete_draft(&draft)
    })
}

/// The attempts go with the draft, so the trail keeps them.
fn audit_comprehension(tx: &Transaction, draft: &Draft) -> Result<()> {
    if draft.attempts.is_empty() {
        return Ok(());
    }
    tx.audit(Event::about(draft.id, Action::ComprehensionNoted { attempts: draft.attempts.clone() }))
}

pub fn discard_draft(work: &Work, DiscardDraft { draft, reason }: DiscardDraft) -> Result<()> {
    let reason = reason.as_deref().unwrap_or_default().trim();
    work.act(|tx| {
        let (_, stored) = open(work, tx, draft)?;
        if stored.is_signed() && reason.is_empty() {
            return Err(fault::discard_needs_reason().into());
        }
        discard(work, tx, draft, reason, &GuardMode::Closed).map(drop)
    })
}

pub fn discard(work: &Work, tx: &Transaction, id: DocumentId, reason: &str, guard_mode: &GuardMode) -> Result<Gains> {
    let (form, draft) = open(work, tx, id)?;
    let (snapshot, risk) = snapshot(work, tx, &form, &draft)?;
    tx.delete_draft(&draft)?;
    tx.audit(Event::about(id, Action::DraftDiscarded { reason: reason.to_owned() }))?;
    let gains = snapshot.end(tx, risk)?;
    guard_mode.admit(work, tx, &gains, id).map(|()| gains)
}

pub fn show_receipt(work: &Work, ShowReceipt { id }: ShowReceipt) -> Result<Receipt> {
    work.read(|tx| {
        let (form, document) = work.document(tx, id)?;
        Receipt::of(work, tx, &form, &document)
    })
}

pub fn hand_over_copy(work: &Work, HandOverCopy { id, kind }: HandOverCopy) -> Result<Receipt> {
    work.act(|tx| {
        let (form, mut document) = work.document(tx, id)?;
        document.hand_over(Handover { kind, at: form.domain.time_zone.at(work.now), by: work.user()?.name.clone() });
        let event = Event::about(id, Action::CopyHandedOver { copy: kind });
        tx.put_document(&form, &document, event)?;
        Receipt::of(work, tx, &form, &document)
    })
}
