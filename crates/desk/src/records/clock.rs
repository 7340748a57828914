//! A clock never voids a no.

use cdesk_model::{Document, DocumentId, Form, Id, Localized, Problem, Result, Zone};
use cdesk_permission::{Origin, Participant, Record};
use cdesk_store::{Action, Event, Transaction};
use serde::Serialize;
use ts_rs::TS;

use crate::kernel::fault;
use crate::kernel::work::Work;

/// More only come up if the clock is years behind, and the participant's own are always named.
const MOST_OF_OTHERS: u32 = 1000;

operations! {
    /// Nothing unless the clock is behind the audit trail, and nobody has confirmed it since.
    show_clock(ShowClock {}) -> Option<ClockBehind> where Record;
    /// The device shows the right time, and it was the trail's later one that was wrong.
    confirm_clock(ConfirmClock {}) -> () where Record;
}

/// In the device's zone.
#[derive(Debug, Serialize, TS)]
pub struct ClockBehind {
    pub now: Localized<String>,
    pub trail: Localized<String>,
}

fn behind(work: &Work, tx: &Transaction) -> Result<Option<ClockBehind>> {
    let zone = Zone::of_device();
    let now = work.present();
    let written = |time| Localized::worded(|language| zone.written(zone.at(time), language));
    Ok(tx.clock_is_behind(now)?.map(|trail| ClockBehind { now: written(now), trail: written(trail) }))
}

fn show_clock(work: &Work, _: ShowClock) -> Result<Option<ClockBehind>> {
    work.read(|tx| behind(work, tx))
}

fn confirm_clock(work: &Work, _: ConfirmClock) -> Result<()> {
    work.audit(Event::on_device(Action::ClockConfirmed))
}

/// What stands in the way of dating a yes with this clock.
pub(crate) fn problem(work: &Work, tx: &Transaction) -> Result<Option<Problem>> {
    Ok(behind(work, tx)?.map(|ClockBehind { now, trail }| fault::clock_behind(now, trail)))
}

/// For a document that the clock dates: the consents on this device that bear a later day, if it holds a no.
/// Other people's are among them, since an alias or an id may show later that they are this person's.
pub(crate) fn outranked(work: &Work, tx: &Transaction, form: &Form, document: &Document) -> Result<Vec<DocumentId>> {
    if !document.has_no(form) {
        return Ok(Vec::new());
    }
    let domain = &form.domain.name;
    let zone = &form.domain.time_zone;
    let now = zone.at(work.now);
    let mut yeses = tx.participant_with(document)?.yeses_dated_after(now);
    yeses.extend(tx.consents_decided_after(domain, zone.end_of(zone.day_of(now)), MOST_OF_OTHERS)?);
    yeses.remove(&document.id);
    Ok(Vec::from_iter(yeses))
}

/// A yes that arrives dated in the future was signed under a wrong clock, and nobody knows whether before or after a no.
/// Left alone it would end that no when its day comes, so the participant's stored noes outrank it from now on.
pub(crate) fn outrank_future_yeses(
    work: &Work,
    tx: &Transaction,
    domain: &str,
    arrived: Vec<Id>,
    origins: &[Origin],
) -> Result<Vec<Problem>> {
    let mut warnings = Vec::new();
    tx.each_participant(domain, arrived, |participant| {
        let mut has_changed = false;
        for document in participant.documents.values() {
            let form = participant.forms.form(&document.template)?;
            if !document.has_no(&form) {
                continue;
            }
            let yeses = future_yeses(work, &participant, &Record::of(&form, document), origins);
            if !yeses.is_empty() {
                let mut document = document.clone();
                document.outranks.extend(yeses);
                document.outranks.sort();
                tx.merge_document(&form, &document, Event::about(document.id, Action::DocumentOutranks))?;
                has_changed = true;
            }
        }
        let ids = Vec::from_iter(participant.ids_in_order().iter().map(Id::written));
        warnings.extend(has_changed.then(|| crate::records::faults::status::consent_dated_ahead(ids)));
        Ok(())
    })?;
    Ok(warnings)
}

/// The consents of a later day than both today and the no, which it does not outrank yet.
fn future_yeses(work: &Work, participant: &Participant, no: &Record, origins: &[Origin]) -> Vec<DocumentId> {
    let now = participant.domain().time_zone.at(work.present());
    let mut yeses = Vec::from_iter(participant.yeses_dated_after(now.max(no.decided)));
    let origin = |yes: &DocumentId| match participant.record(*yes) {
        Some(_) => participant.documents.contains_key(yes).then_some(Origin::Document),
        None => (!participant.drafts.contains_key(yes)).then_some(Origin::TrustCenter),
    };
    yeses.retain(|yes| origin(yes).is_some_and(|origin| origins.contains(&origin)) && !no.outranks.contains(yes));
    yeses
}
