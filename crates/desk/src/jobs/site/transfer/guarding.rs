//! What another desk has taken away can bring a yes back here, where more is known of the participant.
//!
//! A check was made by someone who may, and a removal that has passed the guard there arrives as such. Any other
//! removal is undone by a new event, which the next export carries back.

use cdesk_model::redaction::ERASED;
use cdesk_model::{Changed, Document, Form, Id, Problem, QcRecord, Result};
use cdesk_store::{Action, AliasState, Event, Transaction};

use super::fault;
use crate::kernel::work::Work;
use crate::records::guard::{GainRow, Gains, GuardSnapshot, GuardedRisk};
use crate::records::later_changes;

/// Stores `merged` in the place of `ours`, and gives the warnings.
pub fn merge_document(
    work: &Work,
    tx: &Transaction,
    form: &Form,
    ours: &Document,
    merged: &Document,
) -> Result<Vec<Problem>> {
    if let Some(restored) = with_rejection_restored(form, merged) {
        let warnings = merge_document(work, tx, form, ours, &restored)?;
        return Ok([warnings, vec![fault::rejection_restored(merged.id)]].concat());
    }
    let put =
        |document: &Document| tx.merge_document(form, document, Event::about(merged.id, Action::DocumentReceived));
    let snapshot = || GuardSnapshot::begin(work, tx, &form.domain.name, ours.ids.iter());
    let removed = Vec::from_iter(ours.ids.iter().filter(|id| !id.is_in(&merged.ids)));
    let is_rejected = merged.qc != ours.qc && !form.domain.settings.quality_control.counts(&merged.qc.kind);
    if removed.is_empty() && !is_rejected {
        let added = Vec::from_iter(merged.ids.iter().filter(|id| !id.is_in(&ours.ids)));
        return noting_ended_noes(work, tx, &form.domain.name, added, || put(merged));
    }

    let before = snapshot()?;
    put(merged)?;
    let gains = before.end(tx, GuardedRisk::YesReturns)?;
    let unguarded = Vec::from_iter(removed.into_iter().filter(|id| !was_guarded(merged, id)));
    if gains.is_empty() {
        Ok(Vec::new())
    } else if is_rejected || unguarded.is_empty() {
        note_arrival(tx, &gains, merged.id).map(|warning| vec![warning])
    } else {
        for id in &unguarded {
            later_changes::put_id_back(work, tx, merged.id, id)?;
        }
        Ok(unguarded.iter().map(|id| fault::removal_undone(id.written(), gains.who())).collect())
    }
}

/// To make a rejected consent count again takes a reason. A check that has none was made without knowing of the
/// rejection, which is therefore entered again after it.
fn with_rejection_restored(form: &Form, merged: &Document) -> Option<Document> {
    let quality = &form.domain.settings.quality_control;
    let checks = merged.qc_history.iter().chain([&merged.qc]).rev();
    let mut deliberate = checks.filter(|check| quality.rejects(&check.kind) || !check.reason.is_empty());
    let rejection = deliberate.next().filter(|check| quality.rejects(&check.kind) && **check != merged.qc)?;
    let mut restored = merged.has_yes(form).then(|| merged.clone())?;
    restored.check(QcRecord { at: merged.qc.at.after(Some(merged.qc.at)), ..rejection.clone() });
    Some(restored)
}

/// For what joins ids: a later yes that was signed under other ids may end a no that the other desk never saw.
fn noting_ended_noes(
    work: &Work,
    tx: &Transaction,
    domain: &str,
    ids: Vec<Id>,
    join: impl FnOnce() -> Result<()>,
) -> Result<Vec<Problem>> {
    let before = GuardSnapshot::begin(work, tx, domain, ids)?;
    join()?;
    let gains = before.end(tx, GuardedRisk::NoIsEnded)?;
    if !gains.is_empty() {
        tx.audit(Event::in_domain(domain, Action::GuardNoted { policies: gains.policies() }))?;
    }
    Ok(gains.rows.iter().map(GainRow::link_warning).collect())
}

fn was_guarded(document: &Document, id: &Id) -> bool {
    // The other desk may have erased whose id it was.
    let removals = [id.clone(), Id::new(&id.kind, ERASED)].map(Changed::IdRemoved);
    let removal = document.later.iter().rfind(|change| removals.contains(&change.what));
    removal.is_some_and(|removal| removal.guarded)
}

/// Says whether the link has changed.
pub fn merge_alias(
    work: &Work,
    tx: &Transaction,
    domain: &str,
    theirs: &AliasState,
    warnings: &mut Vec<Problem>,
) -> Result<bool> {
    if !tx.is_news(domain, theirs)? {
        return Ok(false);
    }
    if theirs.holds() {
        let mut changed = false;
        let link = || tx.merge_alias_state(domain, theirs).map(|is_new| changed = is_new);
        warnings.extend(noting_ended_noes(work, tx, domain, vec![theirs.main.clone(), theirs.alias.clone()], link)?);
        return Ok(changed);
    }
    let before = GuardSnapshot::begin(work, tx, domain, [theirs.main.clone(), theirs.alias.clone()])?;
    let changed = tx.merge_alias_state(domain, theirs)?;
    let gains = before.end(tx, GuardedRisk::YesReturns)?;
    if gains.is_empty() {
        Ok(changed)
    } else if theirs.guarded {
        warnings.push(note_arrival(tx, &gains, Event::domain_subject(domain))?);
        Ok(changed)
    } else {
        tx.add_alias(domain, &theirs.main, &theirs.alias)?;
        warnings.push(fault::removal_undone(theirs.alias.written(), gains.who()));
        Ok(false)
    }
}

fn note_arrival(tx: &Transaction, gains: &Gains, subject: impl ToString) -> Result<Problem> {
    tx.audit(Event::about(subject, Action::GuardReceived { policies: gains.policies() }))?;
    Ok(fault::yes_has_returned(gains.who(), gains.what(|row| &row.policies)))
}
