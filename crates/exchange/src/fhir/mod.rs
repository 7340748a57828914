//! FHIR R4 under HL7 Germany's consent profiles, and under the MII's where a form carries MII codes.
//!
//! The same input gives the same bytes: ids are derived from keys, and nothing depends on the app's version.
//! What a document permits and denies is read through [`Outgoing`].

pub mod access;
mod address;
mod audit;
mod consent;
pub mod gateway;
pub mod held;
mod items;
mod mii_edition;
mod outgoing;
mod patient;
mod provenance;
mod provisions;
pub mod publication;
mod questionnaire;
mod response;
pub mod state;
mod study;
mod terms;
pub mod uz;

use std::collections::BTreeMap;

use cdesk_model::{Bytes, Document, Error, Form, MediaType, Result, Role};
use serde_json::{Value, json};

use self::address::{Address, Links};
pub use self::audit::{AuditEvent, audit_bundle};
pub use self::mii_edition::MiiEdition;
pub use self::outgoing::Outgoing;
pub use self::patient::{Addressee, PatientLocation, exported_id, preferred_id_type};
pub(crate) use self::patient::{carries, fixed_path, search_by};
pub(crate) use self::terms::id_system;
#[allow(deprecated)]
pub use crate::deprecated::MiiRelease;
#[allow(deprecated)]
pub use crate::deprecated::Whereabouts;
use crate::{fault, json};

/// With the five other resources this makes eight entries, the most that some servers take in a conditional transaction.
pub const MOST_PDFS: usize = 3;
/// The most updates that some servers take in a transaction.
const MOST_ENTRIES: usize = 50;

/// What belongs to a document but is stored beside it.
#[derive(Clone, Default)]
pub struct Files {
    /// The drawn signatures as PNG.
    pub signatures: BTreeMap<Role, Vec<u8>>,
    /// The signed PDF and the scans, each with its file name; at most [`MOST_PDFS`].
    pub pdfs: Vec<(String, Vec<u8>)>,
}

/// A document as it is exported, and how its resources refer to each other.
#[derive(Clone, Copy)]
struct Signed<'a> {
    form: &'a Form,
    document: &'a Document,
    links: Links,
    /// The Patient that it is filed under.
    to: &'a Addressee,
}

/// The domain, and the modules, frame and composed Questionnaire in each language. Send them in order, before any
/// document. Only a large form needs more than one Bundle.
pub fn template_bundles(form: &Form) -> Vec<Vec<u8>> {
    let mut bundles: Vec<Vec<Value>> = Vec::new();
    for language in form.template.languages() {
        // A language refers to no other, so that is where to split. Each Bundle also holds the domain.
        for entries in questionnaire::entries(form, &language).chunks(MOST_ENTRIES - 1) {
            match bundles.last_mut() {
                Some(last) if last.len() + entries.len() <= MOST_ENTRIES => last.extend_from_slice(entries),
                _ => bundles.push([&[study::entry(&form.domain)], entries].concat()),
            }
        }
    }
    bundles.into_iter().map(|entries| transaction(questionnaire::linked_across_bundles(entries))).collect()
}

/// The answers alone, to be attached to the signed PDF. The person is named by id.
pub fn response(form: &Form, document: &Document) -> Result<Vec<u8>> {
    check(form, document)?;
    let signed = Signed { form, document, links: Links::ById, to: &Addressee::of(form, document) };
    let person = json!({ "identifier": patient::identifier(signed) });
    Ok(json::bytes(&json::pruned(response::resource(signed, &person))))
}

impl Outgoing<'_> {
    /// The Consent as a server holds it once the Bundle is in.
    pub fn consent(&self, mii: MiiEdition) -> Value {
        let to = &Addressee::of(self.form, self.document);
        json::pruned(consent::resource(self, self.signed(Links::ById, to), mii))
    }

    /// Patient, QuestionnaireResponse, DocumentReferences, Consent, Provenance and domain. Sending it again changes
    /// nothing.
    pub fn bundle(&self, files: &Files, mii: MiiEdition, to: &Addressee) -> Result<Vec<u8>> {
        let Self { form, document, .. } = self;
        check(form, document)?;
        check_files(files)?;
        let signed = self.signed(Links::InBundle, to);
        let mut entries = Vec::from_iter(patient::entry(to));
        if response::fits_profile(signed) {
            let answers = response::resource(signed, &patient::reference(signed));
            entries.push(Address::response(document).put(answers));
        }
        for (number, (name, pdf)) in files.pdfs.iter().enumerate() {
            let reference = provenance::document_reference(signed, number, name, pdf);
            entries.push(Address::pdf(document, number).put(reference));
        }
        entries.push(Address::consent(document).put(consent::resource(self, signed, mii)));
        entries.push(Address::provenance(document).put(provenance::resource(signed, files, mii)));
        entries.push(study::entry(&form.domain));
        Ok(transaction(entries))
    }

    /// What it denies, for another Patient who is the same person. `holds` is false once they are known not to be.
    pub fn copy_bundle(&self, mii: MiiEdition, to: &Addressee, holds: bool) -> Vec<u8> {
        let copy = consent::copy(self, self.signed(Links::InBundle, to), mii, holds);
        transaction(patient::entry(to).into_iter().chain([copy, study::entry(&self.form.domain)]))
    }

    fn signed<'a>(&'a self, links: Links, to: &'a Addressee) -> Signed<'a> {
        Signed { form: self.form, document: self.document, links, to }
    }
}

/// [`Outgoing::consent`] of a document on its own.
pub fn consent(form: &Form, document: &Document, mii: MiiEdition) -> Value {
    Outgoing::new(form, document).consent(mii)
}

/// Whether the document's Consent denies any policy.
pub fn denies(form: &Form, document: &Document) -> bool {
    Outgoing::new(form, document).has_denial()
}

/// [`Outgoing::bundle`] of a document on its own, where no server can be asked for the Patient.
pub fn document_bundle(form: &Form, document: &Document, files: &Files, mii: MiiEdition) -> Result<Vec<u8>> {
    addressed_bundle(form, document, files, mii, &Addressee::of(form, document))
}

/// The same for a server that was asked.
pub fn addressed_bundle(
    form: &Form,
    document: &Document,
    files: &Files,
    mii: MiiEdition,
    to: &Addressee,
) -> Result<Vec<u8>> {
    Outgoing::new(form, document).bundle(files, mii, to)
}

/// [`Outgoing::copy_bundle`] of a document on its own.
pub fn copy_bundle(form: &Form, document: &Document, mii: MiiEdition, to: &Addressee, holds: bool) -> Vec<u8> {
    Outgoing::new(form, document).copy_bundle(mii, to, holds)
}

/// The PDFs that one of our Bundles carries.
pub fn attached_pdfs(bundle: &Value) -> Vec<Vec<u8>> {
    let data = json::items(&bundle["entry"])
        .filter_map(|entry| entry["resource"]["content"][0]["attachment"]["data"].as_str());
    data.filter_map(|data| Some(data.parse::<Bytes>().ok()?.0)).collect()
}

fn check(form: &Form, document: &Document) -> Result<()> {
    if document.template != form.template.key {
        return Err(fault::fhir_form_differs(&document.template, &form.template.key).into());
    }
    Ok(())
}

fn check_files(files: &Files) -> Result<()> {
    let others = files.pdfs.iter().filter(|(_, bytes)| MediaType::of(bytes) != Some(MediaType::Pdf));
    let mut problems = Vec::from_iter(others.map(|(name, _)| fault::fhir_needs_pdf(name)));
    problems.extend((files.pdfs.len() > MOST_PDFS).then(|| fault::fhir_too_many_pdfs(MOST_PDFS)));
    Error::if_any(problems)
}

fn transaction(entries: impl IntoIterator<Item = Value>) -> Vec<u8> {
    let bundle =
        json::with(json!({ "resourceType": "Bundle", "type": "transaction" }), "entry", Value::from_iter(entries));
    json::bytes(&json::pruned(bundle))
}
