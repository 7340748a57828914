//! What a withdrawal would leave permitted.

use cdesk_model::fault::code;
use cdesk_model::saving::{self, Circumstances, Origin};
use cdesk_model::{ConsentStatus, Document, DocumentId, Entry, Error, FaultCode, Form, Moment, Part, Result, Study};
use cdesk_permission::{Check, Inquiry, Record};
use cdesk_store::Transaction;
use serde::Serialize;
use ts_rs::TS;

use super::{ModuleStatus, PolicyStatus, PreviewWithdrawal};
use crate::kernel::work::Work;
use crate::records::clock;

/// The problems that leave it unclear who has marked what. Others only show that the form is not finished.
const UNREADABLE: [FaultCode; 6] = [
    code::module_unknown,
    code::answer_not_offered,
    code::ids_missing,
    code::id_type_unknown,
    code::id_empty,
    code::id_unusable,
];

#[derive(Debug, Serialize, TS)]
pub struct WithdrawalPreview {
    /// The template's modules that hold policies.
    pub modules: Vec<ModuleChange>,
    /// What stays permitted because the template does not cover it, even if everything is marked.
    pub untouched: Vec<PolicyStatus>,
    /// A no counts from the start, also where a yes waits for its check.
    pub counts: bool,
}

#[derive(Debug, Serialize, TS)]
pub struct ModuleChange {
    pub before: ModuleStatus,
    /// Where the withdrawal itself decides, `document` is an id that is not stored.
    pub after: ModuleStatus,
}

pub fn preview_withdrawal(work: &Work, input: PreviewWithdrawal) -> Result<WithdrawalPreview> {
    let PreviewWithdrawal { template, ids, answers } = input;
    work.read(|tx| {
        let form = work.study_forms(tx, &template.domain)?.form(&template)?;
        let answers = answers.into_iter().map(|(module, status)| (module, status.to_string())).collect();
        let mut withdrawal = unsaved(work, &form, &Entry { answers, ..Entry::new(template, ids) })?;
        withdrawal.outranks = clock::outranked(work, tx, &form, &withdrawal)?;
        preview_of(work, tx, &form, &withdrawal)
    })
}

/// With the document's own dates, which on paper may well be before the consent.
pub fn preview_of(work: &Work, tx: &Transaction, form: &Form, withdrawal: &Document) -> Result<WithdrawalPreview> {
    let participant = tx.participant_with(withdrawal)?;
    let study = &participant.forms.study;
    let record = Record::of(form, withdrawal);
    let now = form.domain.time_zone.at(work.now);
    let start = record.start_of_no(Some(now)).max(now);
    let inquiry = participant.about_owner_of(&record, Some(now));
    let before = modules(study, form, &inquiry.clone().without(withdrawal.id), now);
    let after = modules(study, form, &inquiry, start);

    let uncovered = participant.forms.policy_names().into_iter();
    let uncovered = uncovered.filter(|name| record.answers.iter().all(|answer| answer.policy != *name));
    let untouched = uncovered.map(|name| PolicyStatus::of(study, &name, inquiry.verdict(&name, start), start));
    Ok(WithdrawalPreview {
        modules: before.into_iter().zip(after).map(|(before, after)| ModuleChange { before, after }).collect(),
        untouched: untouched.filter(|policy| policy.verdict.status == ConsentStatus::Accepted).collect(),
        counts: record.check != Check::Rejected,
    })
}

fn unsaved(work: &Work, form: &Form, entry: &Entry) -> Result<Document> {
    let circumstances = Circumstances {
        id: DocumentId::random(),
        now: work.now,
        user: String::new(),
        site: String::new(),
        origin: Origin::Bedside,
        scans: Vec::new(),
    };
    let (document, mut problems) = saving::examine(form, entry, circumstances);
    problems.retain(|problem| UNREADABLE.iter().any(|code| problem.is(*code)));
    Error::if_any(problems).map(|()| document)
}

fn modules(study: &Study, form: &Form, inquiry: &Inquiry, at: Moment) -> Vec<ModuleStatus> {
    let status = |part: &Part| {
        let names = part.policies.iter().map(|policy| policy.key.policy_name());
        let policies = names.map(|name| PolicyStatus::of(study, &name, inquiry.verdict(&name, at), at));
        ModuleStatus::of(part, policies.collect())
    };
    form.parts.iter().filter(|part| part.holds_policies()).map(status).collect()
}
