use cdesk_desk::evidence::{EraseAndForgetNo, EraseParticipant, Erasure, Mention, MentionPlace, PreviewErasure, fault};
use cdesk_desk::guarded_changes::{GuardedChange, PassGuard, PreviewGuard};
use cdesk_model::{Id, Result};
use serde_json::{Value, json};

use crate::backup;
use crate::shell::Shell;

/// Erase a participant from this store for good, and say where copies stay
///
/// All that shared ids and aliases connect to the id goes too, so look at --dry-run first.
/// This is no withdrawal: targets are not told, and keep what they were sent.
/// If the participant has said no to anything, that stays as a salted hash of each id.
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
    /// Do not keep their no; also for someone who was erased before
    #[arg(long)]
    forget_no: bool,
    /// Go ahead with --forget-no although a no ceases to count. It takes the right to check documents
    #[arg(long, requires = "forget_no")]
    allow_yes: bool,
}

impl Erase {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let desk = shell.log_in()?;
        let mut erasure = match desk.run(PreviewErasure { domain: self.domain.clone(), ids: self.ids.clone() }) {
            Err(error) if self.forget_no && error.is_only(fault::code::nobody_to_erase) => {
                return self.forget_kept_no(shell);
            }
            other => other?,
        };
        let Self { domain, ids, reason, dry_run, force, forget_no, allow_yes } = self;
        let loses_no = forget_no && erasure.keeps_no;
        if loses_no && !dry_run && !allow_yes {
            return Err(fault::erasure_would_forget_no(written(&erasure.ids)).into());
        }
        if !dry_run {
            let reason = reason.unwrap_or_default();
            let documents = erasure.documents;
            let despite_warnings = Some(force);
            erasure = if forget_no && allow_yes {
                desk.run(EraseAndForgetNo { domain, ids, reason, documents, despite_warnings })
            } else {
                desk.run(EraseParticipant { domain, ids, reason, documents, despite_warnings })
            }?;
        }
        erasure.keeps_no &= !loses_no;
        shell.tell("warning", &erasure.warnings);
        shell.answer(as_json(&erasure, dry_run), lines(&erasure, dry_run, loses_no))
    }

    /// For someone who was erased before.
    fn forget_kept_no(self, shell: &Shell) -> Result<()> {
        let change = GuardedChange::ForgetErasedNo { domain: self.domain, ids: self.ids };
        let gains = shell.desk.run(PreviewGuard { change: change.clone() })?.gains;
        let ids = Vec::from_iter(gains.iter().flat_map(|gain| written(&gain.ids)));
        if !self.dry_run && !self.allow_yes {
            return Err(fault::erasure_would_forget_no(ids).into());
        }
        if !self.dry_run {
            shell.desk.run(PassGuard { change, reason: self.reason.unwrap_or_default() })?;
        }
        let verb = if self.dry_run { "Would forget" } else { "Forgot" };
        let line = format!("{verb} the no that was kept of {}.", ids.join(", "));
        shell.answer(json!({"erased": !self.dry_run, "ids": ids, "documents": 0, "keepsNo": false}), [line])
    }
}

fn written(ids: &[Id]) -> Vec<String> {
    ids.iter().map(Id::written).collect()
}

fn as_json(erasure: &Erasure, dry_run: bool) -> Value {
    let mention = |mention: &Mention| json!({"document": mention.document, "draft": mention.is_draft, "ids": written(&mention.ids), "place": mention.place});
    json!({
        "erased": !dry_run,
        "ids": written(&erasure.ids),
        "documents": erasure.documents,
        "drafts": erasure.drafts,
        "scans": erasure.scans,
        "keepsNo": erasure.keeps_no,
        "mentionsErased": erasure.mentions_erased,
        "mentionsStaying": Vec::from_iter(erasure.mentions_staying.iter().map(mention)),
        "backups": Vec::from_iter(erasure.backups.iter().map(backup::as_json)),
        "replacedStores": Vec::from_iter(erasure.replaced.iter().map(|folder| folder.display().to_string())),
        "targets": erasure.targets,
        "exports": Vec::from_iter(erasure.exports.iter().map(|file| file.at)),
    })
}

fn lines(erasure: &Erasure, dry_run: bool, loses_no: bool) -> Vec<String> {
    let Erasure { documents, drafts, scans, mentions_erased, .. } = erasure;
    let verb = if dry_run { "Would erase" } else { "Erased" };
    let ids = written(&erasure.ids).join(", ");
    let mut lines = vec![format!("{verb} {ids}. Documents: {documents}. Drafts: {drafts}. Scans: {scans}.")];
    if *mentions_erased > 0 {
        lines.push(format!("{verb} texts that name them in other people's documents and drafts: {mentions_erased}."));
    }
    if erasure.keeps_no {
        lines.push("Their no stays, as a salted hash of each id, until a new consent is signed.".to_owned());
    }
    if loses_no {
        lines.push(format!("{verb} their no too. Under opt-out rules their data can then be released again."));
    }
    lines.extend(erasure.mentions_staying.iter().map(staying));
    lines.extend(erasure.backups.iter().map(|backup| format!("Still in the backup {}", backup.file.display())));
    lines.extend(
        erasure.replaced.iter().map(|folder| format!("Perhaps still in the replaced store {}", folder.display())),
    );
    lines.extend(erasure.targets.iter().map(|name| format!("Perhaps still at the target {name}")));
    lines.extend(erasure.exports.iter().map(|file| format!("Perhaps still in the file saved at {}", file.at)));
    lines
}

fn staying(mention: &Mention) -> String {
    let place = match mention.place {
        MentionPlace::Ids => "among the ids",
        MentionPlace::Field => "in a field",
        MentionPlace::Signature => "as a signer",
    };
    let kind = if mention.is_draft { "draft" } else { "document" };
    format!("Still {place} of the {kind} {} of {}", mention.document, written(&mention.ids).join(", "))
}
