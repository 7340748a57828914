//! From a file with any number of forms to a draft for each.

use cdesk_model::draft::{Draft, Medium, Tally};
use cdesk_model::fault::template_is_draft;
use cdesk_model::{Entry, Form, Item, Problem, Refusal, Result};
use cdesk_store::{Event, Transaction};

use super::intake::{Arrival, Content, Intake, Origin};
use super::{SortPages, Taken, sheets};
use crate::jobs::capture::bedside::DraftView;
use crate::kernel::work::Work;

/// The pages of one form.
struct Pile {
    origin: Origin,
    pages: Vec<Arrival>,
}

impl Pile {
    fn tally(&self) -> Tally<'_> {
        Tally(self.pages.iter().filter_map(Arrival::reading).collect())
    }

    fn is_complete(&self) -> bool {
        self.tally().copy().is_some_and(|copy| self.pages.len() >= copy.pages)
    }
}

pub fn sort_pages(work: &Work, SortPages { file_name }: SortPages) -> Result<Taken> {
    let intake = Intake::to_record(work)?;
    let (piles, left_out) = piles(intake.read(work, &file_name, &work.upload)?);
    if piles.is_empty() {
        return Err(Refusal { problems: left_out });
    }
    let whole_file = (piles.len() == 1 && left_out.is_empty()).then_some(work.upload.as_slice());
    work.act(|tx| {
        // Piles of one file are different forms, so none continues a draft that another has begun.
        let mut earlier = tx.drafts(&Vec::from_iter(piles.iter().map(|pile| pile.origin.template.domain.clone())))?;
        let mut drafts = Vec::new();
        for pile in &piles {
            let form = intake.form(&pile.origin.template)?;
            let mut draft = match earlier.iter().position(|draft| continues(pile, draft)) {
                Some(index) => earlier.remove(index),
                None => begin(work, tx, &form, &pile.origin)?,
            };
            let is_new = |page: &&Arrival| draft.sheets.iter().all(|sheet| sheet.picture != page.sheet().picture);
            let pages = Vec::from_iter(pile.pages.iter().filter(is_new));
            if !pages.is_empty() {
                sheets::add(work, tx, &form, &mut draft, &pages, whole_file)?;
            }
            drafts.push(DraftView::of(work, tx, &form, &draft)?.row);
        }
        Ok(Taken { drafts, left_out })
    })
}

fn piles(arrivals: Vec<Arrival>) -> (Vec<Pile>, Vec<Problem>) {
    let (mut piles, mut loose, mut left_out) = (Vec::<Pile>::new(), Vec::new(), Vec::new());
    let mut last = None::<usize>;
    for arrival in arrivals {
        let (origin, known) = match &arrival.content {
            Content::Refused(problem) => {
                left_out.push(arrival.locate(problem.clone()));
                last = None;
                continue;
            }
            Content::Unknown(problem) => {
                match last.map(|last| &mut piles[last]).filter(|pile| !pile.is_complete()) {
                    Some(pile) => pile.pages.push(arrival),
                    None => loose.push((arrival.locate(problem.clone()), arrival)),
                }
                continue;
            }
            Content::Gics(origin) => (origin, None),
            Content::Read(origin, reading) => {
                let same = piles.iter().rposition(|pile| {
                    pile.origin.template == origin.template && pile.tally().copy() == Some(reading.copy)
                });
                // Photocopies of one blank form share its number. There, each first page begins another person's.
                let may_be_another = origin.ids.0.is_empty() && reading.page == 1;
                (origin, same.filter(|same| !may_be_another || piles[*same].tally().count(1) == 0))
            }
        };
        let index = known.unwrap_or_else(|| {
            piles.push(Pile { origin: origin.clone(), pages: Vec::new() });
            piles.len() - 1
        });
        piles[index].pages.push(arrival);
        last = Some(index);
    }
    match &mut piles[..] {
        [only] if left_out.is_empty() => only.pages.extend(loose.into_iter().map(|(_, arrival)| arrival)),
        _ => left_out.extend(loose.into_iter().map(|(problem, _)| problem)),
    }
    (piles, left_out)
}

/// Without printed ids, another picture of a page may be another person's photocopy, so such a pile only fills gaps.
fn continues(pile: &Pile, draft: &Draft) -> bool {
    let (tally, copy) = (Tally::of(&draft.sheets), pile.tally().copy());
    let is_there = |page: &Arrival| draft.sheets.iter().any(|sheet| sheet.picture == page.sheet().picture);
    let fills_a_gap = |page: &Arrival| {
        page.reading().is_none_or(|reading| !reading.ids.0.is_empty() || tally.count(reading.page) == 0)
    };
    draft.entry.template == pile.origin.template
        && tally.copy() == copy
        && pile.pages.iter().all(|page| is_there(page) || (copy.is_some() && fills_a_gap(page)))
}

fn begin(work: &Work, tx: &Transaction, form: &Form, origin: &Origin) -> Result<Draft> {
    if !form.template.is_released() {
        return Err(template_is_draft(&origin.template).into());
    }
    let entry = Entry {
        language: Some(form.template.language.clone()),
        ..Entry::new(origin.template.clone(), Default::default())
    };
    let draft = Draft::new(Medium::Paper, entry, &work.user()?.name, form.domain.time_zone.at(work.now));
    tx.audit(Event::new("draft.started", draft.id).note(origin.template.to_string())).map(|()| draft)
}
