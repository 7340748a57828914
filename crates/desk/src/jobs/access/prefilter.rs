//! Which documents a search need not turn into Consents.
//!
//! Most parameters say nothing of a date or an id, and so have one answer for all documents of a shape. The first
//! document of each shape is put to the real search, and speaks for the rest.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use cdesk_access::search::{Candidate, Matches, Query};
use cdesk_model::{Result, Zone};
use cdesk_store::{Filed, Transaction};

const BY_SHAPE: [&str; 9] = [
    "category",
    "mii-policy-uri",
    "mii-provision-provision-code",
    "mii-provision-provision-type",
    "mii-provision-provision-code-type",
    "domain",
    "domain:identifier",
    "domain.identifier",
    "status",
];

pub struct SearchPrefilter {
    /// The parameters that the shape decides.
    coarse: Query,
    /// How many matches the Bundle needs: those before the page, on it, and one to show that it is not the last.
    /// Absent if it needs all, or if more than the shape decides.
    enough: Option<usize>,
    /// The value of an id that the patient must have.
    patient: Option<String>,
}

impl SearchPrefilter {
    pub fn new(query: &Query) -> Result<Self> {
        // The `self` link says, in one spelling, which parameters a search uses.
        let bundle = Matches::new(query).into_bundle();
        let written = bundle["link"][0]["url"].as_str().and_then(|url| url.split_once('?')).unwrap_or_default().1;
        let mut coarse = Vec::new();
        let mut is_all = true;
        let mut patient = None;
        let mut count = None::<usize>;
        let mut offset = 0;
        let mut only_total = false;
        for parameter in written.split('&').filter(|parameter| !parameter.is_empty()) {
            match parameter.split_once('=').unwrap_or_default() {
                ("_count", number) => count = number.parse().ok(),
                ("_offset", number) => offset = number.parse().unwrap_or(usize::MAX),
                ("_summary", _) => only_total = true,
                (name, _) if BY_SHAPE.contains(&name) => coarse.push(parameter),
                ("patient:identifier" | "patient.identifier", token) => (is_all, patient) = (false, plain_value(token)),
                _ => is_all = false,
            }
        }
        let enough =
            if only_total { Some(0) } else { count.and_then(|count| count.checked_add(offset)?.checked_add(1)) };
        Ok(Self {
            coarse: format!("Consent?{}", coarse.join("&")).parse()?,
            enough: enough.filter(|_| is_all),
            patient,
        })
    }

    /// The documents that may match, in the order of storing.
    pub fn candidates(
        &self,
        tx: &Transaction,
        domain: &str,
        zone: &Zone,
        mut candidate: impl FnMut(Filed) -> Result<Candidate>,
    ) -> Result<Vec<Filed>> {
        let all = self.patient.as_ref().map_or_else(|| tx.filed(domain), |value| tx.filed_under(domain, value))?;
        let mut shapes = HashMap::new();
        let mut kept = Vec::new();
        for filed in all {
            let passes = match shapes.entry(filed.shape) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(place) => *place.insert(self.coarse.matches(&candidate(filed)?, zone)),
            };
            kept.extend(passes.then_some(filed));
        }
        Ok(kept)
    }

    /// How many more of those must be offered to `matches`. All others are sure to match, and need only be counted.
    pub fn still_needed(&self, matches: &Matches) -> usize {
        self.enough.map_or(usize::MAX, |enough| enough.saturating_sub(matches.total()))
    }
}

/// The value of a token, if it is a single one and nothing in it is escaped.
fn plain_value(token: &str) -> Option<String> {
    let value = token.split_once("%7C").map_or(token, |(_, value)| value);
    let is_single = !token.contains(',') && !["%2C", "%5C"].iter().any(|mark| token.to_uppercase().contains(mark));
    let is_plain = !value.is_empty() && value.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c));
    (is_single && is_plain).then(|| value.to_owned())
}
