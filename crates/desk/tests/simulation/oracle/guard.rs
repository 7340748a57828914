//! What a change would do to the noes.

use std::collections::BTreeSet;

use super::{Ledger, Oracle, Question, Status};
use crate::study::{Id, Ids, POLICIES, Policy};

pub type Gains = BTreeSet<(Id, Policy)>;

impl Oracle<'_> {
    /// What is permitted after the change, now or later, and was not before.
    pub fn gains(&self, after: &Ledger) -> Gains {
        self.turns(after, |before, after| before != Status::Accepted && after == Status::Accepted)
    }

    /// The gains that come of a no or a refusal that has ceased to count.
    pub fn returning_yeses(&self, after: &Ledger) -> Gains {
        let ends_conflict = |id: Id| {
            let alone = Ids::from([id]);
            self.ledger.is_in_conflict(&alone) && !after.is_in_conflict(&alone)
        };
        let from_no = self.turns(after, |before, after| before == Status::Declined && after == Status::Accepted);
        self.gains(after).into_iter().filter(|gain| from_no.contains(gain) || !ends_conflict(gain.0)).collect()
    }

    /// Where a no ends, whether or not a yes takes its place.
    pub fn ended_noes(&self, after: &Ledger) -> Gains {
        self.turns(after, |before, after| before == Status::Declined && after != Status::Declined)
    }

    /// Each id and policy whose status changes in that way at some moment from now on.
    fn turns(&self, after: &Ledger, is_meant: impl Fn(Status, Status) -> bool) -> Gains {
        let later = self.of(after);
        let ids = &self.ledger.ids() | &after.ids();
        let mut found = Gains::new();
        for policy in POLICIES {
            let changes = &self.changes(&ids, policy) | &later.changes(&ids, policy);
            let moments = Vec::from_iter(changes.into_iter().filter(|at| *at > self.now).chain([self.now]));
            for id in &ids {
                let mut questions = moments.iter().map(|at| Question::new(policy, *at));
                if questions.any(|asked| is_meant(self.status_under(*id, asked), later.status_under(*id, asked))) {
                    found.insert((*id, policy));
                }
            }
        }
        found
    }
}
