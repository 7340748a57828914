//! On a consent, a no to a mandatory module or to a parent rules out a yes to the others. On the screen they are then
//! answered with no. On paper they may stay blank, which must not leave an earlier yes to them standing.

use cdesk_model::{Document, Form, Part, PolicyName};

use crate::{Meaning, Record};

/// The policies that the document leaves blank, but for which one of its noes has ruled a yes out.
pub fn ruled_out(form: &Form, document: &Document) -> Vec<PolicyName> {
    let is_no = |part: &Part| document.answer(part).is_no();
    if !form.template.kind.is_consent() || !form.parts.iter().any(is_no) {
        return Vec::new();
    }
    let declines_mandatory =
        form.parts.iter().any(|part| part.assigned.mandatory && part.holds_policies() && is_no(part));
    let declines_ancestor = |part: &Part| {
        let ancestors = std::iter::successors(form.parent_of(part), |parent| form.parent_of(parent));
        ancestors.take(form.parts.len()).any(is_no)
    };
    let blank = form.parts.iter().filter(|part| document.answer(part).is_blank());
    let ruled_out = blank.filter(|part| declines_mandatory || declines_ancestor(part));
    ruled_out.flat_map(|part| &part.policies).map(|policy| policy.key.policy_name()).collect()
}

/// Makes those blanks of the record at `position` noes, but only where there is a yes to end.
pub fn imply_noes(records: &mut [Record], position: usize, policies: &[PolicyName]) {
    for policy in policies {
        let has_yes = records.iter().filter_map(|other| other.answer(policy)).any(|answer| answer.meaning.is_yes());
        for answer in records[position].answers.iter_mut().filter(|answer| has_yes && answer.policy == *policy) {
            answer.meaning = Meaning::No;
            answer.end = None;
        }
    }
}
