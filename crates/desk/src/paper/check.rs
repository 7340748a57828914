//! What was read from a draft's pages, for a person to check.

use std::collections::BTreeMap;

use cdesk_model::draft::{Doubt, Draft, Finding, Medium, PageReading, Sheet, Tally};
use cdesk_model::{Digest, Document, Form, Ids, Item, Localized, Part, Place, Problem, Refusal, Result, Role, Status};
use cdesk_store::Event;
use serde::Serialize;
use ts_rs::TS;

use super::{ConfirmSheets, IdentifyDraft, fault, sheets};
use crate::bedside::{self, DraftView};
use crate::work::Work;

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct PaperCheck {
    /// Each picture with its page number, if it has a code.
    pub sheets: Vec<(Digest, Option<usize>)>,
    pub missing_pages: Vec<usize>,
    pub repeated_pages: Vec<usize>,
    /// As printed at the foot. Absent if no page has a code.
    pub copy: Option<String>,
    pub is_participants_copy: bool,
    /// The scan that holds the pages.
    pub pdf: Option<Digest>,
    pub ids: Vec<PaperId>,
    /// By module name.
    pub answers: BTreeMap<String, PaperAnswer>,
    pub signatures: BTreeMap<Role, PaperField>,
}

#[derive(Serialize, TS)]
pub struct PaperId {
    pub name: String,
    pub label: Localized<String>,
    pub value: String,
    pub printed: bool,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct PaperAnswer {
    /// The marked box. Absent if all are empty, or in doubt.
    pub read: Option<Status>,
    pub doubt: Option<Doubt>,
    /// What would be saved. Absent until a person has settled the doubt.
    pub entered: Option<Status>,
    /// A person has entered something else than was read.
    pub corrected: bool,
    pub cut_outs: Vec<CutOut>,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct PaperField {
    pub signed: bool,
    pub doubt: Option<Doubt>,
    pub cut_outs: Vec<CutOut>,
}

/// A part of a picture, in millimetres.
#[derive(Serialize, TS)]
pub struct CutOut {
    pub picture: Digest,
    pub page: usize,
    /// Of the whole picture.
    pub size: [f32; 2],
    /// Left, top, width and height.
    pub area: [f32; 4],
}

impl PaperCheck {
    pub(crate) fn of(form: &Form, draft: &Draft) -> Option<Self> {
        let tally = (!draft.sheets.is_empty()).then(|| Tally::of(&draft.sheets))?;
        let ids = form.domain.id_types.iter().map(|kind| PaperId {
            name: kind.name.clone(),
            label: kind.label(),
            value: draft.entry.ids().written(&kind.name).unwrap_or_default(),
            printed: tally.0.iter().any(|reading| reading.ids.0.contains_key(&kind.name)),
        });
        let signatures = form.template.signers.iter().map(|signer| {
            let (read, cut_outs) =
                (tally.is_signed(&signer.role), cut_outs(&draft.sheets, |page| page.signatures.get(&signer.role)));
            (signer.role.clone(), PaperField { signed: read == Ok(true), doubt: read.err(), cut_outs })
        });
        let number = |sheet: &Sheet| sheet.reading.as_ref().map(|reading| reading.page);
        Some(Self {
            sheets: draft.sheets.iter().map(|sheet| (sheet.picture.clone(), number(sheet))).collect(),
            missing_pages: tally.missing_pages(),
            repeated_pages: tally.repeated_pages(),
            copy: tally.copy().map(|copy| cdesk_forms::copy_name(copy.number)),
            is_participants_copy: tally.copy().is_some_and(|copy| copy.for_participant),
            pdf: draft.bound_sheets.clone(),
            ids: ids.collect(),
            answers: asked(form).map(|part| (part.name().to_owned(), PaperAnswer::of(draft, part))).collect(),
            signatures: signatures.collect(),
        })
    }
}

impl PaperAnswer {
    fn of(draft: &Draft, part: &Part) -> Self {
        let read = Tally::of(&draft.sheets).answer(part.name());
        let entered = draft.entry.answers.get(part.name()).and_then(|answer| answer.parse().ok());
        Self {
            read: read.ok().flatten(),
            doubt: read.err(),
            entered,
            corrected: read.is_ok_and(|read| entered != Some(read.unwrap_or(sheets::unmarked(part)))),
            cut_outs: cut_outs(&draft.sheets, |page| page.answers.get(part.name())),
        }
    }
}

fn asked(form: &Form) -> impl Iterator<Item = &Part> {
    form.parts.iter().filter(|part| part.asks())
}

fn cut_outs<T>(sheets: &[Sheet], finding: impl Fn(&PageReading) -> Option<&Finding<T>>) -> Vec<CutOut> {
    let cut_out = |sheet: &Sheet| {
        let reading = sheet.reading.as_ref()?;
        Some(CutOut {
            picture: sheet.picture.clone(),
            page: reading.page,
            size: reading.size,
            area: finding(reading)?.area?,
        })
    };
    sheets.iter().filter_map(cut_out).collect()
}

/// What keeps a draft with sheets from being saved as this document.
pub fn problems(form: &Form, draft: &Draft, document: &Document) -> Vec<Problem> {
    if draft.sheets.is_empty() {
        return Vec::new();
    }
    let (tally, on_scans) = (Tally::of(&draft.sheets), |problem: Problem| problem.at(Place::Property("scans".into())));
    let says = |is_it: fn(Status) -> bool| form.parts.iter().any(|part| is_it(document.answer(part)));
    let mut problems = undecided(form, draft);
    // A page with no code may stand for a missing one. A no is never held up by its evidence.
    let missing = tally.missing_pages();
    if says(Status::is_yes) && missing.len() > draft.sheets.len() - tally.0.len() {
        problems.push(on_scans(fault::pages_missing(missing)));
    }
    let repeated = tally.repeated_pages();
    if says(Status::is_yes) && !repeated.is_empty() {
        problems.push(on_scans(fault::pages_repeated(repeated)));
    }
    let is_checked =
        draft.scans.iter().any(|scan| Some(&scan.pdf) == draft.bound_sheets.as_ref() && scan.checked_by.is_some());
    if !is_checked && (says(Status::is_yes) || says(Status::is_no)) {
        problems.push(on_scans(fault::pages_unchecked()));
    }
    problems
}

fn undecided(form: &Form, draft: &Draft) -> Vec<Problem> {
    let open = asked(form).filter(|part| !draft.entry.answers.contains_key(part.name()));
    open.map(|part| fault::reading_open(part.module.label()).at(Place::Module(part.name().to_owned()))).collect()
}

pub fn confirm_sheets(work: &Work, ConfirmSheets { draft }: ConfirmSheets) -> Result<DraftView> {
    bedside::edit(work, draft, |tx, form, draft| {
        let pdf = draft.bound_sheets.clone().ok_or_else(fault::sheet_gone)?;
        Refusal::if_any(undecided(form, draft))?;
        let scan = draft.scans.iter_mut().find(|scan| scan.pdf == pdf).ok_or_else(fault::sheet_gone)?;
        scan.checked_by = Some(work.user()?.name.clone());
        let answers = Vec::from_iter(asked(form).map(|part| PaperAnswer::of(draft, part)));
        let by_hand = answers.iter().filter(|answer| answer.corrected || answer.doubt.is_some()).count();
        tx.audit(Event::new("draft.pages_checked", draft.id).note(format!("{by_hand}; {}", answers.len())))
    })
}

pub fn identify_draft(work: &Work, IdentifyDraft { draft, ids }: IdentifyDraft) -> Result<DraftView> {
    bedside::edit(work, draft, |tx, form, draft| {
        if draft.medium != Medium::Paper {
            return Err(bedside::fault::draft_on_screen().into());
        }
        // Kept as typed if it is no id, so that the review reports it and no earlier value is saved in its place.
        let given = ids.into_iter().filter(|(_, value)| !value.trim().is_empty());
        let given = Ids::from_iter(given.map(|(kind, value)| {
            (kind.clone(), cdesk_model::saving::read_id(&form.domain, &kind, &value).unwrap_or(value))
        }));
        let printed = Tally::of(&draft.sheets).0.into_iter().flat_map(|reading| reading.ids.0.clone());
        draft.entry.ids = given.0.into_iter().chain(printed).collect();
        tx.put_draft(draft)?;
        bedside::refuse_conflict(tx, form, draft)
    })
}
