//! What an export is and which files belong to it, in a form that `sha256sum --check` reads too.

use std::collections::BTreeMap;
use std::io::{self, Write};

use cdesk_model::{Digest, Moment, Result};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use sha2::{Digest as _, Sha256};

use super::fault;

const OPENING: &str = "# consent-desk-export 1 ";

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Heading {
    pub domain: String,
    /// As the command names it, such as `fhir`.
    pub format: String,
    pub site: String,
    pub created: Moment,
    /// The end of the exporting store's audit chain when the export began.
    pub audit_head: AuditHead,
    /// Only what changed after this entry of that chain is included; 0 for everything.
    pub after: i64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct AuditHead {
    pub number: i64,
    pub hash: String,
}

#[derive(Clone, Debug)]
pub struct Manifest {
    pub heading: Heading,
    pub files: BTreeMap<String, Digest>,
    /// Of the manifest itself, which both sides audit.
    pub digest: Digest,
}

/// Writes a manifest line by line, so that an export of any size needs no list of its files.
pub struct ManifestWriter<W> {
    out: W,
    hash: Sha256,
    files: usize,
}

impl<W: Write> ManifestWriter<W> {
    pub fn new(out: W, heading: &Heading) -> io::Result<Self> {
        let mut writer = Self { out, hash: Sha256::new(), files: 0 };
        writer.line(format!("{OPENING}{}\n", json!(heading)))?;
        Ok(writer)
    }

    pub fn add(&mut self, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.files += 1;
        self.line(format!("{}  {name}\n", Digest::of(bytes)))
    }

    /// The last line counts the files, so that a manifest cut short does not pass for a whole one.
    pub fn finish(mut self) -> io::Result<(W, Digest)> {
        self.line(format!("# {} files\n", self.files))?;
        let hex = self.hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect();
        Ok((self.out, Digest(hex)))
    }

    fn line(&mut self, line: String) -> io::Result<()> {
        self.hash.update(&line);
        self.out.write_all(line.as_bytes())
    }
}

impl Manifest {
    pub const NAME: &str = "manifest.txt";

    pub fn is_one(bytes: &[u8]) -> bool {
        bytes.starts_with(OPENING.trim_end_matches("1 ").as_bytes())
    }

    pub fn read(bytes: &[u8]) -> Result<Self> {
        if Self::is_one(bytes) && !bytes.starts_with(OPENING.as_bytes()) {
            return Err(fault::export_too_new().into());
        }
        let read = || {
            let mut lines = str::from_utf8(bytes).ok()?.lines();
            let heading: Value = serde_json::from_str(lines.next()?.strip_prefix(OPENING)?).ok()?;
            let closing = lines.next_back()?;
            let file = |line: &str| {
                // No name leads out of the export's folder.
                let (digest, name) = line.split_once("  ").filter(|(_, name)| !name.contains(['/', '\\', ':']))?;
                Some((name.to_owned(), Digest(digest.to_owned())))
            };
            let files: BTreeMap<_, _> = lines.map(file).collect::<Option<_>>()?;
            let manifest = Self { heading: serde_json::from_value(heading).ok()?, files, digest: Digest::of(bytes) };
            (closing == format!("# {} files", manifest.files.len())).then_some(manifest)
        };
        Ok(read().ok_or_else(|| fault::file_damaged(Self::NAME))?)
    }

    /// Whether these are the bytes that were exported under that name.
    pub fn check(&self, name: &str, bytes: &[u8]) -> Result<()> {
        if self.files.get(name) == Some(&Digest::of(bytes)) { Ok(()) } else { Err(fault::file_damaged(name).into()) }
    }
}
