//! Auditing what changes nothing, such as a login or a view.
//!
//! Neither may be refused because another program is in the middle of a long import. The entry then waits, encrypted,
//! in a file of its own, and joins the trail with the next such event.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use cdesk_model::Result;
use jiff::SignedDuration;
use rusqlite::params;

use crate::transaction::to_json;
use crate::{Actor, Event, Store, Transaction, keys};

const FOLDER: &str = "audit-waiting";
const PATIENCE: Duration = Duration::from_millis(500);
/// A screen that reloads is one view.
const ONE_VIEW: SignedDuration = SignedDuration::from_mins(5);

impl Store {
    /// Succeeds on a full disk too, where the entry is lost: the data must stay readable, to be backed up.
    /// The event must name no participant, not even in its note.
    pub fn audit_read(&self, actor: Actor, event: Event) -> Result<()> {
        self.audit_read_unless(actor, event, |_| Ok(false))
    }

    fn audit_read_unless(
        &self,
        actor: Actor,
        event: Event,
        is_known: impl Fn(&Transaction) -> Result<bool>,
    ) -> Result<()> {
        let written = self.write_unaudited_within(PATIENCE, actor, |tx| {
            if is_known(tx)? {
                return Ok(Vec::new());
            }
            let waiting = tx.admit_waiting()?;
            tx.note_clock(actor.now)?;
            tx.audit(event.clone()).map(|()| waiting)
        });
        match written {
            Ok(admitted) => admitted.iter().for_each(|path| drop(fs::remove_file(path))),
            Err(_) => {
                let sealed = keys::encrypt(&self.key, FOLDER, to_json(&(actor.user, actor.now, event))?.as_bytes())?;
                let folder = self.folder.join(FOLDER);
                let name = format!("{:020}-{}", actor.now.as_millisecond(), uuid::Uuid::new_v4());
                fs::create_dir_all(&folder).and_then(|()| keys::write_whole(&folder.join(name), &sealed)).ok();
            }
        }
        Ok(())
    }

    /// As [`Self::audit_read`], unless the user has just looked at the same thing.
    pub fn audit_view(&self, actor: Actor, event: Event) -> Result<()> {
        let sql = "SELECT at FROM audit INDEXED BY audit_by_subject WHERE subject = ? AND action = ? AND user = ?
                   ORDER BY number DESC LIMIT 1";
        let is_known = |tx: &Transaction| {
            let last = tx.value::<String>(sql, params![event.subject, event.action, actor.user.to_string()])?;
            let last = last.and_then(|at| at.parse().ok());
            Ok(last.is_some_and(|at| actor.now.duration_since(at).abs() < ONE_VIEW))
        };
        // Asked again under the lock, as a screen makes several calls at once.
        if self.read(is_known)? { Ok(()) } else { self.audit_read_unless(actor, event.clone(), is_known) }
    }
}

impl Transaction<'_> {
    /// Returns the files to delete after the commit. A crash in between repeats an entry, and never loses one.
    fn admit_waiting(&self) -> Result<Vec<PathBuf>> {
        let mut admitted = Vec::new();
        for path in keys::paths_in(&self.store.folder.join(FOLDER)) {
            let plain = fs::read(&path).ok().and_then(|sealed| keys::decrypt(&self.store.key, FOLDER, &sealed));
            if let Some((user, now, event)) = plain.and_then(|json| serde_json::from_slice(&json).ok()) {
                self.audit_as(Actor { user, now }, event)?;
                admitted.push(path);
            }
        }
        Ok(admitted)
    }
}
