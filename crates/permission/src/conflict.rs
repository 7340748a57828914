//! Two main ids that are connected without an alias: most likely two people and a typing error.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::{DocumentId, Domain, Id};

use crate::{Contents, Participant, connects, draft_ids};

/// The main ids of each person, if there is a conflict. Those that aliases join are one person's.
pub fn people_mixed_up(domain: &Domain, contents: &Contents) -> Vec<BTreeSet<Id>> {
    if contents.ids.iter().filter(|id| id.kind == domain.main_type()).count() < 2 {
        return Vec::new();
    }
    let people = people(domain, contents);
    let shared = joined(ids_on_forms(domain, contents).into_values());
    let mixes = |ids: &BTreeSet<Id>| people.iter().filter(|person| !person.is_disjoint(ids)).count() > 1;
    if shared.iter().any(mixes) { people } else { Vec::new() }
}

impl Participant {
    /// The main ids of the other people whom just this document or draft mixes up. Empty if it creates no conflict.
    pub fn mixed_up_by(&self, form: DocumentId) -> Vec<Id> {
        let mut others = ids_on_forms(self.domain(), self);
        let Some(own) = others.remove(&form).filter(|_| self.is_in_conflict()) else { return Vec::new() };
        let singly = own.iter().map(|id| BTreeSet::from([id.clone()]));
        let mut touched = joined(others.into_values().chain(singly));
        touched.retain(|ids| !ids.is_disjoint(&own));
        let people_in =
            |ids: &BTreeSet<Id>| BTreeSet::from_iter(self.conflict.iter().filter(|person| !person.is_disjoint(ids)));
        let everyone = BTreeSet::from_iter(touched.iter().flat_map(people_in));
        if touched.iter().any(|ids| people_in(ids) == everyone) {
            return Vec::new();
        }
        let first = everyone.iter().find(|person| !person.is_disjoint(&own)).copied();
        everyone.into_iter().filter(|person| Some(*person) != first).flatten().cloned().collect()
    }
}

fn ids_on_forms(domain: &Domain, contents: &Contents) -> BTreeMap<DocumentId, BTreeSet<Id>> {
    let documents = contents.documents.values().filter(|document| connects(domain, document));
    let drafts = contents.drafts.values().map(|draft| (draft.id, draft_ids(domain, draft)));
    drafts.chain(documents.map(|document| (document.id, Id::all(&document.ids)))).collect()
}

/// The main ids, in groups that aliases join.
fn people(domain: &Domain, contents: &Contents) -> Vec<BTreeSet<Id>> {
    let links = contents.links.iter().map(|(main, alias)| BTreeSet::from([main.clone(), alias.clone()]));
    let mut people = joined(links.chain(contents.ids.iter().map(|id| BTreeSet::from([id.clone()]))));
    people.iter_mut().for_each(|ids| ids.retain(|id| id.kind == domain.main_type()));
    people.retain(|ids| !ids.is_empty());
    people.sort();
    people
}

/// Sets that share an id become one.
fn joined(sets: impl Iterator<Item = BTreeSet<Id>>) -> Vec<BTreeSet<Id>> {
    let mut groups: Vec<BTreeSet<Id>> = Vec::new();
    for mut set in sets {
        let overlapping = Vec::from_iter(groups.extract_if(.., |group| !group.is_disjoint(&set)));
        set.extend(overlapping.into_iter().flatten());
        groups.push(set);
    }
    groups
}
