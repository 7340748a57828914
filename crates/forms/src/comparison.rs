//! What changed between two versions of a template, word by word, for an ethics committee.

use cdesk_model::{Language, Moment, Result};
use serde::Serialize;
use serde_json::{Value, json};

use crate::typeset::{self, Job};
use crate::{Layout, PHRASES};

#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    pub language: Language,
    pub title: String,
    pub subtitle: String,
    /// The date in the PDF's metadata, which PDF/A demands.
    pub created: Moment,
    pub sections: Vec<Section>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Section {
    pub heading: String,
    /// Changes that are not wording, such as "Now mandatory".
    pub notes: Vec<String>,
    pub runs: Vec<Run>,
}

/// Runs bring their own spaces; one is put only between removed and added text. `\n` ends a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub change: Change,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Change {
    Kept,
    Added,
    Removed,
}

/// A tagged PDF in which added text is underlined and removed text is struck out.
pub fn comparison(comparison: &Comparison) -> Result<Vec<u8>> {
    let Comparison { language, title, subtitle, created, sections } = comparison;
    let say = |key| PHRASES.say(language, key, &[]);
    typeset::one_document(|| {
        let mut job = Job::default();
        let title = Some(job.text(title)).filter(|title| !title.trim().is_empty());
        let data = json!({
            "locale": typeset::locale(language),
            "rtl": language.is_right_to_left(),
            "pageNumber": typeset::page_number(language),
            "title": title.unwrap_or_else(|| say("comparison")),
            "subtitle": job.text(subtitle),
            "legend": { "added": say("comparison.added"), "removed": say("comparison.removed") },
            "sections": Vec::from_iter(sections.iter().map(|each| section(each, &mut job))),
        });
        let document = job.run("comparison.typ", "comparison", &data)?;
        Ok(Layout { document, created: *created }.write()?)
    })
}

fn section(section: &Section, job: &mut Job) -> Value {
    json!({
        "heading": job.text(section.heading.trim()),
        "notes": Vec::from_iter(section.notes.iter().map(|note| job.text(note))),
        "runs": Vec::from_iter(section.runs.iter().map(|run| json!({ "change": run.change, "text": job.text(&run.text) }))),
    })
}
