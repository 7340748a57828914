//! Erasing a participant, and saying where copies stay.

use std::collections::BTreeSet;
use std::path::PathBuf;

use cdesk_model::fault::text_too_long;
use cdesk_model::{DomainName, Error, Id, Localized, Moment, Problem, Result, Right};
use cdesk_store::{Action, ActionKind, AuditEntry, Event, Traces, Transaction};
use serde::Serialize;
use ts_rs::TS;

use super::mentions::{Mention, Mentions};
use super::{BackupRow, EraseAndForgetNo, EraseParticipant, PHRASES, PreviewErasure, backups, fault, on_device, trail};
use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
use crate::records::guard::{Gains, GuardMode, GuardSnapshot, GuardedRisk};

const LONGEST_REASON: usize = 2000;
/// The actions that write participants' ids or documents into a file.
const SAVING: [ActionKind; 10] = [
    ActionKind::DocumentCopied,
    ActionKind::AccessConsentsExported,
    ActionKind::CohortExported,
    ActionKind::DataReleased,
    ActionKind::DocumentsExported,
    ActionKind::ListExported,
    ActionKind::ConsentsSearched,
    ActionKind::StatusExported,
    ActionKind::TrailExported,
    ActionKind::DataReleasedUnchecked,
];

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Erasure {
    /// With all that shared ids and aliases connect to those asked for.
    pub ids: Vec<Id>,
    pub documents: usize,
    pub drafts: usize,
    pub scans: usize,
    /// Other people's documents and drafts in which a text that names the participant is erased.
    pub mentions_erased: usize,
    /// They have said no to something, and that stays as a salted hash of each id.
    pub keeps_no: bool,
    // None of the following is touched by an erasure.
    pub mentions_staying: Vec<Mention>,
    pub backups: Vec<BackupRow>,
    /// Stores that a restore has set aside.
    pub replaced: Vec<PathBuf>,
    pub targets: Vec<String>,
    /// Exports, lists and copies of their PDFs that may hold the participant.
    pub exports: Vec<SavedFile>,
    /// Beforehand, that a withdrawal has not reached everyone. Afterwards, that the store's files are not yet rewritten.
    pub warnings: Vec<Problem>,
}

#[derive(Debug, Serialize, TS)]
pub struct SavedFile {
    pub at: Moment,
    pub label: Localized<String>,
}

fn traces(work: &Work, tx: &Transaction, domain: &str, ids: &[Id]) -> Result<Traces> {
    work.domains(tx, Right::Administer, Some(domain))?;
    let study = work.study(tx, domain)?;
    let ids: Vec<_> = ids.iter().map(|id| id.checked(&study.domain)).collect::<Result<_, _>>()?;
    let mut traces = tx.traces(domain, &ids)?.ok_or_else(fault::nobody_to_erase)?;
    for participant in tx.participants(domain, ids)? {
        if participant.is_in_conflict() {
            let people = Vec::from_iter(participant.conflict.iter().flatten().map(Id::written));
            return Err(fault::erasure_in_conflict(people).into());
        }
        let erased = participant.no_to_keep(study.domain.time_zone.at(work.now));
        traces.kept_noes.extend(erased.map(|erased| (participant.ids.clone(), erased)));
    }
    Ok(traces)
}

/// Whoever is not told would go on using the data under the consent that they have.
fn warnings(
    work: &Work,
    tx: &Transaction,
    domain: &str,
    traces: &Traces,
    saved: &[AuditEntry],
) -> Result<Vec<Problem>> {
    let unsent = (!traces.untold.is_empty()).then(|| fault::erasure_withdrawal_unsent(traces.untold.clone()));
    let exported = saved.iter().rfind(|entry| entry.kind() == Some(ActionKind::DocumentsExported));
    let unexported = exported.map(|entry| tx.changed_after(domain, entry.number)).transpose()?.unwrap_or_default();
    let mut is_unexported = false;
    for document in traces.documents.iter().filter(|document| unexported.contains(&document.id)) {
        is_unexported |= !document.kind(&work.form(tx, &document.template)?).is_consent();
    }
    Ok(unsent.into_iter().chain(is_unexported.then(fault::erasure_withdrawal_unexported)).collect())
}

fn describe(work: &Work, tx: &Transaction, domain: &str, traces: &Traces, mentions: &Mentions) -> Result<Erasure> {
    let first = traces.first_entry.unwrap_or_default();
    let mut subjects = Vec::from_iter(traces.documents.iter().map(|document| document.id.to_string()));
    subjects.extend([Event::domain_subject(domain), String::new()]);
    let mut exports = tx.entries_of_kinds(&SAVING)?;
    exports.retain(|entry| entry.number > first && subjects.contains(&entry.subject));
    let saved = |entry: &AuditEntry| {
        Some(SavedFile { at: on_device(entry.at.parse().ok()?), label: trail::label(&entry.action) })
    };
    let scans = traces.documents.iter().map(|document| document.scans.len());
    Ok(Erasure {
        ids: traces.ids.iter().cloned().collect(),
        documents: traces.documents.len(),
        drafts: traces.drafts.len(),
        scans: scans.chain(traces.drafts.iter().map(|draft| draft.scans.len())).sum(),
        mentions_erased: mentions.erasable(),
        keeps_no: !traces.kept_noes.is_empty(),
        mentions_staying: mentions.staying.clone(),
        backups: backups::known(tx)?.into_iter().filter(|backup| backup.entries >= first).collect(),
        replaced: work.store()?.replaced_stores(),
        targets: traces.targets.clone(),
        exports: exports.iter().filter_map(saved).collect(),
        warnings: warnings(work, tx, domain, traces, &exports)?,
    })
}

pub fn preview_erasure(work: &Work, PreviewErasure { domain, ids }: PreviewErasure) -> Result<Erasure> {
    work.read(|tx| {
        let traces = traces(work, tx, &domain, &ids)?;
        describe(work, tx, &domain, &traces, &Mentions::of(work, tx, &traces)?)
    })
}

/// What becomes of the participant's no.
#[derive(Clone, Copy, PartialEq)]
enum No {
    Kept,
    Forgotten,
}

pub fn erase_participant(work: &Work, input: EraseParticipant) -> Result<Erasure> {
    erase(work, input, No::Kept)
}

pub fn erase_and_forget_no(work: &Work, input: EraseAndForgetNo) -> Result<Erasure> {
    let EraseAndForgetNo { domain, ids, reason, documents, despite_warnings } = input;
    work.require(Right::Check, &Scope::domain(&domain))?;
    erase(work, EraseParticipant { domain, ids, reason, documents, despite_warnings }, No::Forgotten)
}

fn erase(work: &Work, input: EraseParticipant, no: No) -> Result<Erasure> {
    let EraseParticipant { domain, ids, reason, documents, despite_warnings } = input;
    let reason = reason.trim();
    if reason.is_empty() {
        return Err(fault::erasure_reason_missing().into());
    }
    if reason.chars().count() > LONGEST_REASON {
        return Err(text_too_long(PHRASES.text("reason", &[]), LONGEST_REASON).into());
    }
    let mut erasure = work.store()?.erase(work.actor()?, reason, |tx| {
        let mut traces = traces(work, tx, &domain, &ids)?;
        if traces.documents.len() != documents {
            return Err(fault::erasure_outdated().into());
        }
        if traces.are_named_in(reason) {
            return Err(fault::erasure_reason_personal().into());
        }
        if no == No::Forgotten {
            give_up_no(tx, DomainName(&domain), &mut traces, reason)?;
        }
        let mentions = Mentions::of(work, tx, &traces)?;
        let erasure = describe(work, tx, &domain, &traces, &mentions)?;
        if !erasure.warnings.is_empty() && despite_warnings != Some(true) {
            Error::if_any([erasure.warnings.clone(), vec![fault::erasure_warned()]].concat())?;
        }
        mentions.erase(work, tx, &traces)?;
        Ok((erasure, traces))
    })?;
    if let Some(login) = &mut work.desk.state().login {
        login.pdf_cache = Default::default();
    }
    erasure.warnings = Vec::from_iter(work.store()?.scrub().err().map(|_| fault::erasure_unscrubbed()));
    Ok(erasure)
}

/// Also the no of an earlier erasure under the same ids.
fn give_up_no(tx: &Transaction, DomainName(domain): DomainName, traces: &mut Traces, reason: &str) -> Result<()> {
    let had_earlier = tx.forget_erased_no(domain, &traces.ids)?;
    if std::mem::take(&mut traces.kept_noes).is_empty() && !had_earlier {
        return Ok(());
    }
    tx.audit(Event::in_domain(domain, Action::NoForgotten { reason: reason.to_owned() }))
}

/// For someone who was erased before.
pub fn forget_erased_no(
    work: &Work,
    tx: &Transaction,
    DomainName(domain): DomainName,
    ids: &[Id],
    reason: &str,
    guard_mode: &GuardMode,
) -> Result<Gains> {
    work.domains(tx, Right::Administer, Some(domain))?;
    let study = work.study(tx, domain)?;
    let ids: Vec<_> = ids.iter().map(|id| id.checked(&study.domain)).collect::<Result<_, _>>()?;
    if Traces::of_ids(domain, &ids).are_named_in(reason) {
        return Err(fault::erasure_reason_personal().into());
    }
    let participants = tx.participants(domain, ids.clone())?;
    let connected = BTreeSet::from_iter(participants.iter().flat_map(|participant| participant.ids.iter().cloned()));
    let snapshot = GuardSnapshot::begin(work, tx, domain, ids)?;
    if !tx.forget_erased_no(domain, &connected)? {
        return Err(fault::no_erased_no().into());
    }
    let gains = snapshot.end(tx, GuardedRisk::NoVanishes)?;
    guard_mode.admit(work, tx, &gains, Event::domain_subject(domain)).map(|()| gains)
}
