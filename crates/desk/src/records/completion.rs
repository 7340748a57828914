//! The PDF of a completed document.

use cdesk_exchange::fhir;
use cdesk_model::{Document, Form, Result};
use cdesk_store::Transaction;

use crate::records::scans::bind_scans;
use crate::records::seal_keys;

/// The form with the document's answers and signatures, and the answers attached for programs.
pub fn lay_out(form: &Form, document: &Document) -> Result<cdesk_forms::Printed> {
    cdesk_forms::filled(form, document, Some(&fhir::response(form, document)?))
}

/// Makes and stores the PDFs of a document whose scans are stored already, and notes them in it.
pub fn make_pdfs(tx: &Transaction, form: &Form, document: &mut Document) -> Result<()> {
    document.bound_scans = bind_scans(tx, &document.scans)?;
    document.pdf = if document.is_drawn() {
        let seal = seal_keys::in_use(tx, document.stored_at.timestamp())?;
        let response = fhir::response(form, document)?;
        let sealed = cdesk_forms::sealed(form, document, Some(&response), &seal)?;
        Some(tx.put_file(&sealed)?)
    } else {
        document.bound_scans.clone()
    };
    Ok(())
}
