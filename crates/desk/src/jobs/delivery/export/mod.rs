//! Exporting a domain: its documents as files for a receiver, or the study alone as one file.

mod destination;
mod documents;

use std::path::PathBuf;

pub use cdesk_exchange::fhir::MiiEdition;
use cdesk_exchange::gics::{self, Syntax};
use cdesk_exchange::package;
use cdesk_model::{Moment, Problem, Result};
use cdesk_store::{Action, Event};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use self::documents::export_fhir;
use crate::File;
#[allow(deprecated)]
pub use crate::deprecated::MiiRelease;
use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
use crate::records::exports::LastExport;

operations! {
    /// A file for each document, with a manifest. Names sort in the order to send them in.
    export_fhir(ExportFhir {
        domain: String,
        mii: MiiEdition,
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
    work.audit(Event::in_domain(&domain, Action::StudyExported).content(&file.bytes)).map(|()| file)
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
