use std::path::{Path, PathBuf};

use cdesk_desk::evidence::{self, CheckSeal, RebuildStore, SealHolder, StoreReport, VerifyStore};
use cdesk_desk::files;
use cdesk_desk::session::ShowSession;
use cdesk_model::{Error, Result};
use serde_json::{Value, json};

use crate::shell::{self, Shell};

/// Check the store and its audit trail, a sealed PDF, or a backup
///
/// Without FILE: the chain of the audit trail, every document, PDF and scan against it, and what lists and cohorts
/// read against the documents.
/// A PDF needs no store and no login; with both, it also says whether the seal is this device's.
/// A backup needs only a login that it holds.
#[derive(clap::Args)]
pub struct Verify {
    file: Option<PathBuf>,
    /// A backup, a folder of backups, a manifest or an export, whose head the audit trail must lead through
    #[arg(long, value_name = "PATH", conflicts_with = "file")]
    against: Vec<PathBuf>,
    /// First work out anew what lists, cohorts and counts read
    #[arg(long, conflicts_with = "file")]
    rebuild: bool,
}

impl Verify {
    pub fn run(self, shell: &Shell) -> Result<()> {
        match self.file {
            None => {
                let desk = shell.log_in()?;
                if self.rebuild {
                    shell.watch(|desk| desk.run(RebuildStore {}))?;
                }
                let found = desk.run(VerifyStore { against: self.against })?;
                report(shell, found, "The store is intact.".to_owned())
            }
            Some(file) if evidence::is_backup(&file) => {
                let (name, password) = shell::login()?;
                let (created, found) = shell.desk.check_backup(&file, &name, &password)?;
                report(shell, found, format!("The backup of {created} is intact."))
            }
            Some(file) => seal(shell, &file),
        }
    }
}

fn report(shell: &Shell, found: StoreReport, verdict: String) -> Result<()> {
    let StoreReport { entries, head, documents, files, compared, problems } = found;
    let json = json!({
        "intact": problems.is_empty(), "entries": entries, "head": head, "documents": documents, "files": files,
        "compared": compared, "problems": shell.problems_as_json(&problems),
    });
    let counts = format!("Audit entries: {entries}. Documents: {documents}. PDFs and scans: {files}.");
    shell.answer(json, [verdict, counts, format!("Head: {head}")].into_iter().filter(|_| problems.is_empty()))?;
    Error::if_any(problems)
}

fn seal(shell: &Shell, file: &Path) -> Result<()> {
    let pdf = files::read(file)?;
    if std::env::var_os("CDESK_USER").is_some() && shell.desk.run(ShowSession {})?.store_exists {
        shell.log_in()?;
    }
    let found = shell.desk.run_with(CheckSeal {}, pdf).map_err(|error| error.within(file))?;
    let verdict = match found.ours {
        Some(true) if found.stored => "It is this device's seal, and the very file that is stored here.",
        Some(true) => "It is this device's seal, but the document is not stored here.",
        Some(false) => "It is not this device's seal. Compare the fingerprint with the one that the site gave you.",
        None => {
            "Anyone can put any name in a certificate. Compare the fingerprint with the one that the site gave you."
        }
    };
    let json = json!({"intact": true, "seal": holder_json(&found.holder), "ours": found.ours, "stored": found.stored});
    let lines = [vec!["The seal is intact.".to_owned()], holder_lines(&found.holder), vec![verdict.to_owned()]];
    shell.answer(json, lines.concat())
}

pub fn holder_json(SealHolder { name, issuer, fingerprint, valid_until }: &SealHolder) -> Value {
    json!({"name": name, "issuer": issuer, "fingerprint": fingerprint, "validUntil": valid_until})
}

pub fn holder_lines(SealHolder { name, issuer, fingerprint, .. }: &SealHolder) -> Vec<String> {
    let issuer = issuer.as_deref().unwrap_or("itself");
    vec![format!("Sealed by:   {name}"), format!("Issued by:   {issuer}"), format!("Fingerprint: {fingerprint}")]
}
