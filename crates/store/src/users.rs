//! Users and their passwords. The key file is written last and under the database's lock, so two programs cannot
//! overwrite each other's change, and a slot without a row opens nothing.

use cdesk_model::{Result, Roles, User, UserId};
use rusqlite::params;

use crate::keys::{KeyFile, login};
use crate::transaction::to_json;
use crate::{Action, Event, Secret, Transaction, fault};

pub fn new_user(name: &str, full_name: &str, roles: Roles) -> Result<User> {
    if name.trim().is_empty() || name.chars().count() > 100 || name.contains(char::is_control) {
        return Err(fault::user_name_missing().into());
    }
    let name = name.trim().to_owned();
    let full_name = full_name.trim().to_owned();
    Ok(User { id: UserId(uuid::Uuid::new_v4()), name, full_name, roles })
}

impl Transaction<'_> {
    pub fn users(&self) -> Result<Vec<User>> {
        self.bodies("SELECT body FROM user WHERE login IS NOT NULL ORDER BY login", [])
    }

    /// Nothing for a user who was removed.
    pub fn user(&self, id: UserId) -> Result<Option<User>> {
        self.body("SELECT body FROM user WHERE id = ? AND login IS NOT NULL", [id.to_string()])
    }

    pub fn user_named(&self, name: &str) -> Result<Option<User>> {
        self.body("SELECT body FROM user WHERE login = ?", [login(name)])
    }

    pub fn known_user(&self, name: &str) -> Result<User> {
        match self.user_named(name)? {
            Some(user) => Ok(user),
            None => Err(fault::user_unknown(name, Vec::from_iter(self.users()?.iter().map(|user| &user.name))).into()),
        }
    }

    pub fn add_user(&self, name: &str, full_name: &str, roles: Roles, password: &Secret) -> Result<User> {
        let user = new_user(name, full_name, roles)?;
        if self.user_named(name)?.is_some() {
            return Err(fault::user_exists(&user.name).into());
        }
        self.put_user(&user)?;
        self.set_password(&user, password).map(|()| user)
    }

    /// Saves and audits the full name and the roles. The login name never changes.
    pub fn put_user(&self, user: &User) -> Result<()> {
        let body = to_json(user)?;
        self.execute(
            "INSERT INTO user (id, login, body) VALUES (?, ?, ?) ON CONFLICT (id) DO UPDATE SET body = excluded.body",
            params![user.id.to_string(), login(&user.name), body],
        )?;
        self.audit(Event::about(user.id, Action::UserSaved { roles: user.roles.clone() }).content(&body))
    }

    pub fn set_password(&self, user: &User, password: &Secret) -> Result<()> {
        self.audit(Event::about(user.id, Action::PasswordSet))?;
        let mut keys = KeyFile::read(&self.store.folder)?;
        keys.set_password(&self.store.key, &user.name, password)?;
        keys.write(&self.store.folder)
    }

    pub fn remove_user(&self, user: &User) -> Result<()> {
        self.execute("UPDATE user SET login = NULL WHERE id = ?", [user.id.to_string()])?;
        self.audit(Event::about(user.id, Action::UserRemoved))?;
        let mut keys = KeyFile::read(&self.store.folder)?;
        keys.remove(&user.name);
        keys.write(&self.store.folder)
    }
}
