//! Names as types, so that a domain's or a policy's cannot be mixed up with a module's or with other text.

use std::ops::Deref;

use serde::{Deserialize, Serialize};

use crate::PolicyKey;

/// A domain's name, for a function that takes other text too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DomainName<'a>(pub &'a str);

/// What all versions of a policy share. A status is asked and answered by it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct PolicyName(pub String);

display_inner!(PolicyName);

impl PolicyName {
    /// For a name that came as text, such as in a question.
    pub fn new(name: &str) -> Self {
        Self(name.to_owned())
    }
}

impl Deref for PolicyName {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl PolicyKey {
    pub fn policy_name(&self) -> PolicyName {
        PolicyName::new(&self.name)
    }
}
