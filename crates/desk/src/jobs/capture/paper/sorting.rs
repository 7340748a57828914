//! From a file with any number of forms to a draft for each.

use cdesk_model::draft::{Draft, Medium, Tally};
use cdesk_model::fault::template_is_draft;
use cdesk_model::{Entry, Error, Form, Item, Problem, Result};
use cdesk_store::{Action, Event, Transaction};

use super::reader::{Content, FormIdentity, IncomingPage, PageReader};
use super::{SortPages, Taken, sheets};
use crate::jobs::capture::bedside::DraftView;
use crate::kernel::work::Work;

/// The pages of one form.
struct PagesOfForm {
    identity: FormIdentity,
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
    let reader = PageReader::to_record(work)?;
    let (groups, left_out) = group_by_form(reader.read(work, &file_name, &work.upload)?);
    if groups.is_empty() {
        return Err(Error { problems: left_out });
    }
    let whole_file = (groups.len() == 1 && left_out.is_empty()).then_some(work.upload.as_slice());
    work.act(|tx| {
        // The forms of one file are different ones, so none continues a draft that another has begun.
        let mut earlier =
            tx.drafts(&Vec::from_iter(groups.iter().map(|group| group.identity.template.domain.clone())))?;
        let mut drafts = Vec::new();
        for group in &groups {
            let form = reader.form(&group.identity.template)?;
            let mut draft = match earlier.iter().position(|draft| continues(group, draft)) {
                Some(index) => earlier.remove(index),
                None => begin(work, tx, &form, &group.identity)?,
            };
            let is_new = |page: &&IncomingPage| draft.sheets.iter().all(|sheet| sheet.picture != page.sheet().picture);
            let pages = Vec::from_iter(group.pages.iter().filter(is_new));
            if !pages.is_empty() {
                sheets::add(work, tx, &form, &mut draft, &pages, whole_file)?;
            }
            drafts.push(DraftView::of(work, tx, &form, &draft)?.row);
        }
        Ok(Taken { drafts, left_out })
    })
}

fn group_by_form(incoming_pages: Vec<IncomingPage>) -> (Vec<PagesOfForm>, Vec<Problem>) {
    let mut groups = Vec::<PagesOfForm>::new();
    let mut loose = Vec::new();
    let mut left_out = Vec::new();
    let mut last = None::<usize>;
    for incoming in incoming_pages {
        let (identity, known) = match &incoming.content {
            Content::Refused(problem) => {
                left_out.push(incoming.locate(problem.clone()));
                last = None;
                continue;
            }
            Content::Unknown(problem) => {
                match last.map(|last| &mut groups[last]).filter(|group| !group.is_complete()) {
                    Some(group) => group.pages.push(incoming),
                    None => loose.push((incoming.locate(problem.clone()), incoming)),
                }
                continue;
            }
            Content::Gics(identity) => (identity, None),
            Content::Read(identity, reading) => {
                let same = groups.iter().rposition(|group| {
                    group.identity.template == identity.template && group.tally().copy() == Some(reading.copy)
                });
                // Photocopies of one blank form share its number. There, each first page begins another person's.
                let may_be_another = identity.ids.0.is_empty() && reading.page == 1;
                (identity, same.filter(|same| !may_be_another || groups[*same].tally().count(1) == 0))
            }
        };
        let index = known.unwrap_or_else(|| {
            groups.push(PagesOfForm { identity: identity.clone(), pages: Vec::new() });
            groups.len() - 1
        });
        groups[index].pages.push(incoming);
        last = Some(index);
    }
    match &mut groups[..] {
        [only] if left_out.is_empty() => only.pages.extend(loose.into_iter().map(|(_, incoming)| incoming)),
        _ => left_out.extend(loose.into_iter().map(|(problem, _)| problem)),
    }
    (groups, left_out)
}

/// Without printed ids, another picture of a page may be another person's photocopy, so such pages only fill gaps.
fn continues(group: &PagesOfForm, draft: &Draft) -> bool {
    let tally = Tally::of(&draft.sheets);
    let copy = group.tally().copy();
    let is_there = |page: &IncomingPage| draft.sheets.iter().any(|sheet| sheet.picture == page.sheet().picture);
    let fills_a_gap = |page: &IncomingPage| {
        page.reading().is_none_or(|reading| !reading.ids.0.is_empty() || tally.count(reading.page) == 0)
    };
    draft.entry.template == group.identity.template
        && tally.copy() == copy
        && group.pages.iter().all(|page| is_there(page) || (copy.is_some() && fills_a_gap(page)))
}

fn begin(work: &Work, tx: &Transaction, form: &Form, identity: &FormIdentity) -> Result<Draft> {
    if !form.template.is_final() {
        return Err(template_is_draft(&identity.template).into());
    }
    let entry = Entry {
        language: Some(form.template.language.clone()),
        ..Entry::new(identity.template.clone(), Default::default())
    };
    let draft = Draft::new(Medium::Paper, entry, &work.user()?.name, form.domain.time_zone.at(work.now));
    tx.audit(Event::about(draft.id, Action::DraftStarted { template: identity.template.clone() })).map(|()| draft)
}
