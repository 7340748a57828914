//! Working through one target's outbox. Every step is written down before the next, so that it can be killed at any
//! moment and what the store says stays true.

use cdesk_exchange::delivery::{Failure, FailureKind, Outcome, Target};
use cdesk_model::{Problem, Result};
use cdesk_store::{Action, Delivery, DeliveryState, Event};
use jiff::{SignedDuration, Timestamp};

use super::attempt::{Arrival, Attempt};
use super::kinds::{self, Connection, Kind, Receipt};
use super::submission::Submission;
use super::targets::{Pause, StoredTarget};
use super::{back_off, fault};
use crate::kernel::work::{Forms, Work};
use crate::records::outbox_notes::{Confirmation, Notes, StoredProblem};

const TO_SEND: [DeliveryState; 2] = [DeliveryState::Waiting, DeliveryState::Rejected];
/// After so many unconfirmed attempts in a row, the server is to blame and not the records.
const MOST_IN_A_ROW: usize = 5;
/// A new target queues a whole registry, which is too much for one transaction.
const MOST_TO_CLASSIFY: u32 = 500;
/// A time that lies further ahead was set by a clock that was wrong.
const LONGEST_PAUSE: SignedDuration = SignedDuration::from_hours(6);

/// Needs the target's lock for as long as it lives.
pub struct Sender<'a> {
    work: &'a Work<'a>,
    stored_target: StoredTarget,
}

impl<'a> Sender<'a> {
    pub fn new(work: &'a Work<'a>, stored_target: StoredTarget) -> Self {
        Self { work, stored_target }
    }

    pub fn send_all(&mut self) -> Result<()> {
        let name = &self.stored_target.target.name;
        let mut forms = Forms::default();
        let counts = self.work.read(|tx| tx.count_deliveries(&[DeliveryState::Queued]))?;
        let queued = counts.iter().find(|count| count.target == *name);
        let classifying = self.work.start_job(queued.map_or(0, |count| count.all as usize));
        loop {
            let classified = self.classify_queued(&mut forms)?;
            if classified == 0 {
                break;
            }
            classifying.advance(classified)?;
        }
        drop(classifying);

        let open = self.work.read(|tx| tx.deliveries(name, &TO_SEND, None, (0, u32::MAX)))?;
        let sending = self.work.start_job(open.len());
        self.send(open, &mut forms, || sending.advance(1))
    }

    /// Sends at most so many of those that are due, and says whether there were any. An error of `before_each` ends it.
    pub fn send_due(&mut self, most: u32, before_each: impl Fn() -> Result<()>) -> Result<bool> {
        let mut forms = Forms::default();
        self.classify_queued(&mut forms)?;
        let now = self.work.present();
        let horizon = now + LONGEST_PAUSE;
        if self.stored_target.pause.as_ref().is_some_and(|pause| now < pause.until && pause.until <= horizon) {
            return Ok(false);
        }
        let name = &self.stored_target.target.name;
        let due = self.work.read(|tx| tx.deliveries(name, &TO_SEND, Some((now, horizon)), (0, most)))?;
        if due.is_empty() {
            return Ok(false);
        }
        self.send(due, &mut forms, before_each)?;
        Ok(true)
    }

    /// Decides for the most urgent queued documents, without the network, whether each is to be sent, handed over, or
    /// left alone. Says how many it took.
    pub fn classify_queued(&self, forms: &mut Forms) -> Result<usize> {
        let work = self.work;
        let target = &self.stored_target.target;
        let queued: Vec<Delivery<Notes>> =
            work.read(|tx| tx.deliveries(&target.name, &[DeliveryState::Queued], None, (0, MOST_TO_CLASSIFY)))?;
        let count = queued.len();
        if count == 0 {
            return Ok(0);
        }
        work.step(|tx| {
            for mut delivery in queued {
                let (form, document) = forms.document(work, tx, delivery.document)?;
                let submission = Submission::load(tx, form, document)?;
                classify(&mut delivery, &submission, target);
                if delivery.state != DeliveryState::Waiting {
                    tx.freeze(&target.name, delivery.document, &[])?;
                }
                tx.put_delivery(&delivery)?;
            }
            Ok(count)
        })
    }

    fn send(
        &mut self,
        open: Vec<Delivery<Notes>>,
        forms: &mut Forms,
        before_each: impl Fn() -> Result<()>,
    ) -> Result<()> {
        let mut connection = self.stored_target.connect()?;
        let mut reason_to_pause = None;
        // Counted apart, so that withdrawals on which the server chokes do not keep the others back.
        let mut unconfirmed_withdrawals = 0;
        let mut unconfirmed_others = 0;
        for mut delivery in open {
            before_each()?;
            let in_a_row = if delivery.is_withdrawal { &mut unconfirmed_withdrawals } else { &mut unconfirmed_others };
            if *in_a_row == MOST_IN_A_ROW {
                continue;
            }
            reason_to_pause = None;
            let Err(failure) = self.deliver(connection.as_mut(), forms, &mut delivery)? else {
                *in_a_row = 0;
                continue;
            };
            match failure.setback {
                FailureKind::Halted => {
                    reason_to_pause = Some(failure);
                    break;
                }
                FailureKind::Rejected => *in_a_row = 0,
                FailureKind::Unconfirmed => *in_a_row += 1,
            }
            self.note_failure(&mut delivery, &failure)?;
            if *in_a_row == MOST_IN_A_ROW {
                reason_to_pause = Some(failure);
            }
        }
        self.stored_target.pause = reason_to_pause.map(|failure| self.pause_after(failure));
        self.work.step(|tx| self.stored_target.save(tx))
    }

    fn pause_after(&self, failure: Failure) -> Pause {
        let now = self.work.present();
        let failures = self.stored_target.pause.as_ref().map_or(0, |pause| pause.failures) + 1;
        // Asking again costs nobody anything while there is no network, but a refused login can lock the account.
        let is_unreachable = failure.problem.is(cdesk_exchange::delivery::fault::code::unreachable);
        let longest = SignedDuration::from_mins(if is_unreachable { 1 } else { 15 });
        let by_our_rule = now + back_off::wait(failures, longest);
        let by_the_server = failure.not_before(now).unwrap_or(now);
        Pause { problem: (*failure.problem).into(), until: by_our_rule.max(by_the_server), failures }
    }

    /// The outer error is the store's, and the inner one the target's.
    fn deliver(
        &mut self,
        connection: &mut dyn Connection,
        forms: &mut Forms,
        delivery: &mut Delivery<Notes>,
    ) -> Result<Outcome<()>> {
        let work = self.work;
        let kind = self.stored_target.kind();
        let (form, document) = work.read(|tx| forms.document(work, tx, delivery.document))?;
        let submission = &work.read(|tx| Submission::load(tx, form, document))?;
        if let Some(reason) = kind.reason_for_hand_over(submission, &self.stored_target.target) {
            list_for_hand_over(delivery, reason);
            work.step(|tx| tx.put_delivery(delivery))?;
            return Ok(Ok(()));
        }

        let fingerprint = &kind.fingerprint(submission, &self.stored_target.target);
        let stored_target = &mut self.stored_target;
        let attempt = Attempt { work, connection, stored_target, submission, fingerprint, delivery };
        let arrival = match attempt.make() {
            Ok(arrival) => arrival,
            Err(failure) => return Ok(Err(failure)),
        };
        let is_current = arrival.fingerprint == *fingerprint;
        self.note_arrival(delivery, submission, arrival, is_current)?;
        Ok(Ok(()))
    }

    /// If what has arrived is not current, the document is queued again.
    fn note_arrival(
        &mut self,
        delivery: &mut Delivery<Notes>,
        submission: &Submission,
        Arrival { receipt, fingerprint }: Arrival,
        is_current: bool,
    ) -> Result<()> {
        let now = self.work.present();
        let Target { name, address, .. } = self.stored_target.target.clone();
        let (state, receipt) = match receipt {
            Receipt::Stored(receipt) => (DeliveryState::Delivered, receipt),
            Receipt::Superseded(receipt) => (DeliveryState::Superseded, receipt),
        };
        let delivered = Action::DocumentDelivered { target: name.to_owned(), receipt: receipt.clone() };
        let event = Event::about(delivery.document, delivered);
        if is_current {
            close_unless_in_doubt(delivery, state, submission, self.stored_target.kind());
        } else {
            set_state(delivery, DeliveryState::Queued);
        }
        let by = self.work.user()?.name.clone();
        delivery.notes.sent.invalidation &= submission.outgoing().is_rejected();
        delivery.notes.confirmation = Some(Confirmation { state, address, fingerprint, receipt, by, at: now });
        delivery.notes.failures = 0;
        delivery.due = Timestamp::UNIX_EPOCH;
        self.stored_target.last_delivery = Some(now);
        self.work.step(|tx| {
            tx.put_delivery(delivery)?;
            tx.freeze(&name, delivery.document, &[])?;
            self.stored_target.save(tx)?;
            tx.audit(event)
        })
    }

    fn note_failure(&self, delivery: &mut Delivery<Notes>, failure: &Failure) -> Result<()> {
        let is_rejected = failure.setback == FailureKind::Rejected;
        delivery.notes.failures += 1;
        delivery.notes.problem = Some((*failure.problem).clone().into());
        delivery.state = if is_rejected { DeliveryState::Rejected } else { DeliveryState::Waiting };

        // A rejection seldom ends within seconds, so it skips the shortest waits.
        let skipped = if is_rejected { 4 } else { 0 };
        let longest = SignedDuration::from_mins(if delivery.is_withdrawal { 10 } else { 120 });
        delivery.due = self.work.present() + back_off::wait(delivery.notes.failures + skipped, longest);
        self.work.step(|tx| {
            tx.put_delivery(delivery)?;
            // The cause may be gone by the next attempt only if the request is made anew.
            if is_rejected {
                tx.freeze(&delivery.target, delivery.document, &[])?;
            }
            Ok(())
        })
    }
}

fn classify(delivery: &mut Delivery<Notes>, submission: &Submission, target: &Target) {
    let kind = kinds::of(target.kind);
    if let Some(confirmation) = &delivery.notes.confirmation
        && confirmation.address == target.address
    {
        if confirmation.fingerprint == kind.fingerprint(submission, target) {
            return close_unless_in_doubt(delivery, confirmation.state, submission, kind);
        }
        if !kind.takes_changes() {
            return list_for_hand_over(delivery, fault::changed_since());
        }
    }
    match kind.reason_for_hand_over(submission, target) {
        Some(reason) => list_for_hand_over(delivery, reason),
        None => set_state(delivery, DeliveryState::Waiting),
    }
}

fn close_unless_in_doubt(
    delivery: &mut Delivery<Notes>,
    state: DeliveryState,
    submission: &Submission,
    kind: &dyn Kind,
) {
    match kind.doubt_after_delivery(submission) {
        Some(doubt) if state == DeliveryState::Delivered => list_for_hand_over(delivery, doubt),
        _ => set_state(delivery, state),
    }
}

fn list_for_hand_over(delivery: &mut Delivery<Notes>, reason: Problem) {
    delivery.state = DeliveryState::ByHand;
    delivery.notes.problem = Some(StoredProblem::from(reason));
}

fn set_state(delivery: &mut Delivery<Notes>, state: DeliveryState) {
    delivery.state = state;
    delivery.notes.problem = None;
}
