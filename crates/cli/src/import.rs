use std::path::PathBuf;

use cdesk_desk::import::ImportOptions;
use cdesk_desk::transfer::{self, ReceiveOptions, Received};
use cdesk_desk::{File, files};
use cdesk_model::merge::Outcome;
use cdesk_model::{Error, Language, Result};
use serde_json::json;

use crate::shell::{self, Shell};

/// Import gICS exchange files (JSON or XML), study packages, or exports of another Consent Desk, all or none
///
/// An export is a folder (or any file in it), a zip archive, or an encrypted one. Exports can be imported in any order
/// and any number of times.
///
/// Different wording, answers or policies under a released key are refused. Where only labels, comments or settings
/// differ, the stored ones are kept, unless the file has the later edit.
#[derive(clap::Args)]
pub struct Import {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Release what the files hold, so that documents can be recorded on it. This cannot be undone
    #[arg(long)]
    release: bool,
    /// Show what would be added, kept or refused, and save nothing
    #[arg(long)]
    dry_run: bool,
    /// The language of the texts in a gICS file, which does not say
    #[arg(long, default_value = "de", value_name = "TAG")]
    language: Language,
    /// A file with a secret age key, for an export that was not encrypted to this store's own (see `cdesk key`)
    #[arg(long, value_name = "FILE")]
    identity: Option<PathBuf>,
}

impl Import {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let exports = Vec::from_iter(self.files.iter().filter_map(|path| transfer::export_at(path)));
        match exports.len() {
            0 => self.studies(shell),
            all if all == self.files.len() => self.exports(shell, exports),
            _ => Err(transfer::fault::mixed_with_studies().into()),
        }
    }

    fn exports(self, shell: &Shell, mut paths: Vec<PathBuf>) -> Result<()> {
        paths.sort();
        paths.dedup();
        let secret_keys = self.identity.as_deref().map(files::read_text).transpose()?.unwrap_or_default();
        let options = ReceiveOptions { preview: self.dry_run, secret_keys };
        shell.log_in()?;
        let all = shell.watch(|desk| desk.receive(&paths, &options))?;
        let mut json = Vec::new();
        let mut lines = Vec::new();
        for (path, Received { domain, site, items, added, updated, unchanged, aliases, notes, warnings, .. }) in
            paths.iter().zip(all)
        {
            shell.tell("note", &notes);
            shell.tell("warning", &warnings);
            let path = path.display().to_string();
            lines.push(format!("{path}: documents added: {added}, updated: {updated}, unchanged: {unchanged}; aliases changed: {aliases}"));
            json.push(json!({
                "path": path, "domain": domain, "site": site, "items": items,
                "added": added, "updated": updated, "unchanged": unchanged, "aliases": aliases,
                "notes": shell.problems_as_json(&notes), "warnings": shell.problems_as_json(&warnings),
            }));
        }
        if self.dry_run {
            shell.remark("Nothing was saved (--dry-run).");
        }
        shell.answer(json!({"saved": !self.dry_run, "exports": json}), lines)
    }

    fn studies(self, shell: &Shell) -> Result<()> {
        let read = |path: &PathBuf| Ok(File { name: path.display().to_string(), bytes: files::read(path)? });
        let files: Vec<_> = self.files.iter().map(read).collect::<Result<_>>()?;
        let options = ImportOptions { language: self.language, release: self.release, preview: self.dry_run };
        let report = shell.log_in()?.import(&files, &options)?;
        shell.tell("note", &report.notes);
        shell.tell("warning", &report.warnings);

        let changes = || report.changes.iter().map(|change| (name(change.outcome), change.kind.name(), &change.key));
        let json = json!({
            "saved": !self.dry_run,
            "changes": Vec::from_iter(changes().map(|(outcome, kind, key)| json!({"kind": kind, "key": key, "outcome": outcome}))),
            "notes": shell.problems_as_json(&report.notes),
            "warnings": shell.problems_as_json(&report.warnings),
            "problems": shell.problems_as_json(&report.problems),
        });
        let rows = changes().map(|(outcome, kind, key)| vec![outcome.into(), kind.into(), key.clone()]);
        shell.answer(json, shell::columns(rows.collect()))?;
        if self.dry_run {
            shell.remark("Nothing was saved (--dry-run).");
        }
        Error::if_any(report.problems)
    }
}

fn name(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Added => "added",
        Outcome::Kept => "kept",
        Outcome::Replaced => "replaced",
        Outcome::Refused => "refused",
    }
}
