//! One study on many devices: its author publishes it to the server, and the others fetch it.

use cdesk_exchange::delivery::{TargetKind, server};
use cdesk_exchange::{Reading, package};
use cdesk_model::merge::{self, Fidelity, Outcome};
use cdesk_model::{Item, Language, Problem, Refusal, Result, Right, Study, Zone};
use cdesk_store::{Event, Transaction};
use jiff::Timestamp;
use serde::Serialize;
use ts_rs::TS;

use super::targets::{self, Post, TargetRow};
use super::{FetchStudy, PublishStudy, fault};
use crate::import::{self, ImportReport};
use crate::work::Work;

#[derive(Debug, Default, Serialize, TS)]
pub struct FetchedStudy {
    /// The keys of the policies, modules and templates that are new or now released.
    pub added: Vec<String>,
    /// Where this device keeps its own labels or settings.
    pub notes: Vec<Problem>,
}

/// Drafts stay with their author.
pub fn released(mut study: Study) -> Study {
    study.policies.retain(Item::is_released);
    study.modules.retain(Item::is_released);
    study.templates.retain(Item::is_released);
    let keys = Vec::from_iter(study.templates.iter().map(|template| template.key.clone()));
    study.templates.iter_mut().for_each(|template| template.linked.retain(|key| keys.contains(key)));
    study
}

fn read(domain: &str, package: &[u8]) -> Result<Study> {
    let imported =
        cdesk_exchange::read_study(package, &Reading { language: Language::german(), zone: Zone::of_device() })?;
    let name = &imported.study.domain.name;
    if name == domain { Ok(imported.study) } else { Err(fault::study_differs(name, domain).into()) }
}

/// Merges a package of that domain into the store, as an import would. Whether the user may is for the caller to say.
pub fn adopt(work: &Work, tx: &Transaction, domain: &str, package: &[u8]) -> Result<FetchedStudy> {
    let stored = tx.study(domain)?;
    let (study, merged) = merge::merge(stored.clone(), read(domain, package)?, Fidelity::Lossless);
    let mut report = ImportReport { problems: merged.problems, ..ImportReport::default() };
    if report.problems.is_empty() {
        import::check_newly_released(work, &study, stored.as_ref(), &mut report)?;
    }
    Refusal::if_any(report.problems)?;
    tx.put_study(&study, "item.imported")?;
    let added = merged.changes.into_iter().filter(|change| change.outcome != Outcome::Kept);
    Ok(FetchedStudy { added: added.map(|change| change.key).collect(), notes: merged.notes })
}

pub fn download(post: &mut Post, now: Timestamp) -> Result<Vec<u8>> {
    require_server(post)?;
    let domain = &post.target.domain;
    let found = server::published(&post.client()?, domain);
    let found = found.map_err(|failure| failure.problem.within(fault::study_not_fetched(domain).text))?;
    let (package, published) = found.ok_or_else(|| fault::study_not_published(domain))?;
    (post.published, post.fetched, post.fetch_trouble) = (Some(published), Some(now), None);
    Ok(package)
}

/// Keeps a failure with the target too, so that one in the background is seen.
pub fn refresh(work: &Work, post: &mut Post) -> Result<FetchedStudy> {
    let mut fresh = post.clone();
    let fetched = download(&mut fresh, work.present()).and_then(|package| {
        work.step(|tx| fresh.save(tx).and_then(|()| adopt(work, tx, &fresh.target.domain, &package)))
    });
    match &fetched {
        Ok(_) => *post = fresh,
        Err(refusal) => {
            post.fetch_trouble = refusal.problems.first().cloned().map(Into::into);
            work.step(|tx| post.save(tx))?;
        }
    }
    fetched
}

pub fn fetch_study(work: &Work, FetchStudy { name }: FetchStudy) -> Result<FetchedStudy> {
    let (_lock, mut post) = targets::occupy(work, &name, Right::Browse)?;
    require_server(&post)?;
    refresh(work, &mut post)
}

pub fn publish_study(work: &Work, PublishStudy { name }: PublishStudy) -> Result<TargetRow> {
    let (_lock, mut post) = targets::occupy(work, &name, Right::Design)?;
    require_server(&post)?;
    let (client, domain) = (post.client()?, post.target.domain.clone());
    let mut study = released(work.read(|tx| work.study(tx, &domain))?);
    if study.templates.is_empty() {
        return Err(fault::nothing_released().into());
    }
    // What another author has published stays.
    if let Some((package, _)) = server::published(&client, &domain)? {
        let report;
        (study, report) = merge::merge(Some(study), read(&domain, &package)?, Fidelity::Lossless);
        Refusal::if_any(report.problems)?;
    }
    let (package, now) = (package::write(&study), study.domain.time_zone.at(work.now));
    let event = Event::new("study.published", format!("domain {domain}")).content(&package).note(&name);
    server::publish(&client, &domain, package, now)?;
    post.published = Some(now);
    work.act(|tx| post.save(tx).and_then(|()| tx.audit(event)))?;
    targets::row(work, &name)
}

fn require_server(post: &Post) -> Result<()> {
    if post.target.kind == TargetKind::Fhir { Ok(()) } else { Err(fault::needs_fhir_server().into()) }
}
