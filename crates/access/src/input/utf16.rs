//! UTF-16, which Windows PowerShell writes when output is redirected, as a stream of UTF-8.
//!
//! Not through `encoding_rs_io`, which replaces half a character with U+FFFD: a damaged id would pass for a whole one.

use std::io::{self, BufReader, Cursor, Read};

/// How many units of 16 bits are decoded at once.
const BATCH: usize = 4096;
/// The first half of a character that takes two units.
const HIGH_SURROGATES: std::ops::Range<u16> = 0xd800..0xdc00;

pub struct Utf16<R> {
    source: BufReader<R>,
    /// Reads a unit in the file's byte order.
    unit: fn([u8; 2]) -> u16,
    /// The last batch as UTF-8, and how much of it has been handed on.
    decoded: Cursor<Vec<u8>>,
}

/// How to read a unit, if the text starts with a byte-order mark of UTF-16.
pub fn byte_order(head: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match head {
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

impl<R: Read> Utf16<R> {
    pub fn new(source: R, unit: fn([u8; 2]) -> u16) -> Self {
        Self { source: BufReader::new(source), unit, decoded: Cursor::default() }
    }

    fn units(&mut self, count: usize) -> io::Result<Vec<u16>> {
        let mut bytes = Vec::new();
        self.source.by_ref().take(2 * count as u64).read_to_end(&mut bytes)?;
        match bytes.as_chunks() {
            (pairs, []) => Ok(pairs.iter().copied().map(self.unit).collect()),
            _ => Err(io::ErrorKind::UnexpectedEof.into()),
        }
    }
}

impl<R: Read> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.position() == self.decoded.get_ref().len() as u64 {
            let mut units = self.units(BATCH)?;
            if units.last().is_some_and(|last| HIGH_SURROGATES.contains(last)) {
                units.extend(self.units(1)?);
            }
            // No JSON holds a NUL, so half a character breaks its line and is not passed on as another.
            let text = String::from_iter(char::decode_utf16(units).map(|character| character.unwrap_or('\0')));
            self.decoded = Cursor::new(text.into_bytes());
        }
        self.decoded.read(buffer)
    }
}

#[test]
fn half_a_character_becomes_one_that_no_json_holds() {
    let bytes = [0x61, 0xd83d, 0x62].map(u16::to_le_bytes).concat();
    assert_eq!(io::read_to_string(Utf16::new(&bytes[..], u16::from_le_bytes)).unwrap(), "a\0b");
}
