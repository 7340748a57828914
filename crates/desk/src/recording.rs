//! Completing documents, and recording them from a file.

use std::path::Path;

use cdesk_exchange::{fhir, json};
use cdesk_model::saving::{self, Circumstances, Origin};
use cdesk_model::{
    Digest, Document, DocumentId, Entry, Form, MediaType, Place, Problem, Refusal, Result, Right, Scan, catalogue,
};
use cdesk_store::{Event, Transaction};
use jiff::{SignedDuration, Timestamp};

use crate::door::{Needs, Scope};
use crate::entries::Entries;
use crate::evidence::seal;
use crate::session::Device;
use crate::status::SaveEffect;
use crate::work::{Forms, Work};
use crate::{Desk, clock, files};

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
    let (mut effect, mut warnings) = (None, Vec::new());
    for id in &ids {
        let Some(document) = tx.document(*id)?.filter(|_| warnings.len() < MOST_PROBLEMS) else { break };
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
    let (mut forms, mut ids, mut problems) = (Forms::default(), Vec::new(), Vec::new());
    let (mut now, running) = (work.now, work.start_job(count));
    for piece in pieces {
        let (line, piece) = &piece?;
        running.advance(1)?;
        let recorded = parse(*line, piece).and_then(|entry| {
            let recorded = work
                .require(Right::Record, &Scope::domain(&entry.template.domain))
                .and_then(|()| record_one(work, tx, forms.get(work, tx, &entry.template)?, &entry, folder, now));
            match recorded {
                Err(refusal) if count > 1 => Err(refusal.within(catalogue::TERMS.text("line", &[("line", line)]))),
                other => other,
            }
        });
        match recorded {
            Ok(id) => ids.push(id),
            Err(refusal) => problems.extend(refusal.problems),
        }
        if problems.len() >= MOST_PROBLEMS {
            break;
        }
        // Documents without a date of their own keep the order of the file.
        now = (work.desk.options.clock)().max(now + SignedDuration::from_millis(1));
    }
    Refusal::if_any(problems).map(|()| ids)
}

fn record_one(
    work: &Work,
    tx: &Transaction,
    form: &Form,
    entry: &Entry,
    folder: &Path,
    now: Timestamp,
) -> Result<DocumentId> {
    let (mut scans, mut unusable) = (Vec::new(), Vec::new());
    for path in &entry.scans {
        let name = Path::new(path).file_name().map_or(path.into(), |name| name.to_string_lossy());
        match files::read(&folder.join(path)).and_then(|bytes| prepare_scan(form, &name, &bytes, now)) {
            Ok((scan, pdf)) => scans.push(tx.put_file(&pdf).map(|_| scan)?),
            Err(refusal) => unusable.extend(refusal.problems.into_iter().map(|p| p.at(Place::Scan(path.clone())))),
        }
    }
    let entry = &respelt(form, entry)?;
    let (user, site) = (work.user()?.name.clone(), Device::read(tx)?.site);
    let circumstances = Circumstances { id: DocumentId::random(), now, user, site, origin: Origin::File, scans };
    let (mut document, mut problems) = saving::examine(form, entry, circumstances);
    if document.qc.kind != form.domain.settings.quality_control.initial() {
        work.require(Right::Check, &Scope::domain(&form.domain.name)).map_err(|refusal| refusal.within("qc"))?;
    }
    if !unusable.is_empty() {
        // The scan that could not be read is the cause; that none is attached only follows.
        problems.retain(|problem| problem.place != Some(Place::Property("scans".into())));
    }
    Refusal::if_any([problems, unusable].concat())?;
    if !entry.has_date() {
        document.outranks = clock::outranked(work, tx, form, &document)?;
    }
    Ok(complete(tx, form, document)?.id)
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

/// Checks a file and makes the PDF that is stored for it.
pub(crate) fn prepare_scan(form: &Form, name: &str, bytes: &[u8], now: Timestamp) -> Result<(Scan, Vec<u8>)> {
    let straightened = crate::paper::straightened(form, bytes).map_err(|refusal| refusal.within(name))?;
    let bytes = straightened.as_deref().unwrap_or(bytes);
    Refusal::if_any(Vec::from_iter(saving::check_scan_size(form, name, bytes.len())))?;
    let pdf = cdesk_forms::scan_to_pdf(name, bytes)?;
    let scan = Scan {
        file_name: name.to_owned(),
        media_type: MediaType::of(bytes).map_or("application/octet-stream", MediaType::mime).to_owned(),
        size: bytes.len(),
        pdf: Digest::of(&pdf),
        added_at: form.domain.time_zone.at(now),
        checked_by: None,
    };
    Ok((scan, pdf))
}

/// Joins the stored scans into one stored PDF.
pub(crate) fn bind_scans(tx: &Transaction, scans: &[Scan]) -> Result<Option<Digest>> {
    if scans.is_empty() {
        return Ok(None);
    }
    let pdfs: Vec<_> = scans.iter().map(|scan| tx.file(&scan.pdf)).collect::<Result<_>>()?;
    tx.put_file(&cdesk_forms::join(&Vec::from_iter(pdfs.iter().map(Vec::as_slice)))?).map(Some)
}

/// The form with the document's answers and signatures, and the answers attached for programs.
pub(crate) fn lay_out(form: &Form, document: &Document) -> Result<cdesk_forms::Printed> {
    cdesk_forms::filled(form, document, Some(&fhir::response(form, document)?))
}

/// Makes the PDF of a checked document, whose scans are stored already, and stores both.
pub(crate) fn complete(tx: &Transaction, form: &Form, mut document: Document) -> Result<Document> {
    document.bound_scans = bind_scans(tx, &document.scans)?;
    document.pdf = if document.is_drawn() {
        let (seal, response) = (seal::in_use(tx, document.stored_at.timestamp())?, fhir::response(form, &document)?);
        Some(tx.put_file(&cdesk_forms::sealed(form, &document, Some(&response), &seal)?)?)
    } else {
        document.bound_scans.clone()
    };
    tx.put_document(form, &document, Event::new("document.recorded", document.id)).map(|()| document)
}
