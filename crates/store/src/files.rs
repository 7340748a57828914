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

    pub fn file(&self, digest: &Digest) -> Result<Vec<u8>> {
        let bytes = self.value("SELECT bytes FROM file WHERE digest = ?", [&digest.0])?;
        Ok(bytes.ok_or_else(|| fault::store_damaged(digest.to_string()))?)
    }
}
