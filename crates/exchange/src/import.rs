//! Tells a file's kind by its content and reads the study in it.

use cdesk_model::merge::Fidelity;
use cdesk_model::{Error, Language, MediaType, Problem, Result, Study, Term, Zone};
use serde_json::Value;

use crate::gics::{self, Syntax};
use crate::{fault, json, package, text};

const MEGABYTE: usize = 1024 * 1024;
/// In bytes. Leaves room for attached leaflets and embedded pictures.
pub const LARGEST_FILE: usize = 100 * MEGABYTE;

/// What a gICS file does not say.
#[derive(Clone, Debug)]
pub struct Reading {
    pub language: Language,
    pub zone: Zone,
}

#[derive(Clone, Debug)]
pub struct Imported {
    pub study: Study,
    /// Whether the format carries all that a study can hold.
    pub fidelity: Fidelity,
    /// Such as `gICS 2023.1.0 (JSON)`.
    pub format: String,
    /// What was removed or left unread.
    pub notes: Vec<Problem>,
}

/// The study with its HTML cleaned. A file may refer to items that are stored already, so the rules of composition
/// are left to [`cdesk_model::merge`].
pub fn read_study(bytes: &[u8], reading: &Reading) -> Result<Imported> {
    if bytes.len() > LARGEST_FILE {
        return Err(fault::file_too_large(LARGEST_FILE / MEGABYTE).into());
    }
    let text = text::decode(bytes).map_err(|error| match binary_kind(bytes) {
        Some(kind) => not_a_study(kind),
        None if error.is_only(fault::code::file_not_text) => not_a_study("kind.other"),
        None => error,
    })?;
    let mut imported = match text.trim_start().chars().next() {
        None => return Err(fault::file_empty().into()),
        Some('{' | '[') if !text.starts_with(r"{\rtf") => read_json(&text, reading)?,
        Some('<') => gics::read(gics::xml::parse(&text)?, Syntax::Xml, reading)?,
        Some(_) => return Err(not_a_study(binary_kind(bytes).unwrap_or("kind.other"))),
    };
    imported.notes.extend(imported.study.clean()?);
    imported.notes.extend(text.contains(char::REPLACEMENT_CHARACTER).then(fault::characters_damaged));
    Ok(imported)
}

fn read_json(text: &str, reading: &Reading) -> Result<Imported> {
    let root: Value = json::parse(text)?;
    match root["resourceType"].as_str() {
        Some(gics::ROOT) => gics::read(root, Syntax::Json, reading),
        Some(_) => Err(not_a_study("kind.fhir")),
        None if root["format"] == package::FORMAT => package::read(text, &root),
        None => Err(not_a_study("kind.json")),
    }
}

fn binary_kind(bytes: &[u8]) -> Option<&'static str> {
    match MediaType::of(bytes) {
        _ if bytes.starts_with(b"PK\x03\x04") => Some("kind.archive"),
        Some(MediaType::Pdf) => Some("kind.pdf"),
        Some(_) => Some("kind.image"),
        None => None,
    }
}

pub(crate) fn not_a_study(kind: &'static str) -> Error {
    fault::file_not_a_study(Term(kind)).into()
}
