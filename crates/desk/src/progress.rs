//! How far a long job is, and stopping it.

use std::sync::{Mutex, MutexGuard, PoisonError};

use cdesk_model::Result;
use serde::Serialize;
use ts_rs::TS;

use crate::fault;
use crate::work::Work;

operations! {
    /// Nothing while no long job runs. Asking is no activity, so it does not put off the lock.
    show_progress(ShowProgress {}) -> Option<Progress> where Anyone;
    /// The running job ends with the problem `cancelled` at its next step.
    cancel_job(CancelJob {}) -> () where Anyone;
}

#[derive(Clone, Copy, Debug, Serialize, TS)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
    pub cancelled: bool,
}

#[derive(Default)]
pub(crate) struct Gauge(Mutex<Option<Progress>>);

impl Gauge {
    fn reading(&self) -> MutexGuard<'_, Option<Progress>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_running(&self) -> bool {
        self.reading().is_some()
    }
}

/// Shows a job as running until it is dropped.
pub(crate) struct Running<'a>(&'a Gauge);

impl Running<'_> {
    /// Counts `units` of the total as done, and fails if the job was cancelled.
    pub fn advance(&self, units: usize) -> Result<()> {
        let mut reading = self.0.reading();
        let Some(progress) = reading.as_mut() else { return Ok(()) };
        progress.done += units;
        if progress.cancelled { Err(fault::cancelled().into()) } else { Ok(()) }
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        *self.0.reading() = None;
    }
}

impl Work<'_> {
    pub(crate) fn start_job(&self, total: usize) -> Running<'_> {
        *self.desk.gauge.reading() = Some(Progress { done: 0, total, cancelled: false });
        Running(&self.desk.gauge)
    }
}

fn show_progress(work: &Work, _: ShowProgress) -> Result<Option<Progress>> {
    Ok(*work.desk.gauge.reading())
}

fn cancel_job(work: &Work, _: CancelJob) -> Result<()> {
    if let Some(progress) = work.desk.gauge.reading().as_mut() {
        progress.cancelled = true;
    }
    Ok(())
}
