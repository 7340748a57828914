//! What is open and what is done, and recording a hand-over.

use cdesk_model::fault::{document_unknown, text_too_long};
use cdesk_model::{Document, Form, Moment, Result, Right, Zone};
use cdesk_store::{Action, Delivery, DeliveryState, Event, Transaction};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::sender::Sender;
use super::submission::Submission;
use super::targets::{self, StoredTarget};
use super::{ListDeliveries, RecordHandOver, SaveForHandOver, ShowBacklog, ShowDeliveries, fault, kinds};
use crate::File;
use crate::kernel::work::{Forms, Work};
use crate::records::completion;
use crate::records::documents::DocumentRow;
use crate::records::exports;
use crate::records::outbox_notes::{Confirmation, Notes, StoredProblem};

const LONGEST_PAGE: u32 = 1000;
const LONGEST_NOTE: usize = 1000;

#[derive(Clone, Copy, Debug, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum DeliveryFilter {
    /// Whatever still needs the sender or a person.
    Open,
    Done,
}

#[derive(Debug, Serialize, TS)]
pub struct DeliveryList {
    pub total: u32,
    pub rows: Vec<DeliveryRow>,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct DeliveryRow {
    pub target: String,
    pub document: DocumentRow,
    pub is_withdrawal: bool,
    pub state: DeliveryState,
    /// Why it is still open.
    pub trouble: Option<StoredProblem>,
    /// The target's own reference, or the note of the hand-over. A document that changed since keeps its last one.
    pub receipt: Option<String>,
    /// Who was logged in when the target confirmed it, or who recorded the hand-over.
    pub settled_by: Option<String>,
    pub settled_at: Option<Moment>,
}

/// What must not be overlooked, in the domains whose documents the user may see.
#[derive(Debug, Default, PartialEq, Serialize, TS)]
pub struct Backlog {
    /// The targets that lack a withdrawal or an objection, each with their number.
    pub withdrawals: Vec<(String, u32)>,
    /// Those in no export yet, where a domain's documents travel that way.
    pub unexported: u32,
    /// Documents of any kind that are rejected or wait for a hand-over.
    pub stuck: u32,
    /// Documents of any kind that a target lacks, and targets that get nothing through.
    pub open: u32,
    pub paused: u32,
}

impl DeliveryRow {
    fn of(work: &Work, tx: &Transaction, forms: &mut Forms, delivery: Delivery<Notes>) -> Result<Self> {
        let (form, document) = forms.document(work, tx, delivery.document)?;
        let Notes { confirmation, problem, .. } = delivery.notes;
        Ok(Self {
            target: delivery.target,
            document: DocumentRow::of(form, &document),
            is_withdrawal: delivery.is_withdrawal,
            state: delivery.state,
            trouble: problem,
            settled_at: confirmation.as_ref().map(|confirmation| Zone::of_device().at(confirmation.at)),
            settled_by: confirmation.as_ref().map(|confirmation| confirmation.by.clone()),
            receipt: confirmation.map(|confirmation| confirmation.receipt),
        })
    }
}

pub fn list_deliveries(
    work: &Work,
    ListDeliveries { name, shelf, skip, most }: ListDeliveries,
) -> Result<DeliveryList> {
    StoredTarget::named(work, &name, Right::Read)?;
    if let Some(_lock) = work.store()?.lock_target(&name)? {
        let stored_target = StoredTarget::named(work, &name, Right::Read)?;
        Sender::new(work, stored_target).classify_queued(&mut Forms::default())?;
    }
    let states: &[_] = match shelf {
        DeliveryFilter::Open => &DeliveryState::OPEN,
        DeliveryFilter::Done => &DeliveryState::CLOSED,
    };
    work.read(|tx| {
        let mut forms = Forms::default();
        let counts = tx.count_deliveries(states)?;
        let deliveries = tx.deliveries(&name, states, None, (skip, most.min(LONGEST_PAGE)))?;
        let rows = deliveries.into_iter().map(|delivery| DeliveryRow::of(work, tx, &mut forms, delivery));
        let total = counts.iter().filter(|count| count.target == name).map(|count| count.all).sum();
        Ok(DeliveryList { rows: rows.collect::<Result<_>>()?, total })
    })
}

pub fn show_deliveries(work: &Work, ShowDeliveries { id }: ShowDeliveries) -> Result<Vec<DeliveryRow>> {
    let mut forms = Forms::default();
    work.read(|tx| {
        tx.deliveries_of(id)?.into_iter().map(|delivery| DeliveryRow::of(work, tx, &mut forms, delivery)).collect()
    })
}

pub fn save_for_hand_over(work: &Work, SaveForHandOver { id }: SaveForHandOver) -> Result<File> {
    let (form, document) = work.read(|tx| work.document(tx, id))?;
    let file = hand_over_pdf(work, &form, &document)?;
    work.audit(Event::about(id, Action::DocumentCopied).content(&file.bytes)).map(|()| file)
}

/// The form with its answers, and all scans.
pub fn hand_over_pdf(work: &Work, form: &Form, document: &Document) -> Result<File> {
    let signed = document.pdf.as_ref().filter(|_| document.is_drawn());
    let mut pdfs = work.read(|tx| {
        signed.into_iter().chain(&document.bound_scans).map(|pdf| tx.file(pdf)).collect::<Result<Vec<_>>>()
    })?;
    // A scan alone need not show whose it is.
    if signed.is_none() {
        pdfs.insert(0, completion::lay_out(form, document)?.pdf);
    }
    let pdf = if pdfs.len() == 1 {
        pdfs.remove(0)
    } else {
        cdesk_forms::join(&Vec::from_iter(pdfs.iter().map(Vec::as_slice)))?
    };
    Ok(File::new(&format!("by hand {}", document.id), "pdf", pdf))
}

pub fn record_hand_over(work: &Work, RecordHandOver { name, id, note }: RecordHandOver) -> Result<()> {
    let note = note.trim().to_owned();
    if note.is_empty() {
        return Err(fault::hand_over_unexplained().into());
    } else if note.chars().count() > LONGEST_NOTE {
        return Err(text_too_long(format!("{note:.20}…"), LONGEST_NOTE).into());
    }
    let (_lock, StoredTarget { target, .. }) = targets::lock_target(work, &name, Right::Export)?;
    work.act(|tx| {
        let found = tx.deliveries_of::<Notes>(id)?.into_iter().find(|delivery| delivery.target == name);
        let mut delivery = found.ok_or_else(|| document_unknown(id))?;
        if DeliveryState::CLOSED.contains(&delivery.state) {
            return Err(fault::nothing_to_hand_over(&name).into());
        }
        let (form, document) = work.document(tx, id)?;
        let state = DeliveryState::HandedOver;
        let submission = Submission::load(tx, &form, document)?;
        let fingerprint = kinds::of(target.kind).fingerprint(&submission, &target);
        let event = Event::about(id, Action::HandedToTarget { target: name.clone(), receipt: note.clone() });
        let by = work.user()?.name.clone();
        delivery.notes.confirmation =
            Some(Confirmation { state, address: target.address, fingerprint, receipt: note, by, at: work.now });
        delivery.state = state;
        delivery.due = Timestamp::UNIX_EPOCH;
        delivery.notes.problem = None;
        tx.put_delivery(&delivery)?;
        tx.freeze(&name, id, &[])?;
        tx.audit(event)
    })
}

pub fn show_backlog(work: &Work, _: ShowBacklog) -> Result<Backlog> {
    let Some(work) = work.desk.unattended_work() else { return Ok(Backlog::default()) };
    work.read(|tx| {
        let mut backlog = Backlog::default();
        let stored_targets = StoredTarget::all(tx)?;
        let domains = work.domains(tx, Right::Read, None)?;
        let counts = tx.count_deliveries(&DeliveryState::OPEN)?;
        for StoredTarget { target, pause, .. } in &stored_targets {
            if !domains.contains(&target.domain) {
                continue;
            }
            let own = || counts.iter().filter(|count| count.target == target.name);
            let withdrawals = own().map(|count| count.withdrawals).sum();
            backlog.withdrawals.extend((withdrawals > 0).then(|| (target.name.clone(), withdrawals)));
            backlog.open += own().map(|count| count.all).sum::<u32>();
            backlog.paused += u32::from(pause.is_some());
            let stuck = own().filter(|count| matches!(count.state, DeliveryState::Rejected | DeliveryState::ByHand));
            backlog.stuck += stuck.map(|count| count.all).sum::<u32>();
        }
        for domain in &domains {
            let has_target = stored_targets.iter().any(|stored_target| stored_target.target.domain == *domain);
            if !has_target && let Some(last) = exports::LastExport::of(tx, domain)? {
                backlog.unexported += tx.count_withdrawals_changed_after(domain, last.entry)?;
            }
        }
        Ok(backlog)
    })
}
