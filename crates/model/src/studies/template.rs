//! A template: a form made of modules, fields and signatures.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    About, Answer, Attachment, Delay, Expiration, Fact, Field, Html, Language, Localized, ModuleKey, Properties, Role,
    Signer, TemplateKey, Term,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum TemplateType {
    #[default]
    Consent,
    /// A withdrawal of an earlier consent.
    Revocation,
    Refusal,
    ConsentOptOut,
    Objection,
}

impl TemplateType {
    /// Whether the form exists to give permission, not to take or keep it away.
    pub fn is_consent(self) -> bool {
        matches!(self, Self::Consent | Self::ConsentOptOut)
    }

    pub fn usual_answers(self) -> BTreeSet<Answer> {
        match self {
            Self::Consent => [Answer::Accepted, Answer::Declined].into(),
            Self::Revocation => [Answer::Withdrawn].into(),
            Self::Refusal => [Answer::Refused].into(),
            Self::ConsentOptOut => BTreeSet::new(),
            Self::Objection => [Answer::Objected].into(),
        }
    }

    pub fn usual_signers(self) -> Vec<Signer> {
        let signer = |role, required| Signer { role, label: Localized::default(), required };
        match self {
            Self::Consent => vec![signer(Role::Participant, true), signer(Role::Physician, true)],
            _ => vec![signer(Role::Participant, false)],
        }
    }
}

impl Fact for TemplateType {
    fn word(&self, language: &Language) -> String {
        let key = match self {
            Self::Consent => "type.CONSENT",
            Self::Revocation => "type.REVOCATION",
            Self::Refusal => "type.REFUSAL",
            Self::ConsentOptOut => "type.CONSENT_OPT_OUT",
            Self::Objection => "type.OBJECTION",
        };
        Term(key).word(language)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Template {
    pub key: TemplateKey,
    #[serde(rename = "type")]
    pub kind: TemplateType,
    #[serde(default)]
    pub about: About,
    /// Printed in place of the version.
    #[serde(default)]
    pub version_label: String,
    pub language: Language,
    #[serde(default)]
    pub translations: Vec<Language>,
    #[serde(default)]
    pub title: Localized<Html>,
    #[serde(default)]
    pub header: Localized<Html>,
    #[serde(default)]
    pub footer: Localized<Html>,
    /// Whom participants can ask; printed on the form.
    #[serde(default)]
    pub contact: Localized<String>,
    /// In the order of the form, as are fields and signers.
    #[serde(default)]
    pub modules: Vec<AssignedModule>,
    #[serde(default)]
    pub fields: Vec<Field>,
    pub signers: Vec<Signer>,
    /// A yes must be signed on paper, and needs its scan.
    #[serde(default)]
    pub wet_ink: bool,
    /// Whoever signed an earlier version must consent again.
    #[serde(default)]
    pub consent_again: bool,
    #[serde(default)]
    pub expiration: Expiration,
    #[serde(default)]
    pub valid_from: Delay,
    /// For minors: a yes ends on this birthday.
    pub ends_at_age: Option<u8>,
    /// The form as it was approved, or a patient leaflet.
    pub attachment: Option<Attachment>,
    /// Compatible templates. A link holds in both directions.
    #[serde(default)]
    pub linked: BTreeSet<TemplateKey>,
}

impl Template {
    /// An empty draft with the usual signers.
    pub fn new(key: TemplateKey, kind: TemplateType, language: Language) -> Self {
        Self {
            key,
            kind,
            about: About::default(),
            version_label: String::new(),
            language,
            translations: Vec::new(),
            title: Localized::default(),
            header: Localized::default(),
            footer: Localized::default(),
            contact: Localized::default(),
            modules: Vec::new(),
            fields: Vec::new(),
            signers: kind.usual_signers(),
            wet_ink: false,
            consent_again: false,
            expiration: Expiration::default(),
            valid_from: Delay::default(),
            ends_at_age: None,
            attachment: None,
            linked: BTreeSet::new(),
        }
    }

    /// The main language first.
    pub fn languages(&self) -> Vec<Language> {
        let translations = self.translations.iter().filter(|language| **language != self.language);
        std::iter::once(&self.language).chain(translations).cloned().collect()
    }

    pub fn printed_version(&self) -> String {
        if self.version_label.is_empty() { self.key.version.to_string() } else { self.version_label.clone() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct AssignedModule {
    pub module: ModuleKey,
    /// Must be answered yes or no. It does not mean "must be accepted".
    #[serde(default)]
    pub mandatory: bool,
    /// Empty for a module that is only text.
    #[serde(default)]
    pub offered: BTreeSet<Answer>,
    pub default: Option<Answer>,
    /// The name of another module of the template, without whose yes this one cannot be a yes.
    pub parent: Option<String>,
    #[serde(default)]
    pub expiration: Expiration,
    #[serde(default)]
    pub comment: String,
    #[serde(default)]
    pub external: Properties,
}

impl AssignedModule {
    /// As text only.
    pub fn new(module: ModuleKey) -> Self {
        Self {
            module,
            mandatory: false,
            offered: Default::default(),
            default: None,
            parent: None,
            expiration: Expiration::default(),
            comment: String::new(),
            external: Default::default(),
        }
    }
}
