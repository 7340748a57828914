//! Erasing a participant, and saying where copies stay.

use std::path::PathBuf;

use cdesk_model::fault::text_too_long;
use cdesk_model::standing::Id;
use cdesk_model::{Moment, Problem, Result, Right};
use cdesk_store::{Traces, Transaction};
use jiff::Timestamp;
use serde::Serialize;
use ts_rs::TS;

use super::{BackupRow, EraseParticipant, PHRASES, PreviewErasure, backups, fault, on_device};
use crate::work::Work;

const LONGEST_REASON: usize = 2000;

#[derive(Debug, Serialize, TS)]
pub struct Erasure {
    /// With all that shared ids and aliases connect to those asked for.
    pub ids: Vec<Id>,
    pub documents: usize,
    pub drafts: usize,
    pub scans: usize,
    // None of the following is touched by an erasure.
    pub backups: Vec<BackupRow>,
    /// Stores that a restore has set aside.
    pub replaced: Vec<PathBuf>,
    pub targets: Vec<String>,
    /// When files that may hold the participant were written: exports, lists, and copies of their PDFs.
    pub exports: Vec<Moment>,
    /// Beforehand, that a withdrawal is in no export yet. Afterwards, that the store's files are not yet rewritten.
    pub warning: Option<Problem>,
}

fn traces(work: &Work, tx: &Transaction, domain: &str, ids: &[Id]) -> Result<Traces> {
    work.domains(tx, Right::Administer, Some(domain))?;
    let study = work.study(tx, domain)?;
    let ids: Vec<_> = ids.iter().map(|id| id.checked(&study.domain)).collect::<Result<_, _>>()?;
    let traces = tx.traces(domain, &ids)?.ok_or_else(fault::nobody_to_erase)?;
    // The target would go on using their data under the consent that it has.
    if traces.untold.is_empty() { Ok(traces) } else { Err(fault::erasure_withdrawal_unsent(traces.untold).into()) }
}

fn describe(work: &Work, tx: &Transaction, domain: &str, traces: &Traces) -> Result<Erasure> {
    let first = traces.first_entry.unwrap_or_default();
    let mut subjects = Vec::from_iter(traces.documents.iter().map(|document| document.id.to_string()));
    subjects.extend([format!("domain {domain}"), String::new()]);
    let actions = ["export.fhir", "export.list", "export.status", "export.trail", "document.copied"];
    let mut exports = actions.map(|action| tx.entries_of(action)).into_iter().collect::<Result<Vec<_>>>()?.concat();
    exports.retain(|entry| entry.number > first && subjects.contains(&entry.subject));
    exports.sort_by_key(|entry| entry.number);
    let exported = exports.iter().rfind(|entry| entry.action == "export.fhir").and_then(|entry| entry.at.parse().ok());
    let mut is_unexported = false;
    for document in
        traces.documents.iter().filter(|d| exported.is_some_and(|at: Timestamp| at < d.stored_at.timestamp()))
    {
        is_unexported |= !document.kind(&work.form(tx, &document.template)?).is_consent();
    }
    let scans = traces.documents.iter().map(|document| document.scans.len());
    Ok(Erasure {
        ids: traces.ids.iter().cloned().collect(),
        documents: traces.documents.len(),
        drafts: traces.drafts.len(),
        scans: scans.chain(traces.drafts.iter().map(|draft| draft.scans.len())).sum(),
        backups: backups::known(tx)?.into_iter().filter(|backup| backup.entries >= first).collect(),
        replaced: work.store()?.replaced_stores(),
        targets: traces.targets.clone(),
        exports: exports.iter().filter_map(|entry| entry.at.parse().ok()).map(on_device).collect(),
        warning: is_unexported.then(fault::erasure_withdrawal_unexported),
    })
}

pub fn preview_erasure(work: &Work, PreviewErasure { domain, ids }: PreviewErasure) -> Result<Erasure> {
    work.read(|tx| describe(work, tx, &domain, &traces(work, tx, &domain, &ids)?))
}

pub fn erase_participant(work: &Work, input: EraseParticipant) -> Result<Erasure> {
    let EraseParticipant { domain, ids, reason, documents } = input;
    let reason = reason.trim();
    if reason.is_empty() {
        return Err(fault::erasure_reason_missing().into());
    }
    if reason.chars().count() > LONGEST_REASON {
        return Err(text_too_long(PHRASES.text("reason", &[]), LONGEST_REASON).into());
    }
    let mut erasure = work.store()?.erase(work.actor()?, reason, |tx| {
        let traces = traces(work, tx, &domain, &ids)?;
        if traces.documents.len() != documents {
            return Err(fault::erasure_outdated().into());
        }
        if traces.are_named_in(reason) {
            return Err(fault::erasure_reason_personal().into());
        }
        Ok((describe(work, tx, &domain, &traces)?, traces))
    })?;
    if let Some(login) = &mut work.desk.state().login {
        login.shelf = Default::default();
    }
    erasure.warning = work.store()?.scrub().err().map(|_| fault::erasure_unscrubbed());
    Ok(erasure)
}
