//! Reading and answering: everything that is saved at a touch.

use cdesk_model::draft::{Attempt, Draft, Medium};
use cdesk_model::fault::{answer_not_offered, field_unknown, module_unknown, signature_unusable};
use cdesk_model::{Answer, Form, Item, Language, Part, Result, Strokes};
use serde::Deserialize;
use ts_rs::TS;

use super::{ChangeDraft, DraftView, PreviewDraft, PreviewEffect, ShowDraft, ShowDraftForm, edit, fault, open};
use crate::jobs::capture::screen::FormView;
use crate::kernel::work::Work;
use crate::records::drafts::review::Review;
use crate::records::status::{SaveEffect, WithdrawalPreview, preview_of};

#[derive(Deserialize, TS)]
#[serde(tag = "kind", rename_all = "camelCase", deny_unknown_fields)]
pub enum DraftChange {
    /// Several modules at once for "withdraw everything". No answer clears the mark.
    Answer {
        modules: Vec<String>,
        answer: Option<Answer>,
    },
    Field {
        name: String,
        value: String,
    },
    BirthDate {
        value: String,
    },
    Language {
        language: Language,
    },
    Page {
        page: String,
    },
    /// "I have a question".
    Flag {
        page: String,
    },
    /// An answer to a comprehension question.
    Attempt {
        module: String,
        question: usize,
        choice: usize,
    },
    /// The signature so far.
    Ink {
        strokes: Strokes,
    },
    /// Gives the pen back unsigned.
    DropPen,
}

impl DraftChange {
    fn changes_content(&self) -> bool {
        matches!(self, Self::Answer { .. } | Self::Field { .. } | Self::BirthDate { .. } | Self::Language { .. })
    }
}

pub fn show_draft(work: &Work, ShowDraft { draft }: ShowDraft) -> Result<DraftView> {
    work.read(|tx| {
        let (form, draft) = open(work, tx, draft)?;
        DraftView::of(work, tx, &form, &draft)
    })
}

pub fn show_draft_form(work: &Work, ShowDraftForm { draft }: ShowDraftForm) -> Result<FormView> {
    let (form, draft) = work.read(|tx| open(work, tx, draft))?;
    Ok(FormView::of(&form, &form.language(draft.entry.language.as_ref())?))
}

pub fn preview_draft(work: &Work, PreviewDraft { draft }: PreviewDraft) -> Result<WithdrawalPreview> {
    work.read(|tx| {
        let (form, draft) = open(work, tx, draft)?;
        preview_of(work, tx, &form, &Review::of(work, tx, &form, &draft)?.document)
    })
}

pub fn preview_effect(work: &Work, PreviewEffect { draft }: PreviewEffect) -> Result<SaveEffect> {
    work.read(|tx| {
        let (form, draft) = open(work, tx, draft)?;
        let document = Review::of(work, tx, &form, &draft)?.document;
        Ok(SaveEffect::of(&tx.participant_with(&document)?, document.id, form.domain.time_zone.at(work.now)))
    })
}

pub fn change_draft(work: &Work, ChangeDraft { draft, change }: ChangeDraft) -> Result<DraftView> {
    edit(work, draft, |_, form, draft| apply(form, draft, change))
}

fn apply(form: &Form, draft: &mut Draft, change: DraftChange) -> Result<()> {
    if change.changes_content() {
        if draft.is_frozen() {
            return Err(fault::draft_frozen().into());
        }
        // Strokes drawn so far were meant for what stood there before.
        draft.pen = None;
    }
    match change {
        DraftChange::Answer { modules, answer } => {
            modules.iter().try_for_each(|module| mark(form, draft, part(form, module)?, answer))?;
        }
        DraftChange::Field { name, value } => {
            let known = Vec::from_iter(form.template.fields.iter().map(|field| &field.name));
            if !known.contains(&&name) {
                return Err(field_unknown(name, known).into());
            }
            draft.entry.fields.insert(name, value);
        }
        DraftChange::BirthDate { value } => draft.birth_date = value,
        DraftChange::Language { language } => draft.entry.language = Some(form.language(Some(&language))?),
        DraftChange::Page { page } => draft.page = page,
        DraftChange::Flag { page } => draft.flagged.extend([page]),
        DraftChange::Attempt { module, question, choice } => {
            let asked = part(form, &module)?.module.questions.get(question);
            asked.and_then(|asked| asked.choices.get(choice)).ok_or_else(fault::choice_unknown)?;
            draft.attempts.push(Attempt { module, question, choice });
        }
        DraftChange::Ink { strokes } => {
            let pen = draft.pen.as_mut().ok_or_else(fault::pen_not_taken)?;
            if !strokes.is_drawable() {
                return Err(signature_unusable(form.signer_label(&pen.role), Strokes::MOST_POINTS).into());
            }
            pen.strokes = strokes;
        }
        DraftChange::DropPen => draft.pen = None,
    }
    Ok(())
}

fn part<'a>(form: &'a Form, name: &str) -> Result<&'a Part> {
    Ok(form.part(name).ok_or_else(|| module_unknown(name, Vec::from_iter(form.parts.iter().map(Part::name))))?)
}

fn mark(form: &Form, draft: &mut Draft, part: &Part, answer: Option<Answer>) -> Result<()> {
    let Some(answer) = answer else {
        draft.entry.answers.remove(part.name());
        return Ok(());
    };
    // A box may be left empty on paper, and a preset mark taken away on the screen.
    let may_be_blank = draft.medium == Medium::Paper || part.preset().is_some();
    if !(part.choices().contains(&answer) || (may_be_blank && answer == Answer::NotChosen)) {
        return Err(answer_not_offered(part.module.label(), answer, part.choices()).into());
    }
    if let Some(leader) = draft.leader(form, part).filter(|_| answer.is_yes()) {
        return Err(cdesk_model::fault::yes_without_parent(part.module.label(), leader.module.label()).into());
    }
    draft.entry.answers.insert(part.name().to_owned(), answer.to_string());
    Ok(())
}
