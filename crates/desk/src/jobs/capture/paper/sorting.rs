//! From a file with any number of forms to a draft for each.

use cdesk_model::draft::{Draft, Medium, Tally};
use cdesk_model::fault::template_is_draft;
use cdesk_model::{Entry, Error, Form, Item, Problem, Result};
use cdesk_store::{Action, Event, Transaction};

use super::intake::{Content, IncomingPage, Origin, PageReader};
use super::{SortPages, Taken, sheets};
use crate::jobs::capture::bedside::DraftView;
use crate::kernel::work::Work;

/// The pages of one form.
struct PagesOfForm {
    origin: Origin,
    pages: Vec<IncomingPage>,
}

impl PagesOfForm {
    fn tally(&self) -> Tally<'_> {
        Tally(self.pages.iter().filter_map(IncomingPage::reading).collect())
    }

    fn is_complete(&self) -> bool {
        self.tally().copy().is_some_and(|copy| self.pages.len() >= copy.pages)
    }
}

pub fn sort_pages(work: &Work, SortPages { file_name }: SortPages) -> Result<Taken> {
    let intake = PageReader::to_record(work)?;
    let (forms_pages, left_out) = forms_pages(intake.read(work, &file_name, &work.upload)?);
    if forms_pages.is_empty() {
        return Err(Error { problems: left_out });
    }
    let whole_file = (forms_pages.len() == 1 && left_out.is_empty()).then_some(work.upload.as_slice());
    work.act(|tx| {
        // Piles of one file are different forms, so none continues a draft that another has begun.
        let mut earlier =
            tx.drafts(&Vec::from_iter(forms_pages.iter().map(|form_pages| form_pages.origin.template.domain.clone())))?;
        let mut drafts = Vec::new();
        for form_pages in &forms_pages {
            let form = intake.form(&form_pages.origin.template)?;
            let mut draft = match earlier.iter().position(|draft| continues(form_pages, draft)) {
                Some(index) => earlier.remove(index),
                None => begin(work, tx, &form, &form_pages.origin)?,
            };
            let is_new = |page: &&IncomingPage| draft.sheets.iter().all(|sheet| sheet.picture != page.sheet().picture);
            let pages = Vec::from_iter(form_pages.pages.iter().filter(is_new));
            if !pages.is_empty() {
                sheets::add(work, tx, &form, &mut draft, &pages, whole_file)?;
            }
            drafts.push(DraftView::of(work, tx, &form, &draft)?.row);
        }
        Ok(Taken { drafts, left_out })
    })
}

fn forms_pages(incoming_pages: Vec<IncomingPage>) -> (Vec<PagesOfForm>, Vec<Problem>) {
    let mut forms_pages = Vec::<PagesOfForm>::new();
    let mut loose = Vec::new();
    let mut left_out = Vec::new();
    let mut last = None::<usize>;
    for incoming in incoming_pages {
        let (origin, known) = match &incoming.content {
            Content::Refused(problem) => {
                left_out.push(incoming.locate(problem.clone()));
                last = None;
                continue;
            }
            Content::Unknown(problem) => {
                match last.map(|last| &mut forms_pages[last]).filter(|form_pages| !form_pages.is_complete()) {
                    Some(form_pages) => form_pages.pages.push(incoming),
                    None => loose.push((incoming.locate(problem.clone()), incoming)),
                }
                continue;
            }
            Content::Gics(origin) => (origin, None),
            Content::Read(origin, reading) => {
                let same = forms_pages.iter().rposition(|form_pages| {
                    form_pages.origin.template == origin.template && form_pages.tally().copy() == Some(reading.copy)
                });
                // Photocopies of one blank form share its number. There, each first page begins another person's.
                let may_be_another = origin.ids.0.is_empty() && reading.page == 1;
                (origin, same.filter(|same| !may_be_another || forms_pages[*same].tally().count(1) == 0))
            }
        };
        let index = known.unwrap_or_else(|| {
            forms_pages.push(PagesOfForm { origin: origin.clone(), pages: Vec::new() });
            forms_pages.len() - 1
        });
        forms_pages[index].pages.push(incoming);
        last = Some(index);
    }
    match &mut forms_pages[..] {
        [only] if left_out.is_empty() => only.pages.extend(loose.into_iter().map(|(_, incoming)| incoming)),
        _ => left_out.extend(loose.into_iter().map(|(problem, _)| problem)),
    }
    (forms_pages, left_out)
}

/// Without printed ids, another picture of a page may be another person's photocopy, so such a pile only fills gaps.
fn continues(form_pages: &PagesOfForm, draft: &Draft) -> bool {
    let tally = Tally::of(&draft.sheets);
    let copy = form_pages.tally().copy();
    let is_there = |page: &IncomingPage| draft.sheets.iter().any(|sheet| sheet.picture == page.sheet().picture);
    let fills_a_gap = |page: &IncomingPage| {
        page.reading().is_none_or(|reading| !reading.ids.0.is_empty() || tally.count(reading.page) == 0)
    };
    draft.entry.template == form_pages.origin.template
        && tally.copy() == copy
        && form_pages.pages.iter().all(|page| is_there(page) || (copy.is_some() && fills_a_gap(page)))
}

fn begin(work: &Work, tx: &Transaction, form: &Form, origin: &Origin) -> Result<Draft> {
    if !form.template.is_final() {
        return Err(template_is_draft(&origin.template).into());
    }
    let entry = Entry {
        language: Some(form.template.language.clone()),
        ..Entry::new(origin.template.clone(), Default::default())
    };
    let draft = Draft::new(Medium::Paper, entry, &work.user()?.name, form.domain.time_zone.at(work.now));
    tx.audit(Event::about(draft.id, Action::DraftStarted { template: origin.template.clone() })).map(|()| draft)
}
