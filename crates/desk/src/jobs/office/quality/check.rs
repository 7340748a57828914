//! Giving a document a result.

use std::collections::BTreeSet;

use cdesk_model::fault::qc_unknown;

use cdesk_model::{
    Document, Error, Form, Localized, Problem, QcProblem, QcProblemKind, QcRecord, QualityControl, QualityResult,
    Result,
};
use cdesk_permission::{Participant, Record, connects};
use cdesk_store::{Action, Event, Transaction};
use serde::Serialize;
use ts_rs::TS;

use super::{CheckDocument, PreviewCheck, fault, remark};
use crate::kernel::work::Work;
use crate::records::guard::{GainRow, Gains, GuardMode, GuardSnapshot, GuardedRisk};

const MOST_PROBLEMS: usize = 50;

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct QcEffect {
    /// The policies that become permitted under one of the person's ids, now or later.
    pub gained: Vec<Localized<String>>,
    /// Those that cease to be.
    pub lost: Vec<Localized<String>>,
    /// The gain comes from a no that ceases to count, so the check must pass the guard.
    pub yes_returns: bool,
    /// Who then gains what.
    pub gains: Vec<GainRow>,
    pub warnings: Vec<Problem>,
}

pub fn preview_check(work: &Work, PreviewCheck { id, result }: PreviewCheck) -> Result<QcEffect> {
    work.store()?.dry_run(work.actor()?, |tx| {
        let (form, document) = work.document(tx, id)?;
        let check = new_check(work, &form, &document, result)?;
        apply(work, tx, &form, document, check, || Ok(GuardMode::Preview))
    })
}

pub fn check_document(work: &Work, input: CheckDocument) -> Result<QcEffect> {
    let CheckDocument { id, result, reason, problems, allow_yes } = input;
    let tidy = |problem: QcProblem| Ok(QcProblem { note: remark(&problem.note)?, ..problem });
    let problems = problems.into_iter().flatten().map(tidy).collect::<Result<_>>()?;
    let reason = remark(&reason.unwrap_or_default())?;
    work.act(|tx| {
        let (form, document) = work.document(tx, id)?;
        let check = QcRecord { reason: reason.clone(), problems, ..new_check(work, &form, &document, result)? };
        require_explanation(&form.domain.settings.quality_control, &document.qc, &check)?;
        let guard_mode = || if allow_yes == Some(true) { GuardMode::open(&reason) } else { Ok(GuardMode::Closed) };
        apply(work, tx, &form, document, check, guard_mode)
    })
}

fn new_check(work: &Work, form: &Form, document: &Document, result: String) -> Result<QcRecord> {
    let results = form.domain.settings.quality_control.results();
    if !results.contains(&result.as_str()) {
        return Err(qc_unknown(result, results).into());
    }
    // Desks merge their checks by time. The first result is no check, and always comes first.
    let last = Some(document.qc.at).filter(|_| !document.qc_history.is_empty());
    Ok(QcRecord::new(result, work.user()?.name.clone(), form.domain.time_zone.at(work.now).after(last)))
}

/// `guard_mode` is asked only if a yes returns.
fn apply(
    work: &Work,
    tx: &Transaction,
    form: &Form,
    mut document: Document,
    check: QcRecord,
    guard_mode: impl FnOnce() -> Result<GuardMode>,
) -> Result<QcEffect> {
    let domain = &form.domain;
    let snapshot = GuardSnapshot::begin(work, tx, &domain.name, document.ids.iter())?;
    let connected = connects(domain, &document);
    let participant = tx.owner_of(&document)?;
    let checked = Action::DocumentChecked {
        from: document.qc.kind.clone(),
        to: check.kind.clone(),
        reason: check.reason.clone(),
    };
    document.check(check);
    tx.put_document(form, &document, Event::about(document.id, checked))?;
    if !connected && document.has_yes(form) {
        let others = tx.owner_of(&document)?.mixed_up_by(document.id);
        if !others.is_empty() {
            return Err(crate::kernel::fault::id_conflict(Vec::from_iter(others.iter().map(|id| &id.value))).into());
        }
    }

    let gains = snapshot.end(tx, GuardedRisk::YesReturns)?;
    // A consent that passes its check is a later signed consent, and needs no guard.
    let yes_returns = !gains.is_empty() && !domain.settings.quality_control.counts(&document.qc.kind);
    if yes_returns {
        guard_mode()?.admit(work, tx, &gains, document.id)?;
    }
    let warnings = Vec::from_iter(cut_off(tx, &participant, &document)?);
    let Gains { gained, lost, rows, .. } = gains;
    Ok(QcEffect { gained, lost, yes_returns, gains: if yes_returns { rows } else { Vec::new() }, warnings })
}

/// If the invalidated form was all that connected a no with its owner, the corrected form must carry that id again.
fn cut_off(tx: &Transaction, before: &Participant, document: &Document) -> Result<Option<Problem>> {
    let after = tx.owner_of(document)?;
    let noes = before.records.iter().filter(|record| record.denies() && record.document != document.id);
    let lost = Vec::from_iter(noes.filter(|no| no.ids.is_disjoint(&after.ids)));
    // A no with a main id of its own is simply someone else's.
    let is_nameless = |no: &&&Record| no.ids.iter().all(|id| id.kind != before.domain().main_type());
    let ids = BTreeSet::from_iter(lost.iter().filter(is_nameless).flat_map(|no| &no.ids).map(|id| &id.value));
    Ok((!ids.is_empty()).then(|| fault::no_cut_off(Vec::from_iter(ids))))
}

/// Whoever reads the history must learn why a document ceased to count, or counts again.
fn require_explanation(quality: &QualityControl, before: &QcRecord, check: &QcRecord) -> Result<()> {
    let has_open_problems = check.problems.iter().any(|problem| !problem.resolved);
    let is_rejected = quality.rejects(&check.kind);
    let ceases_to_count = quality.counts(&before.kind) && !quality.counts(&check.kind);
    let needs_reason = if check.result() == QualityResult::Invalidated {
        true
    } else if is_rejected {
        !has_open_problems
    } else {
        quality.rejects(&before.kind) || ceases_to_count
    };
    let is_unexplained = |problem: &QcProblem| problem.kind == QcProblemKind::Other && problem.note.is_empty();
    let found = [
        (needs_reason && check.reason.is_empty()).then(fault::reason_missing),
        (check.result() == QualityResult::NoFaults && has_open_problems).then(fault::problems_open),
        check.problems.iter().any(is_unexplained).then(fault::problem_unexplained),
        (check.problems.len() > MOST_PROBLEMS).then(|| fault::too_many_problems(MOST_PROBLEMS)),
    ];
    Error::if_any(found.into_iter().flatten().collect())
}
