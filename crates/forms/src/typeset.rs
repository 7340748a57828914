//! Runs a layout of `assets/form` on some data. The layout can read nothing but what it is handed.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use cdesk_model::{Language, Problem, Result};
use serde_json::{Value, json};
use typst::diag::{FileError, FileResult, SourceDiagnostic};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt, World};
use typst_layout::PagedDocument;

use crate::{PHRASES, fault, fonts, guard, page_number_guess, words};

macro_rules! layouts {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../../assets/form/", $name)))),*] };
}

static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| LazyHash::new(Library::default()));
static SOURCES: LazyLock<Vec<Source>> = LazyLock::new(|| {
    let layouts = layouts!("page.typ", "prose.typ", "parts.typ", "form.typ", "comparison.typ");
    layouts.into_iter().filter_map(|(name, text)| Some(Source::new(file_id(name)?, text.to_owned()))).collect()
});

/// A message names no more characters than someone would look for.
const MOST_NAMED: usize = 12;

/// Typst keeps what it has laid out for so many forms, as the next one is mostly the same.
const REMEMBERED: usize = 20;

/// Drops what is kept of earlier forms, which holds their ids and names.
pub fn forget() {
    page_number_guess::forget();
    comemo::evict(0);
}

/// Runs all the work on one document, safe from panics. Afterwards, and with nobody waiting, what older ones have left
/// in Typst's cache is dropped.
pub fn one_document<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let result = guard::layout(work);
    guard::in_background(|| comemo::evict(REMEMBERED));
    result
}

/// Loads what every form needs. For a thread of its own, while the program waits for something else.
pub fn warm_up() {
    LazyLock::force(&LIBRARY);
    LazyLock::force(&SOURCES);
    fonts::select(&BTreeSet::new());
}

fn file_id(name: &str) -> Option<FileId> {
    Some(RootedPath::new(VirtualRoot::Project, VirtualPath::new(name).ok()?).intern())
}

/// Collects what a layout needs beside its data: files, and the characters to find fonts for.
#[derive(Default)]
pub struct Job {
    /// Keeps its files apart from those of a job that includes it.
    name: String,
    files: BTreeMap<String, Bytes>,
    characters: BTreeSet<char>,
}

impl Job {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    pub fn include(&mut self, part: &Self) {
        self.files.extend(part.files.clone());
        self.characters.extend(&part.characters);
    }

    /// Every text that is printed passes through here.
    pub fn text(&mut self, text: &str) -> String {
        let text = words::printable(text);
        self.characters.extend(text.chars());
        text
    }

    /// The name under which the layout finds these bytes.
    pub fn file(&mut self, bytes: Vec<u8>) -> String {
        let name = format!("{}-file-{}", self.name, self.files.len());
        self.files.insert(name.clone(), Bytes::new(bytes));
        name
    }

    /// Data that the layout reads by that name, where it needs it.
    pub fn json(&mut self, name: &str, data: &Value) {
        self.files.insert(name.to_owned(), Bytes::from_string(data.to_string()));
    }

    /// The last job of the same `kind` lends its page numbers as a guess.
    pub fn run(mut self, layout: &str, kind: &str, data: &Value) -> Result<PagedDocument> {
        let fonts::Selection { fonts, missing } = fonts::select(&self.characters);
        if !missing.is_empty() {
            let named = missing.iter().take(MOST_NAMED).map(|c| format!("{c} (U+{:04X})", u32::from(*c)));
            return Err(fault::characters_unprintable(Vec::from_iter(named)).into());
        }
        self.json("data.json", data);
        let main = file_id(layout).ok_or_else(|| fault::layout_failed(layout))?;
        let world = LayoutWorld { main, book: LazyHash::new(FontBook::from_fonts(&fonts)), fonts, files: self.files };
        Ok(page_number_guess::compile(&world, kind).map_err(|errors| failure(&errors))?)
    }
}

/// A language as the layouts take it.
pub fn locale(language: &Language) -> Value {
    let region = language.to_string().split_once('-').map(|(_, region)| region.to_owned());
    json!({ "language": language.primary(), "region": region })
}

/// The phrase with its placeholders left in, as only the layout knows the numbers.
pub fn page_number(language: &Language) -> String {
    PHRASES.say(language, "page", &["page", "pages"].map(|name| (name, format!("{{{name}}}"))))
}

pub fn failure(errors: &[SourceDiagnostic]) -> Problem {
    fault::layout_failed(errors.first().map_or("", |error| error.message.as_str()))
}

/// All that a layout can see: its sources, these fonts and these files. It has no disk and no clock.
struct LayoutWorld {
    main: FileId,
    book: LazyHash<FontBook>,
    fonts: Vec<Font>,
    files: BTreeMap<String, Bytes>,
}

impl World for LayoutWorld {
    fn library(&self) -> &LazyHash<Library> {
        &LIBRARY
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &self.book
    }

    fn main(&self) -> FileId {
        self.main
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        SOURCES.iter().find(|source| source.id() == id).cloned().ok_or(FileError::AccessDenied)
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        self.files.get(id.get().vpath().get_without_slash()).cloned().ok_or(FileError::AccessDenied)
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.fonts.get(index).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}
