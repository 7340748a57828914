//! Restoring: a backup is unpacked and checked apart, and only then takes the store's place. What was there is kept.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use cdesk_model::fault::cannot_write;
use cdesk_model::{Result, User};
use jiff::Timestamp;
use tempfile::TempDir;

use super::Backup;
use super::file::BackupFile;
use crate::keys::{self, KeyFile, RecoveryKey};
use crate::store::{DATABASE, IN_USE, create_private};
use crate::{Action, Actor, Event, Secret, Store, Transaction, Verification, fault};

pub const REPLACED: &str = "replaced";
const LOG: &str = "store.db-wal";
const UNFINISHED: &str = ".unfinished-restore-";
/// For the app's own background work, which lets go of the store at its next step.
const PATIENCE: Duration = Duration::from_secs(2);

/// A backup whose every byte is as it was written, in a folder that goes when this is dropped. `verification` says
/// whether the store was intact then.
pub struct Unpacked {
    pub backup: Backup,
    pub verification: Verification,
    user: User,
    store: Store,
    staging: TempDir,
}

impl Unpacked {
    /// `secret` is the user's password at the time of the backup, or the recovery key. It is unpacked in `within`.
    pub fn from(path: &Path, name: &str, secret: &Secret, within: &Path) -> Result<Self> {
        let mut file = BackupFile::open(path)?;
        let key_file = file.key_file()?;
        let key = key_file.unlock(name, secret).or_else(|_| key_file.recover(&RecoveryKey::typed(secret)));
        let key = key.map_err(|_| fault::backup_login_wrong())?;
        let label = file.label(&key).ok_or_else(|| file.damaged())?;

        let staging = create_private(within).and_then(|()| TempDir::with_prefix_in(UNFINISHED, within));
        let staging = staging.map_err(|error| cannot_write(within, error.to_string()))?;
        file.extract(&label, &staging.path().join(DATABASE))?;
        key_file.write(staging.path())?;
        let store = Store::connect(staging.path(), DATABASE, key)?;
        let (user, verification) = store.read(|tx| Ok((tx.user_named(name)?, tx.verify(&|| Ok(()))?)))?;
        if verification.problems.iter().any(|problem| problem.is(fault::code::store_damaged)) {
            return Err(file.damaged().into());
        }
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let backup = Backup { path, created: label.created, head: label.head };
        Ok(Self { backup, verification, user: user.ok_or_else(fault::backup_login_wrong)?, store, staging })
    }

    /// The user who has opened it, as the backup knows them.
    pub fn user(&self) -> &User {
        &self.user
    }

    pub fn read<T>(&self, read: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        self.store.read(read)
    }

    /// Adds an entry to the trail that the restored store will have.
    pub fn audit(&self, event: Event, now: Timestamp) -> Result<()> {
        self.store.act(Actor { user: self.user.id, now }, |tx| tx.audit(event))
    }

    /// The store there, if it is the one that was backed up and can still be opened. Drop it before installing.
    pub fn own_store_in(&self, folder: &Path) -> Option<Store> {
        Store::connect(folder, DATABASE, self.store.key.clone()).ok()
    }

    /// Whether the store there has lost its key file, or is the one that was backed up and no longer verifies.
    pub fn finds_damage_in(&self, folder: &Path) -> bool {
        let check = || {
            if KeyFile::read(folder)?.salt != KeyFile::read(self.staging.path())?.salt {
                return Ok(false);
            }
            let there = Store::connect(folder, DATABASE, self.store.key.clone())?;
            there.read(|tx| Ok(!tx.verify(&|| Ok(()))?.problems.is_empty()))
        };
        check().unwrap_or_else(|error| error.is_only(fault::code::store_damaged))
    }

    /// Makes it the store in `folder`, where it must have been unpacked. Returns where the earlier store now is.
    pub fn install(self, folder: &Path, now: Timestamp) -> Result<Option<PathBuf>> {
        let restored = Action::BackupRestored { file: self.backup.path.clone() };
        self.audit(Event::about(self.backup.head.number, restored), now)?;
        let Self { store, staging, .. } = self;
        store.close()?;

        let unwritable = |error: io::Error| cannot_write(folder, error.to_string());
        let alone = fs::File::create(folder.join(IN_USE)).map_err(unwritable)?;
        let started = Instant::now();
        while alone.try_lock().is_err() {
            if started.elapsed() > PATIENCE {
                return Err(fault::store_in_use().into());
            }
            std::thread::sleep(PATIENCE / 20);
        }
        let replaced = set_aside(folder, now).map_err(unwritable)?;
        // The database comes last: until it is there, there is no store, and the restore can be repeated.
        for name in [keys::FILE, DATABASE] {
            let moved = fs::rename(staging.path().join(name), folder.join(name));
            moved.and_then(|()| keys::sync_folder(folder)).map_err(unwritable)?;
        }
        Ok(replaced)
    }
}

/// Removes the copies that a crash during a restore has left.
pub fn clear_unfinished(folder: &Path) {
    let is_one = |path: &PathBuf| path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(UNFINISHED));
    keys::paths_in(folder).into_iter().filter(is_one).for_each(|path| drop(fs::remove_dir_all(path)));
}

/// Log and keys are copied before the database moves, so that at every moment one folder holds the whole old store.
fn set_aside(folder: &Path, now: Timestamp) -> io::Result<Option<PathBuf>> {
    let present = Vec::from_iter([keys::FILE, LOG].into_iter().filter(|name| folder.join(name).exists()));
    if present.is_empty() && !Store::exists(folder) {
        return Ok(None);
    }
    create_private(&folder.join(REPLACED))?;
    let aside = TempDir::with_prefix_in(now.strftime("%Y-%m-%d-").to_string(), folder.join(REPLACED))?.keep();
    for name in present {
        keys::write_whole(&aside.join(name), &fs::read(folder.join(name))?)?;
    }
    if Store::exists(folder) {
        fs::rename(folder.join(DATABASE), aside.join(DATABASE))?;
        keys::sync_folder(&aside)?;
    }
    // SQLite would play the old log into the restored database.
    for leftover in [LOG, "store.db-shm"].map(|name| folder.join(name)).iter().filter(|path| path.exists()) {
        fs::remove_file(leftover)?;
    }
    Ok(Some(aside))
}
