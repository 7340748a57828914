//! Where released data goes. Nothing appears before all of it is decided.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use cdesk_access::release::{BackgroundFile, Report, Sink, Writer};
use cdesk_access::{Decision, Found, Referenced, Source};
use cdesk_model::fault::cannot_write;
use cdesk_model::{Problem, Result};
use serde::Serialize;
use tempfile::NamedTempFile;
use ts_rs::TS;

use super::{DatesChecked, PreparedRelease, fault};
use crate::File;
use crate::kernel::files::{Folder, safe_name};

#[derive(Debug, Serialize, TS)]
pub struct Released {
    /// Absent for a trial.
    pub folder: Option<String>,
    pub report: Report,
    pub dates: DatesChecked,
    pub warnings: Vec<Problem>,
}

impl PreparedRelease<'_> {
    pub(super) fn try_out(&self) -> Result<Released> {
        let report = self.filter_with(self.referenced()?.as_ref(), &mut Nowhere)?;
        Ok(Released { folder: None, report, dates: self.dates, warnings: self.warnings.clone() })
    }

    /// Copies each file's permitted resources into a folder that must be new or empty. `also` hears every decision.
    pub fn release_into(&self, folder: &Path, also: Option<&mut dyn Sink>) -> Result<Released> {
        // An earlier release may hold someone who has withdrawn since.
        if fs::read_dir(folder).is_ok_and(|mut files| files.next().is_some()) {
            return Err(fault::folder_not_empty(folder).into());
        }
        let referenced = self.referenced()?;
        let mut sink = Releasing {
            path: folder,
            folder: Folder::begin(folder)?,
            names: BTreeSet::new(),
            telling_files: referenced.as_ref().map(Referenced::telling_files),
            begun: 0,
            next: None,
            writer: None,
            also,
        };
        if let Some(event) = &self.audit_event {
            let name = sink.free_name("audit-event", "json");
            sink.folder.add(&File { name, bytes: format!("{event:#}\n").into_bytes() })?;
        }
        let report = self.filter_with(referenced.as_ref(), &mut sink)?;
        sink.close()?;
        sink.folder.finish()?;
        Ok(Released {
            folder: Some(folder.display().to_string()),
            report,
            dates: self.dates,
            warnings: self.warnings.clone(),
        })
    }
}

struct Nowhere;

impl Sink for Nowhere {
    fn decided(&mut self, _: &Found, _: &Decision) -> Result<()> {
        Ok(())
    }
}

struct Releasing<'a, 's> {
    path: &'a Path,
    folder: Folder,
    /// In lower case, as some file systems see them.
    names: BTreeSet<String>,
    /// The sources whose names must not be used. Their files are named after the first type in them.
    telling_files: Option<&'a BTreeSet<usize>>,
    begun: usize,
    /// The stem of the next file, and whether it is NDJSON. It is made only once it has content: a file that is
    /// named after a patient would give them away even when empty.
    next: Option<(Option<String>, bool)>,
    writer: Option<Writer>,
    also: Option<&'s mut dyn Sink>,
}

impl Releasing<'_, '_> {
    fn free_name(&mut self, stem: &str, ending: &str) -> String {
        let numbered = (2..).map(|number| format!("{stem}-{number}.{ending}"));
        let mut names = [format!("{stem}.{ending}")].into_iter().chain(numbered);
        names.find(|name| self.names.insert(name.to_lowercase())).unwrap_or_default()
    }

    fn close(&mut self) -> Result<()> {
        self.writer.take().map_or(Ok(()), Writer::finish).map_err(|error| unwritable(self.path, error))
    }
}

impl Sink for Releasing<'_, '_> {
    fn begin(&mut self, source: &Source, by_line: bool) -> Result<()> {
        self.close()?;
        let stem = Path::new(source.name.trim_end_matches(".gz")).file_stem().unwrap_or_default().to_string_lossy();
        let is_telling = self.telling_files.is_some_and(|files| files.contains(&self.begun));
        self.begun += 1;
        self.next = Some(((!is_telling).then(|| safe_name(&stem)), by_line));
        self.also.as_mut().map_or(Ok(()), |also| also.begin(source, by_line))
    }

    fn decided(&mut self, found: &Found, decision: &Decision) -> Result<()> {
        if let Some((stem, by_line)) = self.next.take_if(|_| decision.permits()) {
            let stem = stem.unwrap_or_else(|| safe_name(&found.resource.kind));
            let name = self.free_name(&stem, if by_line { "ndjson" } else { "json" });
            let file = BackgroundFile::new(self.folder.create(&name)?);
            self.writer = Some(Writer::new(Box::new(file), !by_line));
        }
        if let Some(writer) = self.writer.as_mut().filter(|_| decision.permits()) {
            writer.add(found).map_err(|error| unwritable(self.path, error))?;
        }
        self.also.as_mut().map_or(Ok(()), |also| also.decided(found, decision))
    }

    fn broken(&mut self, problem: &Problem) {
        if let Some(also) = &mut self.also {
            also.broken(problem);
        }
    }
}

fn unwritable(path: &Path, error: io::Error) -> cdesk_model::Error {
    cannot_write(path, error.to_string()).into()
}

/// A file that is written piece by piece, and takes its place only when it is whole.
pub struct Staged {
    path: PathBuf,
    /// Absent for a pipe or device, which is written to directly.
    file: Option<NamedTempFile>,
}

impl Staged {
    /// Refuses to take the place of one of the `inputs`.
    pub fn begin(path: &Path, inputs: &[&Source]) -> Result<(Self, Box<dyn Write>)> {
        let real = fs::canonicalize(path).ok();
        if real.is_some() && inputs.iter().any(|input| fs::canonicalize(&input.name).ok() == real) {
            return Err(fault::output_is_input(path).into());
        }
        let begin = || -> io::Result<(Self, Box<dyn Write>)> {
            if fs::metadata(path).is_ok_and(|there| !there.is_file()) {
                return Ok((Self { path: path.to_owned(), file: None }, Box::new(fs::File::create(path)?)));
            }
            let path = real.unwrap_or_else(|| path.to_owned());
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
            fs::metadata(folder)?;
            let file = NamedTempFile::new_in(folder)?;
            let out = file.as_file().try_clone()?;
            Ok((Self { path, file: Some(file) }, Box::new(out)))
        };
        begin().map_err(|error| unwritable(path, error))
    }

    pub fn failure(&self, error: io::Error) -> cdesk_model::Error {
        unwritable(&self.path, error)
    }

    /// `flushed` is how the last write went.
    pub fn finish(self, flushed: io::Result<()>) -> Result<()> {
        let Self { path, file } = self;
        let persist = |file: NamedTempFile| file.persist(&path).map(drop).map_err(|failure| failure.error);
        flushed.and_then(|()| file.map_or(Ok(()), persist)).map_err(|error| unwritable(&path, error))
    }
}
