//! Which documents a search need not turn into Consents.
//!
//! Most parameters say nothing of a date or an id, and so have one answer for all documents of a shape. The first
//! document of each shape is put to the real search, and speaks for the rest.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use cdesk_access::search::{Candidate, Matches, Query};
use cdesk_model::{Result, Zone};
use cdesk_store::{Filed, Transaction};

pub struct SearchPrefilter<'a> {
    query: &'a Query,
}

impl<'a> SearchPrefilter<'a> {
    pub fn new(query: &'a Query) -> Self {
        Self { query }
    }

    /// The documents that may match, in the order of storing.
    pub fn candidates(
        &self,
        tx: &Transaction,
        domain: &str,
        zone: &Zone,
        mut candidate: impl FnMut(Filed) -> Result<Candidate>,
    ) -> Result<Vec<Filed>> {
        let all = match self.query.required_patient_id() {
            Some(value) => tx.filed_under(domain, value)?,
            None => tx.filed(domain)?,
        };
        let mut shape_passes = HashMap::new();
        let mut kept = Vec::new();
        for filed in all {
            let passes = match shape_passes.entry(filed.shape) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(place) => {
                    let first_of_shape = candidate(filed)?;
                    *place.insert(self.query.matches_content(&first_of_shape, zone))
                }
            };
            if passes {
                kept.push(filed);
            }
        }
        Ok(kept)
    }

    /// How many more of those must be offered to `matches`. All others are sure to match, and need only be counted.
    pub fn still_needed(&self, matches: &Matches) -> usize {
        match self.query.matches_needed() {
            Some(needed) if self.query.asks_only_for_content() => needed.saturating_sub(matches.total()),
            _ => usize::MAX,
        }
    }
}
