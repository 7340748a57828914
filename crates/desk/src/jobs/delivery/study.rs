//! One study on many devices: its author publishes it to the server, and the others fetch it.

use cdesk_exchange::delivery::{TargetKind, server};
use cdesk_exchange::package;
use cdesk_model::merge::{self, Fidelity};
use cdesk_model::{Refusal, Result, Right};
use cdesk_store::Event;
use jiff::Timestamp;

use super::targets::{self, Post, TargetRow};
use super::{FetchStudy, PublishStudy, fault};
use crate::kernel::work::Work;
use crate::records::packages::{FetchedStudy, adopt, read, released};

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
