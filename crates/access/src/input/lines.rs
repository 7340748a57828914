//! NDJSON in blocks of whole lines. A second thread parses a block while the first decides on what is parsed.

use std::io::{self, BufRead, Read};
use std::ops::Range;
use std::sync::mpsc::sync_channel;
use std::thread;

use cdesk_model::Result;

use super::{BYTE_ORDER_MARK, Wanted};
use crate::Resource;

/// Far above any resource with its attachments.
const LONGEST_LINE: u64 = 256 << 20;
const BLOCK_BYTES: usize = 4 << 20;
/// So many lines pass between the threads at once. Fewer are not worth a thread.
const BATCH: usize = 128;

#[expect(clippy::large_enum_variant, reason = "nearly every line is the large one")]
pub enum Line<'a> {
    /// Empty, or not wanted.
    Skipped,
    /// Too long, or not UTF-8.
    Unreadable,
    Text(&'a str, Option<Resource<'a>>),
}

#[derive(Default)]
pub struct Block {
    bytes: Vec<u8>,
    /// Nothing for a line that was too long.
    lines: Vec<Option<Range<usize>>>,
}

impl Block {
    /// Takes the next lines in place of the last. False at the end of the file.
    pub fn refill(&mut self, reader: &mut impl BufRead) -> io::Result<bool> {
        self.bytes.clear();
        self.lines.clear();
        while self.bytes.len() < BLOCK_BYTES {
            let start = self.bytes.len();
            let length = reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut self.bytes)?;
            if length == 0 {
                break;
            }
            let is_cut = length as u64 == LONGEST_LINE && !self.bytes.ends_with(b"\n");
            if is_cut {
                reader.skip_until(b'\n')?;
            }
            self.lines.push((!is_cut).then_some(start..self.bytes.len()));
        }
        Ok(!self.lines.is_empty())
    }

    /// Hands over every line, in order.
    pub fn parse(&self, wanted: Wanted, mut take: impl FnMut(Line) -> Result<()>) -> Result<()> {
        let line = |range: &Option<Range<usize>>| self.line(range.clone(), wanted);
        thread::scope(|scope| {
            let (sender, batches) = sync_channel::<Vec<Line>>(8);
            // Sending fails once `take` has, and that ends the thread.
            let parse =
                move || self.lines.chunks(BATCH).try_for_each(|batch| sender.send(batch.iter().map(line).collect()));
            let is_shared = self.lines.len() > BATCH && thread::Builder::new().spawn_scoped(scope, parse).is_ok();
            if is_shared {
                batches.into_iter().flatten().try_for_each(take)
            } else {
                self.lines.iter().map(line).try_for_each(&mut take)
            }
        })
    }

    fn line(&self, range: Option<Range<usize>>, wanted: Wanted) -> Line<'_> {
        let Some(bytes) = range.map(|range| &self.bytes[range]) else { return Line::Unreadable };
        // Files that were joined keep their marks.
        let bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        match str::from_utf8(bytes.trim_ascii()) {
            Ok(json) if json.is_empty() || !wanted(json) => Line::Skipped,
            Ok(json) => Line::Text(json, Resource::read(json, None)),
            Err(_) => Line::Unreadable,
        }
    }
}
