//! FHIR's search for Consents, with the parameters of the MII.

mod criterion;
mod query;
mod values;

use std::collections::HashMap;

use cdesk_model::{Result, Zone};
use serde_json::{Value, json};
use uuid::Uuid;

pub use self::query::Query;
pub use self::values::escaped;
use crate::Source;
use crate::tree::{self, items, subject_of, text, unversioned};

/// A Consent, with the identifiers of what it refers to.
#[derive(Default)]
pub struct Candidate {
    pub consent: Value,
    pub patient_identifiers: Vec<Value>,
    pub domain_identifiers: Vec<Value>,
}

/// Counts every match and keeps those of the page asked for.
pub struct Matches<'a> {
    query: &'a Query,
    total: usize,
    page: Vec<Value>,
}

impl<'a> Matches<'a> {
    pub fn new(query: &'a Query) -> Self {
        Self { query, total: 0, page: Vec::new() }
    }

    /// Says whether it matches.
    pub fn offer(&mut self, candidate: Candidate, zone: &Zone) -> bool {
        let Query { count, offset, only_total, .. } = self.query;
        let matches = self.query.matches(&candidate, zone);
        if matches && !only_total && self.total >= *offset && count.is_none_or(|count| self.page.len() < count) {
            self.page.push(candidate.consent);
        }
        self.total += usize::from(matches);
        matches
    }

    pub fn total(&self) -> usize {
        self.total
    }

    /// A searchset. Its links are relative, as there is no server.
    pub fn into_bundle(self) -> Value {
        let Self { query, total, page } = self;
        let link = |relation, offset: usize| {
            let paging = [
                query.count.map(|count| format!("_count={count}")),
                (offset > 0).then(|| format!("_offset={offset}")),
                query.only_total.then(|| "_summary=count".to_owned()),
            ];
            let parameters = Vec::from_iter(query.selecting.iter().cloned().chain(paging.into_iter().flatten()));
            json!({"relation": relation, "url": format!("Consent?{}", parameters.join("&")).trim_end_matches('?')})
        };
        let end = query.offset.saturating_add(page.len());
        let next = (!page.is_empty() && end < total).then(|| link("next", end));
        let links = Value::from_iter(std::iter::once(link("self", query.offset)).chain(next));
        let mut bundle = json!({"resourceType": "Bundle", "type": "searchset", "total": total, "link": links});
        if !page.is_empty() {
            bundle["entry"] = page.into_iter().map(entry).collect();
        }
        bundle
    }
}

fn entry(consent: Value) -> Value {
    let id = text(&consent["id"])
        .parse()
        .unwrap_or_else(|_| Uuid::new_v5(&Uuid::NAMESPACE_OID, consent.to_string().as_bytes()));
    json!({"fullUrl": id.urn().to_string(), "resource": consent, "search": {"mode": "match"}})
}

/// Searches every Consent that occurs in the files. Patients and domains are looked up in all of them.
pub fn in_files<'a>(query: &'a Query, sources: &[Source], zone: &Zone) -> Result<Matches<'a>> {
    let (mut consents, mut identifiers) = (Vec::new(), HashMap::<String, Vec<Value>>::new());
    for source in sources {
        source.values(|value, full_url, _| {
            tree::resources(&value, full_url, &mut |resource, full_url| match text(&resource["resourceType"]) {
                "Consent" => consents.push(resource.clone()),
                kind @ ("Patient" | "ResearchStudy" | "Organization") => {
                    let name = resource["id"].as_str().map(|id| format!("{kind}/{id}"));
                    for address in name.into_iter().chain(full_url.map(str::to_owned)) {
                        identifiers.insert(address, items(&resource["identifier"]).to_vec());
                    }
                }
                _ => {}
            });
            Ok(())
        })?;
    }
    let known =
        |reference: &Value| identifiers.get(unversioned(text(&reference["reference"]))).cloned().unwrap_or_default();
    let mut matches = Matches::new(query);
    for consent in consents {
        let patient_identifiers = known(subject_of(&consent));
        let domain_identifiers = criterion::domains(&consent).flat_map(known).collect();
        matches.offer(Candidate { consent, patient_identifiers, domain_identifiers }, zone);
    }
    Ok(matches)
}
