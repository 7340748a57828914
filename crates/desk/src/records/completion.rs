//! From a checked document to a stored one with its PDF.

use cdesk_exchange::fhir;
use cdesk_model::{Document, Form, Result};
use cdesk_store::{Action, Event, Transaction};

use crate::records::scans::bind_scans;
use crate::records::seal_keys;

/// The form with the document's answers and signatures, and the answers attached for programs.
pub fn lay_out(form: &Form, document: &Document) -> Result<cdesk_forms::Printed> {
    cdesk_forms::filled(form, document, Some(&fhir::response(form, document)?))
}

/// Makes the PDF of a checked document, whose scans are stored already, and stores both.
pub fn complete(tx: &Transaction, form: &Form, mut document: Document) -> Result<Document> {
    document.bound_scans = bind_scans(tx, &document.scans)?;
    document.pdf = if document.is_drawn() {
        let seal = seal_keys::in_use(tx, document.stored_at.timestamp())?;
        let response = fhir::response(form, &document)?;
        Some(tx.put_file(&cdesk_forms::sealed(form, &document, Some(&response), &seal)?)?)
    } else {
        document.bound_scans.clone()
    };
    tx.put_document(form, &document, Event::about(document.id, Action::DocumentRecorded)).map(|()| document)
}
