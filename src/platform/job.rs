//! Long work on a thread of its own. Bevy's task pools are left free for the terrain.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    thread::JoinHandle,
};

/// Work that is under way. Dropping it asks the work to stop.
pub struct Job<T> {
    thread: Option<JoinHandle<T>>,
    cancelled: Arc<AtomicBool>,
}

impl<T: Send + 'static> Job<T> {
    /// Starts `work`, which is given the flag that asks it to stop.
    pub fn start(work: impl FnOnce(&AtomicBool) -> T + Send + 'static) -> Self {
        let cancelled = Arc::new(AtomicBool::new(false));
        let flag = cancelled.clone();
        Self { thread: Some(std::thread::spawn(move || work(&flag))), cancelled }
    }

    /// Takes the result out of `slot`, once there is one.
    pub fn finish(slot: &mut Option<Self>) -> Option<T> {
        let mut job =
            slot.take_if(|job| job.thread.as_ref().is_none_or(JoinHandle::is_finished))?;
        job.thread.take()?.join().ok()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}
