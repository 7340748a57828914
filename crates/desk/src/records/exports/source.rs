//! Finding an export and reading its files, each checked against the manifest.

use std::fs;
use std::io::{Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use cdesk_exchange::transfer::{ArchiveReader, Container, KeyPair, Manifest, fault};
use cdesk_model::Result;
use cdesk_model::fault::cannot_read;

use crate::kernel::files;

pub struct Export<'a> {
    pub manifest: Manifest,
    place: Place<'a>,
}

enum Place<'a> {
    Folder(PathBuf),
    Archive(ArchiveReader<'a>),
}

/// The export that this path is or belongs to, told by content. Any file of an exported folder stands for all of it.
pub fn export_at(path: &Path) -> Option<PathBuf> {
    if path.is_dir() {
        return Some(path.to_owned());
    }
    // Only an ordinary file can be looked into and then read again.
    let start = start_of(path).filter(|_| path.is_file())?;
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    match Container::of(&start) {
        Some(Container::Encrypted) => Some(path.to_owned()),
        Some(Container::Zip) => {
            let opened = ArchiveReader::open(fs::File::open(path).ok()?, Container::Zip, &[]);
            (opened.err().is_none_or(|error| !error.is_only(fault::code::not_an_export))).then(|| path.to_owned())
        }
        None if Manifest::is_one(&start) => Some(folder.to_owned()),
        None => {
            let name = path.file_name()?.to_str()?;
            let manifest = fs::read_to_string(folder.join(Manifest::NAME)).ok()?;
            (Manifest::is_one(manifest.as_bytes()) && manifest.contains(&format!("  {name}\n")))
                .then(|| folder.to_owned())
        }
    }
}

fn start_of(path: &Path) -> Option<Vec<u8>> {
    let mut start = Vec::new();
    path.is_file().then(|| fs::File::open(path).ok()?.take(64).read_to_end(&mut start).ok())??;
    Some(start)
}

impl<'a> Export<'a> {
    pub fn at(path: &Path, keys: &[KeyPair]) -> Result<Self> {
        if !path.is_dir() {
            let file = fs::File::open(path).map_err(|error| cannot_read(path, error.to_string()))?;
            return Self::packed(file, &start_of(path).unwrap_or_default(), keys);
        }
        let manifest = path.join(Manifest::NAME);
        if !manifest.is_file() {
            return Err(fault::not_an_export().into());
        }
        Ok(Self { manifest: Manifest::read(&files::read(&manifest)?)?, place: Place::Folder(path.to_owned()) })
    }

    pub fn uploaded(bytes: &'a [u8], keys: &[KeyPair]) -> Result<Self> {
        Self::packed(Cursor::new(bytes), bytes, keys)
    }

    fn packed(source: impl Read + Seek + 'a, start: &[u8], keys: &[KeyPair]) -> Result<Self> {
        let mut archive = ArchiveReader::open(source, Container::of(start).ok_or_else(fault::not_an_export)?, keys)?;
        Ok(Self { manifest: Manifest::read(&archive.file(Manifest::NAME)?)?, place: Place::Archive(archive) })
    }

    pub fn file(&mut self, name: &str) -> Result<Vec<u8>> {
        let bytes = match &mut self.place {
            _ if !self.manifest.files.contains_key(name) => return Err(fault::file_damaged(name).into()),
            Place::Folder(folder) => files::read(&folder.join(name)).map_err(|_| fault::file_damaged(name))?,
            Place::Archive(archive) => archive.file(name)?,
        };
        self.manifest.check(name, &bytes).map(|()| bytes)
    }
}
