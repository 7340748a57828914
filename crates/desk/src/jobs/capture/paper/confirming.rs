//! A person confirms what was read from a draft's pages, and whose they are.

use cdesk_model::draft::{Medium, Tally};
use cdesk_model::{Error, Ids, Result};
use cdesk_store::{Action, Event};

use super::{ConfirmSheets, IdentifyDraft, fault};
use crate::jobs::capture::bedside::paper_check::PaperAnswer;
use crate::jobs::capture::bedside::{self, DraftView};
use crate::kernel::work::Work;
use crate::records::drafts::on_paper::{asked, undecided};
use crate::records::drafts::review::refuse_conflict;

pub fn confirm_sheets(work: &Work, ConfirmSheets { draft }: ConfirmSheets) -> Result<DraftView> {
    bedside::edit(work, draft, |tx, form, draft| {
        let pdf = draft.bound_sheets.clone().ok_or_else(fault::sheet_gone)?;
        Error::if_any(undecided(form, draft))?;
        let scan = draft.scans.iter_mut().find(|scan| scan.pdf == pdf).ok_or_else(fault::sheet_gone)?;
        scan.checked_by = Some(work.user()?.name.clone());
        let answers = Vec::from_iter(asked(form).map(|part| PaperAnswer::of(form, draft, part)));
        let by_hand = answers.iter().filter(|answer| answer.corrected || answer.doubt.is_some()).count();
        tx.audit(Event::about(draft.id, Action::PagesChecked { by_hand, answers: answers.len() }))
    })
}

pub fn identify_draft(work: &Work, IdentifyDraft { draft, ids }: IdentifyDraft) -> Result<DraftView> {
    bedside::edit(work, draft, |tx, form, draft| {
        if draft.medium != Medium::Paper {
            return Err(bedside::fault::draft_on_screen().into());
        }
        // Kept as typed if it is no id, so that the review reports it and no earlier value is saved in its place.
        let given = ids.into_iter().filter(|(_, value)| !value.trim().is_empty());
        let given = Ids::from_iter(given.map(|(kind, value)| {
            (kind.clone(), cdesk_model::saving::read_id(&form.domain, &kind, &value).unwrap_or(value))
        }));
        let printed = Tally::of(&draft.sheets).0.into_iter().flat_map(|reading| reading.ids.0.clone());
        draft.entry.ids = given.0.into_iter().chain(printed).collect();
        tx.put_draft(draft)?;
        refuse_conflict(tx, form, draft)
    })
}
