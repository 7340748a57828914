//! First start, logging in and out, the lock, and the settings of the device.

use std::sync::Arc;

use cdesk_model::{Result, Right, User};
use cdesk_store::{Actor, Event, Secret, Store, Transaction};
use jiff::SignedDuration;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::demo;
use crate::desk::{Login, State};
use crate::door::Scope;
use crate::work::Work;

operations! {
    show_session(ShowSession {}) -> Session where Anyone in Scope::Session;
    /// Creates the store and logs its administrator in. The recovery key is never shown again.
    create_store(CreateStore { name: String, password: Secret, site: Option<String> }) -> NewStore where Anyone;
    log_in(LogIn { name: String, password: Secret }) -> Session where Anyone;
    /// Gives the user a new password and logs in.
    recover(Recover { recovery_key: Secret, name: String, password: Secret }) -> Session where Anyone;
    /// Opens the demo's own store, which is made on first use.
    open_demo(OpenDemo {}) -> Session where Anyone;
    log_out(LogOut {}) -> Session where Anyone;
    /// Like logging out, but the login screen remembers the name.
    lock(Lock {}) -> Session where Anyone in Scope::Session;
    /// Someone is using the app without asking anything of the desk. Puts off the lock.
    stay_active(StayActive {}) -> () where Login in Scope::Session;
    change_device(ChangeDevice { device: Device }) -> Session where Administer in Scope::Device;
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Session {
    pub store_exists: bool,
    pub store_folder: String,
    /// The name of the user whose screen was locked.
    pub locked: Option<String>,
    pub login: Option<LoggedIn>,
    /// The draft that the participant has before them. The session then names no person, role or folder.
    pub participant_mode: Option<cdesk_model::DocumentId>,
}

impl Session {
    fn for_participant(mut self) -> Self {
        self.store_folder.clear();
        if let Some(login) = &mut self.login {
            login.user =
                User { name: String::new(), full_name: String::new(), roles: Default::default(), ..login.user };
            (login.rights, login.device_rights) = (vec![Right::Record], Vec::new());
        }
        self
    }
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct LoggedIn {
    pub user: User,
    /// Those held in at least one domain.
    pub rights: Vec<Right>,
    /// Those held in all domains, which it takes to add a domain or to manage users.
    pub device_rights: Vec<Right>,
    pub device: Device,
    /// Set in the demo alone, so that it can be shown wherever a password is asked.
    pub demo_password: Option<&'static str>,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct NewStore {
    pub recovery_key: String,
    pub session: Session,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[serde(default, rename_all = "camelCase")]
pub struct Device {
    /// The organisation that documents recorded here name.
    pub site: String,
    /// Minutes without a touch until the app locks; 0 for never.
    pub idle_minutes: u16,
}

impl Default for Device {
    fn default() -> Self {
        Self { site: String::new(), idle_minutes: 10 }
    }
}

impl Device {
    pub(crate) fn read(tx: &Transaction) -> Result<Self> {
        tx.setting("device")
    }

    pub(crate) fn write(mut self, tx: &Transaction) -> Result<()> {
        self.site = self.site.trim().to_owned();
        tx.put_setting("device", &self)?;
        crate::evidence::seal::follow_site(tx, &self.site)?;
        tx.audit(Event::new("device.saved", "").note(format!("{}; {}", self.idle_minutes, self.site)))
    }

    fn idle_limit(&self) -> Option<SignedDuration> {
        (self.idle_minutes > 0).then(|| SignedDuration::from_mins(self.idle_minutes.into()))
    }
}

pub(crate) fn session(work: &Work) -> Result<Session> {
    let desk = work.desk;
    let demo = desk.state().login.as_ref().map(|login| login.demo);
    let login = match demo.zip(desk.current_login().ok()) {
        Some((demo, (store, user))) => Some(LoggedIn {
            rights: Right::ALL.into_iter().filter(|right| user.roles.allow_somewhere(*right)).collect(),
            device_rights: Right::ALL.into_iter().filter(|right| user.roles.allow_everywhere(*right)).collect(),
            device: store.read(Device::read)?,
            demo_password: demo.then_some(demo::PASSWORD),
            user,
        }),
        None => None,
    };
    let folder = &desk.options.folder;
    let locked = desk.state().locked.clone();
    let participant_mode = desk.custody().map(|custody| custody.draft);
    let (store_exists, store_folder) = (Store::exists(folder), folder.display().to_string());
    let session = Session { store_exists, store_folder, locked, login, participant_mode };
    Ok(if participant_mode.is_some() { session.for_participant() } else { session })
}

fn begin(work: &Work, (store, user): (Store, User), demo: bool) -> Result<Session> {
    let idle_limit = store.read(Device::read)?.idle_limit();
    let last_active = (work.desk.options.clock)();
    store.note_login(Actor { user: user.id, now: last_active })?;
    // What an erasure could not finish. If it fails again, it stays due.
    store.scrub().ok();
    let login = Login {
        store: Arc::new(store),
        user,
        demo,
        idle_limit,
        last_active,
        shelf: Default::default(),
        tray: Default::default(),
        custody: None,
    };
    *work.desk.state() = State { login: Some(login), locked: None };
    session(work)
}

fn show_session(work: &Work, _: ShowSession) -> Result<Session> {
    session(work)
}

fn create_store(work: &Work, CreateStore { name, password, site }: CreateStore) -> Result<NewStore> {
    let device = Device { site: site.unwrap_or_default(), ..Device::default() };
    let (store, user, recovery) =
        Store::create(&work.desk.options.folder, &name, &password, work.now, |tx, _| device.write(tx))?;
    Ok(NewStore { recovery_key: recovery.written(), session: begin(work, (store, user), false)? })
}

fn log_in(work: &Work, LogIn { name, password }: LogIn) -> Result<Session> {
    begin(work, Store::open(&work.desk.options.folder, &name, &password)?, false)
}

fn recover(work: &Work, Recover { recovery_key, name, password }: Recover) -> Result<Session> {
    begin(work, Store::recover(&work.desk.options.folder, &recovery_key, &name, &password, work.now)?, false)
}

fn open_demo(work: &Work, _: OpenDemo) -> Result<Session> {
    begin(work, demo::open(&work.desk.options.folder, work.now)?, true)
}

fn log_out(work: &Work, _: LogOut) -> Result<Session> {
    if let Ok((store, user)) = work.desk.current_login() {
        store.witness(Actor { user: user.id, now: work.now }, Event::new("login.ended", "")).ok();
    }
    *work.desk.state() = State::default();
    session(work)
}

fn lock(work: &Work, _: Lock) -> Result<Session> {
    work.desk.state().lock();
    session(work)
}

fn stay_active(_: &Work, _: StayActive) -> Result<()> {
    Ok(())
}

fn change_device(work: &Work, ChangeDevice { device }: ChangeDevice) -> Result<Session> {
    let idle_limit = device.idle_limit();
    work.act(|tx| device.write(tx))?;
    if let Some(login) = &mut work.desk.state().login {
        login.idle_limit = idle_limit;
    }
    session(work)
}
