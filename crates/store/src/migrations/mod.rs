//! Numbered migrations. A released one never changes; SQLite's `user_version` counts those applied.

use rusqlite::{Connection, TransactionBehavior};

pub const ALL: &[&str] = &[include_str!("../../migrations/001.sql"), include_str!("../../migrations/002.sql")];

pub fn version(connection: &Connection) -> rusqlite::Result<u32> {
    connection.pragma_query_value(None, "user_version", |row| row.get(0))
}

/// All that are due, or none.
pub fn apply(connection: &mut Connection, migrations: &[&str]) -> rusqlite::Result<()> {
    let tx = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    // Asked again under the lock: another process may have been quicker.
    for (index, migration) in migrations.iter().enumerate().skip(version(&tx)? as usize) {
        tx.execute_batch(migration)?;
        tx.pragma_update(None, "user_version", index as u32 + 1)?;
    }
    tx.commit()
}

#[cfg(test)]
mod tests;
