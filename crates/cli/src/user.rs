use cdesk_desk::session::Recover as RecoverLogin;
use cdesk_desk::users::{
    AddUser, AssignRoles, ChangePassword, ChangeUser, ListUsers, RemoveUser, ResetPassword, ShowUser,
};
use cdesk_model::{Result, Roles, StaffRole};
use clap::ValueEnum;
use serde_json::{Value, json};

use crate::shell::{self, Shell};

const NEW_PASSWORD: &str = "CDESK_NEW_PASSWORD";

/// Manage users and their roles
///
/// A new password is read from CDESK_NEW_PASSWORD, else asked for.
/// With --json, a user is {name, fullName, roles: [ROLE], domains: {DOMAIN: [ROLE]}}; `roles` hold in every domain.
#[derive(clap::Args)]
pub struct User {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// List the users with their roles
    List,
    /// Add a user
    Add {
        #[command(flatten)]
        grant: Grant,
        /// Printed under the user's signature
        #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
        full_name: String,
    },
    /// Replace a user's roles in one domain, or those that hold in every domain
    Roles {
        #[command(flatten)]
        grant: Grant,
        /// Take all of them away
        #[arg(long, conflicts_with = "roles", required_unless_present = "roles")]
        none: bool,
    },
    /// Remove a user. Their documents and audit entries stay
    Remove { name: String },
    /// Give a user a new password
    ResetPassword { name: String },
    /// Change your own password
    Password,
}

#[derive(clap::Args)]
struct Grant {
    /// What the user types to log in
    name: String,
    /// May be repeated, or a list with commas
    #[arg(long = "role", value_name = "ROLE", value_delimiter = ',')]
    roles: Vec<RoleName>,
    /// Where the roles hold [default: in every domain, also in future ones]
    #[arg(long)]
    domain: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum RoleName {
    Administrator,
    Author,
    Nurse,
    Quality,
    ReadOnly,
}

impl From<RoleName> for StaffRole {
    fn from(name: RoleName) -> Self {
        match name {
            RoleName::Administrator => Self::Administrator,
            RoleName::Author => Self::Author,
            RoleName::Nurse => Self::Nurse,
            RoleName::Quality => Self::Quality,
            RoleName::ReadOnly => Self::ReadOnly,
        }
    }
}

impl User {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let desk = shell.log_in()?;
        let changed = match self.action {
            Action::List => {
                let users = desk.run(ListUsers {})?;
                return shell
                    .answer(users.iter().map(as_json).collect(), shell::columns(users.iter().map(cells).collect()));
            }
            Action::Add { grant: Grant { name, roles, domain }, full_name } => {
                let granted = roles.into_iter().map(StaffRole::from).collect();
                let roles = match domain {
                    Some(domain) => Roles { domains: [(domain, granted)].into(), ..Roles::default() },
                    None => Roles { everywhere: granted, ..Roles::default() },
                };
                desk.run(AddUser { name, full_name, roles, password: shell::new_password(NEW_PASSWORD)? })?
            }
            Action::Roles { grant: Grant { name, roles, domain }, .. } => {
                let granted = roles.into_iter().map(StaffRole::from).collect();
                if let Some(domain) = domain {
                    desk.run(AssignRoles { name: name.clone(), domain, roles: granted })?;
                    desk.run(ShowUser { name })?
                } else {
                    let cdesk_model::User { name, full_name, roles, .. } = desk.run(ShowUser { name })?;
                    desk.run(ChangeUser { name, full_name, roles: Roles { everywhere: granted, ..roles } })?
                }
            }
            Action::Remove { name } => return desk.run(RemoveUser { name }).and_then(|()| done(shell)),
            Action::ResetPassword { name } => {
                desk.run(ResetPassword { name, password: shell::new_password(NEW_PASSWORD)? })?;
                return done(shell);
            }
            Action::Password => {
                let old = shell::password("CDESK_PASSWORD", "Present password")?.as_str().into();
                desk.run(ChangePassword { old, new: shell::new_password(NEW_PASSWORD)? })?;
                return done(shell);
            }
        };
        shell.answer(as_json(&changed), shell::columns(vec![cells(&changed)]))
    }
}

fn done(shell: &Shell) -> Result<()> {
    shell.answer(json!({}), [])
}

/// As `--role` takes them.
fn names(roles: &std::collections::BTreeSet<StaffRole>) -> Vec<String> {
    let held = RoleName::value_variants().iter().filter(|name| roles.contains(&StaffRole::from(**name)));
    held.filter_map(|name| Some(name.to_possible_value()?.get_name().to_owned())).collect()
}

fn as_json(user: &cdesk_model::User) -> Value {
    let domains = Value::from_iter(user.roles.domains.iter().map(|(domain, roles)| (domain, names(roles))));
    json!({"name": user.name, "fullName": user.full_name, "roles": names(&user.roles.everywhere), "domains": domains})
}

fn cells(user: &cdesk_model::User) -> Vec<String> {
    let in_domains = user.roles.domains.iter().map(|(domain, roles)| format!("{domain}: {}", names(roles).join(", ")));
    let everywhere = Some(names(&user.roles.everywhere).join(", ")).filter(|roles| !roles.is_empty());
    vec![user.name.clone(), user.full_name.clone(), Vec::from_iter(everywhere.into_iter().chain(in_domains)).join("; ")]
}

/// Give a user a new password with the recovery key, when no administrator can log in
///
/// The user is CDESK_USER, the key CDESK_RECOVERY_KEY and the new password CDESK_NEW_PASSWORD; each is asked for if not set.
#[derive(clap::Args)]
pub struct Recover {}

impl Recover {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let name = shell::user_name()?;
        let recovery_key = shell::password("CDESK_RECOVERY_KEY", "Recovery key")?.as_str().into();
        shell.desk.run(RecoverLogin { recovery_key, name, password: shell::new_password(NEW_PASSWORD)? })?;
        done(shell)
    }
}
