//! FHIR's search for Consents, with the parameters of the MII.

mod criterion;
mod query;
mod values;

use std::collections::HashMap;

use cdesk_model::{Problem, Result, Zone};
use serde_json::{Value, json};
use uuid::Uuid;

pub use self::query::Query;
pub use self::values::escaped;
use crate::span::Span;
use crate::tree::{self, items, subject_of, text, unversioned};
use crate::{Source, fault};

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
    /// What could not be read in the files, and so cannot match.
    pub warnings: Vec<Problem>,
}

impl<'a> Matches<'a> {
    pub fn new(query: &'a Query) -> Self {
        Self { query, total: 0, page: Vec::new(), warnings: Vec::new() }
    }

    /// Says whether it matches.
    pub fn offer(&mut self, candidate: Candidate, zone: &Zone) -> bool {
        let Query { count, offset, only_total, .. } = self.query;
        let matches = self.query.matches(&candidate, zone);
        let is_on_page = self.total >= *offset && count.is_none_or(|count| self.page.len() < count);
        if matches && is_on_page && !only_total {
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
        let Self { query, total, page, .. } = self;
        let mut links = vec![link(query, "self", query.offset)];
        let end = query.offset.saturating_add(page.len());
        if !page.is_empty() && end < total {
            links.push(link(query, "next", end));
        }
        let mut bundle = json!({"resourceType": "Bundle", "type": "searchset", "total": total, "link": links});
        if !page.is_empty() {
            bundle["entry"] = page.into_iter().map(entry).collect();
        }
        bundle
    }
}

/// To the page that starts at `offset`.
fn link(query: &Query, relation: &str, offset: usize) -> Value {
    let mut parameters = query.selecting.clone();
    if let Some(count) = query.count {
        parameters.push(format!("_count={count}"));
    }
    if offset > 0 {
        parameters.push(format!("_offset={offset}"));
    }
    if query.only_total {
        parameters.push("_summary=count".to_owned());
    }
    let url = format!("Consent?{}", parameters.join("&"));
    json!({"relation": relation, "url": url.trim_end_matches('?')})
}

fn entry(consent: Value) -> Value {
    let id = text(&consent["id"])
        .parse()
        .unwrap_or_else(|_| Uuid::new_v5(&Uuid::NAMESPACE_OID, consent.to_string().as_bytes()));
    json!({"fullUrl": id.urn().to_string(), "resource": consent, "search": {"mode": "match"}})
}

fn unreadable_date(consent: &Value, zone: &Zone) -> Option<Problem> {
    let outer = items(&consent["provision"]);
    let nested = outer.iter().flat_map(|outer| items(&outer["provision"]));
    let parts = nested.chain(outer).chain([consent]);
    let period = parts.map(|part| &part["period"]).find(|period| Span::of_period(period, zone).is_none());
    let mut dates = ["dateTime", "date"].into_iter().filter_map(|key| consent.get(key));
    let value = period.or_else(|| dates.find(|date| Span::parse(text(date), zone).is_none()))?;
    Some(fault::date_unreadable(format!("Consent/{}", text(&consent["id"])), value.to_string()))
}

/// Searches every Consent that occurs in the files. Patients and domains are looked up in all of them.
pub fn in_files<'a>(query: &'a Query, sources: &[Source], zone: &Zone) -> Result<Matches<'a>> {
    let mut consents = Vec::new();
    let mut identifiers = HashMap::<String, Vec<Value>>::new();
    let mut matches = Matches::new(query);
    for source in sources {
        source.values(|value, full_url, foreign| {
            let before = consents.len();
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
            // What is no FHIR is worth a warning only if no Consent was found inside it.
            if consents.len() == before {
                matches.warnings.extend(foreign);
            }
            Ok(())
        })?;
    }
    let known =
        |reference: &Value| identifiers.get(unversioned(text(&reference["reference"]))).cloned().unwrap_or_default();
    matches.warnings.extend(consents.is_empty().then(fault::consents_missing));
    for consent in consents {
        matches.warnings.extend(unreadable_date(&consent, zone));
        let patient_identifiers = known(subject_of(&consent));
        let domain_identifiers = criterion::domains(&consent).flat_map(known).collect();
        matches.offer(Candidate { consent, patient_identifiers, domain_identifiers }, zone);
    }
    Ok(matches)
}
