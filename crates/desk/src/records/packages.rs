//! Studies as they travel between devices.

use cdesk_exchange::Reading;
use cdesk_model::merge::{self, Outcome};
use cdesk_model::{Error, Item, Language, Problem, Result, Study, Zone};
use cdesk_store::{ItemChange, Transaction};
use serde::Serialize;
use ts_rs::TS;

use crate::kernel::work::Work;
use crate::records::faults::delivery as fault;
use crate::records::import::{self, ImportReport};

#[derive(Debug, Default, Serialize, TS)]
pub struct FetchedStudy {
    /// The keys of the policies, modules and templates that are new, now final, or replaced by a later edit.
    pub added: Vec<String>,
    /// Where this device keeps its own labels or settings.
    pub notes: Vec<Problem>,
}

/// Drafts stay with their author.
pub fn without_drafts(mut study: Study) -> Study {
    study.policies.retain(Item::is_final);
    study.modules.retain(Item::is_final);
    study.templates.retain(Item::is_final);
    let keys = Vec::from_iter(study.templates.iter().map(|template| template.key.clone()));
    study.templates.iter_mut().for_each(|template| template.linked.retain(|key| keys.contains(key)));
    study
}

pub fn read(domain: &str, package: &[u8]) -> Result<Study> {
    let imported =
        cdesk_exchange::read_study(package, &Reading { language: Language::german(), zone: Zone::of_device() })?;
    let name = &imported.study.domain.name;
    if name == domain { Ok(imported.study) } else { Err(fault::study_differs(name, domain).into()) }
}

/// Merges a package of that domain into the store, as an import would. Whether the user may is for the caller to say.
pub fn adopt(work: &Work, tx: &Transaction, domain: &str, package: &[u8]) -> Result<FetchedStudy> {
    let stored = tx.study(domain)?;
    let (study, merged) = merge::merge_from_desk(stored.clone(), read(domain, package)?);
    let mut report = ImportReport { problems: merged.problems, ..ImportReport::default() };
    if report.problems.is_empty() {
        import::check_newly_final(work, &study, stored.as_ref(), &mut report)?;
    }
    Error::if_any(report.problems)?;
    tx.save_study(&study, ItemChange::Imported)?;
    let added = merged.changes.into_iter().filter(|change| change.outcome != Outcome::Kept);
    Ok(FetchedStudy { added: added.map(|change| change.key).collect(), notes: merged.notes })
}
