//! Signed PDFs and scans, each stored once under its hash.

use cdesk_model::{Digest, Result};
use rusqlite::params;

use crate::{Transaction, fault};

impl Transaction<'_> {
    pub fn put_file(&self, bytes: &[u8]) -> Result<Digest> {
        let digest = Digest::of(bytes);
        self.execute("INSERT OR IGNORE INTO file (digest, bytes) VALUES (?, ?)", params![digest.0, bytes])?;
        Ok(digest)
    }

    /// Removes it unless a document names it. Reads every document, so it is for rare cases.
    pub fn drop_unused_file(&self, digest: &Digest) -> Result<()> {
        let sql = "DELETE FROM file WHERE digest = ?1 AND NOT EXISTS (SELECT 1 FROM document WHERE instr(body, ?1))";
        self.execute(sql, [&digest.0]).map(drop)
    }

    pub fn file(&self, digest: &Digest) -> Result<Vec<u8>> {
        let bytes = self.value("SELECT bytes FROM file WHERE digest = ?", [&digest.0])?;
        Ok(bytes.ok_or_else(|| fault::store_damaged(digest.to_string()))?)
    }
}
