//! Showing the seals, and importing the site's certificate.

use cdesk_forms::seal::{Holder, Seal};
use cdesk_model::{Bytes, Day, Digest, Result};
use cdesk_store::{Action, ActionKind, Event, Transaction};
use jiff::Timestamp;
use serde::Serialize;
use ts_rs::TS;

use super::{ImportCertificate, RemoveCertificate, SaveCertificate, ShowSeals, fault};
use crate::File;
use crate::kernel::work::Work;
use crate::records::seal_keys::{Keyring, SETTING, in_use, require_printable};

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SealHolder {
    pub name: String,
    /// Nothing if the certificate is self-signed.
    pub issuer: Option<String>,
    /// SHA-256 of the certificate.
    pub fingerprint: Digest,
    /// Nothing if it never expires.
    pub valid_until: Option<Day>,
}

impl From<Holder> for SealHolder {
    fn from(Holder { name, issuer, fingerprint, valid_until, .. }: Holder) -> Self {
        let until = jiff::tz::TimeZone::UTC.to_datetime(valid_until).date();
        Self { name, issuer, fingerprint, valid_until: (until.year() < 9000).then_some(Day(until)) }
    }
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Seals {
    pub in_use: SealHolder,
    /// If it differs from the one in use, it has expired.
    pub site: Option<SealHolder>,
}

pub fn was_ever_ours(tx: &Transaction, fingerprint: &Digest) -> Result<bool> {
    let seals = tx.entries_of_kinds(&[ActionKind::SealCreated, ActionKind::SealImported])?;
    Ok(seals.iter().any(|entry| entry.content == fingerprint.0))
}

pub fn show_seals(work: &Work, _: ShowSeals) -> Result<Seals> {
    work.read(|tx| {
        let site = tx.setting::<Keyring>(SETTING)?.site.map(|seal| seal.holder()).transpose()?;
        Ok(Seals { in_use: in_use(tx, work.now)?.holder()?.into(), site: site.map(Into::into) })
    })
}

pub fn save_certificate(work: &Work, _: SaveCertificate) -> Result<File> {
    let seal = work.read(|tx| in_use(tx, work.now))?;
    let base64 = Vec::from_iter(Bytes(seal.certificate().to_vec()).to_string().chars());
    let lines = Vec::from_iter(base64.chunks(64).map(String::from_iter)).join("\n");
    let pem = format!("-----BEGIN CERTIFICATE-----\n{lines}\n-----END CERTIFICATE-----\n");
    Ok(File::new(&seal.holder()?.name, "crt", pem.into_bytes()))
}

pub fn import_certificate(work: &Work, ImportCertificate { password }: ImportCertificate) -> Result<Seals> {
    let seal = Seal::import(&work.upload, &password)?;
    let holder = seal.holder()?;
    if !holder.is_valid_at(work.now) {
        let day = |time: Timestamp| time.strftime("%Y-%m-%d").to_string();
        return Err(fault::certificate_not_valid_now(day(holder.valid_from), day(holder.valid_until)).into());
    }
    require_printable(&format!("{} {}", holder.name, holder.issuer.unwrap_or_default()))?;
    let event = Event::on_device(Action::SealImported { holder: holder.name }).content(seal.certificate());
    put_site_seal(work, Some(seal), event)
}

pub fn remove_certificate(work: &Work, _: RemoveCertificate) -> Result<Seals> {
    put_site_seal(work, None, Event::on_device(Action::SealRemoved))
}

fn put_site_seal(work: &Work, site: Option<Seal>, event: Event) -> Result<Seals> {
    work.act(|tx| {
        tx.put_setting(SETTING, &Keyring { site, ..tx.setting(SETTING)? })?;
        tx.audit(event)
    })?;
    show_seals(work, ShowSeals {})
}
