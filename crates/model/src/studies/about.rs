//! What domains, policies, modules and templates have in common.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::translation::Outdated;
use crate::{Domain, Fact, Language, Localized, Module, Moment, Policy, Properties, SiteValues, Template, Term};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct About {
    pub label: Localized<String>,
    /// For authors; never shown to a participant.
    pub comment: String,
    pub external: Properties,
    pub created: Option<Moment>,
    pub updated: Option<Moment>,
    /// Absent for a draft. Finalizing cannot be undone.
    pub release: Option<Finalization>,
    /// No longer offered for new work. What uses it stays as it is.
    pub archived: bool,
    pub outdated: Outdated,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Finalization {
    pub at: Moment,
    pub by: String,
    /// The ethics committee's approval: its name, number and date.
    #[serde(default)]
    pub approval: String,
    /// The site values that the item uses, as they were then.
    #[serde(default)]
    pub values: SiteValues,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum ItemKind {
    Domain,
    Policy,
    Module,
    Template,
}

impl ItemKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Domain => "domain",
            Self::Policy => "policy",
            Self::Module => "module",
            Self::Template => "template",
        }
    }
}

impl Fact for ItemKind {
    fn word(&self, language: &Language) -> String {
        Term(self.name()).word(language)
    }
}

pub trait Item {
    const KIND: ItemKind;

    fn name(&self) -> &str;
    /// The key as users write it.
    fn key_text(&self) -> String;
    fn about(&self) -> &About;
    fn about_mut(&mut self) -> &mut About;

    #[deprecated(note = "use `is_final`")]
    fn is_released(&self) -> bool {
        self.is_final()
    }

    /// What the app calls released.
    fn is_final(&self) -> bool {
        self.about().release.is_some()
    }

    fn label(&self) -> Localized<String> {
        let mut label = self.about().label.or_name(self.name());
        // gICS files label these with their names, such as `MDAT_erheben`, which neither read well nor wrap.
        if matches!(Self::KIND, ItemKind::Module | ItemKind::Policy) {
            label.0.values_mut().for_each(|text| *text = text.replace('_', " "));
        }
        label
    }

    /// Kind and key, to open a message with.
    fn mention(&self) -> Localized<String> {
        Localized::worded(|language| format!("{} {}", Self::KIND.word(language), self.key_text()))
    }
}

macro_rules! item {
    ($kind:ident, $key:ident, $($name:ident).+) => {
        impl Item for $kind {
            const KIND: ItemKind = ItemKind::$kind;

            fn name(&self) -> &str {
                &self.$($name).+
            }

            fn key_text(&self) -> String {
                self.$key.to_string()
            }

            fn about(&self) -> &About {
                &self.about
            }

            fn about_mut(&mut self) -> &mut About {
                &mut self.about
            }
        }
    };
}

item!(Domain, name, name);
item!(Policy, key, key.name);
item!(Module, key, key.name);
item!(Template, key, key.name);
