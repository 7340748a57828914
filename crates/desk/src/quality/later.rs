//! Adding a scan or an id to a saved document, and taking such an addition back.

use cdesk_model::standing::Id;
use cdesk_model::{Changed, Document, Form, LaterChange, Result, Scan};
use cdesk_store::{Event, Transaction};

use super::check::with_study;
use super::person::Person;
use super::{AddId, AddScan, RemoveId, RemoveScan, fault, remark};
use crate::recording;
use crate::work::Work;

pub fn add_scan(work: &Work, AddScan { id, file_name }: AddScan) -> Result<()> {
    let (form, _) = work.read(|tx| work.document(tx, id))?;
    let (scan, pdf) = recording::prepare_scan(&form, &remark(&file_name)?, &work.upload, work.now)?;
    work.act(|tx| {
        let (form, document) = work.document(tx, id)?;
        // A picture gives another PDF each time, so it is known by its name and size.
        let is_same =
            |other: &&Scan| other.pdf == scan.pdf || (&other.file_name, other.size) == (&scan.file_name, scan.size);
        if let Some(same) = document.scans.iter().find(is_same) {
            return Err(fault::scan_attached_already(&same.file_name).into());
        }
        tx.put_file(&pdf)?;
        change(work, tx, &form, document, Changed::ScanAdded(scan), String::new())
    })
}

pub fn remove_scan(work: &Work, RemoveScan { id, scan, reason }: RemoveScan) -> Result<()> {
    work.act(|tx| {
        let (form, document) = work.document(tx, id)?;
        let scan = document.scans.iter().find(|attached| attached.pdf == scan).cloned();
        let scan = scan.filter(|scan| document.got_later(&Changed::ScanAdded(scan.clone())));
        let removal = Changed::ScanRemoved(scan.ok_or_else(fault::not_added_later)?);
        change(work, tx, &form, document, removal, required(&reason)?)
    })
}

/// On the consent alone, the new id would find the yes and miss its withdrawal. So the person's other documents get it too.
pub fn add_id(work: &Work, AddId { id, participant }: AddId) -> Result<usize> {
    work.act(|tx| {
        let (study, document) = with_study(work, tx, id)?;
        let (domain, new) = (&study.domain, participant.checked(&study.domain)?);
        if let Some((id_type, present)) = domain.id_type(&new.kind).zip(document.ids.0.get(&new.kind)) {
            return Err(fault::id_type_in_use(id_type.label(), present).into());
        }
        let own = Person::of(tx, &study, &document)?.circle.documents;
        let holders = tx.circle(&domain.name, [new.clone()])?.documents.into_values();
        let mut strangers = holders.filter(|other| !own.contains_key(&other.id)).flat_map(|other| Id::all(&other.ids));
        let is_at_odds = |other: &Id| document.ids.0.get(&other.kind).is_some_and(|value| *value != other.value);
        if let Some(other) = strangers.find(is_at_odds) {
            return Err(fault::id_of_another(&new.value, other.value).into());
        }

        let lacking = Vec::from_iter(own.into_values().filter(|other| !other.ids.0.contains_key(&new.kind)));
        let count = lacking.len();
        for other in lacking {
            change(work, tx, &study.form(&other.template)?, other, Changed::IdAdded(new.clone()), String::new())?;
        }
        // A no that has another id of this type could not be given the new one.
        let now = domain.time_zone.at(work.now);
        let missed = Person::of(tx, &study, &document)?.permitted_only_under(&new, &Id::all(&document.ids), now);
        if missed.is_empty() { Ok(count) } else { Err(fault::id_would_miss_no(&new.value, missed).into()) }
    })
}

pub fn remove_id(work: &Work, RemoveId { id, participant, reason }: RemoveId) -> Result<usize> {
    work.act(|tx| {
        let (study, document) = with_study(work, tx, id)?;
        let addition = Changed::IdAdded(participant.clone());
        let got_it = |document: &Document| participant.is_in(&document.ids) && document.got_later(&addition);
        if !got_it(&document) {
            return Err(fault::not_added_later().into());
        }
        let (reason, own) = (required(&reason)?, Person::of(tx, &study, &document)?.circle.documents);
        let having = Vec::from_iter(own.into_values().filter(got_it));
        let count = having.len();
        for other in having {
            change(
                work,
                tx,
                &study.form(&other.template)?,
                other,
                Changed::IdRemoved(participant.clone()),
                reason.clone(),
            )?;
        }
        Ok(count)
    })
}

fn required(reason: &str) -> Result<String> {
    let reason = remark(reason)?;
    if reason.is_empty() { Err(fault::reason_missing().into()) } else { Ok(reason) }
}

fn change(
    work: &Work,
    tx: &Transaction,
    form: &Form,
    mut document: Document,
    what: Changed,
    reason: String,
) -> Result<()> {
    let action = match &what {
        Changed::IdAdded(id) => {
            document.ids.0.insert(id.kind.clone(), id.value.clone());
            "document.id_added"
        }
        Changed::IdRemoved(id) => {
            document.ids.0.remove(&id.kind);
            "document.id_removed"
        }
        Changed::ScanAdded(scan) => {
            document.scans.push(scan.clone());
            "document.scan_added"
        }
        Changed::ScanRemoved(scan) => {
            document.scans.retain(|attached| attached != scan);
            "document.scan_removed"
        }
    };
    let replaced = match what {
        Changed::IdAdded(_) | Changed::IdRemoved(_) => None,
        _ => std::mem::replace(&mut document.bound_scans, recording::bind_scans(tx, &document.scans)?),
    };
    let event = Event::new(action, document.id).note(&reason);
    let (by, at) = (work.user()?.name.clone(), form.domain.time_zone.at(work.now));
    let at = at.after(document.later.last().map(|change| change.at));
    document.later.push(LaterChange { what, by, at, reason, replaced });
    tx.put_document(form, &document, event)
}
