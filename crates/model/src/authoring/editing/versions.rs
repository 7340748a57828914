//! Copies and next versions of items, and the names and versions that new items get.

use std::collections::BTreeMap;

use super::{ItemRef, StudyItem};
use crate::{
    About, Item, Language, Localized, Module, ModuleKey, PolicyKey, Problem, Study, Template, TemplateKey, Version,
    fault,
};

type Result<T> = std::result::Result<T, Problem>;

/// The name as a key can hold it, with a number if it is taken.
pub(super) fn free_name(wanted: &str, items: &[impl Item]) -> Result<String> {
    let words = wanted.split(|c: char| c == ';' || c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    let stem = String::from_iter(Vec::from_iter(words).join(" ").chars().take(90)).trim_end().to_owned();
    let mut names = [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem} {number}")));
    let free = names.find(|name| items.iter().all(|item| item.name() != name));
    free.filter(|_| !stem.is_empty()).ok_or_else(fault::name_missing)
}

pub(super) fn labelled(label: &str, language: &Language) -> About {
    About { label: Localized::of(language, Some(label.trim().to_owned())), ..About::default() }
}

fn as_draft(about: &About) -> About {
    About { created: None, updated: None, release: None, archived: false, ..about.clone() }
}

macro_rules! next_key {
    ($function:ident, $key:ident, $items:ident) => {
        /// The version after the highest of that name, or the first.
        pub(super) fn $function(&self, name: &str) -> $key {
            let highest = self.$items.iter().filter(|item| item.key.name == name).map(|item| item.key.version).max();
            let version = highest.map_or(self.domain.version_formats.$items.first(), Version::next);
            $key { domain: self.domain.name.clone(), name: name.to_owned(), version }
        }
    };
}

impl Study {
    next_key!(next_policy, PolicyKey, policies);
    next_key!(next_module, ModuleKey, modules);
    next_key!(next_template, TemplateKey, templates);

    /// A draft like the item: under a new label, or else as its next version. A template's modules are shared.
    pub(super) fn copy(
        &mut self,
        of: &ItemRef,
        label: Option<(&str, &Language)>,
        version: Option<Version>,
    ) -> Result<ItemRef> {
        fn renamed<T: Item>(item: &mut T, items: &[T], label: Option<(&str, &Language)>) -> Result<String> {
            *item.about_mut() = as_draft(item.about());
            let Some((label, language)) = label else { return Ok(item.name().to_owned()) };
            item.about_mut().label = labelled(label, language).label;
            free_name(label, items)
        }
        let mut item = self.item(of).ok_or_else(|| of.gone())?;
        let next = match &mut item {
            StudyItem::Domain(_) => return Err(fault::domain_has_no_versions()),
            StudyItem::Policy(policy) => {
                policy.key = self.next_policy(&renamed(policy, &self.policies, label)?);
                &mut policy.key.version
            }
            StudyItem::Module(module) => {
                module.key = self.next_module(&renamed(module, &self.modules, label)?);
                &mut module.key.version
            }
            StudyItem::Template(template) => {
                template.key = self.next_template(&renamed(template, &self.templates, label)?);
                // These speak of the version that is copied.
                (template.version_label, template.attachment, template.consent_again) = Default::default();
                template.linked.retain(|_| label.is_none());
                &mut template.key.version
            }
        };
        if let Some(version) = version {
            if version.format() == next.format() && version < *next {
                return Err(fault::version_not_higher(version, *next));
            }
            *next = version;
        }
        let reference = item.reference();
        if self.item(&reference).is_some() {
            return Err(fault::name_repeated(reference.kind_and_key().1));
        }
        match item {
            StudyItem::Domain(_) => {}
            StudyItem::Policy(policy) => self.policies.push(policy),
            StudyItem::Module(module) => self.modules.push(module),
            StudyItem::Template(template) => self.templates.push(template),
        }
        Ok(reference)
    }

    /// The whole study as drafts in a domain of that name.
    pub fn duplicate(&self, name: &str) -> Self {
        let mut copy = self.clone();
        copy.domain.name = name.to_owned();
        copy.domain.about = as_draft(&self.domain.about);
        copy.domain.about.label = Localized::default();
        let rehome = |domain: &mut String| name.clone_into(domain);
        for policy in &mut copy.policies {
            rehome(&mut policy.key.domain);
            policy.about = as_draft(&policy.about);
        }
        for module in &mut copy.modules {
            rehome(&mut module.key.domain);
            module.about = as_draft(&module.about);
            module.policies.iter_mut().for_each(|held| rehome(&mut held.policy.domain));
        }
        for template in &mut copy.templates {
            rehome(&mut template.key.domain);
            template.about = as_draft(&template.about);
            template.modules.iter_mut().for_each(|assigned| rehome(&mut assigned.module.domain));
            template.linked =
                template.linked.iter().map(|key| TemplateKey { domain: name.into(), ..key.clone() }).collect();
        }
        copy
    }

    pub(super) fn template_mut(&mut self, key: &TemplateKey) -> Result<&mut Template> {
        self.templates.iter_mut().find(|template| template.key == *key).ok_or_else(|| fault::item_gone(key))
    }

    pub(super) fn module_mut(&mut self, key: &ModuleKey) -> Result<&mut Module> {
        self.modules.iter_mut().find(|module| module.key == *key).ok_or_else(|| fault::item_gone(key))
    }

    /// Drafts the next version of a module.
    pub(super) fn revise(&mut self, key: &ModuleKey) -> Result<ModuleKey> {
        let next = self.next_module(&key.name);
        self.copy(&ItemRef::Module(key.clone()), None, None).map(|_| next)
    }

    /// Puts this version of a module in the place of the one that the template holds.
    pub(super) fn swap_in(&mut self, template: &TemplateKey, module: &ModuleKey) -> Result<()> {
        let held = self.template_mut(template)?.modules.iter_mut().find(|held| held.module.name == module.name);
        held.ok_or_else(|| fault::item_gone(module))?.module = module.clone();
        Ok(())
    }

    /// Drafts what it takes for every template to show the site values of today. A shared module stays shared.
    pub(super) fn renew_values(&mut self) -> Result<()> {
        let mut revised = BTreeMap::new();
        for mut key in self.behind_on_values() {
            let template = self.template_mut(&key)?.clone();
            if template.is_final() {
                key = self.next_template(&key.name);
                self.copy(&ItemRef::Template(template.key.clone()), None, None)?;
            }
            for old in Vec::from_iter(self.modules_behind_on_values(&template).map(|module| module.key.clone())) {
                if !revised.contains_key(&old) {
                    revised.insert(old.clone(), self.revise(&old)?);
                }
                self.swap_in(&key, &revised[&old])?;
            }
        }
        Ok(())
    }
}
