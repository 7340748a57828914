//! Any item of a study, for whoever edits them one at a time.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    About, Digest, Domain, Fact, Item, ItemKind, Localized, Module, ModuleKey, Policy, PolicyKey, Problem, Study,
    Template, TemplateKey, fault,
};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(tag = "kind", content = "key", rename_all = "camelCase")]
pub enum ItemRef {
    Domain(String),
    Policy(PolicyKey),
    Module(ModuleKey),
    Template(TemplateKey),
}

impl ItemRef {
    /// As the store knows it.
    pub fn kind_and_key(&self) -> (ItemKind, String) {
        match self {
            Self::Domain(name) => (ItemKind::Domain, name.clone()),
            Self::Policy(key) => (ItemKind::Policy, key.to_string()),
            Self::Module(key) => (ItemKind::Module, key.to_string()),
            Self::Template(key) => (ItemKind::Template, key.to_string()),
        }
    }

    pub fn gone(&self) -> Problem {
        fault::item_gone(self.kind_and_key().1)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "kind", content = "item", rename_all = "camelCase")]
pub enum StudyItem {
    Domain(Domain),
    Policy(Policy),
    Module(Module),
    Template(Template),
}

impl StudyItem {
    pub fn reference(&self) -> ItemRef {
        match self {
            Self::Domain(domain) => ItemRef::Domain(domain.name.clone()),
            Self::Policy(policy) => ItemRef::Policy(policy.key.clone()),
            Self::Module(module) => ItemRef::Module(module.key.clone()),
            Self::Template(template) => ItemRef::Template(template.key.clone()),
        }
    }

    pub fn about(&self) -> &About {
        match self {
            Self::Domain(Domain { about, .. })
            | Self::Policy(Policy { about, .. })
            | Self::Module(Module { about, .. })
            | Self::Template(Template { about, .. }) => about,
        }
    }

    /// Changes whenever the item does.
    pub fn revision(&self) -> Digest {
        Digest::of(serde_json::json!(self).to_string())
    }

    /// Such as `Withdrawal “Heart study” 1.1`: a template goes by its type, as labels may repeat.
    pub fn caption(&self) -> Localized<String> {
        let (kind, label, version): (&dyn Fact, _, _) = match self {
            Self::Domain(domain) => return domain.label(),
            Self::Policy(policy) => (&ItemKind::Policy, policy.label(), policy.key.version),
            Self::Module(module) => (&ItemKind::Module, module.label(), module.key.version),
            Self::Template(template) => (&template.kind, template.label(), template.key.version),
        };
        crate::catalogue::TERMS.text("caption", &[("kind", kind), ("label", &label), ("version", &version)])
    }
}

impl Study {
    /// The domain first.
    pub fn items(&self) -> Vec<StudyItem> {
        let Self { domain, policies, modules, templates } = self.clone();
        let mut items = vec![StudyItem::Domain(domain)];
        items.extend(policies.into_iter().map(StudyItem::Policy));
        items.extend(modules.into_iter().map(StudyItem::Module));
        items.extend(templates.into_iter().map(StudyItem::Template));
        items
    }

    pub fn item(&self, reference: &ItemRef) -> Option<StudyItem> {
        match reference {
            ItemRef::Domain(name) => (*name == self.domain.name).then(|| StudyItem::Domain(self.domain.clone())),
            ItemRef::Policy(key) => self.policy(key).cloned().map(StudyItem::Policy),
            ItemRef::Module(key) => self.module(key).cloned().map(StudyItem::Module),
            ItemRef::Template(key) => self.template(key).cloned().map(StudyItem::Template),
        }
    }

    /// Adds or replaces an item. What it claims about its own dates and finalization is disregarded.
    pub fn put(&mut self, item: StudyItem) -> Result<(), Problem> {
        match item {
            StudyItem::Domain(domain) if domain.name != self.domain.name => {
                return Err(fault::domain_foreign(&self.domain.name));
            }
            StudyItem::Domain(domain) => self.domain = with_records(domain, self.domain.about.clone()),
            StudyItem::Policy(policy) => put(&mut self.policies, policy),
            StudyItem::Module(module) => put(&mut self.modules, module),
            StudyItem::Template(template) => put(&mut self.templates, template),
        }
        Ok(())
    }

    /// Never the domain itself.
    pub fn remove(&mut self, reference: &ItemRef) {
        match reference {
            ItemRef::Domain(_) => {}
            ItemRef::Policy(key) => self.policies.retain(|policy| policy.key != *key),
            ItemRef::Module(key) => self.modules.retain(|module| module.key != *key),
            ItemRef::Template(key) => self.templates.retain(|template| template.key != *key),
        }
    }
}

fn put<T: Item>(items: &mut Vec<T>, item: T) {
    match items.iter_mut().find(|old| old.key_text() == item.key_text()) {
        Some(old) => *old = with_records(item, old.about().clone()),
        None => items.push(with_records(item, About::default())),
    }
}

fn with_records<T: Item>(mut item: T, About { created, updated, release, outdated, .. }: About) -> T {
    let about = item.about_mut();
    about.created = created;
    about.updated = updated;
    about.release = release;
    about.outdated = outdated;
    item
}
