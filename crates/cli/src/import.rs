use std::path::PathBuf;

use cdesk_desk::import::ImportOptions;
use cdesk_desk::{File, files};
use cdesk_model::merge::Outcome;
use cdesk_model::{Language, Refusal, Result};
use serde_json::json;

use crate::shell::{self, Shell};

/// Import gICS exchange files (JSON or XML) or study packages, all or none
///
/// Different wording, answers or policies under a released key are refused. Where only labels, comments or settings
/// differ, the stored ones are kept.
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
}

impl Import {
    pub fn run(self, shell: &Shell) -> Result<()> {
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
        Refusal::if_any(report.problems)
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
