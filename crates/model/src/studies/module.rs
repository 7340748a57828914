//! Policies, and the modules that ask for them.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::access::AccessRule;
use crate::{About, Expiration, Html, Language, Localized, ModuleKey, PolicyKey, Properties};

/// One permission, such as "store samples". Its expiry is set where a module holds it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Policy {
    pub key: PolicyKey,
    #[serde(default)]
    pub about: About,
    /// Who may read the data of those who accept it.
    #[serde(default)]
    pub access: Vec<AccessRule>,
}

impl Policy {
    pub fn new(key: PolicyKey, about: About) -> Self {
        Self { key, about, access: Vec::new() }
    }
}

/// A passage of text with one answer, which applies to all its policies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Module {
    pub key: ModuleKey,
    #[serde(default)]
    pub about: About,
    /// The language it was written in.
    pub language: Language,
    #[serde(default)]
    pub title: Localized<Html>,
    #[serde(default)]
    pub text: Localized<Html>,
    #[serde(default)]
    pub short_text: Localized<String>,
    #[serde(default)]
    pub policies: Vec<AssignedPolicy>,
    #[serde(default)]
    pub questions: Vec<Question>,
}

impl Module {
    pub fn new(key: ModuleKey, language: Language) -> Self {
        Self {
            key,
            language,
            about: About::default(),
            title: Localized::default(),
            text: Localized::default(),
            short_text: Localized::default(),
            policies: Vec::new(),
            questions: Vec::new(),
        }
    }
}

/// A comprehension question, put on screen before a yes is signed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Question {
    pub text: Localized<String>,
    pub choices: Vec<Localized<String>>,
    /// The position of the right choice, from 0.
    pub correct: usize,
    /// Shown after a wrong choice.
    #[serde(default)]
    pub explanation: Localized<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct AssignedPolicy {
    pub policy: PolicyKey,
    #[serde(default)]
    pub expiration: Expiration,
    #[serde(default)]
    pub comment: String,
    #[serde(default)]
    pub external: Properties,
}

impl AssignedPolicy {
    pub fn new(policy: PolicyKey) -> Self {
        Self { policy, expiration: Expiration::default(), comment: String::new(), external: Properties::default() }
    }
}
