//! Long work in the background, such as judging or recording.

use std::{
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use super::{background, time::Deadline, work::Work};

/// Short work is over in this time, and a frame does not miss it.
const FIRST_SLICE: Duration = Duration::from_millis(3);

/// Work that is under way. Dropping it stops the work after its present slice.
pub struct Job<T>(Arc<Mutex<Report<T>>>);

struct Report<T> {
    progress: f32,
    interim: Option<T>,
    result: Option<T>,
}

fn lock<T>(report: &Mutex<Report<T>>) -> MutexGuard<'_, Report<T>> {
    report.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T: Send + 'static> Job<T> {
    pub fn start(mut work: impl Work<Output = T> + Send + 'static) -> Self {
        let job = Self(Arc::new(Mutex::new(Report { progress: 0.0, interim: None, result: None })));
        let report = Arc::downgrade(&job.0);
        background::repeat(move |deadline| {
            let Some(report) = report.upgrade() else { return false };
            let result = work.advance(deadline);
            let has_more = result.is_none();
            let mut report = lock(&report);
            let interim = work.interim().or(report.interim.take());
            *report = Report { progress: work.progress(), interim, result };
            has_more
        });
        job
    }

    /// Does one short slice on the spot, so that no frame is without the result of short work.
    pub fn start_here(mut work: impl Work<Output = T> + Send + 'static) -> Self {
        match work.advance(Deadline::after(FIRST_SLICE)) {
            None => Self::start(work),
            result => Self(Arc::new(Mutex::new(Report { progress: 1.0, interim: None, result }))),
        }
    }

    /// How much is done, from 0 to 1.
    pub fn progress(&self) -> f32 {
        lock(&self.0).progress
    }

    /// Takes the latest of the work's [interim results](Work::interim), if there is a new one.
    pub fn take_interim(&self) -> Option<T> {
        lock(&self.0).interim.take()
    }

    /// Takes the result out of `slot`, once there is one.
    pub fn finish(slot: &mut Option<Self>) -> Option<T> {
        let result = lock(&slot.as_ref()?.0).result.take()?;
        *slot = None;
        Some(result)
    }
}
