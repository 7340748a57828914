//! What a document leaves the study office to do, and how it counts in the statistics.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::status::follow_up::{FollowUp, ModuleOutcome};
use cdesk_model::{Document, DocumentId, Form, Part, PolicyName, dates};

use crate::{Check, Meaning, Participant, PolicyAnswer, Record};

impl Participant {
    /// It does not depend on the present time: a no that is yet to start has overruled the yes already.
    pub fn follow_up(&self, form: &Form, document: &Document) -> FollowUp {
        let unchecked = form.domain.settings.quality_control.is_unchecked(&document.qc.kind);
        let idle = FollowUp { unchecked, ..FollowUp::default() };
        let Some(record) = self.record(document.id).filter(|record| is_consent_that_counts(record)) else {
            return idle;
        };
        // Nobody can tell whose yes this is, and nobody has withdrawn it.
        if self.is_in_conflict() && self.conflict.iter().all(|person| person.is_disjoint(&record.ids)) {
            return idle;
        }
        let inquiry = self.about_owner_of(record, None);
        let is_later = |other: &&Record| order(other) > order(record) && other.check != Check::Rejected;
        let later = Vec::from_iter(self.records.iter().filter(is_later).filter(|other| inquiry.owns(other.document)));
        let is_same_form = |other: &&&Record| {
            self.documents.get(&other.document).is_some_and(|other| other.template.name == document.template.name)
        };
        if later.iter().filter(is_same_form).any(|other| is_consent_that_counts(other)) {
            return idle;
        }

        let yeses = record.answers.iter().filter(|answer| answer.meaning.is_yes());
        let standing = yeses.map(|answer| (&answer.policy, inquiry.standing_yeses(&answer.policy)));
        let standing = BTreeMap::from_iter(standing);
        // Whoever was asked again has answered, even with a refusal or a blank, and is left in peace.
        let was_asked_again = later.iter().any(|other| is_same_form(&other));
        let is_last_word = |answer: &&PolicyAnswer| {
            let stands = standing.get(&answer.policy).is_some_and(|yeses| yeses.contains(&document.id));
            stands && !was_asked_again && later.iter().all(|other| other.answer(&answer.policy).is_none())
        };
        let ends = BTreeSet::from_iter(record.answers.iter().filter(is_last_word).map(|answer| answer.end));
        FollowUp {
            unchecked,
            of_age: dates::coming_of_age(form, document).filter(|birthday| ends.contains(&Some(*birthday))),
            stances: form.parts.iter().map(|part| outcome(part, document, record, &standing)).collect(),
            ends,
        }
    }
}

fn is_consent_that_counts(record: &Record) -> bool {
    record.kind.is_consent() && record.check == Check::Counts
}

fn order(record: &Record) -> impl Ord {
    (record.decided, record.stored_at, record.document)
}

/// `standing` has, for each policy that the record accepts, the documents whose yes to it no no overrules.
fn outcome(
    part: &Part,
    document: &Document,
    record: &Record,
    standing: &BTreeMap<&PolicyName, BTreeSet<DocumentId>>,
) -> ModuleOutcome {
    let names = || part.policies.iter().map(|policy| policy.key.policy_name());
    let is_void = names().filter_map(|name| record.answer(&name)).any(|it| matches!(it.meaning, Meaning::VoidYes(_)));
    match Meaning::of(document.answer(part)) {
        Meaning::No => ModuleOutcome::No,
        meaning if !meaning.is_yes() || is_void => ModuleOutcome::Blank,
        _ if names().any(|name| standing.get(&name).is_some_and(BTreeSet::is_empty)) => ModuleOutcome::Withdrawn,
        _ => ModuleOutcome::Yes,
    }
}
