//! Numbered migrations. A released one never changes; SQLite's `user_version` counts those applied.

use rusqlite::{Connection, TransactionBehavior};

const MIGRATIONS: &[&str] = &[include_str!("../migrations/001.sql")];
pub const LATEST: u32 = MIGRATIONS.len() as u32;

pub fn version(connection: &Connection) -> rusqlite::Result<u32> {
    connection.pragma_query_value(None, "user_version", |row| row.get(0))
}

/// All that are due, or none.
pub fn apply(connection: &mut Connection) -> rusqlite::Result<()> {
    if version(connection)? == LATEST {
        return Ok(());
    }
    let tx = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    // Asked again under the lock: another process may have been quicker.
    for migration in MIGRATIONS.iter().skip(version(&tx)? as usize) {
        tx.execute_batch(migration)?;
    }
    tx.pragma_update(None, "user_version", LATEST)?;
    tx.commit()
}
