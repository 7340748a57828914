//! Removes the metadata of a JPEG without compressing it again.
//!
//! Not through `img-parts`, which keeps all that follows the first scan and does not notice a file that is cut short.

const START_OF_SCAN: u8 = 0xda;
const END_OF_IMAGE: u8 = 0xd9;
const JFIF: u8 = 0xe0;
const ADOBE: u8 = 0xee;
const COMMENT: u8 = 0xfe;
/// With its marker, and without a thumbnail.
const BARE_JFIF_LENGTH: usize = 18;

pub struct Stripped {
    pub bytes: Vec<u8>,
    /// How many colours a pixel has. 0 if the frame is of a kind that is not known.
    pub components: u8,
}

impl Stripped {
    pub fn is_grey_or_rgb(&self) -> bool {
        matches!(self.components, 1 | 3)
    }
}

/// Drops place, device, comments, thumbnails and whatever follows the image. `None` if the file is cut short.
pub fn strip(jpeg: &[u8]) -> Option<Stripped> {
    let (start, mut rest) = jpeg.split_at_checked(2)?;
    let mut stripped = Stripped { bytes: start.to_vec(), components: 0 };
    loop {
        rest = &rest[next_marker(rest)?..];
        let marker = rest[1];
        if marker == END_OF_IMAGE {
            stripped.bytes.extend(&rest[..2]);
            return Some(stripped);
        }
        let stated_length = u16::from_be_bytes([*rest.get(2)?, *rest.get(3)?]);
        let mut length = 2 + usize::from(stated_length);
        if marker == START_OF_SCAN {
            length += next_marker(rest.get(length..)?)?;
        }
        let (segment, after) = rest.split_at_checked(length)?;
        // Frame headers: baseline, extended and progressive.
        if let 0xc0..=0xc2 = marker {
            stripped.components = *segment.get(9)?;
        }
        if !is_metadata(marker, length) {
            stripped.bytes.extend(segment);
        }
        rest = after;
    }
}

/// Application segments and comments, but for Adobe's and a bare JFIF header, which say how colour is coded.
fn is_metadata(marker: u8, length: usize) -> bool {
    match marker {
        JFIF => length > BARE_JFIF_LENGTH,
        ADOBE => false,
        0xe1..=0xef | COMMENT => true,
        _ => false,
    }
}

/// Skips escaped bytes, restart markers and padding.
fn next_marker(bytes: &[u8]) -> Option<usize> {
    bytes.windows(2).position(|pair| pair[0] == 0xff && !matches!(pair[1], 0 | 0xd0..=0xd7 | 0xff))
}

/// Whether the image reaches its end, whatever a phone has appended to it.
pub fn is_whole_jpeg(jpeg: &[u8]) -> bool {
    strip(jpeg).is_some()
}
