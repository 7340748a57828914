//! Lists of participants: everyone in a study, and those whose status an upgrade has changed.

use cdesk_model::{ConsentStatus, DomainName, Id, Localized, Moment, Result, Right};
use cdesk_permission::{Participant, StatusChange};
use cdesk_store::{Action, Event, Transaction};
use serde::Serialize;
use ts_rs::TS;

use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
use crate::records::labels::policy_labels;

const LONGEST_PAGE: u32 = 1000;

operations! {
    /// Everyone with a document or a draft, once each, at most 1000 at a time.
    list_participants(ListParticipants {
        domain: String,
        /// Part of any of their ids.
        search: Option<String>,
        skip: u32,
        most: u32,
    }) -> ParticipantList where Read in Scope::domain(domain);
    /// Everyone whose status was another before the store was upgraded, at most 1000 at a time.
    list_status_changes(ListStatusChanges { domain: Option<String>, skip: u32, most: u32 }) -> StatusChanges where Read;
    /// The list stays, and the app ceases to point to it.
    acknowledge_status_changes(AcknowledgeStatusChanges {}) -> () where Check;
}

#[derive(Debug, Serialize, TS)]
pub struct ParticipantList {
    pub total: u32,
    pub rows: Vec<ParticipantRow>,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ParticipantRow {
    /// The main id first.
    pub ids: Vec<Id>,
    pub conflict: bool,
    pub documents: usize,
    pub drafts: usize,
    /// How many policies have that status now. In a conflict, permitted means for all who are mixed up.
    pub permitted: usize,
    pub declined: usize,
    /// The day of the latest decision.
    pub last_day: Option<Localized<String>>,
}

#[derive(Debug, Serialize, TS)]
pub struct StatusChanges {
    pub total: usize,
    /// Whether someone who may check documents has said that they have seen all of them.
    pub acknowledged: bool,
    pub rows: Vec<ChangedParticipant>,
}

#[derive(Debug, Serialize, TS)]
pub struct ChangedParticipant {
    pub domain: String,
    pub ids: Vec<Id>,
    pub changes: Vec<ChangedStatus>,
}

#[derive(Debug, Serialize, TS)]
pub struct ChangedStatus {
    pub id: Id,
    pub policies: Vec<Localized<String>>,
    pub before: ConsentStatus,
    pub after: ConsentStatus,
    /// The day from which they differ. Absent if they did at the upgrade.
    pub from: Option<Localized<String>>,
}

fn list_participants(
    work: &Work,
    ListParticipants { domain, search, skip, most }: ListParticipants,
) -> Result<ParticipantList> {
    let search = search.as_deref().unwrap_or_default().trim();
    work.read(|tx| {
        let now = work.study_forms(tx, &domain)?.study.domain.time_zone.at(work.now);
        let found = tx.find_participants(DomainName(&domain), search, skip, most.min(LONGEST_PAGE))?;
        let rows = found.iter().map(|id| Ok(ParticipantRow::of(&tx.participant(&domain, id)?, now)));
        Ok(ParticipantList {
            rows: rows.collect::<Result<_>>()?,
            total: tx.count_participants(DomainName(&domain), search)?,
        })
    })
}

impl ParticipantRow {
    fn of(participant: &Participant, now: Moment) -> Self {
        let inquiries = Vec::from_iter(participant.individuals().iter().map(|each| participant.about(each, Some(now))));
        let mut permitted = 0;
        let mut declined = 0;
        for policies in participant.alike_policies() {
            let statuses = Vec::from_iter(inquiries.iter().map(|inquiry| inquiry.timeline(policies[0]).at(now).status));
            if statuses.contains(&ConsentStatus::Declined) {
                declined += policies.len();
            } else if !statuses.contains(&ConsentStatus::Unknown) {
                permitted += policies.len();
            }
        }
        let decisions =
            participant.documents.keys().filter_map(|id| participant.record(*id)).map(|record| record.decided);
        let last_day = decisions.max().map(|decided| participant.domain().time_zone.day_of(decided));
        Self {
            ids: participant.ids_in_order(),
            conflict: participant.is_in_conflict(),
            documents: participant.documents.len(),
            drafts: participant.drafts.len(),
            permitted,
            declined,
            last_day: last_day.map(|day| Localized::worded(|language| day.written(language))),
        }
    }
}

fn acknowledged(domain: &str) -> String {
    format!("status changes acknowledged of {domain}")
}

fn list_status_changes(
    work: &Work,
    ListStatusChanges { domain, skip, most }: ListStatusChanges,
) -> Result<StatusChanges> {
    work.read(|tx| {
        let mut all = Vec::new();
        let mut is_acknowledged = true;
        for domain in work.domains(tx, Right::Read, domain.as_deref())? {
            let ids = tx.changed_participants(&domain)?;
            is_acknowledged &= ids.is_empty() || tx.setting(&acknowledged(&domain))?;
            all.extend(ids.into_iter().map(|id| (domain.clone(), id)));
        }
        let page = all.iter().skip(skip as usize).take(most.min(LONGEST_PAGE) as usize);
        let rows = page.map(|(domain, id)| ChangedParticipant::of(tx, &tx.participant(domain, id)?));
        Ok(StatusChanges { total: all.len(), acknowledged: is_acknowledged, rows: rows.collect::<Result<_>>()? })
    })
}

impl ChangedParticipant {
    fn of(tx: &Transaction, participant: &Participant) -> Result<Self> {
        let domain = participant.domain();
        let ids = participant.ids_in_order();
        let way = |change: &StatusChange| (change.before as u8, change.after as u8, change.from);
        let mut changes = Vec::new();
        for id in &ids {
            let mut stored = tx.status_changes(&domain.name, id)?;
            stored.sort_by_key(way);
            for alike in stored.chunk_by(|a, b| way(a) == way(b)) {
                let StatusChange { before, after, from, .. } = alike[0];
                changes.push(ChangedStatus {
                    id: id.clone(),
                    policies: policy_labels(&participant.forms.study, alike.iter().map(|change| &change.policy)),
                    before,
                    after,
                    from: from
                        .map(|from| Localized::worded(|language| domain.time_zone.day_of(from).written(language))),
                });
            }
        }
        Ok(Self { domain: domain.name.clone(), ids, changes })
    }
}

fn acknowledge_status_changes(work: &Work, _: AcknowledgeStatusChanges) -> Result<()> {
    work.act(|tx| {
        for domain in work.domains(tx, Right::Check, None)? {
            if !tx.changed_participants(&domain)?.is_empty() && !tx.setting::<bool>(&acknowledged(&domain))? {
                tx.put_setting(&acknowledged(&domain), &true)?;
                tx.audit(Event::in_domain(&domain, Action::StatusChangesAcknowledged))?;
            }
        }
        Ok(())
    })
}
