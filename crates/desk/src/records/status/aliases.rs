//! Linking the ids of one person.

use cdesk_model::{Id, Result};
use cdesk_store::{Event, Transaction};

use super::{AddAlias, RemoveAlias, fault};
use crate::kernel::work::Work;
use crate::records::guard::{Gains, GuardMode, GuardSnapshot, GuardedRisk};

/// Neither id needs a document yet: a link may be known before the first consent.
pub fn add_alias(work: &Work, AddAlias { domain, main, alias }: AddAlias) -> Result<bool> {
    work.act(|tx| Ok(link(work, tx, &domain, (&main, &alias), &GuardMode::Noted)?.0))
}

/// Says whether the link is new.
pub fn link(
    work: &Work,
    tx: &Transaction,
    name: &str,
    (main, alias): (&Id, &Id),
    guard_mode: &GuardMode,
) -> Result<(bool, Gains)> {
    let domain = &work.study_forms(tx, name)?.study.domain;
    let main = main.checked(domain)?;
    let alias = alias.checked(domain)?;
    if main == alias {
        return Err(fault::alias_is_main().into());
    }
    let snapshot = GuardSnapshot::begin(work, tx, name, [main.clone(), alias.clone()])?;
    let is_new = tx.add_alias(name, &main, &alias)?;
    let gains = snapshot.end(tx, GuardedRisk::NoIsEnded)?;
    guard_mode.admit(work, tx, &gains, Event::domain_subject(name)).map(|()| (is_new, gains))
}

pub fn remove_alias(work: &Work, RemoveAlias { domain, main, alias }: RemoveAlias) -> Result<()> {
    work.act(|tx| unlink(work, tx, &domain, (&main, &alias), &GuardMode::Closed).map(drop))
}

pub fn unlink(
    work: &Work,
    tx: &Transaction,
    name: &str,
    (main, alias): (&Id, &Id),
    guard_mode: &GuardMode,
) -> Result<Gains> {
    let domain = &work.study_forms(tx, name)?.study.domain;
    let main = main.checked(domain)?;
    let alias = alias.checked(domain)?;
    let snapshot = GuardSnapshot::begin(work, tx, name, [main.clone()])?;
    if !tx.remove_alias(name, &main, &alias)? {
        let known = Vec::from_iter(tx.aliases_of(name, &main)?.iter().map(|known| known.written()));
        return Err(fault::alias_unknown(alias.written(), main.written(), known).into());
    }
    if guard_mode.is_open() {
        tx.note_alias_guarded(name, &main, &alias)?;
    }
    let gains = snapshot.end(tx, GuardedRisk::YesReturns)?;
    guard_mode.admit(work, tx, &gains, Event::domain_subject(name)).map(|()| gains)
}
