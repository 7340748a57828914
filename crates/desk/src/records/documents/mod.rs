//! Finding documents and looking at them.

mod view;

use cdesk_exchange::table::{self, Separator};
use cdesk_model::{Day, DocumentId, Fact, Language, Result, Right, TemplateKey, TemplateType, Zone};
use cdesk_store::{Action, DocumentFilter, Event, Transaction};
use serde::{Deserialize, Serialize};
use ts_rs::TS;
pub(crate) use view::counts;
pub use view::{DocumentRow, DocumentView, GivenAnswer, GivenSignature};

use crate::kernel::PHRASES;
use crate::kernel::operation::{Needs, Scope};
use crate::kernel::pages::Pages;
use crate::kernel::work::{Forms, Work};
use crate::records::completion;
use crate::{Desk, File};

const LONGEST_PAGE: u32 = 1000;

operations! {
    /// The latest first, at most 1000 at a time.
    list_documents(ListDocuments { query: DocumentQuery, skip: u32, most: u32 }) -> DocumentList where Read;
    /// The same list in full, as CSV for Excel in that language. It keeps to the domains that the user may export.
    save_documents(SaveDocuments { query: DocumentQuery, language: Language }) -> File where Export;
    show_document(ShowDocument { id: DocumentId }) -> DocumentView where Read in Scope::Document(*id);
    /// The signed form, or the scans of a paper one, or else a transcript. With `scans`, the scans in any case.
    open_pdf(OpenPdf { id: DocumentId, scans: Option<bool> }) -> Pages where Read in Scope::Document(*id);
}

/// Every part that is given must match.
#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(optional_fields = nullable)]
pub struct DocumentQuery {
    pub domain: Option<String>,
    pub template: Option<TemplateKey>,
    pub kind: Option<TemplateType>,
    pub qc: Option<String>,
    /// Part of a participant's id, or a document's whole id.
    pub search: Option<String>,
    /// Days of signing, both days included.
    pub from: Option<Day>,
    pub to: Option<Day>,
}

#[derive(Debug, Serialize, TS)]
pub struct DocumentList {
    pub total: u32,
    pub rows: Vec<DocumentRow>,
}

impl DocumentQuery {
    /// Keeps to the domains in which the user has the right.
    fn filter(&self, work: &Work, tx: &Transaction, right: Right) -> Result<DocumentFilter> {
        let domains = work.domains(tx, right, self.domain.as_deref())?;
        let searched = tx.domains()?.into_iter().find(|domain| domains.contains(&domain.name));
        let zone = searched.map_or_else(Zone::of_device, |domain| domain.time_zone);
        Ok(DocumentFilter {
            domains,
            template: self.template.clone(),
            kind: self.kind,
            qc: self.qc.clone(),
            search: self.search.clone(),
            from: self.from.map(|day| zone.start_of(day)),
            before: self.to.and_then(|day| day.0.tomorrow().ok()).map(|day| zone.start_of(Day(day))),
        })
    }
}

impl Desk {
    /// What `keep` makes of every matching document, in the order of storing, for a program.
    pub fn all_documents<T>(&self, query: &DocumentQuery, keep: impl Fn(DocumentRow) -> T) -> Result<Vec<T>> {
        self.work(Needs::Right(Right::Export), Scope::Anywhere, Vec::new(), |work| all_documents(work, query, keep))
    }
}

fn all_documents<T>(work: &Work, query: &DocumentQuery, keep: impl Fn(DocumentRow) -> T) -> Result<Vec<T>> {
    work.read(|tx| {
        let mut forms = Forms::default();
        let mut kept = Vec::new();
        let ids = tx.document_ids(&query.filter(work, tx, Right::Export)?)?;
        let running = work.start_job(ids.len());
        for id in ids {
            running.advance(1)?;
            let (form, document) = forms.document(work, tx, id)?;
            kept.push(keep(DocumentRow::of(form, &document)));
        }
        Ok(kept)
    })
}

fn list_documents(work: &Work, ListDocuments { query, skip, most }: ListDocuments) -> Result<DocumentList> {
    work.read(|tx| {
        let filter = query.filter(work, tx, Right::Read)?;
        let mut forms = Forms::default();
        let documents = tx.documents(&filter, skip, most.min(LONGEST_PAGE))?;
        let rows =
            documents.iter().map(|document| Ok(DocumentRow::of(forms.get(work, tx, &document.template)?, document)));
        Ok(DocumentList { rows: rows.collect::<Result<_>>()?, total: tx.count_documents(&filter)? })
    })
}

fn save_documents(work: &Work, SaveDocuments { query, language }: SaveDocuments) -> Result<File> {
    let documents = all_documents(work, &query, |row| {
        let cells: [&dyn Fact; 8] =
            [&row.day, &row.kind_label, &row.template, &row.yes, &row.no, &row.scans, &row.qc.label, &row.id];
        (cells.map(|cell| cell.word(&language)), row.ids)
    })?;
    let id_types = documents.iter().flat_map(|(_, ids)| ids.types());
    let id_types = std::collections::BTreeSet::from_iter(id_types);
    let columns = ["date", "kind", "template", "yes", "no", "scans", "qc", "document"];
    let titles = columns.map(|column| PHRASES.say(&language, &format!("column.{column}"), &[]));
    let header = Vec::from_iter(id_types.iter().map(ToString::to_string).chain(titles));
    let rows = documents.iter().map(|(cells, ids)| {
        id_types.iter().map(|id_type| ids.of_type(id_type).join(" | ")).chain(cells.clone()).collect()
    });
    let csv = table::write_with(Separator::of_excel(&language), std::iter::once(header).chain(rows));
    work.audit(Event::on_device(Action::ListExported { rows: documents.len(), worklist: None }))?;
    Ok(File::new(&PHRASES.say(&language, "file.documents", &[]), "csv", csv))
}

fn show_document(work: &Work, ShowDocument { id }: ShowDocument) -> Result<DocumentView> {
    let (form, document) = work.read(|tx| work.document(tx, id))?;
    work.note_view(Action::DocumentViewed, id).map(|()| DocumentView::of(&form, &document))
}

fn open_pdf(work: &Work, OpenPdf { id, scans }: OpenPdf) -> Result<Pages> {
    let (form, document) = work.read(|tx| work.document(tx, id))?;
    work.note_view(Action::DocumentViewed, id)?;
    let signed = document.pdf.as_ref().filter(|_| document.is_drawn());
    let stored = if scans == Some(true) {
        document.bound_scans.as_ref().or(signed)
    } else {
        signed.or(document.bound_scans.as_ref())
    };
    let day = form.domain.time_zone.day_of(cdesk_model::dates::decision_date(&form, &document));
    // No participant's id: file names end up in lists of recent files.
    let name = format!("{day} {} {:.8}", form.template.key.name, id.to_string());
    match stored {
        Some(digest) => work.show(File::new(&name, "pdf", work.read(|tx| tx.file(digest))?), Some(id)),
        None => work.show_printed(&name, completion::lay_out(&form, &document)?, Some(id)),
    }
}
