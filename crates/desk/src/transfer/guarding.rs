//! What another desk has taken away can bring a yes back here, where more is known of the participant.
//!
//! A check was made by someone who may, and a removal that has passed the guard there arrives as such. Any other
//! removal is undone by a new event, which the next export carries back.

use cdesk_model::redaction::ERASED;
use cdesk_model::standing::Id;
use cdesk_model::{Changed, Document, Form, Problem, Result};
use cdesk_store::{AliasState, Event, Transaction};

use super::fault;
use crate::guard::{Concern, Gains, Watch};
use crate::quality;
use crate::work::Work;

/// Stores `merged` in the place of `ours`, and gives the warnings.
pub fn merge_document(
    work: &Work,
    tx: &Transaction,
    form: &Form,
    ours: &Document,
    merged: &Document,
) -> Result<Vec<Problem>> {
    let put = |document: &Document| tx.merge_document(form, document, Event::new("document.received", merged.id));
    let watch = || Watch::begin(work, tx, &form.domain.name, ours.ids.iter());
    let removed = Vec::from_iter(ours.ids.iter().filter(|id| !id.is_in(&merged.ids)));
    let is_rejected = merged.qc != ours.qc && !form.domain.settings.quality_control.counts(&merged.qc.kind);
    if removed.is_empty() && !is_rejected {
        return put(merged).map(|()| Vec::new());
    }

    let before = watch()?;
    put(merged)?;
    let gains = before.end(tx, Concern::YesReturns)?;
    let unguarded = Vec::from_iter(removed.into_iter().filter(|id| !was_guarded(merged, id)));
    if gains.is_empty() {
        Ok(Vec::new())
    } else if is_rejected || unguarded.is_empty() {
        note_arrival(tx, &gains, merged.id).map(|warning| vec![warning])
    } else {
        for id in &unguarded {
            quality::put_id_back(work, tx, merged.id, id)?;
        }
        Ok(unguarded.iter().map(|id| fault::removal_undone(id.written(), gains.who())).collect())
    }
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
    if theirs.holds() || !tx.is_news(domain, theirs)? {
        return tx.merge_alias_state(domain, theirs);
    }
    let before = Watch::begin(work, tx, domain, [theirs.main.clone(), theirs.alias.clone()])?;
    let changed = tx.merge_alias_state(domain, theirs)?;
    let gains = before.end(tx, Concern::YesReturns)?;
    if gains.is_empty() {
        Ok(changed)
    } else if theirs.guarded {
        warnings.push(note_arrival(tx, &gains, format!("domain {domain}"))?);
        Ok(changed)
    } else {
        tx.add_alias(domain, &theirs.main, &theirs.alias)?;
        warnings.push(fault::removal_undone(theirs.alias.written(), gains.who()));
        Ok(false)
    }
}

fn note_arrival(tx: &Transaction, gains: &Gains, subject: impl ToString) -> Result<Problem> {
    tx.audit(gains.event("guard.received", subject, ""))?;
    Ok(fault::yes_has_returned(gains.who(), gains.what(|row| &row.policies)))
}
