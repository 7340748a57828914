//! A form as the tablet shows it: one language, with its rich text read into the tree that the PDF is drawn from too.

use cdesk_model::richtext::Block;
use cdesk_model::{
    Answer, ConsentStatus, Fact, Field, FieldType, Form, Html, Item, Language, Localized, MediaType, Part, Result,
    Role, TemplateKey, TemplateType,
};
use serde::Serialize;
use ts_rs::TS;

pub use super::form_pages::{PageKind, PageView};
use super::form_pages::{pages_of, sole_box};
use crate::kernel::operation::Scope;
use crate::kernel::work::Work;

operations! {
    /// In the main language unless another is named.
    show_form(ShowForm { template: TemplateKey, language: Option<Language> }) -> FormView
        where Browse in Scope::domain(&template.domain);
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct FormView {
    pub key: TemplateKey,
    pub kind: TemplateType,
    pub label: String,
    pub version: String,
    pub language: Language,
    pub languages: Vec<Language>,
    pub right_to_left: bool,
    /// A `data:` address.
    pub logo: Option<String>,
    pub title: Vec<Block>,
    pub header: Vec<Block>,
    pub footer: Vec<Block>,
    pub contact: String,
    pub modules: Vec<ModuleView>,
    /// How the tablet divides the form.
    pub pages: Vec<PageView>,
    pub fields: Vec<FieldView>,
    pub signers: Vec<SignerView>,
    pub asks_birth_date: bool,
    pub wet_ink: bool,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ModuleView {
    pub name: String,
    pub label: String,
    pub title: Vec<Block>,
    pub short_text: String,
    pub text: Vec<Block>,
    /// Empty for a module that is only text.
    pub answers: Vec<AnswerView>,
    /// The one of `answers` that is ticked or left empty. Absent where it takes a decision between answers.
    pub sole_box: Option<Answer>,
    /// The one of `answers` that "mark all" gives.
    pub no_answer: Option<Answer>,
    pub preset: Option<Answer>,
    pub mandatory: bool,
    /// The module without whose yes this one cannot be a yes.
    pub parent: Option<String>,
    pub questions: Vec<QuestionView>,
}

#[derive(Debug, Serialize, TS)]
pub struct AnswerView {
    pub status: Answer,
    pub class: ConsentStatus,
    pub label: String,
}

/// Without the right choice, which only the desk knows.
#[derive(Debug, Serialize, TS)]
pub struct QuestionView {
    pub text: String,
    pub choices: Vec<String>,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct FieldView {
    pub name: String,
    pub label: String,
    pub kind: FieldType,
    pub required: bool,
    /// How to write a date, such as `TT.MM.JJJJ`.
    pub date_hint: Option<String>,
    /// Values with their labels, for a single choice.
    pub choices: Vec<(String, String)>,
}

#[derive(Debug, Serialize, TS)]
pub struct SignerView {
    pub role: Role,
    pub label: String,
    pub required: bool,
}

fn show_form(work: &Work, ShowForm { template, language }: ShowForm) -> Result<FormView> {
    let form = work.read(|tx| work.form(tx, &template))?;
    Ok(FormView::of(&form, &form.language(language.as_ref())?))
}

fn blocks(text: &Localized<Html>, language: &Language) -> Vec<Block> {
    text.get(language).map(Html::blocks).unwrap_or_default()
}

impl FormView {
    pub(crate) fn of(form: &Form, language: &Language) -> Self {
        let template = &form.template;
        let logo = form.domain.logo.as_ref();
        let signers = template.signers.iter().map(|signer| SignerView {
            role: signer.role.clone(),
            label: form.signer_label(&signer.role).word(language),
            required: signer.required,
        });
        Self {
            key: template.key.clone(),
            kind: template.kind,
            label: template.label().word(language),
            version: template.printed_version(),
            language: language.clone(),
            languages: template.languages(),
            right_to_left: language.is_right_to_left(),
            logo: logo.and_then(|logo| Some(format!("data:{};base64,{logo}", MediaType::of_image(&logo.0)?.mime()))),
            title: blocks(&template.title, language),
            header: blocks(&template.header, language),
            footer: blocks(&template.footer, language),
            contact: template.contact.get(language).cloned().unwrap_or_default(),
            modules: form.parts.iter().map(|part| ModuleView::of(form, part, language)).collect(),
            pages: pages_of(form, language),
            fields: template.fields.iter().map(|field| FieldView::of(field, language)).collect(),
            signers: signers.collect(),
            asks_birth_date: form.ends_at_age().is_some(),
            wet_ink: template.wet_ink,
        }
    }
}

impl ModuleView {
    fn of(form: &Form, part: &Part, language: &Language) -> Self {
        let module = &part.module;
        let answer = |status: Answer| AnswerView { status, class: status.status(), label: status.word(language) };
        let questions = module.questions.iter().map(|question| QuestionView {
            text: question.text.word(language),
            choices: question.choices.iter().map(|choice| choice.word(language)).collect(),
        });
        Self {
            name: part.name().to_owned(),
            label: module.label().word(language),
            title: blocks(&module.title, language),
            short_text: module.short_text.get(language).cloned().unwrap_or_default(),
            text: blocks(&module.text, language),
            answers: part.choices().into_iter().map(answer).collect(),
            sole_box: sole_box(form, part),
            no_answer: part.choices().into_iter().find(|answer| answer.is_no() || *answer == Answer::Refused),
            preset: part.preset(),
            mandatory: part.assigned.mandatory && part.asks(),
            parent: form.parent_of(part).map(|parent| parent.name().to_owned()),
            questions: questions.collect(),
        }
    }
}

impl FieldView {
    fn of(field: &Field, language: &Language) -> Self {
        Self {
            name: field.name.clone(),
            label: field.label().word(language),
            kind: field.kind,
            required: field.required,
            date_hint: (field.kind == FieldType::Date).then(|| field.pattern().word(language)),
            choices: field.choices.iter().map(|choice| (choice.value.clone(), choice.label().word(language))).collect(),
        }
    }
}
