//! The yeses that a receiver must not be given, although their document is in order.

use std::collections::BTreeSet;

use cdesk_model::{DocumentId, PolicyName};
use serde::{Deserialize, Serialize};

use crate::{Check, Meaning, Origin, Participant, Record};

/// What the participant's other records take away from one document.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Withheld {
    /// The policies whose yes a no overrules for good, although the yes bears the later date. A receiver goes by the
    /// dates. The ordinary yes that is withdrawn later is not among them.
    pub overruled: BTreeSet<PolicyName>,
    /// Its yeses count under its main id alone, as the participant is in a conflict.
    pub needs_main_id: bool,
}

impl Participant {
    /// Drafts have no say in it, since they never leave the device.
    pub fn withheld_of(&self, document: DocumentId) -> Withheld {
        let is_yes_that_counts = |record: &&Record| record.has_yes() && record.check == Check::Counts;
        let Some(record) = self.record(document).filter(is_yes_that_counts) else { return Withheld::default() };
        let yeses = record.answers.iter().filter(|answer| answer.meaning.is_yes());
        let overruled = yeses.filter(|answer| self.would_mislead(record, &answer.policy));
        let has_lesser_id = record.ids.iter().any(|id| id.kind != self.domain().main_type());
        Withheld {
            overruled: overruled.map(|answer| answer.policy.clone()).collect(),
            needs_main_id: self.is_in_conflict() && has_lesser_id,
        }
    }

    fn would_mislead(&self, yes: &Record, policy: &PolicyName) -> bool {
        let has_say = |record: &&Record| record.origin != Origin::Draft && record.check != Check::Rejected;
        let is_denial = |record: &&Record| match record.answer(policy) {
            Some(answer) => matches!(answer.meaning, Meaning::No | Meaning::Refusal),
            None => record.answers.is_empty() && !record.kind.is_consent(),
        };
        let denials = Vec::from_iter(self.records.iter().filter(has_say).filter(is_denial));
        if denials.is_empty() || denials.iter().any(|no| self.visibly_follows(no, yes, policy)) {
            return false;
        }
        let inquiry = self.drafts.keys().fold(self.about_owner_of(yes, None), |inquiry, draft| inquiry.without(*draft));
        !inquiry.yes_stands(yes.document, policy)
    }

    /// Whether a receiver finds the no to be the later one, be it by the time of signing or by the first day.
    fn visibly_follows(&self, no: &Record, yes: &Record, policy: &PolicyName) -> bool {
        let zone = &self.domain().time_zone;
        let is_sent = no.origin != Origin::Erasure && no.answer(policy).is_some_and(|answer| !answer.is_implied_no());
        is_sent && no.decided >= yes.decided && zone.day_of(no.start_of_no(None)) >= zone.day_of(yes.yes_from)
    }
}
