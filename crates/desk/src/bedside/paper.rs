//! What is on paper: scans, and signatures with the dates written beside them.

use cdesk_model::draft::{Draft, Medium, PaperSignature, read_day};
use cdesk_model::{Day, Fact, Form, Problem, Result, SignatureEntry, When};

use super::review::place_of;
use super::{
    AttachDraftScan, DraftView, NotePaperSignature, OpenDraftScan, RemoveDraftScan, edit, fault, open, signing,
};
use crate::pages::Pages;
use crate::work::Work;
use crate::{File, recording};

pub fn typed_day(what: impl Fact, text: &str) -> Result<Day, Problem> {
    read_day(text).ok_or_else(|| fault::day_mistyped(what, text.trim()))
}

pub fn signatures(form: &Form, draft: &Draft, problems: &mut Vec<Problem>) -> Vec<SignatureEntry> {
    let mut signatures = Vec::new();
    for role in draft.signers(form) {
        let Some(PaperSignature { name, place, day }) = draft.on_paper.get(&role).cloned() else { continue };
        let day = (!day.trim().is_empty()).then(|| typed_day(form.signer_label(&role), &day));
        let day = day.and_then(|day| day.map_err(|problem| problems.push(problem.at(place_of(&role)))).ok());
        let (name, place, signed_at) = (Some(name), Some(place), day.map(When::Day));
        signatures.push(SignatureEntry { role, name, id: None, signed_at, place, strokes: None, content: None });
    }
    signatures
}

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
    let (scan, pdf) = recording::prepare_scan(&form, &file_name, &work.upload, work.now)?;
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
