//! Adding a scan or an id to a saved document, and taking such an addition back.

use cdesk_model::{Changed, Document, DocumentId, Id, Result, Scan};

use cdesk_store::Transaction;

use super::{AddId, AddScan, RemoveId, RemoveScan, fault, remark};
use crate::kernel::work::Work;
use crate::records::guard::{Gains, GuardMode, GuardSnapshot, GuardedRisk};
use crate::records::later_changes::change;
use crate::records::scans;

pub fn add_scan(work: &Work, AddScan { id, file_name }: AddScan) -> Result<()> {
    let (form, _) = work.read(|tx| work.document(tx, id))?;
    let (scan, pdf) = scans::prepare_scan(&form, &remark(&file_name)?, &work.upload, work.now)?;
    work.act(|tx| {
        let (form, document) = work.document(tx, id)?;
        // A picture gives another PDF each time, so it is known by its name and size.
        let is_same =
            |other: &&Scan| other.pdf == scan.pdf || (&other.file_name, other.size) == (&scan.file_name, scan.size);
        if let Some(same) = document.scans.iter().find(is_same) {
            return Err(fault::scan_attached_already(&same.file_name).into());
        }
        tx.put_file(&pdf)?;
        change(work, tx, &form, document, Changed::ScanAdded(scan), String::new(), false)
    })
}

pub fn remove_scan(work: &Work, RemoveScan { id, scan, reason }: RemoveScan) -> Result<()> {
    work.act(|tx| {
        let (form, document) = work.document(tx, id)?;
        let scan = document.scans.iter().find(|attached| attached.pdf == scan).cloned();
        let scan = scan.filter(|scan| document.got_later(&Changed::ScanAdded(scan.clone())));
        let removal = Changed::ScanRemoved(scan.ok_or_else(fault::not_added_later)?);
        change(work, tx, &form, document, removal, required(&reason)?, false)
    })
}

pub fn add_id(work: &Work, AddId { id, participant }: AddId) -> Result<usize> {
    work.act(|tx| Ok(give_id(work, tx, id, &participant, &GuardMode::Noted)?.0))
}

/// The person's other documents get it too if they have none of its type, so that a receiver finds all of them.
/// Says how many documents got it.
pub fn give_id(
    work: &Work,
    tx: &Transaction,
    id: DocumentId,
    participant: &Id,
    guard_mode: &GuardMode,
) -> Result<(usize, Gains)> {
    let (form, document) = work.document(tx, id)?;
    let domain = &form.domain;
    let new = participant.checked(&form.domain)?;
    let is_taken = new.kind == domain.main_type() || new.is_in(&document.ids);
    if let Some((id_type, present)) =
        domain.id_type(&new.kind).zip(document.ids.written(&new.kind)).filter(|_| is_taken)
    {
        return Err(fault::id_type_in_use(id_type.label(), present).into());
    }
    let owner = tx.owner_of(&document)?;
    let holder = tx.participant(&domain.name, &new)?;
    let snapshot = GuardSnapshot::begin(work, tx, &domain.name, document.ids.iter().chain([new.clone()]))?;
    // In a conflict nobody can tell which of the others are this person's.
    let shares = !owner.is_in_conflict();
    let gets_it = |other: &&Document| other.id == id || (shares && other.ids.of_type(&new.kind).is_empty());
    let getting = Vec::from_iter(owner.documents.values().filter(gets_it));
    for other in &getting {
        let form = owner.forms.form(&other.template)?;
        change(work, tx, &form, (*other).clone(), Changed::IdAdded(new.clone()), String::new(), false)?;
    }

    let joined = tx.participant(&domain.name, &new)?;
    if joined.conflict.len() > owner.conflict.len().max(holder.conflict.len()) {
        let known = if new.kind == domain.main_type() { &owner } else { &holder };
        let others = joined.conflict.iter().flatten().filter(|other| known.ids.contains(other) && **other != new);
        return Err(fault::id_of_another(&new.value, Vec::from_iter(others.map(|other| &other.value))).into());
    }
    let gains = snapshot.end(tx, GuardedRisk::NoIsEnded)?;
    guard_mode.admit(work, tx, &gains, id).map(|()| (getting.len(), gains))
}

pub fn remove_id(work: &Work, RemoveId { id, participant, reason }: RemoveId) -> Result<usize> {
    work.act(|tx| {
        let (count, _) = take_id_back(work, tx, id, &participant, &remark(&reason)?, &GuardMode::Closed)?;
        required(&reason).map(|_| count)
    })
}

/// From all of the person's documents that got it later. Says how many those were.
pub fn take_id_back(
    work: &Work,
    tx: &Transaction,
    document: DocumentId,
    id: &Id,
    reason: &str,
    guard_mode: &GuardMode,
) -> Result<(usize, Gains)> {
    let (form, document) = work.document(tx, document)?;
    let got_it = |document: &Document| id.is_in(&document.ids) && document.got_later(&Changed::IdAdded(id.clone()));
    if !got_it(&document) {
        return Err(fault::not_added_later().into());
    }
    let snapshot = GuardSnapshot::begin(work, tx, &form.domain.name, document.ids.iter())?;
    let owner = tx.owner_of(&document)?;
    // In a conflict the others may be those of the person who really has the id.
    let loses_it = |other: &&Document| got_it(other) && (other.id == document.id || !owner.is_in_conflict());
    let losing = Vec::from_iter(owner.documents.values().filter(loses_it));
    for other in &losing {
        let form = owner.forms.form(&other.template)?;
        change(
            work,
            tx,
            &form,
            (*other).clone(),
            Changed::IdRemoved(id.clone()),
            reason.to_owned(),
            guard_mode.is_open(),
        )?;
    }
    let gains = snapshot.end(tx, GuardedRisk::YesReturns)?;
    guard_mode.admit(work, tx, &gains, document.id).map(|()| (losing.len(), gains))
}

fn required(reason: &str) -> Result<String> {
    let reason = remark(reason)?;
    if reason.is_empty() { Err(fault::reason_missing().into()) } else { Ok(reason) }
}
