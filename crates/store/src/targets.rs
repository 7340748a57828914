//! Where documents are sent, and what was last heard from there.

use std::fs;

use cdesk_model::fault::cannot_write;
use cdesk_model::{Digest, Id, Result};
use rusqlite::params;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::transaction::{from_json, to_json};
use crate::{Store, Transaction};

/// Held while talking to a target. It is released when dropped, and when the process dies.
pub struct TargetLock(#[expect(dead_code, reason = "open for its lock")] fs::File);

impl Store {
    /// Nothing while another thread or program has it.
    pub fn lock_target(&self, name: &str) -> Result<Option<TargetLock>> {
        let path = self.folder.join(format!("target-{:.16}.lock", Digest::of(name).0));
        let failed = |error: std::io::Error| cannot_write(path.as_path(), error.to_string()).into();
        let file = fs::File::create(&path).map_err(failed)?;
        match file.try_lock() {
            Ok(()) => Ok(Some(TargetLock(file))),
            Err(fs::TryLockError::WouldBlock) => Ok(None),
            Err(fs::TryLockError::Error(error)) => Err(failed(error)),
        }
    }
}

impl Transaction<'_> {
    pub fn targets<T: DeserializeOwned>(&self) -> Result<Vec<T>> {
        self.bodies("SELECT body FROM target ORDER BY name", [])
    }

    /// Adds the target or replaces the one of that name.
    pub fn put_target(&self, name: &str, domain: &str, body: &impl Serialize) -> Result<()> {
        let sql =
            "INSERT INTO target (name, domain, body) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET body = excluded.body";
        self.execute(sql, [name, domain, &to_json(body)?]).map(drop)
    }

    /// With its outbox and all that was fetched from it.
    pub fn delete_target(&self, name: &str) -> Result<()> {
        let domain: Option<String> = self.value("SELECT domain FROM target WHERE name = ?", [name])?;
        let asked = self.ids("SELECT type, value FROM holding WHERE target = ?", [name])?;
        self.execute("DELETE FROM target WHERE name = ?", [name])?;
        domain.map_or(Ok(()), |domain| self.renew(&domain, asked))
    }

    /// The ids under which the target has reported anything.
    pub fn reported_ids(&self, target: &str) -> Result<Vec<Id>> {
        let sql = "SELECT type, value FROM holding WHERE target = ?
                   AND (json_array_length(body, '$.consents') > 0 OR json_array_length(body, '$.kept') > 0)";
        self.ids(sql, [target])
    }

    /// What the domain's targets held under this id when they were last asked.
    pub fn remote_consents<T: DeserializeOwned>(&self, domain: &str, id: &Id) -> Result<Vec<(String, T)>> {
        let sql = "SELECT target, holding.body FROM target JOIN holding ON target = name
                   WHERE domain = ? AND type = ? AND value = ? ORDER BY name";
        let rows: Vec<(String, String)> = self.rows(sql, [domain, &id.kind, &id.value], |row| row.try_into())?;
        rows.into_iter().map(|(target, body)| Ok((target, from_json(&body)?))).collect()
    }

    pub fn put_remote_consents(&self, target: &str, id: &Id, body: Option<&impl Serialize>) -> Result<()> {
        self.write_remote_consents(target, id, body)?;
        let domain: Option<String> = self.value("SELECT domain FROM target WHERE name = ?", [target])?;
        domain.map_or(Ok(()), |domain| self.renew(&domain, [id.clone()]))
    }

    fn write_remote_consents(&self, target: &str, id: &Id, body: Option<&impl Serialize>) -> Result<()> {
        let Some(body) = body else {
            let sql = "DELETE FROM holding WHERE target = ? AND type = ? AND value = ?";
            return self.execute(sql, [target, &id.kind, &id.value]).map(drop);
        };
        let sql = "INSERT OR REPLACE INTO holding (target, type, value, fetched, body) VALUES (?, ?, ?, ?, ?)";
        let now = self.actor()?.now.as_millisecond();
        self.execute(sql, params![target, id.kind, id.value, now, to_json(body)?]).map(drop)
    }

    /// One id of each person about whom the target has not been asked since then, the longest unasked first.
    pub fn unasked_since(&self, target: &str, since: jiff::Timestamp) -> Result<Vec<Id>> {
        let sql = "SELECT person_id.type, person_id.value, ifnull(max(fetched), 0) AS asked FROM person_id
                   LEFT JOIN holding ON target = ?1 AND holding.type = person_id.type AND holding.value = person_id.value
                   WHERE domain = (SELECT domain FROM target WHERE name = ?1)
                   GROUP BY person HAVING asked < ?2 ORDER BY asked";
        self.rows(sql, params![target, since.as_millisecond()], |row| Ok(Id { kind: row.get(0)?, value: row.get(1)? }))
    }
}
