//! Background work on other threads.

use std::time::Duration;

use crate::platform::time::Deadline;

const SLICE: Duration = Duration::from_millis(50);

#[cfg(feature = "sprites")]
pub fn once(work: impl FnOnce() + Send + 'static) {
    let pool = bevy_tasks::AsyncComputeTaskPool::get_or_init(bevy_tasks::TaskPool::new);
    pool.spawn(async move { work() }).detach();
}

/// Calls `slice` until it says that there is no more to do. Bevy's pool is left free for the terrain.
pub fn repeat(mut slice: impl FnMut(Deadline) -> bool + Send + 'static) {
    std::thread::spawn(move || while slice(Deadline::after(SLICE)) {});
}
