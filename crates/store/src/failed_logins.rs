//! Failed logins. They are counted in a file of their own, since without a password nothing can enter the store.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::time::Duration;

use cdesk_model::Result;
use jiff::Timestamp;

use crate::{Action, Actor, Event, Store};

/// A line with the time of each failure, and an empty line where a success followed.
const FILE: &str = "failed-logins.txt";
const FREE_ATTEMPTS: u32 = 3;
const FIRST_DELAY: Duration = Duration::from_millis(500);
const LONGEST_DELAY: Duration = Duration::from_secs(30);

fn delay(failures: usize) -> Duration {
    let Some(doublings) = u32::try_from(failures).unwrap_or(u32::MAX).checked_sub(FREE_ATTEMPTS) else {
        return Duration::ZERO;
    };
    FIRST_DELAY.saturating_mul(2u32.saturating_pow(doublings)).min(LONGEST_DELAY)
}

/// Waits before the attempt, so that breaking off a slow answer gains nothing.
pub fn slowed<T>(folder: &Path, attempt: impl FnOnce() -> Result<T>) -> Result<T> {
    let path = folder.join(FILE);
    let log = fs::read_to_string(&path).unwrap_or_default();
    let failures = log.lines().rev().take_while(|line| !line.is_empty()).count();
    std::thread::sleep(delay(failures));
    let result = attempt();
    if result.is_err() || failures > 0 {
        let line = if result.is_err() { format!("{:.0}\n", Timestamp::now()) } else { "\n".to_owned() };
        // A full disk must not keep anyone out.
        fs::File::options()
            .append(true)
            .create(true)
            .open(path)
            .and_then(|mut file| file.write_all(line.as_bytes()))
            .ok();
    }
    result
}

impl Store {
    /// Audits a login, after the failed ones that came before it.
    pub fn note_login(&self, actor: Actor) -> Result<()> {
        let path = self.folder.join(FILE);
        let log = fs::read_to_string(&path).unwrap_or_default();
        let times = Vec::from_iter(log.lines().filter_map(|line| line.parse::<Timestamp>().ok()));
        if let (Some(first), Some(last)) = (times.first(), times.last()) {
            let failed = Action::LoginFailed { attempts: times.len(), first: *first, last: *last };
            self.audit_read(actor, Event::on_device(failed))?;
        }
        fs::remove_file(path).ok();
        self.audit_read(actor, Event::on_device(Action::LoginSucceeded))
    }
}

#[test]
fn the_delay_begins_after_three_failures_and_doubles_up_to_half_a_minute() {
    let delays = [0, 2, 3, 4, 5, 9, usize::MAX].map(|failures| delay(failures).as_millis());
    assert_eq!(delays, [0, 0, 500, 1000, 2000, 30_000, 30_000]);
}
