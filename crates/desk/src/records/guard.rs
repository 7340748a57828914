//! The one guard. A no disappears only by a later signed consent, or through here.
//!
//! Whatever takes something away from a participant starts a [`GuardSnapshot`], makes its change, and hands the gains to a
//! [`GuardMode`] in the same transaction. So the guard judges what the change did, not what it was expected to do.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::{Id, Localized, Moment, PolicyName, Problem, Result, Right};
use cdesk_permission::{Gain, Permissions};
use cdesk_store::{Action, Event, Transaction};
use serde::Serialize;
use ts_rs::TS;

use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
use crate::records::faults::quality as fault;
use crate::records::labels::policy_labels;

const LONGEST_REASON: usize = 2000;

/// What is permitted under some ids and all that are connected with them, before a change.
pub(crate) struct GuardSnapshot {
    domain: String,
    now: Moment,
    before: Permissions,
}

/// What a change has done for those who were watched.
pub(crate) struct Gains {
    domain: String,
    all: Vec<Gain>,
    pub rows: Vec<GainRow>,
    /// The policies that become permitted under some id, now or later, also by the end of a conflict.
    pub gained: Vec<Localized<String>>,
    /// Those that cease to be.
    pub lost: Vec<Localized<String>>,
}

/// Who would gain what.
#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct GainRow {
    pub ids: Vec<Id>,
    /// They become permitted, now or later.
    pub policies: Vec<Localized<String>>,
    /// Their no goes, and nothing takes its place.
    pub lost_noes: Vec<Localized<String>>,
}

/// What the guard stops.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum GuardedRisk {
    YesReturns,
    /// For a no that may be the only one, while the consent is on another device.
    NoVanishes,
    /// For joining ids, which is meant to bring a yes to an id that had no answer.
    NoIsEnded,
}

pub(crate) enum GuardMode {
    Closed,
    /// A later signed consent ends the no, but under ids that were joined only afterwards. Someone who may check
    /// needs no reason for that, so that their scripts go on working, and the trail says so.
    Noted,
    /// In a transaction that is rolled back.
    Preview,
    Open {
        reason: String,
    },
}

impl GuardSnapshot {
    pub fn begin(work: &Work, tx: &Transaction, domain: &str, ids: impl IntoIterator<Item = Id>) -> Result<Self> {
        let now = tx.study_forms(domain)?.study.domain.time_zone.at(work.now);
        Ok(Self { domain: domain.to_owned(), now, before: Permissions::of(&tx.participants(domain, ids)?, now) })
    }

    pub fn end(self, tx: &Transaction, risk: GuardedRisk) -> Result<Gains> {
        let Self { domain, now, before } = self;
        let after = Permissions::of(&tx.participants(&domain, before.ids())?, now);
        let mut all = before.gains_until(&after, now);
        all.retain(|gain| match risk {
            GuardedRisk::YesReturns => gain.is_permitted,
            GuardedRisk::NoVanishes => true,
            GuardedRisk::NoIsEnded => gain.is_permitted && gain.had_no,
        });
        let forms = tx.study_forms(&domain)?;
        let labels = |names: &BTreeSet<PolicyName>| policy_labels(&forms.study, names);

        let mut alike = BTreeMap::<_, Vec<Id>>::new();
        for same_id in all.chunk_by(|a, b| a.id == b.id) {
            let names = |is_permitted: bool| {
                let gains = same_id.iter().filter(|gain| gain.is_permitted == is_permitted);
                BTreeSet::from_iter(gains.map(|gain| gain.policy.clone()))
            };
            let id = &same_id[0].id;
            alike.entry((tx.participant_number(&domain, id)?, names(true), names(false))).or_default().push(id.clone());
        }
        let rows = alike.into_iter().map(|((_, permitted, lost), ids)| GainRow {
            ids,
            policies: labels(&permitted),
            lost_noes: labels(&lost),
        });
        Ok(Gains {
            rows: rows.collect(),
            gained: labels(&before.newly_permitted(&after, now)),
            lost: labels(&after.newly_permitted(&before, now)),
            domain,
            all,
        })
    }
}

impl GainRow {
    /// For ids that were joined without the guard.
    pub(crate) fn link_warning(&self) -> Problem {
        fault::no_ended_by_link(&self.policies).within(Vec::from_iter(self.ids.iter().map(Id::written)))
    }
}

impl Gains {
    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// The ids as `TYPE=VALUE`, and no more of them than anyone reads.
    pub fn who(&self) -> Vec<String> {
        self.rows.iter().flat_map(|row| &row.ids).map(Id::written).take(10).collect()
    }

    pub fn what(&self, part: impl Fn(&GainRow) -> &Vec<Localized<String>>) -> Vec<Localized<String>> {
        let mut labels = Vec::new();
        for label in self.rows.iter().flat_map(part) {
            labels.extend((!labels.contains(label)).then(|| label.clone()));
        }
        labels
    }

    /// The names of the policies, each once. The trail notes these, and nobody's id.
    pub fn policies(&self) -> Vec<String> {
        BTreeSet::from_iter(self.all.iter().map(|gain| gain.policy.to_string())).into_iter().collect()
    }
}

impl GuardMode {
    pub fn open(reason: &str) -> Result<Self> {
        Ok(Self::Open { reason: Self::checked_reason(reason)? })
    }

    pub fn checked_reason(reason: &str) -> Result<String> {
        let reason = reason.trim().to_owned();
        if reason.is_empty() {
            return Err(fault::reason_missing().into());
        }
        if reason.chars().count() > LONGEST_REASON {
            return Err(fault::remark_too_long(LONGEST_REASON).into());
        }
        Ok(reason)
    }

    pub fn is_open(&self) -> bool {
        matches!(self, Self::Open { .. })
    }

    /// Refuses the change, or audits that it has passed. `subject` is that of the change's own entry.
    pub fn admit(&self, work: &Work, tx: &Transaction, gains: &Gains, subject: impl ToString) -> Result<()> {
        match self {
            Self::Preview => Ok(()),
            Self::Closed | Self::Noted if gains.is_empty() => Ok(()),
            Self::Noted if work.require(Right::Check, &Scope::domain(&gains.domain)).is_err() => {
                Self::Closed.admit(work, tx, gains, subject)
            }
            Self::Noted => tx.audit(Event::about(subject, Action::GuardNoted { policies: gains.policies() })),
            Self::Closed if gains.all.iter().any(|gain| gain.is_permitted) => {
                Err(fault::yes_would_return(gains.what(|row| &row.policies)).within(gains.who()).into())
            }
            Self::Closed => Err(fault::no_would_vanish(gains.what(|row| &row.lost_noes)).within(gains.who()).into()),
            Self::Open { reason } => {
                work.require(Right::Check, &Scope::domain(&gains.domain))?;
                let passed = Action::GuardPassed { policies: gains.policies(), reason: reason.clone() };
                tx.audit(Event::about(subject, passed))
            }
        }
    }
}
