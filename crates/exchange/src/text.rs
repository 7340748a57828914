//! The one way in for text files, whichever editor or spreadsheet saved them.

use cdesk_model::{Problem, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::fault;

/// Reads UTF-8, UTF-16 and Windows-1252, with or without a byte-order mark. Never replaces a character.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    if text.contains('\0') {
        return Err(fault::file_not_text().into());
    }
    if damaged {
        return Err(damage(&text).into());
    }
    // Some tools put a second mark before the first.
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16, every ASCII character has a zero byte, always on the same side.
    let zeros = |side| bytes.iter().take(4096).skip(side).step_by(2).filter(|byte| **byte == 0).count();
    let even = zeros(0);
    let odd = zeros(1);
    // A stray zero in other text is not enough.
    let few = bytes.len().min(4096) / 16;
    if odd > few.max(8 * even) {
        return UTF_16LE;
    }
    if even > few.max(8 * odd) {
        return UTF_16BE;
    }
    // Windows-1252 forms a UTF-8 sequence only by chance, as in „groß“, so the majority decides.
    let mut sequences = 0;
    let mut strays = 0;
    for chunk in bytes.utf8_chunks() {
        sequences += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        strays += usize::from(!chunk.invalid().is_empty());
    }
    if strays == 0 || sequences > strays { UTF_8 } else { WINDOWS_1252 }
}

fn damage(text: &str) -> Problem {
    let (before, after) = text.split_once(char::REPLACEMENT_CHARACTER).unwrap_or((text, ""));
    let line = before.split('\n').count();
    if after.is_empty() { fault::file_truncated(line) } else { fault::file_encoding(line) }
}
