//! Working through one target's outbox. Every step is written down before the next, so that it can be killed at any
//! moment and what the store says stays true.

use cdesk_exchange::delivery::gics::Lookalike;
use cdesk_exchange::delivery::{Failure, Outcome, Setback, TargetKind};
use cdesk_model::{Problem, Result};
use cdesk_store::{Action, Delivery, DeliveryState, Event, Transaction};
use jiff::{SignedDuration, Timestamp};

use super::courier::{Courier, Receipt};
use super::fault;
use super::submission::{Submission, evidence};
use super::targets::{Pause, StoredTarget};
use crate::kernel::work::{Forms, Work};
use crate::records::outbox_notes::{Notes, Settlement, Trouble};

const TO_SEND: [DeliveryState; 2] = [DeliveryState::Waiting, DeliveryState::Rejected];
/// After so many unconfirmed attempts in a row, the server is to blame and not the records.
const MOST_IN_A_ROW: usize = 5;

/// Needs the target's lock for as long as it lives.
pub struct Sender<'a> {
    work: &'a Work<'a>,
    stored_target: StoredTarget,
    forms: Forms,
}

impl<'a> Sender<'a> {
    pub fn new(work: &'a Work<'a>, stored_target: StoredTarget) -> Self {
        Self { work, stored_target, forms: Forms::default() }
    }

    pub fn send_all(&mut self) -> Result<()> {
        let counts = self.work.read(|tx| tx.count_deliveries(&[DeliveryState::Queued]))?;
        let queued = counts.iter().find(|count| count.target == self.stored_target.target.name);
        let sorting = self.work.start_job(queued.map_or(0, |count| count.all as usize));
        while let sorted @ 1.. = self.sort()? {
            sorting.advance(sorted)?;
        }
        drop(sorting);
        let open =
            self.work.read(|tx| tx.deliveries(&self.stored_target.target.name, &TO_SEND, None, (0, u32::MAX)))?;
        let running = self.work.start_job(open.len());
        self.send(open, || running.advance(1))
    }

    /// Sends at most so many of those that are due, and says whether there were any.
    pub fn send_due(&mut self, most: u32, go_on: impl Fn() -> Result<()>) -> Result<bool> {
        self.sort()?;
        let now = self.work.present();
        // A pause that lies far ahead was set by a clock that was wrong.
        let horizon = now + SignedDuration::from_hours(6);
        if self.stored_target.pause.as_ref().is_some_and(|pause| now < pause.until && pause.until <= horizon) {
            return Ok(false);
        }
        let due = self
            .work
            .read(|tx| tx.deliveries(&self.stored_target.target.name, &TO_SEND, Some((now, horizon)), (0, most)))?;
        if due.is_empty() { Ok(false) } else { self.send(due, go_on).map(|()| true) }
    }

    /// Decides for each queued document, without the network, whether it is to be sent, handed over, or left alone.
    /// It takes the most urgent few hundred, as a new target queues a whole registry, and says how many.
    pub fn sort(&mut self) -> Result<usize> {
        let Self { work, stored_target: StoredTarget { target, .. }, forms } = self;
        let queued: Vec<Delivery<Notes>> =
            work.read(|tx| tx.deliveries(&target.name, &[DeliveryState::Queued], None, (0, 500)))?;
        let count = queued.len();
        if count > 0 {
            work.step(|tx| {
                queued.into_iter().try_for_each(|mut delivery| {
                    let (form, document) = forms.document(work, tx, delivery.document)?;
                    let submission = Submission::pack(tx, form, document)?;
                    let settled = delivery.notes.settled.as_ref().filter(|settled| settled.address == target.address);
                    let (state, problem) = match settled {
                        Some(settled) if settled.fingerprint == submission.fingerprint(target) => {
                            after(settled.state, &submission, target.kind)
                        }
                        Some(_) if target.kind == TargetKind::Gics => {
                            (DeliveryState::ByHand, Some(fault::changed_since()))
                        }
                        _ => submission
                            .obstacle(target)
                            .map_or((DeliveryState::Waiting, None), |why| (DeliveryState::ByHand, Some(why))),
                    };
                    delivery.state = state;
                    delivery.notes.trouble = problem.map(Trouble::from);
                    if state != DeliveryState::Waiting {
                        tx.freeze(&target.name, delivery.document, &[])?;
                    }
                    tx.put_delivery(&delivery)
                })
            })?;
        }
        Ok(count)
    }

    fn send(&mut self, open: Vec<Delivery<Notes>>, go_on: impl Fn() -> Result<()>) -> Result<()> {
        let mut courier = Courier::new(&self.stored_target)?;
        let mut halt = None;
        // Counted apart, so that withdrawals on which the server chokes do not keep the others back.
        let mut in_a_row = [0, 0];
        for mut delivery in open {
            go_on()?;
            let streak = &mut in_a_row[usize::from(delivery.is_withdrawal)];
            if *streak == MOST_IN_A_ROW {
                continue;
            }
            let Err(failure) = self.attempt(&mut courier, &mut delivery)? else {
                *streak = 0;
                halt = None;
                continue;
            };
            self.note_failure(&mut delivery, &failure)?;
            *streak = if failure.setback == Setback::Unconfirmed { *streak + 1 } else { 0 };
            if failure.setback == Setback::Halted {
                halt = Some(failure);
                break;
            }
            halt = (*streak == MOST_IN_A_ROW).then_some(failure);
        }
        let now = self.work.present();
        let failures = self.stored_target.pause.as_ref().map_or(0, |pause| pause.failures) + 1;
        self.stored_target.pause = halt.map(|failure| {
            // Asking again costs nobody anything while there is no network, but a refused login can lock the account.
            let is_unreachable = failure.problem.is(cdesk_exchange::delivery::fault::code::unreachable);
            let longest = SignedDuration::from_mins(if is_unreachable { 1 } else { 15 });
            let until = (now + back_off(failures, longest)).max(failure.not_before(now).unwrap_or(now));
            Pause { trouble: (*failure.problem).into(), until, failures }
        });
        self.work.step(|tx| self.stored_target.save(tx))
    }

    /// The outer error is the store's, and the inner one the target's.
    fn attempt(&mut self, courier: &mut Courier, delivery: &mut Delivery<Notes>) -> Result<Outcome<()>> {
        let Self { work, stored_target, forms } = self;
        let name = stored_target.target.name.clone();
        let address = stored_target.target.address.clone();
        let (form, document) = work.read(|tx| forms.document(work, tx, delivery.document))?;
        let submission = work.read(|tx| Submission::pack(tx, form, document))?;
        let mut fingerprint = submission.fingerprint(&stored_target.target);
        if let Some(obstacle) = submission.obstacle(&stored_target.target) {
            delivery.state = DeliveryState::ByHand;
            delivery.notes.trouble = Some(obstacle.into());
            return work.step(|tx| tx.put_delivery(delivery)).map(Ok);
        }
        let attempted = delivery.notes.attempted.clone();

        let mut carry = || {
            match courier.introduce(stored_target, form) {
                // A Consent stands without its Questionnaire, and a withdrawal waits for nothing.
                Err(failure) if delivery.is_withdrawal && failure.setback != Setback::Halted => {}
                other => other?,
            }
            let found = courier.look_for(stored_target, &submission)?;
            if attempted.is_none() {
                delivery.notes.strangers = found.iter().map(|found| found.receipt.clone()).collect();
            }
            if let Some(receipt) = work.read(|tx| recognised(tx, delivery, &submission, found))? {
                // What arrived is what was sent then, and the document may have changed since.
                fingerprint = attempted.clone().map_or_else(|| fingerprint.clone(), |(_, then)| then);
                return Ok(Receipt::Stored(receipt));
            }
            let is_repeat = attempted == Some((address.clone(), fingerprint.clone()));
            let mut parts = if is_repeat { work.read(|tx| tx.frozen(&name, delivery.document))? } else { Vec::new() };
            let is_frozen = !parts.is_empty();
            if !is_frozen {
                let evidence = work.read(|tx| evidence(tx, &submission.document))?;
                parts = courier.prepare(
                    stored_target,
                    &submission,
                    &evidence,
                    &mut delivery.notes.traces,
                    work.present(),
                )?;
            }
            // From here on the target may hold something else than it last confirmed.
            delivery.notes.attempted = Some((address.clone(), fingerprint.clone()));
            delivery.notes.settled = None;
            work.step(|tx| {
                tx.put_delivery(delivery)?;
                if is_frozen { Ok(()) } else { tx.freeze(&name, delivery.document, &parts) }
            })?;
            courier.carry(stored_target, form, &parts)
        };
        let (state, receipt) = match carry() {
            Ok(Receipt::Stored(receipt)) => (DeliveryState::Delivered, receipt),
            Ok(Receipt::Superseded(receipt)) => (DeliveryState::Superseded, receipt),
            Err(failure) => return Ok(Err(failure)),
        };

        let now = work.present();
        let is_current = fingerprint == submission.fingerprint(&stored_target.target);
        let delivered = Action::DocumentDelivered { target: name.to_owned(), receipt: receipt.clone() };
        let event = Event::about(delivery.document, delivered);
        let (shown, problem) = if is_current {
            after(state, &submission, stored_target.target.kind)
        } else {
            (DeliveryState::Queued, None)
        };
        let by = work.user()?.name.clone();
        delivery.notes.traces.struck_out &= submission.outgoing().is_rejected();
        delivery.notes.settled = Some(Settlement { state, address, fingerprint, receipt, by, at: now });
        delivery.state = shown;
        delivery.due = Timestamp::UNIX_EPOCH;
        delivery.notes.trouble = problem.map(Trouble::from);
        delivery.notes.attempts = 0;
        stored_target.last_delivery = Some(now);
        work.step(|tx| {
            tx.put_delivery(delivery)?;
            tx.freeze(&name, delivery.document, &[])?;
            stored_target.save(tx)?;
            tx.audit(event).map(Ok)
        })
    }

    fn note_failure(&self, delivery: &mut Delivery<Notes>, failure: &Failure) -> Result<()> {
        if failure.setback == Setback::Halted {
            return Ok(());
        }
        let is_rejected = failure.setback == Setback::Rejected;
        delivery.notes.attempts += 1;
        delivery.notes.trouble = Some((*failure.problem).clone().into());
        delivery.state = if is_rejected { DeliveryState::Rejected } else { DeliveryState::Waiting };
        let wait = back_off(
            delivery.notes.attempts + if is_rejected { 4 } else { 0 },
            SignedDuration::from_mins(if delivery.is_withdrawal { 10 } else { 120 }),
        );
        delivery.due = self.work.present() + wait;
        self.work.step(|tx| {
            tx.put_delivery(delivery)?;
            // The cause may be gone by the next attempt only if the request is made anew.
            if is_rejected { tx.freeze(&delivery.target, delivery.document, &[]) } else { Ok(()) }
        })
    }
}

/// The state to show for a settled document.
fn after(state: DeliveryState, submission: &Submission, kind: TargetKind) -> (DeliveryState, Option<Problem>) {
    let doubt = submission.might_miss().filter(|_| state == DeliveryState::Delivered && kind != TargetKind::Uz);
    (if doubt.is_some() { DeliveryState::ByHand } else { state }, doubt)
}

/// The receipt of the lookalike that is this document, and no other of the person's.
fn recognised(
    tx: &Transaction,
    delivery: &Delivery<Notes>,
    submission: &Submission,
    mut found: Vec<Lookalike>,
) -> Result<Option<String>> {
    let is_untried = delivery.notes.attempted.is_none();
    found.retain(
        |found| if is_untried { found.has_same_time } else { !delivery.notes.strangers.contains(&found.receipt) },
    );
    for other in submission.participant.documents.values().filter(|other| other.id != submission.document.id) {
        for theirs in tx.deliveries_of::<Notes>(other.id)?.iter().filter(|theirs| theirs.target == delivery.target) {
            // A form that was invalidated and is recorded anew may be there, under a receipt that nobody kept.
            let is_by_hand = matches!(theirs.state, DeliveryState::ByHand | DeliveryState::HandedOver);
            if is_untried && is_by_hand && other.template == submission.document.template {
                return Ok(None);
            }
            found.retain(|found| theirs.notes.settled.as_ref().is_none_or(|settled| settled.receipt != found.receipt));
        }
    }
    Ok(found.into_iter().next().map(|found| found.receipt))
}

/// Five seconds, doubling. Up to a quarter less by chance, so that tablets that failed together do not return together.
fn back_off(failures: u32, longest: SignedDuration) -> SignedDuration {
    let wait = SignedDuration::from_secs(5 << failures.saturating_sub(1).min(16)).min(longest);
    wait - wait / 1024 * i32::from(uuid::Uuid::new_v4().as_bytes()[0])
}
