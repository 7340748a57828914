//! Links from a main id to its aliases, and the ids that are in use.

use cdesk_model::{Id, Result};
use rusqlite::{Row, params};
use serde::{Deserialize, Serialize};

use crate::{Action, AliasLink, Event, Transaction};

/// The last decision on a link, as desks exchange it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AliasState {
    pub main: Id,
    pub alias: Id,
    /// How often it was made or removed. It holds if that is odd.
    pub turns: u32,
    /// In milliseconds since 1970. Version 1 did not note it.
    pub at: Option<i64>,
    /// Its removal has passed the guard.
    pub guarded: bool,
}

impl AliasState {
    pub fn holds(&self) -> bool {
        self.turns % 2 == 1
    }

    fn is_later_than(&self, other: &Self) -> bool {
        match self.at.zip(other.at) {
            Some((ours, theirs)) => (ours, self.turns, self.guarded) > (theirs, other.turns, other.guarded),
            None => self.turns > other.turns,
        }
    }
}

fn read_state(row: &Row) -> rusqlite::Result<AliasState> {
    Ok(AliasState {
        main: read_id(row)?,
        alias: Id { kind: row.get(2)?, value: row.get(3)? },
        turns: row.get(4)?,
        at: row.get(5)?,
        guarded: row.get(6)?,
    })
}

const STATES: &str = "SELECT main_type, main_value, alias_type, alias_value, turns, at, guarded FROM alias_turn";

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
        let action = Action::AliasAdded { link: AliasLink::new(main, alias) };
        self.change_alias(sql, action, domain, main, alias)
    }

    /// Returns whether there was such a link.
    pub fn remove_alias(&self, domain: &str, main: &Id, alias: &Id) -> Result<bool> {
        let sql = "DELETE FROM alias
                   WHERE domain = ? AND main_type = ? AND main_value = ? AND alias_type = ? AND alias_value = ?";
        let action = Action::AliasRemoved { link: AliasLink::new(main, alias) };
        self.change_alias(sql, action, domain, main, alias)
    }

    fn change_alias(&self, sql: &str, action: Action, domain: &str, main: &Id, alias: &Id) -> Result<bool> {
        let changed = self.execute(sql, [domain, &main.kind, &main.value, &alias.kind, &alias.value])? > 0;
        if changed {
            self.renew(domain, [main.clone(), alias.clone()])?;
            self.note_denials(domain, [main.clone(), alias.clone()], |_| true)?;
            let before = self.alias_state(domain, main, alias)?;
            // Never before the change that it follows, whatever the clock says.
            let at = self.actor()?.now.as_millisecond().max(before.at.map_or(i64::MIN, |at| at.saturating_add(1)));
            let turns = before.turns.saturating_add(1);
            self.put_alias_state(domain, &AliasState { turns, at: Some(at), guarded: false, ..before })?;
            // The ids go into the note, which can be erased: the chain covers only its salted hash.
            self.audit(Event::in_domain(domain, action))?;
        }
        Ok(changed)
    }

    /// Every link that was ever made, with how often it was made or removed. It holds if that is odd.
    pub fn alias_turns(&self, domain: &str) -> Result<Vec<(Id, Id, u32)>> {
        Ok(self.alias_states(domain)?.into_iter().map(|state| (state.main, state.alias, state.turns)).collect())
    }

    pub fn alias_states(&self, domain: &str) -> Result<Vec<AliasState>> {
        self.rows(&format!("{STATES} WHERE domain = ?"), [domain], read_state)
    }

    /// For a desk that tells no more than the turns.
    pub fn merge_alias(&self, domain: &str, main: &Id, alias: &Id, turns: u32) -> Result<bool> {
        self.merge_alias_state(
            domain,
            &AliasState { main: main.clone(), alias: alias.clone(), turns, at: None, guarded: false },
        )
    }

    /// Whether another desk's decision on a link is later than ours.
    pub fn is_news(&self, domain: &str, theirs: &AliasState) -> Result<bool> {
        Ok(theirs.is_later_than(&self.alias_state(domain, &theirs.main, &theirs.alias)?))
    }

    /// Takes over another desk's decision if it is the later one. Returns whether the link changed.
    pub fn merge_alias_state(&self, domain: &str, theirs: &AliasState) -> Result<bool> {
        if !self.is_news(domain, theirs)? {
            return Ok(false);
        }
        let AliasState { main, alias, .. } = theirs;
        let changed =
            if theirs.holds() { self.add_alias(domain, main, alias) } else { self.remove_alias(domain, main, alias) }?;
        self.put_alias_state(domain, theirs).map(|()| changed)
    }

    /// Notes that the link's removal has passed the guard, so that other desks take it as it is.
    pub fn note_alias_guarded(&self, domain: &str, main: &Id, alias: &Id) -> Result<()> {
        self.put_alias_state(domain, &AliasState { guarded: true, ..self.alias_state(domain, main, alias)? })
    }

    fn alias_state(&self, domain: &str, main: &Id, alias: &Id) -> Result<AliasState> {
        let sql = format!(
            "{STATES} WHERE domain = ? AND main_type = ? AND main_value = ? AND alias_type = ? AND alias_value = ?"
        );
        let stored = self.rows(&sql, [domain, &main.kind, &main.value, &alias.kind, &alias.value], read_state)?.pop();
        Ok(stored.unwrap_or_else(|| AliasState {
            main: main.clone(),
            alias: alias.clone(),
            turns: 0,
            at: None,
            guarded: false,
        }))
    }

    fn put_alias_state(&self, domain: &str, AliasState { main, alias, turns, at, guarded }: &AliasState) -> Result<()> {
        let sql = "INSERT OR REPLACE INTO alias_turn VALUES (?, ?, ?, ?, ?, ?, ?, ?)";
        self.execute(sql, params![domain, main.kind, main.value, alias.kind, alias.value, turns, at, guarded]).map(drop)
    }

    /// Every id that a document is filed under.
    pub fn ids_in_use(&self, domain: &str) -> Result<Vec<Id>> {
        self.rows("SELECT DISTINCT type, value FROM person_id WHERE domain = ?", [domain], read_id)
    }
}
