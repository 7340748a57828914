//! What is on paper: scans, and signatures with the dates written beside them.

use cdesk_model::Result;
use cdesk_model::draft::Medium;

use super::{
    AttachDraftScan, DraftView, NotePaperSignature, OpenDraftScan, RemoveDraftScan, edit, fault, open, signing,
};
use crate::File;
use crate::kernel::pages::Pages;
use crate::kernel::work::Work;
use crate::records::scans;

pub fn note_paper_signature(work: &Work, order: NotePaperSignature) -> Result<DraftView> {
    let NotePaperSignature { draft, role, signature } = order;
    edit(work, draft, |_, form, draft| {
        if draft.medium != Medium::Paper {
            return Err(fault::draft_on_screen().into());
        }
        if !draft.signers(form).contains(&role) {
            signing::choose(form, draft, draft.chosen_signers.iter().chain([&role]).cloned().collect())?;
        }
        if [&signature.name, &signature.place, &signature.day].iter().all(|text| text.trim().is_empty()) {
            draft.on_paper.remove(&role);
        } else {
            draft.on_paper.insert(role, signature);
        }
        Ok(())
    })
}

pub fn attach_draft_scan(work: &Work, AttachDraftScan { draft, file_name }: AttachDraftScan) -> Result<DraftView> {
    let (form, _) = work.read(|tx| open(work, tx, draft))?;
    let (scan, pdf) = scans::prepare_scan(&form, &file_name, &work.upload, work.now)?;
    edit(work, draft, |tx, _, draft| {
        if draft.scans.iter().all(|attached| attached.pdf != scan.pdf) {
            tx.put_file(&pdf)?;
            draft.scans.push(scan);
        }
        Ok(())
    })
}

pub fn remove_draft_scan(work: &Work, RemoveDraftScan { draft, scan }: RemoveDraftScan) -> Result<DraftView> {
    edit(work, draft, |tx, _, draft| {
        let position = draft.scans.iter().position(|attached| attached.pdf == scan).ok_or_else(fault::scan_gone)?;
        draft.scans.remove(position);
        tx.put_draft(draft)?;
        tx.delete_file_if_unused(&scan)
    })
}

pub fn open_draft_scan(work: &Work, OpenDraftScan { draft, scan }: OpenDraftScan) -> Result<Pages> {
    let pdf = work.read(|tx| {
        let (_, draft) = open(work, tx, draft)?;
        tx.file(&draft.scans.iter().find(|attached| attached.pdf == scan).ok_or_else(fault::scan_gone)?.pdf)
    })?;
    work.show(File::new("scan", "pdf", pdf), Some(draft))
}
