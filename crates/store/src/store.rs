//! Creating and opening a store, and running transactions in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use cdesk_model::fault::{cannot_write, unexpected};
use cdesk_model::{Result, Roles, User};
use jiff::Timestamp;
use rusqlite::{Connection, ErrorCode, OpenFlags, TransactionBehavior};
use zeroize::Zeroizing;

use crate::keys::{self, Key, KeyFile};
use crate::transaction::failed;
use crate::{Actor, Event, RecoveryKey, Secret, Transaction, fault, migrations};

const DATABASE: &str = "store.db";
const UNFINISHED: &str = "store.new";

/// An open store. Dropping it wipes the key from memory.
pub struct Store {
    pub(crate) folder: PathBuf,
    pub(crate) key: Key,
    connection: Mutex<Connection>,
}

impl Store {
    pub fn exists(folder: &Path) -> bool {
        folder.join(DATABASE).exists()
    }

    /// A new store with its administrator, and whatever `fill` adds. It appears whole or not at all.
    pub fn create(
        folder: &Path,
        name: &str,
        password: &Secret,
        now: Timestamp,
        fill: impl FnOnce(&Transaction, &User) -> Result<()>,
    ) -> Result<(Self, User, RecoveryKey)> {
        let unwritable = |error: std::io::Error| cannot_write(folder, error.to_string());
        let user = crate::users::new_user(name, "", Roles::administrator())?;
        let (key, recovery) = (Key::new(keys::random()?), RecoveryKey::new()?);
        let mut key_file = KeyFile::new(&key, &recovery)?;
        key_file.set_password(&key, name, password)?;

        create_private(folder).map_err(unwritable)?;
        let lock = fs::File::create(folder.join("store.lock")).map_err(unwritable)?;
        lock.lock().map_err(unwritable)?;
        if Self::exists(folder) {
            return Err(fault::store_exists(folder).into());
        }
        for leftover in ["", "-wal", "-shm", "-journal"] {
            fs::remove_file(folder.join(format!("{UNFINISHED}{leftover}"))).ok();
        }
        let unfinished = Self::connect(folder, UNFINISHED, key.clone())?;
        unfinished.act(Actor { user: user.id, now }, |tx| {
            tx.audit(Event::new("store.created", ""))?;
            tx.put_user(&user)?;
            fill(tx, &user)
        })?;
        unfinished.close()?;
        key_file.write(folder)?;
        fs::rename(folder.join(UNFINISHED), folder.join(DATABASE)).map_err(unwritable)?;
        keys::sync_folder(folder).map_err(unwritable)?;
        Ok((Self::connect(folder, DATABASE, key)?, user, recovery))
    }

    pub fn open(folder: &Path, name: &str, password: &Secret) -> Result<(Self, User)> {
        let store = Self::connect(folder, DATABASE, Self::key_file(folder)?.unlock(name, password)?)?;
        let user = store.read(|tx| tx.user_named(name))?.ok_or_else(fault::login_wrong)?;
        Ok((store, user))
    }

    /// Opens the store with the recovery key and gives that user a new password.
    pub fn recover(
        folder: &Path,
        recovery: &Secret,
        name: &str,
        password: &Secret,
        now: Timestamp,
    ) -> Result<(Self, User)> {
        let key = Self::key_file(folder)?.recover(&RecoveryKey::typed(recovery))?;
        let store = Self::connect(folder, DATABASE, key)?;
        let user = store.read(|tx| tx.known_user(name))?;
        store.act(Actor { user: user.id, now }, |tx| {
            tx.audit(Event::new("user.recovered", user.id))?;
            tx.set_password(&user, password)
        })?;
        Ok((store, user))
    }

    /// The user whose password this is, for a second person to confirm something.
    pub fn authenticate(&self, name: &str, password: &Secret) -> Result<User> {
        KeyFile::read(&self.folder)?.unlock(name, password)?;
        Ok(self.read(|tx| tx.user_named(name))?.ok_or_else(fault::login_wrong)?)
    }

    /// Reads one consistent state. Transactions do not nest: use the one passed in.
    pub fn read<T>(&self, read: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        let mut connection = self.connection.lock().unwrap_or_else(PoisonError::into_inner);
        read(&Transaction::new(self, connection.transaction().map_err(failed)?, None))
    }

    /// One action: all of it with its audit entries, or nothing. It is on the disk when this returns.
    pub fn act<T>(&self, actor: Actor, action: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        self.jot(actor, |tx| {
            let result = action(tx)?;
            if tx.has_unaudited_changes() { Err(unexpected("a change without audit entry").into()) } else { Ok(result) }
        })
    }

    /// Like [`Self::act`] but needs no audit entry: for work in progress that is saved at every touch.
    pub fn jot<T>(&self, actor: Actor, action: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        let mut connection = self.connection.lock().unwrap_or_else(PoisonError::into_inner);
        let sql = connection.transaction_with_behavior(TransactionBehavior::Immediate).map_err(failed)?;
        let tx = Transaction::new(self, sql, Some(actor));
        let result = action(&tx)?;
        tx.commit().map(|()| result)
    }

    /// What the action would come to. Nothing is saved.
    pub fn rehearse<T>(&self, actor: Actor, action: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        let mut connection = self.connection.lock().unwrap_or_else(PoisonError::into_inner);
        let sql = connection.transaction_with_behavior(TransactionBehavior::Immediate).map_err(failed)?;
        action(&Transaction::new(self, sql, Some(actor)))
    }

    fn key_file(folder: &Path) -> Result<KeyFile> {
        if Self::exists(folder) { KeyFile::read(folder) } else { Err(fault::store_missing(folder).into()) }
    }

    fn connect(folder: &Path, file: &str, key: Key) -> Result<Self> {
        let path = folder.join(file);
        let is_new = file == UNFINISHED;
        let mut flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        flags.set(OpenFlags::SQLITE_OPEN_CREATE, is_new);
        let damaged = || fault::store_damaged(path.as_path()).into();
        let unreadable = |error: rusqlite::Error| match error.sqlite_error_code() {
            Some(ErrorCode::NotADatabase | ErrorCode::DatabaseCorrupt) => damaged(),
            _ => failed(error),
        };
        let mut connection = Connection::open_with_flags(&path, flags).map_err(unreadable)?;
        // A raw key skips SQLCipher's own derivation; Argon2id has done that work.
        let unlock = Zeroizing::new(format!("PRAGMA key = \"x'{}'\"", *Zeroizing::new(hex::encode(key.as_slice()))));
        connection.execute_batch(&unlock).map_err(unreadable)?;
        connection.execute_batch("PRAGMA cipher_log_level = NONE").map_err(unreadable)?;
        connection.busy_timeout(Duration::from_secs(15)).map_err(unreadable)?;
        connection.set_prepared_statement_cache_capacity(128);

        match migrations::version(&connection).map_err(unreadable)? {
            // An emptied file must not pass for a fresh store.
            0 if !is_new => return Err(damaged()),
            version if version > migrations::LATEST => return Err(fault::store_too_new().into()),
            _ => {}
        }
        let settings = "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;
                        PRAGMA secure_delete = ON; PRAGMA temp_store = MEMORY; PRAGMA cache_size = -32768";
        connection.execute_batch(settings).map_err(unreadable)?;
        migrations::apply(&mut connection).map_err(failed)?;
        Ok(Self { folder: folder.to_owned(), key, connection: Mutex::new(connection) })
    }

    /// Moves the write-ahead log into the database file, and fails if it cannot.
    fn close(self) -> Result<()> {
        let connection = self.connection.into_inner().unwrap_or_else(PoisonError::into_inner);
        connection.execute_batch("PRAGMA wal_checkpoint(TRUNCATE)").map_err(failed)?;
        connection.close().map_err(|(_, error)| failed(error))
    }
}

fn create_private(folder: &Path) -> std::io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn store(folder: &Path) -> Store {
        Store::create(folder, "admin", &"long enough".into(), Timestamp::UNIX_EPOCH, |_, _| Ok(())).unwrap().0
    }

    #[test]
    fn a_store_of_a_newer_version_is_refused_untouched() {
        let folder = tempfile::tempdir().unwrap();
        let newer = store(folder.path());
        newer.connection.lock().unwrap().pragma_update(None, "user_version", migrations::LATEST + 1).unwrap();
        drop(newer);
        let before = fs::read(folder.path().join(DATABASE)).unwrap();

        let refusal = Store::open(folder.path(), "admin", &"long enough".into()).err().unwrap();
        assert_eq!(refusal.codes(), ["store_too_new"]);
        assert_eq!(fs::read(folder.path().join(DATABASE)).unwrap(), before);
    }

    #[test]
    fn the_audit_trail_takes_no_change_but_the_erasure_of_a_note() {
        let folder = tempfile::tempdir().unwrap();
        let store = store(folder.path());
        let connection = store.connection.lock().unwrap();
        assert!(connection.execute("DELETE FROM audit", []).is_err());
        assert!(connection.execute("UPDATE audit SET action = 'other'", []).is_err());
        assert!(connection.execute("UPDATE audit SET note = NULL, salt = NULL", []).is_ok());
    }
}
