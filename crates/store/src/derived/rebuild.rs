//! Writing all that is derived anew: on request, and when the store was last written under other rules.

use std::collections::BTreeSet;

use cdesk_model::draft::Draft;
use cdesk_model::{Result, UserId};
use cdesk_permission::{Participant, RULES_VERSION};
use jiff::Timestamp;

use crate::transaction::from_json;
use crate::{Actor, Store, Transaction};

/// Version 1 did not note it.
const VERSION: &str = "rules version";

/// `participant` is not among them, so that its numbers stay, nor is `withheld`, so that a change in it is noticed.
const TABLES: [&str; 12] = [
    "summary",
    "follow_up",
    "follow_up_tally",
    "document_tally",
    "stance_tally",
    "course",
    "course_shape",
    "coverage",
    "coverage_shape",
    "shape",
    "draft_id",
    "participant_id",
];

impl Store {
    /// All or nothing, so that after a crash it is simply due again.
    pub(crate) fn rebuild_if_due(&self) -> Result<()> {
        if self.read(|tx| tx.rules_version())? == Some(RULES_VERSION) {
            return Ok(());
        }
        let _alone = self.wait_for_lock("migration.lock")?;
        let now = Timestamp::now();
        // It adds nothing to the trail, whose head a backup names.
        self.write_unaudited(Actor { user: UserId(uuid::Uuid::nil()), now }, |tx| match tx.rules_version()? {
            Some(RULES_VERSION) => Ok(()),
            Some(_) => tx.rebuild(&|| Ok(())),
            None => tx.rebuild_each(|participant| tx.note_upgrade(participant, now)),
        })
    }
}

impl Transaction<'_> {
    /// The version of the rules under which the derived tables were written.
    pub fn rules_version(&self) -> Result<Option<u32>> {
        self.setting(VERSION)
    }

    /// `step` is called for each document, and can stop the rebuild.
    pub fn rebuild(&self, step: &dyn Fn() -> Result<()>) -> Result<()> {
        self.rebuild_each(|participant| participant.documents.keys().try_for_each(|_| step()))
    }

    fn rebuild_each(&self, visit: impl Fn(&Participant) -> Result<()>) -> Result<()> {
        for table in TABLES {
            self.execute(&format!("DELETE FROM {table}"), [])?;
        }
        for body in self.values::<String>("SELECT body FROM draft", [])? {
            if let Ok(draft) = from_json::<Draft>(&body) {
                self.index_draft(&draft)?;
            }
        }
        for domain in self.domain_names()? {
            let mut open = BTreeSet::from_iter(self.all_ids(&domain)?);
            while let Some(id) = open.pop_first() {
                // One damaged document must not lock everyone out. Whoever has no rows is in no cohort, and the
                // check of the store names the document.
                let Ok(participant) = self.participant(&domain, &id) else { continue };
                for id in &participant.ids {
                    open.remove(id);
                }
                self.write_rows(&participant)?;
                visit(&participant)?;
            }
        }
        self.execute("DELETE FROM participant WHERE number NOT IN (SELECT participant FROM participant_id)", [])?;
        self.put_setting(VERSION, &RULES_VERSION)
    }
}
