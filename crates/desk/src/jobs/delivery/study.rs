//! One study on many devices: its author publishes it to the server, and the others fetch it.

use cdesk_exchange::package;
use cdesk_model::merge;
use cdesk_model::{Error, Result, Right};
use cdesk_store::{Action, Event};
use jiff::Timestamp;

use super::targets::{self, StoredTarget, TargetRow};
use super::{FetchStudy, PublishStudy, fault};
use crate::kernel::work::Work;
use crate::records::packages::{FetchedStudy, adopt, read, without_drafts};

pub fn download(stored_target: &mut StoredTarget, now: Timestamp) -> Result<Vec<u8>> {
    require_holds_studies(stored_target)?;
    let domain = &stored_target.target.domain;
    let found = stored_target.connect()?.published_study(domain);
    let found = found.map_err(|failure| failure.problem.within(fault::study_not_fetched(domain).text))?;
    let (package, published) = found.ok_or_else(|| fault::study_not_published(domain))?;
    stored_target.published = Some(published);
    stored_target.fetched = Some(now);
    stored_target.fetch_problem = None;
    Ok(package)
}

/// Keeps a failure with the target too, so that one in the background is seen.
pub fn refresh(work: &Work, stored_target: &mut StoredTarget) -> Result<FetchedStudy> {
    let mut fresh = stored_target.clone();
    let fetched = download(&mut fresh, work.present()).and_then(|package| {
        work.step(|tx| fresh.save(tx).and_then(|()| adopt(work, tx, &fresh.target.domain, &package)))
    });
    match &fetched {
        Ok(_) => *stored_target = fresh,
        Err(error) => {
            stored_target.fetch_problem = error.problems.first().cloned().map(Into::into);
            work.step(|tx| stored_target.save(tx))?;
        }
    }
    fetched
}

pub fn fetch_study(work: &Work, FetchStudy { name }: FetchStudy) -> Result<FetchedStudy> {
    let (_lock, mut stored_target) = targets::lock_target(work, &name, Right::Browse)?;
    require_holds_studies(&stored_target)?;
    refresh(work, &mut stored_target)
}

pub fn publish_study(work: &Work, PublishStudy { name }: PublishStudy) -> Result<TargetRow> {
    let (_lock, mut stored_target) = targets::lock_target(work, &name, Right::Design)?;
    require_holds_studies(&stored_target)?;
    let mut connection = stored_target.connect()?;
    let domain = stored_target.target.domain.clone();
    let mut study = without_drafts(work.read(|tx| work.study(tx, &domain))?);
    if study.templates.is_empty() {
        return Err(fault::nothing_released().into());
    }
    // What another author has published stays.
    if let Some((package, _)) = connection.published_study(&domain)? {
        let report;
        (study, report) = merge::merge_from_desk(Some(study), read(&domain, &package)?);
        Error::if_any(report.problems)?;
    }
    let package = package::write(&study);
    let now = study.domain.time_zone.at(work.now);
    let event = Event::in_domain(&domain, Action::StudyPublished { target: name.clone() }).content(&package);
    connection.publish_study(&domain, package, now)?;
    stored_target.published = Some(now);
    work.act(|tx| stored_target.save(tx).and_then(|()| tx.audit(event)))?;
    targets::row(work, &name)
}

fn require_holds_studies(stored_target: &StoredTarget) -> Result<()> {
    if stored_target.kind().abilities().holds_studies { Ok(()) } else { Err(fault::needs_fhir_server().into()) }
}
