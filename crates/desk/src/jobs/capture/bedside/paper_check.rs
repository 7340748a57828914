//! What was read from a draft's pages, for a person to check.

use std::collections::BTreeMap;

use cdesk_model::draft::{Doubt, Draft, Finding, PageReading, Sheet, Tally};
use cdesk_model::{Answer, Digest, Form, Localized, Part, Role, TemplateType};
use serde::Serialize;
use ts_rs::TS;

use super::paper_findings::{self, PaperFinding};
use crate::records::drafts::on_paper::{asked, unmarked};
use crate::records::drafts::review::Review;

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
    /// The names in `answers`, the most pressing first.
    pub answer_order: Vec<String>,
    pub signatures: BTreeMap<Role, PaperField>,
    /// What staff have to put right, the most pressing first.
    pub findings: Vec<PaperFinding>,
}

#[derive(Serialize, TS)]
pub struct PaperId {
    pub name: String,
    pub label: Localized<String>,
    pub value: String,
    /// It is in the code of a page, and cannot be changed.
    pub printed: bool,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct PaperAnswer {
    /// The marked box. Absent if all are empty, or in doubt.
    pub read: Option<Answer>,
    pub doubt: Option<Doubt>,
    /// Every box is empty on a consent. On a withdrawal or objection, most are meant to stay so.
    pub unanswered: bool,
    /// What would be saved. Absent until a person has settled the doubt.
    pub entered: Option<Answer>,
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
    pub(crate) fn of(form: &Form, draft: &Draft, review: &Review) -> Option<Self> {
        if draft.sheets.is_empty() {
            return None;
        }
        let tally = Tally::of(&draft.sheets);
        let ids = form.domain.id_types.iter().map(|kind| PaperId {
            name: kind.name.clone(),
            label: kind.label(),
            value: draft.entry.ids().written(&kind.name).unwrap_or_default(),
            printed: tally.0.iter().any(|reading| reading.ids.0.contains_key(&kind.name)),
        });
        let signatures = form.template.signers.iter().map(|signer| {
            let read = tally.is_signed(&signer.role);
            let cut_outs = cut_outs(&draft.sheets, |page| page.signatures.get(&signer.role));
            (signer.role.clone(), PaperField { signed: read == Ok(true), doubt: read.err(), cut_outs })
        });
        let number = |sheet: &Sheet| sheet.reading.as_ref().map(|reading| reading.page);
        let mut answers =
            Vec::from_iter(asked(form).map(|part| (part.name().to_owned(), PaperAnswer::of(form, draft, part))));
        answers.sort_by_key(|(_, answer)| answer.urgency());
        let mut check = Self {
            sheets: draft.sheets.iter().map(|sheet| (sheet.picture.clone(), number(sheet))).collect(),
            missing_pages: tally.missing_pages(),
            repeated_pages: tally.repeated_pages(),
            copy: tally.copy().map(|copy| cdesk_forms::copy_name(copy.number)),
            is_participants_copy: tally.copy().is_some_and(|copy| copy.for_participant),
            pdf: draft.bound_sheets.clone(),
            ids: ids.collect(),
            answer_order: answers.iter().map(|(name, _)| name.clone()).collect(),
            answers: answers.into_iter().collect(),
            signatures: signatures.collect(),
            findings: Vec::new(),
        };
        check.findings = paper_findings::of(form, draft, review, &check);
        Some(check)
    }
}

/// The most pressing first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Urgency {
    InDoubt,
    Unanswered,
    Read,
    PageMissing,
}

impl PaperAnswer {
    pub(crate) fn of(form: &Form, draft: &Draft, part: &Part) -> Self {
        let read = Tally::of(&draft.sheets).answer(part.name());
        let entered = draft.entry.answers.get(part.name()).and_then(|answer| answer.parse().ok());
        Self {
            read: read.ok().flatten(),
            doubt: read.err(),
            unanswered: form.template.kind == TemplateType::Consent && read == Ok(None),
            entered,
            corrected: read.is_ok_and(|read| entered != Some(read.unwrap_or(unmarked(part)))),
            cut_outs: cut_outs(&draft.sheets, |page| page.answers.get(part.name())),
        }
    }

    /// By what was read and not by what was entered since, so that no row moves away under a finger.
    fn urgency(&self) -> Urgency {
        match self.doubt {
            Some(Doubt::PageMissing) => Urgency::PageMissing,
            Some(_) => Urgency::InDoubt,
            None if self.unanswered => Urgency::Unanswered,
            None => Urgency::Read,
        }
    }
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
