//! Names of earlier releases.
#![allow(deprecated)]

use std::collections::BTreeSet;

use cdesk_model::status::Aliases;
use cdesk_model::{Id, Ids, Item, Result, Study};
use cdesk_permission::Contents;
use rusqlite::params;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::lookup::containing;
use crate::transaction::to_json;
use crate::{Actor, AuditEntry, Event, ModuleOutcomeTally, StatusTimeline, Store, Transaction};

#[deprecated(note = "use `cdesk_permission::Participant`")]
pub type Circle = Contents;

#[deprecated(note = "use `cdesk_permission::main_ids`")]
pub fn main_ids(ids: &BTreeSet<Id>, aliases: &Aliases) -> BTreeSet<Id> {
    cdesk_permission::main_ids(ids, aliases)
}

#[deprecated(note = "use `StatusTimeline`")]
pub type Course<'a> = StatusTimeline<'a>;

#[deprecated(note = "use `FollowUpReason`")]
#[doc(hidden)]
pub use crate::FollowUpReason as FollowUp;

#[deprecated(note = "use `ModuleOutcomeTally`")]
pub type StanceTally = ModuleOutcomeTally;

impl Event {
    #[deprecated(note = "use `about`, `in_domain` or `on_device` with an `Action`")]
    pub fn new(action: &'static str, subject: impl ToString) -> Self {
        Self::named(action, subject)
    }

    #[deprecated(note = "an `Action` brings its note")]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.note = note.into();
        self
    }
}

impl Store {
    #[deprecated(note = "use `write_unaudited`")]
    pub fn jot<T>(&self, actor: Actor, action: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        self.write_unaudited(actor, action)
    }

    #[deprecated(note = "use `dry_run`")]
    pub fn rehearse<T>(&self, actor: Actor, action: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
        self.dry_run(actor, action)
    }

    #[deprecated(note = "use `audit_read`")]
    pub fn witness(&self, actor: Actor, event: Event) -> Result<()> {
        self.audit_read(actor, event)
    }

    #[deprecated(note = "use `audit_view`")]
    pub fn witness_view(&self, actor: Actor, action: &'static str, subject: &str) -> Result<()> {
        self.audit_view(actor, Event::named(action, subject))
    }
}

impl Transaction<'_> {
    #[deprecated(note = "use `save_study`")]
    pub fn put_study(&self, study: &Study, action: &'static str) -> Result<()> {
        self.write_study(study, action)
    }

    #[deprecated(note = "use `save_item`")]
    pub fn put_item<T: Item + Serialize>(&self, domain: &str, item: &T, action: &'static str) -> Result<()> {
        self.keeping_derived(domain, || self.write_item(domain, item, action))
    }

    #[deprecated(note = "use `entries_of_kinds`")]
    pub fn entries_of(&self, action: &str) -> Result<Vec<AuditEntry>> {
        self.rows("SELECT * FROM audit WHERE action = ? ORDER BY number", [action], AuditEntry::read)
    }

    #[deprecated(note = "use `each_timeline`")]
    pub fn each_course(
        &self,
        domain: &str,
        policies: &BTreeSet<&str>,
        visit: impl FnMut(StatusTimeline) -> Result<()>,
    ) -> Result<()> {
        self.each_timeline(domain, policies, visit)
    }

    #[deprecated(note = "use `outcome_tallies`")]
    pub fn stance_tallies(&self, domain: &str) -> Result<Vec<ModuleOutcomeTally>> {
        self.outcome_tallies(domain)
    }

    #[deprecated(note = "use `remote_consents`")]
    pub fn holdings<T: DeserializeOwned>(&self, domain: &str, id: &Id) -> Result<Vec<(String, T)>> {
        self.remote_consents(domain, id)
    }

    #[deprecated(note = "use `put_remote_consents`")]
    pub fn put_holding(&self, target: &str, id: &Id, body: Option<&impl Serialize>) -> Result<()> {
        self.put_remote_consents(target, id, body)
    }

    /// The sets of ids on documents of which one holds the text in any letter case; the shortest ids, and so exact ones, first.
    #[deprecated(note = "use `find_participants`")]
    pub fn persons_containing(&self, domain: &str, text: &str, most: u32) -> Result<Vec<Ids>> {
        // A person may be found under one id of each type.
        let rows = i64::from(most) * self.id_types_in_use(domain)?.len() as i64;
        self.bodies(
            "SELECT ids FROM person JOIN
                 (SELECT person, value FROM person_id WHERE domain = ?1 AND value LIKE ?4 ESCAPE '!'
                  ORDER BY length(value), value <> ?2, value LIMIT ?5) ON person = number
             GROUP BY number ORDER BY max(value = ?2) DESC, min(length(value)), min(value) LIMIT ?3",
            params![domain, text, most, containing(text), rows],
        )
    }

    /// Persons with this id, of whatever type.
    #[deprecated(note = "use `participant`")]
    pub fn persons_with_value(&self, domain: &str, value: &str) -> Result<Vec<Ids>> {
        let sql = "SELECT ids FROM person WHERE number IN (SELECT person FROM person_id
                   WHERE domain = ? AND type IN (SELECT value FROM json_each(?)) AND value = ?)";
        self.bodies(sql, [domain, &to_json(&self.id_types_in_use(domain)?)?, value])
    }

    #[deprecated(note = "use `participants`")]
    pub fn circle(&self, domain: &str, ids: impl IntoIterator<Item = Id>) -> Result<Circle> {
        let mut circle = Circle::default();
        for participant in self.participants(domain, ids)? {
            let Contents { ids, links, documents, .. } = participant.into_contents();
            circle.ids.extend(ids);
            circle.links.extend(links);
            circle.documents.extend(documents);
        }
        Ok(circle)
    }
}
