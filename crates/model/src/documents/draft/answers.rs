//! Answers that follow from others, so that the screen never lets a participant contradict themselves.

use std::collections::BTreeMap;

use super::{Draft, Medium};
use crate::{Answer, Form, Part};

impl Draft {
    /// What the participant marked, or else the preset.
    fn given(&self, part: &Part) -> Option<Answer> {
        self.entry.answers.get(part.name()).and_then(|answer| answer.parse().ok()).or(part.preset())
    }

    /// The module whose answer rules out a yes to this one: a mandatory no, or an ancestor without a yes.
    /// Paper is recorded as it is, contradictions included, for the rules to refuse.
    pub fn leader<'a>(&self, form: &'a Form, part: &Part) -> Option<&'a Part> {
        let can_follow = part.asks() || part.preset().is_some_and(Answer::is_yes);
        if self.medium == Medium::Paper || !form.template.kind.is_consent() || !can_follow {
            return None;
        }
        // A preset no is nobody's decision yet, and must not lock the other modules.
        let said_no =
            |part: &Part| self.entry.answers.contains_key(part.name()) && self.given(part).is_some_and(Answer::is_no);
        let declined = form.parts.iter().find(|part| part.assigned.mandatory && part.holds_policies() && said_no(part));
        if let Some(declined) = declined {
            return (declined.name() != part.name()).then_some(declined);
        }
        // The limit ends a circle of parents. Of several without a yes, the topmost leads.
        let ancestors = std::iter::successors(form.parent_of(part), |parent| form.parent_of(parent));
        let ancestors = ancestors.take(form.parts.len());
        ancestors.filter(|parent| !self.given(parent).is_some_and(Answer::is_yes)).last()
    }

    /// The answer that would be saved now. Absent while there is none.
    pub fn answer(&self, form: &Form, part: &Part) -> Option<Answer> {
        match self.leader(form, part) {
            Some(_) => Some(part.choices().into_iter().find(|status| status.is_no()).unwrap_or(Answer::NotChosen)),
            None => self.given(part),
        }
    }

    /// The answers for the entry: those given, and those that follow.
    pub fn answers(&self, form: &Form) -> BTreeMap<String, String> {
        let mut answers = self.entry.answers.clone();
        for part in form.parts.iter().filter(|part| self.leader(form, part).is_some()) {
            if let Some(answer) = self.answer(form, part) {
                answers.insert(part.name().to_owned(), answer.to_string());
            }
        }
        answers
    }
}
