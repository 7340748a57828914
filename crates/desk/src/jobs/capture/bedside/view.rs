//! A draft as lists and the bedside screens show it.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::draft::{Draft, PaperSignature, Pen};
use cdesk_model::{Answer, Digest, Fact, Form, Item, Language, Localized, Part, Problem, Result, Role};
use cdesk_store::Transaction;
use serde::Serialize;
use ts_rs::TS;

use super::paper_check::PaperCheck;
use super::signing::possible_signers;
use crate::kernel::work::Work;
use crate::records::documents::GivenSignature;
use crate::records::drafts::DraftRow;
use crate::records::drafts::review::Review;

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct DraftView {
    pub row: DraftRow,
    /// Labels with their values.
    pub ids: Vec<(Localized<String>, String)>,
    pub language: Language,
    pub page: String,
    /// By module name.
    pub modules: BTreeMap<String, ModuleState>,
    pub fields: BTreeMap<String, String>,
    pub birth_date: String,
    pub flagged: BTreeSet<String>,
    /// In the order of signing.
    pub signers: Vec<SignerState>,
    pub chosen_signers: BTreeSet<Role>,
    pub possible_signers: Vec<(Role, Localized<String>)>,
    pub vouching_allowed: bool,
    pub pen: Option<Pen>,
    pub frozen: bool,
    /// The hash that a signature given now is bound to.
    pub content: Digest,
    /// Each with its file name, but for the one that `check` is about.
    pub scans: Vec<(Digest, String)>,
    /// What was read from its pages, if any went through the reader.
    pub check: Option<PaperCheck>,
    /// To be put right before anyone signs.
    pub content_problems: Vec<Problem>,
    /// What else stands in the way of finishing.
    pub signing_problems: Vec<Problem>,
}

#[derive(Serialize, TS)]
pub struct ModuleState {
    pub answer: Option<Answer>,
    /// The module whose answer decides this one's.
    pub follows: Option<String>,
    /// The last attempt at each comprehension question.
    pub attempts: Vec<Option<AttemptState>>,
}

#[derive(Serialize, TS)]
pub struct AttemptState {
    pub choice: usize,
    pub correct: bool,
    /// Empty after a right choice.
    pub explanation: String,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SignerState {
    pub role: Role,
    pub label: Localized<String>,
    /// Finishing has to wait for this signature.
    pub awaited: bool,
    pub signature: Option<GivenSignature>,
    pub on_paper: PaperSignature,
}

impl DraftView {
    pub(crate) fn of(work: &Work, tx: &Transaction, form: &Form, draft: &Draft) -> Result<Self> {
        let review = Review::of(work, tx, form, draft)?;
        let document = &review.document;
        let language = &review.document.language;
        let ids = form.domain.id_types.iter().filter_map(|id| Some((id.label(), document.ids.written(&id.name)?)));
        let modules =
            form.parts.iter().map(|part| (part.name().to_owned(), ModuleState::of(form, draft, part, language)));
        let attached = draft.scans.iter().filter(|scan| Some(&scan.pdf) != draft.bound_sheets.as_ref());
        let signers = draft.signers(form).into_iter().map(|role| SignerState {
            label: form.signer_label(&role),
            awaited: review.awaited.contains(&role),
            signature: document.signature(&role).map(|signature| GivenSignature::of(form, signature)),
            on_paper: draft.on_paper.get(&role).cloned().unwrap_or_default(),
            role,
        });
        Ok(Self {
            row: DraftRow::of(form, draft, &review),
            ids: ids.collect(),
            language: language.clone(),
            page: draft.page.clone(),
            modules: modules.collect(),
            fields: draft.entry.fields.clone(),
            birth_date: draft.birth_date.clone(),
            flagged: draft.flagged.clone(),
            signers: signers.collect(),
            chosen_signers: draft.chosen_signers.clone(),
            possible_signers: possible_signers(form)
                .iter()
                .map(|role| (role.clone(), form.signer_label(role)))
                .collect(),
            vouching_allowed: form.domain.settings.vouching_allowed,
            pen: draft.pen.clone(),
            frozen: draft.is_frozen(),
            content: document.content.clone(),
            scans: attached.map(|scan| (scan.pdf.clone(), scan.file_name.clone())).collect(),
            check: PaperCheck::of(form, draft),
            content_problems: review.content.clone(),
            signing_problems: review.signing.clone(),
        })
    }
}

impl ModuleState {
    fn of(form: &Form, draft: &Draft, part: &Part, language: &Language) -> Self {
        let attempts = part.module.questions.iter().enumerate().map(|(number, question)| {
            let choice = draft.last_choice(part.name(), number)?;
            let correct = choice == question.correct;
            let explanation = if correct { String::new() } else { question.explanation.word(language) };
            Some(AttemptState { choice, correct, explanation })
        });
        Self {
            answer: draft.answer(form, part),
            follows: draft.leader(form, part).map(|leader| leader.name().to_owned()),
            attempts: attempts.collect(),
        }
    }
}
