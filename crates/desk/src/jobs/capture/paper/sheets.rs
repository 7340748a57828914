//! A draft's pages, and the answers and the PDF that follow from them.

use cdesk_model::draft::{Draft, Sheet, Tally};
use cdesk_model::{Digest, Form, MediaType, Result, Scan};
use cdesk_store::{Action, Event, Transaction};

use super::reader::IncomingPage;
use super::{RemoveSheet, SheetPicture, fault};
use crate::File;
use crate::jobs::capture::bedside::{self, DraftView};
use crate::kernel::work::Work;
use crate::records::drafts::on_paper::unmarked;

/// New pictures of a page replace those from before. `whole_file` is the upload, if it holds these pages and no others.
pub fn add(
    work: &Work,
    tx: &Transaction,
    form: &Form,
    draft: &mut Draft,
    pages: &[&IncomingPage],
    whole_file: Option<&[u8]>,
) -> Result<()> {
    let is_renewed = |page| pages.iter().filter_map(|incoming| incoming.reading()).any(|reading| reading.page == page);
    let mut sheets = draft.sheets.clone();
    sheets.retain(|sheet| !sheet.reading.as_ref().is_some_and(|reading| is_renewed(reading.page)));
    let original = whole_file.filter(|_| sheets.is_empty()).zip(pages.first().map(|page| page.file_name.as_str()));
    for page in pages {
        let picture = tx.put_file(&page.picture)?;
        if sheets.iter().all(|sheet| sheet.picture != picture) {
            sheets.push(page.sheet());
        }
        if let Some(identity) = page.identity() {
            draft.entry.ids.extend(identity.ids.0.clone());
            draft.entry.language = identity.language.clone().or(draft.entry.language.take());
        }
    }
    sheets.sort_by_key(|sheet| sheet.reading.as_ref().map_or(usize::MAX, |reading| reading.page));
    replace(work, tx, form, draft, sheets, original)?;
    tx.audit(Event::about(draft.id, Action::PagesAdded { pages: pages.len() }))
}

pub fn remove_sheet(work: &Work, RemoveSheet { draft, picture }: RemoveSheet) -> Result<DraftView> {
    bedside::edit(work, draft, |tx, form, draft| {
        let mut sheets = draft.sheets.clone();
        sheets.remove(position(draft, &picture)?);
        replace(work, tx, form, draft, sheets, None)?;
        tx.audit(Event::about(draft.id, Action::PageRemoved))
    })
}

pub fn sheet_picture(work: &Work, SheetPicture { draft, picture }: SheetPicture) -> Result<File> {
    work.read(|tx| {
        position(&bedside::open(work, tx, draft)?.1, &picture)?;
        Ok(File::new("page", "jpg", tx.file(&picture)?))
    })
}

fn position(draft: &Draft, picture: &Digest) -> Result<usize> {
    Ok(draft.sheets.iter().position(|sheet| sheet.picture == *picture).ok_or_else(fault::sheet_gone)?)
}

/// Saves the draft with these sheets. `original` is a file to keep in place of a PDF made from them, with its name.
fn replace(
    work: &Work,
    tx: &Transaction,
    form: &Form,
    draft: &mut Draft,
    sheets: Vec<Sheet>,
    original: Option<(&[u8], &str)>,
) -> Result<()> {
    let before = std::mem::replace(&mut draft.sheets, sheets);
    let bound_before = draft.bound_sheets.take();
    follow_readings(form, draft, &before);
    draft.touched_at = form.domain.time_zone.at(work.now);
    draft.scans.retain(|scan| Some(&scan.pdf) != bound_before.as_ref());
    if !draft.sheets.is_empty() {
        let scan = bind(tx, form, draft, original)?;
        draft.scans.retain(|attached| attached.pdf != scan.pdf);
        draft.bound_sheets = Some(scan.pdf.clone());
        draft.scans.insert(0, scan);
    }
    tx.put_draft(draft)?;
    before.iter().try_for_each(|sheet| tx.delete_unless_in_a_draft(&sheet.picture))?;
    bound_before.iter().try_for_each(|pdf| tx.delete_file_if_unused(pdf))
}

/// What a person entered stands until the reading changes, or a new picture is in doubt again.
fn follow_readings(form: &Form, draft: &mut Draft, before: &[Sheet]) {
    let is_new = |sheet: &&Sheet| before.iter().all(|old| old.picture != sheet.picture);
    let new = Tally(draft.sheets.iter().filter(is_new).filter_map(|sheet| sheet.reading.as_ref()).collect());
    for part in form.parts.iter().filter(|part| part.asks()) {
        let read = Tally::of(&draft.sheets).answer(part.name());
        let is_doubted_anew = read.is_err() && new.0.iter().any(|reading| reading.answers.contains_key(part.name()));
        if read == Tally::of(before).answer(part.name()) && !is_doubted_anew {
            continue;
        }
        match read.map(|answer| answer.unwrap_or(unmarked(part))) {
            Ok(answer) => draft.entry.answers.insert(part.name().to_owned(), answer.to_string()),
            Err(_) => draft.entry.answers.remove(part.name()),
        };
    }
}

fn bind(tx: &Transaction, form: &Form, draft: &Draft, original: Option<(&[u8], &str)>) -> Result<Scan> {
    let limit = form.domain.settings.scan_size_limit as usize;
    let (pdf, name) = match original
        .filter(|(file, _)| MediaType::of(file) == Some(MediaType::Pdf) && file.len() <= limit)
    {
        Some((file, name)) => (file.to_vec(), name),
        None => {
            let pictures: Vec<_> = draft.sheets.iter().map(|sheet| tx.file(&sheet.picture)).collect::<Result<_>>()?;
            (cdesk_paper::bind(&pictures, limit)?, "scan.pdf")
        }
    };
    Ok(Scan {
        file_name: name.to_owned(),
        media_type: MediaType::Pdf.mime().to_owned(),
        size: pdf.len(),
        pdf: tx.put_file(&pdf)?,
        added_at: draft.touched_at,
        checked_by: None,
    })
}
