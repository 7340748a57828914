use std::path::PathBuf;

use cdesk_desk::export::{ExportFhir, ExportStudy, MiiRelease, StudyFormat, StudyLosses};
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
    mii: MiiRelease,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A folder with a FHIR R4 transaction Bundle for each template and document
    Fhir,
    /// Policies, modules and templates as one gICS exchange file
    GicsJson,
    /// The same in XML
    GicsXml,
    /// The same with nothing left out, for another Consent Desk
    Study,
}

impl Export {
    pub fn run(self, shell: &Shell) -> Result<()> {
        shell.log_in()?;
        match self.format {
            Format::Fhir => self.fhir(shell),
            Format::GicsJson => self.study(shell, StudyFormat::GicsJson),
            Format::GicsXml => self.study(shell, StudyFormat::GicsXml),
            Format::Study => self.study(shell, StudyFormat::Package),
        }
    }

    fn fhir(self, shell: &Shell) -> Result<()> {
        let Self { domain, mii, output: folder, .. } = self;
        let done = shell.desk.run(ExportFhir { domain, mii, folder, subfolder: None })?;
        shell.answer(
            json!({"folder": done.folder, "templates": done.templates, "documents": done.documents}),
            [format!("Exported to {}. Templates: {}, documents: {}", done.folder, done.templates, done.documents)],
        )
    }

    fn study(self, shell: &Shell, format: StudyFormat) -> Result<()> {
        let losses = shell.desk.run(StudyLosses { domain: self.domain.clone(), format })?;
        files::write(&self.output, &shell.desk.run(ExportStudy { domain: self.domain, format })?.bytes)?;
        shell.tell("note", &losses);
        shell.answer(json!({"file": self.output.display().to_string(), "notes": shell.problems_as_json(&losses)}), [])
    }
}
