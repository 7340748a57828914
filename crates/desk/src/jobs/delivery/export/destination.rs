//! Where an export goes. It appears whole, with its manifest, or not at all.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use cdesk_exchange::transfer::{ArchiveWriter, Heading, Manifest, ManifestWriter, Recipient};
use cdesk_model::fault::cannot_write;
use cdesk_model::{Digest, Error, Result};
use cdesk_store::Transaction;
use tempfile::NamedTempFile;

use crate::File;
use crate::kernel::files::{self, Folder};
use crate::records::faults::transfer as fault;

pub struct Destination {
    path: PathBuf,
    /// Those added so far. No other file can belong to several documents.
    pdfs: BTreeSet<String>,
    /// The files of the export whose place this one takes.
    replaced: Vec<String>,
    out: Out,
}

enum Out {
    Folder(Folder, ManifestWriter<BufWriter<fs::File>>),
    Archive(Box<ArchiveWriter<BufWriter<NamedTempFile>>>, ManifestWriter<Vec<u8>>),
}

impl Destination {
    /// A part of a domain must not replace an earlier export, which may not have been read yet. Files are removed only
    /// of this store's own, since another's may hold documents that are not here.
    pub fn folder(path: &Path, heading: Heading, tx: &Transaction) -> Result<Self> {
        let earlier = files::read(&path.join(Manifest::NAME)).and_then(|bytes| Manifest::read(&bytes)).ok();
        if let Some(earlier) = &earlier
            && (heading.after > 0 || earlier.heading.domain != heading.domain)
        {
            return Err(fault::holds_an_export(path).into());
        }
        let folder = Folder::begin(path)?;
        let manifest = ManifestWriter::new(BufWriter::new(folder.create(Manifest::NAME)?), &heading);
        let replaced = match earlier {
            Some(earlier) if is_own(&earlier.heading, tx)? => earlier.files.into_keys().collect(),
            _ => Vec::new(),
        };
        Ok(Self { replaced, ..Self::new(path, manifest.map(|manifest| Out::Folder(folder, manifest)))? })
    }

    pub fn archive(path: &Path, heading: Heading, recipient: Option<&Recipient>) -> Result<Self> {
        if heading.after > 0 && path.exists() {
            return Err(fault::holds_an_export(path).into());
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let begin = || {
            let file = BufWriter::new(NamedTempFile::with_prefix_in(".unfinished-", folder)?);
            Ok(Out::Archive(Box::new(ArchiveWriter::new(file, recipient)?), ManifestWriter::new(Vec::new(), &heading)?))
        };
        Self::new(path, begin())
    }

    fn new(path: &Path, out: io::Result<Out>) -> Result<Self> {
        let out = out.map_err(|error| unwritable(path, &error))?;
        Ok(Self { path: path.to_owned(), pdfs: BTreeSet::new(), replaced: Vec::new(), out })
    }

    pub fn add(&mut self, file: &File) -> Result<()> {
        let File { name, bytes } = file;
        if name.ends_with(".pdf") && !self.pdfs.insert(name.clone()) {
            return Ok(());
        }
        let listed = match &mut self.out {
            Out::Folder(folder, manifest) => folder.add(file).map(|()| manifest.add(name, bytes))?,
            Out::Archive(archive, manifest) => archive.add(name, bytes).and_then(|()| manifest.add(name, bytes)),
        };
        listed.map_err(|error| unwritable(&self.path, &error))
    }

    /// `announce` gets the manifest's hash before anything appears. The export is on the disk when this returns, as a
    /// stick may be pulled at once.
    pub fn finish(self, announce: impl FnOnce(Digest) -> Result<()>) -> Result<()> {
        let failed = |error: io::Error| unwritable(&self.path, &error);
        match self.out {
            Out::Folder(folder, manifest) => {
                let (file, digest) = manifest.finish().map_err(failed)?;
                file.into_inner().map_err(io::Error::from).and_then(|file| file.sync_all()).map_err(failed)?;
                announce(digest).and_then(|()| folder.finish_in_place_of(&self.replaced))
            }
            Out::Archive(mut archive, manifest) => {
                let (bytes, digest) = manifest.finish().map_err(failed)?;
                announce(digest)?;
                let finish = || {
                    archive.add(Manifest::NAME, &bytes)?;
                    let file = archive.finish()?.into_inner()?;
                    file.as_file().sync_all()?;
                    file.persist(&self.path).map(drop).map_err(|failure| failure.error)
                };
                finish().map_err(failed)
            }
        }
    }
}

fn is_own(Heading { audit_head, .. }: &Heading, tx: &Transaction) -> Result<bool> {
    let entry = tx.audit_trail(audit_head.number.saturating_sub(1), 1)?.pop();
    Ok(entry.is_some_and(|entry| entry.hash == audit_head.hash))
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    cannot_write(path, error.to_string()).into()
}
