//! Single ids, and the links between those of one person.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::fault;
use crate::{Domain, Ids, Problem, saving};

/// One id of a participant.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(rename = "ParticipantId")]
pub struct Id {
    #[serde(rename = "type")]
    pub kind: String,
    pub value: String,
}

impl Id {
    pub fn new(kind: impl Into<String>, value: impl Into<String>) -> Self {
        Self { kind: kind.into(), value: value.into() }
    }

    pub fn all(ids: &Ids) -> BTreeSet<Self> {
        ids.iter().collect()
    }

    /// As `TYPE=VALUE`. There is no `Display`, so that an id does not slip into a log.
    pub fn written(&self) -> String {
        format!("{}={}", self.kind, self.value)
    }

    pub fn is_in(&self, ids: &Ids) -> bool {
        ids.contains(self)
    }

    /// The id as a document would be filed under it.
    pub fn checked(&self, domain: &Domain) -> Result<Self, Problem> {
        saving::read_id(domain, &self.kind, &self.value).map(|value| Self::new(&self.kind, value))
    }
}

impl FromStr for Id {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let (kind, value) = text.split_once('=').ok_or_else(|| fault::id_malformed(text))?;
        Ok(Self::new(kind.trim(), value.trim()))
    }
}

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.kind)
    }
}

/// The active links from main ids to their aliases. A link leads one way only.
#[derive(Clone, Debug, Default)]
pub struct Aliases(BTreeMap<Id, Vec<Id>>);

impl Aliases {
    /// The id itself, its aliases, their aliases and so on.
    pub fn reach(&self, id: &Id) -> BTreeSet<Id> {
        let (mut reached, mut open) = (BTreeSet::new(), vec![id]);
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
