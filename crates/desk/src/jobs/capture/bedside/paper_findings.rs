//! What staff have to put right on a form whose pages were read.
//!
//! A finding points at something to look at. Whether the draft can be saved is for its review to say.

use cdesk_model::draft::{Doubt, Draft};
use cdesk_model::{Form, Localized, Problem, Role};
use serde::Serialize;
use ts_rs::TS;

use super::paper_check::PaperCheck;
use super::signing::is_required;
use crate::kernel;
use crate::records::drafts::review::Review;

#[derive(Serialize, TS)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum PaperFinding {
    IdConflict,
    PagesMissing {
        pages: Vec<usize>,
    },
    PagesRepeated {
        pages: Vec<usize>,
    },
    GuardianMissing,
    /// Nothing is written in the field of someone who has to sign, or whose signature staff have entered.
    SignatureBlank {
        role: Role,
        label: Localized<String>,
    },
    SignatureInDoubt {
        role: Role,
        label: Localized<String>,
    },
    /// Staff have entered a signature for which the printed form has no field, so nothing was read of it.
    SignatureWithoutField {
        role: Role,
        label: Localized<String>,
    },
    AnswerInDoubt {
        module: String,
    },
    Unanswered {
        module: String,
    },
    Contradiction {
        problem: Problem,
    },
    IdsMissing,
}

/// The most pressing first.
pub fn of(form: &Form, draft: &Draft, review: &Review, check: &PaperCheck) -> Vec<PaperFinding> {
    let mut findings = Vec::new();
    let has_conflict = review.content.iter().any(|problem| problem.is(kernel::fault::code::id_conflict));
    if has_conflict {
        findings.push(PaperFinding::IdConflict);
    }
    if !check.missing_pages.is_empty() {
        findings.push(PaperFinding::PagesMissing { pages: check.missing_pages.clone() });
    }
    if !check.repeated_pages.is_empty() {
        findings.push(PaperFinding::PagesRepeated { pages: check.repeated_pages.clone() });
    }
    if review.lacks_guardian() {
        findings.push(PaperFinding::GuardianMissing);
    }
    findings.extend(draft.signers(form).into_iter().filter_map(|role| of_signature(form, review, check, role)));
    findings.extend(check.answer_order.iter().filter_map(|module| of_answer(check, module)));
    // While an answer is open, a yes that depends on it contradicts nothing.
    if check.answers.values().all(|answer| answer.entered.is_some()) {
        findings.extend(review.contradictions().into_iter().map(|problem| PaperFinding::Contradiction { problem }));
    }
    if !has_conflict && check.ids.iter().all(|id| id.value.is_empty()) {
        findings.push(PaperFinding::IdsMissing);
    }
    findings
}

fn of_signature(form: &Form, review: &Review, check: &PaperCheck, role: Role) -> Option<PaperFinding> {
    let is_entered = review.document.signature(&role).is_some();
    let label = form.signer_label(&role);
    let Some(field) = check.signatures.get(&role) else {
        return is_entered.then_some(PaperFinding::SignatureWithoutField { role, label });
    };
    let is_needed = is_entered || review.awaited.contains(&role) || is_required(form, &role);
    if field.signed || !is_needed {
        return None;
    }
    match field.doubt {
        // The page is a finding of its own.
        Some(Doubt::PageMissing) => None,
        Some(_) => Some(PaperFinding::SignatureInDoubt { role, label }),
        None => Some(PaperFinding::SignatureBlank { role, label }),
    }
}

fn of_answer(check: &PaperCheck, module: &str) -> Option<PaperFinding> {
    let answer = check.answers.get(module)?;
    let module = module.to_owned();
    let is_in_doubt = answer.doubt.is_some_and(|doubt| doubt != Doubt::PageMissing);
    if is_in_doubt && answer.entered.is_none() {
        Some(PaperFinding::AnswerInDoubt { module })
    } else if answer.unanswered && !answer.corrected {
        Some(PaperFinding::Unanswered { module })
    } else {
        None
    }
}
