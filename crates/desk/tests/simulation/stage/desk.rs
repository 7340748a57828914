//! A real desk on a real store, with a clock that the history sets.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use cdesk_desk::{Desk, Options, Reply};
use cdesk_model::{Error, Study, User};
use cdesk_store::{Actor, Store};
use serde_json::{Value, json};

use crate::time::{self, Time};

const PASSWORD: &str = "long enough";

pub struct RealDesk {
    desk: Desk,
    clock: Arc<AtomicI64>,
    /// A second way into the same store, only for putting a history's study there.
    store: Store,
    user: User,
}

/// An operation's answer. A file comes as its text.
pub type Answered = Result<Value, Error>;

impl RealDesk {
    pub fn create(folder: &Path) -> Self {
        let clock = Arc::new(AtomicI64::new(0));
        let reading = clock.clone();
        let now = Arc::new(move || time::timestamp(reading.load(Ordering::Relaxed)));
        let desk = Desk::new(Options { folder: folder.to_owned(), clock: now.clone() });
        let (store, user, _) = Store::create(folder, "admin", &PASSWORD.into(), now(), |_, _| Ok(())).unwrap();
        let real = Self { desk, clock, store, user };
        real.call("log_in", json!({"name": "admin", "password": PASSWORD})).unwrap();
        real.call("change_device", json!({"device": {"site": "Clinic", "idleMinutes": 0}})).unwrap();
        real
    }

    pub fn set_clock(&self, now: Time) {
        self.clock.store(now, Ordering::Relaxed);
    }

    /// An import would print every form on trial, which takes longer than all the rest of a history.
    pub fn put_study(&self, study: &Study) {
        let actor = Actor { user: self.user.id, now: time::timestamp(self.clock.load(Ordering::Relaxed)) };
        self.store.act(actor, |tx| tx.save_study(study, cdesk_store::ItemChange::Imported)).unwrap();
    }

    pub fn call(&self, operation: &str, input: Value) -> Answered {
        self.upload(operation, input, Vec::new())
    }

    pub fn upload(&self, operation: &str, input: Value, file: Vec<u8>) -> Answered {
        Ok(match self.desk.call(operation, input, file)? {
            Reply::Json(value) => value,
            Reply::File(file) => String::from_utf8_lossy(&file.bytes).into(),
        })
    }

    /// As `cdesk record` does. Gives the document's id.
    pub fn record(&self, entry: &Value) -> Answered {
        let ids = self.desk.record(entry.to_string().as_bytes(), Path::new("."))?;
        Ok(ids[0].to_string().into())
    }
}
