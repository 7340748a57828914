//! Photographed pages of a paper form: what was read on each, and what they say together.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Answer, Digest, Form, Ids, Role};

/// A picture of a page in a draft.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Sheet {
    /// A stored JPEG, straightened if the page was found in it.
    pub picture: Digest,
    pub file_name: String,
    /// Absent for a page with no code, which is entered by hand.
    pub reading: Option<PageReading>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PageReading {
    pub copy: PrintedCopy,
    pub page: usize,
    /// Those that its code carries.
    pub ids: Ids,
    /// In millimetres.
    pub size: [f32; 2],
    /// By module name.
    pub answers: BTreeMap<String, Finding<Option<Answer>>>,
    pub signatures: BTreeMap<Role, Finding<bool>>,
}

/// What the pages of one printed form have in common.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PrintedCopy {
    pub number: u32,
    pub for_participant: bool,
    pub pages: usize,
}

/// Where there is doubt there is no value, not even a likely one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding<T> {
    pub read: Result<T, Doubt>,
    /// Left, top, width and height of the place on the straightened page, in millimetres.
    pub area: Option<[f32; 4]>,
}

/// Why a person has to look.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PaperDoubt")]
pub enum Doubt {
    PageMissing,
    /// Cut off, covered, or not where it should be.
    Hidden,
    Blurred,
    SeveralMarks,
    /// Struck out, or neither cross nor tick nor filled.
    OddMark,
    MarkBeside,
    /// Two pictures of the page do not agree.
    PicturesDiffer,
}

/// The readings of one copy, taken together.
pub struct Tally<'a>(pub Vec<&'a PageReading>);

impl<'a> Tally<'a> {
    pub fn of(sheets: &'a [Sheet]) -> Self {
        Self(sheets.iter().filter_map(|sheet| sheet.reading.as_ref()).collect())
    }

    pub fn copy(&self) -> Option<PrintedCopy> {
        self.0.first().map(|reading| reading.copy)
    }

    pub fn count(&self, page: usize) -> usize {
        self.0.iter().filter(|reading| reading.page == page).count()
    }

    pub fn missing_pages(&self) -> Vec<usize> {
        self.pages().filter(|page| self.count(*page) == 0).collect()
    }

    pub fn repeated_pages(&self) -> Vec<usize> {
        self.pages().filter(|page| self.count(*page) > 1).collect()
    }

    fn pages(&self) -> impl Iterator<Item = usize> {
        1..=self.copy().map_or(0, |copy| copy.pages)
    }

    /// `Ok(None)` if every box is empty.
    pub fn answer(&self, module: &str) -> Result<Option<Answer>, Doubt> {
        agreed(self.0.iter().filter_map(|reading| reading.answers.get(module)))
    }

    pub fn is_signed(&self, role: &Role) -> Result<bool, Doubt> {
        agreed(self.0.iter().filter_map(|reading| reading.signatures.get(role)))
    }

    /// Each module that has boxes, in the order of the form.
    pub fn answers<'f>(&self, form: &'f Form) -> Vec<(&'f str, Result<Option<Answer>, Doubt>)> {
        form.parts.iter().filter(|part| part.asks()).map(|part| (part.name(), self.answer(part.name()))).collect()
    }
}

fn agreed<'a, T: Copy + Ord + 'a>(findings: impl Iterator<Item = &'a Finding<T>>) -> Result<T, Doubt> {
    let mut reads = BTreeSet::from_iter(findings.map(|finding| finding.read));
    match reads.pop_first() {
        None => Err(Doubt::PageMissing),
        Some(read) if reads.is_empty() => read,
        Some(_) => Err(Doubt::PicturesDiffer),
    }
}
