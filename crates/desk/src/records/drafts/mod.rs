//! Drafts as lists show them, and what still keeps one from becoming its document.

pub mod on_paper;
pub mod review;

use cdesk_model::draft::{Draft, Medium};
use cdesk_model::{DocumentId, Form, Ids, Item, Localized, Moment, Result, Role, TemplateKey, TemplateType};
use cdesk_permission::Record;
use cdesk_store::Transaction;
use serde::Serialize;
use ts_rs::TS;

use self::review::Review;
use crate::kernel::work::{Forms, Work};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum DraftState {
    Open,
    /// Signed by all but the physician.
    Countersignature,
    /// Signed, and only Finish is missing.
    Ready,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct DraftRow {
    pub id: DocumentId,
    pub domain: String,
    pub template: TemplateKey,
    pub label: Localized<String>,
    pub kind: TemplateType,
    pub kind_label: Localized<String>,
    pub ids: Ids,
    pub medium: Medium,
    pub state: DraftState,
    /// It is a signed withdrawal or objection, which counts already.
    pub counts: bool,
    pub touched_at: Moment,
    /// The day on which it was started.
    pub day: Localized<String>,
}

impl DraftRow {
    pub(crate) fn of(form: &Form, draft: &Draft, review: &Review) -> Self {
        let state = match review.awaited[..] {
            _ if review.document.signatures.is_empty() || !review.content.is_empty() => DraftState::Open,
            [Role::Physician] => DraftState::Countersignature,
            [] if review.signing.is_empty() => DraftState::Ready,
            _ => DraftState::Open,
        };
        Self {
            id: draft.id,
            domain: form.domain.name.clone(),
            template: form.template.key.clone(),
            label: form.template.label(),
            kind: form.template.kind,
            kind_label: Localized::said(form.template.kind),
            ids: review.document.ids.clone(),
            medium: draft.medium,
            state,
            counts: !form.template.kind.is_consent() && Record::of_draft(form, draft).is_some(),
            touched_at: draft.touched_at,
            day: Localized::worded(|language| form.domain.time_zone.day_of(draft.started_at).written(language)),
        }
    }
}

pub fn rows(work: &Work, tx: &Transaction, drafts: &[Draft]) -> Result<Vec<DraftRow>> {
    let mut forms = Forms::default();
    let row = |draft: &Draft| {
        let form = forms.get(work, tx, &draft.entry.template)?;
        Ok(DraftRow::of(form, draft, &Review::of(work, tx, form, draft)?))
    };
    drafts.iter().map(row).collect()
}
