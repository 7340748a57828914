use std::path::PathBuf;

use cdesk_desk::documents::OpenPdf;
use cdesk_desk::files;
use cdesk_desk::pages::DownloadPdf;
use cdesk_model::Result;
use serde_json::json;

use crate::shell::Shell;

/// Write a document's signed form, or the scans of a paper one
///
/// These are the bytes stored at completion. A paper document without scans gives a transcript of its answers.
#[derive(clap::Args)]
pub struct Pdf {
    /// As printed by `record` or `list documents`
    id: String,
    #[arg(short, long, value_name = "FILE.pdf")]
    output: PathBuf,
    /// The scans, also of a form that was signed on the screen
    #[arg(long)]
    scans: bool,
}

impl Pdf {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let desk = shell.log_in()?;
        let pages = desk.run(OpenPdf { id: self.id.parse()?, scans: Some(self.scans) })?;
        files::write(&self.output, &desk.run(DownloadPdf { ticket: pages.ticket })?.bytes)?;
        shell.answer(json!({"file": self.output.display().to_string(), "pages": pages.count}), [])
    }
}
