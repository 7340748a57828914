//! A template with everything it refers to: what is shown, printed, signed and exported.

use serde_json::json;

use crate::{
    Answer, AssignedModule, ConsentStatus, Digest, Domain, Html, Ids, Language, Localized, Module, Policy, Problem,
    Role, Template, TemplateType, fault, mii,
};

#[derive(Clone, Debug)]
pub struct Form {
    pub domain: Domain,
    pub template: Template,
    pub parts: Vec<Part>,
}

/// A module in its place in a form.
#[derive(Clone, Debug)]
pub struct Part {
    pub assigned: AssignedModule,
    pub module: Module,
    /// In the order of `module.policies`.
    pub policies: Vec<Policy>,
    pub(crate) kind: TemplateType,
}

impl Part {
    pub fn name(&self) -> &str {
        &self.module.key.name
    }

    pub fn holds_policies(&self) -> bool {
        !self.policies.is_empty()
    }

    /// A default yes counts only where consent is presumed.
    pub fn has_ignored_default(&self) -> bool {
        self.kind != TemplateType::ConsentOptOut && self.assigned.default.is_some_and(Answer::is_yes)
    }

    /// The answer boxes, in printed order.
    pub fn choices(&self) -> Vec<Answer> {
        let mut choices = Vec::from_iter(self.assigned.offered.iter().copied());
        // gICS would say yes here unasked. Nothing says yes for the participant, so the question is put.
        if choices.is_empty() && self.holds_policies() && self.has_ignored_default() {
            choices = vec![Answer::Accepted, Answer::Declined];
        }
        if !self.kind.is_consent() {
            choices.sort_by_key(|status| status.status() == ConsentStatus::Accepted);
        }
        choices
    }

    pub fn asks(&self) -> bool {
        !self.choices().is_empty()
    }

    /// The answer that stands until someone gives another.
    pub fn preset(&self) -> Option<Answer> {
        let presumed =
            (self.kind == TemplateType::ConsentOptOut && self.holds_policies()).then_some(Answer::AcceptedOptOut);
        self.assigned.default.filter(|_| !self.has_ignored_default()).or(presumed)
    }
}

impl Form {
    pub fn part(&self, name: &str) -> Option<&Part> {
        self.parts.iter().find(|part| part.name() == name)
    }

    /// The module whose yes this one needs. A parent that is only text has no say.
    pub fn parent_of(&self, part: &Part) -> Option<&Part> {
        let ancestors = std::iter::successors(Some(part), |part| self.part(part.assigned.parent.as_deref()?));
        let parent =
            ancestors.skip(1).take(self.parts.len()).find(|parent| parent.holds_policies() || parent.asks())?;
        self.part(parent.name())
    }

    /// The language asked for if the form has it; the main one if none was asked for.
    pub fn language(&self, wanted: Option<&Language>) -> Result<Language, Problem> {
        let languages = self.template.languages();
        match wanted {
            Some(wanted) if !languages.contains(wanted) => Err(fault::language_not_offered(wanted, languages)),
            _ => Ok(wanted.unwrap_or(&self.template.language).clone()),
        }
    }

    pub fn signer_label(&self, role: &Role) -> Localized<String> {
        let named = self.template.signers.iter().find(|signer| signer.role == *role && !signer.label.is_empty());
        named.map_or_else(|| role.label(), |signer| signer.label.clone())
    }

    /// The birthday on which a minor's yes ends.
    pub fn ends_at_age(&self) -> Option<u8> {
        self.template.ends_at_age.or(mii::is_for_minors(&self.template).then_some(18))
    }

    /// The hash that signatures are bound to: the text as shown, the answers, the fields and the ids.
    pub fn content_hash(
        &self,
        language: &Language,
        ids: &Ids,
        answers: &std::collections::BTreeMap<String, Answer>,
        fields: &std::collections::BTreeMap<String, String>,
    ) -> Digest {
        let shown = |text: &Localized<Html>| text.get(language).cloned();
        let template = &self.template;
        let modules = self.parts.iter().map(|part| {
            let policies = Vec::from_iter(part.policies.iter().map(|policy| &policy.key));
            json!([part.module.key, shown(&part.module.title), shown(&part.module.text), part.choices(), policies])
        });
        let frame = [&template.title, &template.header, &template.footer].map(shown);
        Digest::of(json!([template.key, language, frame, Vec::from_iter(modules), ids, answers, fields]).to_string())
    }
}
