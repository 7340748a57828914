//! Taking in what another Consent Desk has exported: in any order, any number of times, with the same result.

mod erased;
mod guarding;
mod merge;
mod receive;

use std::path::PathBuf;

use cdesk_exchange::transfer::KeyPair;
use cdesk_model::Result;
use cdesk_store::{Action, Event};
pub use receive::{ReceiveOptions, Received};

use crate::kernel::operation::Scope;
use crate::kernel::work::Work;
pub use crate::records::exports::export_at;
use crate::records::exports::{Export, own_keys};
pub use crate::records::faults::transfer as fault;
use crate::{Desk, Operation};

operations! {
    /// The export is in `folder`, or else it is the upload.
    receive_export(ReceiveExport { folder: Option<PathBuf>, preview: bool }) -> Received where Record;
    /// The public key that others encrypt exports for this device with. It is made on first use.
    show_receiving_key(ShowReceivingKey {}) -> String where Record;
}

impl Desk {
    /// Several exports as one import, all or none. [`export_at`] gives the paths.
    pub fn receive(&self, paths: &[PathBuf], options: &ReceiveOptions) -> Result<Vec<Received>> {
        self.work(ReceiveExport::NEEDS, Scope::Anywhere, Vec::new(), |work| {
            let mut keys = work.read(own_keys)?;
            keys.extend(KeyPair::all_in(&options.secret_keys));
            let open = |path: &PathBuf| Export::at(path, &keys).map_err(|error| error.within(path.as_path()));
            receive::receive(work, paths.iter().map(open).collect::<Result<_>>()?, options.preview)
        })
    }
}

fn receive_export(work: &Work, ReceiveExport { folder, preview }: ReceiveExport) -> Result<Received> {
    let keys = work.read(own_keys)?;
    let export = folder.map_or_else(|| Export::uploaded(&work.upload, &keys), |folder| Export::at(&folder, &keys))?;
    Ok(receive::receive(work, vec![export], preview)?.remove(0))
}

fn show_receiving_key(work: &Work, _: ShowReceivingKey) -> Result<String> {
    work.act(|tx| {
        if own_keys(tx)?.is_empty() {
            tx.put_setting("receiving key", &KeyPair::generate())?;
            tx.audit(Event::on_device(Action::TransferKeyCreated))?;
        }
        Ok(own_keys(tx)?.pop().map(|key| key.public).unwrap_or_default())
    })
}
