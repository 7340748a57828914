//! A yes that is dated in the future was signed under a wrong clock. Nobody knows whether before or after a no, and
//! left alone it would end that no when its day comes.

use cdesk_model::standing::Id;
use cdesk_model::{DocumentId, Problem, Result};
use cdesk_permission::{Participant, Record};
use cdesk_store::{Event, Transaction};

use super::fault;
use crate::work::Work;

/// For the participants of whom documents have arrived: their stored noes outrank such yeses from now on.
pub fn outrank_future_yeses(work: &Work, tx: &Transaction, domain: &str, arrived: Vec<Id>) -> Result<Vec<Problem>> {
    let mut warnings = Vec::new();
    tx.each_participant(domain, arrived, |participant| {
        let mut has_changed = false;
        for document in participant.documents.values() {
            let form = participant.forms.form(&document.template)?;
            let yeses = future_yeses(work, &participant, &Record::of(&form, document));
            if document.has_no(&form) && !yeses.is_empty() {
                let mut document = document.clone();
                document.outranks.extend(yeses);
                document.outranks.sort();
                tx.merge_document(&form, &document, Event::new("document.outranks", document.id))?;
                has_changed = true;
            }
        }
        let ids = Vec::from_iter(participant.ids_in_order().iter().map(Id::written));
        warnings.extend(has_changed.then(|| fault::consent_dated_ahead(ids)));
        Ok(())
    })?;
    Ok(warnings)
}

/// The stored consents of a later day than both today and the no, which it does not outrank yet.
fn future_yeses(work: &Work, participant: &Participant, no: &Record) -> Vec<DocumentId> {
    let now = participant.domain().time_zone.at(work.now);
    let mut yeses = Vec::from_iter(participant.yeses_dated_after(now.max(no.decided)));
    yeses.retain(|yes| participant.documents.contains_key(yes) && !no.outranks.contains(yes));
    yeses
}
