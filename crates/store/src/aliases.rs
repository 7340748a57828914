//! Links from a main id to its aliases, and the ids that are in use.

use cdesk_model::Result;
use cdesk_model::standing::Id;
use rusqlite::Row;

use crate::{Event, Transaction};

fn read_id(row: &Row) -> rusqlite::Result<Id> {
    Ok(Id { kind: row.get(0)?, value: row.get(1)? })
}

impl Transaction<'_> {
    /// The direct aliases of a main id.
    pub fn aliases_of(&self, domain: &str, main: &Id) -> Result<Vec<Id>> {
        self.rows(
            "SELECT alias_type, alias_value FROM alias WHERE domain = ? AND main_type = ? AND main_value = ?",
            [domain, &main.kind, &main.value],
            read_id,
        )
    }

    /// The main ids of which this is a direct alias.
    pub fn mains_of(&self, domain: &str, alias: &Id) -> Result<Vec<Id>> {
        self.rows(
            "SELECT main_type, main_value FROM alias WHERE domain = ? AND alias_type = ? AND alias_value = ?",
            [domain, &alias.kind, &alias.value],
            read_id,
        )
    }

    /// Returns whether the link is new.
    pub fn add_alias(&self, domain: &str, main: &Id, alias: &Id) -> Result<bool> {
        let sql = "INSERT INTO alias (domain, main_type, main_value, alias_type, alias_value) VALUES (?, ?, ?, ?, ?)
                   ON CONFLICT DO NOTHING";
        self.change_alias(sql, "alias.added", domain, main, alias)
    }

    /// Returns whether there was such a link.
    pub fn remove_alias(&self, domain: &str, main: &Id, alias: &Id) -> Result<bool> {
        let sql = "DELETE FROM alias
                   WHERE domain = ? AND main_type = ? AND main_value = ? AND alias_type = ? AND alias_value = ?";
        self.change_alias(sql, "alias.removed", domain, main, alias)
    }

    fn change_alias(&self, sql: &str, action: &'static str, domain: &str, main: &Id, alias: &Id) -> Result<bool> {
        let changed = self.execute(sql, [domain, &main.kind, &main.value, &alias.kind, &alias.value])? > 0;
        if changed {
            self.renew_outlooks(domain, [main.clone(), alias.clone()])?;
            self.note_denials(domain, [main.clone(), alias.clone()], |_| true)?;
            self.put_turns(domain, main, alias, self.turns(domain, main, alias)?.saturating_add(1))?;
            // The ids go into the note, which can be erased: the chain covers only its salted hash.
            let link = format!("{} → {}", main.written(), alias.written());
            self.audit(Event::new(action, format!("domain {domain}")).note(link))?;
        }
        Ok(changed)
    }

    /// Every link that was ever made, with how often it was made or removed. It holds if that is odd.
    pub fn alias_turns(&self, domain: &str) -> Result<Vec<(Id, Id, u32)>> {
        let sql = "SELECT main_type, main_value, alias_type, alias_value, turns FROM alias_turn WHERE domain = ?";
        self.rows(sql, [domain], |row| Ok((read_id(row)?, Id { kind: row.get(2)?, value: row.get(3)? }, row.get(4)?)))
    }

    /// Takes over another desk's state of a link if that has had more turns. Returns whether the link changed.
    pub fn merge_alias(&self, domain: &str, main: &Id, alias: &Id, turns: u32) -> Result<bool> {
        if turns <= self.turns(domain, main, alias)? {
            return Ok(false);
        }
        let changed =
            if turns % 2 == 1 { self.add_alias(domain, main, alias) } else { self.remove_alias(domain, main, alias) }?;
        self.put_turns(domain, main, alias, turns).map(|()| changed)
    }

    fn turns(&self, domain: &str, main: &Id, alias: &Id) -> Result<u32> {
        let sql = "SELECT turns FROM alias_turn
                   WHERE domain = ? AND main_type = ? AND main_value = ? AND alias_type = ? AND alias_value = ?";
        Ok(self.value(sql, [domain, &main.kind, &main.value, &alias.kind, &alias.value])?.unwrap_or_default())
    }

    fn put_turns(&self, domain: &str, main: &Id, alias: &Id, turns: u32) -> Result<()> {
        let sql = "INSERT OR REPLACE INTO alias_turn VALUES (?, ?, ?, ?, ?, ?)";
        self.execute(sql, rusqlite::params![domain, main.kind, main.value, alias.kind, alias.value, turns]).map(drop)
    }

    /// Every id that a document is filed under.
    pub fn ids_in_use(&self, domain: &str) -> Result<Vec<Id>> {
        self.rows("SELECT DISTINCT type, value FROM person_id WHERE domain = ?", [domain], read_id)
    }
}
