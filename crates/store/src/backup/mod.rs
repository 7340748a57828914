//! Backups: one file with a snapshot of the database, still encrypted, and the key file that opens it.

mod file;
mod restore;

use std::fs;
use std::path::{Path, PathBuf};

use cdesk_model::fault::cannot_write;
use cdesk_model::{Digest, Result};
use jiff::Timestamp;
pub use restore::Unpacked;
pub(crate) use restore::clear_unfinished;

use self::file::{BackupFile, Label};
use crate::keys::{self, KeyFile};
use crate::store::{DATABASE, unlock};
use crate::{Action, ActionKind, Actor, Event, Head, Store, Transaction, fault};

pub const EXTENSION: &str = "cdesk-backup";
const UNFINISHED: &str = ".unfinished-backup-";
/// Inside the store's folder.
const BEFORE_MIGRATIONS: &str = "backups";

#[derive(Clone, Debug)]
pub struct Backup {
    pub path: PathBuf,
    pub created: Timestamp,
    /// The end of the audit trail that it holds.
    pub head: Head,
}

/// Whether the file ends as a backup does.
pub fn is_backup(path: &Path) -> bool {
    BackupFile::open(path).is_ok()
}

impl Store {
    /// Others go on reading and writing meanwhile. The file appears whole or not at all.
    pub fn back_up(&self, path: &Path, actor: Actor) -> Result<Backup> {
        let started = std::time::Instant::now();
        let (backup, digest) = self.write_backup(path, actor.now)?;
        // Others have written meanwhile, so the time of the start would pass for a clock set back.
        let actor = Actor { now: actor.now + std::time::Duration::from_secs(started.elapsed().as_secs()), ..actor };
        let event = Event::about(backup.head.number, Action::BackupMade { file: backup.path.clone() });
        self.audit_read(actor, event.content_hash(digest)).map(|()| backup)
    }

    pub(crate) fn back_up_before_migration(&self, version: u32) -> Result<()> {
        let folder = self.folder.join(BEFORE_MIGRATIONS);
        let now = Timestamp::now();
        fs::create_dir_all(&folder).map_err(|error| cannot_write(folder.as_path(), error.to_string()))?;
        self.write_backup(&folder.join(format!("version-{version}.{EXTENSION}")), now).map(drop)
    }

    fn write_backup(&self, path: &Path, created: Timestamp) -> Result<(Backup, Digest)> {
        let unwritable = |error: std::io::Error| cannot_write(path, error.to_string());
        let absolute = std::path::absolute(path).map_err(unwritable)?;
        let folder = fs::canonicalize(absolute.parent().unwrap_or(&absolute)).map_err(unwritable)?;
        let path = folder.join(absolute.file_name().unwrap_or_default());
        // Only an earlier backup of this store is replaced: never the store itself, nor another device's only copy.
        if fs::metadata(&path).is_ok_and(|there| !there.is_file() || there.len() > 0) && self.backup_at(&path).is_err()
        {
            return Err(fault::backup_place_taken(path.as_path()).into());
        }
        // A folder takes SQLite's journal too. Its name is this store's, so that a crash's leftovers can be cleared.
        let _one_at_a_time = self.wait_for_lock("backup.lock")?;
        let staging = folder.join(format!("{UNFINISHED}{:.12}", Digest::of(self.identity()).0));
        fs::remove_dir_all(&staging).ok();
        fs::create_dir(&staging).map_err(unwritable)?;
        let written = self.snapshot(&staging.join(DATABASE), created).and_then(|label| {
            fs::rename(staging.join(DATABASE), &path).and_then(|()| keys::sync_folder(&folder)).map_err(unwritable)?;
            Ok((Backup { path, created, head: label.head }, label.digest))
        });
        fs::remove_dir_all(&staging).ok();
        written
    }

    fn identity(&self) -> String {
        let folder = fs::canonicalize(&self.folder).unwrap_or_default();
        KeyFile::read(&self.folder).map(|keys| keys.salt).unwrap_or_default() + &folder.to_string_lossy()
    }

    fn snapshot(&self, path: &Path, created: Timestamp) -> Result<Label> {
        let unwritable = |cause: String| cannot_write(path.parent().and_then(Path::parent).unwrap_or(path), cause);
        let source = unlock(&self.folder.join(DATABASE), &self.key, false)?;
        source.execute("VACUUM INTO ?", [path.to_string_lossy()]).map_err(|error| unwritable(error.to_string()))?;
        // Read from the copy, which also shows that it opens.
        let last = "SELECT number, hash FROM audit ORDER BY number DESC LIMIT 1";
        let head = unlock(path, &self.key, false)?
            .query_row(last, [], |row| Ok(Head { number: row.get(0)?, hash: row.get(1)? }))
            .map_err(|error| unwritable(error.to_string()))?;
        file::finish(path, &KeyFile::read(&self.folder)?, &self.key, created, head)
    }

    /// What a backup of this store says of itself. Its content is not read.
    pub fn backup_at(&self, path: &Path) -> Result<Backup> {
        let label = BackupFile::open(path)?.label(&self.key).ok_or_else(|| fault::backup_foreign(path))?;
        Ok(Backup { path: path.to_owned(), created: label.created, head: label.head })
    }

    /// This store's backups in the folder, by name.
    pub fn backups_in(&self, folder: &Path) -> Vec<Backup> {
        let paths = keys::paths_in(folder).into_iter().filter(|path| path.extension().is_some_and(|e| e == EXTENSION));
        paths.filter_map(|path| self.backup_at(&path).ok()).collect()
    }

    /// The stores that a restore has set aside.
    pub fn replaced_stores(&self) -> Vec<PathBuf> {
        Vec::from_iter(
            keys::paths_in(&self.folder.join(restore::REPLACED)).into_iter().filter(|path| Self::exists(path)),
        )
    }
}

impl Transaction<'_> {
    /// All that the trail names and has not seen thinned, and those found in `folder` or made before a migration.
    /// The latest first. A file may since have been moved or deleted.
    pub fn backups(&self, folder: Option<&Path>) -> Result<Vec<Backup>> {
        let kinds = [ActionKind::BackupMade, ActionKind::BackupRestored, ActionKind::BackupThinned];
        let mut known = std::collections::BTreeMap::new();
        for entry in self.entries_of_kinds(&kinds)? {
            match entry.facts() {
                Some(Action::BackupMade { file } | Action::BackupRestored { file }) => {
                    // The subject is the number of the backup's last entry.
                    let number: i64 = entry.subject.parse().unwrap_or(0);
                    let Some(last) = self.audit_trail(number - 1, 1)?.pop() else { continue };
                    let created = if entry.kind() == Some(ActionKind::BackupMade) { &entry.at } else { &last.at };
                    let created = created.parse().unwrap_or_default();
                    known.insert(file.clone(), Backup { path: file, created, head: last.head() });
                }
                Some(Action::BackupThinned { file }) => drop(known.remove(&file)),
                _ => {}
            }
        }
        let folders = [Some(self.store.folder.join(BEFORE_MIGRATIONS)), folder.map(Path::to_owned)];
        let folders = folders.into_iter().flatten().filter_map(|folder| fs::canonicalize(folder).ok());
        known
            .extend(folders.flat_map(|folder| self.store.backups_in(&folder)).map(|found| (found.path.clone(), found)));
        let mut backups = Vec::from_iter(known.into_values());
        backups.sort_by_key(|backup| std::cmp::Reverse((backup.created, backup.head.number)));
        Ok(backups)
    }
}
