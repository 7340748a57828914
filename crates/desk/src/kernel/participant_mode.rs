//! Participant mode: the device is in the hands of someone who is not staff.

use cdesk_model::{DocumentId, Result};

use super::fault;
use super::operation::Scope;

/// The draft that the participant has before them.
#[derive(Clone)]
pub struct ParticipantMode {
    pub draft: DocumentId,
    pub domain: String,
}

impl ParticipantMode {
    pub fn admit(&self, scope: &Scope) -> Result<()> {
        let is_open = *scope == Scope::Session || *scope == Scope::Participant(self.draft);
        if is_open { Ok(()) } else { Err(fault::participant_mode().into()) }
    }
}
