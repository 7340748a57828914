//! The no of someone who was erased, kept as a salted hash of each id.

use std::collections::BTreeSet;

use cdesk_model::{Digest, DomainName, Id, Moment, Result};
use jiff::Timestamp;
use rusqlite::params;
use serde_json::json;

use crate::{Transaction, keys};

const SALT: &str = "salt of erased noes";

fn hash(salt: &str, DomainName(domain): DomainName, id: &Id) -> String {
    Digest::of(json!([salt, domain, id.kind, id.value]).to_string()).0
}

impl Transaction<'_> {
    /// The latest erasure of someone who had one of the ids and had said no.
    pub(crate) fn erased_no(&self, domain: &str, ids: &BTreeSet<Id>) -> Result<Option<Timestamp>> {
        let salt: String = self.setting(SALT)?;
        let mut latest: Option<i64> = None;
        for id in ids.iter().filter(|_| !salt.is_empty()) {
            latest = latest
                .max(self.value("SELECT erased FROM erased_no WHERE hash = ?", [hash(&salt, DomainName(domain), id)])?);
        }
        Ok(latest.and_then(|millisecond| Timestamp::from_millisecond(millisecond).ok()))
    }

    /// In any domain: the hash does not tell in which.
    pub fn has_erased_noes(&self) -> Result<bool> {
        Ok(self.value("SELECT EXISTS (SELECT 1 FROM erased_no)", [])? == Some(true))
    }

    /// Says whether a no was kept under any of the ids.
    pub fn forget_erased_no(&self, domain: &str, ids: &BTreeSet<Id>) -> Result<bool> {
        if self.erased_no(domain, ids)?.is_none() {
            return Ok(false);
        }
        let salt: String = self.setting(SALT)?;
        for id in ids {
            self.execute("DELETE FROM erased_no WHERE hash = ?", [hash(&salt, DomainName(domain), id)])?;
        }
        self.renew(domain, ids.iter().cloned()).map(|()| true)
    }

    /// How many ids have a no here that the other store lacks, or would end sooner.
    pub fn count_erased_noes_beyond(&self, other: &Transaction) -> Result<usize> {
        let kept: Vec<(String, i64)> = self.rows("SELECT hash, erased FROM erased_no", [], |row| row.try_into())?;
        let mut count = 0;
        for (hash, erased) in kept {
            let theirs: Option<i64> = other.value("SELECT erased FROM erased_no WHERE hash = ?", [hash])?;
            count += usize::from(theirs < Some(erased));
        }
        Ok(count)
    }

    pub(crate) fn keep_no(&self, domain: &str, ids: &BTreeSet<Id>, erased: Moment) -> Result<()> {
        let mut salt: String = self.setting(SALT)?;
        if salt.is_empty() {
            salt = hex::encode(keys::random::<32>()?);
            self.put_setting(SALT, &salt)?;
        }
        for id in ids {
            let sql =
                "INSERT INTO erased_no VALUES (?, ?) ON CONFLICT DO UPDATE SET erased = max(erased, excluded.erased)";
            self.execute(sql, params![hash(&salt, DomainName(domain), id), erased.timestamp().as_millisecond()])?;
        }
        Ok(())
    }
}
