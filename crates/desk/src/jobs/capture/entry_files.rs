//! The JSON values of a file of documents. JSON Lines are read from the disk one at a time, however many there are.

use std::borrow::Cow;
use std::fs;
use std::io::{self, BufRead, BufReader, Seek};
use std::path::Path;

use cdesk_model::Result;
use cdesk_model::fault::cannot_read;
use serde::de::IgnoredAny;

use crate::kernel::fault;
use crate::kernel::files;

/// A value's text with the line it starts on.
pub type Piece<'a> = (usize, Cow<'a, str>);

pub struct Entries<'a> {
    pub count: usize,
    pub pieces: Box<dyn Iterator<Item = Result<Piece<'a>>> + 'a>,
}

impl Entries<'_> {
    pub fn in_bytes<T>(bytes: &[u8], take: impl FnOnce(Entries) -> Result<T>) -> Result<T> {
        let text = cdesk_exchange::text::decode(bytes)?;
        let pieces = pieces(&text)?;
        take(Entries { count: pieces.len(), pieces: Box::new(pieces.into_iter().map(Ok)) })
    }

    pub fn in_file<T>(path: &Path, take: impl FnOnce(Entries) -> Result<T>) -> Result<T> {
        let Some((file, count)) = json_lines(path) else { return Self::in_bytes(&files::read(path)?, take) };
        let pieces = lines(file).map(|line| Ok(line.map_err(|error| cannot_read(path, error.to_string()))?));
        take(Entries { count, pieces: Box::new(pieces) })
    }
}

/// The file and its number of values, if it is UTF-8 with one whole value on each line. A pipe can be read only once.
fn json_lines(path: &Path) -> Option<(fs::File, usize)> {
    let is_short = |about: &fs::Metadata| about.len() < 1 << 20;
    fs::metadata(path).ok().filter(|about| about.is_file() && !is_short(about))?;
    let mut file = fs::File::open(path).ok()?;
    let count = lines(&file)
        .try_fold(0, |count, line| serde_json::from_str::<IgnoredAny>(&line.ok()?.1).ok().map(|_| count + 1))?;
    file.rewind().ok().filter(|()| count > 0).map(|()| (file, count))
}

/// All but the blank ones.
fn lines<'a>(file: impl io::Read) -> impl Iterator<Item = io::Result<Piece<'a>>> {
    let mut reader = BufReader::new(file);
    let mut number = 0;
    std::iter::from_fn(move || {
        loop {
            let mut line = String::new();
            // A longer one is cut, and so is no whole value.
            match io::Read::take(&mut reader, 64 << 20).read_line(&mut line) {
                Ok(0) => return None,
                Ok(_) => number += 1,
                Err(error) => return Some(Err(error)),
            }
            let text = if number == 1 { line.trim_start_matches('\u{feff}') } else { &line }.trim();
            if !text.is_empty() {
                return Some(Ok((number, Cow::Owned(text.to_owned()))));
            }
        }
    })
}

/// After a syntax error, the rest is one piece.
fn pieces(text: &str) -> Result<Vec<Piece<'_>>> {
    let mut pieces = Vec::new();
    let mut line = 1;
    let mut rest = text;
    while !rest.trim_start().is_empty() {
        let start = rest.trim_start();
        line += rest[..rest.len() - start.len()].matches('\n').count();
        let mut values = serde_json::Deserializer::from_str(start).into_iter::<IgnoredAny>();
        let piece;
        (piece, rest) =
            start.split_at(if let Some(Ok(_)) = values.next() { values.byte_offset() } else { start.len() });
        pieces.push((line, piece.into()));
        line += piece.matches('\n').count();
    }
    if pieces.is_empty() { Err(fault::nothing_to_record().into()) } else { Ok(pieces) }
}

#[test]
fn a_large_file_gives_the_same_pieces_from_the_disk_as_from_memory() {
    let line = format!("{{\"comment\": \"{}\"}}", "ü".repeat(300_000));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("documents.jsonl");
    let all = |entries: Entries| {
        let pieces = entries.pieces.map(|piece| piece.map(|(line, text)| (line, text.into_owned())));
        Ok((entries.count, pieces.collect::<Result<Vec<_>>>()?))
    };
    for (text, is_streamed) in [
        (format!("\u{feff}{line}\r\n\r\n  {line}\n{{}}"), true),
        (format!("{line}\n{line}\n{{\n}}\n"), false),
        (format!("{line}\n{line}\n{{broken\n{{}}\n"), false),
    ] {
        fs::write(&path, &text).unwrap();
        assert_eq!(json_lines(&path).is_some(), is_streamed);
        let from_disk = Entries::in_file(&path, all).unwrap();
        assert!(from_disk.0 == 3 && from_disk == Entries::in_bytes(text.as_bytes(), all).unwrap());
    }
}
