//! FHIR R4 under HL7 Germany's consent profiles, and under the MII's where a form carries MII codes.
//!
//! The same input gives the same bytes: ids are derived from keys, and nothing depends on the time or the app's version.

mod address;
mod consent;
mod items;
mod patient;
mod provenance;
mod provisions;
mod questionnaire;
mod release;
mod response;
mod study;
mod terms;

use std::collections::BTreeMap;

use cdesk_model::{Document, Form, MediaType, Refusal, Result, Role};
use serde_json::{Value, json};

use self::address::{Address, Links};
pub use self::release::MiiRelease;
use crate::{fault, json};

/// With the five other resources this makes eight entries, the most that some servers take in a conditional transaction.
pub const MOST_PDFS: usize = 3;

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
}

/// The domain, and the modules, frame and composed Questionnaire in each language. Send it before any document.
pub fn template_bundle(form: &Form) -> Result<Vec<u8>> {
    let languages = form.template.languages();
    let questionnaires = languages.iter().flat_map(|language| questionnaire::entries(form, language));
    Ok(transaction(std::iter::once(study::entry(&form.domain)).chain(questionnaires)))
}

/// The answers alone, to be attached to the signed PDF. The person is named by id.
pub fn response(form: &Form, document: &Document) -> Result<Vec<u8>> {
    check(form, document)?;
    let signed = Signed { form, document, links: Links::ById };
    let person = json!({ "identifier": patient::identifier(signed) });
    Ok(json::bytes(&json::pruned(response::resource(signed, &person))))
}

/// The Consent as a server holds it once the Bundle is in.
pub fn consent(form: &Form, document: &Document, mii: MiiRelease) -> Value {
    json::pruned(consent::resource(Signed { form, document, links: Links::ById }, mii))
}

/// Patient, QuestionnaireResponse, DocumentReferences, Consent, Provenance and domain. Sending it again changes nothing.
pub fn document_bundle(form: &Form, document: &Document, files: &Files, mii: MiiRelease) -> Result<Vec<u8>> {
    check(form, document)?;
    check_files(files)?;
    let signed = Signed { form, document, links: Links::InBundle };
    let mut entries = vec![patient::entry(signed)];
    if response::fits_profile(signed) {
        entries.push(Address::response(document).put(response::resource(signed, &patient::reference(signed))));
    }
    for (number, (name, pdf)) in files.pdfs.iter().enumerate() {
        entries.push(Address::pdf(document, number).put(provenance::document_reference(signed, number, name, pdf)));
    }
    entries.push(Address::consent(document).put(consent::resource(signed, mii)));
    entries.push(Address::provenance(document).put(provenance::resource(signed, files, mii)));
    entries.push(study::entry(&form.domain));
    Ok(transaction(entries))
}

fn check(form: &Form, document: &Document) -> Result<()> {
    let foreign = document.template != form.template.key;
    Refusal::if_any(Vec::from_iter(foreign.then(|| fault::fhir_form_differs(&document.template, &form.template.key))))
}

fn check_files(files: &Files) -> Result<()> {
    let others = files.pdfs.iter().filter(|(_, bytes)| MediaType::of(bytes) != Some(MediaType::Pdf));
    let mut problems = Vec::from_iter(others.map(|(name, _)| fault::fhir_needs_pdf(name)));
    problems.extend((files.pdfs.len() > MOST_PDFS).then(|| fault::fhir_too_many_pdfs(MOST_PDFS)));
    Refusal::if_any(problems)
}

fn transaction(entries: impl IntoIterator<Item = Value>) -> Vec<u8> {
    let bundle = json!({ "resourceType": "Bundle", "type": "transaction", "entry": Value::from_iter(entries) });
    json::bytes(&json::pruned(bundle))
}
