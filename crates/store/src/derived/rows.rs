//! What the derived tables must hold of one participant. All of it is read from the timeline; no rule is repeated here.

use cdesk_model::status::follow_up::{FollowUp, ModuleOutcome};
use cdesk_model::{Digest, Document, DocumentId, Form, Id, Moment, Result, dates};
use cdesk_permission::{Participant, Record, Withheld};

use crate::timelines::StatusTimelineRow;
use crate::transaction::to_json;
use crate::{FollowUpReason, ParticipantCoverage};

const LETTERS: [(ModuleOutcome, char); 4] =
    [(ModuleOutcome::Yes, 'y'), (ModuleOutcome::Withdrawn, 'w'), (ModuleOutcome::No, 'n'), (ModuleOutcome::Blank, '-')];

fn write_stances(stances: &[ModuleOutcome]) -> String {
    stances.iter().filter_map(|outcome| LETTERS.iter().find(|(known, _)| known == outcome)).map(|(_, c)| c).collect()
}

pub fn read_outcomes(letters: &str) -> Vec<ModuleOutcome> {
    letters.chars().filter_map(|c| LETTERS.iter().find(|(_, known)| *known == c)).map(|(outcome, _)| *outcome).collect()
}

pub fn millis(moment: Moment) -> i64 {
    moment.timestamp().as_millisecond()
}

#[derive(PartialEq)]
pub struct Rows {
    /// Absent for ids that have neither document nor draft.
    pub participant: Option<ParticipantRow>,
    pub documents: Vec<DocumentRows>,
    pub timelines: Vec<StatusTimelineRow>,
    /// One for a participant who is listed, else none.
    pub coverages: Vec<ParticipantCoverage>,
}

#[derive(PartialEq)]
pub struct ParticipantRow {
    pub first: Id,
    pub in_conflict: bool,
    pub follows_policies: bool,
}

#[derive(PartialEq)]
pub struct DocumentRows {
    pub id: DocumentId,
    pub decided: i64,
    pub month: String,
    pub stances: String,
    pub shape: Digest,
    pub withheld: Withheld,
    /// Reason, due and previous, in ascending order.
    pub follow_ups: Vec<(i64, i64, Option<i64>)>,
}

impl Rows {
    pub fn of(participant: &Participant) -> Result<Self> {
        let mut documents = Vec::new();
        for document in participant.documents.values() {
            let Some(record) = participant.record(document.id) else { continue };
            let form = participant.forms.form(&document.template)?;
            let follow_up = participant.follow_up(&form, document);
            let withheld = participant.withheld_of(document.id);
            documents.push(DocumentRows {
                id: document.id,
                decided: millis(record.decided),
                month: form.domain.time_zone.local(record.decided).strftime("%Y-%m").to_string(),
                stances: write_stances(&follow_up.stances),
                shape: shape(&form, document, record, &withheld)?,
                withheld,
                follow_ups: follow_ups(document, &follow_up),
            });
        }
        let is_listed = !documents.is_empty() || !participant.drafts.is_empty();
        let first = participant.ids_in_order().into_iter().next().filter(|_| is_listed);
        let row = first.map(|first| ParticipantRow {
            first,
            in_conflict: participant.is_in_conflict(),
            follows_policies: !participant.reports.is_empty() || participant.erased_no.is_some(),
        });
        let timelines = if documents.is_empty() { Vec::new() } else { StatusTimelineRow::all_of(participant)? };
        let coverages = Vec::from_iter(is_listed.then(|| ParticipantCoverage::of(participant, None)));
        Ok(Self { participant: row, documents, timelines, coverages })
    }
}

/// See [`crate::Filed::shape`]. It holds no id and no date.
fn shape(form: &Form, document: &Document, record: &Record, withheld: &Withheld) -> Result<Digest> {
    let zone = &form.domain.time_zone;
    let start = zone.day_of(record.yes_from);
    // In a conflict they decide whether its yeses are sent.
    let id_types = Vec::from_iter(document.ids.0.keys().filter(|_| withheld.needs_main_id));
    let lasts = |end| dates::last_whole_day(end, zone) >= start;
    let lasting = record.answers.iter().map(|answer| u8::from(answer.meaning.is_yes() && answer.end.is_none_or(lasts)));
    let description = (
        &document.template,
        &document.answers,
        &document.qc.kind,
        record.denies(),
        Vec::from_iter(lasting),
        withheld,
        id_types,
    );
    Ok(Digest::of(to_json(&description)?))
}

fn follow_ups(document: &Document, follow_up: &FollowUp) -> Vec<(i64, i64, Option<i64>)> {
    let mut rows = Vec::new();
    if follow_up.unchecked {
        rows.push((FollowUpReason::Check as i64, millis(document.stored_at), None));
    }
    let mut previous = None;
    for end in follow_up.ends.iter().flatten().filter(|end| Some(**end) != follow_up.of_age) {
        rows.push((FollowUpReason::Expiry as i64, millis(*end), previous.replace(millis(*end))));
    }
    if let Some(birthday) = follow_up.of_age {
        rows.push((FollowUpReason::OfAge as i64, millis(birthday), None));
    }
    if let Some(last) = follow_up.ends.iter().map(|end| end.map_or(i64::MAX, millis)).max() {
        rows.push((FollowUpReason::LastEnd as i64, last, None));
    }
    rows
}
