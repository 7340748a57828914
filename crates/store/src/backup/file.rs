//! The layout of a backup: database, key file, label, their two lengths, and a closing mark with the version.
//!
//! The label is encrypted with the database key and holds the hash of all before it, so any change shows.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use cdesk_model::fault::{cannot_read, cannot_write};
use cdesk_model::{Digest, Problem, Result};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use sha2::{Digest as _, Sha256};

use crate::keys::{self, Key, KeyFile};
use crate::transaction::to_json;
use crate::{Head, fault};

const MARK: &[u8; 19] = b"consent-desk-backup";
const VERSION: u8 = 1;
const PURPOSE: &str = "backup label";
const CLOSING: u64 = 4 + 4 + MARK.len() as u64 + 1;
/// Enough for the keys of many thousand users.
const LARGEST_PART: u32 = 16 << 20;

#[derive(Serialize, Deserialize)]
pub struct Label {
    pub created: Timestamp,
    pub head: Head,
    /// Of the database and the key file.
    pub digest: Digest,
}

/// Makes a backup of the database at `path` by appending the rest.
pub fn finish(path: &Path, key_file: &KeyFile, key: &Key, created: Timestamp, head: Head) -> Result<Label> {
    let unwritable = |error: io::Error| cannot_write(path, error.to_string());
    let mut file = File::options().read(true).append(true).open(path).map_err(unwritable)?;
    let key_file = to_json(key_file)?.into_bytes();
    let digest = copy(&mut file, &mut io::sink(), &key_file).map_err(unwritable)?;
    let label = Label { created, head, digest };
    let sealed = keys::encrypt(key, PURPOSE, to_json(&label)?.as_bytes())?;
    let lengths = [&key_file, &sealed].map(|part| (part.len() as u32).to_be_bytes());
    let rest = [&key_file, &sealed, lengths.as_flattened(), MARK, &[VERSION]].concat();
    file.write_all(&rest).and_then(|()| file.sync_all()).map_err(unwritable)?;
    Ok(label)
}

/// Copies the database, and returns its hash together with the key file's.
fn copy(database: &mut impl Read, to: &mut impl Write, key_file: &[u8]) -> io::Result<Digest> {
    let mut hash = Sha256::new();
    let mut buffer = vec![0; 1 << 20];
    loop {
        match database.read(&mut buffer)? {
            0 => return Ok(Digest(hex::encode(hash.chain_update(key_file).finalize()))),
            read => {
                hash.update(&buffer[..read]);
                to.write_all(&buffer[..read])?;
            }
        }
    }
}

pub struct BackupFile {
    path: PathBuf,
    file: File,
    database_length: u64,
    key_file: Vec<u8>,
    label: Vec<u8>,
}

impl BackupFile {
    pub fn open(path: &Path) -> Result<Self> {
        let file = File::open(path).map_err(|error| cannot_read(path, error.to_string()))?;
        match Self::read(path, file) {
            Ok((VERSION, backup)) => Ok(backup),
            Ok((version, _)) if version > VERSION => Err(fault::backup_too_new(path).into()),
            _ => Err(fault::backup_unreadable(path).into()),
        }
    }

    fn read(path: &Path, mut file: File) -> io::Result<(u8, Self)> {
        let end = file.seek(SeekFrom::End(-(CLOSING as i64)))?;
        let mut lengths = [[0; 4]; 2];
        let mut mark = [0; MARK.len()];
        let mut version = [0];
        [lengths.as_flattened_mut(), &mut mark, &mut version].into_iter().try_for_each(|part| file.read_exact(part))?;
        let lengths = lengths.map(u32::from_be_bytes);
        let is_plausible = mark == *MARK && lengths.iter().all(|length| *length <= LARGEST_PART);
        let database_length = end.checked_sub(lengths.map(u64::from).iter().sum()).filter(|_| is_plausible);
        let database_length = file.seek(SeekFrom::Start(database_length.ok_or(io::ErrorKind::InvalidData)?))?;
        let [mut key_file, mut label] = lengths.map(|length| vec![0; length as usize]);
        file.read_exact(&mut key_file).and_then(|()| file.read_exact(&mut label))?;
        Ok((version[0], Self { path: path.to_owned(), file, database_length, key_file, label }))
    }

    pub fn damaged(&self) -> Problem {
        fault::backup_damaged(self.path.as_path())
    }

    pub fn key_file(&self) -> Result<KeyFile> {
        KeyFile::parse(&self.key_file, || self.damaged())
    }

    /// Nothing if the key is another store's, or the label is damaged.
    pub fn label(&self, key: &Key) -> Option<Label> {
        serde_json::from_slice(&keys::decrypt(key, PURPOSE, &self.label)?).ok()
    }

    /// Writes the database to a new file, and refuses unless every byte is as the label says.
    pub fn extract(&mut self, label: &Label, to: &Path) -> Result<()> {
        let mut write = || -> io::Result<Digest> {
            let mut out = File::create_new(to)?;
            self.file.rewind()?;
            let digest = copy(&mut (&self.file).take(self.database_length), &mut out, &self.key_file)?;
            out.sync_all().map(|()| digest)
        };
        let digest = write().map_err(|error| cannot_write(to, error.to_string()))?;
        if digest == label.digest { Ok(()) } else { Err(self.damaged().into()) }
    }
}
