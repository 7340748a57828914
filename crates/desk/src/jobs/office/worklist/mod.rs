//! What the study office has to follow up.

mod conflicts;
mod documents;
mod drafts;

use cdesk_exchange::table::{self, Separator};
use cdesk_model::catalogue::Catalogue;
use cdesk_model::{Day, DocumentId, Fact, Ids, Language, Localized, Result, Right, Study, TemplateKey};
use cdesk_store::{Action, Event, FollowUpReason, Transaction};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::File;
use crate::kernel::work::Work;

static PHRASES: Catalogue = cdesk_model::catalogue!("worklist");

const LONGEST_PAGE: u32 = 1000;
const USUAL_DAYS_AHEAD: u16 = 90;

operations! {
    /// How many entries each list has.
    count_worklists(CountWorklists { query: WorklistQuery }) -> Vec<WorklistCount> where Read;
    /// The most urgent first, at most 1000 at a time.
    show_worklist(ShowWorklist { list: Worklist, query: WorklistQuery, skip: u32, most: u32 }) -> Vec<WorklistRow>
        where Read;
    /// The same list in full, as CSV for Excel in that language.
    save_worklist(SaveWorklist { list: Worklist, query: WorklistQuery, language: Language }) -> File where Export;
    /// The next document that the user could check: after the one named, and then from the start again.
    next_unchecked(NextUnchecked { query: WorklistQuery, after: Option<DocumentId> }) -> NextToCheck where Check;
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Worklist {
    Drafts,
    Countersignature,
    Unchecked,
    Expiring,
    ConsentAgain,
    ComingOfAge,
    /// Participants in whom two people are mixed up.
    Conflicts,
}

/// Every part that is given must match.
#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[ts(optional_fields = nullable)]
pub struct WorklistQuery {
    pub domain: Option<String>,
    /// Part of a participant's id.
    pub search: Option<String>,
    /// How far ahead an expiry or a birthday is listed; by default 90.
    pub days_ahead: Option<u16>,
}

#[derive(Debug, Serialize, TS)]
pub struct WorklistCount {
    pub list: Worklist,
    pub label: Localized<String>,
    pub count: u32,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct WorklistRow {
    /// Of the document or the draft.
    pub id: DocumentId,
    pub domain: String,
    pub ids: Ids,
    pub template: TemplateKey,
    pub label: Localized<String>,
    pub version: String,
    /// What it means depends on the list.
    pub day: Day,
    pub day_label: Localized<String>,
    pub note: Localized<String>,
    /// What to know before approaching the person.
    pub warnings: Vec<Localized<String>>,
}

#[derive(Debug, Serialize, TS)]
pub struct NextToCheck {
    pub document: Option<DocumentId>,
    /// All that wait, the one named included if it does.
    pub waiting: u32,
}

impl Worklist {
    const ALL: [Self; 7] = [
        Self::Drafts,
        Self::Countersignature,
        Self::Unchecked,
        Self::Expiring,
        Self::ConsentAgain,
        Self::ComingOfAge,
        Self::Conflicts,
    ];

    /// The others are short, and are read whole.
    fn of_documents(self) -> Option<FollowUpReason> {
        match self {
            Self::Drafts | Self::Countersignature | Self::Conflicts => None,
            Self::Unchecked => Some(FollowUpReason::Check),
            Self::Expiring => Some(FollowUpReason::Expiry),
            Self::ConsentAgain => Some(FollowUpReason::LastEnd),
            Self::ComingOfAge => Some(FollowUpReason::OfAge),
        }
    }

    pub(crate) fn phrase(self, part: &str) -> Localized<String> {
        PHRASES.text(&format!("{self:?}.{part}"), &[])
    }
}

/// A query, with the studies that it may look into.
struct Search<'a> {
    work: &'a Work<'a>,
    tx: &'a Transaction<'a>,
    query: &'a WorklistQuery,
    studies: Vec<Study>,
}

impl<'a> Search<'a> {
    fn new(work: &'a Work, tx: &'a Transaction, query: &'a WorklistQuery, right: Right) -> Result<Self> {
        let domains = work.domains(tx, right, query.domain.as_deref())?;
        Ok(Self {
            work,
            tx,
            query,
            studies: domains.iter().map(|domain| work.study(tx, domain)).collect::<Result<_>>()?,
        })
    }

    fn short_list(&self, list: Worklist) -> Result<Vec<WorklistRow>> {
        if list == Worklist::Conflicts { self.conflict_rows() } else { self.draft_rows(list) }
    }

    fn count(&self, list: Worklist) -> Result<u32> {
        match list.of_documents() {
            Some(list) => self.tx.count_follow_ups(&self.filter(list)),
            None => Ok(self.short_list(list)?.len() as u32),
        }
    }

    fn rows(&self, list: Worklist, skip: u32, most: u32) -> Result<Vec<WorklistRow>> {
        match list.of_documents() {
            Some(list) => self.document_rows(list, skip, most),
            None => Ok(self.short_list(list)?.into_iter().skip(skip as usize).take(most as usize).collect()),
        }
    }
}

fn count_worklists(work: &Work, CountWorklists { query }: CountWorklists) -> Result<Vec<WorklistCount>> {
    work.read(|tx| {
        let search = Search::new(work, tx, &query, Right::Read)?;
        let count =
            |list: Worklist| Ok(WorklistCount { list, label: list.phrase("title"), count: search.count(list)? });
        Worklist::ALL.into_iter().map(count).collect()
    })
}

fn show_worklist(work: &Work, ShowWorklist { list, query, skip, most }: ShowWorklist) -> Result<Vec<WorklistRow>> {
    work.read(|tx| Search::new(work, tx, &query, Right::Read)?.rows(list, skip, most.min(LONGEST_PAGE)))
}

fn save_worklist(work: &Work, SaveWorklist { list, query, language }: SaveWorklist) -> Result<File> {
    /// Documents are large, so only so many are in memory at once.
    const BATCH: u32 = 10_000;
    let rows = work.read(|tx| {
        let search = Search::new(work, tx, &query, Right::Export)?;
        let count = search.count(list)?;
        let running = work.start_job(count as usize);
        let batch = |skip| search.rows(list, skip, BATCH).and_then(|rows| running.advance(rows.len()).map(|()| rows));
        let batches = (0..count).step_by(BATCH as usize).map(batch);
        Ok(Vec::from_iter(batches.collect::<Result<Vec<_>>>()?.into_iter().flatten()))
    })?;
    let id_types = std::collections::BTreeSet::from_iter(rows.iter().flat_map(|row| row.ids.0.keys()));
    let [template, note, warnings, id] =
        ["template", "note", "warnings", "id"].map(|column| PHRASES.say(&language, &format!("column.{column}"), &[]));
    let titles = [template, list.phrase("day").word(&language), note, warnings, id];
    let header = Vec::from_iter(id_types.iter().map(ToString::to_string).chain(titles));
    let lines = rows.iter().map(|row| {
        let ids = id_types.iter().map(|id_type| row.ids.of_type(id_type).join(" | "));
        let warnings = Vec::from_iter(row.warnings.iter().map(|warning| warning.word(&language))).join(", ");
        let cells: [&dyn Fact; 5] = [&row.template, &row.day_label, &row.note, &warnings, &row.id];
        ids.chain(cells.map(|cell| cell.word(&language))).collect()
    });
    let csv = table::write_with(Separator::of_excel(&language), std::iter::once(header).chain(lines));
    let worklist = serde_json::json!(list).as_str().map(str::to_owned);
    work.audit(Event::on_device(Action::ListExported { rows: rows.len(), worklist }))?;
    Ok(File::new(&list.phrase("title").word(&language), "csv", csv))
}

fn next_unchecked(work: &Work, NextUnchecked { query, after }: NextUnchecked) -> Result<NextToCheck> {
    work.read(|tx| {
        let filter = Search::new(work, tx, &query, Right::Check)?.filter(FollowUpReason::Check);
        let after = after.map(|id| tx.document(id)).transpose()?.flatten();
        Ok(NextToCheck {
            document: tx.next_follow_up(&filter, after.as_ref())?,
            waiting: tx.count_follow_ups(&filter)?,
        })
    })
}

#[test]
fn german_and_english_have_the_same_phrases() {
    assert_eq!(PHRASES.placeholders(&Language::german()), PHRASES.placeholders(&Language::english()));
}
