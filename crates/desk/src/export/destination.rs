//! Where an export goes. It appears whole, with its manifest, or not at all.

use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use cdesk_exchange::transfer::{ArchiveWriter, Heading, Manifest, Recipient};
use cdesk_model::fault::cannot_write;
use cdesk_model::{Digest, Refusal, Result};
use tempfile::NamedTempFile;

use crate::File;
use crate::files::{self, Folder};
use crate::transfer::fault;

pub struct Destination {
    path: PathBuf,
    manifest: Manifest,
    out: Out,
}

enum Out {
    Folder(Folder),
    Archive(Box<ArchiveWriter<BufWriter<NamedTempFile>>>),
}

impl Destination {
    /// A part of a domain must not replace an earlier export, which may not have been read yet.
    pub fn folder(path: &Path, heading: Heading) -> Result<Self> {
        let earlier = files::read(&path.join(Manifest::NAME)).and_then(|bytes| Manifest::read(&bytes)).ok();
        if earlier.is_some_and(|earlier| heading.after > 0 || earlier.heading.domain != heading.domain) {
            return Err(fault::holds_an_export(path).into());
        }
        Ok(Self::new(path, heading, Out::Folder(Folder::begin(path)?)))
    }

    pub fn archive(path: &Path, heading: Heading, recipient: Option<&Recipient>) -> Result<Self> {
        if heading.after > 0 && path.exists() {
            return Err(fault::holds_an_export(path).into());
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let begin =
            || ArchiveWriter::new(BufWriter::new(NamedTempFile::with_prefix_in(".unfinished-", folder)?), recipient);
        Ok(Self::new(path, heading, Out::Archive(Box::new(begin().map_err(|error| unwritable(path, &error))?))))
    }

    fn new(path: &Path, heading: Heading, out: Out) -> Self {
        Self { path: path.to_owned(), manifest: Manifest { heading, files: Default::default() }, out }
    }

    pub fn add(&mut self, file: &File) -> Result<()> {
        let is_new = self.manifest.files.insert(file.name.clone(), Digest::of(&file.bytes)).is_none();
        if is_new { self.write(file) } else { Ok(()) }
    }

    fn write(&mut self, file: &File) -> Result<()> {
        match &mut self.out {
            Out::Folder(folder) => folder.add(file),
            Out::Archive(archive) => {
                archive.add(&file.name, &file.bytes).map_err(|error| unwritable(&self.path, &error))
            }
        }
    }

    pub fn manifest(&self) -> Vec<u8> {
        self.manifest.write()
    }

    /// It is on the disk when this returns, as a stick may be pulled at once.
    pub fn finish(mut self) -> Result<()> {
        self.write(&File { name: Manifest::NAME.to_owned(), bytes: self.manifest() })?;
        match self.out {
            Out::Folder(folder) => folder.finish(),
            Out::Archive(archive) => {
                let finish = || {
                    let file = archive.finish()?.into_inner()?;
                    file.as_file().sync_all()?;
                    file.persist(&self.path).map(drop).map_err(|failure| failure.error)
                };
                finish().map_err(|error| unwritable(&self.path, &error))
            }
        }
    }
}

fn unwritable(path: &Path, error: &io::Error) -> Refusal {
    cannot_write(path, error.to_string()).into()
}
