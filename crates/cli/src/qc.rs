use std::path::PathBuf;

use cdesk_desk::files;
use cdesk_desk::guarded_changes::{GuardedChange, PreviewGuard};
use cdesk_desk::quality::{AddId, AddScan, CheckDocument, HistoryEntry, ShowQuality};
use cdesk_model::{DocumentId, Fact, Id, QcProblem, QcProblemKind, Result};
use serde_json::json;

use crate::shell::{self, Shell};

const EXAMPLES: &str = r#"Examples:
  cdesk qc ID checked_no_faults
  cdesk qc ID checked_minor_faults --problem "date=Year is missing" --problem scan
  cdesk qc ID invalidated --reason "Filed under the wrong pseudonym""#;

/// Give a document a result of quality control, or show its history
///
/// With --json: {document, qc, counts, history: [{qc, change, by, at, reason, problems}]}, the latest first.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Qc {
    /// The document's id
    id: String,
    /// Usually checked_no_faults, checked_minor_faults, checked_major_faults, invalidated or not_checked
    result: Option<String>,
    /// Needed when the document ceases to count, or counts again
    #[arg(long, requires = "result")]
    reason: Option<String>,
    /// An open problem: signature, date, answer, id, scan, form or other
    #[arg(long = "problem", value_name = "KIND[=NOTE]", value_parser = problem, requires = "result")]
    problems: Vec<QcProblem>,
    /// Go ahead although a no ceases to count and an earlier yes returns
    #[arg(long, requires = "result")]
    allow_yes: bool,
}

/// Add a scan or an id to a saved document. What was signed stays as it is
///
/// An id is also added to the person's other documents that have none of its type. With --json: {documents: COUNT}.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("what").required(true))]
pub struct Attach {
    /// The document's id
    document: String,
    /// A PDF or a picture
    #[arg(long, value_name = "FILE", group = "what")]
    scan: Option<PathBuf>,
    /// A further id of the participant
    #[arg(long, value_name = "TYPE=VALUE", value_parser = shell::typed_id, group = "what")]
    id: Option<(String, String)>,
}

fn problem(text: &str) -> Result<QcProblem, String> {
    let (name, note) = text.split_once('=').unwrap_or((text, ""));
    let kind = QcProblemKind::ALL.into_iter().find(|kind| kind.name() == name.trim());
    let kind =
        kind.ok_or_else(|| format!("KIND is one of {}", QcProblemKind::ALL.map(QcProblemKind::name).join(", ")))?;
    Ok(QcProblem { kind, note: note.to_owned(), resolved: false })
}

impl Qc {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let id: DocumentId = self.id.parse()?;
        let language = &shell.language;
        let desk = shell.log_in()?;
        if let Some(result) = self.result {
            let problems = Some(self.problems);
            let allow_yes = Some(self.allow_yes);
            let effect = desk.run(CheckDocument { id, result, reason: self.reason, problems, allow_yes })?;
            shell.tell("warning", &effect.warnings);
        }
        let view = desk.run(ShowQuality { id })?;
        let history = view.history.iter().map(|entry| {
            let problems =
                entry.problems.iter().map(|p| json!({"kind": p.kind.name(), "note": p.note, "resolved": p.resolved}));
            json!({
                "qc": entry.result,
                "change": entry.result.is_none().then(|| entry.title.word(language)),
                "by": entry.by,
                "at": entry.at,
                "reason": entry.reason,
                "problems": Vec::from_iter(problems),
            })
        });
        let cells = |entry: &HistoryEntry| {
            let open = entry.problems.iter().filter(|problem| !problem.resolved);
            let open =
                open.map(|problem| format!(" [{}]", format!("{} {}", problem.kind.name(), problem.note).trim_end()));
            let remarks = entry.reason.clone() + &String::from_iter(open);
            vec![entry.at_label.word(language), entry.by.clone(), entry.title.word(language), remarks.trim().to_owned()]
        };
        let qc = &view.present.result.name;
        let counts = view.present.counts;
        let json = json!({"document": id, "qc": qc, "counts": counts, "history": Vec::from_iter(history)});
        shell.answer(json, shell::columns(view.history.iter().map(cells).collect()))
    }
}

impl Attach {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let id = self.document.parse()?;
        let mut documents = 1;
        if let Some(path) = self.scan {
            let bytes = files::read(&path)?;
            let name = path.file_name().unwrap_or_default();
            shell.log_in()?.run_with(AddScan { id, file_name: name.to_string_lossy().into_owned() }, bytes)?;
        } else if let Some((kind, value)) = self.id {
            let desk = shell.log_in()?;
            let participant = Id::new(kind, value);
            let preview =
                desk.run(PreviewGuard { change: GuardedChange::AddId { id, participant: participant.clone() } })?;
            documents = desk.run(AddId { id, participant })?;
            shell.tell("warning", &preview.warnings());
        }
        shell.answer(json!({"documents": documents}), [])
    }
}
