//! What a restore would undo: who would gain a yes or lose a no if the backup took the store's place.

use std::collections::BTreeSet;

use cdesk_model::{Id, Problem, Result, Right, Roles, Study};
use cdesk_permission::{Gain, Participant, Permissions};
use cdesk_store::Transaction;
use jiff::Timestamp;

use super::fault;
use crate::records::labels::policy_labels;

/// More than anyone enters again by hand. The count says how many there are.
const MOST_LISTED: usize = 1000;

/// What the store that is there is to the backup.
#[derive(Clone, Copy, PartialEq)]
pub enum Lineage {
    /// Whoever is in the backup and not in the store has been erased.
    SameStore,
    OtherStore,
}

#[derive(Default)]
pub struct Undone {
    /// Those in which anyone is concerned.
    domains: BTreeSet<String>,
    pub participants: usize,
    /// A line for each of the first participants.
    lines: Vec<Problem>,
    /// The ids of erased people whose no the backup lacks. Nothing tells whose they are.
    erased_noes: usize,
    /// The store could not be opened, although nothing suggests that it is damaged.
    is_unknown: bool,
}

impl Undone {
    pub fn unknown() -> Self {
        Self { is_unknown: true, ..Self::default() }
    }

    pub fn between(present: &Transaction, backup: &Transaction, lineage: Lineage, now: Timestamp) -> Result<Self> {
        let erased_noes = present.count_erased_noes_beyond(backup)?;
        let mut undone = Self { erased_noes, ..Self::default() };
        for domain in present.domain_names()? {
            undone.compare(present, backup, &domain, lineage, now)?;
        }
        Ok(undone)
    }

    pub fn is_nothing(&self) -> bool {
        self.participants == 0 && self.erased_noes == 0 && !self.is_unknown
    }

    /// Whoever may not pass is not shown the participants either.
    pub fn may_be_passed_by(&self, roles: &Roles) -> bool {
        let concerns_all = self.is_unknown || self.erased_noes > 0;
        self.domains.iter().all(|domain| roles.allow_in(domain, Right::Check))
            && (!concerns_all || roles.allow_everywhere(Right::Check))
    }

    pub fn lines(&self) -> Vec<Problem> {
        let unlisted = self.participants - self.lines.len();
        let more = [
            (unlisted > 0).then(|| fault::restore_concerns_more(unlisted)),
            (self.erased_noes > 0).then(|| fault::restore_loses_erased_noes(self.erased_noes)),
            self.is_unknown.then(fault::restore_not_compared),
        ];
        self.lines.iter().cloned().chain(more.into_iter().flatten()).collect()
    }

    fn compare(
        &mut self,
        present: &Transaction,
        backup: &Transaction,
        domain: &str,
        lineage: Lineage,
        now: Timestamp,
    ) -> Result<()> {
        let forms = present.study_forms(domain)?;
        let now = forms.study.domain.time_zone.at(now);
        let earlier_study = backup.study(domain)?;
        let has_same_rules = earlier_study.as_ref() == Some(&forms.study);
        let mut open = BTreeSet::from_iter(present.known_ids(domain)?.into_iter().chain(backup.known_ids(domain)?));
        while let Some(id) = open.pop_first() {
            // A document that can no longer be read must not hide everyone else.
            let Ok(ours) = present.participant(domain, &id) else { continue };
            for id in &ours.ids {
                open.remove(id);
            }
            if lineage == Lineage::OtherStore && ours.records.is_empty() {
                continue;
            }
            let theirs = match earlier_study {
                Some(_) => backup.participants(domain, ours.ids.iter().cloned())?,
                None => Vec::new(),
            };
            if has_same_rules && matches!(&theirs[..], [theirs] if is_unchanged(&ours, theirs)) {
                continue;
            }
            let before = Permissions::of(std::slice::from_ref(&ours), now);
            self.note(&forms.study, &before.gains_if_replaced_by(&Permissions::of(&theirs, now), now));
        }
        Ok(())
    }

    fn note(&mut self, study: &Study, gains: &[Gain]) {
        let domain = &study.domain.name;
        if gains.is_empty() {
            return;
        }
        self.domains.insert(domain.to_owned());
        self.participants += 1;
        if self.lines.len() == MOST_LISTED {
            return;
        }
        let ids = Vec::from_iter(BTreeSet::from_iter(gains.iter().map(|gain| &gain.id)).into_iter().map(Id::written));
        let (permitted, open): (Vec<_>, Vec<_>) = gains.iter().partition(|gain| gain.is_permitted);
        let labels = |gains: Vec<&Gain>| policy_labels(study, gains.iter().map(|gain| &gain.policy));
        let permitted = labels(permitted);
        let mut open = labels(open);
        open.retain(|label| !permitted.contains(label));
        self.lines.push(match (permitted.is_empty(), open.is_empty()) {
            (true, _) => fault::restore_loses_no(domain, ids, open),
            (false, true) => fault::restore_gives_yes(domain, ids, permitted),
            (false, false) => fault::restore_gives_yes_and_loses_no(domain, ids, permitted, open),
        });
    }
}

fn is_unchanged(ours: &Participant, theirs: &Participant) -> bool {
    ours.ids == theirs.ids && ours.links == theirs.links && ours.records == theirs.records
}
