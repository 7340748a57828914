use cdesk_desk::guarded_changes::{GuardedChange, PassGuard, PreviewGuard};
use cdesk_desk::status::{AddAlias, RemoveAlias};
use cdesk_model::{Id, Result};
use serde_json::json;

use crate::guard::Guard;
use crate::shell::Shell;

/// Link two ids of one person, or undo the link
///
/// A no under either id counts under both. A yes under the alias counts when the main id is asked about, but not the
/// other way round; for both directions, add a second link with the ids swapped.
#[derive(clap::Args)]
pub struct Alias {
    action: Action,
    #[arg(long)]
    domain: String,
    /// The main id, as TYPE=VALUE
    main: Id,
    /// Its alias, as TYPE=VALUE
    alias: Id,
    #[command(flatten)]
    guard: Guard,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Action {
    Add,
    Remove,
}

impl Alias {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let desk = shell.log_in()?;
        let Self { action, domain, main, alias, guard } = self;
        let main_text = main.written();
        let alias_text = alias.written();
        let changed = match action {
            Action::Add => {
                let change =
                    GuardedChange::AddAlias { domain: domain.clone(), main: main.clone(), alias: alias.clone() };
                let preview = desk.run(PreviewGuard { change: change.clone() })?;
                match guard.reason().filter(|_| !preview.gains.is_empty()) {
                    Some(reason) => desk.run(PassGuard { change, reason }).map(|()| true)?,
                    None => desk
                        .run(AddAlias { domain, main, alias })
                        .inspect(|_| shell.tell("warning", &preview.warnings()))?,
                }
            }
            Action::Remove => {
                match guard.reason() {
                    Some(reason) => {
                        desk.run(PassGuard { change: GuardedChange::RemoveAlias { domain, main, alias }, reason })
                    }
                    None => desk.run(RemoveAlias { domain, main, alias }),
                }?;
                true
            }
        };
        let state = match action {
            Action::Add if changed => "now",
            Action::Add => "already",
            Action::Remove => "no longer",
        };
        shell.answer(json!({"changed": changed}), [format!("{alias_text} is {state} an alias of {main_text}")])
    }
}
