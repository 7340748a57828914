//! How a status is asked for.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Versions, fault};
use crate::{Problem, Study};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
#[ts(rename = "StatusOptions")]
pub struct Options {
    pub versions: Versions,
    pub matching: Matching,
    /// A refusal or a blank answer on a consent form counts as a no, and so does having no answer.
    pub unknown_as_declined: bool,
    pub no_aliases: bool,
    /// See only the documents that were stored by the moment asked about.
    pub as_known_then: bool,
}

/// Which documents are the person's, when several ids are given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "IdMatching")]
pub enum Matching {
    /// Each id is judged on its own. A no under one outweighs a yes under another, however old it is.
    #[default]
    Any,
    /// The documents that carry every id, or an alias in its place.
    All,
    /// The documents that carry these ids and no other. Aliases play no part.
    Exact,
}

impl Options {
    /// The names of the policies asked about: the one named, or all of the study that have a version asked for.
    pub fn policies<'a>(&self, study: &'a Study, named: Option<&'a str>) -> Result<Vec<&'a str>, Problem> {
        let format = study.domain.version_formats.policies;
        if let Some(version) = self.versions.named().find(|version| version.format() != format) {
            return Err(crate::fault::version_format_differs(version, format.example()));
        }
        let keys = || study.policies.iter().map(|policy| &policy.key);
        let wanted = keys().filter(|key| self.versions.contains(key.version));
        let mut seen = BTreeSet::new();
        let names = Vec::from_iter(wanted.map(|key| key.name.as_str()).filter(|name| seen.insert(*name)));
        let Some(name) = named else {
            let none_has_it = names.is_empty() && self.versions != Versions::All;
            return if none_has_it { Err(fault::versions_unused(self.versions.to_string())) } else { Ok(names) };
        };
        let versions = Vec::from_iter(keys().filter(|key| key.name == name).map(|key| key.version));
        match self.versions {
            // As in gICS, a range may ask about what does not exist.
            Versions::Range(..) => Ok(vec![name]),
            _ if versions.is_empty() => {
                Err(fault::policy_unknown(name, Vec::from_iter(BTreeSet::from_iter(keys().map(|key| &key.name)))))
            }
            Versions::One(version) if !versions.contains(&version) => {
                Err(fault::policy_version_unknown(name, version, versions))
            }
            _ => Ok(vec![name]),
        }
    }
}
