//! Settings of the device, each a JSON value under a name.

use cdesk_model::Result;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Transaction;
use crate::transaction::to_json;

impl Transaction<'_> {
    pub fn setting<T: DeserializeOwned + Default>(&self, name: &str) -> Result<T> {
        Ok(self.body("SELECT body FROM setting WHERE name = ?", [name])?.unwrap_or_default())
    }

    pub fn put_setting(&self, name: &str, value: &impl Serialize) -> Result<()> {
        self.execute("INSERT OR REPLACE INTO setting (name, body) VALUES (?, ?)", [name, &to_json(value)?]).map(drop)
    }
}
