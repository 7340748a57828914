use std::path::PathBuf;

use cdesk_desk::evidence::{ImportCertificate, RemoveCertificate, SaveCertificate, ShowSeals};
use cdesk_desk::files;
use cdesk_model::Result;

use crate::shell::{self, Shell};
use crate::verify::{holder_json, holder_lines};

/// Show which certificate seals the signed PDFs, or use the site's own
#[derive(clap::Args)]
pub struct Seal {
    /// Seal with the key in this PKCS #12 file. Its password is CDESK_CERTIFICATE_PASSWORD, else asked for
    #[arg(long, value_name = "FILE.p12")]
    import: Option<PathBuf>,
    /// Go back to the key that was made on this device
    #[arg(long, conflicts_with = "import")]
    reset: bool,
    /// Write the certificate, without its key, for others to trust
    #[arg(short, long, value_name = "FILE.crt")]
    output: Option<PathBuf>,
}

impl Seal {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let desk = shell.log_in()?;
        let seals = match self.import {
            Some(path) => {
                let file = files::read(&path)?;
                let password = shell::password("CDESK_CERTIFICATE_PASSWORD", "Password of the file")?;
                desk.run_with(ImportCertificate { password }, file).map_err(|error| error.within(&*path))?
            }
            None if self.reset => desk.run(RemoveCertificate {})?,
            None => desk.run(ShowSeals {})?,
        };
        if let Some(output) = self.output {
            files::write(&output, &desk.run(SaveCertificate {})?.bytes)?;
        }
        shell.answer(holder_json(&seals.in_use), holder_lines(&seals.in_use))
    }
}
