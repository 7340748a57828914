//! Reading a query as people paste it.

use std::str::FromStr;

use cdesk_model::{Problem, Zone};

use super::Candidate;
use super::criterion::{Criterion, PARAMETERS};
use super::values::split;
use crate::fault;

const RESULT_PARAMETERS: [&str; 4] = ["_count", "_offset", "_summary", "_format"];

#[derive(Debug, Default)]
pub struct Query {
    /// Every list must be met, by any one of its members.
    criteria: Vec<Vec<Criterion>>,
    /// The parameters that select, as they were written.
    pub(super) selecting: Vec<String>,
    /// The same without the values that name a patient, for a log.
    pub impersonal: Vec<String>,
    pub(super) count: Option<usize>,
    pub(super) offset: usize,
    pub(super) only_total: bool,
}

impl Query {
    /// Days without an offset are reckoned in `zone`.
    pub fn matches(&self, candidate: &Candidate, zone: &Zone) -> bool {
        self.criteria.iter().all(|choices| choices.iter().any(|criterion| criterion.is_met_by(candidate, zone)))
    }

    /// Whether it insists on this category.
    pub fn asks_for_category(&self, system: &str, code: &str) -> bool {
        self.criteria.iter().any(|choices| {
            matches!(&choices[..], [Criterion::Category(token)] if token.code == code && token.matches(system, code))
        })
    }

    fn add(&mut self, written: &str) -> Result<(), Problem> {
        let (name, value) = form_urlencoded::parse(written.as_bytes()).next().unwrap_or_default();
        let number = || value.parse().map_err(|_| fault::number_malformed(&*value).within(&*name));
        match (&*name, &*value) {
            ("_count", _) => self.count = Some(number()?),
            ("_offset", _) => self.offset = number()?,
            ("_summary", "count" | "false") => self.only_total = value == "count",
            ("_summary", _) => return Err(fault::value_unsupported(&*name, "count, false")),
            ("_format", format) if format.ends_with("json") => {}
            ("_format", _) => return Err(fault::value_unsupported(&*name, "json")),
            _ => {
                let known = || Vec::from_iter(PARAMETERS.iter().map(|(name, _)| *name).chain(RESULT_PARAMETERS));
                let (_, read) = PARAMETERS
                    .iter()
                    .find(|(known, _)| *known == name)
                    .ok_or_else(|| fault::parameter_unknown(&*name, known()))?;
                let choices = split(&value, ',')
                    .into_iter()
                    .map(|choice| if choice.is_empty() { Err(fault::value_missing()) } else { read(choice) });
                self.criteria.push(choices.collect::<Result<_, _>>().map_err(|problem| problem.within(&*name))?);
                self.impersonal.push(if name.starts_with("patient") { &name } else { written }.to_owned());
                self.selecting.push(written.replace('|', "%7C").replace(' ', "%20").replace('\\', "%5C"));
            }
        }
        Ok(())
    }
}

impl FromStr for Query {
    type Err = Problem;

    /// Takes the parameters alone, or a whole address with or without `GET` before it.
    fn from_str(pasted: &str) -> Result<Self, Problem> {
        // Slides and mails wrap an address anywhere, and Markdown leaves two spaces where they did.
        let text = String::from_iter(pasted.lines().flat_map(|line| line.split("  ")).map(str::trim));
        let (path, parameters) = match text.split_once('?') {
            Some((path, parameters)) if !path.contains('=') => (path, parameters),
            _ if text.contains('=') => ("", text.as_str()),
            _ => (text.as_str(), ""),
        };
        let last = path.trim_end_matches("/_search").trim_end_matches('/').rsplit(['/', ' ']).next();
        if !path.is_empty() && last != Some("Consent") {
            return Err(fault::not_a_consent_search(path));
        }
        let mut query = Self::default();
        parameters.split('&').filter(|written| !written.is_empty()).try_for_each(|written| query.add(written))?;
        Ok(query)
    }
}
