//! Exporting a domain: templates and documents as FHIR files, or the study alone as one file.

use std::path::PathBuf;

pub use cdesk_exchange::fhir::MiiRelease;
use cdesk_exchange::gics::{self, Syntax};
use cdesk_exchange::{fhir, package};
use cdesk_model::{Digest, Document, Form, Item, Problem, Result};
use cdesk_store::{DocumentFilter, Event, Transaction};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::File;
use crate::door::Scope;
use crate::files::{Folder, safe_name};
use crate::work::{Forms, Work};

operations! {
    /// A transaction Bundle for each released template and each document. Names sort in the order to send them in.
    export_fhir(ExportFhir {
        domain: String,
        mii: MiiRelease,
        folder: PathBuf,
        /// Makes a folder for the domain inside `folder`.
        subfolder: Option<bool>}) -> Exported where Export in Scope::domain(domain);
    /// Policies, modules and templates, drafts included, and no documents.
    export_study(ExportStudy { domain: String, format: StudyFormat }) -> File where Browse in Scope::domain(domain);
    /// What that format cannot carry of this study.
    study_losses(StudyLosses { domain: String, format: StudyFormat }) -> Vec<Problem>
        where Browse in Scope::domain(domain);
}

#[derive(Clone, Copy, Debug, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum StudyFormat {
    Package,
    GicsJson,
    GicsXml,
}

#[derive(Debug, Serialize, TS)]
pub struct Exported {
    pub folder: String,
    pub templates: usize,
    pub documents: usize,
}

fn export_study(work: &Work, ExportStudy { domain, format }: ExportStudy) -> Result<File> {
    let (file, _) = write_study(work, &domain, format)?;
    work.audit(Event::new("export.study", format!("domain {domain}")).content(&file.bytes)).map(|()| file)
}

fn study_losses(work: &Work, StudyLosses { domain, format }: StudyLosses) -> Result<Vec<Problem>> {
    Ok(write_study(work, &domain, format)?.1)
}

fn write_study(work: &Work, domain: &str, format: StudyFormat) -> Result<(File, Vec<Problem>)> {
    let study = work.read(|tx| work.study(tx, domain))?;
    let (syntax, extension) = match format {
        StudyFormat::Package => return Ok((File::new(domain, "study.json", package::write(&study)), Vec::new())),
        StudyFormat::GicsJson => (Syntax::Json, "gics.json"),
        StudyFormat::GicsXml => (Syntax::Xml, "gics.xml"),
    };
    let written = gics::write(&study, syntax)?;
    Ok((File::new(domain, extension, written.bytes), written.notes))
}

fn export_fhir(work: &Work, ExportFhir { domain, mii, mut folder, subfolder }: ExportFhir) -> Result<Exported> {
    let filter = DocumentFilter { domains: vec![domain.clone()], ..DocumentFilter::default() };
    let (study, ids) = work.read(|tx| Ok((work.study(tx, &domain)?, tx.document_ids(&filter)?)))?;
    if subfolder == Some(true) {
        folder.push(safe_name(&format!("{domain} FHIR")));
    }
    let (out, running) = (Folder::begin(&folder)?, work.start_job(ids.len()));

    let templates = Vec::from_iter(study.templates.iter().filter(|template| template.is_released()));
    for key in templates.iter().map(|template| &template.key) {
        // The hash tells apart names that differ only in what a file name cannot hold.
        let name = format!("1 template {:.8} {} {}", Digest::of(key.to_string()).0, key.name, key.version);
        out.add(&File::new(&name, "json", fhir::template_bundle(&study.form(key)?)?))?;
    }
    let mut forms = Forms::default();
    for id in &ids {
        let bundle = work.read(|tx| {
            let (form, document) = forms.document(work, tx, *id)?;
            document_bundle(tx, form, &document, mii)
        })?;
        out.add(&File::new(&format!("2 document {id}"), "json", bundle))?;
        running.advance(1)?;
    }
    work.audit(Event::new("export.fhir", format!("domain {domain}")).note(format!("{} documents", ids.len())))?;
    out.finish()?;
    Ok(Exported { folder: folder.display().to_string(), templates: templates.len(), documents: ids.len() })
}

pub(crate) fn document_bundle(tx: &Transaction, form: &Form, document: &Document, mii: MiiRelease) -> Result<Vec<u8>> {
    fhir::document_bundle(form, document, &evidence(tx, document)?, mii)
}

/// The signatures as pictures, the signed form and the scans.
pub(crate) fn evidence(tx: &Transaction, document: &Document) -> Result<fhir::Files> {
    let signed = document.pdf.iter().filter(|_| document.is_drawn());
    let mut pdfs = Vec::from_iter(signed.map(|pdf| ("signed-form.pdf".to_owned(), pdf)));
    if pdfs.len() + document.scans.len() <= fhir::MOST_PDFS {
        pdfs.extend(document.scans.iter().map(|scan| (scan.file_name.clone(), &scan.pdf)));
    } else {
        pdfs.extend(document.bound_scans.iter().map(|pdf| ("scans.pdf".to_owned(), pdf)));
    }
    let drawn = document.signatures.iter().filter_map(|signature| Some((&signature.role, signature.strokes.as_ref()?)));
    let signatures = drawn.map(|(role, strokes)| Ok((role.clone(), cdesk_forms::signature_png(strokes)?)));
    Ok(fhir::Files {
        signatures: signatures.collect::<Result<_>>()?,
        pdfs: pdfs.into_iter().map(|(name, pdf)| Ok((name, tx.file(pdf)?))).collect::<Result<_>>()?,
    })
}
