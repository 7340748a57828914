//! Refuses a small PDF that would unpack to gigabytes, before the PDF library tries to hold it.

use std::io::{self, Read};

use cdesk_model::Problem;
use flate2::read::ZlibDecoder;
use hayro::hayro_syntax::object::Stream;
use hayro::hayro_syntax::{Filter, Pdf};

use crate::fault;

/// For page content, fonts and attachments together.
const LARGEST_MEGABYTES: usize = 128;
/// Four colours of 16 bits.
const BYTES_PER_PIXEL: f64 = 8.0;
/// Deflate cannot do better.
const BEST_RATIO: f64 = 1032.0;

/// How many pixels a stream claims to have.
pub fn pixels(stream: &Stream<'_>) -> f64 {
    ["Width", "Height"].iter().map(|side| stream.dict().get::<f64>(side.as_bytes()).unwrap_or(0.0)).product()
}

/// A picture may be as large as its pixels. All else comes out of one allowance.
pub fn check(pdf: &Pdf) -> Result<(), Problem> {
    let mut allowance = (LARGEST_MEGABYTES as u64) << 20;
    for stream in pdf.objects().into_iter().filter_map(|object| object.into_stream()) {
        let layers = stream.filters().iter().take_while(|filter| matches!(filter, Filter::FlateDecode)).count();
        let packed = stream.raw_data();
        let room_for_pixels = pixels(&stream) * BYTES_PER_PIXEL;
        let largest_possible = packed.len() as f64 * BEST_RATIO.powi(layers as i32);
        if largest_possible <= room_for_pixels {
            continue;
        }
        let mut reader: Box<dyn Read> = Box::new(&*packed);
        for _ in 0..layers {
            reader = Box::new(ZlibDecoder::new(reader));
        }
        let most = allowance.saturating_add(room_for_pixels as u64).saturating_add(1);
        let mut unpacked = reader.take(most);
        // Damage is for the library to judge.
        io::copy(&mut unpacked, &mut io::sink()).ok();
        let size = most - unpacked.limit();
        let excess = size.saturating_sub(room_for_pixels as u64);
        allowance = allowance.checked_sub(excess).ok_or_else(|| fault::pdf_unpacks_too_far(LARGEST_MEGABYTES))?;
    }
    Ok(())
}
