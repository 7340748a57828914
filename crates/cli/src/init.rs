use cdesk_desk::session::CreateStore;
use cdesk_model::Result;
use serde_json::json;

use crate::shell::{self, Shell};

/// Create a store, with the login as its administrator, and print the recovery key
///
/// The recovery key is shown this once. Without it, a store whose passwords are forgotten cannot be opened.
#[derive(clap::Args)]
pub struct Init {
    /// The organisation that documents recorded here name
    #[arg(long, value_name = "NAME")]
    site: Option<String>,
}

impl Init {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let name = shell::user_name()?;
        let password = shell::new_password("CDESK_PASSWORD")?;
        let new = shell.desk.run(CreateStore { name, password, site: self.site })?;
        let folder = new.session.store_folder;
        shell.remark(&format!("Created a store in {folder}. Keep this recovery key safe and away from the device:"));
        shell.answer(json!({"store": folder, "recoveryKey": new.recovery_key}), [new.recovery_key])
    }
}
