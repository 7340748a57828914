//! Text on its way into the editor: typed as source, pasted, or from a file. Nothing is saved here.

use cdesk_exchange::prose::{self, Outline, Prose};
use cdesk_model::Result;
use ts_rs::TS;

use crate::kernel::work::Work;

operations! {
    /// Cleaned HTML, with notes on what was removed.
    convert_text(ConvertText { text: String, from: TextSource }) -> Prose where Design;
    /// The upload is a picture, which comes back as a text that holds it.
    embed_picture(EmbedPicture {}) -> Prose where Design;
    /// The upload is a .docx or Markdown file. It is split at headings down to `level`; 0 leaves it whole.
    split_text(SplitText { level: Option<u8> }) -> Outline where Design;
}

#[derive(Clone, Copy, Debug, serde::Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum TextSource {
    Html,
    Markdown,
    /// HTML from a word processor or a browser, whose fonts and margins are not wanted.
    Clipboard,
}

fn convert_text(_: &Work, ConvertText { text, from }: ConvertText) -> Result<Prose> {
    match from {
        TextSource::Html => prose::from_html(&text),
        TextSource::Markdown => prose::from_markdown(&text),
        TextSource::Clipboard => prose::from_clipboard(&text),
    }
}

fn embed_picture(work: &Work, _: EmbedPicture) -> Result<Prose> {
    prose::from_picture(&work.upload)
}

fn split_text(work: &Work, SplitText { level }: SplitText) -> Result<Outline> {
    Ok(prose::from_file(&work.upload)?.split(level))
}
