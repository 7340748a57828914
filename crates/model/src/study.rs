//! A domain with everything in it.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Domain, Form, Html, Item, Localized, Module, ModuleKey, Part, Policy, PolicyKey, Problem, Release, Result,
    Template, TemplateKey, composition, fault,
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
    pub fn policy(&self, key: &PolicyKey) -> Option<&Policy> {
        self.policies.iter().find(|policy| policy.key == *key)
    }

    pub fn module(&self, key: &ModuleKey) -> Option<&Module> {
        self.modules.iter().find(|module| module.key == *key)
    }

    pub fn template(&self, key: &TemplateKey) -> Option<&Template> {
        self.templates.iter().find(|template| template.key == *key)
    }

    /// Whether this is the highest released version of its name.
    pub fn is_current(&self, template: &Template) -> bool {
        let released = self.templates.iter().filter(|other| other.key.name == template.key.name && other.is_released());
        released.map(|other| other.key.version).max() == Some(template.key.version)
    }

    /// Everything that breaks the rules on names, versions and composition.
    pub fn problems(&self) -> Vec<Problem> {
        composition::check(self)
    }

    pub fn form(&self, key: &TemplateKey) -> Result<Form> {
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

    /// Releases a template with its modules and their policies. What is released already keeps its record.
    pub fn release(&mut self, key: &TemplateKey, release: &Release) -> Result<()> {
        for part in self.form(key)?.parts {
            self.release_module(&part.module.key, release)?;
        }
        mark_released(self.templates.iter_mut().find(|template| template.key == *key), release);
        mark_released(Some(&mut self.domain), release);
        Ok(())
    }

    pub fn release_module(&mut self, key: &ModuleKey, release: &Release) -> Result<()> {
        for held in self.module(key).ok_or_else(|| fault::reference_missing(key))?.policies.clone() {
            self.release_policy(&held.policy, release);
        }
        mark_released(self.modules.iter_mut().find(|module| module.key == *key), release);
        Ok(())
    }

    pub fn release_policy(&mut self, key: &PolicyKey, release: &Release) {
        mark_released(self.policies.iter_mut().find(|policy| policy.key == *key), release);
    }

    /// Cleans every piece of HTML, and says what was removed.
    pub fn clean(&mut self) -> Result<Vec<Problem>> {
        let mut notes = Vec::new();
        for module in &mut self.modules {
            notes.extend(clean_texts(module.mention(), [&mut module.title, &mut module.text])?);
        }
        for template in &mut self.templates {
            let mention = template.mention();
            notes.extend(clean_texts(mention, [&mut template.title, &mut template.header, &mut template.footer])?);
        }
        Ok(notes)
    }
}

fn mark_released(item: Option<&mut impl Item>, release: &Release) {
    if let Some(item) = item {
        item.about_mut().release.get_or_insert_with(|| release.clone());
    }
}

fn clean_texts<const N: usize>(owner: Localized<String>, texts: [&mut Localized<Html>; N]) -> Result<Option<Problem>> {
    let mut removed = std::collections::BTreeSet::new();
    for html in texts.into_iter().flat_map(|text| text.0.values_mut()) {
        removed.extend(html.clean().map_err(|problem| problem.within(&owner))?);
    }
    Ok((!removed.is_empty()).then(|| fault::html_removed(Vec::from_iter(removed)).within(owner)))
}
