//! Creating and opening a store, and running transactions in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use cdesk_model::fault::{cannot_write, unexpected};
use cdesk_model::{Error, Result, Roles, User};
use jiff::Timestamp;
use rusqlite::{Connection, ErrorCode, OpenFlags, TransactionBehavior};
use zeroize::Zeroizing;

use crate::keys::{self, Key, KeyFile};
use crate::transaction::failed;
use crate::{Action, Actor, Event, RecoveryKey, Secret, Transaction, failed_logins, fault, migrations};

pub const DATABASE: &str = "store.db";
/// Every program that has the store open shares a lock on this file, and a restore needs it alone.
pub const IN_USE: &str = "open.lock";
/// How long to wait for another program's write.
const PATIENCE: Duration = Duration::from_secs(15);
const UNFINISHED: &str = "store.new";
/// Each keeps up to 32 MB of pages.
const MOST_IDLE_READERS: usize = 3;

/// An open store. Dropping it wipes the key from memory.
pub struct Store {
    pub(crate) folder: PathBuf,
    pub(crate) key: Key,
    database: PathBuf,
    /// Connections that no read is using. Reads have their own, so that a long one holds up nothing else.
    readers: Mutex<Vec<Connection>>,
    pub(crate) connection: Mutex<Connection>,
    _in_use: fs::File,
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
        let key = Key::new(keys::random()?);
        let recovery = RecoveryKey::new()?;
        let mut key_file = KeyFile::new(&key, &recovery)?;
        key_file.set_password(&key, name, password)?;

        create_private(folder).map_err(unwritable)?;
        let _alone = lock(&folder.join("store.lock"), fs::File::lock)?;
        if Self::exists(folder) {
            return Err(fault::store_exists(folder).into());
        }
        for leftover in ["", "-wal", "-shm", "-journal"] {
            fs::remove_file(folder.join(format!("{UNFINISHED}{leftover}"))).ok();
        }
        let unfinished = Self::connect(folder, UNFINISHED, key.clone())?;
        unfinished.act(Actor { user: user.id, now }, |tx| {
            tx.audit(Event::on_device(Action::StoreCreated))?;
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
        let key_file = Self::key_file(folder)?;
        let store =
            Self::connect(folder, DATABASE, failed_logins::slowed(folder, || key_file.unlock(name, password))?)?;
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
        let key_file = Self::key_file(folder)?;
        let key = failed_logins::slowed(folder, || key_file.recover(&RecoveryKey::typed(recovery)))?;
        let store = Self::connect(folder, DATABASE, key)?;
        let user = store.read(|tx| tx.known_user(name))?;
        store.act(Actor { user: user.id, now }, |tx| {
            tx.audit(Event::about(user.id, Action::UserRecovered))?;
            tx.set_password(&user, password)
        })?;
        Ok((store, user))
    }

    /// The user whose password this is, for a second person to confirm something.
    pub fn authenticate(&self, name: &str, password: &Secret) -> Result<User> {
        let key_file = KeyFile::read(&self.folder)?;
        failed_logins::slowed(&self.folder, || key_file.unlock(name, password))?;
        Ok(self.read(|tx| tx.user_named(name))?.ok_or_else(fault::login_wrong)?)
    }

    /// Reads one consistent state, and waits for nobody. Transactions do not nest: use the one passed in.
    pub fn read<T>(&self, read: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        let idle = self.readers().pop();
        let open = || configured(unlock(&self.database, &self.key, false)?, &self.database);
        let mut connection = idle.map_or_else(open, Ok)?;
        let result = read(&Transaction::new(self, connection.transaction().map_err(failed)?, None));
        let mut readers = self.readers();
        readers.push(connection);
        if readers.len() > MOST_IDLE_READERS {
            readers.remove(0);
        }
        result
    }

    pub(crate) fn readers(&self) -> std::sync::MutexGuard<'_, Vec<Connection>> {
        self.readers.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// One action: all of it with its audit entries, or nothing. It is on the disk when this returns.
    pub fn act<T>(&self, actor: Actor, action: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        self.write_unaudited(actor, |tx| {
            let result = action(tx)?;
            if tx.has_unaudited_changes() { Err(unexpected("a change without audit entry").into()) } else { Ok(result) }
        })
    }

    /// Like [`Self::act`] but needs no audit entry: for work in progress that is saved at every touch.
    pub fn write_unaudited<T>(&self, actor: Actor, action: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        self.write_unaudited_within(PATIENCE, actor, action)
    }

    pub(crate) fn write_unaudited_within<T>(
        &self,
        patience: Duration,
        actor: Actor,
        action: impl FnOnce(&Transaction) -> Result<T>,
    ) -> Result<T> {
        let connection = self.connection.lock().unwrap_or_else(PoisonError::into_inner);
        connection.busy_timeout(patience).map_err(failed)?;
        let begun = rusqlite::Transaction::new_unchecked(&connection, TransactionBehavior::Immediate);
        connection.busy_timeout(PATIENCE).map_err(failed)?;
        let tx = Transaction::new(self, begun.map_err(failed)?, Some(actor));
        let result = action(&tx)?;
        tx.commit().map(|()| result)
    }

    /// What the action would come to. Nothing is saved.
    pub fn dry_run<T>(&self, actor: Actor, action: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        let mut connection = self.connection.lock().unwrap_or_else(PoisonError::into_inner);
        let sql = connection.transaction_with_behavior(TransactionBehavior::Immediate).map_err(failed)?;
        action(&Transaction::new(self, sql, Some(actor)))
    }

    fn key_file(folder: &Path) -> Result<KeyFile> {
        if Self::exists(folder) { KeyFile::read(folder) } else { Err(fault::store_missing(folder).into()) }
    }

    /// A second connection, for a long read that is not to hold up the rest of the app.
    pub fn aside(&self) -> Result<Self> {
        Self::connect(&self.folder, DATABASE, self.key.clone())
    }

    pub(crate) fn wait_for_lock(&self, name: &str) -> Result<fs::File> {
        lock(&self.folder.join(name), fs::File::lock)
    }

    pub(crate) fn connect(folder: &Path, file: &str, key: Key) -> Result<Self> {
        Self::connect_at(folder, file, key, migrations::ALL)
    }

    pub(crate) fn connect_at(folder: &Path, file: &str, key: Key, migrations: &[&str]) -> Result<Self> {
        let path = folder.join(file);
        let is_new = file == UNFINISHED;
        let in_use = lock(&folder.join(IN_USE), fs::File::lock_shared)?;
        let connection = unlock(&path, &key, is_new)?;
        let version = migrations::version(&connection).map_err(unreadable(&path))?;
        // An emptied file must not pass for a fresh store.
        if version == 0 && !is_new {
            return Err(fault::store_damaged(path.as_path()).into());
        }
        if version as usize > migrations.len() {
            return Err(fault::store_too_new().into());
        }
        let connection = Mutex::new(configured(connection, &path)?);
        let readers = Mutex::default();
        let mut store = Self { folder: folder.to_owned(), key, database: path, readers, connection, _in_use: in_use };
        if (version as usize) < migrations.len() {
            store.migrate(migrations)?;
        }
        store.rebuild_if_due()?;
        Ok(store)
    }

    fn migrate(&mut self, migrations: &[&str]) -> Result<()> {
        // Or a slower program would replace the backup with one of the migrated store.
        let _alone = self.wait_for_lock("migration.lock")?;
        let version = self.read(|tx| tx.value::<u32>("PRAGMA user_version", []))?.unwrap_or_default();
        if (1..migrations.len()).contains(&(version as usize)) {
            self.back_up_before_migration(version)?;
        }
        migrations::apply(self.connection.get_mut().unwrap_or_else(PoisonError::into_inner), migrations).map_err(failed)
    }

    /// Moves the write-ahead log into the database file, and fails if it cannot.
    pub(crate) fn close(self) -> Result<()> {
        self.readers().clear();
        let connection = self.connection.into_inner().unwrap_or_else(PoisonError::into_inner);
        connection.execute_batch("PRAGMA wal_checkpoint(TRUNCATE)").map_err(failed)?;
        connection.close().map_err(|(_, error)| failed(error))
    }
}

pub fn unlock(path: &Path, key: &Key, is_new: bool) -> Result<Connection> {
    let mut flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    flags.set(OpenFlags::SQLITE_OPEN_CREATE, is_new);
    let connection = Connection::open_with_flags(path, flags).map_err(unreadable(path))?;
    // A raw key skips SQLCipher's own derivation; Argon2id has done that work.
    let unlock = Zeroizing::new(format!("PRAGMA key = \"x'{}'\"", *Zeroizing::new(hex::encode(key.as_slice()))));
    connection.execute_batch(&unlock).map_err(unreadable(path))?;
    connection.execute_batch("PRAGMA cipher_log_level = NONE").map_err(unreadable(path))?;
    connection.busy_timeout(PATIENCE).map_err(unreadable(path))?;
    connection.set_prepared_statement_cache_capacity(128);
    Ok(connection)
}

fn configured(connection: Connection, path: &Path) -> Result<Connection> {
    let settings = "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;
                    PRAGMA secure_delete = ON; PRAGMA temp_store = MEMORY; PRAGMA cache_size = -32768";
    connection.execute_batch(settings).map_err(unreadable(path)).map(|()| connection)
}

fn unreadable(path: &Path) -> impl Fn(rusqlite::Error) -> Error {
    move |error| match error.sqlite_error_code() {
        Some(ErrorCode::NotADatabase | ErrorCode::DatabaseCorrupt) => fault::store_damaged(path).into(),
        _ => failed(error),
    }
}

/// Waits for the lock, which ends when the file is dropped or the process dies.
fn lock(path: &Path, take: fn(&fs::File) -> std::io::Result<()>) -> Result<fs::File> {
    let locked = fs::File::create(path).and_then(|file| take(&file).map(|()| file));
    Ok(locked.map_err(|error| cannot_write(path, error.to_string()))?)
}

pub fn create_private(folder: &Path) -> std::io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}
