//! Saving the settings of the device, which its seal follows.

use cdesk_model::Result;
use cdesk_store::{Action, Event, Transaction};

use crate::kernel::session::Device;
use crate::records::seal_keys;

pub fn save(tx: &Transaction, mut device: Device) -> Result<()> {
    device.site = device.site.trim().to_owned();
    tx.put_setting("device", &device)?;
    seal_keys::follow_site(tx, &device.site)?;
    tx.audit(Event::on_device(Action::DeviceSaved { idle_minutes: device.idle_minutes, site: device.site }))
}
