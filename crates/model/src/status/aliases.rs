//! The links between the ids of one person.

use std::collections::{BTreeMap, BTreeSet};

use crate::Id;

/// The active links from main ids to their aliases. A link leads one way only.
#[derive(Clone, Debug, Default)]
pub struct Aliases(BTreeMap<Id, Vec<Id>>);

impl Aliases {
    /// The id itself, its aliases, their aliases and so on.
    pub fn reach(&self, id: &Id) -> BTreeSet<Id> {
        let mut reached = BTreeSet::new();
        let mut open = vec![id];
        while let Some(id) = open.pop() {
            if reached.insert(id.clone()) {
                open.extend(self.0.get(id).into_iter().flatten());
            }
        }
        reached
    }
}

/// From pairs of main id and alias.
impl FromIterator<(Id, Id)> for Aliases {
    fn from_iter<T: IntoIterator<Item = (Id, Id)>>(links: T) -> Self {
        let mut aliases = Self::default();
        for (main, alias) in links {
            aliases.0.entry(main).or_default().push(alias);
        }
        aliases
    }
}
