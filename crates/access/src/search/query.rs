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
    /// Every one must be met.
    parameters: Vec<Parameter>,
    /// The parameters that select, as they were written.
    pub(super) selecting: Vec<String>,
    /// The same without the values that name a patient, for a log.
    pub impersonal: Vec<String>,
    /// `_count`: the size of a page. Without it, all matches are on one.
    pub(super) count: Option<usize>,
    /// `_offset`: how many matches come before the page.
    pub(super) offset: usize,
    /// `_summary=count`.
    pub(super) only_total: bool,
}

/// A parameter that selects. It is met by any one of its values.
#[derive(Debug)]
struct Parameter {
    choices: Vec<Criterion>,
}

impl Parameter {
    fn read(name: &str, values: &str) -> Result<Self, Problem> {
        let Some((_, read)) = PARAMETERS.iter().find(|(known, _)| *known == name) else {
            let known = PARAMETERS.iter().map(|(name, _)| *name).chain(RESULT_PARAMETERS);
            return Err(fault::parameter_unknown(name, Vec::from_iter(known)));
        };
        let mut choices = Vec::new();
        for value in split(values, ',') {
            let choice = if value.is_empty() { Err(fault::value_missing()) } else { read(value) };
            choices.push(choice.map_err(|problem| problem.within(name))?);
        }
        Ok(Self { choices })
    }

    fn is_met_by(&self, candidate: &Candidate, zone: &Zone) -> bool {
        self.choices.iter().any(|criterion| criterion.is_met_by(candidate, zone))
    }

    fn is_about_content(&self) -> bool {
        self.choices.iter().all(Criterion::is_about_content)
    }
}

impl Query {
    /// Days without an offset are reckoned in `zone`.
    pub fn matches(&self, candidate: &Candidate, zone: &Zone) -> bool {
        self.parameters.iter().all(|parameter| parameter.is_met_by(candidate, zone))
    }

    /// The same by the parameters alone that ask what a Consent says: none for a patient, an id or a date.
    pub fn matches_content(&self, candidate: &Candidate, zone: &Zone) -> bool {
        let mut about_content = self.parameters.iter().filter(|parameter| parameter.is_about_content());
        about_content.all(|parameter| parameter.is_met_by(candidate, zone))
    }

    /// Whether [`Self::matches_content`] leaves out no parameter.
    pub fn asks_only_for_content(&self) -> bool {
        self.parameters.iter().all(Parameter::is_about_content)
    }

    /// The value of an identifier that the patient of every match has, if the query insists on one.
    pub fn required_patient_id(&self) -> Option<&str> {
        self.parameters.iter().find_map(|parameter| match &parameter.choices[..] {
            [Criterion::PatientIdentifier(token)] if !token.code.is_empty() => Some(token.code.as_str()),
            _ => None,
        })
    }

    /// How many matches make the Bundle's entries and links: those before the page, those on it, and one to show that
    /// it is not the last. Nothing if it takes all.
    pub fn matches_needed(&self) -> Option<usize> {
        if self.only_total {
            return Some(0);
        }
        self.offset.checked_add(self.count?)?.checked_add(1)
    }

    /// Whether it insists on this category.
    pub fn asks_for_category(&self, system: &str, code: &str) -> bool {
        self.parameters.iter().any(|parameter| match &parameter.choices[..] {
            [Criterion::Category(token)] => token.code == code && token.matches(system, code),
            _ => false,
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
                self.parameters.push(Parameter::read(&name, &value)?);
                let for_log = if name.starts_with("patient") { &name } else { written };
                self.impersonal.push(for_log.to_owned());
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
        for written in parameters.split('&').filter(|written| !written.is_empty()) {
            query.add(written)?;
        }
        Ok(query)
    }
}
