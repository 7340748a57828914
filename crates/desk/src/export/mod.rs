//! Exporting a domain: its documents as files for a receiver, or the study alone as one file.

mod destination;
mod documents;

use std::path::PathBuf;

pub use cdesk_exchange::fhir::MiiRelease;
use cdesk_exchange::gics::{self, Syntax};
use cdesk_exchange::{fhir, package};
use cdesk_model::{Document, Moment, Problem, Result};
use cdesk_store::{Event, Transaction};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use self::documents::export_fhir;
use crate::File;
use crate::door::Scope;
use crate::transfer::LastExport;
use crate::work::Work;

operations! {
    /// A file for each document, with a manifest. Names sort in the order to send them in.
    export_fhir(ExportFhir {
        domain: String,
        mii: MiiRelease,
        /// The folder to fill, or the archive to write.
        folder: PathBuf,
        /// Makes a folder or an archive inside `folder`.
        subfolder: Option<bool>,
        options: Option<ExportOptions>,
    }) -> Exported where Export in Scope::domain(domain);
    show_exports(ShowExports { domain: String }) -> ExportState where Export in Scope::domain(domain);
    /// Policies, modules and templates, drafts included, and no documents.
    export_study(ExportStudy { domain: String, format: StudyFormat }) -> File where Browse in Scope::domain(domain);
    /// What that format cannot carry of this study.
    study_losses(StudyLosses { domain: String, format: StudyFormat }) -> Vec<Problem>
        where Browse in Scope::domain(domain);
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
#[ts(optional_fields = nullable)]
pub struct ExportOptions {
    pub format: ExportFormat,
    /// Only what was added or changed since the last export with this option. No other export counts, as it may have
    /// been for someone else.
    pub only_new: bool,
    pub zip: bool,
    /// The receiver's public age key. If given, the export is an encrypted zip archive.
    pub public_key: Option<String>,
    /// Leaves out the records that another Consent Desk imports, which hold every id and the signers' names.
    pub without_records: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum ExportFormat {
    #[default]
    Fhir,
    GicsAddConsent,
    UzCore,
}

#[derive(Clone, Copy, Debug, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum StudyFormat {
    Package,
    GicsJson,
    GicsXml,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Exported {
    /// The folder or the archive.
    pub folder: String,
    pub templates: usize,
    pub documents: usize,
    /// One for each document that the format cannot carry. It is there as a PDF.
    pub by_hand: Vec<Problem>,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ExportState {
    /// Of the last export of what was new.
    pub last: Option<Moment>,
    pub public_key: String,
    /// Documents added or changed since.
    pub new: usize,
}

fn show_exports(work: &Work, ShowExports { domain }: ShowExports) -> Result<ExportState> {
    work.read(|tx| {
        let last = LastExport::of(tx, &domain)?;
        let new = tx.count_changed_after(&domain, last.as_ref().map_or(0, |last| last.entry))? as usize;
        let (last, public_key) = last.map(|last| (last.at, last.public_key)).unzip();
        Ok(ExportState { last, public_key: public_key.unwrap_or_default(), new })
    })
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
