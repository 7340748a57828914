//! What a change to one document means for the person whose it is.

use std::collections::BTreeSet;

use cdesk_model::standing::{Aliases, Id, Options, Record, Standing};
use cdesk_model::{Class, Document, DocumentId, Item, Localized, Moment, Result, Study};
use cdesk_store::{Circle, Transaction};
use serde::Serialize;
use ts_rs::TS;

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct QcEffect {
    /// The policies that become permitted under one of the person's ids, now or later.
    pub gained: Vec<Localized<String>>,
    /// Those that cease to be.
    pub lost: Vec<Localized<String>>,
    /// The gain comes from a no that ceases to count.
    pub yes_returns: bool,
}

pub struct Person<'a> {
    study: &'a Study,
    pub circle: Circle,
    records: Vec<Record>,
}

/// A policy's name, and a moment at which it is permitted.
type Permission<'a> = (&'a str, Moment);

impl<'a> Person<'a> {
    pub fn of(tx: &Transaction, study: &'a Study, document: &Document) -> Result<Self> {
        let circle = tx.circle(&study.domain.name, Id::all(&document.ids))?;
        let records =
            circle.documents.values().map(|document| Ok(Record::of(&study.form(&document.template)?, document)));
        Ok(Self { study, records: records.collect::<Result<_>>()?, circle })
    }

    pub fn effect_of_result(&self, document: DocumentId, result: &str, now: Moment) -> QcEffect {
        let mut changed = self.records.clone();
        for record in changed.iter_mut().filter(|record| record.document == document) {
            record.qc = result.to_owned();
        }
        let (mut gained, mut lost) = (BTreeSet::new(), BTreeSet::new());
        for id in &self.circle.ids {
            let ids = BTreeSet::from([id.clone()]);
            let (before, after) = (self.permissions(&self.records, &ids, now), self.permissions(&changed, &ids, now));
            gained.extend(after.difference(&before));
            lost.extend(before.difference(&after));
        }
        let yes_returns = !gained.is_empty() && !self.study.domain.settings.quality_control.counts(result);
        QcEffect { gained: self.labels(&gained), lost: self.labels(&lost), yes_returns }
    }

    /// The policies that are permitted under `id`, now or later, but not under the `others`.
    pub fn permitted_only_under(&self, id: &Id, others: &BTreeSet<Id>, now: Moment) -> Vec<Localized<String>> {
        let permissions = |ids| self.permissions(&self.records, ids, now);
        self.labels(&(&permissions(&BTreeSet::from([id.clone()])) - &permissions(others)))
    }

    /// Looks at the present, and at each later moment at which a document starts to hold.
    fn permissions(&self, records: &[Record], ids: &BTreeSet<Id>, now: Moment) -> BTreeSet<Permission<'a>> {
        let (aliases, options) = (Aliases::from_iter(self.circle.links.iter().cloned()), Options::default());
        let standing = Standing::new(&self.study.domain, records, &aliases, ids, &options);
        let moments = BTreeSet::from_iter(records.iter().map(|record| record.legal_date.max(now)).chain([now]));
        let policies = self.study.policies.iter().map(|policy| policy.key.name.as_str());
        let all = policies.flat_map(|policy| moments.iter().map(move |at| (policy, *at)));
        all.filter(|(policy, at)| standing.verdict(policy, *at).status == Class::Accepted).collect()
    }

    /// In the order of the study, each policy once.
    fn labels(&self, permissions: &BTreeSet<Permission>) -> Vec<Localized<String>> {
        let mut names = BTreeSet::from_iter(permissions.iter().map(|(name, _)| *name));
        self.study.policies.iter().filter(|policy| names.remove(policy.name())).map(Item::label).collect()
    }
}
