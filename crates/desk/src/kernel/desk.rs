//! The desk: where the store is, who is logged in, and the check before every operation.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use cdesk_model::{Result, User};
use cdesk_store::Store;
use jiff::{SignedDuration, Timestamp};

use crate::Operation;
use crate::kernel::fault;
use crate::kernel::operation::{Needs, Scope};
use crate::kernel::pages::PdfCache;
use crate::kernel::participant_mode::ParticipantMode;
use crate::kernel::progress::RunningJobs;
use crate::kernel::work::Work;

#[derive(Clone)]
pub struct Options {
    pub folder: PathBuf,
    pub clock: Arc<dyn Fn() -> Timestamp + Send + Sync>,
}

impl Options {
    /// The store in `folder`, else in `CDESK_STORE`, else the app's own.
    pub fn at(folder: Option<PathBuf>) -> Self {
        let named = || std::env::var_os("CDESK_STORE").filter(|name| !name.is_empty()).map(PathBuf::from);
        let own = || dirs::data_local_dir().unwrap_or_default().join("consent-desk").join("store");
        Self { folder: folder.or_else(named).unwrap_or_else(own), clock: Arc::new(Timestamp::now) }
    }
}

pub struct Desk {
    pub(crate) options: Options,
    pub(crate) running_jobs: RunningJobs,
    state: Mutex<State>,
}

#[derive(Default)]
pub(crate) struct State {
    pub login: Option<Login>,
    /// Whose screen is locked. The store is closed meanwhile, and its key forgotten.
    pub locked: Option<String>,
}

pub(crate) struct Login {
    pub store: Arc<Store>,
    pub user: User,
    /// Set in the demo alone.
    pub demo_password: Option<&'static str>,
    pub idle_limit: Option<SignedDuration>,
    pub last_active: Timestamp,
    pub pdf_cache: PdfCache,
    pub job_states: JobStates,
    /// Set in participant mode.
    pub participant_mode: Option<ParticipantMode>,
}

/// What jobs keep in memory until the login ends: one value of each type.
#[derive(Default)]
pub(crate) struct JobStates(HashMap<TypeId, Box<dyn Any + Send>>);

impl JobStates {
    pub fn with<S: Any + Send + Default, T>(&mut self, change: impl FnOnce(&mut S) -> T) -> T {
        let kept = self.0.remove(&TypeId::of::<S>()).and_then(|state| state.downcast().ok());
        let mut state: Box<S> = kept.unwrap_or_default();
        let result = change(&mut state);
        self.0.insert(TypeId::of::<S>(), state);
        result
    }
}

impl State {
    /// Participant mode is a lock of its own, which neither idleness nor a reload ends.
    pub fn lock(&mut self) {
        if let Some(login) = self.login.take_if(|login| login.participant_mode.is_none()) {
            self.locked = login.demo_password.is_none().then_some(login.user.name);
        }
    }
}

impl Desk {
    pub fn new(options: Options) -> Self {
        Self { options, running_jobs: RunningJobs::default(), state: Mutex::default() }
    }

    pub fn run<O: Operation>(&self, operation: O) -> Result<O::Output> {
        self.run_with(operation, Vec::new())
    }

    /// For an operation that reads a file.
    pub fn run_with<O: Operation>(&self, operation: O, upload: Vec<u8>) -> Result<O::Output> {
        self.work(O::NEEDS, operation.scope(), upload, |work| operation.perform(work))
    }

    pub(crate) fn work<T>(
        &self,
        needs: Needs,
        scope: Scope,
        upload: Vec<u8>,
        job: impl FnOnce(&Work) -> Result<T>,
    ) -> Result<T> {
        let now = (self.options.clock)();
        self.lock_if_idle(now);
        self.participant_mode().map_or(Ok(()), |participant_mode| participant_mode.admit(&scope))?;
        if needs == Needs::Nothing {
            return job(&Work::new(self, None, now, upload));
        }
        let work = Work::new(self, Some(self.current_login()?), now, upload);
        if let Needs::Right(right) = needs {
            work.require(right, &scope)?;
        }
        // Before, so that another call does not lock a long job out; after, so that waiting for it is no idleness.
        self.note_activity();
        let result = job(&work);
        self.note_activity();
        result
    }

    /// For what the app does by itself, which is no activity of the user. Nothing while nobody is logged in.
    pub(crate) fn unattended_work(&self) -> Option<Work<'_>> {
        let now = (self.options.clock)();
        self.lock_if_idle(now);
        Some(Work::new(self, Some(self.current_login().ok()?), now, Vec::new()))
    }

    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn participant_mode(&self) -> Option<ParticipantMode> {
        self.state().login.as_ref()?.participant_mode.clone()
    }

    /// The user as stored now: a role taken away in another program counts at once.
    pub(crate) fn current_login(&self) -> Result<(Arc<Store>, User)> {
        let login = self.state().login.as_ref().map(|login| (login.store.clone(), login.user.id));
        let (store, id) = login.ok_or_else(fault::login_needed)?;
        let Some(user) = store.read(|tx| tx.user(id))? else {
            *self.state() = State::default();
            return Err(fault::login_needed().into());
        };
        Ok((store, user))
    }

    fn note_activity(&self) {
        if let Some(login) = &mut self.state().login {
            login.last_active = (self.options.clock)();
        }
    }

    fn lock_if_idle(&self, now: Timestamp) {
        let mut state = self.state();
        // Either way round, so that setting the clock back does not keep the screen open.
        let is_idle =
            |login: &Login| login.idle_limit.is_some_and(|most| now.duration_since(login.last_active).abs() > most);
        if state.login.as_ref().is_some_and(is_idle) && !self.running_jobs.is_running() {
            state.lock();
        }
    }
}
