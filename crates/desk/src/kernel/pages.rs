//! PDFs on the screen. An operation that has checked the right to a PDF puts it in the cache and hands out a ticket,
//! for which page images and the file itself can be had until the user logs out.

use std::collections::VecDeque;
use std::sync::Arc;

use cdesk_forms::{Layout, Printed};
use cdesk_model::{Digest, DocumentId, Result, Right};
use cdesk_store::{Action, Event};
use serde::Serialize;
use ts_rs::TS;

use crate::File;
use crate::kernel::fault;
use crate::kernel::operation::Scope;
use crate::kernel::work::Work;

const CACHED_PDFS: usize = 12;

operations! {
    /// A PNG. Pages count from 0, and the width is in pixels.
    page_image(PageImage { ticket: Digest, page: usize, width: u32 }) -> File where Login;
    /// A participant's document needs the right to export in its domain.
    download_pdf(DownloadPdf { ticket: Digest }) -> File where Login;
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Pages {
    pub ticket: Digest,
    pub count: usize,
    /// Whether the user may save or print it, and not only look at it.
    pub may_save: bool,
}

struct CachedPdf {
    ticket: Digest,
    content: Content,
    /// Saving a copy of a participant's document is audited.
    document: Option<DocumentId>,
}

enum Content {
    Pdf(File),
    /// With the layout that it was written from, whose pages are quicker to draw.
    Printed(File, Layout),
    /// Under this name it becomes a PDF if someone saves it.
    Preview(String, Layout),
}

/// The PDFs shown last, newest first.
#[derive(Default)]
pub(crate) struct PdfCache(VecDeque<Arc<CachedPdf>>);

/// With the login, or with an erased participant, goes what the typesetter has kept.
impl Drop for PdfCache {
    fn drop(&mut self) {
        cdesk_forms::forget();
    }
}

impl Work<'_> {
    pub(crate) fn show(&self, file: File, document: Option<DocumentId>) -> Result<Pages> {
        self.cache_pdf(Digest::of(&file.bytes), Content::Pdf(file), document)
    }

    pub(crate) fn show_printed(&self, name: &str, printed: Printed, document: Option<DocumentId>) -> Result<Pages> {
        let file = File::new(name, "pdf", printed.pdf);
        let Some(layout) = printed.layout else { return self.show(file, document) };
        self.cache_pdf(Digest::of(&file.bytes), Content::Printed(file, layout), document)
    }

    pub(crate) fn show_layout(&self, name: String, layout: Layout) -> Result<Pages> {
        self.cache_pdf(Digest::of(uuid::Uuid::new_v4()), Content::Preview(name, layout), None)
    }

    fn cache_pdf(&self, ticket: Digest, content: Content, document: Option<DocumentId>) -> Result<Pages> {
        let count = match &content {
            Content::Pdf(file) => cdesk_forms::page_count(&file.bytes)?,
            Content::Printed(_, layout) | Content::Preview(_, layout) => layout.page_count(),
        };
        let pages = Pages { ticket, count, may_save: self.require_saving(document).is_ok() };
        let user = self.user()?.id;
        let mut state = self.desk.state();
        let login = state.login.as_mut().filter(|login| login.user.id == user).ok_or_else(fault::login_needed)?;
        login.pdf_cache.0.retain(|cached_pdf| cached_pdf.ticket != pages.ticket);
        login.pdf_cache.0.push_front(Arc::new(CachedPdf { ticket: pages.ticket.clone(), content, document }));
        login.pdf_cache.0.truncate(CACHED_PDFS);
        Ok(pages)
    }

    /// A blank form is anyone's to take away.
    fn require_saving(&self, document: Option<DocumentId>) -> Result<()> {
        document.map_or(Ok(()), |id| self.require(Right::Export, &Scope::Draft(id)))
    }

    fn cached_pdf(&self, ticket: &Digest) -> Result<Arc<CachedPdf>> {
        let state = self.desk.state();
        let found =
            state.login.iter().flat_map(|login| &login.pdf_cache.0).find(|cached_pdf| cached_pdf.ticket == *ticket);
        Ok(found.ok_or_else(fault::pages_gone)?.clone())
    }
}

fn page_image(work: &Work, PageImage { ticket, page, width }: PageImage) -> Result<File> {
    let cached_pdf = work.cached_pdf(&ticket)?;
    let width = width.clamp(16, 2500);
    let png = match &cached_pdf.content {
        Content::Pdf(file) => cdesk_forms::page_png(&file.bytes, page, width)?,
        Content::Printed(_, layout) | Content::Preview(_, layout) => layout.page_png(page, width)?,
    };
    Ok(File::new("page", "png", png))
}

fn download_pdf(work: &Work, DownloadPdf { ticket }: DownloadPdf) -> Result<File> {
    let cached_pdf = work.cached_pdf(&ticket)?;
    work.require_saving(cached_pdf.document)?;
    let file = match &cached_pdf.content {
        Content::Pdf(file) | Content::Printed(file, _) => file.clone(),
        Content::Preview(name, layout) => File::new(name, "pdf", layout.pdf()?),
    };
    if let Some(document) = cached_pdf.document {
        work.audit(Event::about(document, Action::DocumentCopied).content(&file.bytes))?;
    }
    Ok(file)
}
