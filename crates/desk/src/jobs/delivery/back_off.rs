//! How long to wait after a failure.

use jiff::SignedDuration;

const FIRST_WAIT: SignedDuration = SignedDuration::from_secs(5);
/// More would overflow, and so many already exceed every longest wait.
const MOST_DOUBLINGS: u32 = 16;

/// Doubles with each failure in a row, up to `longest`.
pub fn wait(failures: u32, longest: SignedDuration) -> SignedDuration {
    let doublings = failures.saturating_sub(1).min(MOST_DOUBLINGS);
    let wait = (FIRST_WAIT * 2_i32.pow(doublings)).min(longest);
    wait - jitter(wait)
}

/// Up to a quarter of the wait, by chance, so that tablets that failed together do not return together.
fn jitter(wait: SignedDuration) -> SignedDuration {
    let random_byte = uuid::Uuid::new_v4().as_bytes()[0];
    let quarter = wait / 4;
    quarter / 256 * i32::from(random_byte)
}
