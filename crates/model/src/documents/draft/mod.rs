//! A document in the making. Only a signed no counts before it is finished. It gives the document its id.

mod answers;
mod sheets;
mod signers;

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
pub use sheets::{Doubt, Finding, PageReading, PrintedCopy, Sheet, Tally};
use ts_rs::TS;

use crate::{Confirmation, Day, Digest, DocumentId, Entry, Moment, Role, Scan, Strokes, Zone};

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Draft {
    pub id: DocumentId,
    pub medium: Medium,
    /// What was given on the screen. [`Draft::answers`] adds what follows from it.
    pub entry: Entry,
    /// As typed, so that a mistyped date is kept and reported, never replaced by an earlier one.
    pub birth_date: String,
    pub scans: Vec<Scan>,
    /// Pages that went through the reader, in the order of the form.
    pub sheets: Vec<Sheet>,
    /// The one of `scans` that holds the sheets.
    pub bound_sheets: Option<Digest>,
    /// Who signs besides those whom the template requires.
    pub chosen_signers: BTreeSet<Role>,
    /// Whose turn it is to sign on the screen, with their strokes so far.
    pub pen: Option<Pen>,
    /// Who stands for each signature of staff.
    pub confirmations: BTreeMap<Role, Confirmation>,
    /// The signatures of a form on paper. Those on the screen are in `entry`.
    pub on_paper: BTreeMap<Role, PaperSignature>,
    /// The page that the participant is on, as the screen names it.
    pub page: String,
    /// The pages on which the participant has a question that staff have not cleared.
    pub flagged: BTreeSet<String>,
    /// Every answer to a comprehension question, oldest first.
    pub attempts: Vec<Attempt>,
    /// See [`crate::Document::outranks`]. Noted when a no is signed on the screen.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub outranks: Vec<DocumentId>,
    pub started_by: String,
    pub started_at: Moment,
    pub touched_at: Moment,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "DraftMedium")]
pub enum Medium {
    /// The participant reads, answers and signs on this device.
    Screen,
    /// Staff enter what a paper form says.
    Paper,
}

/// A signature that is being drawn.
#[derive(Clone, Serialize, Deserialize, TS)]
#[ts(rename = "DraftPen")]
pub struct Pen {
    pub role: Role,
    pub name: String,
    pub strokes: Strokes,
}

/// What stands beside a signature on paper, as typed.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct PaperSignature {
    pub name: String,
    pub place: String,
    pub day: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    pub module: String,
    /// Its position among the module's questions, from 0.
    pub question: usize,
    /// Its position among the question's choices, from 0.
    pub choice: usize,
}

impl Draft {
    pub fn new(medium: Medium, entry: Entry, user: &str, now: Moment) -> Self {
        Self {
            id: DocumentId::random(),
            medium,
            entry,
            birth_date: String::new(),
            scans: Vec::new(),
            sheets: Vec::new(),
            bound_sheets: None,
            chosen_signers: BTreeSet::new(),
            pen: None,
            confirmations: BTreeMap::new(),
            on_paper: BTreeMap::new(),
            page: String::new(),
            flagged: BTreeSet::new(),
            attempts: Vec::new(),
            outranks: Vec::new(),
            started_by: user.to_owned(),
            started_at: now,
            touched_at: now,
        }
    }

    /// The first signature on the screen freezes the content.
    pub fn is_frozen(&self) -> bool {
        !self.entry.signatures.is_empty()
    }

    /// When participant or representative signed last, if they have. A mistyped day stands for the draft's start.
    pub fn decision_date(&self, zone: &Zone) -> Option<Moment> {
        let drawn = self.entry.signatures.iter().filter(|signature| signature.role.decides());
        let drawn = drawn.filter_map(|signature| signature.signed_at).map(|when| when.moment(zone));
        let on_paper = self.on_paper.iter().filter(|(role, signed)| role.decides() && !signed.day.trim().is_empty());
        let on_paper =
            on_paper.map(|(_, signed)| read_day(&signed.day).map_or(self.started_at, |day| zone.start_of(day)));
        drawn.chain(on_paper).max()
    }

    pub fn last_choice(&self, module: &str, question: usize) -> Option<usize> {
        let last = self.attempts.iter().rfind(|attempt| attempt.module == module && attempt.question == question);
        last.map(|attempt| attempt.choice)
    }
}

/// A day as people write it: `2.3.2026` or `2026-03-02`. Slashes are refused, as their order differs by country.
pub fn read_day(text: &str) -> Option<Day> {
    let iso = match Vec::from_iter(text.split('.').map(str::trim))[..] {
        [day, month, year] => format!("{year}-{month:0>2}-{day:0>2}"),
        _ => text.trim().to_owned(),
    };
    iso.parse().ok()
}
