//! One pass over one file.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::rc::Rc;

use cdesk_model::fault::cannot_read;
use cdesk_model::{Problem, Result};
use flate2::read::MultiGzDecoder;

use super::scanner::Scanner;
use super::utf16::{Utf16, byte_order};
use super::{Found, Piece, Source, Watch, bundle};
use crate::resource::{Group, Place};
use crate::{Resource, compartments, fault};

/// Far above any resource with its attachments.
const LONGEST_LINE: u64 = 256 << 20;
const BUFFER: usize = 128 << 10;
const GZIP: &[u8] = b"\x1f\x8b";
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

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
    pub fn run(self, wanted: &dyn Fn(&str) -> bool, take: Take) -> Result<()> {
        let Self { by_line, name, places, mut reader, untold, watch } = self;
        let document = Cell::new(0);
        let mut step = |json: Option<&str>, full_url: Option<&str>, complaint: &dyn Fn() -> Problem| {
            if untold.get() > 0 {
                watch(untold.take())?;
            }
            match json {
                Some(json) if json.is_empty() || !wanted(json) => Ok(()),
                Some(json) => examine(json, full_url, (&places, document.get()), complaint, take),
                None => take(Piece::Broken(complaint())),
            }
        };
        if !by_line {
            let mut number = 0;
            return unpack(
                reader,
                &|| document.set(places.next_number()),
                |error| fault::json_broken(name, error),
                |json, full_url| {
                    number += 1;
                    step(Some(json), full_url, &|| fault::entry_broken(name, number))
                },
            );
        }
        let (mut line, unreadable) = (Vec::new(), |error: io::Error| cannot_read(name, error.to_string()));
        for number in 1_usize.. {
            line.clear();
            let length = reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line).map_err(unreadable)?;
            if length == 0 {
                break;
            }
            let is_cut = length as u64 == LONGEST_LINE && !line.ends_with(b"\n");
            if is_cut {
                reader.skip_until(b'\n').map_err(unreadable)?;
            }
            // Files that were joined keep their marks.
            let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&line);
            let json = str::from_utf8(line.trim_ascii()).ok().filter(|_| !is_cut);
            step(json, None, &|| fault::line_broken(name, number))?;
        }
        Ok(())
    }
}

fn examine(
    json: &str,
    full_url: Option<&str>,
    (places, bundle): (&Places, usize),
    complaint: &dyn Fn() -> Problem,
    take: Take,
) -> Result<()> {
    match Resource::read(json, full_url).filter(|resource| compartments::is_type(&resource.kind)) {
        Some(resource) if resource.kind == "Bundle" => {
            let within = (places, places.next_number());
            let entry = |json: &str, full_url: Option<&str>| examine(json, full_url, within, complaint, take);
            let whole = unpack(json.as_bytes(), &|| (), |_| complaint(), entry);
            match whole {
                Err(refusal) if refusal == complaint().into() => take(Piece::Broken(complaint())),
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
