//! Checking the store, and the seal of a PDF.

use std::path::{Path, PathBuf};

use cdesk_exchange::transfer::{AuditHead, Manifest};
use cdesk_model::{Digest, Problem, Result};
use cdesk_store::{Action, DocumentFilter, Event, Head, Store, Verification};
use serde::Serialize;
use ts_rs::TS;

use super::{CheckSeal, RebuildStore, SealHolder, VerifyStore, fault};
use crate::kernel::files;
use crate::kernel::work::Work;
use crate::records::exports::{self, Export};

#[derive(Debug, Serialize, TS)]
pub struct StoreReport {
    #[ts(type = "number")]
    pub entries: i64,
    /// The hash of the last entry.
    pub head: String,
    pub documents: usize,
    /// Signed PDFs and scans.
    pub files: usize,
    /// The backups and manifests whose heads were looked for in the trail.
    pub compared: usize,
    /// None if all is well; at most 100 and one for each head that was compared.
    pub problems: Vec<Problem>,
}

impl From<Verification> for StoreReport {
    fn from(Verification { head, documents, files, problems }: Verification) -> Self {
        Self { entries: head.number, head: head.hash, documents, files, compared: 0, problems }
    }
}

/// Of a seal that is intact.
#[derive(Debug, Serialize, TS)]
pub struct SealReport {
    pub holder: SealHolder,
    /// Whether this store has ever sealed with that certificate. Nothing without a login.
    pub ours: Option<bool>,
    /// Whether this very file is stored here.
    pub stored: bool,
}

pub fn verify_store(work: &Work, VerifyStore { against }: VerifyStore) -> Result<StoreReport> {
    let store = work.store()?.aside()?;
    let heads = against.iter().map(|path| heads_at(&store, path)).collect::<Result<Vec<_>>>()?.concat();
    store.read(|tx| {
        let running = work.start_job(tx.verification_steps()?);
        let mut found = tx.verify(&|| running.advance(1))?;
        for (head, source) in &heads {
            found.problems.extend(tx.check_head(head, &source.display().to_string())?);
        }
        Ok(StoreReport { compared: heads.len(), ..found.into() })
    })
}

pub fn rebuild_store(work: &Work, _: RebuildStore) -> Result<()> {
    work.act(|tx| {
        let domains = tx.domain_names()?;
        let running =
            work.start_job(tx.count_documents(&DocumentFilter { domains, ..DocumentFilter::default() })? as usize);
        tx.rebuild(&|| running.advance(1))?;
        tx.audit(Event::on_device(Action::StoreRebuilt))
    })
}

/// Of a backup, a manifest, an export as folder or archive, or all of this store's backups in a folder.
fn heads_at(store: &Store, path: &Path) -> Result<Vec<(Head, PathBuf)>> {
    let heads = if path.is_dir() && !path.join(Manifest::NAME).exists() {
        store.backups_in(path).into_iter().map(|backup| (backup.head, backup.path)).collect()
    } else if cdesk_store::is_backup(path) {
        vec![(store.backup_at(path)?.head, path.to_owned())]
    } else {
        let manifest = manifest_at(store, path).map_err(|error| error.within(path))?;
        let AuditHead { number, hash } = manifest.heading.audit_head;
        vec![(Head { number, hash }, path.to_owned())]
    };
    if heads.is_empty() { Err(fault::head_missing().within(path).into()) } else { Ok(heads) }
}

fn manifest_at(store: &Store, path: &Path) -> Result<Manifest> {
    // A manifest may have been filed alone, under any name.
    if exports::export_at(path).is_some_and(|export| export == path) {
        return Ok(Export::at(path, &store.read(exports::own_keys)?)?.manifest);
    }
    let bytes = files::read(path)?;
    if Manifest::is_one(&bytes) { Manifest::read(&bytes) } else { Err(fault::head_missing().into()) }
}

pub fn check_seal(work: &Work, _: CheckSeal) -> Result<SealReport> {
    let holder = cdesk_forms::seal::check(&work.upload)?;
    let Ok((store, _)) = work.desk.current_login() else {
        return Ok(SealReport { holder: holder.into(), ours: None, stored: false });
    };
    store.read(|tx| {
        let ours = super::seal::was_ever_ours(tx, &holder.fingerprint)?;
        Ok(SealReport { holder: holder.into(), ours: Some(ours), stored: tx.file(&Digest::of(&work.upload)).is_ok() })
    })
}
