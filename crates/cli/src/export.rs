use std::path::PathBuf;

use cdesk_desk::access::ExportAccess;
use cdesk_desk::export::{ExportFhir, ExportFormat, ExportOptions, ExportStudy, MiiEdition, StudyFormat, StudyLosses};
use cdesk_desk::files;
use cdesk_model::Result;
use serde_json::json;

use crate::shell::Shell;

/// Export a domain
#[derive(clap::Args)]
pub struct Export {
    #[arg(long)]
    domain: String,
    #[arg(long)]
    format: Format,
    /// A folder or a file, as the format needs
    #[arg(short, long, value_name = "PATH")]
    output: PathBuf,
    /// The MII release that the receiver validates with; no Consent is valid under both
    #[arg(long, default_value = "2025", value_name = "2025|2026")]
    mii: MiiEdition,
    /// Only the documents added or changed since the last export with --new
    #[arg(long)]
    new: bool,
    /// Write one zip archive in place of a folder; implied by a PATH that ends in .zip
    #[arg(long)]
    zip: bool,
    /// Write a zip archive that only the owner of this public age key can open (see `cdesk key`)
    #[arg(long, value_name = "age1…")]
    encrypt_to: Option<String>,
    /// Leave out the records for another Consent Desk, which hold every id and the signers' names
    #[arg(long)]
    no_records: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A folder with a FHIR R4 transaction Bundle for each template and document, and records for `cdesk import`
    Fhir,
    /// A folder with a request to gICS's $addConsent for each consent, and the other documents as PDF
    GicsAddConsent,
    /// A folder with a UZ Core Consent (FHIR R5) for each document with one decision, and the others as PDF
    UzCore,
    /// Policies, modules and templates as one gICS exchange file
    GicsJson,
    /// The same in XML
    GicsXml,
    /// The same with nothing left out, for another Consent Desk
    Study,
    /// A folder with each participant's present state as Consents that a FHIR store can enforce
    AccessConsents,
}

impl Export {
    pub fn run(self, shell: &Shell) -> Result<()> {
        shell.log_in()?;
        match self.format {
            Format::Fhir => self.documents(shell, ExportFormat::Fhir),
            Format::GicsAddConsent => self.documents(shell, ExportFormat::GicsAddConsent),
            Format::UzCore => self.documents(shell, ExportFormat::UzCore),
            Format::GicsJson => self.study(shell, StudyFormat::GicsJson),
            Format::GicsXml => self.study(shell, StudyFormat::GicsXml),
            Format::Study => self.study(shell, StudyFormat::Package),
            Format::AccessConsents => self.access(shell),
        }
    }

    fn documents(self, shell: &Shell, format: ExportFormat) -> Result<()> {
        let Self { domain, mii, output: folder, .. } = self;
        let options = ExportOptions {
            format,
            only_new: self.new,
            zip: self.zip || folder.extension().is_some_and(|extension| extension == "zip"),
            public_key: self.encrypt_to,
            without_records: self.no_records,
        };
        let done = shell
            .watch(|desk| desk.run(ExportFhir { domain, mii, folder, subfolder: None, options: Some(options) }))?;
        shell.tell("warning", &done.by_hand);
        shell.answer(
            json!({"folder": done.folder, "templates": done.templates, "documents": done.documents, "byHand": shell.problems_as_json(&done.by_hand)}),
            [format!("Exported to {}. Templates: {}, documents: {}", done.folder, done.templates, done.documents)],
        )
    }

    fn study(self, shell: &Shell, format: StudyFormat) -> Result<()> {
        let losses = shell.desk.run(StudyLosses { domain: self.domain.clone(), format })?;
        files::write(&self.output, &shell.desk.run(ExportStudy { domain: self.domain, format })?.bytes)?;
        shell.tell("note", &losses);
        shell.answer(json!({"file": self.output.display().to_string(), "notes": shell.problems_as_json(&losses)}), [])
    }

    fn access(self, shell: &Shell) -> Result<()> {
        let done = shell.desk.run(ExportAccess { domain: self.domain, folder: self.output, subfolder: None })?;
        shell.tell("warning", &done.notes);
        shell.answer(
            json!({"folder": done.folder, "patients": done.patients, "consents": done.consents}),
            [format!("Exported to {}. Patients: {}, Consents: {}", done.folder, done.patients, done.consents)],
        )
    }
}
