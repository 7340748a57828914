//! gICS's `key=value;…` strings.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A property string, kept exactly as it came.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct Properties(pub String);

impl Properties {
    /// The pairs that gICS reads: it skips one with no value or with a second `=`.
    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .split(';')
            .filter_map(|pair| pair.split_once('='))
            .map(|(key, value)| (key.trim(), value.trim()))
            .filter(|(key, value)| !key.is_empty() && !value.is_empty() && !value.contains('='))
    }

    /// Sets or removes one key, and leaves the others as they are spelt.
    pub fn set(&mut self, key: &str, value: Option<&str>) {
        let others = self
            .0
            .split(';')
            .filter(|pair| !pair.trim().is_empty() && pair.split('=').next().map(str::trim) != Some(key));
        let pairs = others.map(String::from).chain(value.map(|value| format!("{key}={value}")));
        self.0 = Vec::from_iter(pairs).join(";");
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.pairs().filter(|(name, _)| *name == key).last().map(|(_, value)| value)
    }
}
