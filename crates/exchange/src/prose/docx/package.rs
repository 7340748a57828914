//! The ZIP archive that a .docx file is, and the XML in it.

use std::io::{Cursor, Read};

use cdesk_model::Result;
use roxmltree::{Document, Node};
use zip::ZipArchive;
use zip::result::ZipError;

use crate::prose::fault;
use crate::text;

/// For all that is unpacked together, whatever sizes the archive claims.
const LARGEST_UNPACKED_MEGABYTES: usize = 64;
/// The XML parser calls itself for each level.
const DEEPEST: usize = 100;

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// How many more bytes may be unpacked.
    allowance: usize,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| fault::docx_damaged(error.to_string()))?;
        Ok(Self { archive, allowance: LARGEST_UNPACKED_MEGABYTES << 20 })
    }

    pub fn bytes(&mut self, path: &str) -> Result<Option<Vec<u8>>> {
        let file = match self.archive.by_name(path) {
            Ok(file) => file,
            Err(ZipError::FileNotFound) => return Ok(None),
            Err(ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED)) => {
                return Err(fault::text_encrypted().into());
            }
            Err(error) => return Err(fault::docx_damaged(error.to_string()).into()),
        };
        let mut bytes = Vec::new();
        let read = file.take(self.allowance as u64 + 1).read_to_end(&mut bytes);
        let size = read.map_err(|error| fault::docx_damaged(error.to_string()))?;
        self.allowance =
            self.allowance.checked_sub(size).ok_or_else(|| fault::text_too_large(LARGEST_UNPACKED_MEGABYTES))?;
        Ok(Some(bytes))
    }

    /// A part that is missing reads as one that says nothing.
    pub fn xml(&mut self, path: &str) -> Result<String> {
        self.bytes(path)?.map_or_else(|| Ok("<none/>".to_owned()), |bytes| text::decode(&bytes))
    }
}

pub fn parse(xml: &str) -> Result<Document<'_>> {
    if nesting(xml) > DEEPEST {
        return Err(crate::fault::file_too_deep(DEEPEST).into());
    }
    Ok(Document::parse(xml).map_err(|error| fault::docx_damaged(error.to_string()))?)
}

/// How deep the elements lie, told without parsing them.
fn nesting(xml: &str) -> usize {
    let mut depth = 0_usize;
    let mut deepest = 0;
    for tag in xml.split('<').skip(1) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['?', '!']) && !closes_itself(tag) {
            depth += 1;
        }
        deepest = deepest.max(depth);
    }
    deepest
}

/// Whether the tag ends in `/>`. A `>` inside quotes does not end it.
fn closes_itself(tag: &str) -> bool {
    let mut open_quote = None;
    for (at, sign) in tag.char_indices() {
        match (open_quote, sign) {
            (None, '>') => return tag[..at].ends_with('/'),
            (None, '"' | '\'') => open_quote = Some(sign),
            (Some(quote), _) if quote == sign => open_quote = None,
            _ => {}
        }
    }
    false
}

/// Names are read without their namespace, which differs between Word's "strict" and its usual files.
pub trait Xml<'a>: Sized {
    fn name(self) -> &'a str;
    fn get(self, attribute: &str) -> Option<&'a str>;
    fn all(self, name: &'static str) -> impl Iterator<Item = Self>;
    fn below(self, name: &'static str) -> Option<Self>;

    fn child(self, name: &'static str) -> Option<Self> {
        self.all(name).next()
    }

    /// The `val` of a child.
    fn value(self, name: &'static str) -> Option<&'a str> {
        self.child(name)?.get("val")
    }

    fn enabled(self) -> bool {
        !matches!(self.get("val"), Some("0" | "false" | "off" | "none" | "nil"))
    }
}

impl<'a> Xml<'a> for Node<'a, 'a> {
    fn name(self) -> &'a str {
        self.tag_name().name()
    }

    fn get(self, attribute: &str) -> Option<&'a str> {
        self.attributes().find(|own| own.name() == attribute).map(|own| own.value())
    }

    fn all(self, name: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.name() == name)
    }

    fn below(self, name: &'static str) -> Option<Self> {
        self.descendants().find(|node| node.name() == name)
    }
}
