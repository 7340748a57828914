use cdesk_desk::evidence::{EraseParticipant, Erasure, PreviewErasure};
use cdesk_model::Result;
use cdesk_model::standing::Id;
use serde_json::json;

use crate::backup;
use crate::shell::Shell;

/// Erase a participant from this store for good, and say where copies stay
///
/// All that shared ids and aliases connect to the id goes too, so look at --dry-run first.
/// This is no withdrawal: targets are not told, and keep what they were sent.
#[derive(clap::Args)]
pub struct Erase {
    #[arg(long)]
    domain: String,
    #[arg(long = "id", value_name = "TYPE=VALUE", required = true)]
    ids: Vec<Id>,
    /// Stays in the audit trail, and so must not name the participant
    #[arg(long, required_unless_present = "dry_run")]
    reason: Option<String>,
    /// Only show what would go
    #[arg(long)]
    dry_run: bool,
    /// Even if a withdrawal has not yet reached a target or an export
    #[arg(long)]
    force: bool,
}

impl Erase {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let (desk, Self { domain, ids, reason, dry_run, force }) = (shell.log_in()?, self);
        let mut erasure = desk.run(PreviewErasure { domain: domain.clone(), ids: ids.clone() })?;
        if !dry_run {
            let (reason, documents) = (reason.unwrap_or_default(), erasure.documents);
            erasure = desk.run(EraseParticipant { domain, ids, reason, documents, despite_warnings: Some(force) })?;
        }
        let Erasure { ids, documents, drafts, scans, backups, replaced, targets, exports, warnings } = erasure;
        shell.tell("warning", &warnings);
        let exports = Vec::from_iter(exports.iter().map(|file| file.at));
        let ids = Vec::from_iter(ids.iter().map(Id::written));
        let replaced = Vec::from_iter(replaced.iter().map(|folder| folder.display().to_string()));

        let verb = if dry_run { "Would erase" } else { "Erased" };
        let mut lines =
            vec![format!("{verb} {}. Documents: {documents}. Drafts: {drafts}. Scans: {scans}.", ids.join(", "))];
        lines.extend(backups.iter().map(|backup| format!("Still in the backup {}", backup.file.display())));
        lines.extend(replaced.iter().map(|folder| format!("Perhaps still in the replaced store {folder}")));
        lines.extend(targets.iter().map(|name| format!("Perhaps still at the target {name}")));
        lines.extend(exports.iter().map(|at| format!("Perhaps still in the file saved at {at}")));
        let json = json!({
            "erased": !dry_run, "ids": ids, "documents": documents, "drafts": drafts, "scans": scans,
            "backups": Vec::from_iter(backups.iter().map(backup::as_json)),
            "replacedStores": replaced, "targets": targets, "exports": exports,
        });
        shell.answer(json, lines)
    }
}
