//! Adding an id or a scan to a saved document, or taking it back.

use cdesk_model::catalogue::Catalogue;
use cdesk_model::{Changed, Document, DocumentId, Form, Id, LaterChange, Result};
use cdesk_store::{Action, Event, Transaction};

use crate::kernel::work::Work;
use crate::records::scans;

static PHRASES: Catalogue = cdesk_model::catalogue!("quality");

/// Undoes another desk's removal.
pub fn put_id_back(work: &Work, tx: &Transaction, document: DocumentId, id: &Id) -> Result<()> {
    let (form, document) = work.document(tx, document)?;
    let reason = PHRASES.say(&form.template.language, "putBack", &[]);
    change(work, tx, &form, document, Changed::IdAdded(id.clone()), reason, false)
}

/// Adds the event to the document, and saves it.
pub fn change(
    work: &Work,
    tx: &Transaction,
    form: &Form,
    mut document: Document,
    what: Changed,
    reason: String,
    guarded: bool,
) -> Result<()> {
    let action = match &what {
        Changed::IdAdded(id) => {
            document.ids.insert(id.clone());
            Action::IdAdded { reason: reason.clone() }
        }
        Changed::IdRemoved(id) => {
            document.ids.remove(id);
            Action::IdRemoved { reason: reason.clone() }
        }
        Changed::ScanAdded(scan) => {
            document.scans.push(scan.clone());
            Action::ScanAdded { reason: reason.clone() }
        }
        Changed::ScanRemoved(scan) => {
            document.scans.retain(|attached| attached != scan);
            Action::ScanRemoved { reason: reason.clone() }
        }
    };
    let replaced = match what {
        Changed::IdAdded(_) | Changed::IdRemoved(_) => None,
        _ => std::mem::replace(&mut document.bound_scans, scans::bind_scans(tx, &document.scans)?),
    };
    let event = Event::about(document.id, action);
    let by = work.user()?.name.clone();
    let at = form.domain.time_zone.at(work.now);
    let at = at.after(document.later.last().map(|change| change.at));
    document.later.push(LaterChange { what, by, at, reason, replaced, guarded });
    tx.put_document(form, &document, event)
}
