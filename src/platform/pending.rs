//! Short work in the background, such as painting a picture.

use bevy::tasks::{AsyncComputeTaskPool, Task, futures::check_ready};

/// A value that is being made. If it is dropped before its turn comes, it never is.
pub struct Pending<T>(Option<Task<T>>);

impl<T: Send + 'static> Pending<T> {
    pub fn start(work: impl FnOnce() -> T + Send + 'static) -> Self {
        Self(Some(AsyncComputeTaskPool::get().spawn(async move { work() })))
    }

    /// The value, the first time that it is asked for once it is ready.
    pub fn take(&mut self) -> Option<T> {
        let value = check_ready(self.0.as_mut()?)?;
        self.0 = None;
        Some(value)
    }

    pub fn is_under_way(&self) -> bool {
        self.0.is_some()
    }
}
