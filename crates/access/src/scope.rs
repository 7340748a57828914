//! Who asks, what for, and from where.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use cdesk_model::Problem;

use crate::fault;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scope {
    /// Each as `Type/id`.
    pub(crate) actors: BTreeSet<String>,
    pub(crate) purposes: BTreeSet<String>,
    /// Each as `system/code`.
    pub(crate) environments: BTreeSet<String>,
    pub exemption: Option<Exemption>,
}

/// A reason to skip all checks. Each use must be audited.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exemption {
    BreakGlass,
    Bypass,
}

impl FromStr for Scope {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let mut scope = Self::default();
        let mut exempt = None;
        for entry in text.split_whitespace() {
            match Vec::from_iter(entry.split('/'))[..] {
                ref parts if parts.contains(&"") => return Err(fault::scope_entry_malformed(entry)),
                ["actor", kind, id] => scope.actors.insert(format!("{kind}/{id}")),
                ["purp", "v3", code] => scope.purposes.insert(code.to_owned()),
                ["env", system, code] => scope.environments.insert(format!("{system}/{code}")),
                ["btg" | "bypass"] if *exempt.get_or_insert(entry) != entry => {
                    return Err(fault::scope_two_exemptions());
                }
                ["btg" | "bypass"] => true,
                _ => return Err(fault::scope_entry_malformed(entry)),
            };
        }
        scope.exemption = exempt.map(|entry| if entry == "btg" { Exemption::BreakGlass } else { Exemption::Bypass });
        if scope.actors.is_empty() {
            Err(fault::scope_without_actor())
        } else if scope.exemption == Some(Exemption::Bypass) && scope.environments.is_empty() {
            Err(fault::bypass_without_environment())
        } else {
            Ok(scope)
        }
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lists = [("actor", &self.actors), ("purp/v3", &self.purposes), ("env", &self.environments)];
        let entries =
            lists.into_iter().flat_map(|(kind, list)| list.iter().map(move |entry| format!("{kind}/{entry}")));
        let exemption = self.exemption.map(|exemption| match exemption {
            Exemption::BreakGlass => "btg".to_owned(),
            Exemption::Bypass => "bypass".to_owned(),
        });
        f.write_str(&Vec::from_iter(entries.chain(exemption)).join(" "))
    }
}
