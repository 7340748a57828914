//! One attempt to get one document to a target, such that it arrives once however often this is cut short.

use cdesk_exchange::delivery::gics::Lookalike;
use cdesk_exchange::delivery::{FailureKind, Outcome};
use cdesk_model::{Digest, Result};
use cdesk_store::{Delivery, DeliveryState, Transaction};

use super::kinds::{Connection, Part, Receipt, send_parts};
use super::submission::{Submission, evidence};
use super::targets::StoredTarget;
use crate::kernel::work::Work;
use crate::records::outbox_notes::{LastAttempt, Notes};

pub struct Attempt<'a> {
    pub work: &'a Work<'a>,
    pub connection: &'a mut dyn Connection,
    pub stored_target: &'a mut StoredTarget,
    pub submission: &'a Submission<'a>,
    /// Of the document as it is now.
    pub fingerprint: &'a Digest,
    pub delivery: &'a mut Delivery<Notes>,
}

pub struct Arrival {
    pub receipt: Receipt,
    /// Of what has arrived. An earlier attempt may have sent it, and the document may have changed since.
    pub fingerprint: Digest,
}

impl Attempt<'_> {
    pub fn make(mut self) -> Outcome<Arrival> {
        self.ensure_template()?;
        if let Some(arrival) = self.earlier_arrival()? {
            return Ok(arrival);
        }
        let parts = self.write_down()?;
        let receipt = send_parts(&parts, |part| self.connection.send(self.submission.form, part))?;
        Ok(Arrival { receipt, fingerprint: self.fingerprint.clone() })
    }

    fn ensure_template(&mut self) -> Outcome<()> {
        match self.connection.ensure_template(self.submission.form, &mut self.stored_target.templates) {
            // A Consent stands without its Questionnaire, and a withdrawal waits for nothing.
            Err(failure) if self.delivery.is_withdrawal && failure.setback != FailureKind::Halted => Ok(()),
            other => other,
        }
    }

    fn earlier_arrival(&mut self) -> Outcome<Option<Arrival>> {
        let lookalikes = self.connection.find_lookalikes(self.submission)?;
        let notes = &mut self.delivery.notes;
        if notes.last_attempt.is_none() {
            notes.earlier_lookalikes = lookalikes.iter().map(|lookalike| lookalike.receipt.clone()).collect();
        }
        let Some(receipt) = self.work.read(|tx| self.own_receipt(tx, lookalikes))? else { return Ok(None) };
        let fingerprint = match &self.delivery.notes.last_attempt {
            Some(last) => last.fingerprint.clone(),
            None => self.fingerprint.clone(),
        };
        Ok(Some(Arrival { receipt: Receipt::Stored(receipt), fingerprint }))
    }

    /// The receipt of the lookalike that is this document, and no other of the person's.
    fn own_receipt(&self, tx: &Transaction, mut lookalikes: Vec<Lookalike>) -> Result<Option<String>> {
        let Submission { document, participant, .. } = self.submission;
        let notes = &self.delivery.notes;
        let is_first_attempt = notes.last_attempt.is_none();
        if is_first_attempt {
            lookalikes.retain(|lookalike| lookalike.has_same_time);
        } else {
            lookalikes.retain(|lookalike| !notes.earlier_lookalikes.contains(&lookalike.receipt));
        }
        for other in participant.documents.values().filter(|other| other.id != document.id) {
            let deliveries = tx.deliveries_of::<Notes>(other.id)?;
            for theirs in deliveries.iter().filter(|theirs| theirs.target == self.delivery.target) {
                // A form that was invalidated and is recorded anew may be there, under a receipt that nobody kept.
                let is_by_hand = matches!(theirs.state, DeliveryState::ByHand | DeliveryState::HandedOver);
                if is_first_attempt && is_by_hand && other.template == document.template {
                    return Ok(None);
                }
                if let Some(confirmation) = &theirs.notes.confirmation {
                    lookalikes.retain(|lookalike| lookalike.receipt != confirmation.receipt);
                }
            }
        }
        Ok(lookalikes.into_iter().next().map(|lookalike| lookalike.receipt))
    }

    /// Stores the attempt and its bytes before anything is sent. A repeated attempt gets the bytes of the last one.
    fn write_down(&mut self) -> Outcome<Vec<Part>> {
        let target = &self.stored_target.target;
        let document = self.delivery.document;
        let attempt = LastAttempt { address: target.address.clone(), fingerprint: self.fingerprint.clone() };

        let mut parts = Vec::new();
        if self.delivery.notes.last_attempt.as_ref() == Some(&attempt) {
            parts = self.work.read(|tx| tx.frozen(&target.name, document))?;
        }
        let is_new = parts.is_empty();
        if is_new {
            let evidence = self.work.read(|tx| evidence(tx, &self.submission.document))?;
            let sent = &mut self.delivery.notes.sent;
            parts = self.connection.prepare(self.submission, &evidence, sent, self.work.present())?;
        }

        // From here on the target may hold something else than it last confirmed.
        self.delivery.notes.last_attempt = Some(attempt);
        self.delivery.notes.confirmation = None;
        self.work.step(|tx| {
            tx.put_delivery(self.delivery)?;
            if is_new {
                tx.freeze(&target.name, document, &parts)?;
            }
            Ok(())
        })?;
        Ok(parts)
    }
}
