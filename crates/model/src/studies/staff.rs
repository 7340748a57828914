//! The people who use the app, and what each may do.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use uuid::Uuid;

use crate::{Fact, Language, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum StaffRole {
    Administrator,
    Author,
    Nurse,
    Quality,
    ReadOnly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Right {
    /// See and print blank forms.
    Browse,
    /// Import, edit and finalize studies.
    Design,
    /// See participants and their documents on the screen.
    Read,
    Record,
    /// Quality control.
    Check,
    /// Take participants' data away: as a list, a PDF, a search result, an export or a release.
    Export,
    Administer,
}

impl Right {
    pub const ALL: [Self; 7] =
        [Self::Browse, Self::Design, Self::Read, Self::Record, Self::Check, Self::Export, Self::Administer];
}

impl Fact for Right {
    fn word(&self, language: &Language) -> String {
        let key = match self {
            Self::Browse => "right.browse",
            Self::Design => "right.design",
            Self::Read => "right.read",
            Self::Record => "right.record",
            Self::Check => "right.check",
            Self::Export => "right.export",
            Self::Administer => "right.administer",
        };
        Term(key).word(language)
    }
}

impl StaffRole {
    pub fn rights(self) -> &'static [Right] {
        use Right::*;
        match self {
            Self::Administrator => &Right::ALL,
            Self::Author => &[Browse, Design],
            Self::Nurse => &[Browse, Read, Record, Export],
            Self::Quality => &[Browse, Read, Check, Export],
            Self::ReadOnly => &[Browse, Read],
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct Roles {
    /// In every domain, also in those added later. Whoever is administrator here runs the device.
    pub everywhere: BTreeSet<StaffRole>,
    pub domains: BTreeMap<String, BTreeSet<StaffRole>>,
}

impl Roles {
    pub fn administrator() -> Self {
        Self { everywhere: [StaffRole::Administrator].into(), ..Self::default() }
    }

    pub fn allow_everywhere(&self, right: Right) -> bool {
        grant(&self.everywhere, right)
    }

    pub fn allow_in(&self, domain: &str, right: Right) -> bool {
        self.allow_everywhere(right) || self.domains.get(domain).is_some_and(|roles| grant(roles, right))
    }

    pub fn allow_somewhere(&self, right: Right) -> bool {
        self.allow_everywhere(right) || self.domains.values().any(|roles| grant(roles, right))
    }
}

fn grant(roles: &BTreeSet<StaffRole>, right: Right) -> bool {
    roles.iter().any(|role| role.rights().contains(&right))
}

/// Stands for a user in the audit chain, which holds no names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[ts(type = "string")]
pub struct UserId(pub Uuid);

display_inner!(UserId);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct User {
    pub id: UserId,
    /// What is typed to log in.
    pub name: String,
    /// Printed under a signature. May be empty.
    pub full_name: String,
    pub roles: Roles,
}
