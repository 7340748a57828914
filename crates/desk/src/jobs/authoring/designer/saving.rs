//! The one way in which an author's edits reach the store.

use cdesk_model::editing::{self, ItemRef, StudyItem};
use cdesk_model::{Digest, Error, Problem, Result, Study};
use cdesk_store::{ItemChange, Transaction};
use serde::Serialize;
use ts_rs::TS;

use super::fault;
use crate::kernel::work::Work;

#[derive(Debug, Serialize, TS)]
pub struct StoredItem {
    pub content: StudyItem,
    /// To be sent back with an edit, which is refused if the item has changed since.
    pub revision: Digest,
}

impl From<StudyItem> for StoredItem {
    fn from(content: StudyItem) -> Self {
        Self { revision: content.revision(), content }
    }
}

#[derive(Debug, Default, Serialize, TS)]
pub struct SavedItems {
    /// Also those that changed in consequence, such as the other end of a link.
    pub changed: Vec<StoredItem>,
    pub removed: Vec<ItemRef>,
    /// The revisions that those had before, by which a window can tell that it had missed someone's edit.
    pub replaced: Vec<Digest>,
    /// The item to go on with.
    pub made: Option<ItemRef>,
    /// What was removed from the texts.
    pub notes: Vec<Problem>,
}

pub fn create(work: &Work, mut study: Study) -> Result<()> {
    let now = Some(study.domain.time_zone.at(work.now));
    study.domain.about.created = now;
    study.domain.about.updated = now;
    Error::if_any(study.problems())?;
    work.act(|tx| match tx.study(&study.domain.name)? {
        Some(_) => Err(fault::study_exists(&study.domain.name).into()),
        None => tx.save_study(&study, ItemChange::Created),
    })
}

/// `change` works on a copy of the stored study. What the model accepts of it is stored, item by item.
pub fn edit(
    work: &Work,
    domain: &str,
    change: impl FnOnce(&mut Study) -> Result<Option<ItemRef>>,
) -> Result<SavedItems> {
    work.act(|tx| {
        let stored = work.study(tx, domain)?;
        let mut edited = stored.clone();
        let made = change(&mut edited)?;
        let notes = editing::accept(&stored, &mut edited, &tx.usage(domain)?, stored.domain.time_zone.at(work.now))?;

        let mut saved = SavedItems { made, notes, ..SavedItems::default() };
        for item in edited.items() {
            let old = stored.item(&item.reference());
            let item_change = match &old {
                None => ItemChange::Created,
                Some(old) if *old == item => continue,
                Some(old) if old.about().release.is_some() => ItemChange::EditedAfterRelease,
                Some(_) => ItemChange::Edited,
            };
            put(tx, domain, &item, item_change)?;
            saved.replaced.extend(old.map(|old| old.revision()));
            saved.changed.push(item.into());
        }
        saved.removed.extend(stored.items().iter().map(StudyItem::reference).filter(|old| edited.item(old).is_none()));
        for (kind, key) in saved.removed.iter().map(ItemRef::kind_and_key) {
            tx.delete_item(kind, &key)?;
        }
        Ok(saved)
    })
}

fn put(tx: &Transaction, domain: &str, item: &StudyItem, change: ItemChange) -> Result<()> {
    match item {
        StudyItem::Domain(item) => tx.save_item(domain, item, change),
        StudyItem::Policy(item) => tx.save_item(domain, item, change),
        StudyItem::Module(item) => tx.save_item(domain, item, change),
        StudyItem::Template(item) => tx.save_item(domain, item, change),
    }
}
