//! A transaction, and the few ways in which the tables' files talk SQL.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use cdesk_model::fault::unexpected;
use cdesk_model::{Error, Id, Result, UserId};
use cdesk_permission::StudyForms;
use jiff::Timestamp;
use rusqlite::types::FromSql;
use rusqlite::{ErrorCode, Params, Row};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Store, fault};

/// Who acts, and when.
#[derive(Clone, Copy, Debug)]
pub struct Actor {
    pub user: UserId,
    pub now: Timestamp,
}

pub struct Transaction<'a> {
    pub(crate) store: &'a Store,
    sql: rusqlite::Transaction<'a>,
    /// Absent while only reading.
    actor: Option<Actor>,
    pub(crate) changed: Cell<bool>,
    pub(crate) audited: Cell<bool>,
    /// Read once, for an action that saves many documents.
    pub(crate) studies: RefCell<BTreeMap<String, Rc<StudyForms>>>,
}

impl<'a> Transaction<'a> {
    pub(crate) fn new(store: &'a Store, sql: rusqlite::Transaction<'a>, actor: Option<Actor>) -> Self {
        Self { store, sql, actor, changed: Cell::new(false), audited: Cell::new(false), studies: RefCell::default() }
    }

    pub(crate) fn actor(&self) -> Result<Actor> {
        Ok(self.actor.ok_or_else(|| unexpected("a change while reading"))?)
    }

    pub(crate) fn has_unaudited_changes(&self) -> bool {
        self.changed.get() && !self.audited.get()
    }

    pub(crate) fn commit(self) -> Result<()> {
        self.sql.commit().map_err(failed)
    }

    /// Returns the number of rows changed.
    pub(crate) fn execute(&self, sql: &str, params: impl Params) -> Result<usize> {
        self.actor()?;
        let rows = self.sql.prepare_cached(sql).and_then(|mut statement| statement.execute(params)).map_err(failed)?;
        self.changed.set(self.changed.get() || rows > 0);
        Ok(rows)
    }

    pub(crate) fn last_row_number(&self) -> i64 {
        self.sql.last_insert_rowid()
    }

    pub(crate) fn rows<T>(
        &self,
        sql: &str,
        params: impl Params,
        read: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>> {
        let mut statement = self.sql.prepare_cached(sql).map_err(failed)?;
        statement.query_map(params, read).and_then(Iterator::collect).map_err(failed)
    }

    /// For more rows than should be held at once.
    pub(crate) fn each_row(
        &self,
        sql: &str,
        params: impl Params,
        mut visit: impl FnMut(&Row) -> Result<()>,
    ) -> Result<()> {
        let mut statement = self.sql.prepare_cached(sql).map_err(failed)?;
        let mut rows = statement.query(params).map_err(failed)?;
        while let Some(row) = rows.next().map_err(failed)? {
            visit(row)?;
        }
        Ok(())
    }

    /// The first column of each row.
    pub(crate) fn values<T: FromSql>(&self, sql: &str, params: impl Params) -> Result<Vec<T>> {
        self.rows(sql, params, |row| row.get(0))
    }

    /// The first column of a query that gives at most one row.
    pub(crate) fn value<T: FromSql>(&self, sql: &str, params: impl Params) -> Result<Option<T>> {
        Ok(self.values(sql, params)?.pop())
    }

    /// The first two columns of each row, as type and value.
    pub(crate) fn ids(&self, sql: &str, params: impl Params) -> Result<Vec<Id>> {
        self.rows(sql, params, |row| Ok(Id { kind: row.get(0)?, value: row.get(1)? }))
    }

    /// The first column of each row, read as JSON.
    pub(crate) fn bodies<T: DeserializeOwned>(&self, sql: &str, params: impl Params) -> Result<Vec<T>> {
        let mut bodies = Vec::new();
        self.each_row(sql, params, |row| from_json(text(row, 0)?).map(|body| bodies.push(body)))?;
        Ok(bodies)
    }

    pub(crate) fn body<T: DeserializeOwned>(&self, sql: &str, params: impl Params) -> Result<Option<T>> {
        Ok(self.bodies(sql, params)?.pop())
    }
}

pub fn text<'a>(row: &'a Row, column: usize) -> Result<&'a str> {
    row.get_ref(column).and_then(|value| Ok(value.as_str()?)).map_err(failed)
}

pub fn failed(error: rusqlite::Error) -> Error {
    match error.sqlite_error_code() {
        Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => fault::store_busy().into(),
        Some(ErrorCode::DiskFull) => fault::disk_full().into(),
        // There is no room for the log's index, which even reading needs.
        _ if error.sqlite_error().is_some_and(|cause| cause.extended_code == rusqlite::ffi::SQLITE_IOERR_SHMSIZE) => {
            fault::disk_full().into()
        }
        _ => fault::store_failed(error.to_string()).into(),
    }
}

pub fn to_json(value: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string(value).map_err(|error| unexpected(error.to_string()))?)
}

pub fn from_json<T: DeserializeOwned>(body: &str) -> Result<T> {
    Ok(serde_json::from_str(body).map_err(|error| fault::store_failed(error.to_string()))?)
}
