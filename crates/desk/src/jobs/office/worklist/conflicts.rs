//! The list of participants in whom two people are mixed up. There are few at any time, so all are read.

use cdesk_model::{Ids, Item, Localized, Result};
use cdesk_permission::Participant;

use super::{PHRASES, Search, WorklistRow};

impl Search<'_> {
    /// The oldest first.
    pub(super) fn conflict_rows(&self) -> Result<Vec<WorklistRow>> {
        let search = self.query.search.as_deref().unwrap_or_default().trim().to_lowercase();
        let mut rows = Vec::new();
        for domain in self.studies.iter().map(|study| &study.domain.name) {
            for participant in self.tx.participants(domain, self.tx.conflicts(domain)?)? {
                if participant.ids.iter().any(|id| id.value.to_lowercase().contains(&search)) {
                    rows.extend(row(&participant)?);
                }
            }
        }
        rows.sort_by_key(|row| row.day);
        Ok(rows)
    }
}

/// It names the form that came last, which is most likely the one with the typing error.
fn row(participant: &Participant) -> Result<Option<WorklistRow>> {
    let documents =
        participant.documents.values().map(|document| (document.stored_at, document.id, &document.template));
    let drafts = participant.drafts.values().map(|draft| (draft.started_at, draft.id, &draft.entry.template));
    let Some((stored, id, template)) = documents.chain(drafts).max() else { return Ok(None) };
    let form = participant.forms.form(template)?;
    let day = form.domain.time_zone.day_of(stored);
    let main_ids = Vec::from_iter(participant.conflict.iter().flatten().map(|id| id.value.clone()));
    Ok(Some(WorklistRow {
        id,
        domain: form.domain.name.clone(),
        ids: Ids::from_iter(participant.ids_in_order()),
        template: template.clone(),
        label: form.template.label(),
        version: form.template.printed_version(),
        day,
        day_label: Localized::worded(|language| day.written(language)),
        note: PHRASES.text("mixedUp", &[("ids", &main_ids)]),
        warnings: Vec::new(),
    }))
}
