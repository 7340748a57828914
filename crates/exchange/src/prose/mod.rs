//! Text from elsewhere as cleaned HTML: Word files, Markdown, the clipboard and pictures.

mod clipboard;
mod docx;
pub mod fault;
mod markup;
mod outline;

use cdesk_model::{Html, MediaType, Problem, Result};
pub use outline::{Outline, Section};
use pulldown_cmark::{Options, Parser};
use serde::Serialize;
use ts_rs::TS;

use crate::text;

const LARGEST_FILE_MEGABYTES: usize = 64;
const LARGEST_TEXT_MEGABYTES: usize = 16;
/// A picture is stored in its text, and again in every signed PDF.
const LARGEST_PICTURE_MEGABYTES: usize = 5;

#[derive(Debug, Serialize, TS)]
pub struct Prose {
    pub html: Html,
    /// What was dropped or changed on the way.
    pub notes: Vec<Problem>,
}

/// Every way in ends here, so nothing is left uncleaned.
fn cleaned(html: String, mut notes: Vec<Problem>) -> Result<Prose> {
    let mut html = Html(html);
    let mut removed = html.clean()?;
    if removed.remove("<img src>") {
        notes.push(fault::pictures_not_embedded());
    }
    notes.extend((!removed.is_empty()).then(|| cdesk_model::fault::html_removed(Vec::from_iter(removed))));
    Ok(Prose { html, notes })
}

fn within_limit(text: &str) -> Result<&str> {
    if text.len() > LARGEST_TEXT_MEGABYTES << 20 {
        return Err(fault::text_too_large(LARGEST_TEXT_MEGABYTES).into());
    }
    Ok(text)
}

pub fn from_html(html: &str) -> Result<Prose> {
    cleaned(within_limit(html)?.to_owned(), Vec::new())
}

pub fn from_clipboard(html: &str) -> Result<Prose> {
    let (html, notes) = clipboard::tidy(within_limit(html)?)?;
    cleaned(html, notes)
}

pub fn from_markdown(markdown: &str) -> Result<Prose> {
    let markdown = within_limit(markdown)?.replace("\r\n", "\n").replace('\r', "\n");
    let markdown = String::from_iter(markdown.split_inclusive('\n').map(with_plain_space_after_sign));
    let mut html = String::new();
    pulldown_cmark::html::push_html(
        &mut html,
        Parser::new_ext(&markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH),
    );
    cleaned(html.trim_end().to_owned(), Vec::new())
}

/// A no-break space after the sign of a heading or bullet cannot be seen, but would make the line plain text.
fn with_plain_space_after_sign(line: &str) -> String {
    let is_sign = |text: &str| !text.is_empty() && text.trim_matches(['#', '-', '*']).is_empty();
    match line.split_once('\u{a0}') {
        Some((sign, rest)) if is_sign(sign) => format!("{sign} {rest}"),
        _ => line.to_owned(),
    }
}

pub fn from_picture(bytes: &[u8]) -> Result<Prose> {
    cleaned(markup::picture(bytes, "", None)?, Vec::new())
}

/// A .docx or Markdown file, told apart by content.
pub fn from_file(bytes: &[u8]) -> Result<Prose> {
    const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
    if bytes.len() > LARGEST_FILE_MEGABYTES << 20 {
        return Err(fault::text_too_large(LARGEST_FILE_MEGABYTES).into());
    }
    let prose = if bytes.starts_with(b"PK\x03\x04") {
        let (html, notes) = docx::read(bytes)?;
        cleaned(html, notes)?
    } else if bytes.starts_with(COMPOUND_FILE) {
        // An encrypted .docx comes in the container of the old format, with a stream of this name.
        let stream = Vec::from_iter("EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes));
        let is_encrypted = bytes.windows(stream.len()).any(|name| name == stream);
        return Err(if is_encrypted { fault::text_encrypted() } else { fault::text_other_format(".doc") }.into());
    } else if bytes.starts_with(br"{\rtf") {
        return Err(fault::text_other_format(".rtf").into());
    } else if bytes.starts_with(b"%PDF-") || MediaType::of_image(bytes).is_some() {
        return Err(fault::text_unknown_format().into());
    } else {
        from_markdown(&text::decode(bytes)?)?
    };
    if prose.html.blocks().is_empty() { Err(fault::text_empty().into()) } else { Ok(prose) }
}
