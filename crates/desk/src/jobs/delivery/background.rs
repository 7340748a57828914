//! The sender that nobody has to think of. It works while someone is logged in, and rests while the store is locked.

use std::time::Duration;

use cdesk_exchange::delivery::TargetKind;
use cdesk_model::Result;
use jiff::SignedDuration;

use super::sender::Sender;
use super::targets::StoredTarget;
use super::{center, study};
use crate::Desk;
use crate::kernel::fault;
use crate::kernel::work::Work;

const REST: Duration = Duration::from_secs(2);
/// Few, so that a new withdrawal soon gets its turn.
const ROUND: u32 = 10;
const BETWEEN_INQUIRIES: SignedDuration = SignedDuration::from_mins(10);
/// What a target holds on a participant is fetched again at this age, for so many participants at a time.
const STALE: SignedDuration = SignedDuration::from_hours(24);
const INQUIRY: usize = 25;

impl Desk {
    /// For a thread of its own.
    pub fn deliver_forever(&self) -> ! {
        loop {
            // Neither a failure nor a bug may end the sending for good.
            let round = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| self.deliver_due()));
            if !matches!(round, Ok(Ok(true))) {
                std::thread::sleep(REST);
            }
        }
    }

    /// One round over all targets. Says whether anything was tried, in which case more may be due.
    pub fn deliver_due(&self) -> Result<bool> {
        let Some(work) = self.unattended_work() else { return Ok(false) };
        let rounds = Vec::from_iter(
            work.read(StoredTarget::all)?.iter().map(|stored_target| tend(&work, &stored_target.target.name)),
        );
        rounds.into_iter().try_fold(false, |any, round| Ok(round? || any))
    }
}

fn tend(work: &Work, name: &str) -> Result<bool> {
    let Some(_lock) = work.store()?.lock_target(name)? else { return Ok(false) };
    let Some(mut stored_target) = work.read(|tx| StoredTarget::find(tx, name))? else { return Ok(false) };
    let go_on = || if work.is_still_open() { Ok(()) } else { Err(fault::login_needed().into()) };
    go_on()?;
    if Sender::new(work, stored_target.clone()).send_due(ROUND, go_on)? {
        return Ok(true);
    }
    let now = work.present();
    let is_due = stored_target.next_inquiry <= now || stored_target.next_inquiry > now + BETWEEN_INQUIRIES;
    let is_paused = stored_target.pause.as_ref().is_some_and(|pause| pause.until > now);
    if is_due && !is_paused && matches!(stored_target.target.kind, TargetKind::Fhir | TargetKind::Gics) {
        stored_target.next_inquiry = now + BETWEEN_INQUIRIES;
        work.step(|tx| stored_target.save(tx))?;
        // A failure shows as the age of what was fetched last.
        if stored_target
            .fetched
            .is_some_and(|fetched| now.duration_since(fetched).abs() >= SignedDuration::from_hours(1))
        {
            study::refresh(work, &mut stored_target).ok();
        }
        let mut stale = work.read(|tx| tx.unasked_since(name, now - STALE))?;
        stale.truncate(INQUIRY);
        center::ask_about(work, &stored_target, &stale, go_on).ok();
    }
    Ok(false)
}
