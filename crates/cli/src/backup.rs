use std::path::PathBuf;

use cdesk_desk::evidence::{BackUp, BackupRow, ChooseBackupFolder, ShowBackups};
use cdesk_model::Result;
use serde_json::{Value, json};

use crate::guard::Guard;
use crate::shell::{self, Shell, columns};

/// Write an encrypted backup, also while the app runs
#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub struct Backup {
    /// A file, or a folder to put it in. Only an earlier backup of this store is ever replaced
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// From now on back up daily into this folder and thin the old ones there. The first is made at once
    #[arg(long, value_name = "DIR")]
    daily: Option<PathBuf>,
    /// Make today's daily backup unless it is made, for a scheduler where the app does not run
    #[arg(long)]
    if_due: bool,
    /// List the backups that this store knows of
    #[arg(long)]
    list: bool,
}

impl Backup {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let desk = shell.log_in()?;
        let made = if let Some(to) = self.output {
            Some(desk.run(BackUp { to })?)
        } else if self.daily.is_some() {
            desk.run(ChooseBackupFolder { folder: self.daily })?.backups.into_iter().next()
        } else if self.if_due {
            desk.back_up_if_due()?
        } else {
            let backups = desk.run(ShowBackups {})?.backups;
            return shell.answer(backups.iter().map(as_json).collect(), columns(backups.iter().map(cells).collect()));
        };
        shell.answer(made.as_ref().map(as_json).into(), made.map(|backup| backup.file.display().to_string()))
    }
}

pub fn as_json(BackupRow { file, created, entries, head, found, holds_erased }: &BackupRow) -> Value {
    json!({
        "file": file.display().to_string(), "created": created, "entries": entries, "head": head,
        "found": found, "holdsErased": holds_erased,
    })
}

fn cells(backup: &BackupRow) -> Vec<String> {
    let remarks = [(!backup.found).then_some("not found"), backup.holds_erased.then_some("holds someone erased since")];
    let remarks = Vec::from_iter(remarks.into_iter().flatten()).join(", ");
    vec![backup.created.to_string(), backup.file.display().to_string(), remarks]
}

/// Check a backup and make it the store
///
/// It needs no store, only a login that the backup holds; the recovery key does in place of the password.
/// A store that is already there is never deleted: it moves to the folder `replaced` inside the store's folder.
/// If anyone would gain a yes or lose a no by that, they are listed and nothing is restored.
#[derive(clap::Args)]
pub struct Restore {
    file: PathBuf,
    /// Also if the store that is there is intact
    #[arg(long)]
    replace: bool,
    #[command(flatten)]
    guard: Guard,
}

impl Restore {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let (name, password) = shell::login()?;
        let restored = match self.guard.reason() {
            Some(reason) => shell.desk.restore_past_guard(&self.file, &name, &password, self.replace, &reason),
            None => shell.desk.restore(&self.file, &name, &password, self.replace),
        }?;
        shell.tell("warning", &restored.findings);
        shell.tell("warning", &restored.gains);
        let replaced = restored.replaced.map(|folder| folder.display().to_string());
        let json = json!({"created": restored.created, "documents": restored.documents, "replaced": replaced});
        let done = format!("Restored the backup of {}. Documents: {}.", restored.created, restored.documents);
        let later = "Later withdrawals and erasures are not in it, and must be entered again.".to_owned();
        shell.answer(
            json,
            [done, later].into_iter().chain(replaced.map(|folder| format!("The earlier store is in {folder}"))),
        )
    }
}
