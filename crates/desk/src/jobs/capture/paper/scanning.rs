//! Reading pages without making a draft.

use std::path::PathBuf;

use cdesk_model::draft::PageReading;
use cdesk_model::{Error, Form, Ids, Language, Problem, Result, Right};

use super::adding::other_copy;
use super::fault;
use super::reader::{Content, IncomingPage, PageReader};
use crate::Desk;
use crate::kernel::files;
use crate::kernel::operation::{Needs, Scope};

pub struct ScanReport {
    pub form: Form,
    pub language: Option<Language>,
    pub ids: Ids,
    /// None for a form that gICS printed.
    pub readings: Vec<PageReading>,
    /// Why other pages were not read.
    pub left_out: Vec<Problem>,
}

impl Desk {
    /// Reads the form that most of the pages are of.
    pub fn scan(&self, paths: &[PathBuf]) -> Result<ScanReport> {
        self.work(Needs::Right(Right::Browse), Scope::Anywhere, Vec::new(), |work| {
            let reader = PageReader::to_report(work)?;
            let mut incoming_pages = Vec::new();
            for path in paths {
                incoming_pages.extend(reader.read(work, &path.display().to_string(), &files::read(path)?)?);
            }
            report(&reader, &incoming_pages)
        })
    }
}

fn report(reader: &PageReader, incoming_pages: &[IncomingPage]) -> Result<ScanReport> {
    let copy = |incoming: &IncomingPage| incoming.reading().map(|reading| reading.copy);
    let pages_like = |this: &&IncomingPage| {
        incoming_pages.iter().filter(|other| copy(other).is_some() && copy(other) == copy(this)).count()
    };
    let leader = incoming_pages.iter().filter(|incoming| incoming.identity().is_some()).rev().max_by_key(pages_like);
    let identity = leader.and_then(IncomingPage::identity);
    let ours = leader.and_then(copy);

    let mut readings = Vec::new();
    let mut left_out = Vec::new();
    for incoming in incoming_pages {
        let objection = match &incoming.content {
            Content::Unknown(_) if identity.is_some() && ours.is_none() => None,
            Content::Unknown(problem) | Content::Refused(problem) => Some(problem.clone()),
            Content::Read(its, _) | Content::Gics(its) => identity.and_then(|identity| {
                let other_person = || {
                    (its.ids != identity.ids)
                        .then(|| fault::page_of_other_participant(Vec::from_iter(its.ids.iter().map(|id| id.value))))
                };
                reader
                    .other_form(its, &identity.template)
                    .or_else(|| other_copy(copy(incoming)?, ours?))
                    .or_else(other_person)
            }),
        };
        match objection {
            Some(problem) => left_out.push(incoming.locate(problem)),
            None => readings.extend(incoming.reading().cloned()),
        }
    }
    let Some(identity) = identity.cloned() else { return Err(Error { problems: left_out }) };
    Ok(ScanReport {
        form: reader.form(&identity.template)?,
        language: identity.language,
        ids: identity.ids,
        readings,
        left_out,
    })
}
