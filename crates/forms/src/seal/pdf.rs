//! The seal's place in a PDF: an appended signature field. It has no widget, so pages and tags stay as they are.

use cdesk_model::{MediaType, Moment, Result};
use lopdf::{Document, IncrementalDocument, Object, StringFormat, dictionary};

use super::signature::Covered;
use crate::fault;

const RANGE: &[u8] = b"/ByteRange[";
/// Holds the place of an offset, which is known only once the file is written.
const WIDE: i64 = 1_000_000_000;
/// The document has signatures, and may only be appended to.
const SIGNED_AND_APPEND_ONLY: i64 = 3;

/// `room` is the most bytes that `signature` may return.
pub fn sign(pdf: Vec<u8>, at: Moment, room: usize, signature: impl Fn(Covered) -> Option<Vec<u8>>) -> Result<Vec<u8>> {
    let pdf = with_empty_field(pdf, at, room).map_err(|error| fault::seal_failed(error.to_string()))?;
    Ok(fill(pdf, signature).ok_or_else(|| fault::seal_failed("signature"))?)
}

fn with_empty_field(pdf: Vec<u8>, at: Moment, room: usize) -> lopdf::Result<Vec<u8>> {
    let earlier = Document::load_mem(&pdf)?;
    let root = earlier.trailer.get(b"Root")?.as_reference()?;
    let mut update = IncrementalDocument::create_from(pdf, earlier);
    update.opt_clone_object_to_new_document(root)?;
    let added = &mut update.new_document;
    let signature = added.add_object(dictionary! {
        "Type" => "Sig",
        "Filter" => "Adobe.PPKLite",
        "SubFilter" => "ETSI.CAdES.detached",
        "M" => Object::string_literal(at.timestamp().strftime("D:%Y%m%d%H%M%S+00'00'").to_string()),
        "ByteRange" => Vec::from([0, WIDE, WIDE, WIDE].map(Object::from)),
        "Contents" => Object::String(vec![0; room], StringFormat::Hexadecimal),
    });
    let field =
        added.add_object(dictionary! { "FT" => "Sig", "T" => Object::string_literal("Seal"), "V" => signature });
    let form = dictionary! { "Fields" => vec![field.into()], "SigFlags" => SIGNED_AND_APPEND_ONLY };
    added.get_dictionary_mut(root)?.set("AcroForm", form);
    let mut bytes = Vec::new();
    update.save_to(&mut bytes)?;
    Ok(bytes)
}

fn fill(mut pdf: Vec<u8>, signature: impl Fn(Covered) -> Option<Vec<u8>>) -> Option<Vec<u8>> {
    let range = range_text(&pdf)?;
    let start = next(&pdf, range.end, b'<')?;
    let end = next(&pdf, start, b'>')? + 1;
    let offsets = format!("0 {start} {end} {}", pdf.len() - end);
    // Padded to the length of the placeholder, so that no byte moves.
    let offsets = format!("{offsets:width$}", width = range.len());
    pdf.splice(range, offsets.into_bytes());
    let signature = hex::encode_upper(signature([&pdf[..start], &pdf[end..]])?);
    pdf[start + 1..end - 1].get_mut(..signature.len())?.copy_from_slice(signature.as_bytes());
    Some(pdf)
}

/// What is signed, and the signature. Together they are the whole file. The PDF itself is never parsed.
pub fn signed_parts(pdf: &[u8]) -> Result<(Covered<'_>, Vec<u8>)> {
    let is_pdf = matches!(MediaType::of(pdf), Some(MediaType::Pdf));
    let range = range_text(pdf).ok_or_else(if is_pdf { fault::seal_missing } else { fault::seal_not_pdf })?;
    Ok(split_by_range(pdf, &pdf[range]).ok_or_else(fault::seal_broken)?)
}

/// `range` gives start and length of the part before the signature, and of the part after it.
fn split_by_range<'a>(pdf: &'a [u8], range: &[u8]) -> Option<(Covered<'a>, Vec<u8>)> {
    let words = str::from_utf8(range).ok()?.split_whitespace();
    let numbers: Vec<usize> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
    let [0, start, end, rest] = numbers[..] else { return None };
    let digits = pdf.get(start..end)?.strip_prefix(b"<")?.strip_suffix(b">")?;
    // The signature does not cover its own digits, so a change of their case has to be noticed here.
    if digits.iter().any(u8::is_ascii_lowercase) || pdf.len() - end != rest {
        return None;
    }
    let signature = hex::decode(digits).ok()?;
    Some(([&pdf[..start], &pdf[end..]], signature))
}

/// Between the brackets of the last byte range, which comes after all that users wrote.
fn range_text(pdf: &[u8]) -> Option<std::ops::Range<usize>> {
    let start = pdf.windows(RANGE.len()).rposition(|window| window == RANGE)? + RANGE.len();
    Some(start..next(pdf, start, b']')?)
}

fn next(pdf: &[u8], from: usize, wanted: u8) -> Option<usize> {
    pdf.get(from..)?.iter().position(|byte| *byte == wanted).map(|distance| from + distance)
}
