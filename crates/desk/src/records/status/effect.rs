//! What saving a document does, in words.

use cdesk_model::draft::Draft;
use cdesk_model::{Answer, DocumentId, Localized, Moment, Policy, PolicyName, Problem, Study, TemplateType};
use cdesk_permission::{Change, Effect, Meaning, Participant, Record};
use serde::Serialize;
use ts_rs::TS;

use super::{PHRASES, fault};
use crate::records::labels::policy_labels;

/// Each policy that the document answers stands in one of the lists.
#[derive(Debug, Default, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SaveEffect {
    pub permitted: Vec<Localized<String>>,
    /// Yeses that have not started, have ended already, or wait for their check.
    pub not_in_effect: Vec<ExplainedPolicies>,
    /// Permissions that a no ends, at once or on the day that the reason names.
    pub ended: Vec<ExplainedPolicies>,
    /// Noes to what was not permitted anyway.
    pub declined: Vec<Localized<String>>,
    /// Not permitted, although the document says yes.
    pub stays_forbidden: Vec<ExplainedPolicies>,
    /// Permitted, although the document says no.
    pub stays_permitted: Vec<ExplainedPolicies>,
    /// For all of the last two lists, and whatever else staff must not overlook. They can name other people's ids.
    pub warnings: Vec<Problem>,
}

#[derive(Debug, Serialize, TS)]
pub struct ExplainedPolicies {
    pub policies: Vec<Localized<String>>,
    pub why: Localized<String>,
}

impl SaveEffect {
    /// `participant` holds the document, saved or not.
    pub(crate) fn of(participant: &Participant, document: DocumentId, now: Moment) -> Self {
        let Some(record) = participant.record(document) else { return Self::default() };
        let study = &participant.forms.study;
        let effects = participant.effects_of(document, now);
        let those = |change: Change| Vec::from_iter(effects.iter().filter(|effect| effect.change == change));
        let labels = |change| policy_labels(study, those(change).iter().map(|effect| &effect.policy));
        let mut effect = Self {
            permitted: labels(Change::Permitted),
            not_in_effect: explained(study, &those(Change::NotInEffect)),
            ended: explained(study, &those(Change::Ended)),
            declined: labels(Change::NothingToEnd),
            stays_forbidden: explained(study, &those(Change::YesOverruled)),
            stays_permitted: explained(study, &those(Change::NoOverruled)),
            warnings: Vec::new(),
        };
        effect.warnings = effect.warnings_about(participant, record, now);
        effect
    }

    /// A sentence for each list that the warnings do not cover.
    pub fn lines(&self) -> Vec<Localized<String>> {
        let mut lines = Vec::new();
        for (key, policies) in [("effect.permitted", &self.permitted), ("effect.declined", &self.declined)] {
            lines.extend((!policies.is_empty()).then(|| PHRASES.text(key, &[("policies", policies)])));
        }
        for (key, groups) in [("effect.ended", &self.ended), ("effect.notInEffect", &self.not_in_effect)] {
            lines.extend(
                groups.iter().map(|group| PHRASES.text(key, &[("policies", &group.policies), ("why", &group.why)])),
            );
        }
        lines
    }

    fn warnings_about(&self, participant: &Participant, record: &Record, now: Moment) -> Vec<Problem> {
        let mut warnings = Vec::new();
        if matches!(record.kind, TemplateType::Revocation | TemplateType::Objection) && self.ended.is_empty() {
            warnings.push(fault::withdrawal_ends_nothing());
        }
        if stops_signed_draft(participant, record) {
            warnings.push(fault::withdrawal_stops_draft());
        }
        let is_refusal = record.answers.iter().all(|answer| answer.meaning != Meaning::No);
        for ExplainedPolicies { policies, why } in &self.stays_permitted {
            warnings.push(if is_refusal {
                fault::refusal_ends_nothing(policies, why)
            } else {
                fault::no_overruled(policies, why)
            });
        }
        for ExplainedPolicies { policies, why } in &self.stays_forbidden {
            warnings.push(fault::yes_overruled(policies, why));
        }
        if participant.is_in_conflict() {
            warnings.push(fault::people_mixed_up(Vec::from_iter(
                participant.conflict.iter().flatten().map(|id| &id.value),
            )));
        }
        let zone = &participant.domain().time_zone;
        let written = |moment| Localized::worded(|language| zone.day_of(moment).written(language));
        warnings.extend(
            participant.withdrawal_ended_by(record, now).map(|ended| fault::ends_withdrawal(written(ended.decided))),
        );
        warnings
            .extend(record.no_deferred_to.filter(|day| *day > now).map(|day| fault::withdrawal_deferred(written(day))));
        if zone.day_of(record.decided) > zone.day_of(now) {
            warnings.push(fault::dated_ahead(written(record.decided)));
        }
        if participant.records.iter().any(|other| record.outranks.contains(&other.document)) {
            warnings.push(fault::clock_was_wrong());
        }
        warnings
    }
}

/// Whether it withdraws something to which a signed consent that is not finished says yes.
fn stops_signed_draft(participant: &Participant, withdrawal: &Record) -> bool {
    let zone = &participant.domain().time_zone;
    let is_withdrawn =
        |policy: &Policy| withdrawal.answer(&policy.key.policy_name()).is_some_and(|it| it.meaning == Meaning::No);
    let is_stopped = |draft: &Draft| {
        let Ok(form) = participant.forms.form(&draft.entry.template) else { return false };
        let signed_on = draft.decision_date(zone).map(|signed| zone.day_of(signed));
        let is_earlier = signed_on.is_some_and(|day| day <= zone.day_of(withdrawal.decided));
        let mut yeses = form.parts.iter().filter(|part| draft.answer(&form, part).is_some_and(Answer::is_yes));
        is_earlier && yeses.any(|part| part.policies.iter().any(is_withdrawn))
    };
    !withdrawal.kind.is_consent() && participant.drafts.values().any(is_stopped)
}

/// Policies with the same reason stand together.
fn explained(study: &Study, effects: &[&Effect]) -> Vec<ExplainedPolicies> {
    let mut groups: Vec<(Localized<String>, Vec<&PolicyName>)> = Vec::new();
    for effect in effects {
        let why = Localized::said(&effect.verdict);
        match groups.iter_mut().find(|(known, _)| *known == why) {
            Some((_, names)) => names.push(&effect.policy),
            None => groups.push((why, vec![&effect.policy])),
        }
    }
    groups.into_iter().map(|(why, names)| ExplainedPolicies { policies: policy_labels(study, names), why }).collect()
}
