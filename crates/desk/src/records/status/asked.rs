//! The ids that a question names, with the participants who have them.

use std::collections::BTreeSet;

use cdesk_model::fault::ids_missing;
use cdesk_model::status::{Options, Verdict};
use cdesk_model::{Document, Domain, Id, Moment, PolicyName, Result};
use cdesk_permission::{GicsRules, Inquiry, Participant};
use cdesk_store::Transaction;

pub struct Asked<'a> {
    domain: &'a Domain,
    pub ids: BTreeSet<Id>,
    /// Several if nothing connects the ids.
    pub participants: Vec<Participant>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rules {
    Ours,
    /// Only for comparing with a gICS.
    Gics,
}

impl<'a> Asked<'a> {
    pub fn load(tx: &Transaction, domain: &'a Domain, ids: &[Id]) -> Result<Self> {
        if ids.is_empty() {
            return Err(ids_missing(domain.id_type_names()).into());
        }
        let ids: BTreeSet<_> = ids.iter().map(|id| id.checked(domain)).collect::<Result<_, _>>()?;
        Ok(Self { domain, participants: tx.participants(&domain.name, ids.iter().cloned())?, ids })
    }

    pub fn documents(&self) -> impl Iterator<Item = &Document> {
        self.participants.iter().flat_map(|participant| participant.documents.values())
    }

    /// Under each of the ids on its own.
    pub fn under(&self, options: &Options, now: Moment) -> Inquiry<'_> {
        Inquiry::under(self.domain, &self.participants, &self.ids, options, Some(now)).meaning_one_person(&self.ids)
    }

    /// About the person, with all their ids.
    pub fn about(&self, options: &Options, now: Moment) -> Inquiry<'_> {
        Inquiry::about(self.domain, &self.participants, &self.ids, options, Some(now)).meaning_one_person(&self.ids)
    }

    /// One for each policy.
    pub(super) fn verdicts(
        &self,
        rules: Rules,
        options: &Options,
        policies: &[&str],
        at: Moment,
        now: Moment,
    ) -> Result<Vec<Verdict>> {
        Ok(match rules {
            Rules::Ours => {
                let inquiry = self.under(options, now);
                policies.iter().map(|policy| inquiry.verdict(&PolicyName::new(policy), at)).collect()
            }
            Rules::Gics => {
                let gics = GicsRules::of(&self.participants)?;
                let standing = gics.standing(self.domain, &self.ids, options);
                policies.iter().map(|policy| standing.verdict(policy, at)).collect()
            }
        })
    }
}
