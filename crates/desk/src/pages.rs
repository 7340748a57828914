//! PDFs on the screen. An operation that has checked the right to a PDF puts it on the shelf and hands out a ticket,
//! for which page images and the file itself can be had until the user logs out.

use std::collections::VecDeque;
use std::sync::Arc;

use cdesk_model::{Digest, DocumentId, Result};
use cdesk_store::Event;
use serde::Serialize;
use ts_rs::TS;

use crate::work::Work;
use crate::{File, fault};

const SHELF_SIZE: usize = 12;

operations! {
    /// A PNG. Pages count from 0, and the width is in pixels.
    page_image(PageImage { ticket: Digest, page: usize, width: u32 }) -> File where Login;
    download_pdf(DownloadPdf { ticket: Digest }) -> File where Login;
}

#[derive(Debug, Serialize, TS)]
pub struct Pages {
    pub ticket: Digest,
    pub count: usize,
}

struct Shelved {
    ticket: Digest,
    file: File,
    /// Saving a copy of a participant's document is audited.
    document: Option<DocumentId>,
}

/// The PDFs shown last, newest first.
#[derive(Default)]
pub(crate) struct Shelf(VecDeque<Arc<Shelved>>);

/// With the login, or with an erased participant, goes what the typesetter has kept.
impl Drop for Shelf {
    fn drop(&mut self) {
        cdesk_forms::forget();
    }
}

impl Work<'_> {
    pub(crate) fn show(&self, file: File, document: Option<DocumentId>) -> Result<Pages> {
        let pages = Pages { ticket: Digest::of(&file.bytes), count: cdesk_forms::page_count(&file.bytes)? };
        let user = self.user()?.id;
        let mut state = self.desk.state();
        let login = state.login.as_mut().filter(|login| login.user.id == user).ok_or_else(fault::login_needed)?;
        login.shelf.0.retain(|shelved| shelved.ticket != pages.ticket);
        login.shelf.0.push_front(Arc::new(Shelved { ticket: pages.ticket.clone(), file, document }));
        login.shelf.0.truncate(SHELF_SIZE);
        Ok(pages)
    }

    fn shelved(&self, ticket: &Digest) -> Result<Arc<Shelved>> {
        let state = self.desk.state();
        let found = state.login.iter().flat_map(|login| &login.shelf.0).find(|shelved| shelved.ticket == *ticket);
        Ok(found.ok_or_else(fault::pages_gone)?.clone())
    }
}

fn page_image(work: &Work, PageImage { ticket, page, width }: PageImage) -> Result<File> {
    let png = cdesk_forms::page_png(&work.shelved(&ticket)?.file.bytes, page, width.clamp(16, 2500))?;
    Ok(File::new("page", "png", png))
}

fn download_pdf(work: &Work, DownloadPdf { ticket }: DownloadPdf) -> Result<File> {
    let shelved = work.shelved(&ticket)?;
    if let Some(document) = shelved.document {
        work.audit(Event::new("document.copied", document).content(&shelved.file.bytes))?;
    }
    Ok(shelved.file.clone())
}
