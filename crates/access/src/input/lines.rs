//! NDJSON in blocks of whole lines. A second thread parses a block while the first decides on what is parsed.

use std::io::{self, BufRead, Read};
use std::sync::mpsc::sync_channel;
use std::thread;

use cdesk_model::Result;
use memchr::{memchr, memrchr};

use super::{BYTE_ORDER_MARK, Wanted};
use crate::Resource;

/// Far above any resource with its attachments.
const LONGEST_LINE: u64 = 256 << 20;
const BLOCK_BYTES: u64 = 4 << 20;
/// Not worth a thread.
const SMALL_BLOCK: usize = 64 << 10;
/// So many lines pass between the threads at once.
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
    /// Where the last whole line ends. What follows starts the next block.
    end: usize,
    /// A line before these was too long, and was passed over.
    follows_long_line: bool,
}

impl Block {
    /// Takes the next lines in place of the last. False at the end of the file.
    pub fn refill(&mut self, reader: &mut impl BufRead) -> io::Result<bool> {
        self.bytes.drain(..self.end);
        self.follows_long_line = false;
        if reader.by_ref().take(BLOCK_BYTES).read_to_end(&mut self.bytes)? == 0 {
            self.end = self.bytes.len();
        } else if let Some(last) = memrchr(b'\n', &self.bytes) {
            self.end = last + 1;
        } else {
            let length = reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut self.bytes)?;
            if length as u64 == LONGEST_LINE && !self.bytes.ends_with(b"\n") {
                reader.skip_until(b'\n')?;
                self.bytes.clear();
                self.follows_long_line = true;
            }
            self.end = self.bytes.len();
        }
        Ok(self.end > 0 || self.follows_long_line)
    }

    /// Hands over every line, in order.
    pub fn parse(&self, wanted: Wanted, mut take: impl FnMut(Line) -> Result<()>) -> Result<()> {
        if self.follows_long_line {
            take(Line::Unreadable)?;
        }
        thread::scope(|scope| {
            let (sender, batches) = sync_channel(16);
            let parse = move || {
                let mut lines = self.lines(wanted);
                loop {
                    let batch = Vec::from_iter(lines.by_ref().take(BATCH));
                    // Sending fails once `take` has.
                    if batch.is_empty() || sender.send(batch).is_err() {
                        return;
                    }
                }
            };
            let has_thread = self.end > SMALL_BLOCK && thread::Builder::new().spawn_scoped(scope, parse).is_ok();
            if has_thread {
                batches.into_iter().flatten().try_for_each(take)
            } else {
                self.lines(wanted).try_for_each(take)
            }
        })
    }

    fn lines<'a>(&'a self, wanted: Wanted<'a>) -> impl Iterator<Item = Line<'a>> {
        let mut rest = &self.bytes[..self.end];
        std::iter::from_fn(move || {
            let length = memchr(b'\n', rest).map_or(rest.len(), |end| end + 1);
            let line = rest.split_off(..length).filter(|line| !line.is_empty())?;
            Some(Line::read(line, wanted))
        })
    }
}

impl<'a> Line<'a> {
    fn read(bytes: &'a [u8], wanted: Wanted) -> Self {
        // Files that were joined keep their marks.
        let bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        match str::from_utf8(bytes.trim_ascii()) {
            Ok(json) if json.is_empty() || !wanted(json) => Self::Skipped,
            Ok(json) => Self::Text(json, Resource::read(json, None)),
            Err(_) => Self::Unreadable,
        }
    }
}
