//! How far a long job is, and stopping it.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use cdesk_model::Result;
use serde::Serialize;
use ts_rs::TS;

use crate::kernel::fault;
use crate::kernel::work::Work;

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

/// The running jobs, numbered as they began. The last is the one that is shown.
#[derive(Default)]
pub(crate) struct RunningJobs(Mutex<BTreeMap<usize, Progress>>);

impl RunningJobs {
    fn reading(&self) -> MutexGuard<'_, BTreeMap<usize, Progress>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_running(&self) -> bool {
        !self.reading().is_empty()
    }
}

/// Shows a job as running until it is dropped.
pub(crate) struct Running<'a>(&'a RunningJobs, usize);

impl Running<'_> {
    /// Counts `units` of the total as done, and fails if the job was cancelled.
    pub fn advance(&self, units: usize) -> Result<()> {
        let mut reading = self.0.reading();
        let Some(progress) = reading.get_mut(&self.1) else { return Ok(()) };
        progress.done += units;
        if progress.cancelled { Err(fault::cancelled().into()) } else { Ok(()) }
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.0.reading().remove(&self.1);
    }
}

impl Work<'_> {
    pub(crate) fn start_job(&self, total: usize) -> Running<'_> {
        let mut jobs = self.desk.running_jobs.reading();
        let number = jobs.last_key_value().map_or(0, |(last, _)| last + 1);
        jobs.insert(number, Progress { done: 0, total, cancelled: false });
        Running(&self.desk.running_jobs, number)
    }
}

fn show_progress(work: &Work, _: ShowProgress) -> Result<Option<Progress>> {
    Ok(work.desk.running_jobs.reading().values().next_back().copied())
}

fn cancel_job(work: &Work, _: CancelJob) -> Result<()> {
    if let Some(progress) = work.desk.running_jobs.reading().values_mut().next_back() {
        progress.cancelled = true;
    }
    Ok(())
}
