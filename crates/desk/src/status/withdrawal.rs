//! What a withdrawal would leave permitted.

use cdesk_model::saving::{self, Circumstances, Origin};
use cdesk_model::standing::{Id, Options, Record, Standing};
use cdesk_model::{Class, Document, DocumentId, Entry, Form, Moment, Part, Refusal, Result, Study};
use serde::Serialize;
use ts_rs::TS;

use super::dossier::Archive;
use super::{ModuleStatus, PolicyStatus, PreviewWithdrawal};
use crate::work::Work;

/// The problems that leave it unclear what was marked. Others only show that the form is not finished.
const UNREADABLE: [&str; 2] = ["module_unknown", "answer_not_offered"];

#[derive(Debug, Serialize, TS)]
pub struct WithdrawalPreview {
    /// The template's modules that hold policies.
    pub modules: Vec<ModuleChange>,
    /// What stays permitted because the template does not cover it, even if everything is marked.
    pub untouched: Vec<PolicyStatus>,
    /// False if the domain counts a new document only once it has passed quality control. Until then nothing changes.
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
        let study = work.study(tx, &template.domain)?;
        let form = study.form(&template)?;
        let asked = Vec::from_iter(ids.iter().map(|(kind, value)| Id::new(kind, value)));
        let mut dossier = Archive::new(tx, &study).dossier(&asked)?;
        let answers = answers.into_iter().map(|(module, status)| (module, status.to_string())).collect();
        let withdrawal = Record::of(&form, &unsaved(work, &form, &Entry { answers, ..Entry::new(template, ids) })?);
        let counts = study.domain.settings.quality_control.counts(&withdrawal.qc);
        let (now, start, options) = (withdrawal.stored_at, withdrawal.legal_date, Options::default());

        let before = modules(&study, &form, &dossier.standing(&study.domain, &options), now);
        dossier.records.push(withdrawal);
        let standing = dossier.standing(&study.domain, &options);
        let after = modules(&study, &form, &standing, start);

        let is_covered = |name: &str| form.parts.iter().flat_map(|part| &part.policies).any(|p| p.key.name == name);
        let uncovered = options.policies(&study, None)?.into_iter().filter(|name| !is_covered(name));
        let untouched = uncovered.map(|name| PolicyStatus::of(&study, &standing, name, start));
        Ok(WithdrawalPreview {
            modules: before.into_iter().zip(after).map(|(before, after)| ModuleChange { before, after }).collect(),
            untouched: untouched.filter(|policy| policy.verdict.status == Class::Accepted).collect(),
            counts,
        })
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
    problems.retain(|problem| UNREADABLE.contains(&problem.code));
    Refusal::if_any(problems).map(|()| document)
}

fn modules(study: &Study, form: &Form, standing: &Standing, at: Moment) -> Vec<ModuleStatus> {
    let status = |part: &Part| {
        let policies = part.policies.iter().map(|policy| PolicyStatus::of(study, standing, &policy.key.name, at));
        ModuleStatus::of(part, policies.collect())
    };
    form.parts.iter().filter(|part| part.holds_policies()).map(status).collect()
}
