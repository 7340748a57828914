//! Takes values out of one object of a gICS file. Reading goes on after a problem, so that all are listed at once.

use std::collections::BTreeSet;
use std::str::FromStr;

use cdesk_model::catalogue::TERMS;
use cdesk_model::{Fact, Problem, Properties, Term};
use serde_json::{Map, Value};

use crate::fault;

#[derive(Default)]
pub struct Record {
    /// What has not been taken yet.
    values: Map<String, Value>,
    problems: Vec<Problem>,
    /// The paths of what nobody took from the objects inside it.
    unread: BTreeSet<String>,
}

impl Record {
    pub fn new(value: Value) -> Self {
        let values = if let Value::Object(values) = value { values } else { Map::new() };
        Self { values, ..Self::default() }
    }

    /// The problems, and the paths of all that nobody took.
    pub fn finish(mut self) -> (Vec<Problem>, BTreeSet<String>) {
        self.unread.extend(self.values.into_iter().map(|(name, _)| name));
        (self.problems, self.unread)
    }

    pub fn has(&self, name: &str) -> bool {
        self.values.get(name).is_some_and(|value| !value.is_null() && value != "")
    }

    /// Notes a problem if the value is absent.
    pub fn require(&mut self, name: &str) -> &mut Self {
        if !self.has(name) {
            self.problems.push(fault::value_missing(name));
        }
        self
    }

    pub fn take(&mut self, name: &str) -> Value {
        self.values.shift_remove(name).unwrap_or_default()
    }

    pub fn take_rest(&mut self) -> Map<String, Value> {
        std::mem::take(&mut self.values)
    }

    pub fn leave_unread(&mut self, path: String) {
        self.unread.insert(path);
    }

    /// The value, or nothing and a problem under that name.
    pub fn check<T>(&mut self, name: &str, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.problems.push(problem.within(name))).ok()
    }

    pub fn reject<T>(&mut self, name: &str, value: &str, expected: impl Fact) -> Option<T> {
        let shown: String = value.chars().take(80).collect();
        self.problems.push(fault::value_unusable(name, shown, expected));
        None
    }

    /// Reads `other` as a second spelling of `name`.
    pub fn alias(&mut self, name: &str, other: &str) {
        match self.take(other) {
            Value::Null => {}
            value if !self.has(name) => {
                self.values.insert(name.to_owned(), value);
            }
            value if value != self.values[name] => self.problems.push(fault::value_conflicting(name)),
            _ => {}
        }
    }

    fn items(&mut self, name: &str) -> Vec<Value> {
        match self.take(name) {
            Value::Null => Vec::new(),
            Value::Array(items) => items,
            one => vec![one],
        }
    }

    pub fn texts(&mut self, name: &str) -> Vec<String> {
        let texts = self.items(name).into_iter().filter_map(|item| match item {
            Value::Null => None,
            Value::String(text) => Some(text),
            Value::Bool(_) | Value::Number(_) => Some(item.to_string()),
            _ => self.reject(name, &item.to_string(), Term("expected.single")),
        });
        texts.filter(|text| !text.is_empty()).collect()
    }

    pub fn text(&mut self, name: &str) -> Option<String> {
        let mut texts = self.texts(name);
        texts.dedup();
        if texts.len() > 1 {
            self.problems.push(fault::value_conflicting(name));
        }
        texts.into_iter().next()
    }

    pub fn comment(&mut self) -> String {
        self.text("comment").unwrap_or_default()
    }

    pub fn external(&mut self) -> Properties {
        Properties(self.text("externProperties").unwrap_or_default())
    }

    pub fn parsed<T: FromStr<Err = Problem>>(&mut self, name: &str) -> Option<T> {
        let text = self.text(name)?;
        self.check(name, text.parse())
    }

    pub fn all_parsed<T: FromStr<Err = Problem>>(&mut self, name: &str) -> Vec<T> {
        self.texts(name).into_iter().filter_map(|text| self.check(name, text.parse())).collect()
    }

    pub fn flag(&mut self, name: &str) -> Option<bool> {
        let text = self.text(name)?;
        text.trim().to_lowercase().parse().ok().or_else(|| self.reject(name, &text, Term("expected.boolean")))
    }

    pub fn integer<T: FromStr>(&mut self, name: &str) -> Option<T> {
        let text = self.text(name)?;
        text.trim().parse().ok().or_else(|| self.reject(name, &text, Term("expected.integer")))
    }

    /// One of `choices`, in any letter case, and with or without a Java package before it.
    pub fn choice<T: Copy>(&mut self, name: &str, choices: &[(T, &str)]) -> Option<T> {
        let text = self.text(name)?;
        let given = text.trim().rsplit('.').next().unwrap_or_default();
        let found = choices.iter().find(|(_, choice)| choice.eq_ignore_ascii_case(given));
        found.map(|(value, _)| *value).or_else(|| {
            let known = Vec::from_iter(choices.iter().map(|(_, choice)| *choice));
            self.reject(name, &text, TERMS.text("expected.oneOf", &[("values", &known)]))
        })
    }

    /// Reads each object of a list, and names it in its problems.
    pub fn groups<T>(&mut self, name: &str, mut read: impl FnMut(&mut Self) -> Option<T>) -> Vec<T> {
        let items = self.items(name);
        let mut results = Vec::new();
        let several = items.len() > 1;
        for (at, item) in items.into_iter().enumerate() {
            if !item.is_object() {
                self.reject::<T>(name, &item.to_string(), Term("expected.group"));
                continue;
            }
            let context = match ["name", "Name", "moduleKey", "policyKey"].iter().find_map(|key| item[key].as_str()) {
                Some(own) => format!("{name} ({own})"),
                None if several => format!("{name}[{at}]"),
                None => name.to_owned(),
            };
            let mut record = Self::new(item);
            results.extend(read(&mut record));
            let (problems, unread) = record.finish();
            self.problems.extend(problems.into_iter().map(|problem| problem.within(&context)));
            self.unread.extend(unread.into_iter().map(|path| format!("{name}.{path}")));
        }
        results
    }

    pub fn group<T>(&mut self, name: &str, read: impl FnMut(&mut Self) -> Option<T>) -> Option<T> {
        let mut results = self.groups(name, read);
        if results.len() > 1 {
            self.problems.push(fault::value_conflicting(name));
        }
        results.pop()
    }
}
