//! The same participants as gICS's rules see them: for comparing with a gICS, and for telling what an upgrade changed.

use std::collections::BTreeSet;

use cdesk_model::status::{Aliases, GicsTimeline, Options, Record, Source};
use cdesk_model::{ConsentStatus, Domain, Id, Moment, PolicyName, Result};
use serde::{Deserialize, Serialize};

use crate::{Meaning, Participant, TargetReport};

/// No domain has this result of quality control, so it never counts.
const VOID: &str = "";

pub struct GicsRules {
    records: Vec<Record>,
    aliases: Aliases,
}

impl GicsRules {
    pub fn of(participants: &[Participant]) -> Result<Self> {
        let mut records = Vec::new();
        for participant in participants {
            for document in participant.all_documents() {
                records.push(Record::of(&*participant.forms.form(&document.template)?, document));
            }
            participant.reports.iter().for_each(|report| add_report(participant, report, &mut records));
        }
        let links = participants.iter().flat_map(|participant| &participant.links);
        Ok(Self { records, aliases: links.cloned().collect() })
    }

    pub fn standing<'a>(&'a self, domain: &'a Domain, ids: &BTreeSet<Id>, options: &'a Options) -> GicsTimeline<'a> {
        GicsTimeline::new(domain, &self.records, &self.aliases, ids, options)
    }
}

/// Only what the target holds now.
fn add_report(
    participant: &Participant,
    TargetReport { target, id, report }: &TargetReport,
    records: &mut Vec<Record>,
) {
    let study = &participant.forms.study;
    let domain = participant.domain();
    let source = Some(Source { name: target.clone(), fetched: domain.time_zone.at(report.fetched.timestamp()) });
    for consent in &report.consents {
        if participant.all_documents().any(|document| document.id == consent.document) {
            let own = records.iter_mut().find(|record| record.document == consent.document);
            let counts = |own: &&mut Record| own.kind.is_consent() && domain.settings.quality_control.counts(&own.qc);
            if let Some(own) = own.filter(|own| consent.is_struck_out && counts(own)) {
                own.qc = VOID.to_owned();
                own.source = source.clone();
            }
            continue;
        }
        for record in consent.records(study, id, report.fetched) {
            let record = Record { source: source.clone(), ..record };
            if !record.policies.iter().any(|policy| policy.status.is_yes()) {
                // The center files a document under one of its ids, so a no counts under those beside it too.
                let beside = participant.all_documents().filter(|document| id.is_in(&document.ids));
                records.extend(beside.map(|document| Record { ids: document.ids.clone(), ..record.clone() }));
            } else if consent.is_echo(participant, &domain.time_zone, |_| true) {
                continue;
            }
            records.push(record);
        }
    }
}

/// An answer under one id that is another under our rules than under gICS's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StatusChange {
    pub id: Id,
    pub policy: PolicyName,
    pub before: ConsentStatus,
    pub after: ConsentStatus,
    /// Absent if they differ at once.
    pub from: Option<Moment>,
}

impl Participant {
    /// Those that differ `now`, and those of which later only one permits.
    pub fn changes_from_gics_rules(&self, now: Moment) -> Result<Vec<StatusChange>> {
        // A yes or a blank on someone's only form is read alike by both, and that is nearly all that a store holds.
        let is_alone = self.records.len() == 1 && !self.is_in_conflict();
        let answers = self.records.iter().flat_map(|record| &record.answers);
        let answers = answers.filter(|answer| !(is_alone && matches!(answer.meaning, Meaning::Yes | Meaning::Blank)));
        let policies = BTreeSet::from_iter(answers.map(|answer| &answer.policy));

        let gics = GicsRules::of(std::slice::from_ref(self))?;
        let options = Options::default();
        let mut changes = Vec::new();
        for id in &self.ids {
            let asked = BTreeSet::from([id.clone()]);
            let old = gics.standing(self.domain(), &asked, &options);
            let new = self.under(&asked, Some(now));
            for policy in &policies {
                let timeline = new.timeline(policy);
                let old_turns = std::iter::successors(Some(now), |at| {
                    old.verdict(policy, *at).until.map(|end| end.after(Some(end)))
                });
                let new_turns = timeline.turns().map(|(at, _)| at).filter(|at| *at > now);
                let difference = BTreeSet::from_iter(old_turns.chain(new_turns)).into_iter().find_map(|at| {
                    let before = old.verdict(policy, at).status;
                    let after = timeline.at(at).status;
                    let matters = at == now || before == ConsentStatus::Accepted || after == ConsentStatus::Accepted;
                    let from = (at > now).then_some(at);
                    (before != after && matters).then(|| StatusChange {
                        id: id.clone(),
                        policy: (*policy).clone(),
                        before,
                        after,
                        from,
                    })
                });
                changes.extend(difference);
            }
        }
        Ok(changes)
    }
}
