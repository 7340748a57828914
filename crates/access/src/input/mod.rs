//! FHIR files as a stream of resources: NDJSON or JSON, plain or gzip, with Bundles unpacked.

mod bundle;
mod lines;
mod reading;
pub(crate) mod scanner;
mod utf16;

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cdesk_model::fault::cannot_read;
use cdesk_model::{Problem, Result};
use serde_json::Value;

pub(crate) use self::reading::Reading;
use crate::{Resource, fault};

/// Is told how many further bytes of the sources were read, and stops the work by failing.
pub type Watch<'a> = &'a dyn Fn(usize) -> Result<()>;

/// Whether a resource's text is worth parsing.
type Wanted<'a> = &'a (dyn Fn(&str) -> bool + Sync);

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A file that can be read from its start again and again.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    /// Absent for a pipe, which can be read only once.
    pub size: Option<usize>,
    open: Arc<dyn Fn() -> io::Result<Box<dyn Read>> + Send + Sync>,
}

/// A resource where it was found.
pub struct Found<'a> {
    pub resource: Resource<'a>,
    /// Exactly as it was written.
    pub json: &'a str,
}

pub(crate) enum Piece<'a> {
    Resource(&'a Found<'a>),
    /// JSON that is no usable resource.
    Foreign(&'a str, Problem),
    Broken(Problem),
}

impl Source {
    pub fn new<R: Read + 'static>(
        name: impl Into<String>,
        size: Option<usize>,
        open: impl Fn() -> io::Result<R> + Send + Sync + 'static,
    ) -> Self {
        Self { name: name.into(), size, open: Arc::new(move || Ok(Box::new(open()?))) }
    }

    /// The files at these paths. A folder stands for the FHIR files directly in it.
    pub fn at(paths: &[PathBuf]) -> Result<Vec<Self>> {
        let mut sources = Vec::new();
        for path in paths {
            let files = if path.is_dir() { fhir_files(path)? } else { vec![path.clone()] };
            for file in files {
                let about = fs::metadata(&file).map_err(|error| cannot_read(file.as_path(), error.to_string()))?;
                let size = about.is_file().then(|| usize::try_from(about.len()).unwrap_or(usize::MAX));
                sources.push(Self::new(file.display().to_string(), size, move || fs::File::open(&file)));
            }
        }
        Ok(sources)
    }

    /// Parses everything, and refuses a file with any broken part: what is lost there could be a withdrawal.
    pub(crate) fn values(
        &self,
        mut take: impl FnMut(Value, Option<&str>, Option<Problem>) -> Result<()>,
    ) -> Result<()> {
        let parse =
            |json: &str| serde_json::from_str(json).map_err(|error| fault::json_broken(&self.name, error.to_string()));
        Reading::open(self, &|_| Ok(()))?.run(&|_| true, &mut |piece| match piece {
            Piece::Resource(found) => take(parse(found.json)?, found.resource.full_url, None),
            Piece::Foreign(json, problem) => take(parse(json)?, None, Some(problem)),
            Piece::Broken(problem) => Err(problem.into()),
        })
    }
}

fn fhir_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let listed = fs::read_dir(folder).and_then(|files| files.map(|file| Ok(file?.path())).collect());
    let mut files: Vec<PathBuf> = listed.map_err(|error| cannot_read(folder, error.to_string()))?;
    let is_fhir = |ending: &str| ["json", "ndjson", "jsonl", "gz"].contains(&ending.to_ascii_lowercase().as_str());
    files.retain(|file| file.is_file() && file.extension().and_then(|ending| ending.to_str()).is_some_and(is_fhir));
    files.sort();
    if files.is_empty() { Err(fault::folder_without_fhir(folder).into()) } else { Ok(files) }
}
