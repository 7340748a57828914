//! Giving a document a result.

use cdesk_model::fault::{document_unknown, qc_unknown};
use cdesk_model::{Document, DocumentId, QcProblem, QcProblemKind, QcRecord, QualityControl, Refusal, Result, Study};
use cdesk_store::{Event, Transaction};

use super::person::{Person, QcEffect};
use super::{CheckDocument, PreviewCheck, fault, remark};
use crate::work::Work;

const MOST_PROBLEMS: usize = 50;

pub fn preview_check(work: &Work, PreviewCheck { id, result }: PreviewCheck) -> Result<QcEffect> {
    work.read(|tx| {
        let (study, document) = with_study(work, tx, id)?;
        effect(work, tx, &study, &document, &result)
    })
}

pub fn check_document(work: &Work, input: CheckDocument) -> Result<QcEffect> {
    let CheckDocument { id, result, reason, problems, allow_yes } = input;
    let tidy = |problem: QcProblem| Ok(QcProblem { note: remark(&problem.note)?, ..problem });
    let problems = problems.into_iter().flatten().map(tidy).collect::<Result<_>>()?;
    let reason = remark(&reason.unwrap_or_default())?;
    work.act(|tx| {
        let (study, mut document) = with_study(work, tx, id)?;
        let effect = effect(work, tx, &study, &document, &result)?;
        let (inspector, at) = (work.user()?.name.clone(), study.domain.time_zone.at(work.now));
        // Desks merge their checks by time. The first result is no check, and always comes first.
        let at = at.after(Some(document.qc.at).filter(|_| !document.qc_history.is_empty()));
        let check = QcRecord { kind: result, inspector, at, reason, problems };
        require_explanation(&study.domain.settings.quality_control, &document.qc, &check)?;
        if effect.yes_returns && allow_yes != Some(true) {
            return Err(fault::yes_would_return(&effect.gained).into());
        }
        let note = format!("{}; {}; {}", document.qc.kind, check.kind, check.reason);
        document.check(check);
        let event = Event::new("document.checked", id).note(note.trim_end_matches("; "));
        tx.put_document(&study.form(&document.template)?, &document, event).map(|()| effect)
    })
}

pub fn with_study(work: &Work, tx: &Transaction, id: DocumentId) -> Result<(Study, Document)> {
    let document = tx.document(id)?.ok_or_else(|| document_unknown(id))?;
    Ok((work.study(tx, &document.template.domain)?, document))
}

fn effect(work: &Work, tx: &Transaction, study: &Study, document: &Document, result: &str) -> Result<QcEffect> {
    let results = study.domain.settings.quality_control.results();
    if !results.contains(&result) {
        return Err(qc_unknown(result, results).into());
    }
    Ok(Person::of(tx, study, document)?.effect_of_result(document.id, result, study.domain.time_zone.at(work.now)))
}

/// Whoever reads the history must learn why a document ceased to count, or counts again.
fn require_explanation(quality: &QualityControl, before: &QcRecord, check: &QcRecord) -> Result<()> {
    let has_open_problems = check.problems.iter().any(|problem| !problem.resolved);
    let needs_reason = match check.kind.as_str() {
        QualityControl::INVALIDATED => true,
        kind if quality.rejects(kind) => !has_open_problems,
        kind => quality.rejects(&before.kind) || (quality.counts(&before.kind) && !quality.counts(kind)),
    };
    let is_unexplained = |problem: &QcProblem| problem.kind == QcProblemKind::Other && problem.note.is_empty();
    let found = [
        (needs_reason && check.reason.is_empty()).then(fault::reason_missing),
        (check.kind == QualityControl::NO_FAULTS && has_open_problems).then(fault::problems_open),
        check.problems.iter().any(is_unexplained).then(fault::problem_unexplained),
        (check.problems.len() > MOST_PROBLEMS).then(|| fault::too_many_problems(MOST_PROBLEMS)),
    ];
    Refusal::if_any(found.into_iter().flatten().collect())
}
