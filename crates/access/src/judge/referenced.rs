//! Resources that name no patient, such as Medication. They still tell about the patient whose data they came with.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};

use cdesk_model::Result;

use super::Judge;
use crate::input::{Piece, Reading};
use crate::patient_index::{Named, Reach, addresses, name_in, type_in};
use crate::resource::{Group, Place, Reference};
use crate::{Decision, Found, Identifier, PatientIndex, Reason, Resource, Source, Watch, compartments};

/// Which of the permitted resources that name no patient are released only if a released resource refers to them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NeedsReference {
    All,
    /// Those in a Bundle or file whose patients' data is all withheld.
    BesideWithheld,
}

/// Decides as another judge does, but withholds what nothing released refers to.
pub struct Referenced<'a> {
    judge: &'a dyn Judge,
    unreferenced: HashSet<Place>,
    telling_files: BTreeSet<usize>,
}

/// A permitted resource that names no patient.
struct Shared {
    place: Place,
    content: u64,
    refers_to: Vec<String>,
}

#[derive(Default)]
struct Links {
    shared: Vec<Shared>,
    /// Positions in `shared`, by address and by identifier.
    by_name: HashMap<String, BTreeMap<Group, Vec<usize>>>,
    /// What the released data of patients refers to, and from where.
    wanted: HashSet<(Group, String)>,
    /// Each group that holds patients' data, and whether any of that is released.
    personal: BTreeMap<Group, bool>,
    hasher: RandomState,
}

impl<'a> Referenced<'a> {
    /// Reads the data once more, since a resource may come before the one that refers to it.
    pub fn new(
        sources: &[Source],
        patient_index: &PatientIndex,
        judge: &'a dyn Judge,
        needs: NeedsReference,
        watch: Watch,
    ) -> Result<Self> {
        let mut links = Links::default();
        for (file, source) in sources.iter().enumerate() {
            Reading::open(source, watch)?.numbered(file).run(&|_| true, &mut |piece| {
                if let Piece::Resource(found) = piece {
                    links.add(found, patient_index, judge.decide(&found.resource).permits());
                }
                Ok(())
            })?;
        }
        let (released, mut telling_files) = links.follow(needs);
        telling_files.extend(links.personal.keys().map(|group| group.file));
        for (group, _) in links.personal.iter().filter(|(_, is_released)| **is_released) {
            telling_files.remove(&group.file);
        }
        let unreferenced = links.shared.iter().zip(released).filter(|(_, is_released)| !is_released);
        Ok(Self { judge, unreferenced: unreferenced.map(|(shared, _)| shared.place).collect(), telling_files })
    }

    /// The positions of the sources that may be named after someone of whom nothing is released.
    pub fn telling_files(&self) -> &BTreeSet<usize> {
        &self.telling_files
    }
}

impl Judge for Referenced<'_> {
    fn decide(&self, resource: &Resource) -> Decision<'_> {
        if self.unreferenced.contains(&resource.place) {
            return Reason::Unreferenced.into();
        }
        self.judge.decide(resource)
    }

    fn decide_missing(&self, kind: &str, id: &str) -> Decision<'_> {
        self.judge.decide_missing(kind, id)
    }
}

impl Links {
    fn add(&mut self, Found { resource, json }: &Found, patient_index: &PatientIndex, is_permitted: bool) {
        let group = resource.place.group;
        let targets = resource.references.iter().filter_map(shared_target);
        let has_owner =
            || patient_index.named_by(resource, Reach::Owners).iter().any(|one| !matches!(one, Named::Perhaps(_)));
        if compartments::is_personal(&resource.kind) || has_owner() {
            *self.personal.entry(group).or_default() |= is_permitted;
            if is_permitted {
                self.wanted.extend(targets.map(|name| (group, name)));
            }
        } else if is_permitted {
            let identifiers = resource.identifiers.iter().filter_map(|id| Identifier::new(&id.system, &id.value));
            for name in addresses(resource).into_iter().chain(identifiers.map(|identifier| identifier.name())) {
                self.by_name.entry(name).or_default().entry(group).or_default().push(self.shared.len());
            }
            let content = self.hasher.hash_one(json);
            self.shared.push(Shared { place: resource.place, content, refers_to: targets.collect() });
        }
    }

    /// For each shared resource whether it is released, and the files that gave one of several equal copies.
    fn follow(&self, needs: NeedsReference) -> (Vec<bool>, BTreeSet<usize>) {
        let mut released = vec![false; self.shared.len()];
        let mut chosen_files = BTreeSet::new();
        let mut open = Vec::from_iter(self.wanted.iter().map(|(group, name)| (*group, name)));
        for (shared, is_released) in self.shared.iter().zip(&mut released) {
            if needs == NeedsReference::BesideWithheld && self.personal.get(&shared.place.group) != Some(&false) {
                *is_released = true;
                open.extend(shared.refers_to.iter().map(|name| (shared.place.group, name)));
            }
        }
        let mut elsewhere = HashMap::new();
        while let Some((group, name)) = open.pop() {
            let Some(copies) = self.by_name.get(name) else { continue };
            // Every patient's Bundle may have a Medication/1 of its own.
            let mut meant = copies.get(&group).cloned().unwrap_or_default();
            if meant.is_empty() {
                meant.extend(*elsewhere.entry(name).or_insert_with(|| self.one_of(copies, &mut chosen_files)));
            }
            for position in meant {
                if !std::mem::replace(&mut released[position], true) {
                    let shared = &self.shared[position];
                    open.extend(shared.refers_to.iter().map(|name| (shared.place.group, name)));
                }
            }
        }
        (released, chosen_files)
    }

    /// The copy that a reference from another group means. Nothing if the copies differ, as it could be the wrong one.
    fn one_of(&self, copies: &BTreeMap<Group, Vec<usize>>, chosen_files: &mut BTreeSet<usize>) -> Option<usize> {
        let shared = |position: &usize| &self.shared[*position];
        // A copy that stands apart from all patients' data is meant for everyone.
        let is_apart = |group: &Group| !self.personal.contains_key(group);
        let is_any_apart = copies.keys().any(is_apart);
        let eligible = copies.iter().filter(|(group, _)| is_apart(group) || !is_any_apart);
        let eligible = Vec::from_iter(eligible.flat_map(|(_, positions)| positions).copied());
        let (first, others) = eligible.split_first()?;
        if others.iter().any(|other| shared(other).content != shared(first).content) {
            return None;
        }
        let file = shared(first).place.group.file;
        if others.iter().any(|other| shared(other).place.group.file != file) {
            chosen_files.insert(file);
        }
        Some(*first)
    }
}

/// The name that a reference gives, unless it is plainly of a patient's data.
fn shared_target(reference: &Reference) -> Option<String> {
    if type_in(&reference.target).is_some_and(compartments::is_personal) {
        return None;
    }
    let name = match reference.target.split_once('?') {
        Some((_, query)) => Identifier::in_query(query)?.name(),
        None => name_in(reference).into_owned(),
    };
    (!name.is_empty()).then_some(name)
}
