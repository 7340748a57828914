//! What the trust center holds on a participant: fetching it, so that it counts in their status.

use std::collections::BTreeSet;

use cdesk_model::{Id, Moment, Problem, Result, Right};
use cdesk_permission::{Origin, Report};
use jiff::Timestamp;
use serde::Serialize;
use ts_rs::TS;

use super::targets::StoredTarget;
use super::{AskAboutEveryone, AskCenter, fault};
use crate::kernel::work::Work;
use crate::records::clock;

#[derive(Debug, Serialize, TS)]
pub struct CenterAnswer {
    pub target: String,
    /// When it last answered about this person, if anyone knows them.
    pub fetched: Option<Moment>,
    /// Why it did not this time.
    pub problem: Option<Problem>,
}

pub fn ask_center(work: &Work, AskCenter { domain, ids }: AskCenter) -> Result<Vec<CenterAnswer>> {
    let study = work.read(|tx| work.study(tx, &domain))?;
    let mut stored_targets = work.read(StoredTarget::all)?;
    let ids: Vec<_> = ids.iter().map(|id| id.checked(&study.domain)).collect::<Result<_, _>>()?;
    stored_targets.retain(|stored_target| stored_target.target.domain == domain && can_be_asked(stored_target));
    let ask = |stored_target: &StoredTarget| {
        let problem =
            ask_about(work, stored_target, &ids, || Ok(())).err().and_then(|error| error.problems.into_iter().next());
        let participants = work.read(|tx| tx.participants(&domain, ids.iter().cloned()))?;
        let reports = participants.iter().flat_map(|participant| &participant.reports);
        let own = reports.filter(|each| each.target == stored_target.target.name);
        Ok(CenterAnswer {
            fetched: own.map(|each| each.report.fetched).min(),
            target: stored_target.target.name.clone(),
            problem,
        })
    };
    stored_targets.iter().map(ask).collect()
}

pub fn ask_about_everyone(work: &Work, AskAboutEveryone { name }: AskAboutEveryone) -> Result<usize> {
    let stored_target = StoredTarget::named(work, &name, Right::Read)?;
    if !can_be_asked(&stored_target) {
        return Err(fault::cannot_be_asked().into());
    }
    let ids = work.read(|tx| tx.unasked_since(&name, Timestamp::MAX))?;
    let running = work.start_job(ids.len());
    ask_about(work, &stored_target, &ids, || running.advance(1)).map(|()| ids.len())
}

fn can_be_asked(stored_target: &StoredTarget) -> bool {
    stored_target.kind().abilities().can_be_asked
}

/// Asks under these ids and under the others of the same persons. An error of `before_each` ends it.
pub fn ask_about(
    work: &Work,
    stored_target: &StoredTarget,
    ids: &[Id],
    before_each: impl Fn() -> Result<()>,
) -> Result<()> {
    if ids.is_empty() {
        return Ok(());
    }
    let mut connection = stored_target.connect()?;
    let study = work.read(|tx| work.study(tx, &stored_target.target.domain))?;
    let domain = &study.domain;
    let mut asked = BTreeSet::new();
    for id in ids {
        before_each()?;
        let participant = work.read(|tx| tx.saved_participant(&domain.name, id))?;
        let has_documents = !participant.documents.is_empty();
        for id in stored_target.kind().ids_to_ask_about(domain, &participant) {
            if !asked.insert(id.clone()) {
                continue;
            }
            let consents = connection.consents_of(&study, &id)?;
            let consents = Vec::from_iter(consents.into_iter().map(|held| held.0));
            work.step(|tx| {
                let mut reports = tx.remote_consents::<Report>(&domain.name, &id)?.into_iter();
                let previous =
                    reports.find(|(target, _)| *target == stored_target.target.name).map(|(_, report)| report);
                let report = Report::after(previous, domain.time_zone.at(work.present()), consents);
                // An id that nobody knows, such as a mistyped one, is not kept.
                let is_known = has_documents || !report.is_empty();
                tx.put_remote_consents(&stored_target.target.name, &id, is_known.then_some(&report))
            })?;
        }
        if has_documents {
            work.step(|tx| {
                clock::outrank_future_yeses(work, tx, &domain.name, vec![id.clone()], &[Origin::TrustCenter])
            })?;
        }
    }
    Ok(())
}
