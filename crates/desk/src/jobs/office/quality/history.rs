//! A document's checks and later changes, as its page shows them.

use cdesk_model::{
    Changed, Digest, Document, Domain, Id, LaterChange, Localized, Moment, QcProblem, QcRecord, Result, Right,
};
use serde::Serialize;
use ts_rs::TS;

use super::{PHRASES, ShowQuality};
use crate::kernel::work::Work;
use crate::records::labels::{Labelled, qc_type};

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct QualityView {
    pub present: QcResult,
    /// Those of the present result.
    pub problems: Vec<QcProblem>,
    /// What a check can end in, the best first.
    pub results: Vec<QcResult>,
    /// The latest first.
    pub history: Vec<HistoryEntry>,
    pub ids: Vec<FiledId>,
    /// The types of which the document can take an id: all but the main one, if it has that.
    pub free_id_types: Vec<Labelled>,
    pub scans: Vec<AttachedScan>,
    pub may_check: bool,
    pub may_add: bool,
}

#[derive(Debug, Serialize, TS)]
pub struct QcResult {
    #[serde(flatten)]
    pub result: Labelled,
    pub counts: bool,
    pub unchecked: bool,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct HistoryEntry {
    /// The result, if this is a check.
    pub result: Option<String>,
    pub title: Localized<String>,
    pub by: String,
    pub at: Moment,
    pub at_label: Localized<String>,
    pub reason: String,
    pub problems: Vec<QcProblem>,
}

#[derive(Debug, Serialize, TS)]
pub struct FiledId {
    pub id: Id,
    pub label: Localized<String>,
    /// No signature stands for it, and it can be taken back.
    pub later: bool,
}

#[derive(Debug, Serialize, TS)]
pub struct AttachedScan {
    pub name: String,
    pub pdf: Digest,
    pub later: bool,
}

pub fn show_quality(work: &Work, ShowQuality { id }: ShowQuality) -> Result<QualityView> {
    let (form, document) = work.read(|tx| work.document(tx, id))?;
    let domain = &form.domain;
    let roles = &work.user()?.roles;
    let quality = &domain.settings.quality_control;
    let result = |name: &str| QcResult {
        result: qc_type(name),
        counts: quality.counts(name),
        unchecked: quality.is_unchecked(name),
    };
    let ids = domain.id_types.iter().flat_map(|id_type| {
        let ids = document.ids.iter().filter(|id| id.kind == id_type.name);
        ids.map(|id| FiledId { later: document.got_later(&Changed::IdAdded(id.clone())), label: id_type.label(), id })
    });
    let is_free = |name: &str| name != domain.main_type() || document.ids.of_type(name).is_empty();
    let free = domain.id_types.iter().filter(|id_type| is_free(&id_type.name));
    let scans = document.scans.iter().map(|scan| AttachedScan {
        name: scan.file_name.clone(),
        pdf: scan.pdf.clone(),
        later: document.got_later(&Changed::ScanAdded(scan.clone())),
    });
    Ok(QualityView {
        present: result(&document.qc.kind),
        problems: document.qc.problems.clone(),
        results: quality.results().into_iter().map(result).collect(),
        history: history(domain, &document),
        ids: ids.collect(),
        free_id_types: free.map(|id_type| Labelled { name: id_type.name.clone(), label: id_type.label() }).collect(),
        scans: scans.collect(),
        may_check: roles.allow_in(&domain.name, Right::Check),
        may_add: roles.allow_in(&domain.name, Right::Record),
    })
}

fn history(domain: &Domain, document: &Document) -> Vec<HistoryEntry> {
    let checks = document.qc_history.iter().chain([&document.qc]).map(|check| HistoryEntry::of_check(domain, check));
    let mut entries =
        Vec::from_iter(checks.chain(document.later.iter().map(|change| HistoryEntry::of_change(domain, change))));
    entries.sort_by_key(|entry| entry.at);
    entries.reverse();
    entries
}

impl HistoryEntry {
    fn new(domain: &Domain, title: Localized<String>, by: &str, at: Moment, reason: &str) -> Self {
        let at_label = Localized::worded(|language| domain.time_zone.written(at, language));
        Self { result: None, title, by: by.to_owned(), at, at_label, reason: reason.to_owned(), problems: Vec::new() }
    }

    fn of_check(domain: &Domain, check: &QcRecord) -> Self {
        let entry = Self::new(domain, qc_type(&check.kind).label, &check.inspector, check.at, &check.reason);
        Self { result: Some(check.kind.clone()), problems: check.problems.clone(), ..entry }
    }

    fn of_change(domain: &Domain, change: &LaterChange) -> Self {
        let about_id = |key, id: &Id| {
            let label = domain.id_type(&id.kind).map_or_else(|| Localized::said(&id.kind), |id_type| id_type.label());
            PHRASES.text(key, &[("type", &label), ("value", &id.value)])
        };
        let title = match &change.what {
            Changed::IdAdded(id) => about_id("idAdded", id),
            Changed::IdRemoved(id) => about_id("idRemoved", id),
            Changed::ScanAdded(scan) => PHRASES.text("scanAdded", &[("name", &scan.file_name)]),
            Changed::ScanRemoved(scan) => PHRASES.text("scanRemoved", &[("name", &scan.file_name)]),
        };
        Self::new(domain, title, &change.by, change.at, &change.reason)
    }
}
