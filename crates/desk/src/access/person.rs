//! One person with all their ids, so that no release misses a no.
//!
//! A status covers only the ids asked about. Here every id counts that shares a document or an alias with them, in
//! either direction, but only to say no: a yes must be one that the status of the asked ids shows.

use std::collections::BTreeSet;

use cdesk_model::standing::{Aliases, Id, Options, Standing, Verdict};
use cdesk_model::{Class, Document, Domain, Form, Moment, Policy, Result, Study};
use cdesk_store::Transaction;

use crate::status::{Archive, Dossier};
use crate::work::Work;

/// The people of one study, as they stand at one moment.
pub struct People<'a> {
    tx: &'a Transaction<'a>,
    pub study: &'a Study,
    archive: Archive<'a>,
    at: Moment,
    now: Moment,
}

pub struct Person<'a> {
    domain: &'a Domain,
    dossier: Dossier,
    aliases: Aliases,
    /// The ids that are not merely another's alias.
    pub main_ids: BTreeSet<Id>,
    /// The moment asked about, and the present if that is later.
    moments: Vec<Moment>,
}

impl<'a> People<'a> {
    pub fn new(work: &Work, tx: &'a Transaction<'a>, study: &'a Study, at: Option<Moment>) -> Self {
        let now = study.domain.time_zone.at(work.now);
        Self { tx, study, archive: Archive::new(tx, study), at: at.unwrap_or(now), now }
    }

    pub fn form(&mut self, document: &Document) -> Result<&Form> {
        self.archive.form(&document.template)
    }

    pub fn find(&mut self, ids: &BTreeSet<Id>) -> Result<Person<'a>> {
        let (domain, mut ids) = (&self.study.domain, ids.clone());
        let dossier = loop {
            let dossier = self.archive.dossier(&Vec::from_iter(ids.iter().cloned()))?;
            let known = ids.len();
            ids.extend(dossier.documents.iter().flat_map(|document| Id::all(&document.ids)));
            ids.extend(dossier.links.iter().map(|(_, alias)| alias.clone()));
            for id in &dossier.ids {
                ids.extend(self.tx.mains_of(&domain.name, id)?);
            }
            if ids.len() == known {
                break dossier;
            }
        };
        let aliases = Aliases::from_iter(dossier.links.iter().cloned());
        let is_alias =
            |id: &Id| ids.iter().any(|other| aliases.reach(other).contains(id) && !aliases.reach(id).contains(other));
        let main_ids = ids.iter().filter(|id| !is_alias(id)).cloned().collect();
        let moments = [self.at].into_iter().chain((self.at < self.now).then_some(self.now)).collect();
        Ok(Person { domain, dossier, aliases, main_ids, moments })
    }

    /// Visits everyone who has a document.
    pub fn each(&mut self, work: &Work, visit: impl FnMut(&mut Self, Person<'a>) -> Result<()>) -> Result<()> {
        self.each_of(work, self.tx.ids_in_use(&self.study.domain.name)?, visit)
    }

    /// Visits everyone who has one of the ids, once each and in the order of those.
    pub fn each_of(
        &mut self,
        work: &Work,
        ids: impl IntoIterator<Item = Id>,
        mut visit: impl FnMut(&mut Self, Person<'a>) -> Result<()>,
    ) -> Result<()> {
        let mut open = BTreeSet::from_iter(ids);
        let running = work.start_job(open.len());
        while let Some(id) = open.pop_first() {
            let person = self.find(&BTreeSet::from([id]))?;
            running.advance(1 + person.ids().iter().filter(|id| open.remove(id)).count())?;
            visit(self, person)?;
        }
        Ok(())
    }
}

impl Person<'_> {
    pub fn ids(&self) -> &BTreeSet<Id> {
        &self.dossier.ids
    }

    pub fn documents(&self) -> &[Document] {
        &self.dossier.documents
    }

    /// The status under the `asked` ids, unless there is a no under any of the person's, then or since.
    pub fn verdict(&self, asked: &BTreeSet<Id>, policy: &str) -> Verdict {
        let options = Options::default();
        let standing = |ids| Standing::new(self.domain, &self.dossier.records, &self.aliases, ids, &options);
        let own = standing(asked);
        let verdict = own.verdict(policy, self.moments[0]);
        if verdict.status == Class::Declined || (*asked == self.main_ids && self.moments.len() == 1) {
            return verdict;
        }
        let standings = [own, standing(&self.main_ids)];
        let mut others =
            self.moments.iter().flat_map(|at| standings.iter().map(|standing| standing.verdict(policy, *at)));
        others.find(|other| other.status == Class::Declined).unwrap_or(verdict)
    }

    /// Whether the deciding answer was given to this very version.
    pub fn decided_on(&self, verdict: &Verdict, policy: &Policy) -> bool {
        let deciding = self.dossier.records.iter().filter(|record| Some(record.document) == verdict.document);
        deciding
            .flat_map(|record| &record.policies)
            .any(|signed| signed.policy == policy.key.name && signed.version == policy.key.version)
    }
}
