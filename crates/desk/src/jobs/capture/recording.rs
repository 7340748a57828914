//! Recording documents from a file.

use std::path::Path;

use cdesk_exchange::json;
use cdesk_model::{DocumentId, Entry, Error, Form, Place, Problem, Result, Right, catalogue};
use cdesk_store::Transaction;
use jiff::{SignedDuration, Timestamp};

use crate::Desk;
use crate::jobs::capture::entry_files::Entries;
use crate::kernel::files;
use crate::kernel::operation::{Needs, Scope};
use crate::kernel::work::{Forms, Work};
use crate::records::intake::NewDocument;
use crate::records::scans::prepare_scan;
use crate::records::status::SaveEffect;

/// More than anyone reads before fixing the file.
const MOST_PROBLEMS: usize = 100;

#[derive(Debug)]
pub struct Recorded {
    pub ids: Vec<DocumentId>,
    /// What it does, if the file holds just one document.
    pub effect: Option<SaveEffect>,
    /// Of all documents, but no more than anyone reads.
    pub warnings: Vec<Problem>,
}

impl Desk {
    /// Saves the documents of a JSON or JSON Lines file, all or none. Scan paths are relative to `folder`.
    pub fn record(&self, file: &[u8], folder: &Path) -> Result<Vec<DocumentId>> {
        self.work(Needs::Right(Right::Record), Scope::Anywhere, Vec::new(), |work| {
            Entries::in_bytes(file, |entries| work.act(|tx| record_all(work, tx, entries, folder)))
        })
    }

    /// The same for a file of any length. Scan paths are relative to it.
    pub fn record_file(&self, path: &Path) -> Result<Vec<DocumentId>> {
        self.record_and_report(path).map(|recorded| recorded.ids)
    }

    /// The same, and says what the documents do.
    pub fn record_and_report(&self, path: &Path) -> Result<Recorded> {
        let folder = path.parent().unwrap_or(Path::new("."));
        self.work(Needs::Right(Right::Record), Scope::Anywhere, Vec::new(), |work| {
            Entries::in_file(path, |entries| work.act(|tx| report(work, tx, record_all(work, tx, entries, folder)?)))
        })
    }
}

/// Only once all are stored, since a withdrawal may stand before its consent in the file.
fn report(work: &Work, tx: &Transaction, ids: Vec<DocumentId>) -> Result<Recorded> {
    let mut effect = None;
    let mut warnings = Vec::new();
    for id in &ids {
        if warnings.len() >= MOST_PROBLEMS {
            break;
        }
        let Some(document) = tx.document(*id)? else { break };
        let participant = tx.owner_of(&document)?;
        let is_plain = matches!(&participant.records[..], [only] if only.has_yes()) && !participant.is_in_conflict();
        if is_plain && ids.len() > 1 {
            continue;
        }
        // Documents of a long file are dated a millisecond apart, which may run ahead of the clock.
        let now = participant.domain().time_zone.at(work.present()).max(document.stored_at);
        let found = SaveEffect::of(&participant, *id, now);
        if ids.len() == 1 {
            warnings = found.warnings.clone();
            effect = Some(found);
        } else {
            warnings.extend(found.warnings.into_iter().map(|warning| warning.within(id)));
        }
    }
    Ok(Recorded { ids, effect, warnings })
}

fn parse(line: usize, piece: &str) -> Result<Entry> {
    // Read again at its place in the file, so that the error names the right line.
    json::parse(piece).or_else(|_| json::parse(&("\n".repeat(line - 1) + piece)))
}

fn record_all(
    work: &Work,
    tx: &Transaction,
    Entries { count, pieces }: Entries,
    folder: &Path,
) -> Result<Vec<DocumentId>> {
    let mut forms = Forms::default();
    let mut ids = Vec::new();
    let mut problems = Vec::new();
    let mut now = work.now;
    let running = work.start_job(count);
    for piece in pieces {
        let (line, piece) = &piece?;
        running.advance(1)?;
        let recorded = parse(*line, piece).and_then(|entry| {
            let allowed = work.require(Right::Record, &Scope::domain(&entry.template.domain));
            let recorded = allowed.and_then(|()| {
                let form = forms.get(work, tx, &entry.template)?;
                record_one(work, tx, form, &entry, folder, now)
            });
            match recorded {
                Err(error) if count > 1 => Err(error.within(catalogue::TERMS.text("line", &[("line", line)]))),
                other => other,
            }
        });
        match recorded {
            Ok(id) => ids.push(id),
            Err(error) => problems.extend(error.problems),
        }
        if problems.len() >= MOST_PROBLEMS {
            break;
        }
        // Documents without a date of their own keep the order of the file.
        now = (work.desk.options.clock)().max(now + SignedDuration::from_millis(1));
    }
    Error::if_any(problems).map(|()| ids)
}

fn record_one(
    work: &Work,
    tx: &Transaction,
    form: &Form,
    entry: &Entry,
    folder: &Path,
    now: Timestamp,
) -> Result<DocumentId> {
    let mut scans = Vec::new();
    let mut unusable = Vec::new();
    for path in &entry.scans {
        let name = Path::new(path).file_name().map_or(path.into(), |name| name.to_string_lossy());
        match files::read(&folder.join(path)).and_then(|bytes| prepare_scan(form, &name, &bytes, now)) {
            Ok((scan, pdf)) => scans.push(tx.put_file(&pdf).map(|_| scan)?),
            Err(error) => unusable.extend(error.problems.into_iter().map(|p| p.at(Place::Scan(path.clone())))),
        }
    }
    let new_document = NewDocument::from_file(work, tx, form, &respelt(form, entry)?, scans, now)?;
    if !unusable.is_empty() {
        // The scan that could not be read is the cause; that none is attached only follows.
        let mut problems = new_document.problems().to_vec();
        problems.retain(|problem| problem.place != Some(Place::Property("scans".into())));
        problems.extend(unusable);
        return Err(Error { problems });
    }
    new_document.store(tx, form)
}

/// A file from a spreadsheet gives the same document as a clean one.
fn respelt(form: &Form, entry: &Entry) -> Result<Entry> {
    let mut entry = entry.clone();
    for field in &form.template.fields {
        if let Some(text) = entry.fields.get_mut(&field.name) {
            *text = field.respelt(text)?;
        }
    }
    Ok(entry)
}
