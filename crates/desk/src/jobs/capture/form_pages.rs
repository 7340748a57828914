//! How a form is cut into the tablet's pages, and which of them a participant is asked.

use cdesk_model::draft::Draft;
use cdesk_model::richtext::Inline;
use cdesk_model::{Answer, Form, Html, Language, Localized, Part, Place, Problem};
use serde::Serialize;
use ts_rs::TS;

#[derive(Debug, Serialize, TS)]
pub struct PageView {
    /// Stored with the draft, to resume there.
    pub id: String,
    pub kind: PageKind,
    /// Their names, in the order of the form.
    pub modules: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum PageKind {
    /// The title and the header. On any form but a consent, all modules too.
    Intro,
    Modules,
    /// The birth date and the fields.
    Details,
}

/// A consent is read module by module. Saying no must not take longer, so the other forms are one page.
pub fn pages_of(form: &Form, language: &Language) -> Vec<PageView> {
    let intro = |modules| PageView { id: "intro".to_owned(), kind: PageKind::Intro, modules };
    let mut pages = Vec::new();
    if form.template.kind.is_consent() {
        pages.push(intro(Vec::new()));
        pages.extend(module_pages(form, language));
    } else {
        pages.push(intro(form.parts.iter().map(|part| part.name().to_owned()).collect()));
    }
    if !form.template.fields.is_empty() || form.ends_at_age().is_some() {
        pages.push(PageView { id: "details".to_owned(), kind: PageKind::Details, modules: Vec::new() });
    }
    pages
}

fn module_pages(form: &Form, language: &Language) -> Vec<PageView> {
    let mut pages = Vec::new();
    let mut modules = Vec::new();
    for (position, part) in form.parts.iter().enumerate() {
        modules.push(part.name().to_owned());
        let stays_with_next = form.parts.get(position + 1).is_some_and(|next| introduces(part, next, language));
        if !stays_with_next {
            let id = format!("module:{}", part.name());
            pages.push(PageView { id, kind: PageKind::Modules, modules: std::mem::take(&mut modules) });
        }
    }
    pages
}

/// A mere heading stays with what follows, and a text with the untitled question that refers to it.
fn introduces(part: &Part, next: &Part, language: &Language) -> bool {
    let module = &part.module;
    if part.asks() || !module.questions.is_empty() {
        return false;
    }
    if next.asks() && !has_words(&next.module.title, language) {
        return true;
    }
    module.short_text.get(language).is_none_or(String::is_empty) && !has_words(&module.text, language)
}

/// Pictures and struck-out words do not count.
fn has_words(text: &Localized<Html>, language: &Language) -> bool {
    let is_word = |inline: &Inline| match inline {
        Inline::Text { text, style } => !style.strike && !text.trim().is_empty(),
        Inline::Break | Inline::Image { .. } => false,
    };
    let mut found = false;
    for mut block in text.get(language).map(Html::blocks).unwrap_or_default() {
        block.each_paragraph(&mut |paragraph| found |= paragraph.inlines.iter().any(is_word));
    }
    found
}

/// The one box of a module that is ticked or left empty. Absent where it takes a decision between answers.
pub fn sole_box(form: &Form, part: &Part) -> Option<Answer> {
    let mut boxes = part.choices();
    if !form.template.kind.is_consent() {
        boxes.retain(|answer| *answer != Answer::NotChosen);
    }
    match boxes[..] {
        [only] => Some(only),
        _ => None,
    }
}

impl PageView {
    /// Whether an earlier answer has settled this page. Its last module decides, as the others only lead up to it.
    pub(crate) fn is_skipped(&self, form: &Form, draft: &Draft) -> bool {
        if self.kind != PageKind::Modules {
            return false;
        }
        let Some(last) = self.modules.last().and_then(|name| form.part(name)) else { return false };
        if let Some(leader) = draft.leader(form, last) {
            return draft.answer(form, leader).is_some();
        }
        // Whoever declines a mandatory module does not take part, and need not read on.
        let is_declined = |part: &Part| {
            draft.answer(form, part).is_some_and(|answer| answer.is_no() && part.choices().contains(&answer))
        };
        let mut earlier = form.parts.iter().take_while(|part| part.name() != last.name());
        !last.asks() && earlier.any(|part| part.assigned.mandatory && is_declined(part))
    }

    /// Whether a module on it has one of these problems, or still needs a decision.
    pub(crate) fn is_unanswered(&self, form: &Form, draft: &Draft, problems: &[Problem]) -> bool {
        self.modules.iter().filter_map(|name| form.part(name)).any(|part| {
            let place = Some(Place::Module(part.name().to_owned()));
            let has_problem = problems.iter().any(|problem| problem.place == place);
            let takes_decision = part.asks() && sole_box(form, part).is_none();
            has_problem || (takes_decision && draft.answer(form, part).is_none())
        })
    }
}
