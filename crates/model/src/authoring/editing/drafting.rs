//! The steps that make new drafts, or change several at once.

use serde::Deserialize;
use ts_rs::TS;

use super::ItemRef;
use super::versions::{free_name, labelled};
use crate::gaps::{self, Settlement};
use crate::text::markup;
use crate::{
    AssignedModule, AssignedPolicy, Expiration, Html, Item, Language, Localized, Module, ModuleKey, Policy, PolicyKey,
    Problem, Study, Template, TemplateKey, TemplateType, Version, fault, mii,
};

type Result<T> = std::result::Result<T, Problem>;

#[derive(Clone, Debug, Deserialize, TS)]
#[serde(tag = "step", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
#[ts(rename = "DraftingStep")]
pub enum Step {
    AddTemplate {
        label: String,
        kind: TemplateType,
        language: Language,
    },
    /// At the end of the template, if one is named.
    AddModules {
        modules: Vec<NewModule>,
        language: Language,
        template: Option<TemplateKey>,
    },
    AddPolicy {
        label: String,
        language: Language,
        mii_code: Option<String>,
        module: Option<ModuleKey>,
    },
    /// With the answers that suit the template's type.
    UseModule {
        template: TemplateKey,
        module: ModuleKey,
    },
    /// With the MII's period, if it has one.
    HoldPolicy {
        module: ModuleKey,
        policy: PolicyKey,
    },
    Duplicate {
        item: ItemRef,
        label: String,
        language: Language,
    },
    NextVersion {
        item: ItemRef,
        version: Option<Version>,
    },
    /// Gives the template versions of these modules that are its own to change.
    ReviseModules {
        template: TemplateKey,
        modules: Vec<ModuleKey>,
    },
    /// Revises the final modules that lack the language.
    AddLanguage {
        template: TemplateKey,
        language: Language,
    },
    /// The translation of that property is right as it is.
    ConfirmTranslation {
        item: ItemRef,
        language: Language,
        property: String,
    },
    /// A filling with a `value` becomes the site value of that name.
    SettleGap {
        template: TemplateKey,
        language: Language,
        words: String,
        how: Settlement,
        value: Option<String>,
    },
    RenewValues,
    /// The full withdrawal, partial withdrawal and refusal for a consent, linked to it.
    DraftCounterparts {
        template: TemplateKey,
    },
}

#[derive(Clone, Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct NewModule {
    pub name: String,
    /// The name, if absent.
    pub title: Option<Html>,
    pub text: Html,
}

impl Study {
    /// Returns the item to go on with, if the step made one.
    pub fn take(&mut self, step: Step) -> Result<Option<ItemRef>> {
        match step {
            Step::AddTemplate { label, kind, language } => {
                let key = self.next_template(&free_name(&label, &self.templates)?);
                let title = Localized::of(&language, Some(markup::paragraph(label.trim())));
                let about = labelled(&label, &language);
                self.templates.push(Template { about, title, ..Template::new(key.clone(), kind, language) });
                return Ok(Some(ItemRef::Template(key)));
            }
            Step::AddModules { modules, language, template } => {
                let added = modules.into_iter().map(|module| self.add_module(module, &language, template.as_ref()));
                return Ok(added.collect::<Result<Vec<_>>>()?.into_iter().next().map(ItemRef::Module));
            }
            Step::AddPolicy { label, language, mii_code, module } => {
                let key = self.next_policy(&free_name(&label, &self.policies)?);
                let mut about = labelled(&label, &language);
                about.external.set(mii::CODE_PROPERTY, mii_code.as_deref());
                self.policies.push(Policy::new(key.clone(), about));
                module.iter().try_for_each(|module| self.hold_policy(module, &key))?;
                return Ok(Some(ItemRef::Policy(key)));
            }
            Step::Duplicate { item, label, language } => {
                return self.copy(&item, Some((&label, &language)), None).map(Some);
            }
            Step::NextVersion { item, version } => return self.copy(&item, None, version).map(Some),
            Step::UseModule { template, module } => self.use_module(&template, &module)?,
            Step::HoldPolicy { module, policy } => self.hold_policy(&module, &policy)?,
            Step::ReviseModules { template, modules } => self.revise_in(&template, &modules)?,
            Step::AddLanguage { template, language } => self.add_language(&template, language)?,
            Step::ConfirmTranslation { item, language, property } => self.confirm(&item, &language, &property)?,
            Step::SettleGap { template, language, words, mut how, value } => {
                if let (Settlement::Fill(text), Some(name)) = (&mut how, value) {
                    *text = self.define_value(name.trim(), &language, text)?;
                }
                self.settle_gap(&template, &language, &words, &how)?;
            }
            Step::RenewValues => self.renew_values()?,
            Step::DraftCounterparts { template } => self.draft_counterparts(&template)?,
        }
        Ok(None)
    }

    fn add_module(&mut self, new: NewModule, language: &Language, template: Option<&TemplateKey>) -> Result<ModuleKey> {
        let key = self.next_module(&free_name(&new.name, &self.modules)?);
        self.modules.push(Module {
            about: labelled(&new.name, language),
            title: Localized::of(language, Some(new.title.unwrap_or_else(|| markup::paragraph(new.name.trim())))),
            text: Localized::of(language, Some(new.text)),
            ..Module::new(key.clone(), language.clone())
        });
        template.into_iter().try_for_each(|template| self.use_module(template, &key))?;
        Ok(key)
    }

    fn use_module(&mut self, template: &TemplateKey, module: &ModuleKey) -> Result<()> {
        let asks = !self.module_mut(module)?.policies.is_empty();
        let template = self.template_mut(template)?;
        let offered = if asks { template.kind.usual_answers() } else { Default::default() };
        template.modules.push(AssignedModule { offered, ..AssignedModule::new(module.clone()) });
        Ok(())
    }

    /// With its first policy, a module that was only text starts to ask.
    fn hold_policy(&mut self, key: &ModuleKey, policy: &PolicyKey) -> Result<()> {
        let mut period = mii::usual_period(self.policy(policy).ok_or_else(|| fault::item_gone(policy))?);
        let is_first = self.module_mut(key)?.policies.is_empty();
        for template in &mut self.templates {
            for assigned in template.modules.iter_mut().filter(|assigned| assigned.module == *key) {
                // A withdrawal that expired would bring the consent back.
                period = period.filter(|_| template.kind.is_consent());
                if is_first && assigned.offered.is_empty() {
                    assigned.offered = template.kind.usual_answers();
                }
            }
        }
        let expiration = Expiration { period, ..Expiration::default() };
        self.module_mut(key)?.policies.push(AssignedPolicy { expiration, ..AssignedPolicy::new(policy.clone()) });
        Ok(())
    }

    fn revise_in(&mut self, template: &TemplateKey, modules: &[ModuleKey]) -> Result<()> {
        modules.iter().try_for_each(|module| self.revise(module).and_then(|next| self.swap_in(template, &next)))
    }

    fn add_language(&mut self, key: &TemplateKey, language: Language) -> Result<()> {
        let template = self.template_mut(key)?.clone();
        let lacks = |module: &&Module| {
            [&module.title, &module.text].iter().any(|t| !t.is_empty() && t.get(&language).is_none())
        };
        let frozen = self.modules_of(&template).filter(|module| module.is_final()).filter(lacks);
        self.revise_in(key, &Vec::from_iter(frozen.map(|module| module.key.clone())))?;
        if !template.languages().contains(&language) {
            self.template_mut(key)?.translations.push(language);
        }
        Ok(())
    }

    fn confirm(&mut self, item: &ItemRef, language: &Language, property: &str) -> Result<()> {
        let about = match item {
            ItemRef::Module(key) => &mut self.module_mut(key)?.about,
            ItemRef::Template(key) => &mut self.template_mut(key)?.about,
            ItemRef::Domain(_) | ItemRef::Policy(_) => return Ok(()),
        };
        about.outdated.0.get_mut(language).map(|made| made.remove(property));
        Ok(())
    }

    /// Returns what stands for the value in a text.
    fn define_value(&mut self, name: &str, language: &Language, text: &str) -> Result<String> {
        let value = self.domain.values.0.entry(name.to_owned()).or_default();
        if value.0.entry(language.clone()).or_insert_with(|| text.to_owned()) != text {
            return Err(fault::value_exists(name));
        }
        Ok(format!("{{{{{name}}}}}"))
    }

    /// A final module with such a gap gets its next version.
    fn settle_gap(&mut self, key: &TemplateKey, language: &Language, words: &str, how: &Settlement) -> Result<()> {
        let template = self.template_mut(key)?;
        gaps::settle(template, language, words, how);
        for mut module in Vec::from_iter(template.modules.iter().map(|assigned| assigned.module.clone())) {
            let mut trial = self.module_mut(&module)?.clone();
            if trial.is_final() && gaps::settle(&mut trial, language, words, how) {
                module = self.revise(&module)?;
                self.swap_in(key, &module)?;
            }
            gaps::settle(self.module_mut(&module)?, language, words, how);
        }
        Ok(())
    }
}
