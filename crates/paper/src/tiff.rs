//! Multi-page TIFF. The `tiff` crate reads grey and colour; black-and-white pages, as scanners and fax machines write
//! them, are unpacked here, since that crate reads neither Group 3 nor bits in reversed order.

use std::io::{Cursor, Read};

use cdesk_forms::fault::image_damaged;
use cdesk_model::Problem;
use hayro_ccitt::{DecodeSettings, DecoderContext, EncodingMode};
use image::metadata::Orientation;
use tiff::decoder::DecodingResult;
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

use crate::files::check_size;
use crate::{Picture, fault};

type Decoder<'a> = tiff::decoder::Decoder<Cursor<&'a [u8]>>;

const T4_OPTIONS: Tag = Tag::Unknown(292);

// The values of `Tag::Compression`.
const UNCOMPRESSED: u32 = 1;
/// Group 3 in one dimension, with each row starting on a byte.
const MODIFIED_HUFFMAN: u32 = 2;
const GROUP_3: u32 = 3;
const GROUP_4: u32 = 4;
const LZW: u32 = 5;
const DEFLATE: u32 = 8;
const PACK_BITS: u32 = 32773;
const OLD_DEFLATE: u32 = 32946;

/// A value of `Tag::PhotometricInterpretation`.
const BLACK_IS_ZERO: u32 = 1;
/// A value of `Tag::FillOrder`.
const LOWEST_BIT_FIRST: u32 = 2;

fn problem(error: TiffError) -> Problem {
    match error {
        TiffError::UnsupportedError(_) => fault::tiff_unusual(),
        _ => image_damaged(),
    }
}

pub fn count(bytes: &[u8]) -> Result<usize, Problem> {
    let mut decoder = Decoder::new(Cursor::new(bytes)).map_err(problem)?;
    let mut count = 1;
    while decoder.more_images() {
        decoder.next_image().map_err(problem)?;
        count += 1;
    }
    Ok(count)
}

pub fn page(bytes: &[u8], index: usize) -> Result<(Picture, Orientation), Problem> {
    let mut decoder = Decoder::new(Cursor::new(bytes)).map_err(problem)?;
    decoder.seek_to_image(index).map_err(problem)?;
    let (width, height) = decoder.dimensions().map_err(problem)?;
    let width = width as usize;
    let height = height as usize;
    check_size(width, height)?;
    let pixels = match decoder.colortype().map_err(problem)? {
        ColorType::Gray(1) => black_and_white(&mut decoder, bytes, width, height)?,
        ColorType::Gray(8 | 16) | ColorType::GrayA(_) | ColorType::RGB(_) | ColorType::RGBA(_) => {
            samples(&mut decoder)?
        }
        ColorType::YCbCr(8) => samples(&mut decoder)?.into_iter().step_by(3).collect(),
        _ => return Err(fault::tiff_unusual()),
    };
    let orientation = Orientation::from_exif(number(&mut decoder, Tag::Orientation, 1) as u8);
    let picture = Picture::new(width, height, pixels.into()).ok_or_else(image_damaged)?;
    Ok((picture, orientation.unwrap_or(Orientation::NoTransforms)))
}

fn samples(decoder: &mut Decoder) -> Result<Vec<u8>, Problem> {
    match decoder.read_image().map_err(problem)? {
        DecodingResult::U8(samples) => Ok(samples),
        DecodingResult::U16(samples) => Ok(samples.iter().map(|sample| (sample >> 8) as u8).collect()),
        _ => Err(fault::tiff_unusual()),
    }
}

fn number(decoder: &mut Decoder, tag: Tag, default: u32) -> u32 {
    decoder.get_tag_u32(tag).unwrap_or(default)
}

fn black_and_white(decoder: &mut Decoder, file: &[u8], width: usize, height: usize) -> Result<Vec<u8>, Problem> {
    let mut list = |tag| decoder.get_tag_u64_vec(tag).map_err(|_| fault::tiff_unusual());
    let starts = list(Tag::StripOffsets)?;
    let lengths = list(Tag::StripByteCounts)?;
    let rows_per_strip = number(decoder, Tag::RowsPerStrip, u32::MAX) as usize;
    let is_reversed = number(decoder, Tag::FillOrder, 1) == LOWEST_BIT_FIRST;
    let compression = number(decoder, Tag::Compression, UNCOMPRESSED);
    let is_2d = number(decoder, T4_OPTIONS, 0) & 1 == 1;

    let mut page = Bits { pixels: Vec::with_capacity(width * height) };
    for (start, length) in starts.into_iter().zip(lengths) {
        let rows = rows_per_strip.min(height.saturating_sub(page.pixels.len() / width));
        let strip =
            file.get(start as usize..).and_then(|rest| rest.get(..length as usize)).ok_or_else(image_damaged)?;
        let strip = Vec::from_iter(strip.iter().map(|byte| if is_reversed { byte.reverse_bits() } else { *byte }));
        if rows == 0 {
            break;
        }
        let unpacked = match compression {
            MODIFIED_HUFFMAN => page.fax(&strip, EncodingMode::Group3_1D, true, width, rows),
            GROUP_3 if is_2d => page.fax(&strip, EncodingMode::Group3_2D { k: 4 }, false, width, rows),
            GROUP_3 => page.fax(&strip, EncodingMode::Group3_1D, false, width, rows),
            GROUP_4 => page.fax(&strip, EncodingMode::Group4, false, width, rows),
            _ => decompress(compression, strip, width.div_ceil(8) * rows).map(|bytes| page.rows(&bytes, width)),
        };
        unpacked.ok_or_else(image_damaged)?;
    }
    if number(decoder, Tag::PhotometricInterpretation, 0) == BLACK_IS_ZERO {
        page.pixels.iter_mut().for_each(|pixel| *pixel = !*pixel);
    }
    Ok(page.pixels)
}

/// At most `size` bytes.
fn decompress(compression: u32, strip: Vec<u8>, size: usize) -> Option<Vec<u8>> {
    let mut bytes = match compression {
        UNCOMPRESSED => strip,
        LZW => from_lzw(&strip, size)?,
        DEFLATE | OLD_DEFLATE => from_deflate(&strip, size)?,
        PACK_BITS => from_pack_bits(&strip, size)?,
        _ => return None,
    };
    bytes.truncate(size);
    Some(bytes)
}

fn from_lzw(mut strip: &[u8], size: usize) -> Option<Vec<u8>> {
    let mut decoder = weezl::decode::Decoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8);
    let mut bytes = Vec::new();
    let mut buffer = [0; 4096];
    while bytes.len() < size {
        let step = decoder.decode_bytes(strip, &mut buffer);
        let is_stuck = step.consumed_in == 0 && step.consumed_out == 0;
        if is_stuck || step.status.is_err() {
            return None;
        }
        strip = &strip[step.consumed_in..];
        bytes.extend(&buffer[..step.consumed_out]);
    }
    Some(bytes)
}

fn from_deflate(strip: &[u8], size: usize) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    flate2::read::ZlibDecoder::new(strip).take(size as u64).read_to_end(&mut bytes).ok()?;
    Some(bytes)
}

/// Each run starts with a byte that says how many bytes follow as they are, or how often the next is repeated.
fn from_pack_bits(strip: &[u8], size: usize) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut packed = strip.iter().copied();
    while bytes.len() < size {
        match usize::from(packed.next()?) {
            128 => {}
            count @ ..128 => bytes.extend(packed.by_ref().take(count + 1)),
            count => bytes.extend(std::iter::repeat_n(packed.next()?, 257 - count)),
        }
    }
    Some(bytes)
}

/// Pixels in which a bit of 0 is white.
struct Bits {
    pixels: Vec<u8>,
}

impl Bits {
    fn rows(&mut self, bytes: &[u8], width: usize) {
        for row in bytes.chunks_exact(width.div_ceil(8)) {
            self.pixels.extend((0..width).map(|x| if row[x / 8] << (x % 8) & 0x80 == 0 { 255 } else { 0 }));
        }
    }

    fn fax(&mut self, strip: &[u8], encoding: EncodingMode, aligned: bool, width: usize, rows: usize) -> Option<()> {
        let settings = DecodeSettings {
            columns: width as u32,
            rows: rows as u32,
            end_of_block: false,
            end_of_line: false,
            rows_are_byte_aligned: aligned,
            encoding,
            invert_black: false,
        };
        hayro_ccitt::decode(strip, self, &mut DecoderContext::new(settings)).ok().map(drop)
    }
}

impl hayro_ccitt::Decoder for Bits {
    fn push_pixel(&mut self, white: bool) {
        self.pixels.push(if white { 255 } else { 0 });
    }

    fn push_pixel_chunk(&mut self, white: bool, chunk_count: u32) {
        self.pixels.extend(std::iter::repeat_n(if white { 255 } else { 0 }, 8 * chunk_count as usize));
    }

    fn next_line(&mut self) {}
}
