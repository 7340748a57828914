//! Zip archives, plain or encrypted with age. Both are streams: no plain copy touches the disk.

use std::io::{self, BufReader, Read, Seek, Write};
use std::str::FromStr;

use age::secrecy::ExposeSecret;
use age::{pq, x25519};
use cdesk_model::{Problem, Result};
use zip::write::{SimpleFileOptions, StreamWriter};
use zip::{ZipArchive, ZipWriter};

use super::{Manifest, fault};

/// Far above any document with its scans. A crafted archive could unpack to anything.
const LARGEST_MEGABYTES: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Container {
    Zip,
    Encrypted,
}

impl Container {
    /// By a file's first bytes.
    pub fn of(start: &[u8]) -> Option<Self> {
        if start.starts_with(b"age-encryption.org/") {
            Some(Self::Encrypted)
        } else if start.starts_with(b"PK\x03\x04") {
            Some(Self::Zip)
        } else {
            None
        }
    }
}

/// A public key, `age1…`, classic or post-quantum.
pub struct Recipient(Box<dyn age::Recipient>);

impl FromStr for Recipient {
    type Err = Problem;

    #[expect(deprecated, reason = "most keys in use are classic ones")]
    fn from_str(text: &str) -> Result<Self, Problem> {
        let classic = text.trim().parse::<x25519::Recipient>().map(|key| Self(Box::new(key)));
        let either = classic.or_else(|_| text.trim().parse::<pq::Recipient>().map(|key| Self(Box::new(key))));
        either.map_err(|_| fault::public_key_unusable())
    }
}

pub struct KeyPair {
    secret: Box<dyn age::Identity>,
    pub public: String,
}

impl KeyPair {
    /// A new secret key, as text.
    #[expect(deprecated, reason = "a post-quantum public key has 2000 characters, too many to type into a tablet")]
    pub fn generate() -> String {
        x25519::Identity::generate().to_string().expose_secret().to_owned()
    }

    /// The secret keys in a text as `age-keygen` writes it.
    pub fn all_in(text: &str) -> Vec<Self> {
        let classic = |key: x25519::Identity| Self { public: key.to_public().to_string(), secret: Box::new(key) };
        let hybrid = |key: pq::Identity| Self { public: key.to_public().to_string(), secret: Box::new(key) };
        let read = |line: &str| line.parse().map(classic).ok().or_else(|| line.parse().map(hybrid).ok());
        text.lines().map(str::trim).filter_map(read).collect()
    }
}

pub struct ArchiveWriter<W: Write>(ZipWriter<StreamWriter<Sink<W>>>);

enum Sink<W> {
    Plain(W),
    Encrypted(age::stream::StreamWriter<W>),
}

impl<W: Write> Write for Sink<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Plain(out) => out.write(bytes),
            Self::Encrypted(out) => out.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Plain(out) => out.flush(),
            Self::Encrypted(out) => out.flush(),
        }
    }
}

impl<W: Write> ArchiveWriter<W> {
    pub fn new(out: W, recipient: Option<&Recipient>) -> io::Result<Self> {
        let sink = match recipient {
            None => Sink::Plain(out),
            Some(Recipient(key)) => {
                let encryptor =
                    age::Encryptor::with_recipients(std::iter::once(key.as_ref())).map_err(io::Error::other)?;
                Sink::Encrypted(encryptor.wrap_output(out)?)
            }
        };
        Ok(Self(ZipWriter::new_stream(sink)))
    }

    pub fn add(&mut self, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.0.start_file(name, SimpleFileOptions::default().compression_level(Some(1)))?;
        self.0.write_all(bytes)
    }

    pub fn finish(self) -> io::Result<W> {
        match self.0.finish()?.into_inner() {
            Sink::Plain(out) => Ok(out),
            Sink::Encrypted(out) => out.finish(),
        }
    }
}

trait Source: Read + Seek {}
impl<T: Read + Seek> Source for T {}

pub struct ArchiveReader<'a> {
    zip: ZipArchive<Box<dyn Source + 'a>>,
    /// The folder inside the archive, where someone has zipped an exported folder.
    prefix: String,
}

impl<'a> ArchiveReader<'a> {
    pub fn open(source: impl Read + Seek + 'a, container: Container, keys: &[KeyPair]) -> Result<Self> {
        let source: Box<dyn Source> = match container {
            Container::Zip => Box::new(source),
            Container::Encrypted => {
                let locked =
                    age::Decryptor::new_buffered(BufReader::new(source)).map_err(|_| fault::archive_damaged())?;
                let unlocked = locked.decrypt(keys.iter().map(|key| key.secret.as_ref()));
                Box::new(unlocked.map_err(|error| match error {
                    age::DecryptError::NoMatchingKeys => fault::key_differs(),
                    _ => fault::archive_damaged(),
                })?)
            }
        };
        let zip = ZipArchive::new(source).map_err(|_| fault::archive_damaged())?;
        let prefixes = Vec::from_iter(
            zip.file_names().filter_map(|name| Some(name.ok()?.strip_suffix(Manifest::NAME)?.to_owned())),
        );
        let prefixes = Vec::from_iter(prefixes.into_iter().filter(|prefix| prefix.is_empty() || prefix.ends_with('/')));
        let [prefix] = &prefixes[..] else { return Err(fault::not_an_export().into()) };
        Ok(Self { prefix: prefix.clone(), zip })
    }

    pub fn file(&mut self, name: &str) -> Result<Vec<u8>> {
        let file = self.zip.by_name(&format!("{}{name}", self.prefix)).map_err(|_| fault::file_damaged(name))?;
        let size = file.size();
        if size > (LARGEST_MEGABYTES as u64) << 20 {
            return Err(crate::fault::file_too_large(LARGEST_MEGABYTES).within(name).into());
        }
        // No further than it claims: the manifest's hash then tells whether that was all.
        let mut bytes = Vec::with_capacity(size as usize);
        file.take(size).read_to_end(&mut bytes).map_err(|_| fault::file_damaged(name))?;
        Ok(bytes)
    }
}
