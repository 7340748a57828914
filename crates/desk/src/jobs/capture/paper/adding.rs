//! More pages for a draft that is open.

use cdesk_model::draft::{Draft, Medium, PrintedCopy, Tally};
use cdesk_model::{Error, Problem, Result};

use super::reader::{Content, IncomingPage, PageReader};
use super::{AddPages, Taken, fault, sheets};
use crate::jobs::capture::bedside::{self, DraftView};
use crate::kernel::work::Work;

pub fn add_pages(work: &Work, AddPages { draft, file_name, by_hand }: AddPages) -> Result<Taken> {
    let reader = PageReader::to_record(work)?;
    let incoming_pages = reader.read(work, &file_name, &work.upload)?;
    work.act(|tx| {
        let (form, mut draft) = bedside::open(work, tx, draft)?;
        if draft.medium != Medium::Paper {
            return Err(bedside::fault::draft_on_screen().into());
        }
        let (pages, left_out) = choose(&reader, &draft, incoming_pages, by_hand.unwrap_or_default());
        if pages.is_empty() {
            return Err(Error { problems: left_out });
        }
        let whole_file = left_out.is_empty().then_some(work.upload.as_slice());
        sheets::add(work, tx, &form, &mut draft, &Vec::from_iter(&pages), whole_file)?;
        Ok(Taken { drafts: vec![DraftView::of(work, tx, &form, &draft)?.row], left_out })
    })
}

/// The pages to take, and why the others are not.
fn choose(
    reader: &PageReader,
    draft: &Draft,
    incoming_pages: Vec<IncomingPage>,
    by_hand: bool,
) -> (Vec<IncomingPage>, Vec<Problem>) {
    let mut copy = Tally::of(&draft.sheets).copy();
    let objections =
        Vec::from_iter(incoming_pages.iter().map(|incoming| objection(reader, draft, &mut copy, incoming)));
    // Pages with no code come along with a form that is alone in its file, or that has no codes anyway.
    let is_unknown = |incoming: &IncomingPage| matches!(incoming.content, Content::Unknown(_));
    let is_alone =
        incoming_pages.iter().zip(&objections).all(|(incoming, objection)| objection.is_none() || is_unknown(incoming));
    let takes_unknown = is_alone && (objections.contains(&None) || (copy.is_none() && !draft.sheets.is_empty()));

    let mut pages = Vec::new();
    let mut left_out = Vec::new();
    for (incoming, objection) in incoming_pages.into_iter().zip(objections) {
        match objection {
            None => pages.push(incoming),
            Some(_) if takes_unknown => pages.push(incoming),
            Some(problem) if by_hand && may_be_overruled(draft, &incoming) => pages.push(incoming.unread(problem)),
            Some(problem) => left_out.push(incoming.locate(problem)),
        }
    }
    (pages, left_out)
}

/// The first page that fits decides the `copy`.
fn objection(
    reader: &PageReader,
    draft: &Draft,
    copy: &mut Option<PrintedCopy>,
    incoming: &IncomingPage,
) -> Option<Problem> {
    let identity = match &incoming.content {
        Content::Unknown(problem) | Content::Refused(problem) => return Some(problem.clone()),
        Content::Read(identity, _) | Content::Gics(identity) => identity,
    };
    if !is_same_person(draft, incoming) {
        return Some(fault::page_of_other_participant(Vec::from_iter(identity.ids.iter().map(|id| id.value))));
    }
    reader.other_form(identity, &draft.entry.template).or_else(|| {
        let its = incoming.reading()?.copy;
        other_copy(its, *copy.get_or_insert(its))
    })
}

pub fn other_copy(its: PrintedCopy, ours: PrintedCopy) -> Option<Problem> {
    let name = |copy: PrintedCopy| cdesk_forms::copy_name(copy.number);
    match its.number == ours.number {
        _ if its == ours => None,
        true if its.for_participant => Some(fault::page_of_participants_copy()),
        _ => Some(fault::page_of_other_copy(name(its), name(ours))),
    }
}

/// If both have ids, they must share one and differ in none.
fn is_same_person(draft: &Draft, incoming: &IncomingPage) -> bool {
    let Some(identity) = incoming.identity() else { return true };
    let ours = draft.entry.ids();
    let shared = Vec::from_iter(identity.ids.0.iter().filter_map(|(kind, value)| Some(ours.0.get(kind)? == value)));
    identity.ids.0.is_empty() || ours.is_empty() || (!shared.is_empty() && !shared.contains(&false))
}

/// A page may have been printed anew after a mishap. But it never is another person's, or another wording.
fn may_be_overruled(draft: &Draft, incoming: &IncomingPage) -> bool {
    is_same_person(draft, incoming)
        && incoming.identity().is_none_or(|identity| identity.template == draft.entry.template)
}
