//! A draft as lists and the bedside screens show it.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::draft::{Draft, Medium, PaperSignature, Pen};
use cdesk_model::{Answer, Digest, Fact, Form, Language, Localized, Part, Problem, Result, Role, TemplateType};
use cdesk_store::Transaction;
use serde::Serialize;
use ts_rs::TS;

use super::next_step::{self, NextStep};
use super::paper_check::PaperCheck;
use super::signing::{optional_signers, possible_signers};
use crate::jobs::capture::form_pages;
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
    /// The one that the participant was on last.
    pub page: String,
    /// On the screen: the pages that an earlier answer has settled, so that Next and Back pass over them.
    pub skipped_pages: Vec<String>,
    /// On the screen: the pages on which something is still to be answered.
    pub unanswered_pages: Vec<String>,
    /// By module name.
    pub modules: BTreeMap<String, ModuleState>,
    pub fields: BTreeMap<String, String>,
    pub birth_date: String,
    /// The pages on which the participant has a question.
    pub flagged: BTreeSet<String>,
    /// In the order of signing.
    pub signers: Vec<SignerState>,
    pub chosen_signers: BTreeSet<Role>,
    pub possible_signers: Vec<(Role, Localized<String>)>,
    /// Those of `possible_signers` whom staff may add or leave out.
    pub optional_signers: Vec<Role>,
    /// Who is offered the pen while the participant holds the device, in this order.
    pub participant_mode_signers: Vec<Role>,
    /// It is a minor's yes, for which no guardian is to sign yet.
    pub lacks_guardian: bool,
    /// The form is for minors, the birth date is not known yet, and no guardian is to sign.
    pub may_need_guardian: bool,
    /// What `choose_signers` takes to add a guardian.
    pub signers_with_guardian: BTreeSet<Role>,
    /// The logged-in user may vouch for a physician who has no account.
    pub vouching_allowed: bool,
    pub pen: Option<Pen>,
    /// It is signed on the screen, so its content cannot change.
    pub frozen: bool,
    /// On the screen or on paper. Discarding it then takes a reason.
    pub is_signed: bool,
    /// It is an unsigned consent, which can end as "was asked, does not take part".
    pub offers_refusal: bool,
    /// Answers and dates are settled, so that its effect is that of finishing. The physician may still be to sign.
    pub is_decided: bool,
    pub next_step: NextStep,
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
    /// Those of `content_problems` that the participant can do nothing about.
    pub obstacles: Vec<Problem>,
    /// Those of `content_problems` that are a yes which another answer rules out.
    pub contradictions: Vec<Problem>,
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
    /// It can be given now, while staff hold the device.
    pub may_sign_with_staff: bool,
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
            may_sign_with_staff: next_step::may_sign_with_staff(form, draft, &review, &role),
            signature: document.signature(&role).map(|signature| GivenSignature::of(form, signature)),
            on_paper: draft.on_paper.get(&role).cloned().unwrap_or_default(),
            role,
        });
        let pages = match draft.medium {
            Medium::Screen => form_pages::pages_of(form, language),
            Medium::Paper => Vec::new(),
        };
        let skipped = pages.iter().filter(|page| page.is_skipped(form, draft));
        let unanswered = pages.iter().filter(|page| page.is_unanswered(form, draft, &review.content));
        Ok(Self {
            row: DraftRow::of(form, draft, &review),
            ids: ids.collect(),
            language: language.clone(),
            page: draft.page.clone(),
            skipped_pages: skipped.map(|page| page.id.clone()).collect(),
            unanswered_pages: unanswered.map(|page| page.id.clone()).collect(),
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
            optional_signers: optional_signers(form),
            participant_mode_signers: next_step::participant_mode_signers(form, draft, &review),
            lacks_guardian: review.lacks_guardian(),
            may_need_guardian: next_step::may_need_guardian(form, draft),
            signers_with_guardian: draft.chosen_signers_with_guardian(),
            vouching_allowed: form.domain.settings.vouching_allowed,
            pen: draft.pen.clone(),
            frozen: draft.is_frozen(),
            is_signed: draft.is_signed(),
            offers_refusal: !draft.is_signed() && form.template.kind == TemplateType::Consent,
            is_decided: next_step::is_decided(&review),
            next_step: NextStep::of(draft, &review),
            content: document.content.clone(),
            scans: attached.map(|scan| (scan.pdf.clone(), scan.file_name.clone())).collect(),
            check: PaperCheck::of(form, draft, &review),
            content_problems: review.content.clone(),
            signing_problems: review.signing.clone(),
            obstacles: next_step::obstacles(&review),
            contradictions: review.contradictions(),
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
