//! What staff do next with a draft, and who signs on which side of the handover.

use cdesk_model::draft::{Draft, Medium};
use cdesk_model::{Form, Place, Problem, Role, TemplateType};
use serde::Serialize;
use ts_rs::TS;

use super::fault;
use crate::kernel;
use crate::records::drafts::review::{Review, place_of};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "DraftNextStep")]
pub enum NextStep {
    /// The participant has yet to answer or sign.
    HandOver,
    AddGuardian,
    Countersign,
    /// Also where nothing else would help. Finishing then says what is wrong.
    Finish,
}

impl NextStep {
    pub(crate) fn of(draft: &Draft, review: &Review) -> Self {
        if draft.medium == Medium::Paper || !obstacles(review).is_empty() {
            return Self::Finish;
        }
        if review.lacks_guardian() {
            return Self::AddGuardian;
        }
        // An open question is for staff to clear.
        if review.content.iter().any(|problem| !problem.is(fault::code::question_open)) {
            return Self::HandOver;
        }
        match review.awaited.first() {
            None => Self::Finish,
            Some(Role::Physician) => Self::Countersign,
            Some(_) => Self::HandOver,
        }
    }
}

/// The problems that the participant can do nothing about.
pub fn obstacles(review: &Review) -> Vec<Problem> {
    let is_obstacle =
        |problem: &&Problem| problem.is(fault::code::withdrawn_since) || problem.is(kernel::fault::code::id_conflict);
    review.content.iter().filter(is_obstacle).cloned().collect()
}

/// Whether nothing is missing but evidence and the physician's signature.
pub fn is_decided(review: &Review) -> bool {
    let physician = place_of(&Role::Physician);
    let mut places = review.signing.iter().filter_map(|problem| problem.place.as_ref());
    let lacks_signature = places.any(|place| matches!(place, Place::Signature(_)) && *place != physician);
    review.content.is_empty() && !lacks_signature
}

/// Staff should know before they hand the device over, since only they can add a guardian.
pub fn may_need_guardian(form: &Form, draft: &Draft) -> bool {
    let takes_away = matches!(form.template.kind, TemplateType::Revocation | TemplateType::Objection);
    form.ends_at_age().is_some()
        && !takes_away
        && draft.birth_date.is_empty()
        && !draft.signers(form).contains(&Role::Guardian)
}

/// Those who have yet to sign, up to an awaited physician, who signs once staff have the device back.
pub fn participant_mode_signers(form: &Form, draft: &Draft, review: &Review) -> Vec<Role> {
    let mut signers = Vec::new();
    for role in draft.signers(form) {
        if role == Role::Physician && review.awaited.contains(&role) {
            break;
        }
        if role != Role::Physician && review.document.signature(&role).is_none() {
            signers.push(role);
        }
    }
    signers
}

/// Participant and guardians sign in participant mode, after seeing the whole document. Others may when it is their turn.
pub fn may_sign_with_staff(form: &Form, draft: &Draft, review: &Review, role: &Role) -> bool {
    let is_participants_side = role.decides() || *role == Role::Assent;
    let mut earlier = draft.signers(form).into_iter().take_while(|earlier| earlier != role);
    let is_their_turn = !earlier.any(|earlier| review.awaited.contains(&earlier));
    let has_signed = review.document.signature(role).is_some();
    draft.medium == Medium::Screen && !is_participants_side && !has_signed && review.content.is_empty() && is_their_turn
}
