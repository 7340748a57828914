//! The pictures of a file, each with what it turns out to be.

use cdesk_model::draft::{PageReading, Sheet};
use cdesk_model::{Digest, Error, Form, Ids, Item, Language, Problem, Result, Right, Study, TemplateKey, saving};
use cdesk_paper::{Found, GicsCode, Page};

use super::fault;
use crate::kernel::PHRASES;
use crate::kernel::progress::Running;
use crate::kernel::work::Work;

/// Which form a page is of, and whose.
#[derive(Clone)]
pub struct FormIdentity {
    pub template: TemplateKey,
    pub language: Option<Language>,
    pub ids: Ids,
}

pub enum Content {
    Read(FormIdentity, PageReading),
    /// The first page of a form that gICS printed.
    Gics(FormIdentity),
    /// No code, or none that could be made out.
    Unknown(Problem),
    /// A code that rules reading out.
    Refused(Problem),
}

pub struct IncomingPage {
    pub content: Content,
    /// A JPEG. Empty if pictures were not asked for.
    pub picture: Vec<u8>,
    pub file_name: String,
    /// Its place in a file of several.
    position: Option<usize>,
}

impl IncomingPage {
    pub fn identity(&self) -> Option<&FormIdentity> {
        match &self.content {
            Content::Read(identity, _) | Content::Gics(identity) => Some(identity),
            Content::Unknown(_) | Content::Refused(_) => None,
        }
    }

    pub fn reading(&self) -> Option<&PageReading> {
        if let Content::Read(_, reading) = &self.content { Some(reading) } else { None }
    }

    pub fn sheet(&self) -> Sheet {
        Sheet {
            picture: Digest::of(&self.picture),
            file_name: self.file_name.clone(),
            reading: self.reading().cloned(),
        }
    }

    /// To be entered by hand, whatever its code says.
    pub fn unread(self, reason: Problem) -> Self {
        Self { content: Content::Unknown(reason), ..self }
    }

    /// Names the file, and the page in it.
    pub fn locate(&self, problem: Problem) -> Problem {
        match &self.position {
            Some(page) => problem.within(PHRASES.text("file.page", &[("file", &self.file_name), ("page", page)])),
            None => problem.within(&self.file_name),
        }
    }
}

/// Reads pages as the forms of the studies in which the user has a right.
pub struct PageReader {
    studies: Vec<Study>,
    keeps_pictures: bool,
}

impl PageReader {
    pub fn to_record(work: &Work) -> Result<Self> {
        Ok(Self { studies: studies(work, Right::Record)?, keeps_pictures: true })
    }

    pub fn to_report(work: &Work) -> Result<Self> {
        Ok(Self { studies: studies(work, Right::Browse)?, keeps_pictures: false })
    }

    pub fn form(&self, key: &TemplateKey) -> Result<Form> {
        let study = self.studies.iter().find(|study| study.template(key).is_some());
        study.ok_or_else(|| fault::gics_form_unknown(key))?.form(key)
    }

    /// The blank backs of sheets are dropped.
    pub fn read(&self, work: &Work, file_name: &str, file: &[u8]) -> Result<Vec<IncomingPage>> {
        let within_file = |error: Error| error.within(file_name);
        let count = cdesk_paper::count_pictures(file).map_err(within_file)?;
        let running = (count > 1).then(|| work.start_job(count));
        let incoming_pages = self.incoming_pages(file_name, file, count, running.as_ref()).map_err(within_file)?;
        if incoming_pages.is_empty() {
            Err(fault::no_page_found().within(file_name).into())
        } else {
            Ok(incoming_pages)
        }
    }

    fn incoming_pages(
        &self,
        file_name: &str,
        file: &[u8],
        count: usize,
        running: Option<&Running>,
    ) -> Result<Vec<IncomingPage>> {
        let mut incoming_pages = Vec::new();
        let mut position = 0;
        cdesk_paper::each_picture(file, |picture, orientation| {
            position += 1;
            let mut arrive = |content, page: Option<&Page>| -> Result<()> {
                let picture = match page {
                    _ if !self.keeps_pictures => Vec::new(),
                    Some(page) => page.straightened(orientation)?,
                    None => cdesk_paper::as_it_is(&picture, orientation)?,
                };
                incoming_pages.push(IncomingPage {
                    content,
                    picture,
                    file_name: file_name.to_owned(),
                    position: (count > 1).then_some(position),
                });
                Ok(())
            };
            match cdesk_paper::find(&picture) {
                Found::Pages(pages) => pages.iter().try_for_each(|page| arrive(self.content(page)?, Some(page)))?,
                Found::Gics(code) => arrive(self.gics(code).unwrap_or_else(Content::Refused), None)?,
                Found::Newer => arrive(Content::Refused(fault::code_newer()), None)?,
                Found::Illegible => arrive(Content::Unknown(fault::code_illegible()), None)?,
                Found::Nothing if count > 1 && picture.is_blank() => {}
                Found::Nothing => arrive(Content::Unknown(fault::no_page_found()), None)?,
            }
            running.iter().try_for_each(|running| running.advance(1))
        })?;
        Ok(incoming_pages)
    }

    fn content(&self, page: &Page) -> Result<Content> {
        let mut keys = self.studies.iter().flat_map(|study| &study.templates).map(|template| &template.key);
        let Some(key) = keys.find(|key| page.code.names(key)) else {
            return Ok(Content::Refused(fault::form_unknown()));
        };
        let form = self.form(key)?;
        let language = page.code.language.parse().ok().filter(|language| form.template.languages().contains(language));
        Ok(match page.read(&form) {
            Ok(reading) => {
                Content::Read(FormIdentity { template: key.clone(), language, ids: reading.ids.clone() }, reading)
            }
            Err(problem) => Content::Refused(problem),
        })
    }

    fn gics(&self, GicsCode { template, ids }: GicsCode) -> Result<Content, Problem> {
        let form = self.form(&template).map_err(|_| fault::gics_form_unknown(&template))?;
        // gICS escapes nothing, so a part that is no id of this domain may be a piece of something else.
        let ids = ids
            .into_iter()
            .filter_map(|(kind, value)| Some((kind.clone(), saving::read_id(&form.domain, &kind, &value).ok()?)));
        Ok(Content::Gics(FormIdentity { template, language: None, ids: ids.collect() }))
    }

    /// Why a page of `identity` is not part of the form of `template`, if it is not.
    pub fn other_form(&self, identity: &FormIdentity, template: &TemplateKey) -> Option<Problem> {
        let other = self.form(&identity.template).ok().filter(|_| identity.template != *template)?.template;
        Some(fault::page_of_other_form(other.label(), other.printed_version()))
    }
}

fn studies(work: &Work, right: Right) -> Result<Vec<Study>> {
    work.read(|tx| work.domains(tx, right, None)?.iter().map(|domain| work.study(tx, domain)).collect())
}
