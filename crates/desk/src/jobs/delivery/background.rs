//! The sender that nobody has to think of. It works while someone is logged in, and rests while the store is locked.

use std::time::Duration;

use cdesk_model::Result;
use jiff::SignedDuration;

use super::sender::Sender;
use super::targets::StoredTarget;
use super::{center, study};
use crate::Desk;
use crate::kernel::fault;
use crate::kernel::work::Work;

const IDLE_WAIT: Duration = Duration::from_secs(2);
/// Few, so that a new withdrawal soon gets its turn.
const DOCUMENTS_PER_ROUND: u32 = 10;
const BETWEEN_INQUIRIES: SignedDuration = SignedDuration::from_mins(10);
/// A study that was fetched from a target is fetched again at this age.
const STUDY_LIFETIME: SignedDuration = SignedDuration::from_hours(1);
/// What a target holds on a participant is fetched again at this age.
const REPORT_LIFETIME: SignedDuration = SignedDuration::from_hours(24);
const PARTICIPANTS_PER_INQUIRY: usize = 25;

impl Desk {
    /// For a thread of its own.
    pub fn deliver_forever(&self) -> ! {
        loop {
            // Neither a failure nor a bug may end the sending for good.
            let round = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| self.deliver_due()));
            if !matches!(round, Ok(Ok(true))) {
                std::thread::sleep(IDLE_WAIT);
            }
        }
    }

    /// One round over all targets. Says whether anything was tried, in which case more may be due.
    pub fn deliver_due(&self) -> Result<bool> {
        let Some(work) = self.unattended_work() else { return Ok(false) };
        let stored_targets = work.read(StoredTarget::all)?;
        // Every target gets its round, also after one has failed.
        let rounds = Vec::from_iter(stored_targets.iter().map(|each| run_round(&work, &each.target.name)));
        let mut has_tried_any = false;
        for round in rounds {
            has_tried_any |= round?;
        }
        Ok(has_tried_any)
    }
}

/// Sends what is due, and says whether there was any. If there was none, it looks for news.
fn run_round(work: &Work, name: &str) -> Result<bool> {
    let Some(_lock) = work.store()?.lock_target(name)? else { return Ok(false) };
    let Some(stored_target) = work.read(|tx| StoredTarget::find(tx, name))? else { return Ok(false) };
    require_login(work)?;
    if Sender::new(work, stored_target.clone()).send_due(DOCUMENTS_PER_ROUND, || require_login(work))? {
        return Ok(true);
    }
    inquire_if_due(work, stored_target)?;
    Ok(false)
}

/// A failure to fetch is no error here: it shows as the age of what was fetched last.
fn inquire_if_due(work: &Work, mut stored_target: StoredTarget) -> Result<()> {
    let now = work.present();
    let abilities = stored_target.kind().abilities();
    let has_news = abilities.holds_studies || abilities.can_be_asked;
    let was_clock_wrong = stored_target.next_inquiry > now + BETWEEN_INQUIRIES;
    let is_due = stored_target.next_inquiry <= now || was_clock_wrong;
    let is_paused = stored_target.pause.as_ref().is_some_and(|pause| pause.until > now);
    if !has_news || !is_due || is_paused {
        return Ok(());
    }
    stored_target.next_inquiry = now + BETWEEN_INQUIRIES;
    work.step(|tx| stored_target.save(tx))?;

    if stored_target.fetched.is_some_and(|fetched| now.duration_since(fetched).abs() >= STUDY_LIFETIME) {
        study::refresh(work, &mut stored_target).ok();
    }
    if abilities.can_be_asked {
        let mut stale = work.read(|tx| tx.unasked_since(&stored_target.target.name, now - REPORT_LIFETIME))?;
        stale.truncate(PARTICIPANTS_PER_INQUIRY);
        center::ask_about(work, &stored_target, &stale, || require_login(work)).ok();
    }
    Ok(())
}

fn require_login(work: &Work) -> Result<()> {
    if work.is_still_open() { Ok(()) } else { Err(fault::login_needed().into()) }
}
