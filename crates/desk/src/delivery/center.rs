//! What the trust center holds on a participant: fetching it, and letting it count in their status.

use std::collections::BTreeSet;

use cdesk_exchange::delivery::{TargetKind, gics, server};
use cdesk_exchange::fhir::held::Held;
use cdesk_model::standing::{Id, Record, Source};
use cdesk_model::{Document, Moment, Problem, Result, Right, Study};
use cdesk_store::Transaction;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::parcel::ids_abroad;
use super::targets::Post;
use super::{AskAboutEveryone, AskCenter, fault};
use crate::work::Work;

/// No domain has this result of quality control, so it never counts.
const VOID: &str = "";

/// What one target held under one id.
#[derive(Serialize, Deserialize)]
struct Holding {
    fetched: Moment,
    consents: Vec<Held>,
}

#[derive(Debug, Serialize, TS)]
pub struct CenterAnswer {
    pub target: String,
    /// When it last answered about this person, if anyone knows them.
    pub fetched: Option<Moment>,
    /// Why it did not this time.
    pub problem: Option<Problem>,
}

pub fn ask_center(work: &Work, AskCenter { domain, ids }: AskCenter) -> Result<Vec<CenterAnswer>> {
    let (study, mut posts) = work.read(|tx| Ok((work.study(tx, &domain)?, Post::all(tx)?)))?;
    let ids: Vec<_> = ids.iter().map(|id| id.checked(&study.domain)).collect::<Result<_, _>>()?;
    posts.retain(|post| post.target.domain == domain && can_be_asked(post));
    let ask = |post: &Post| {
        let problem =
            ask_about(work, post, &ids, || Ok(())).err().and_then(|refusal| refusal.problems.into_iter().next());
        let times = work.read(|tx| {
            let circle = tx.circle(&domain, ids.iter().cloned())?;
            circle.ids.iter().map(|id| tx.holdings::<Holding>(&domain, id)).collect::<Result<Vec<_>>>()
        })?;
        let own = times.into_iter().flatten().filter(|(target, _)| *target == post.target.name);
        Ok(CenterAnswer {
            fetched: own.map(|(_, holding)| holding.fetched).min(),
            target: post.target.name.clone(),
            problem,
        })
    };
    posts.iter().map(ask).collect()
}

pub fn ask_about_everyone(work: &Work, AskAboutEveryone { name }: AskAboutEveryone) -> Result<usize> {
    let post = Post::named(work, &name, Right::Read)?;
    if !can_be_asked(&post) {
        return Err(fault::cannot_be_asked().into());
    }
    let ids = work.read(|tx| tx.unasked_since(&name, Timestamp::MAX))?;
    let running = work.start_job(ids.len());
    ask_about(work, &post, &ids, || running.advance(1)).map(|()| ids.len())
}

fn can_be_asked(post: &Post) -> bool {
    matches!(post.target.kind, TargetKind::Fhir | TargetKind::Gics)
}

/// Asks under these ids and under the others of the same persons.
pub fn ask_about(work: &Work, post: &Post, ids: &[Id], go_on: impl Fn() -> Result<()>) -> Result<()> {
    if ids.is_empty() {
        return Ok(());
    }
    let (client, study) = (post.client()?, work.read(|tx| work.study(tx, &post.target.domain))?);
    let (domain, is_gics, mut asked) = (&study.domain, post.target.kind == TargetKind::Gics, BTreeSet::new());
    if is_gics {
        gics::Templates::of(&client, &domain.name)?;
    }
    for id in ids {
        go_on()?;
        let circle = work.read(|tx| tx.circle(&domain.name, [id.clone()]))?;
        let has_documents = !circle.documents.is_empty();
        // gICS is sent every id, and a FHIR server only some.
        let known = if is_gics { circle.ids } else { ids_abroad(domain, &circle).into_keys().collect() };
        for id in known.into_iter().filter(|id| asked.insert(id.clone())) {
            let consents = if is_gics { gics::held(&client, &study, &id) } else { server::held(&client, &study, &id) }?;
            let holding = Holding { fetched: domain.time_zone.at(work.present()), consents };
            // An id that nobody knows, such as a mistyped one, is not kept.
            let is_known = has_documents || !holding.consents.is_empty();
            work.step(|tx| tx.put_holding(&post.target.name, &id, is_known.then_some(&holding)))?;
        }
    }
    Ok(())
}

/// Adds what the targets were last known to hold on the person. This is the one place where it enters a status.
///
/// `records` are those of `documents`, in the same order, and `ids` are the ids that they were found under.
pub fn add_holdings(
    tx: &Transaction,
    study: &Study,
    ids: &BTreeSet<Id>,
    documents: &[Document],
    records: &mut Vec<Record>,
) -> Result<()> {
    let (domain, zone) = (&study.domain.name, &study.domain.time_zone);
    let signed_on = |document: &Document, day| {
        let mut moments =
            document.signatures.iter().map(|each| each.signed_at.moment(zone)).chain([document.consent_date]);
        moments.any(|moment| zone.day_of(moment) == day)
    };
    // The center files a document under one of its ids, so a no under any of them is this person's.
    let carried = documents.iter().flat_map(|document| Id::all(&document.ids));
    for id in BTreeSet::from_iter(ids.iter().cloned().chain(carried)) {
        let beside = documents.iter().filter(|document| id.is_in(&document.ids)).map(|document| &document.ids);
        let beside = Vec::from_iter(beside);
        for (target, Holding { fetched, consents }) in tx.holdings(domain, &id)? {
            let source = Source { name: target, fetched: zone.at(fetched.timestamp()) };
            for held in consents {
                if let Some(at) = documents.iter().position(|document| document.id == held.document) {
                    // Our own document says more than its echo, unless the center has struck a consent out.
                    if held.is_struck_out
                        && records[at].kind.is_consent()
                        && study.domain.settings.quality_control.counts(&records[at].qc)
                    {
                        (records[at].qc, records[at].source) = (VOID.to_owned(), Some(source.clone()));
                    }
                    continue;
                }
                // gICS gives our documents new ids, and must not bring back a yes that was invalidated here.
                let day = held.signed.map(|signed| zone.day_of(signed.moment(zone)));
                let is_echo = day.is_some_and(|day| documents.iter().any(|document| signed_on(document, day)))
                    || tx.domain_of_document(held.document)?.is_some();
                for record in held.records(study, &id, fetched) {
                    let record = Record { source: Some(source.clone()), ..record };
                    if !record.policies.iter().any(|policy| policy.status.is_yes()) {
                        records.extend(beside.iter().map(|ids| Record { ids: (*ids).clone(), ..record.clone() }));
                    } else if is_echo {
                        continue;
                    }
                    records.push(record);
                }
            }
        }
    }
    Ok(())
}
