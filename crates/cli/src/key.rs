use cdesk_desk::transfer::ShowReceivingKey;
use cdesk_model::Result;
use serde_json::json;

use crate::shell::Shell;

/// Print the public key that others encrypt exports for this store with
///
/// It is made on first use. Its secret half stays in the store, where `cdesk import` finds it.
#[derive(clap::Args)]
pub struct Key {}

impl Key {
    pub fn run(self, shell: &Shell) -> Result<()> {
        let key = shell.log_in()?.run(ShowReceivingKey {})?;
        shell.answer(json!({"publicKey": key}), [key])
    }
}
