//! One pass over one file.

use std::cell::Cell;
use std::io::{self, BufReader, Cursor, Read};
use std::rc::Rc;

use cdesk_model::fault::cannot_read;
use cdesk_model::{Problem, Result};
use flate2::read::MultiGzDecoder;

use super::lines::{Block, Line};
use super::scanner::Scanner;
use super::utf16::{Utf16, byte_order};
use super::{BYTE_ORDER_MARK, Found, Piece, Source, Wanted, Watch, bundle};
use crate::resource::{Group, Place};
use crate::{Resource, compartments, fault};

const BUFFER: usize = 128 << 10;
const GZIP: &[u8] = b"\x1f\x8b";

type Take<'a> = &'a mut dyn FnMut(Piece) -> Result<()>;

pub struct Reading<'a> {
    /// NDJSON, as opposed to JSON documents.
    pub by_line: bool,
    name: &'a str,
    places: Places,
    reader: BufReader<Box<dyn Read>>,
    /// Bytes of the file that `watch` has not heard of yet.
    untold: Rc<Cell<usize>>,
    watch: Watch<'a>,
}

/// Numbers the Bundles and resources of a file.
#[derive(Default)]
struct Places {
    file: usize,
    last: Cell<usize>,
}

impl Places {
    fn next_number(&self) -> usize {
        self.last.update(|last| last + 1);
        self.last.get()
    }

    fn next_in(&self, bundle: usize) -> Place {
        Place { group: Group { file: self.file, bundle }, number: self.next_number() }
    }
}

impl<'a> Reading<'a> {
    pub fn open(source: &'a Source, watch: Watch<'a>) -> Result<Self> {
        let untold = Rc::new(Cell::new(0));
        let open = || -> io::Result<(Vec<u8>, Box<dyn Read>)> {
            let (mut head, mut rest) = beginning(Box::new(Counted((source.open)()?, untold.clone())))?;
            if head.starts_with(GZIP) {
                (head, rest) = beginning(Box::new(MultiGzDecoder::new(Cursor::new(head).chain(rest))))?;
            }
            match byte_order(&head) {
                Some(unit) => beginning(Box::new(Utf16::new(Cursor::new(head).chain(rest), unit))),
                None => Ok((head, rest)),
            }
        };
        let (mut head, rest) = open().map_err(|error| cannot_read(&source.name, error.to_string()))?;
        if head.starts_with(BYTE_ORDER_MARK) {
            head.drain(..BYTE_ORDER_MARK.len());
        }
        let by_line = is_ndjson(&source.name, &String::from_utf8_lossy(&head));
        let reader = BufReader::with_capacity(BUFFER, Box::new(Cursor::new(head).chain(rest)) as Box<dyn Read>);
        Ok(Self { by_line, name: &source.name, places: Places::default(), reader, untold, watch })
    }

    /// Says which of several sources it is, for the place of each resource.
    pub fn numbered(mut self, position: usize) -> Self {
        self.places.file = position;
        self
    }

    /// Hands over each piece. What `wanted` turns down is passed over unparsed.
    pub fn run(self, wanted: Wanted, take: Take) -> Result<()> {
        if self.by_line { self.run_by_line(wanted, take) } else { self.run_by_document(wanted, take) }
    }

    fn run_by_document(self, wanted: Wanted, take: Take) -> Result<()> {
        let Self { name, places, reader, untold, watch, .. } = self;
        let document = Cell::new(0);
        let mut number = 0;
        let entry = |json: &str, full_url: Option<&str>| {
            number += 1;
            if untold.get() > 0 {
                watch(untold.take())?;
            }
            if json.is_empty() || !wanted(json) {
                return Ok(());
            }
            let complaint = || fault::entry_broken(name, number);
            examine(json, Resource::read(json, full_url), (&places, document.get()), &complaint, take)
        };
        unpack(reader, &|| document.set(places.next_number()), |error| fault::json_broken(name, error), entry)
    }

    fn run_by_line(self, wanted: Wanted, take: Take) -> Result<()> {
        let Self { name, places, mut reader, untold, watch, .. } = self;
        let mut block = Block::default();
        let mut number = 0_usize;
        while block.refill(&mut reader).map_err(|error| cannot_read(name, error.to_string()))? {
            watch(untold.take())?;
            block.parse(wanted, |line| {
                number += 1;
                let complaint = || fault::line_broken(name, number);
                match line {
                    Line::Skipped => Ok(()),
                    Line::Unreadable => take(Piece::Broken(complaint())),
                    Line::Text(json, resource) => examine(json, resource, (&places, 0), &complaint, take),
                }
            })?;
        }
        Ok(())
    }
}

/// `resource` is what could be read of `json`.
fn examine<'a>(
    json: &'a str,
    resource: Option<Resource<'a>>,
    (places, bundle): (&Places, usize),
    complaint: &dyn Fn() -> Problem,
    take: Take,
) -> Result<()> {
    match resource.filter(|resource| resource.membership.is_some() || compartments::is_type(&resource.kind)) {
        Some(resource) if resource.kind == "Bundle" => {
            let within = (places, places.next_number());
            let entry = |json: &str, full_url: Option<&str>| {
                examine(json, Resource::read(json, full_url), within, complaint, take)
            };
            let whole = unpack(json.as_bytes(), &|| (), |_| complaint(), entry);
            match whole {
                Err(error) if error == complaint().into() => take(Piece::Broken(complaint())),
                other => other,
            }
        }
        Some(mut resource) => {
            resource.place = places.next_in(bundle);
            take(Piece::Resource(&Found { resource, json }))
        }
        None => {
            let mut scanner = Scanner::new(json);
            let is_json = scanner.skip().is_some() && scanner.peek().is_none();
            take(if is_json { Piece::Foreign(json, complaint()) } else { Piece::Broken(complaint()) })
        }
    }
}

fn unpack(
    reader: impl Read,
    begin: &dyn Fn(),
    broken: impl Fn(String) -> Problem,
    mut take: impl FnMut(&str, Option<&str>) -> Result<()>,
) -> Result<()> {
    let mut taken = Ok(());
    let read = bundle::unpack(reader, begin, &mut |json, full_url| {
        taken = take(json, full_url);
        taken.is_ok()
    });
    taken.and_then(|()| read.map_err(|error| broken(error.to_string()).into()))
}

fn beginning(mut reader: Box<dyn Read>) -> io::Result<(Vec<u8>, Box<dyn Read>)> {
    let mut head = Vec::new();
    reader.by_ref().take(BUFFER as u64).read_to_end(&mut head)?;
    Ok((head, reader))
}

/// Not by the first line alone, which may be the broken one.
fn is_ndjson(name: &str, head: &str) -> bool {
    let lines = Vec::from_iter(head.lines().filter(|line| !line.trim().is_empty()));
    let name = name.to_ascii_lowercase();
    let is_named_so = [".ndjson", ".jsonl"].iter().any(|ending| name.trim_end_matches(".gz").ends_with(ending));
    match lines[..] {
        [] => true,
        [first, ..] if matches!(first.trim(), "{" | "[") => false,
        [_] => is_named_so,
        _ => is_named_so || lines.iter().any(|line| line.starts_with('{') && Resource::read(line, None).is_some()),
    }
}

struct Counted(Box<dyn Read>, Rc<Cell<usize>>);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|count| self.1.update(|untold| untold + count))
    }
}
