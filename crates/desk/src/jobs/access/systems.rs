//! Which identifiers in research data are ids of the study's participants.

use std::collections::BTreeSet;

use cdesk_access::{Identifier, PatientIndex};
use cdesk_exchange::fhir::state::id_system;
use cdesk_model::{Domain, Id, Problem, Result};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::fault;

/// Says that the identifiers of a system in the data are ids of this type.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct IdSystem {
    pub id_type: String,
    pub system: String,
}

/// The identifier systems that stand for the domain's id types: our own, and those that the user names.
pub struct Systems<'a> {
    domain: &'a Domain,
    pub known: Vec<IdSystem>,
}

impl<'a> Systems<'a> {
    pub fn new(domain: &'a Domain, named: &[IdSystem]) -> Result<Self> {
        if let Some(unknown) = named.iter().find(|named| domain.id_type(&named.id_type).is_none()) {
            return Err(fault::system_without_id_type(&unknown.id_type, domain.id_type_names()).into());
        }
        let own = domain
            .id_type_names()
            .into_iter()
            .map(|name| IdSystem { id_type: name.to_owned(), system: id_system(name) });
        Ok(Self { domain, known: own.chain(named.iter().cloned()).collect() })
    }

    pub fn of(&self, id: &Id) -> impl Iterator<Item = &str> {
        self.known.iter().filter(|known| known.id_type == id.kind).map(|known| known.system.as_str())
    }

    /// A value that no document could be filed under is no id.
    pub fn ids(&self, identifiers: &[Identifier]) -> BTreeSet<Id> {
        let pairs = identifiers.iter().flat_map(|identifier| self.known.iter().map(move |known| (identifier, known)));
        let ids = pairs.filter(|(identifier, known)| identifier.system == known.system);
        ids.filter_map(|(identifier, known)| Id::new(&known.id_type, &identifier.value).checked(self.domain).ok())
            .collect()
    }

    pub fn warning(&self, patient_index: &PatientIndex) -> Option<Problem> {
        let found = patient_index.systems();
        let is_matched = self.known.iter().any(|known| found.contains_key(known.system.as_str()));
        (!is_matched).then(|| fault::systems_unmatched(Vec::from_iter(found.into_keys().take(10))))
    }
}
