//! Checking the store, and the seal of a PDF.

use std::path::Path;

struct Manifest;
impl Manifest {
    const NAME: &str = "manifest.txt";
    fn is_one(_: &[u8]) -> bool {
        false
    }
}
use cdesk_model::{Digest, Problem, Result};
use cdesk_store::{Head, Store, Verification};
use serde::Serialize;
use ts_rs::TS;

use super::{CheckSeal, SealHolder, VerifyStore, fault};
use crate::files;
use crate::work::Work;

#[derive(Debug, Serialize, TS)]
pub struct StoreReport {
    #[ts(type = "number")]
    pub entries: i64,
    /// The hash of the last entry.
    pub head: String,
    pub documents: usize,
    /// Signed PDFs and scans.
    pub files: usize,
    /// None if all is well; at most 100 and one for each head that was compared.
    pub problems: Vec<Problem>,
}

impl From<Verification> for StoreReport {
    fn from(Verification { head, documents, files, problems }: Verification) -> Self {
        Self { entries: head.number, head: head.hash, documents, files, problems }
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
    let heads = against.iter().map(|path| Ok((head_in(&store, path)?, path.display().to_string())));
    let mut heads: Vec<_> = heads.collect::<Result<_>>()?;
    if !work.upload.is_empty() {
        heads.push((head_of_manifest(&work.upload)?, Manifest::NAME.to_owned()));
    }
    store.read(|tx| {
        let running = work.start_job(tx.verification_steps()?);
        let mut found = tx.verify(&|| running.advance(1))?;
        for (head, source) in &heads {
            found.problems.extend(tx.check_head(head, source)?);
        }
        Ok(found.into())
    })
}

/// A backup, a manifest, or the folder of an export.
fn head_in(store: &Store, path: &Path) -> Result<Head> {
    if cdesk_store::is_backup(path) {
        return Ok(store.backup_at(path)?.head);
    }
    let manifest = files::read(&if path.is_dir() { path.join(Manifest::NAME) } else { path.to_owned() })?;
    head_of_manifest(&manifest).map_err(|refusal| refusal.within(path))
}

fn head_of_manifest(bytes: &[u8]) -> Result<Head> {
    if !Manifest::is_one(bytes) {
        return Err(fault::head_missing().into());
    }
    let head = Head::default();
    Ok(Head { number: head.number, hash: head.hash })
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
