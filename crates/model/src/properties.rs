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

    pub fn get(&self, key: &str) -> Option<&str> {
        self.pairs().filter(|(name, _)| *name == key).last().map(|(_, value)| value)
    }
}
