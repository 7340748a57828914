//! Checking a backup and restoring it.

use std::fs;
use std::path::{Path, PathBuf};

use cdesk_model::fault::cannot_read;
use cdesk_model::{Moment, Problem, Refusal, Result, Right};
use cdesk_store::backup::Unpacked;
use cdesk_store::{Secret, Store};
use serde::Serialize;
use ts_rs::TS;

use super::{FindBackups, RestoreBackup, StoreReport, fault, on_device};
use crate::Desk;
use crate::desk::State;
use crate::work::Work;

#[derive(Debug, Serialize, TS)]
pub struct Restored {
    /// When the backup was made.
    pub created: Moment,
    pub documents: usize,
    /// Where the store that was there is now.
    pub replaced: Option<PathBuf>,
    /// What was wrong with the store already when it was backed up.
    pub findings: Vec<Problem>,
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

pub fn restore_backup(work: &Work, RestoreBackup { file, name, password }: RestoreBackup) -> Result<Restored> {
    let desk = work.desk;
    // Anyone is administrator of the demo.
    let in_demo = desk.state().login.as_ref().is_some_and(|login| login.demo);
    if in_demo {
        return Err(fault::restore_in_demo().into());
    }
    let may_replace = desk.current_login().is_ok_and(|(_, user)| user.roles.allow_everywhere(Right::Administer));
    desk.restore(&file, &name, &password, may_replace)
}

impl Desk {
    /// A damaged store is set aside in any case, an intact one only with `replace`. No right is checked: this is for
    /// the command line, whose user could move the folder anyway.
    pub fn restore(&self, file: &Path, name: &str, password: &Secret, replace: bool) -> Result<Restored> {
        let folder = &self.options.folder;
        let unpacked = Unpacked::from(file, name, password, folder)?;
        // It may be the only copy of all other documents, so it is restored where it displaces nothing.
        let findings = unpacked.verification.problems.clone();
        if Store::exists(folder) {
            Refusal::if_any(findings.clone()).map_err(|refusal| refusal.within(file))?;
        }
        if !replace && Store::exists(folder) && !unpacked.finds_damage_in(folder) {
            return Err(fault::restore_over_intact_store(folder.as_path()).into());
        }
        let (created, documents) = (on_device(unpacked.backup.created), unpacked.verification.documents);
        *self.state() = State::default();
        Ok(Restored { created, documents, findings, replaced: unpacked.install(folder, (self.options.clock)())? })
    }

    /// All that a restore would check. It needs no store, and changes none.
    pub fn check_backup(&self, file: &Path, name: &str, password: &Secret) -> Result<(Moment, StoreReport)> {
        let Unpacked { backup, verification, .. } = Unpacked::from(file, name, password, &std::env::temp_dir())?;
        Ok((on_device(backup.created), verification.into()))
    }
}
