//! Who is one person, and who is in a conflict.

use std::collections::BTreeSet;

use super::{Document, Ledger};
use crate::study::{Id, Ids};

/// One row of a list: a participant, or in a conflict each main id with those that aliases join to it.
pub struct Subject {
    pub ids: Ids,
    pub in_conflict: bool,
}

/// All that the groups connect to these ids.
pub fn connected(start: &Ids, groups: &[Ids]) -> Ids {
    let mut ids = start.clone();
    while let Some(more) = groups.iter().find(|group| !group.is_disjoint(&ids) && !group.is_subset(&ids)) {
        ids.extend(more);
    }
    ids
}

fn main_ids(ids: Ids) -> Ids {
    ids.into_iter().filter(|id| id.is_main()).collect()
}

impl Ledger {
    fn by_documents(&self) -> Vec<Ids> {
        self.documents.values().map(Document::own_ids).collect()
    }

    pub(super) fn by_aliases(&self) -> Vec<Ids> {
        self.aliases().map(|(main, alias)| Ids::from([main, alias])).collect()
    }

    /// The ids of everyone who has one of these.
    pub fn participant(&self, ids: &Ids) -> Ids {
        connected(ids, &[self.by_documents(), self.by_aliases()].concat())
    }

    pub fn documents_of<'a>(&'a self, ids: &Ids) -> Vec<&'a Document> {
        self.documents.values().filter(|document| !document.ids().is_disjoint(ids)).collect()
    }

    /// The id with its aliases, their aliases and so on.
    pub fn reach(&self, id: Id) -> Ids {
        let mut ids = Ids::from([id]);
        while let Some((_, alias)) = self.aliases().find(|(main, alias)| ids.contains(main) && !ids.contains(alias)) {
            ids.insert(alias);
        }
        ids
    }

    /// It is another id's alias, with no link leading back.
    pub fn is_mere_alias(&self, id: Id) -> bool {
        self.aliases().any(|(main, _)| self.reach(main).contains(&id) && !self.reach(id).contains(&main))
    }

    /// Each pair of main ids that documents connect and aliases do not.
    pub fn conflicts(&self) -> BTreeSet<(Id, Id)> {
        let by_documents = self.by_documents();
        let by_aliases = self.by_aliases();
        let mut pairs = BTreeSet::new();
        for one in main_ids(by_documents.iter().flatten().copied().collect()) {
            let alone = Ids::from([one]);
            let unjoined = &connected(&alone, &by_documents) - &connected(&alone, &by_aliases);
            pairs.extend(main_ids(unjoined).into_iter().map(|other| (one, other)));
        }
        pairs
    }

    /// The same as pairs of people, each with all ids that aliases join.
    pub fn people_in_conflict(&self) -> BTreeSet<(Ids, Ids)> {
        let person = |id| connected(&Ids::from([id]), &self.by_aliases());
        self.conflicts().into_iter().map(|(one, other)| (person(one), person(other))).collect()
    }

    pub fn is_in_conflict(&self, ids: &Ids) -> bool {
        let participant = self.participant(ids);
        self.conflicts().iter().any(|(one, _)| participant.contains(one))
    }

    /// Every id that the desk has heard of.
    pub fn ids(&self) -> Ids {
        let mut ids = Ids::from_iter(self.documents.values().flat_map(Document::ids));
        ids.extend(self.by_aliases().into_iter().flatten());
        ids.extend(self.reports.iter().map(|report| report.under));
        ids.extend(self.erased_noes.keys());
        ids
    }

    /// Everyone with a document or a draft.
    pub fn participants(&self) -> BTreeSet<Ids> {
        self.by_documents().iter().map(|ids| self.participant(ids)).collect()
    }

    pub fn has_document(&self, subject: &Subject) -> bool {
        self.saved().any(|document| subject.ids.contains(&document.owner()))
    }

    pub fn subjects(&self) -> Vec<Subject> {
        let mut subjects = Vec::new();
        for ids in self.participants() {
            if !self.is_in_conflict(&ids) {
                subjects.push(Subject { ids, in_conflict: false });
                continue;
            }
            let joined = |id| main_ids(connected(&Ids::from([id]), &self.by_aliases()));
            let groups = BTreeSet::from_iter(main_ids(ids).into_iter().map(joined));
            subjects.extend(groups.into_iter().map(|ids| Subject { ids, in_conflict: true }));
        }
        subjects
    }
}
