//! Documents in the making.

use cdesk_model::draft::Draft;
use cdesk_model::{Digest, DocumentId, Id, Result};
use cdesk_permission::{Record, draft_ids};
use rusqlite::params;

use crate::Transaction;
use crate::transaction::to_json;

impl Transaction<'_> {
    pub fn draft(&self, id: DocumentId) -> Result<Option<Draft>> {
        self.body("SELECT body FROM draft WHERE id = ?", [id.to_string()])
    }

    pub fn domain_of_draft(&self, id: DocumentId) -> Result<Option<String>> {
        self.value("SELECT domain FROM draft WHERE id = ?", [id.to_string()])
    }

    /// The one touched last comes first.
    pub fn drafts(&self, domains: &[String]) -> Result<Vec<Draft>> {
        let sql = "SELECT body FROM draft WHERE domain IN (SELECT value FROM json_each(?)) ORDER BY touched DESC, id";
        self.bodies(sql, [to_json(&domains)?])
    }

    pub(crate) fn drafts_under(&self, domain: &str, id: &Id) -> Result<Vec<Draft>> {
        let sql =
            "SELECT body FROM draft_id JOIN draft ON draft = id WHERE draft_id.domain = ? AND type = ? AND value = ?";
        self.bodies(sql, [domain, &id.kind, &id.value])
    }

    pub fn put_draft(&self, draft: &Draft) -> Result<()> {
        let domain = &draft.entry.template.domain;
        let touched = draft.touched_at.timestamp().as_millisecond();
        let before = self.draft(draft.id)?;
        let sql = "INSERT INTO draft (id, domain, touched, body) VALUES (?, ?, ?, ?)
                   ON CONFLICT DO UPDATE SET touched = excluded.touched, body = excluded.body";
        self.execute(sql, params![draft.id.to_string(), domain, touched, to_json(draft)?])?;

        // Most touches change nothing for the participant.
        let form = self.study_forms(domain)?.form(&draft.entry.template)?;
        let says = |draft: &Draft| (draft_ids(&form.domain, draft), Record::of_draft(&form, draft));
        if before.as_ref().map(says) == Some(says(draft)) {
            return Ok(());
        }
        self.index_draft(draft)?;
        self.renew(domain, before.iter().chain([draft]).flat_map(|draft| draft_ids(&form.domain, draft)))
    }

    pub(crate) fn index_draft(&self, draft: &Draft) -> Result<()> {
        let domain = &draft.entry.template.domain;
        let key = draft.id.to_string();
        self.execute("DELETE FROM draft_id WHERE draft = ?", [&key])?;
        for id in draft_ids(&self.study_forms(domain)?.study.domain, draft) {
            self.execute("INSERT INTO draft_id VALUES (?, ?, ?, ?)", [domain, &id.kind, &id.value, &key])?;
        }
        Ok(())
    }

    /// Its scans go too, unless a document or another draft holds them.
    pub fn delete_draft(&self, draft: &Draft) -> Result<()> {
        let ids = self.ids("SELECT type, value FROM draft_id WHERE draft = ?", [draft.id.to_string()])?;
        self.execute("DELETE FROM draft WHERE id = ?", [draft.id.to_string()])?;
        self.renew(&draft.entry.template.domain, ids)?;
        draft.sheets.iter().try_for_each(|sheet| self.delete_unless_in_a_draft(&sheet.picture))?;
        draft.scans.iter().try_for_each(|scan| self.delete_file_if_unused(&scan.pdf))
    }

    /// For the pictures of single pages, which no document holds.
    pub fn delete_unless_in_a_draft(&self, digest: &Digest) -> Result<()> {
        let sql = "DELETE FROM file WHERE digest = ?1 AND NOT EXISTS (SELECT 1 FROM draft WHERE instr(body, ?1))";
        self.execute(sql, [&digest.0]).map(drop)
    }

    pub fn delete_file_if_unused(&self, digest: &Digest) -> Result<()> {
        let sql = "DELETE FROM file WHERE digest = ?1
                   AND NOT EXISTS (SELECT 1 FROM draft WHERE instr(body, ?1))
                   AND NOT EXISTS (SELECT 1 FROM document_file WHERE digest = ?1)";
        self.execute(sql, [&digest.0]).map(drop)
    }
}
