//! The way through the guard, for the changes that it refuses as plain operations.

use cdesk_model::{DocumentId, DomainName, Id, Problem, Result, Right};
use cdesk_store::Transaction;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::jobs::capture::bedside;
use crate::jobs::delivery;
use crate::jobs::evidence;
use crate::jobs::office::quality;
use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
pub use crate::records::guard::GainRow;
use crate::records::guard::{Gains, GuardMode};
use crate::records::status;

operations! {
    /// Who would gain what. Saves nothing.
    preview_guard(PreviewGuard { change: GuardedChange }) -> GuardPreview where Read in change.scope();
    /// Makes the change although a no goes with it. Removing a target and forgetting an erased
    /// person's no need the administrator too.
    pass_guard(PassGuard { change: GuardedChange, reason: String }) -> () where Check in change.scope();
}

/// Each as the operation of that name.
#[derive(Clone, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "camelCase", deny_unknown_fields)]
pub enum GuardedChange {
    AddAlias {
        domain: String,
        main: Id,
        alias: Id,
    },
    AddId {
        id: DocumentId,
        participant: Id,
    },
    RemoveAlias {
        domain: String,
        main: Id,
        alias: Id,
    },
    RemoveId {
        id: DocumentId,
        participant: Id,
    },
    DiscardDraft {
        draft: DocumentId,
    },
    StartOver {
        draft: DocumentId,
    },
    /// With whatever it has not been sent yet.
    RemoveTarget {
        name: String,
    },
    /// The no that an erasure has kept under these ids. There is no plain operation for it.
    ForgetErasedNo {
        domain: String,
        ids: Vec<Id>,
    },
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct GuardPreview {
    /// Empty if no no is at stake.
    pub gains: Vec<GainRow>,
    pub may_pass: bool,
}

impl GuardPreview {
    /// For a script, which may join ids without the guard.
    pub fn warnings(&self) -> Vec<Problem> {
        self.gains.iter().map(GainRow::link_warning).collect()
    }
}

impl GuardedChange {
    fn scope(&self) -> Scope {
        match self {
            Self::AddAlias { domain, .. } | Self::RemoveAlias { domain, .. } | Self::ForgetErasedNo { domain, .. } => {
                Scope::domain(domain)
            }
            Self::AddId { id, .. } | Self::RemoveId { id, .. } => Scope::Document(*id),
            Self::DiscardDraft { draft } | Self::StartOver { draft } => Scope::Draft(*draft),
            Self::RemoveTarget { .. } => Scope::Anywhere,
        }
    }

    fn make(&self, work: &Work, tx: &Transaction, reason: &str, guard_mode: &GuardMode) -> Result<Gains> {
        match self {
            Self::AddAlias { domain, main, alias } => Ok(status::link(work, tx, domain, (main, alias), guard_mode)?.1),
            Self::AddId { id, participant } => Ok(quality::give_id(work, tx, *id, participant, guard_mode)?.1),
            Self::RemoveAlias { domain, main, alias } => status::unlink(work, tx, domain, (main, alias), guard_mode),
            Self::RemoveId { id, participant } => {
                Ok(quality::take_id_back(work, tx, *id, participant, reason, guard_mode)?.1)
            }
            Self::DiscardDraft { draft } => bedside::discard(work, tx, *draft, reason, guard_mode),
            Self::StartOver { draft } => bedside::drop_signatures(work, tx, *draft, guard_mode),
            Self::RemoveTarget { name } => delivery::delete_target(work, tx, name, true, guard_mode),
            Self::ForgetErasedNo { domain, ids } => {
                evidence::forget_erased_no(work, tx, DomainName(domain), ids, reason, guard_mode)
            }
        }
    }

    fn lock_target(&self, work: &Work) -> Result<Option<cdesk_store::TargetLock>> {
        let Self::RemoveTarget { name } = self else { return Ok(None) };
        Ok(Some(delivery::lock_target(work, name, Right::Administer)?.0))
    }
}

fn preview_guard(work: &Work, PreviewGuard { change }: PreviewGuard) -> Result<GuardPreview> {
    let _lock = change.lock_target(work)?;
    let gains = work.store()?.dry_run(work.actor()?, |tx| change.make(work, tx, "", &GuardMode::Preview))?;
    Ok(GuardPreview { gains: gains.rows, may_pass: work.require(Right::Check, &change.scope()).is_ok() })
}

fn pass_guard(work: &Work, PassGuard { change, reason }: PassGuard) -> Result<()> {
    let guard_mode = GuardMode::open(&reason)?;
    let _lock = change.lock_target(work)?;
    work.act(|tx| change.make(work, tx, reason.trim(), &guard_mode).map(drop))
}
