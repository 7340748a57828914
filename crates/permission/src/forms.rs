//! A study that builds each of its forms once, however many participants are read.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use cdesk_model::{Form, PolicyName, Result, Study, TemplateKey};

pub struct StudyForms {
    pub study: Study,
    built: RefCell<BTreeMap<TemplateKey, Rc<Form>>>,
}

impl StudyForms {
    pub fn new(study: Study) -> Self {
        Self { study, built: RefCell::default() }
    }

    pub fn form(&self, key: &TemplateKey) -> Result<Rc<Form>> {
        if let Some(form) = self.built.borrow().get(key) {
            return Ok(form.clone());
        }
        let form = Rc::new(self.study.form(key)?);
        self.built.borrow_mut().insert(key.clone(), form.clone());
        Ok(form)
    }

    /// In the order of the study, each once.
    pub fn policy_names(&self) -> Vec<PolicyName> {
        let mut seen = BTreeSet::new();
        let names = self.study.policies.iter().map(|policy| policy.key.policy_name());
        names.filter(|name| seen.insert(name.clone())).collect()
    }
}
