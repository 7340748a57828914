//! Everyone whose status the upgrade from the rules of version 1 has changed.

use cdesk_model::{Id, Result};
use cdesk_permission::{Participant, Record, StatusChange};
use jiff::Timestamp;

use crate::Transaction;
use crate::transaction::to_json;

impl Transaction<'_> {
    /// Receivers were told under the old rules too, so the documents concerned are sent and exported again.
    pub(crate) fn note_upgrade(&self, participant: &Participant, now: Timestamp) -> Result<()> {
        let domain = participant.domain();
        let changes = participant.changes_from_gics_rules(domain.time_zone.at(now))?;
        for same_id in changes.chunk_by(|a, b| a.id == b.id) {
            let id = &same_id[0].id;
            let sql = "INSERT OR REPLACE INTO status_change (domain, type, value, body) VALUES (?, ?, ?, ?)";
            self.execute(sql, [&domain.name, &id.kind, &id.value, &to_json(&same_id)?])?;
        }
        for document in participant.documents.values() {
            // A no on a consent form used to be sent with the end of the form.
            let is_plain_yes = |record: &Record| record.kind.is_consent() && !record.denies();
            if !changes.is_empty() || !participant.record(document.id).is_some_and(is_plain_yes) {
                self.note_changed(document.id)?;
            }
        }
        Ok(())
    }

    /// One id of each participant concerned.
    pub fn changed_participants(&self, domain: &str) -> Result<Vec<Id>> {
        let sql = "SELECT type, min(value) FROM status_change LEFT JOIN participant_id USING (domain, type, value)
                   WHERE domain = ? GROUP BY ifnull(participant, type || '=' || value) ORDER BY 2";
        self.ids(sql, [domain])
    }

    pub fn status_changes(&self, domain: &str, id: &Id) -> Result<Vec<StatusChange>> {
        let sql = "SELECT body FROM status_change WHERE domain = ? AND type = ? AND value = ?";
        Ok(self.body(sql, [domain, &id.kind, &id.value])?.unwrap_or_default())
    }
}
