//! The texts of a form, each prepared once and kept for the next form, as only answers and ids differ between most.

use std::sync::Arc;

use cdesk_model::{Html, Language};

use crate::prose::{self, Prose};
use crate::typeset::Job;

#[derive(Clone, Copy, Hash)]
pub enum Text<'a> {
    Body(&'a Html),
    /// With its rank.
    Title(&'a Html, u8),
    PlainTitle(&'a str, u8),
}

/// Takes the texts of one form, in reading order.
pub struct Passages<'a> {
    pub job: Job,
    language: &'a Language,
    /// How many texts were added.
    count: usize,
    /// The ranks of the headings above the next text.
    outline: Vec<u8>,
}

struct Passage {
    job: Job,
    is_empty: bool,
    outline_after: Vec<u8>,
}

impl<'a> Passages<'a> {
    pub fn new(language: &'a Language) -> Self {
        Self { job: Job::default(), language, count: 0, outline: Vec::new() }
    }

    /// The name of the file in which the layout finds the text, if anything of it is printed.
    pub fn add(&mut self, text: Text) -> Option<String> {
        self.count += 1;
        // Not named after its content: Typst keeps every file name for ever, and has room for 65,535.
        let name = format!("text-{}", self.count);
        let passage = prepare(&name, text, self.language, &self.outline);
        self.job.include(&passage.job);
        self.outline.clone_from(&passage.outline_after);
        (!passage.is_empty).then_some(name)
    }
}

#[comemo::memoize]
fn prepare(name: &str, text: Text, language: &Language, outline: &[u8]) -> Arc<Passage> {
    let mut prose = Prose { job: Job::named(name), language, outline: outline.to_vec() };
    let nodes = match text {
        Text::Body(html) => prose.body(html),
        Text::Title(html, rank) => prose.title(html.blocks(), rank),
        Text::PlainTitle(text, rank) => prose.title(prose::plain(text), rank),
    };
    let is_empty = nodes.is_empty();
    prose.job.json(name, &nodes.into());
    Arc::new(Passage { job: prose.job, is_empty, outline_after: prose.outline })
}
