//! Users, their roles and their passwords.

use std::collections::BTreeSet;

use cdesk_model::{Result, Right, Roles, StaffRole, User};
use cdesk_store::{Secret, Transaction};

use crate::kernel::fault;
use crate::kernel::operation::Scope;
use crate::kernel::work::Work;

operations! {
    /// With the roles in those domains that the caller administers.
    list_users(ListUsers {}) -> Vec<User> where Administer;
    show_user(ShowUser { name: String }) -> User where Administer in Scope::Device;
    add_user(AddUser { name: String, full_name: String, roles: Roles, password: Secret }) -> User
        where Administer in Scope::Device;
    change_user(ChangeUser { name: String, full_name: String, roles: Roles }) -> User
        where Administer in Scope::Device;
    /// For the administrator of one domain.
    assign_roles(AssignRoles { name: String, domain: String, roles: BTreeSet<StaffRole> }) -> ()
        where Administer in Scope::domain(domain);
    /// The user's documents and audit entries stay.
    remove_user(RemoveUser { name: String }) -> () where Administer in Scope::Device;
    /// For someone who has forgotten theirs.
    reset_password(ResetPassword { name: String, password: Secret }) -> () where Administer in Scope::Device;
    change_password(ChangePassword { old: Secret, new: Secret }) -> () where Login;
}

fn list_users(work: &Work, _: ListUsers) -> Result<Vec<User>> {
    let mut users = work.read(|tx| tx.users())?;
    let own = &work.user()?.roles;
    for user in &mut users {
        user.roles.domains.retain(|domain, _| own.allow_in(domain, Right::Administer));
    }
    Ok(users)
}

fn show_user(work: &Work, ShowUser { name }: ShowUser) -> Result<User> {
    work.read(|tx| tx.known_user(&name))
}

fn add_user(work: &Work, AddUser { name, full_name, roles, password }: AddUser) -> Result<User> {
    work.act(|tx| {
        // Or a mistyped domain would make a user without roles.
        roles.domains.keys().try_for_each(|domain| work.domains(tx, Right::Administer, Some(domain)).map(drop))?;
        tx.add_user(&name, &full_name, tidy(work, tx, roles)?, &password)
    })
}

fn change_user(work: &Work, ChangeUser { name, full_name, roles }: ChangeUser) -> Result<User> {
    work.act(|tx| {
        let user = User { full_name: full_name.trim().into(), roles: tidy(work, tx, roles)?, ..tx.known_user(&name)? };
        if !user.roles.allow_everywhere(Right::Administer) {
            require_another_administrator(tx, &user)?;
        }
        tx.put_user(&user).map(|()| user)
    })
}

fn assign_roles(work: &Work, AssignRoles { name, domain, roles }: AssignRoles) -> Result<()> {
    work.act(|tx| {
        work.domains(tx, Right::Administer, Some(&domain))?;
        let mut user = tx.known_user(&name)?;
        user.roles.domains.insert(domain, roles);
        user.roles.domains.retain(|_, roles| !roles.is_empty());
        tx.put_user(&user)
    })
}

fn remove_user(work: &Work, RemoveUser { name }: RemoveUser) -> Result<()> {
    work.act(|tx| {
        let user = tx.known_user(&name)?;
        require_another_administrator(tx, &user)?;
        tx.remove_user(&user)
    })
}

fn reset_password(work: &Work, ResetPassword { name, password }: ResetPassword) -> Result<()> {
    work.act(|tx| tx.set_password(&tx.known_user(&name)?, &password))
}

fn change_password(work: &Work, ChangePassword { old, new }: ChangePassword) -> Result<()> {
    let user = work.store()?.authenticate(&work.user()?.name, &old)?;
    work.act(|tx| tx.set_password(&user, &new))
}

/// Drops empty entries, and those of domains that are gone.
fn tidy(work: &Work, tx: &Transaction, mut roles: Roles) -> Result<Roles> {
    let known = work.domains(tx, Right::Administer, None)?;
    roles.domains.retain(|domain, roles| !roles.is_empty() && known.contains(domain));
    Ok(roles)
}

fn require_another_administrator(tx: &Transaction, besides: &User) -> Result<()> {
    let is_one = |user: &User| user.id != besides.id && user.roles.allow_everywhere(Right::Administer);
    if tx.users()?.iter().any(is_one) { Ok(()) } else { Err(fault::last_administrator(&besides.name).into()) }
}
