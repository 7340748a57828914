//! Checking a backup and restoring it.

use std::cell::LazyCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cdesk_model::fault::cannot_read;
use cdesk_model::{Error, Moment, Problem, Result, Right, Roles};
use cdesk_store::backup::Unpacked;
use cdesk_store::{Action, Event, Secret, Store};
use jiff::Timestamp;
use serde::Serialize;
use ts_rs::TS;

use super::restore_guard::{Lineage, Undone};
use super::{FindBackups, RestoreBackup, RestorePastGuard, StoreReport, fault, on_device};
use crate::Desk;
use crate::kernel::desk::State;
use crate::kernel::work::Work;
use crate::records::guard::GuardMode;

#[derive(Debug, Serialize, TS)]
pub struct Restored {
    /// When the backup was made.
    pub created: Moment,
    pub documents: usize,
    /// Where the store that was there is now.
    pub replaced: Option<PathBuf>,
    /// What was wrong with the store already when it was backed up.
    pub findings: Vec<Problem>,
    /// Who has gained a yes or lost a no, and so what must be entered again.
    pub gains: Vec<Problem>,
}

#[derive(Debug, Serialize, TS)]
pub struct FoundBackup {
    pub file: PathBuf,
    /// As the file system says. The backup's own date is encrypted.
    pub written: Moment,
}

pub fn find_backups(_: &Work, FindBackups { folder }: FindBackups) -> Result<Vec<FoundBackup>> {
    let listed = fs::read_dir(&folder).map_err(|error| cannot_read(&*folder, error.to_string()))?;
    let paths = listed.flatten().map(|entry| entry.path());
    let found = paths.filter(|path| path.is_file() && cdesk_store::is_backup(path)).map(|file| {
        let written = fs::metadata(&file).and_then(|file| file.modified()).ok().and_then(|at| at.try_into().ok());
        FoundBackup { file, written: on_device(written.unwrap_or_default()) }
    });
    let mut backups = Vec::from_iter(found);
    backups.sort_by_key(|backup| std::cmp::Reverse(backup.written));
    Ok(backups)
}

/// What the user has asked for.
struct Order<'a> {
    file: &'a Path,
    name: &'a str,
    password: &'a Secret,
    /// Also an intact store.
    replace: bool,
    /// For the guard.
    reason: Option<&'a str>,
}

pub fn restore_backup(work: &Work, RestoreBackup { file, name, password }: RestoreBackup) -> Result<Restored> {
    work.desk.restore(&file, &name, &password, may_replace(work.desk)?)
}

pub fn restore_past_guard(work: &Work, input: RestorePastGuard) -> Result<Restored> {
    let RestorePastGuard { file, name, password, reason } = input;
    work.desk.restore_past_guard(&file, &name, &password, may_replace(work.desk)?, &reason)
}

fn may_replace(desk: &Desk) -> Result<bool> {
    // Anyone is administrator of the demo.
    if desk.state().login.as_ref().is_some_and(|login| login.demo_password.is_some()) {
        return Err(fault::restore_in_demo().into());
    }
    Ok(desk.current_login().is_ok_and(|(_, user)| user.roles.allow_everywhere(Right::Administer)))
}

fn restore(desk: &Desk, order: Order) -> Result<Restored> {
    let folder = &desk.options.folder;
    let now = (desk.options.clock)();
    let unpacked = Unpacked::from(order.file, order.name, order.password, folder)?;
    let findings = unpacked.verification.problems.clone();
    let mut gains = Vec::new();
    if Store::exists(folder) {
        // It may be the only copy of all other documents, so it is restored where it displaces nothing.
        Error::if_any(findings.clone()).map_err(|error| error.within(order.file))?;
        let is_damaged = LazyCell::new(|| unpacked.finds_damage_in(folder));
        if !order.replace && !*is_damaged {
            return Err(fault::restore_over_intact_store(folder.as_path()).into());
        }
        match compare(desk, &order, &unpacked) {
            Some((undone, roles)) => gains = pass_guard(&order, &unpacked, &undone, &roles, now)?,
            // Nothing can be read of it, and a restore is the only remedy.
            None if *is_damaged => {}
            None => gains = pass_guard(&order, &unpacked, &Undone::unknown(), &unpacked.user().roles, now)?,
        }
    }
    let created = on_device(unpacked.backup.created);
    let documents = unpacked.verification.documents;
    *desk.state() = State::default();
    Ok(Restored { created, documents, findings, gains, replaced: unpacked.install(folder, now)? })
}

/// With the roles that the user has in the store, as the backup may hold some that were taken away since.
/// Nothing if the store cannot be read.
fn compare(desk: &Desk, order: &Order, unpacked: &Unpacked) -> Option<(Undone, Roles)> {
    let folder = &desk.options.folder;
    let now = (desk.options.clock)();
    let undone_in = |present: &Store, lineage| {
        present.read(|present| unpacked.read(|backup| Undone::between(present, backup, lineage, now))).ok()
    };
    if let Some(present) = unpacked.own_store_in(folder) {
        let user = present.read(|tx| tx.user(unpacked.user().id)).ok()?;
        return Some((undone_in(&present, Lineage::SameStore)?, user.map(|user| user.roles).unwrap_or_default()));
    }
    let opened = || Store::open(folder, order.name, order.password).map(|(store, user)| (Arc::new(store), user));
    let (present, user) = desk.current_login().or_else(|_| opened()).ok()?;
    Some((undone_in(&present, Lineage::OtherStore)?, user.roles))
}

/// Gives what was undone. The entry goes into the trail of the restored store.
fn pass_guard(
    order: &Order,
    unpacked: &Unpacked,
    undone: &Undone,
    roles: &Roles,
    now: Timestamp,
) -> Result<Vec<Problem>> {
    if undone.is_nothing() {
        return Ok(Vec::new());
    }
    if !undone.may_be_passed_by(roles) {
        return Err(fault::restore_needs_check().into());
    }
    let Some(reason) = order.reason else {
        return Err(Error { problems: [vec![fault::restore_needs_guard()], undone.lines()].concat() });
    };
    let reason = GuardMode::checked_reason(reason)?;
    let passed = Action::RestoreGuardPassed { participants: undone.participants, reason };
    unpacked.audit(Event::about(unpacked.backup.head.number, passed), now)?;
    Ok(undone.lines())
}

impl Desk {
    /// A damaged store is set aside in any case, an intact one only with `replace`, for which no right is checked: this
    /// is for the command line, whose user could move the folder anyway. If anyone would gain a yes or lose a no, it
    /// refuses with `restore_needs_guard` and a problem for each of them.
    pub fn restore(&self, file: &Path, name: &str, password: &Secret, replace: bool) -> Result<Restored> {
        restore(self, Order { file, name, password, replace, reason: None })
    }

    /// The same in spite of those, for a user who may check documents.
    pub fn restore_past_guard(
        &self,
        file: &Path,
        name: &str,
        password: &Secret,
        replace: bool,
        reason: &str,
    ) -> Result<Restored> {
        restore(self, Order { file, name, password, replace, reason: Some(reason) })
    }

    /// All that a restore would check. It needs no store, and changes none.
    pub fn check_backup(&self, file: &Path, name: &str, password: &Secret) -> Result<(Moment, StoreReport)> {
        let Unpacked { backup, verification, .. } = Unpacked::from(file, name, password, &std::env::temp_dir())?;
        Ok((on_device(backup.created), verification.into()))
    }
}
