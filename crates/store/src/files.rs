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

    /// Removes it unless a document names it.
    pub fn drop_unused_file(&self, digest: &Digest) -> Result<()> {
        let sql = "DELETE FROM file WHERE digest = ?1 AND NOT EXISTS (SELECT 1 FROM document_file WHERE digest = ?1)";
        self.execute(sql, [&digest.0]).map(drop)
    }

    /// Notes which files the stored document names.
    pub(crate) fn link_files(&self, document: &cdesk_model::Document) -> Result<()> {
        let number: Option<i64> = self.value("SELECT number FROM document WHERE id = ?", [document.id.to_string()])?;
        self.execute("DELETE FROM document_file WHERE document = ?", [number])?;
        let sql = "INSERT OR IGNORE INTO document_file (document, digest) VALUES (?, ?)";
        document.files().try_for_each(|digest| self.execute(sql, params![number, digest.0]).map(drop))
    }

    pub fn file(&self, digest: &Digest) -> Result<Vec<u8>> {
        let bytes = self.value("SELECT bytes FROM file WHERE digest = ?", [&digest.0])?;
        Ok(bytes.ok_or_else(|| fault::store_damaged(digest.to_string()))?)
    }
}
