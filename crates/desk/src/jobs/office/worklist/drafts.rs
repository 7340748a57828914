//! The lists of drafts. There are few at any time, so all are read.

use cdesk_model::{Localized, Result};

use super::{PHRASES, Search, Worklist, WorklistRow};
use crate::kernel::work::Forms;
use crate::records::drafts::{self, DraftRow, DraftState};

impl Search<'_> {
    /// The one left longest comes first.
    pub(super) fn draft_rows(&self, list: Worklist) -> Result<Vec<WorklistRow>> {
        let domains = Vec::from_iter(self.studies.iter().map(|study| study.domain.name.clone()));
        let search = self.query.search.as_deref().unwrap_or_default().trim().to_lowercase();
        let mut drafts = self.tx.drafts(&domains)?;
        drafts.retain(|draft| {
            search.is_empty() || draft.entry.ids().iter().any(|id| id.value.to_lowercase().contains(&search))
        });
        let mut rows = drafts::rows(self.work, self.tx, &drafts)?;
        rows.retain(|row| (row.state == DraftState::Countersignature) == (list == Worklist::Countersignature));
        let mut forms = Forms::default();
        rows.into_iter().rev().map(|row| self.draft_row(&mut forms, row)).collect()
    }

    fn draft_row(&self, forms: &mut Forms, draft: DraftRow) -> Result<WorklistRow> {
        let form = forms.get(self.work, self.tx, &draft.template)?;
        let day = form.domain.time_zone.day_of(draft.touched_at);
        // A withdrawal that lies unsigned leaves the yes standing.
        let warnings =
            [("notInForce", !draft.kind.is_consent() && !draft.counts), ("ready", draft.state == DraftState::Ready)];
        Ok(WorklistRow {
            id: draft.id,
            domain: draft.domain,
            ids: draft.ids,
            template: draft.template,
            label: draft.label,
            version: form.template.printed_version(),
            day,
            day_label: Localized::worded(|language| day.written(language)),
            note: draft.kind_label,
            warnings: warnings.iter().filter(|(_, applies)| *applies).map(|(key, _)| PHRASES.text(key, &[])).collect(),
        })
    }
}
