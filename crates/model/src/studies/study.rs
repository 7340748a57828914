//! A domain with everything in it.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::studies::composition;
use crate::{
    Domain, Finalization, Form, Item, Module, ModuleKey, Part, Policy, PolicyKey, Problem, Result, SiteValues,
    Template, TemplateKey, Worded, fault,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Study {
    pub domain: Domain,
    #[serde(default)]
    pub policies: Vec<Policy>,
    #[serde(default)]
    pub modules: Vec<Module>,
    #[serde(default)]
    pub templates: Vec<Template>,
}

impl Study {
    pub fn new(domain: Domain) -> Self {
        Self { domain, policies: Vec::new(), modules: Vec::new(), templates: Vec::new() }
    }

    pub fn policy(&self, key: &PolicyKey) -> Option<&Policy> {
        self.policies.iter().find(|policy| policy.key == *key)
    }

    pub fn module(&self, key: &ModuleKey) -> Option<&Module> {
        self.modules.iter().find(|module| module.key == *key)
    }

    pub fn template(&self, key: &TemplateKey) -> Option<&Template> {
        self.templates.iter().find(|template| template.key == *key)
    }

    pub fn modules_of(&self, template: &Template) -> impl Iterator<Item = &Module> {
        template.modules.iter().filter_map(|assigned| self.module(&assigned.module))
    }

    pub fn policies_of(&self, template: &Template) -> impl Iterator<Item = &PolicyKey> {
        self.modules_of(template).flat_map(|module| &module.policies).map(|held| &held.policy)
    }

    /// A withdrawal does not supersede a consent of the same name.
    fn later_versions(&self, template: &Template) -> impl Iterator<Item = &Template> {
        let namesakes =
            self.templates.iter().filter(|other| other.key.name == template.key.name && other.kind == template.kind);
        namesakes.filter(|other| other.key.version > template.key.version)
    }

    /// Whether this is the highest final version of its name, and still in use.
    pub fn is_current(&self, template: &Template) -> bool {
        template.is_final() && !self.is_archived(template) && !self.later_versions(template).any(Item::is_final)
    }

    /// An archived study takes no more consents, but withdrawing must stay possible.
    pub fn is_archived(&self, template: &Template) -> bool {
        template.about.archived || (self.domain.about.archived && template.kind.is_consent())
    }

    /// Whether no later version exists, not even as a draft.
    pub fn is_latest(&self, template: &Template) -> bool {
        self.later_versions(template).next().is_none()
    }

    /// Everything that breaks the rules on names, versions and composition.
    pub fn problems(&self) -> Vec<Problem> {
        composition::check(self)
    }

    /// With the site values written out.
    pub fn form(&self, key: &TemplateKey) -> Result<Form> {
        let mut form = self.form_as_written(key)?;
        let values = &self.domain.values;
        form.template = values.fill(&form.template);
        form.parts.iter_mut().for_each(|part| part.module = values.fill(&part.module));
        Ok(form)
    }

    /// For authors: with the names of site values in place of their words.
    pub fn form_as_written(&self, key: &TemplateKey) -> Result<Form> {
        let template = self.template(key).ok_or_else(|| fault::template_unknown(key))?;
        let mut parts = Vec::new();
        for assigned in &template.modules {
            let module = self.module(&assigned.module).ok_or_else(|| fault::reference_missing(&assigned.module))?;
            let mut policies = Vec::new();
            for held in &module.policies {
                policies.push(self.policy(&held.policy).ok_or_else(|| fault::reference_missing(&held.policy))?.clone());
            }
            parts.push(Part { assigned: assigned.clone(), module: module.clone(), policies, kind: template.kind });
        }
        Ok(Form { domain: self.domain.clone(), template: template.clone(), parts })
    }

    /// Makes a template final, with its modules and their policies. What is final already keeps its record.
    pub fn finalize(&mut self, key: &TemplateKey, finalization: &Finalization) -> Result<()> {
        for part in self.form(key)?.parts {
            self.finalize_module(&part.module.key, finalization)?;
        }
        freeze(self.templates.iter_mut().find(|template| template.key == *key), finalization, &self.domain.values);
        mark_final(Some(&mut self.domain), finalization);
        Ok(())
    }

    pub fn finalize_module(&mut self, key: &ModuleKey, finalization: &Finalization) -> Result<()> {
        for held in self.module(key).ok_or_else(|| fault::reference_missing(key))?.policies.clone() {
            self.finalize_policy(&held.policy, finalization);
        }
        freeze(self.modules.iter_mut().find(|module| module.key == *key), finalization, &self.domain.values);
        Ok(())
    }

    pub fn finalize_policy(&mut self, key: &PolicyKey, finalization: &Finalization) {
        mark_final(self.policies.iter_mut().find(|policy| policy.key == *key), finalization);
    }

    /// Cleans every piece of HTML, and says what was removed.
    pub fn clean(&mut self) -> Result<Vec<Problem>> {
        let notes = self.modules.iter_mut().map(clean_texts).chain(self.templates.iter_mut().map(clean_texts));
        notes.filter_map(Result::transpose).collect()
    }
}

fn mark_final(item: Option<&mut impl Item>, finalization: &Finalization) {
    if let Some(item) = item {
        item.about_mut().release.get_or_insert_with(|| finalization.clone());
    }
}

fn freeze(item: Option<&mut impl Worded>, finalization: &Finalization, values: &SiteValues) {
    let values = item.as_deref().map(|item| values.used_by(item)).unwrap_or_default();
    mark_final(item, &Finalization { values, ..finalization.clone() });
}

pub(crate) fn clean_texts(item: &mut impl Worded) -> Result<Option<Problem>> {
    let mut removed = std::collections::BTreeSet::new();
    let owner = item.mention();
    for html in item.rich_mut().into_iter().flat_map(|text| text.0.values_mut()) {
        removed.extend(html.clean().map_err(|problem| problem.within(&owner))?);
    }
    Ok((!removed.is_empty()).then(|| fault::html_removed(Vec::from_iter(removed)).within(owner)))
}
