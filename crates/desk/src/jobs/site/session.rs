//! First start, logging in and out, the lock, and the settings of the device.

use std::sync::Arc;

use cdesk_model::{Result, User};
use cdesk_store::{Action, Actor, Event, Secret, Store};
use serde::Serialize;
use ts_rs::TS;

use crate::jobs::site::demo;
use crate::kernel::desk::{Login, State};
use crate::kernel::operation::Scope;
use crate::kernel::session::session;
pub use crate::kernel::session::{Device, LoggedIn, Session};
use crate::kernel::work::Work;
use crate::records;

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

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct NewStore {
    pub recovery_key: String,
    pub session: Session,
}

fn begin(work: &Work, (store, user): (Store, User), demo_password: Option<&'static str>) -> Result<Session> {
    let idle_limit = store.read(Device::read)?.idle_limit();
    let last_active = (work.desk.options.clock)();
    store.note_login(Actor { user: user.id, now: last_active })?;
    // What an erasure could not finish. If it fails again, it stays due.
    store.scrub().ok();
    let login = Login {
        store: Arc::new(store),
        user,
        demo_password,
        idle_limit,
        last_active,
        pdf_cache: Default::default(),
        job_states: Default::default(),
        participant_mode: None,
    };
    *work.desk.state() = State { login: Some(login), locked: None };
    session(work)
}

fn show_session(work: &Work, _: ShowSession) -> Result<Session> {
    session(work)
}

fn create_store(work: &Work, CreateStore { name, password, site }: CreateStore) -> Result<NewStore> {
    let device = Device { site: site.unwrap_or_default(), ..Device::default() };
    let (store, user, recovery) = Store::create(&work.desk.options.folder, &name, &password, work.now, |tx, _| {
        records::device::save(tx, device)
    })?;
    Ok(NewStore { recovery_key: recovery.written(), session: begin(work, (store, user), None)? })
}

fn log_in(work: &Work, LogIn { name, password }: LogIn) -> Result<Session> {
    begin(work, Store::open(&work.desk.options.folder, &name, &password)?, None)
}

fn recover(work: &Work, Recover { recovery_key, name, password }: Recover) -> Result<Session> {
    begin(work, Store::recover(&work.desk.options.folder, &recovery_key, &name, &password, work.now)?, None)
}

fn open_demo(work: &Work, _: OpenDemo) -> Result<Session> {
    begin(work, demo::open(&work.desk.options.folder, work.now)?, Some(demo::PASSWORD))
}

fn log_out(work: &Work, _: LogOut) -> Result<Session> {
    if let Ok((store, user)) = work.desk.current_login() {
        store.audit_read(Actor { user: user.id, now: work.now }, Event::on_device(Action::LoginEnded)).ok();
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
    work.act(|tx| records::device::save(tx, device))?;
    if let Some(login) = &mut work.desk.state().login {
        login.idle_limit = idle_limit;
    }
    session(work)
}
