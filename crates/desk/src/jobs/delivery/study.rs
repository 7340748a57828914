//! One study on many devices: its author publishes it to the server, and the others fetch it.

use cdesk_exchange::delivery::{TargetKind, server};
use cdesk_exchange::package;
use cdesk_model::merge::{self, Fidelity};
use cdesk_model::{Error, Result, Right};
use cdesk_store::{Action, Event};
use jiff::Timestamp;

use super::targets::{self, StoredTarget, TargetRow};
use super::{FetchStudy, PublishStudy, fault};
use crate::kernel::work::Work;
use crate::records::packages::{FetchedStudy, adopt, read, released};

pub fn download(stored_target: &mut StoredTarget, now: Timestamp) -> Result<Vec<u8>> {
    require_server(stored_target)?;
    let domain = &stored_target.target.domain;
    let found = server::published(&stored_target.client()?, domain);
    let found = found.map_err(|failure| failure.problem.within(fault::study_not_fetched(domain).text))?;
    let (package, published) = found.ok_or_else(|| fault::study_not_published(domain))?;
    stored_target.published = Some(published);
    stored_target.fetched = Some(now);
    stored_target.fetch_trouble = None;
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
            stored_target.fetch_trouble = error.problems.first().cloned().map(Into::into);
            work.step(|tx| stored_target.save(tx))?;
        }
    }
    fetched
}

pub fn fetch_study(work: &Work, FetchStudy { name }: FetchStudy) -> Result<FetchedStudy> {
    let (_lock, mut stored_target) = targets::occupy(work, &name, Right::Browse)?;
    require_server(&stored_target)?;
    refresh(work, &mut stored_target)
}

pub fn publish_study(work: &Work, PublishStudy { name }: PublishStudy) -> Result<TargetRow> {
    let (_lock, mut stored_target) = targets::occupy(work, &name, Right::Design)?;
    require_server(&stored_target)?;
    let client = stored_target.client()?;
    let domain = stored_target.target.domain.clone();
    let mut study = released(work.read(|tx| work.study(tx, &domain))?);
    if study.templates.is_empty() {
        return Err(fault::nothing_released().into());
    }
    // What another author has published stays.
    if let Some((package, _)) = server::published(&client, &domain)? {
        let report;
        (study, report) = merge::merge(Some(study), read(&domain, &package)?, Fidelity::Lossless);
        Error::if_any(report.problems)?;
    }
    let package = package::write(&study);
    let now = study.domain.time_zone.at(work.now);
    let event = Event::in_domain(&domain, Action::StudyPublished { target: name.clone() }).content(&package);
    server::publish(&client, &domain, package, now)?;
    stored_target.published = Some(now);
    work.act(|tx| stored_target.save(tx).and_then(|()| tx.audit(event)))?;
    targets::row(work, &name)
}

fn require_server(stored_target: &StoredTarget) -> Result<()> {
    if stored_target.target.kind == TargetKind::Fhir { Ok(()) } else { Err(fault::needs_fhir_server().into()) }
}
