//! Handing the device to the participant, and taking it back.

use cdesk_model::draft::Medium;
use cdesk_model::{Result, Right, Role, User};
use cdesk_store::{Action, Event, Secret};
use serde::Deserialize;
use ts_rs::TS;

use super::{ClearQuestions, DraftView, HandToParticipant, TakeBack, edit, fault, open};
use crate::kernel::fault::{forbidden, login_needed};
use crate::kernel::participant_mode::ParticipantMode;
use crate::kernel::session::{Session, session};
use crate::kernel::work::Work;

#[derive(Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(optional_fields = nullable)]
pub struct StaffPassword {
    /// The logged-in user if absent.
    pub name: Option<String>,
    pub password: Secret,
}

impl StaffPassword {
    /// Opens a transaction of its own.
    pub(super) fn user(&self, work: &Work) -> Result<User> {
        let name = self.name.as_deref().map(str::trim).filter(|name| !name.is_empty());
        work.store()?.authenticate(name.unwrap_or(&work.user()?.name), &self.password)
    }

    /// The logged-in user, or a colleague who may record in the domain.
    fn recorder(&self, work: &Work, domain: &str) -> Result<User> {
        let user = self.user(work)?;
        let may = user.id == work.user()?.id || user.roles.allow_in(domain, Right::Record);
        if may { Ok(user) } else { Err(forbidden(Right::Record).into()) }
    }
}

pub fn hand_to_participant(work: &Work, HandToParticipant { draft }: HandToParticipant) -> Result<Session> {
    let (form, draft) = work.read(|tx| open(work, tx, draft))?;
    if draft.medium == Medium::Paper {
        return Err(fault::draft_on_paper().into());
    }
    // Now, while staff still have the device and can confirm the time.
    let has_signed = |role: &Role| draft.entry.signatures.iter().any(|signature| signature.role == *role);
    let is_undecided = draft.signers(&form).iter().any(|role| role.decides() && !has_signed(role));
    if form.template.kind.is_consent() && is_undecided {
        work.read(|tx| crate::records::clock::problem(work, tx))?.map_or(Ok(()), Err)?;
    }
    {
        let mut state = work.desk.state();
        let login = state.login.as_mut().ok_or_else(login_needed)?;
        login.participant_mode = Some(ParticipantMode { draft: draft.id, domain: form.domain.name });
        login.pdf_cache = Default::default();
    }
    session(work)
}

pub fn take_back(work: &Work, TakeBack { staff }: TakeBack) -> Result<Session> {
    if let Some(participant_mode) = work.desk.participant_mode() {
        let user = staff.recorder(work, &participant_mode.domain)?;
        if let Some(login) = &mut work.desk.state().login {
            login.user = user;
            login.participant_mode = None;
            login.last_active = (work.desk.options.clock)();
        }
    }
    session(work)
}

pub fn clear_questions(work: &Work, ClearQuestions { draft, staff }: ClearQuestions) -> Result<DraftView> {
    let user = match (work.desk.participant_mode(), staff) {
        (None, _) => work.user()?.clone(),
        (Some(participant_mode), Some(staff)) => staff.recorder(work, &participant_mode.domain)?,
        (Some(_), None) => return Err(fault::participant_mode().into()),
    };
    edit(work, draft, |tx, _, draft| {
        let pages = Vec::from_iter(std::mem::take(&mut draft.flagged));
        tx.audit(Event::about(draft.id, Action::QuestionsAnswered { user: user.name.clone(), pages }))
    })
}
