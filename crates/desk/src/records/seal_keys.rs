//! Which key seals: the site's while its certificate is valid, else the one made on this device.

use cdesk_forms::seal::Seal;
use cdesk_model::Result;
use cdesk_store::{Action, Event, Transaction};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};

pub const SETTING: &str = "seal";

#[derive(Default, Serialize, Deserialize)]
pub struct Keyring {
    /// With the name of the site that it was made for.
    pub device: Option<(String, Seal)>,
    pub site: Option<Seal>,
}

/// Makes the device's key, and a new one whenever the site gets another name.
pub fn follow_site(tx: &Transaction, site: &str) -> Result<()> {
    let mut keyring: Keyring = tx.setting(SETTING)?;
    if keyring.device.as_ref().is_some_and(|(made_for, _)| made_for == site) {
        return Ok(());
    }
    require_printable(site)?;
    let seal = Seal::generate(&if site.is_empty() { "Consent Desk".into() } else { format!("{site} (Consent Desk)") })?;
    tx.audit(Event::on_device(Action::SealCreated { holder: seal.holder()?.name }).content(seal.certificate()))?;
    keyring.device = Some((site.to_owned(), seal));
    tx.put_setting(SETTING, &keyring)
}

/// A certificate that has run out must not cost a consent.
pub fn in_use(tx: &Transaction, now: Timestamp) -> Result<Seal> {
    let Keyring { device, site } = tx.setting(SETTING)?;
    let site = site.filter(|seal| seal.holder().is_ok_and(|holder| holder.is_valid_at(now)));
    Ok(site.or(device.map(|(_, seal)| seal)).ok_or_else(|| cdesk_forms::fault::seal_failed("no key"))?)
}

/// The names in a certificate stand on every evidence page.
pub fn require_printable(text: &str) -> Result<()> {
    let missing = Vec::from_iter(cdesk_forms::unprintable(text).into_iter().map(String::from));
    if missing.is_empty() { Ok(()) } else { Err(cdesk_forms::fault::characters_unprintable(missing).into()) }
}
