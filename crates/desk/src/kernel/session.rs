//! Who is logged in on which device, as the app is told.

use cdesk_model::{Result, Right, User};
use cdesk_store::{Store, Transaction};
use jiff::SignedDuration;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::work::Work;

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
            login.rights = vec![Right::Record];
            login.device_rights = Vec::new();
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

    pub(crate) fn idle_limit(&self) -> Option<SignedDuration> {
        (self.idle_minutes > 0).then(|| SignedDuration::from_mins(self.idle_minutes.into()))
    }
}

pub(crate) fn session(work: &Work) -> Result<Session> {
    let desk = work.desk;
    let demo_password = desk.state().login.as_ref().map(|login| login.demo_password);
    let login = match demo_password.zip(desk.current_login().ok()) {
        Some((demo_password, (store, user))) => Some(LoggedIn {
            rights: Right::ALL.into_iter().filter(|right| user.roles.allow_somewhere(*right)).collect(),
            device_rights: Right::ALL.into_iter().filter(|right| user.roles.allow_everywhere(*right)).collect(),
            device: store.read(Device::read)?,
            demo_password,
            user,
        }),
        None => None,
    };
    let folder = &desk.options.folder;
    let locked = desk.state().locked.clone();
    let participant_mode = desk.participant_mode().map(|participant_mode| participant_mode.draft);
    let store_exists = Store::exists(folder);
    let store_folder = folder.display().to_string();
    let session = Session { store_exists, store_folder, locked, login, participant_mode };
    Ok(if participant_mode.is_some() { session.for_participant() } else { session })
}
