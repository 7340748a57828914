//! Files that leave or enter the desk.

use std::cell::RefCell;
use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use cdesk_model::Result;
use cdesk_model::fault::{cannot_read, cannot_write};
use tempfile::{NamedTempFile, TempDir};
use ts_rs::TS;

use crate::kernel::flushing::Flusher;

/// Far above any study, scan or list.
const LARGEST_MEGABYTES: usize = 512;

/// How the name of a folder or file starts while it is being written.
const UNFINISHED: &str = ".unfinished-";

/// Raw bytes, with the name to save them under.
#[derive(Clone, TS)]
#[ts(type = "ArrayBuffer")]
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl File {
    /// `stem` may be anything that users wrote.
    pub(crate) fn new(stem: &str, extension: &str, bytes: Vec<u8>) -> Self {
        Self { name: format!("{}.{extension}", safe_name(stem)), bytes }
    }
}

/// A name that every file system takes, and that cannot lead into another folder.
pub(crate) fn safe_name(text: &str) -> String {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '.').map(|word| word.trim_matches('.'));
    let mut name = Vec::from_iter(words.filter(|word| !word.is_empty())).join("-");
    name.truncate(name.floor_char_boundary(120));
    let stem = name.split('.').next().unwrap_or_default().to_ascii_uppercase();
    let is_device = ["", "CON", "PRN", "AUX", "NUL", "COM", "LPT"].contains(&stem.trim_end_matches(char::is_numeric));
    if is_device && stem.len() <= 4 { format!("_{name}") } else { name }
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let largest = LARGEST_MEGABYTES << 20;
    let unreadable = |error: std::io::Error| cannot_read(path, error.to_string());
    let too_large = || Err(cdesk_exchange::fault::file_too_large(LARGEST_MEGABYTES).within(path).into());
    let file = fs::File::open(path).map_err(unreadable)?;
    if file.metadata().map_err(unreadable)?.len() > largest as u64 {
        return too_large();
    }
    // A pipe has no size to ask for.
    file.take(largest as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > largest { too_large() } else { Ok(bytes) }
}

/// In whichever encoding it was saved.
pub fn read_text(path: &Path) -> Result<String> {
    cdesk_exchange::text::decode(&read(path)?).map_err(|error| error.within(path))
}

/// Writes the whole file or leaves the old one.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        // A pipe or device, such as /dev/stdout, is written to and not replaced.
        if fs::metadata(path).is_ok_and(|there| !there.is_file() && !there.is_dir()) {
            return fs::write(path, bytes);
        }
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        fs::metadata(folder)?;
        let mut file = NamedTempFile::new_in(folder)?;
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    };
    Ok(write().map_err(|error| cannot_write(path, error.to_string()))?)
}

pub(crate) fn check_writable(folder: &Path) -> Result<()> {
    Ok(NamedTempFile::new_in(folder).map(drop).map_err(|error| cannot_write(folder, error.to_string()))?)
}

/// A folder of files that appear only once all of them are made.
pub(crate) struct Folder {
    path: PathBuf,
    flusher: RefCell<Flusher>,
    staging: TempDir,
}

impl Folder {
    pub fn begin(path: &Path) -> Result<Self> {
        let staging = fs::create_dir_all(path).and_then(|()| TempDir::with_prefix_in(UNFINISHED, path));
        let staging = staging.map_err(|error| cannot_write(path, error.to_string()))?;
        Ok(Self { path: path.to_owned(), flusher: RefCell::default(), staging })
    }

    pub fn add(&self, file: &File) -> Result<()> {
        let created = fs::File::create(self.staging.path().join(&file.name));
        let written =
            created.and_then(|mut out| out.write_all(&file.bytes).and_then(|()| self.flusher.borrow_mut().take(out)));
        Ok(written.map_err(|error| cannot_write(self.path.as_path(), error.to_string()))?)
    }

    /// For a file that is too large to hold.
    pub fn create(&self, name: &str) -> Result<fs::File> {
        let created = fs::File::create(self.staging.path().join(name));
        Ok(created.map_err(|error| cannot_write(self.path.as_path(), error.to_string()))?)
    }

    pub fn holds(&self, name: &str) -> bool {
        self.staging.path().join(name).exists()
    }

    /// Takes the place of an earlier export. Those of its files that this one lacks go first, and so does what an
    /// export that broke off has left: both may hold someone who has withdrawn or been erased since.
    pub fn finish_in_place_of<'a>(self, earlier: impl IntoIterator<Item = &'a String>) -> Result<()> {
        let remove_all = || -> std::io::Result<()> {
            for name in earlier.into_iter().filter(|name| !self.holds(name)) {
                let path = self.path.join(name);
                if path.is_file() {
                    fs::remove_file(path)?;
                }
            }
            for entry in fs::read_dir(&self.path)? {
                let entry = entry?;
                let name = entry.file_name();
                let is_abandoned =
                    name.to_string_lossy().starts_with(UNFINISHED) && self.staging.path().file_name() != Some(&name);
                if is_abandoned && entry.file_type()?.is_dir() {
                    fs::remove_dir_all(entry.path())?;
                }
            }
            Ok(())
        };
        remove_all().map_err(|error| cannot_write(self.path.as_path(), error.to_string()))?;
        self.finish()
    }

    pub fn finish(self) -> Result<()> {
        let move_all = || -> std::io::Result<()> {
            self.flusher.take().finish()?;
            loop {
                // Listed first, some at a time: what a folder lists while it changes differs between systems.
                let listed = fs::read_dir(&self.staging)?.take(10_000).map(|file| Ok(file?.file_name()));
                let files: Vec<_> = listed.collect::<std::io::Result<_>>()?;
                if files.is_empty() {
                    return Ok(());
                }
                files.iter().try_for_each(|name| fs::rename(self.staging.path().join(name), self.path.join(name)))?;
            }
        };
        Ok(move_all().map_err(|error| cannot_write(self.path.as_path(), error.to_string()))?)
    }
}

#[cfg(test)]
mod tests {
    use super::safe_name;

    #[test]
    fn a_file_name_holds_nothing_that_a_file_system_acts_on() {
        assert_eq!(safe_name("MII;Einwilligung für Kinder;1.6.d"), "MII-Einwilligung-für-Kinder-1.6.d");
        assert_eq!(safe_name("../../etc/x\\y:z"), "etc-x-y-z");
        assert_eq!(safe_name("com1"), "_com1");
        assert_eq!(safe_name("//"), "_");
        assert_eq!(safe_name(&"ü".repeat(200)).len(), 120);
    }
}
