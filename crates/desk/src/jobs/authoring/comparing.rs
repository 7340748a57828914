//! Amendments: what changed between two versions of a template, on screen and as a PDF for an ethics committee.

use cdesk_forms::{Change, Run, Section};
use cdesk_model::catalogue::Catalogue;
use cdesk_model::comparison::{self, Comparison, Edit, Fate, Passage};
use cdesk_model::{Fact, Form, Language, Result, Right, TemplateKey};

use crate::File;
use crate::kernel::operation::Scope;
use crate::kernel::pages::Pages;
use crate::kernel::work::Work;

static PHRASES: Catalogue = cdesk_model::catalogue!("comparison");

operations! {
    /// The wording is compared in the main language of `new`, unless another is named.
    compare_templates(CompareTemplates { old: TemplateKey, new: TemplateKey, language: Option<Language> }) -> Comparison
        where Browse in Scope::domain(&new.domain);
    /// With `whole`, unchanged passages are printed too; otherwise they are only named.
    print_comparison(PrintComparison { old: TemplateKey, new: TemplateKey, language: Option<Language>, whole: bool })
        -> Pages where Browse in Scope::domain(&new.domain);
}

fn forms(work: &Work, old: &TemplateKey, new: &TemplateKey) -> Result<(Form, Form)> {
    work.require(Right::Browse, &Scope::domain(&old.domain))?;
    work.read(|tx| Ok((work.form(tx, old)?, work.form(tx, new)?)))
}

fn compare_templates(work: &Work, CompareTemplates { old, new, language }: CompareTemplates) -> Result<Comparison> {
    let (old, new) = forms(work, &old, &new)?;
    comparison::compare(&old, &new, language.as_ref())
}

fn print_comparison(work: &Work, order: PrintComparison) -> Result<Pages> {
    let (old, new) = forms(work, &order.old, &order.new)?;
    let Comparison { title, subtitle, language, passages, .. } =
        comparison::compare(&old, &new, order.language.as_ref())?;
    let (printed, named): (Vec<_>, Vec<_>) =
        passages.into_iter().partition(|passage| order.whole || passage.fate != Fate::Same);
    let mut sections = Vec::from_iter(printed.into_iter().map(|passage| section(passage, &language)));
    sections.extend((!named.is_empty()).then(|| Section {
        heading: PHRASES.say(&language, "unchanged", &[]),
        notes: named.iter().map(|passage| passage.heading.word(&language)).collect(),
        runs: Vec::new(),
    }));
    let title = title.word(&language);
    let subtitle = subtitle.word(&language);
    let name = format!("{title} {} {} {language}", order.old.version, order.new.version);
    let created = new.domain.time_zone.at(work.now);
    let pdf = cdesk_forms::comparison(&cdesk_forms::Comparison { language, title, subtitle, created, sections })?;
    work.show(File::new(&name, "pdf", pdf), None)
}

fn section(passage: Passage, language: &Language) -> Section {
    let phrase = match passage.fate {
        Fate::Same => "heading.same",
        Fate::Changed => "heading.changed",
        Fate::Added => "heading.added",
        Fate::Removed => "heading.removed",
    };
    let change = |edit| match edit {
        Edit::Kept => Change::Kept,
        Edit::Added => Change::Added,
        Edit::Removed => Change::Removed,
    };
    Section {
        heading: PHRASES.say(language, phrase, &[("name", passage.heading.word(language))]),
        notes: passage.notes.iter().map(|note| note.word(language)).collect(),
        runs: passage.runs.into_iter().map(|run| Run { change: change(run.edit), text: run.text }).collect(),
    }
}
