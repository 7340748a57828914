//! A document as lists and its own page show it. Dates are worded here, in the domain's zone, so that they are the
//! same on every screen.

use cdesk_model::{
    Answer, ConsentStatus, Document, DocumentId, Fact, Form, Ids, Item, Language, Localized, Moment, Part, Role,
    Signature, Strokes, TemplateKey, TemplateType, dates,
};
use cdesk_permission::{Check, Record};
use serde::Serialize;
use ts_rs::TS;

use crate::records::labels::{Labelled, qc_type};

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct DocumentRow {
    pub id: DocumentId,
    pub domain: String,
    pub template: TemplateKey,
    pub label: Localized<String>,
    pub version: String,
    pub kind: TemplateType,
    pub kind_label: Localized<String>,
    pub ids: Ids,
    pub consent_date: Moment,
    /// The day on which participant or representative signed, else that of the consent date.
    pub day: Localized<String>,
    pub qc: Labelled,
    /// False while its quality control says that it counts for nothing.
    pub counts: bool,
    /// By module name.
    pub answers: std::collections::BTreeMap<String, Answer>,
    /// How many modules with policies were answered so.
    pub yes: usize,
    pub no: usize,
    /// Signed on the screen.
    pub drawn: bool,
    pub scans: usize,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct DocumentView {
    pub row: DocumentRow,
    /// Labels with their values, as are `fields`.
    pub ids: Vec<(Localized<String>, String)>,
    pub language: Language,
    pub answers: Vec<GivenAnswer>,
    pub fields: Vec<(Localized<String>, String)>,
    pub signatures: Vec<GivenSignature>,
    pub scan_names: Vec<String>,
    /// How the participant got their copy.
    pub copy: Option<cdesk_model::CopyKind>,
    /// The day from which it counts.
    pub valid_from: Localized<String>,
    /// The last whole day, if the document as a whole ends.
    pub valid_until: Option<Localized<String>>,
    /// It was taken after consents that bear a later day, and outranks them.
    pub outranks: bool,
    pub organization: String,
    pub comment: String,
    pub recorded_by: String,
    pub stored_at: Localized<String>,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct GivenAnswer {
    pub module: Labelled,
    pub status: Answer,
    pub class: ConsentStatus,
    pub status_label: Localized<String>,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct GivenSignature {
    pub role: Role,
    pub label: Localized<String>,
    pub name: String,
    pub place: String,
    pub signed_at: Localized<String>,
    /// Fitted into 300 by 100. Absent for a signature on paper.
    pub strokes: Option<Strokes>,
    pub confirmation: Option<cdesk_model::Confirmation>,
}

impl std::fmt::Debug for GivenSignature {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "<signature of the {}>", self.role)
    }
}

/// A document that only says no does not wait for its check.
pub fn counts(form: &Form, document: &Document) -> bool {
    match Check::of(&form.domain.settings.quality_control, document) {
        Check::Counts => true,
        Check::Pending => !document.has_yes(form),
        Check::Rejected => false,
    }
}

impl DocumentRow {
    pub(crate) fn of(form: &Form, document: &Document) -> Self {
        let answers = || form.parts.iter().filter(|part| part.holds_policies()).map(|part| document.answer(part));
        let day = form.domain.time_zone.day_of(dates::decision_date(form, document));
        Self {
            id: document.id,
            domain: form.domain.name.clone(),
            template: document.template.clone(),
            label: form.template.label(),
            version: form.template.printed_version(),
            kind: document.kind(form),
            kind_label: Localized::said(document.kind(form)),
            ids: document.ids.clone(),
            consent_date: document.consent_date,
            day: Localized::worded(|language| day.written(language)),
            qc: qc_type(&document.qc.kind),
            counts: counts(form, document),
            answers: document.answers.clone(),
            yes: answers().filter(|status| status.is_yes()).count(),
            no: answers().filter(|status| status.is_no()).count(),
            drawn: document.is_drawn(),
            scans: document.scans.len(),
        }
    }
}

impl DocumentView {
    pub(crate) fn of(form: &Form, document: &Document) -> Self {
        let zone = &form.domain.time_zone;
        let ids = form.domain.id_types.iter().filter_map(|id| Some((id.label(), document.ids.written(&id.name)?)));
        let fields = form.template.fields.iter().filter_map(|field| {
            let value = document.fields.get(&field.name)?;
            let choice = field.choices.iter().find(|choice| choice.value == *value);
            Some((field.label(), choice.map_or(value.clone(), |choice| choice.label().word(&document.language))))
        });
        let asked = form.parts.iter().filter(|part| part.asks() || part.holds_policies());
        let record = Record::of(form, document);
        let first_day = zone.day_of(if record.has_yes() { record.yes_from } else { record.start_of_no(None) });
        // A no never ends.
        let end = dates::document_end(form, document).filter(|_| record.has_yes());
        let last_day = end.map(|end| dates::last_whole_day(end, zone));
        Self {
            row: DocumentRow::of(form, document),
            ids: ids.collect(),
            language: document.language.clone(),
            answers: asked.map(|part| GivenAnswer::of(part, document.answer(part))).collect(),
            fields: fields.collect(),
            signatures: document.signatures.iter().map(|signature| GivenSignature::of(form, signature)).collect(),
            scan_names: document.scans.iter().map(|scan| scan.file_name.clone()).collect(),
            copy: document.copy.as_ref().map(|copy| copy.kind),
            valid_from: Localized::worded(|language| first_day.written(language)),
            valid_until: last_day.map(|day| Localized::worded(|language| day.written(language))),
            outranks: !document.outranks.is_empty(),
            organization: document.organization.clone(),
            comment: document.comment.clone(),
            recorded_by: document.recorded_by.clone(),
            stored_at: Localized::worded(|language| zone.written(document.stored_at, language)),
        }
    }
}

impl GivenAnswer {
    pub(crate) fn of(part: &Part, status: Answer) -> Self {
        let module = Labelled { name: part.name().to_owned(), label: part.module.label() };
        Self { module, status, class: status.status(), status_label: Localized::said(status) }
    }
}

impl GivenSignature {
    pub(crate) fn of(form: &Form, signature: &Signature) -> Self {
        Self {
            role: signature.role.clone(),
            label: form.signer_label(&signature.role),
            name: signature.name.clone(),
            place: signature.place.clone(),
            signed_at: Localized::worded(|language| signature.signed_at.written(&form.domain.time_zone, language)),
            strokes: signature.strokes.as_ref().map(|strokes| Strokes(strokes.fitted(300.0, 100.0))),
            confirmation: signature.confirmation.clone(),
        }
    }
}
