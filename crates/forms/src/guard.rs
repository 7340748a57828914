//! Keeps a panic in a layout, PDF or image library from ending the app.

use std::thread;

use cdesk_model::{Problem, Result};

use crate::fault;

/// Layout and PDF parsing recurse, and a caller's thread may have as little as 1 MB.
const STACK_BYTES: usize = 32 << 20;

/// The result of `work`, or `problem` if it panics.
pub fn catch_panic<T: Send>(problem: impl FnOnce() -> Problem, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let result = thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok()?;
        worker.join().ok()
    });
    result.unwrap_or_else(|| Err(problem().into()))
}

pub fn layout<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    catch_panic(|| fault::layout_failed("panic"), work)
}

/// Starts `work` and goes on. If there is no thread to be had, it is left undone.
pub fn in_background(work: impl FnOnce() + Send + 'static) {
    drop(thread::Builder::new().stack_size(STACK_BYTES).spawn(work));
}

#[test]
fn a_panic_becomes_a_problem() {
    assert_eq!(layout::<()>(|| panic!("in a library")).unwrap_err().codes(), ["layout_failed"]);
}
